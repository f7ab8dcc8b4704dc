package sema

import (
	"errors"
	"math"

	"github.com/eisf-lang/eisf/solver"
)

// What a statement spends on being written out, in default budgets. budget.go has what it may.

// compose is f at u.
func (l *lowerer) compose(f, u solver.Expr) Value {
	if u.Key() == solver.X().Key() {
		return valid(f)
	}
	v, _ := l.metered(func(opts solver.Options) (solver.Expr, error) { return solver.Compose(l.ctx, f, u, opts) })
	return v
}

// metered is the result of a job of the solver, or [TooLarge]. The solver does not tell
// what it spent, so the cost is found by trying ever larger budgets.
func (l *lowerer) metered(job func(solver.Options) (solver.Expr, error)) (Value, error) {
	const smallestTry = 5e-5 // composes about ten nodes
	const largestTry = 1e3   // a graph that is too deep fails under any budget
	for try := smallestTry; try <= min(l.left(), largestTry); try *= 4 {
		result, err := job(solver.Options{Budget: try})
		l.cost += try / 2
		if err == nil {
			return valid(result), nil
		}
		if !errors.Is(err, solver.ErrOverBudget) {
			return Value{State: TooLarge}, err
		}
	}
	return Value{State: TooLarge}, nil
}

// afford counts the arithmetic that a number of so many bits will cost, and
// reports whether the statement may do it.
func (l *lowerer) afford(bits float64) bool {
	const freeWords, costPerSquareWord = 64, 1e-9
	words := bits / 64
	if words <= freeWords {
		return true
	}
	l.cost += words * words * costPerSquareWord
	return l.left() >= 0
}

// rationalBits is the size of v if it is a rational, and 0 otherwise.
func rationalBits(v Value) float64 {
	if v.OK() {
		if r := v.Expr.Rational(); r != nil {
			return float64(max(r.Num().BitLen(), r.Denom().BitLen()) - 1)
		}
	}
	return 0
}

// powerBits is about the size of the number that a power works out to, and 0 if
// the solver leaves it as a power.
func powerBits(base, exponent Value) float64 {
	const largestFolded = 1 << 17
	if bits := rationalBits(base); bits > 0 {
		if r := exponent.Expr.Rational(); r != nil && r.IsInt() {
			if n, _ := r.Float64(); bits*math.Abs(n) <= largestFolded {
				return bits * math.Abs(n)
			}
		}
	}
	return 0
}
