package enclose

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

func TestRangesAreTight(t *testing.T) {
	defined, nowhere := Status{Defined: true}, Status{Nowhere: true}
	for _, c := range []struct {
		text    string
		x, want span
		status  Status
	}{
		{"sqrt(x)", of(0, 4), of(0, 2), defined},
		{"sqrt(x)", of(-1, 4), of(0, 2), Status{}},
		{"sqrt(x - x^2)", of(0, 0.2), of(0, 0.4), defined},
		{"x^1.5", of(0, 0), of(0, 0), defined},
		{"x^pi", of(0, 2), of(0, math.Pow(2, math.Pi)), defined},
		{"x^-0.3", of(0, 1), of(1, inf), Status{}},
		{"x^(x + 1)", of(0, 0), interval.Whole(), nowhere},
		{"x^4", of(-2, 1), of(0, 16), regular},
		{"x*x", of(-2, 1), of(0, 4), regular},
		{"0/x", of(0, 0), interval.Whole(), nowhere},
		{"cbrt(x)", of(-8, 27), of(-2, 3), defined},
		{"log(x)", of(-1, 0), interval.Whole(), nowhere},
		{"li(x)", of(0, 0), of(0, 0), defined},
		{"li(x)", of(0, 1), of(-inf, 0), Status{}},
		{"Ei(x)", of(-inf, 0), of(-inf, 0), Status{}},
		{"Ei(x)", of(-1, 1), of(-inf, 1.8951178163559368), Status{}},
		{"cosh(x)", of(-1, 1e30), of(1, inf), regular},
		{"tanh(x)", of(-inf, inf), of(-1, 1), regular},
		{"erfc(x)", of(1, inf), of(0, math.Erfc(1)), regular},
		{"acos(erf(x))", of(-inf, 1e9), of(0, math.Pi), defined},
		{"dawson(x)", of(-inf, inf), of(-0.5410442246351817, 0.5410442246351817), regular},
		{"kummer(3, x)", of(-1, 0), of(-2*1.2020569031595942, 0), defined},
		{"ellipticf(3, x)", of(0, 1), of(0, 0.5391289118749108), Status{}},
		{"int(exp(-x^2), 0)", of(-inf, inf), of(-math.SqrtPi/2, math.SqrtPi/2), regular},
		{"int(x^2*exp(-x), 0)", of(0, 1e300), of(0, 2), regular},
		{"int(1/x, 1)", of(0, math.E), of(-inf, 1), Status{}},
		{"int(sqrt(x), -1)", of(1, 2), interval.Whole(), nowhere},
		{"int(x^1.5, 0)", of(-1, 4), of(0, 12.8), Status{}},
		{"int(x^1.5, 0)", of(-2, -1), interval.Whole(), nowhere},
		{"sin(x)", of(1, 2), of(math.Sin(1), 1), regular},
		{"sin(x)", of(-1, 4), of(math.Sin(-1), 1), regular},
		{"cos(x)", of(0.5, 5.5), of(-1, math.Cos(0.5)), regular},
		{"cos(x)", of(0, inf), of(-1, 1), regular},
		{"abs(x)", of(-2, 1), of(0, 2), defined},
		{"sign(x)", of(0, 3), of(0, 1), defined},
		{"max(x, 1)", of(-2, 3), of(1, 3), defined},
		{"min(x, 1)", of(-2, 0), of(-2, 0), regular},
		{"if(x < 0, log(x), 5)", of(0, 1), of(5, 5), regular},
		{"if(x < 0, log(x), 5)", of(-1, 1), of(-inf, 5), Status{}},
		{"if(log(x) < 0 or x < 0, 1, 5)", of(-2, -1), of(1, 1), regular},
		{"if(log(x) < 0 and x < 0, 1, 5)", of(-2, -1), interval.Whole(), nowhere},
		{"int(x)", of(1, 2), interval.Whole(), regular},
	} {
		with(t, budget.Default, func(ev *Evaluator) {
			e := ev.parse(c.text)
			got, status := ev.Range(e, c.x, 64), ev.Status(e, c.x, 64)
			if status.Nowhere {
				status = nowhere
			}
			if !near(got, c.want) || status != c.status {
				t.Errorf("%s on %v: got %v %+v, want %v %+v", c.text, c.x, got, status, c.want, c.status)
			}
		})
	}
}

