package sema

import (
	"errors"
	"math"

	"github.com/eisf-lang/eisf/solver"
)

// Lowering is cheap but for composition and very long numbers, with which a short
// line can cost a whole budget. So a file has a credit for these that grows with
// its length. Once that is spent, each statement can still afford a little.
// All amounts are in default budgets.
const (
	fileCredit      = 1
	creditPerByte   = 5e-6
	statementCredit = 0.25
	starvedCredit   = 5e-4
	smallestTry     = 5e-5 // composes about ten nodes
)

// scale is how many default budgets opts allows. A small budget is meant to cut
// solving short, and does not apply to lowering.
func scale(opts solver.Options) float64 {
	if opts.Budget < 0 {
		return math.Inf(1)
	}
	return max(opts.Budget, 1)
}

func credit(opts solver.Options, bytes int) float64 {
	return scale(opts) * (fileCredit + creditPerByte*float64(bytes))
}

// left is the work that the statement may still do.
func (l *lowerer) left() float64 {
	if l.credit <= 0 {
		return starvedCredit - l.cost
	}
	return statementCredit*scale(l.file.Options) - l.cost
}

// compose is f at u. The solver does not tell what it spent, so the cost is
// found by trying ever larger budgets.
func (l *lowerer) compose(f, u solver.Expr) Value {
	const largestTry = 1e3 // a graph that is too deep fails under any budget
	if u.Key() == solver.X().Key() {
		return valid(f)
	}
	for try := smallestTry; try <= min(l.left(), largestTry); try *= 4 {
		result, err := solver.Compose(l.ctx, f, u, solver.Options{Budget: try})
		l.cost += try / 2
		if err == nil {
			return valid(result)
		}
		if !errors.Is(err, solver.ErrOverBudget) {
			break
		}
	}
	return Value{State: TooLarge}
}

// charge counts the arithmetic that v will cost if it is a very long number.
func (l *lowerer) charge(v Value) Value {
	const freeWords, costPerSquareWord = 64, 1e-9
	if !v.OK() {
		return v
	}
	r := v.Expr.Rational()
	if r == nil {
		return v
	}
	words := float64(max(r.Num().BitLen(), r.Denom().BitLen()) / 64)
	if words <= freeWords {
		return v
	}
	if l.cost += words * words * costPerSquareWord; l.left() < 0 {
		return Value{State: TooLarge}
	}
	return v
}
