package enclose

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

func TestIntegralsEncloseMpmath(t *testing.T) {
	data, err := os.ReadFile("testdata/integrals.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		t.Run(fields[0]+" at "+fields[1], func(t *testing.T) {
			with(t, budget.Default, func(ev *Evaluator) {
				want, _, err := big.ParseFloat(fields[2], 10, 200, big.ToNearestEven)
				got := ev.Range(expr.Substitute(ev.m, ev.parse(fields[0]), ev.parse(fields[1])), zero, 96)
				if err != nil || !got.Contains(interval.Point(want)) || !got.Narrow(72) {
					t.Errorf("got %v, want %s (%v)", got, fields[2], err)
				}
			})
		})
	}
}

// The integral of D(f) from a must enclose f(x) - f(a), whatever was asked before.
func TestIntegralsUndoDerivatives(t *testing.T) {
	r, sharp := rand.New(rand.NewPCG(9, 10)), 0
	for range testenv.Cases(120) {
		with(t, budget.Unlimited, func(ev *Evaluator) {
			f, from := ev.parse(randomText(r, 2)), expr.Frac(int64(r.IntN(9)-2), 3)
			integral := expr.Integral(expr.Derivative(ev.m, f), from, expr.X)
			gain := expr.Sub(f, expr.Substitute(ev.m, f, from))
			for range 5 {
				box, point := randomBox(r)
				status := ev.Status(f, interval.Hull(point, ev.Range(from, zero, 64)), 64)
				var got span
				if !status.Defined || !status.Smooth || !ev.m.Try(budget.Default/20, func() { got = ev.Range(integral, box, 32) }) {
					continue
				}
				if _, ok := interval.Intersect(got, ev.Range(gain, point, 128)); !ok {
					t.Fatalf("%v on %v is %v, but %v at %v", integral, box, got, ev.Range(gain, point, 128), point)
				}
				if got.Narrow(4) {
					sharp++
				}
			}
		})
	}
	if sharp < testenv.Cases(25) {
		t.Errorf("only %d enclosures were sharp", sharp)
	}
}

func TestIntegralsStopWhereTheIntegrandDoes(t *testing.T) {
	for _, text := range []string{"int(1/x^2, 1)", "int(1/(x - 1/3), 1)", "int(log(x^2), 1)", "int(sqrt(x^2 - 1/4), 1)", "int(sinh(x)/x, 1)"} {
		with(t, budget.Default, func(ev *Evaluator) {
			if e := ev.parse(text); ev.Status(e, of(-1, -1), 32).Defined || !ev.Status(e, of(0.75, 0.75), 32).Defined {
				t.Errorf("%s must be defined at 3/4, and not at -1", text)
			}
		})
	}
}

func TestTailsOfIntegrals(t *testing.T) {
	for _, c := range []struct {
		text  string
		x     span
		limit float64 // at the infinite end
	}{
		{"int(1/(1 + x^2), 0)", of(1e4, inf), math.Pi / 2},
		{"int(1/(1 + x^2), 0)", of(-inf, -1e4), -math.Pi / 2},
		{"int(x^-1.5, 1)", of(1e8, inf), 2},
		{"int(log(x)/x^2, 1)", of(1e6, inf), 1},
		{"int(x^5*exp(-x), 0)", of(40, inf), 120},
		{"int(x/(exp(x) + 1), 0)", of(20, inf), math.Pi * math.Pi / 12},
		{"int(sqrt(x)*exp(-x), 0)", of(20, inf), math.SqrtPi / 2},
		{"int(1/cosh(x), 0)", of(-inf, -20), -math.Pi / 2},
		{"int(1/x, 1)", of(10, inf), inf},
		{"int(1/(x*log(x)), 2)", of(10, inf), inf},
	} {
		with(t, budget.Default, func(ev *Evaluator) {
			got := ev.Range(ev.parse(c.text), c.x, 40)
			if !got.Contains(of(c.limit, c.limit)) && !near(interval.Hull(got, of(c.limit, c.limit)), got) || c.limit != inf && !got.Narrow(8) {
				t.Errorf("%s on %v is %v, and tends to %g", c.text, c.x, got, c.limit)
			}
		})
	}
}