// randomText is an expression that may use any operation and any built-in.
func randomText(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"x", "x", "x", "(x - 1)", "(1/3 - x)", "(x/4)", "pi", "2"}[r.IntN(8)]
	}
	u := randomText(r, depth-1)
	if r.IntN(2) == 0 {
		forms := []string{"(%s + %s)", "(%s - %s)", "(%s*%s)", "(%s/%s)", "(%s^%s)"}
		return fmt.Sprintf(forms[r.IntN(len(forms))], u, randomText(r, r.IntN(depth)))
	}
	if r.IntN(2) == 0 {
		forms := []string{"exp(%s)", "(%s^2)", "(%s^5)", "(%s^-3)", "(%s^2.5)", "(%s^-0.7)", "(%s^pi)", "cbrt(%s)", "(%s^0)"}
		return fmt.Sprintf(forms[r.IntN(len(forms))], u)
	}
	fn := expr.Functions[r.IntN(len(expr.Functions))]
	for _, p := range fn.Params {
		if p.Whole {
			u = fmt.Sprintf("%d, %s", 2+r.IntN(3), u)
		} else {
			u = fmt.Sprintf("%d/3, %s", 1+r.IntN(6), u)
		}
	}
	return fn.Name + "(" + u + ")"
}

// randomBox returns an interval of any width, and a point of it.
func randomBox(r *rand.Rand) (box, point span) {
	x := math.Round(r.NormFloat64()*64) / 32
	reach := func() float64 { return []float64{0, 1e-9, 0.01, 0.5, 3, inf}[r.IntN(6)] }
	return of(x-reach(), x+reach()), of(x, x)
}

// Each term over an interval must hold the symbolic derivative at a point of it,
// and what Status claims of the interval must be true of the point.
func TestTaylorEnclosesTheDerivatives(t *testing.T) {
	r, checked := rand.New(rand.NewPCG(5, 6)), 0
	for range testenv.Cases(1500) {
		with(t, budget.Default, func(ev *Evaluator) {
			const order = 3
			e := ev.parse(randomText(r, 1+r.IntN(3)))
			box, point := randomBox(r)
			terms, claim := ev.Taylor(e, box, order, 64), ev.Status(e, box, 64)
			truth := ev.Status(e, point, 128)
			if claim.Defined && truth.Nowhere || claim.Nowhere && truth.Defined {
				t.Fatalf("%v is %+v on %v, but %+v at %v", e, claim, box, truth, point)
			}
			for k, d, factorial := 0, e, 1; k <= order && truth.Defined && (k == 0 || truth.Smooth); k++ {
				want := interval.Div(ev.Range(d, point, 128), interval.Int(int64(factorial)), 128)
				if _, ok := interval.Intersect(terms[k], want); !ok {
					t.Fatalf("term %d of %v on %v is %v, but %v at %v", k, e, box, terms[k], want, point)
				}
				d, factorial, checked = expr.Derivative(ev.m, d), factorial*(k+1), checked+1
			}
		})
	}
	if checked < testenv.Cases(2000) {
		t.Errorf("only %d terms were checked", checked)
	}
}

// Overflow, underflow and infinite ends must never give a panic or ends out of order.
func TestExtremeBoxesHoldTheirEnds(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	extreme := func() span {
		exponent := []int{big.MinExp + 1, -1 << 30, -2000, -40, 0, 1, 31, 33, 70, 2000, 1 << 30, big.MaxExp - 1}[r.IntN(12)]
		return interval.Point(new(big.Float).SetMantExp(big.NewFloat(float64(r.IntN(5)-2)/2), exponent))
	}
	for range testenv.Cases(600) {
		with(t, budget.Unlimited, func(ev *Evaluator) {
			e, end, prec := ev.parse(randomText(r, 1+r.IntN(3))), extreme(), uint(8+r.IntN(100))
			if r.IntN(8) == 0 {
				e = expr.Integral(e, expr.Int(int64(r.IntN(2))), expr.X)
			}
			box := interval.Hull(end, []span{extreme(), extreme(), nonNegative, interval.Whole()}[r.IntN(4)])
			ev.m.Try(budget.Default/50, func() {
				terms, smooth := ev.Taylor(e, box, 2, prec), ev.Status(e, end, prec).Smooth
				for k, term := range ev.Taylor(e, end, 2, prec) {
					_, meets := interval.Intersect(terms[k], term)
					if !meets && ev.Status(e, end, prec).Defined && (k == 0 || smooth) || term.Lo.Cmp(term.Hi) > 0 {
						t.Fatalf("term %d of %v is %v on %v, but %v at %v", k, e, terms[k], box, term, end)
					}
				}
			})
		})
	}
}

