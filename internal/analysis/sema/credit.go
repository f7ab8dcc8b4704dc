package sema

import (
	"errors"
	"math"
	"strconv"
	"strings"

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

// literalBits is about the size of the number that a literal stands for.
func literalBits(literal string) float64 {
	digits := len(literal)
	if i := strings.IndexAny(literal, "eE"); i >= 0 {
		exponent, _ := strconv.Atoi(strings.TrimLeft(literal[i+1:], "+-")) // the parser has bounded it
		digits += exponent
	}
	return float64(digits) * math.Log2(10)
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
