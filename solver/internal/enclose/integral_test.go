package enclose

import (
	"math"
	"math/big"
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