// The series at a point must sum to the value at a point nearby.
func TestHighOrdersSumToTheValue(t *testing.T) {
	r, checked := rand.New(rand.NewPCG(7, 8)), 0
	for range 200 {
		with(t, budget.Default, func(ev *Evaluator) {
			const order, prec, h = 24, 320, 1.0 / 1024
			e, x := ev.parse(randomText(r, 2)), float64(r.IntN(64))/32
			if status := ev.Status(e, of(x, x+h), prec); !status.Defined || !status.Smooth {
				return
			}
			sum := ev.Taylor(e, of(x, x+h), order, prec)[order]
			terms := ev.Taylor(e, of(x, x), order-1, prec)
			for k := order - 1; k >= 0; k-- {
				sum = interval.Add(interval.Mul(sum, of(h, h), prec), terms[k], prec)
			}
			want := ev.Range(e, of(x+h, x+h), prec)
			if _, ok := interval.Intersect(sum, want); !ok {
				t.Fatalf("%v from %g: the series gives %v, not %v", e, x, sum, want)
			}
			if sum.Narrow(100) {
				checked++
			}
		})
	}
	if checked < 80 {
		t.Errorf("only %d sums were sharp", checked)
	}
}

func TestSharedGraphsCostTheirNodes(t *testing.T) {
	with(t, budget.Default/100, func(ev *Evaluator) {
		e := expr.X
		for range 40 {
			e = expr.Product(expr.Frac(1, 2), expr.Sum(e, e))
		}
		if got := ev.Taylor(e, of(3, 3), 2, 64); !same(got[0], of(3, 3)) || !same(got[1], one) || !got[2].IsZero() {
			t.Errorf("got %v", got)
		}
	})
}

func TestEvaluatorSurvivesRunningOut(t *testing.T) {
	with(t, budget.Default, func(ev *Evaluator) {
		e, x := ev.parse("int(sqrt(1 + x^2)*sinh(x), 0)/cbrt(x + 2)^3"), of(2, 2.5)
		want, stops := New(ev.m).Taylor(e, x, 6, 64), 0
		var got []span
		for limit := int64(1000); !ev.m.Try(limit, func() { got = ev.Taylor(e, x, 6, 64) }); limit += limit / 8 {
			stops++
		}
		for k := range want {
			if !near(got[k], want[k]) || stops < 20 {
				t.Errorf("after %d stops, term %d is %v, not %v", stops, k, got[k], want[k])
			}
		}
	})
}

func TestDecimal(t *testing.T) {
	power := func(exponent int) *big.Float { return new(big.Float).SetMantExp(big.NewFloat(1), exponent) }
	for _, c := range []struct {
		x               *big.Float
		digits          int
		lo, nearest, hi string
	}{
		{big.NewFloat(0), 5, "0", "0", "0"},
		{big.NewFloat(-inf), 5, "-inf", "-inf", "-inf"},
		{big.NewFloat(inf), 5, "inf", "inf", "inf"},
		{big.NewFloat(1200), 20, "1200", "1200", "1200"},
		{big.NewFloat(1250), 2, "1.2e+3", "1.2e+3", "1.3e+3"},
		{big.NewFloat(-2.0 / 3), 3, "-0.667", "-0.667", "-0.666"},
		{big.NewFloat(9.9996), 4, "9.999", "10.00", "10"},
		{big.NewFloat(0.0001), 3, "0.0001", "0.000100", "0.000101"},
		{power(-20), 1, "9e-7", "1e-6", "1e-6"},
		// By mpmath, 2^2000000000 = 2.12795476e+602059991 and its inverse is 4.69934803e-602059992.
		{power(2_000_000_000), 6, "2.12795e+602059991", "2.12795e+602059991", "2.12796e+602059991"},
		{new(big.Float).Neg(power(-2_000_000_000)), 6, "-4.69935e-602059992", "-4.69935e-602059992", "-4.69934e-602059992"},
	} {
		got := [3]string{Decimal(c.x, c.digits, big.ToNegativeInf), Decimal(c.x, c.digits, big.ToNearestEven), Decimal(c.x, c.digits, big.ToPositiveInf)}
		if want := [3]string{c.lo, c.nearest, c.hi}; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func BenchmarkTaylor(b *testing.B) {
	for _, text := range []string{"x^3/(exp(x) - 1) - sqrt(x)*log(x)", "erf(x)*atan(x) - tanh(x)", "int(exp(-x^2), 0)"} {
		for _, c := range []struct {
			order int
			prec  uint
			width float64
		}{{0, 64, 0}, {0, 64, 1e-12}, {0, 64, 0.5}, {1, 64, 0.5}, {8, 64, 0.5}, {8, 256, 0}, {64, 256, 0}} {
			b.Run(fmt.Sprintf("%s/%v", text, c), func(b *testing.B) {
				with(b, budget.Unlimited, func(ev *Evaluator) {
					e, x := ev.parse(text), 1.1
					for b.Loop() {
						x = 2.3 - x
						ev.Taylor(e, of(x, x+c.width), c.order, c.prec)
					}
					b.ReportMetric(float64(ev.m.Spent())/float64(b.N), "work/op")
				})
			})
		}
	}
}
