package solver

import (
	"context"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// ErrOverBudget reports that a result needs more work or memory than allowed.
var ErrOverBudget = budget.ErrExceeded

// A Strategy is a way to choose the multipliers of a sequence.
type Strategy string

// The strategies. Only the output of Paper stays the same between releases.
const (
	Auto    Strategy = "auto"    // Paper while that stays within 1,000 terms, and Compact beyond
	Paper   Strategy = "paper"   // the algorithm of Hong and Strzeboński
	Compact Strategy = "compact" // a search for a short sequence
)

// Unlimited, as a Budget, lifts the limit.
const Unlimited = -1

// Options control a computation. The zero value gives the defaults.
type Options struct {
	// Budget multiplies the work allowed, which is about a second's worth. Work is
	// counted, not timed. [Solve] may spend it on each of two strategies, and so take
	// about 3 s and 450 MB. 0 means 1.
	Budget float64
	// Strategy is Auto if empty.
	Strategy Strategy
	// Digits is the number of significant digits of values and roots. 0 means 20.
	Digits int
}

func (o Options) limit() int64 {
	work := o.Budget * float64(budget.Default)
	switch {
	case o.Budget < 0 || work >= float64(budget.Unlimited):
		return budget.Unlimited
	case o.Budget > 0:
		return int64(work)
	}
	return budget.Default
}

// run does job within the budget, unless an input is too deep to walk.
func (o Options) run(ctx context.Context, job func(*budget.Meter), inputs ...Expr) error {
	for _, input := range inputs {
		if input.node != nil && input.node.Depth > expr.MaxDepth {
			return ErrOverBudget
		}
	}
	return budget.Run(ctx, o.limit(), job)
}
