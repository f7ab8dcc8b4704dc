package enclose_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

func TestABoxHoldsTheValuesAtItsPoints(t *testing.T) {
	const prec = 64
	names := []string{"a", "b"}
	parameters := map[string]*expr.Node{"a": expr.Parameter("a"), "b": expr.Parameter("b")}
	random := rand.New(rand.NewPCG(3, 4))
	for _, text := range []string{
		"a*b*(a - b) - a^3", "exp(a*b)/(1 + a^2) - sin(a - b)", "abs(a - b)*b - a", "max(a*a, b) - min(a, 2*b)", "sqrt(a + b) - a",
		"log(a*b) - b", "if(a < b, a + 1, b*b)", "sign(a)*b + a", "cbrt(a - b) + erf(a*b)", "1/(a - b)", "(a*b)^(3/2) - atan(b)",
	} {
		bounded := 0
		exprtest.Run(t, func(m *budget.Meter) {
			e, ev := exprtest.Parse(m, text, parameters), enclose.New(m)
			for range 40 {
				var sides []interval.Interval
				point := map[string]*big.Rat{}
				for _, name := range names {
					lo, width := random.Int64N(64)-24, 1+random.Int64N(16)
					sides = append(sides, interval.Hull(interval.Rat(big.NewRat(lo, 16), prec), interval.Rat(big.NewRat(lo+width, 16), prec)))
					point[name] = big.NewRat(4*lo+random.Int64N(5)*width, 64)
				}
				box, at := ev.Box(names, sides, prec), enclose.With(m, point)
				value, own := at.Range(e, interval.Int(0), 2*prec), at.Status(e, interval.Int(0), 2*prec)
				if status := box.Status(e); status.Defined && own.Nowhere || status.Nowhere && own.Defined {
					t.Errorf("%s on %v is %+v, but at %v it is %+v", text, sides, status, point, own)
				}
				bounds := box.Range(e)
				if lo, hi := box.Bound(e, -1), box.Bound(e, 1); lo != nil && hi != nil {
					bounds, _ = interval.Intersect(bounds, interval.Interval{Lo: lo, Hi: hi})
					bounded++
				}
				if _, meets := interval.Intersect(bounds, value); own.Defined && !meets {
					t.Errorf("%s on %v is within %v, but at %v it is %v", text, sides, bounds, point, value)
				}
			}
		})
		if bounded == 0 {
			t.Errorf("%s never had a mean value bound", text)
		}
	}
}
