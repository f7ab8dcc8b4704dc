package solver

import (
	"context"
	"errors"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/sequence/strategy"
)

// ErrUndecided reports a sign that could not be proved.
var ErrUndecided = claim.ErrUndecided

// A SignTable applies the Budan–Fourier theorem to a sequence on an interval.
type SignTable struct {
	// Lo and Hi hold sign(gk)*sign(h1*...*hk) for each row, at the two ends. Where
	// an end is infinite, or the tower is not defined there, they hold the signs
	// just inside it.
	Lo, Hi []int
	// LoChanges and HiChanges count their sign changes. The difference bounds the
	// roots, with multiplicity, and exceeds their number by an even amount.
	LoChanges, HiChanges int
	// HiIncluded says whether a root at the upper end counts. One at the lower end never does.
	HiIncluded bool
}

// Signs gives the signs of s at the ends of an interval, inside which its tower
// must be defined. The brackets of the interval play no part.
func (s *Sequence) Signs(ctx context.Context, on Interval, opts Options) (table *SignTable, err error) {
	e := s.tower.domain()
	on.LoClosed, on.HiClosed = true, true
	stopped := inWindow(ctx, Expr{e}, on, opts, func(m *budget.Meter, v *claim.Survey, window roots.Chart) {
		lo, hi, atHi, failure := v.Columns(strategy.Nodes(m, s.tower.tower, s.rows), e, window)
		if err = failure; err == nil {
			table = &SignTable{lo, hi, lo.Changes(), hi.Changes(), atHi}
		}
	})
	return table, errors.Join(stopped, err)
}

// domain is an expression that is defined and regular just where the tower is.
func (t *Tower) domain() *expr.Node {
	var generators []*expr.Node
	for _, g := range t.Generators() {
		generators = append(generators, g.Expr().node)
	}
	return expr.Sum(generators...)
}
