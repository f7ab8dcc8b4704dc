package asympt

import (
	"math/big"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// Each expression is defined for x ≥ 3, and is expanded towards infinity. The
// signs follow from the known series of its parts.
var eventualSigns = map[string]int{
	"exp(x) - x^20":                               1,
	"log(x)^5 - sqrt(x)":                          -1,
	"log(log(x)) - log(x)^(1/3)":                  -1,
	"sqrt(x^2 + 1) - x - 1/(2*x)":                 -1,
	"(1 + 1/x)^x - e + e/(2*x)":                   1,
	"x*cosh(50/x) - x":                            1,
	"cbrt(1 - x^3) + x":                           1,
	"x^(1/x) - 1 - log(x)/x":                      1,
	"atan(x) - pi/2 + 1/x":                        1,
	"asin(1 - 1/x) - pi/2 + sqrt(2/x)":            -1,
	"acosh(x) - log(x)":                           1,
	"erfc(x)*exp(x^2)*sqrt(pi) - 1/x":             -1,
	"dawson(x) - 1/(2*x)":                         1,
	"Ei(x) - exp(x)/x":                            1,
	"Ei(-x) + exp(-x)/x":                          1,
	"Ei(1/x) + log(x)":                            1,
	"li(x) - x/log(x) - x/log(x)^2":               1,
	"Shi(1/x) - 1/x":                              1,
	"dilog(-x) + log(x)^2/2":                      -1,
	"uppergamma(1/3, x) - x^(-2/3)*exp(-x)":       -1,
	"ellipticf(1/2, 1 - 1/x) - ellipticf(1/2, 1)": -1,
	"sin(1/x) - 1/x":                              -1,
	"cos(1 + 1/x) - cos(1) + sin(1)/x":            -1,
	"x + sin(x)/(2 + cos(x)) + log(3 + sin(x^2))": 1,
	"sqrt(x^2 + sin(x)) - x + 1":                  1,
	"x*sqrt(1 + cos(x)) + atan(sin(x)) - x^2":     -1,
	"gd(x) - pi/2 + 2*exp(-x)":                    1,
	"int(1/(x*log(x)), 2) - log(log(x))":          1,
	"exp(-x/(1 + 1/log(x))) - 1/x":                -1,
	"exp(exp(x - exp(-x))) - exp(exp(x) - 1)":     1,
}

// The contract of an expansion: for every t ≥ T, the value lies in the terms plus B(T)·m.
func TestExpansionsEncloseValues(t *testing.T) {
	for text, sign := range eventualSigns {
		err := budget.Run(t.Context(), 10*budget.Default, func(m *budget.Meter) {
			e, ev := exprtest.Parse(m, text, nil), enclose.New(m)
			a := Toward(m, ev, Target{Ring: algebra.At(m, ev, expr.Zero), Infinite: true, Side: -1, Start: big.NewFloat(3)})
			if got := a.Expand(e, 6).Sign(); got != sign {
				t.Errorf("%s: got sign %d, want %d", text, got, sign)
			}
			bounded := 0
			for _, order := range []int{1, 2, 3, 6} {
				m.Try(budget.Default, func() { bounded += checkBounds(t, a, e, a.Expand(e, order).s) })
			}
			if bounded == 0 {
				t.Errorf("%s: no bound is finite", text)
			}
		})
		if err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

// The integral is x + 1 - cos(x), though its integrand is 0 at the phase that is given.
func TestAGivenPhaseDoesNotReachIntoAnIntegral(t *testing.T) {
	exprtest.Run(t, func(m *budget.Meter) {
		ev, far := enclose.New(m), big.NewFloat(64)
		a := Toward(m, ev, Target{Ring: algebra.At(m, ev, expr.Zero), Infinite: true, Side: -1, Start: big.NewFloat(3)})
		given := map[expr.ID]interval.Interval{expr.Apply("sin", expr.X).ID: interval.Int(-1)}
		if got := a.Expand(exprtest.Parse(m, "x*sin(x) + x/2", nil), 4).SignGiven(far, given); got != -1 {
			t.Errorf("outside an integral: got sign %d", got)
		}
		if got := a.Expand(exprtest.Parse(m, "int(1 + sin(x), 0) - 2*x/3", nil), 4).SignGiven(far, given); got < 0 {
			t.Errorf("through an integral: got sign %d", got)
		}
	})
}

func checkBounds(t *testing.T, a *Approach, e *expr.Node, s series) (bounded int) {
	for _, start := range []float64{3, 5, 12, 100} {
		tail := a.tailFrom(big.NewFloat(start))
		for _, factor := range []float64{1, 1.5, 10} {
			x := interval.Point(big.NewFloat(start * factor))
			if !tail.valid() || strings.Contains(e.String(), "int(") && factor > 2 {
				continue
			}
			model := tail.sum(s.terms, []*remainder{s.rest}, a.one, tail.valuesOn(x))
			if _, meets := interval.Intersect(model, a.ev.Range(e, x, 2*tailPrecision)); !meets {
				t.Errorf("%v, order %d, from %v: at %v the value is not in %v", e, a.order, start, x, model)
			}
			if model.IsFinite() {
				bounded++
			}
		}
	}
	return bounded
}