func TestNearbyValuesReuseProgress(t *testing.T) {
	with(t, budget.Default, func(ev *Evaluator) {
		e := ev.parse("int(1/log(x), 2)")
		ev.Range(e, of(1e6, 1e6), 64)
		first := ev.m.Spent()
		for x := 1e5; x < 1e6; x += 1e5 {
			ev.Range(e, of(x, x), 64)
		}
		if rest := ev.m.Spent() - first; rest/9 > first/20 {
			t.Errorf("the first value cost %d, and nine more %d", first, rest)
		}
	})
}

// Gauss's rule with n nodes gives the integral of x^k over [0, 1] for each even k < 2n.
func TestRulesAreExact(t *testing.T) {
	const prec = 200
	with(t, budget.Default, func(ev *Evaluator) {
		for _, n := range []int{2, 6, 48} {
			for k := 0; k <= 2*n; k += 2 {
				sum := zero
				for _, node := range ev.ruleOf(n, prec) {
					sum = interval.Add(sum, interval.Mul(node.weight, interval.PowInt(node.at, k, prec), prec), prec)
				}
				miss := interval.Sub(interval.Mul(sum, interval.Int(int64(k+1)), prec), one, prec)
				if exact := miss.Sign() == 0; exact != (k < 2*n) || !sum.Narrow(prec-16) {
					t.Errorf("%d nodes give %v for x^%d", n, sum, k)
				}
			}
		}
	})
}

// The bound on a disk holds on its rim, by package cmplx, and is infinite if the disk holds a singularity.
func TestBoundsOnDisks(t *testing.T) {
	const centre = 0.5
	for _, c := range []struct {
		text     string
		f        func(complex128) complex128
		singular float64 // the distance to the nearest such point
	}{
		{"1/(1 + x^2)", func(z complex128) complex128 { return 1 / (1 + z*z) }, 1.118},
		{"0*log(x) + 1", func(complex128) complex128 { return 1 }, 0.5},
		{"(x + 2)^(-7/3)*cos(3*x)", func(z complex128) complex128 { return cmplx.Pow(z+2, -7./3) * cmplx.Cos(3*z) }, 2.5},
		{"exp(sin(x))^3 - cosh(2*x)", func(z complex128) complex128 { return cmplx.Exp(3*cmplx.Sin(z)) - cmplx.Cosh(2*z) }, inf},
		{"atan(2*x)*abs(x - 3)", func(z complex128) complex128 { return cmplx.Atan(2*z) * (3 - z) }, 0.707},
		{"sqrt(exp(x)*(x + 1))", func(z complex128) complex128 { return cmplx.Exp(z/2) * cmplx.Sqrt(z+1) }, 1.5},
		{"1/(exp(20*x) + x)", func(z complex128) complex128 { return 1 / (cmplx.Exp(20*z) + z) }, 0.641},
		{"1/cosh(8*x)^2", func(z complex128) complex128 { return cmplx.Pow(cmplx.Cosh(8*z), -2) }, 0.537},
		{"tanh(x)^2", func(z complex128) complex128 { return cmplx.Tanh(z) * cmplx.Tanh(z) }, 1.648},
	} {
		with(t, budget.Default, func(ev *Evaluator) {
			for radius := 1. / 64; radius < 4; radius *= 1.2 {
				bound, _ := disk{graph: ev.main, radius: of(radius, radius), unfit: new(bool)}.bound(ev.parse(c.text), of(centre, centre), 64).Hi.Float64()
				if bound < inf && radius > c.singular || bound == inf && radius < 0.1 {
					t.Errorf("%s: the bound within %g is %g", c.text, radius, bound)
				}
				for angle := 0.0; angle < 3.2; angle += 0.1 {
					if size := cmplx.Abs(c.f(centre + cmplx.Rect(radius, angle))); size > bound*(1+1e-12) {
						t.Errorf("%s: the bound within %g is %g, and a value is %g", c.text, radius, bound, size)
					}
				}
			}
		})
	}
}
