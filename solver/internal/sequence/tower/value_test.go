package tower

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

// The normal form must have the value of the expression, and its derivative in the
// tower the expression's slope, which is measured here by a difference quotient.
func TestNormalFormHasTheSameValueAndSlope(t *testing.T) {
	texts := []string{"cbrt(x - 1)", "root(5, -x)", "x^x", "subst(int(exp(-x^2), 0), 2*x)", "int(x*log(x), 1/2)"}
	for _, fn := range expr.Functions {
		texts = append(texts, callText(fn, "x^2"), callText(fn, "exp(x)"), callText(fn, "-x"))
	}
	r := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		texts = append(texts, randomText(r, 2))
	}
	step := expr.Frac(1, 1<<40)
	decided := 0
	for _, text := range texts {
		_ = budget.Run(t.Context(), budget.Default/20, func(m *budget.Meter) { // a slow one stays undecided
			e := exprtest.Parse(m, text, nil)
			tower, p, err := Normalize(m, e)
			if err != nil || e.Free {
				return
			}
			rise := expr.Sub(expr.Substitute(m, e, expr.Sum(expr.X, step)), expr.Substitute(m, e, expr.Sub(expr.X, step)))
			slope := expr.Div(rise, expr.Product(expr.Int(2), step))
			if agree(t, m, text, e, tower.Node(p)) && agree(t, m, text, slope, tower.Node(tower.Derivation(m).Of(p))) {
				decided++
			}
		})
	}
	if decided < len(texts)/2 {
		t.Errorf("only %d of %d were decided", decided, len(texts))
	}
}

// agree reports whether a and b are within 1e-12 at 3/8, and fails if they are not.
// Where either has no tight enclosure it does neither.
func agree(t *testing.T, m *budget.Meter, text string, a, b *expr.Node) bool {
	const prec = 128
	gap := enclose.New(m).Range(expr.Sub(a, b), interval.Point(big.NewFloat(0.375)), prec)
	if !gap.IsFinite() || gap.Width().Cmp(big.NewFloat(1e-15)) > 0 {
		return false
	}
	if size := interval.Abs(gap).Lo; size.Cmp(big.NewFloat(1e-12)) > 0 {
		t.Errorf("%s: %v and %v differ by %v", text, a, b, size)
	}
	return true
}
