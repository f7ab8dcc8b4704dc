package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/sequence/verify"
)

// A Scope is the set of which the sequences of a function and their root bounds speak:
// the part of its domain on which its tower is defined.
type Scope struct {
	// Spans lists the intervals of that set. It is nil if they are not known.
	Spans []Span
	// Omitted lists points and intervals of the function's domain that are not in the
	// set. It is complete if Spans is known.
	Omitted []Span
	// Dense is true if it is proved that only isolated points are omitted, if any.
	Dense bool
}

// ScopeOf finds the scope of e, as far as the budget allows. It fails with
// [ErrUndefined] if that is proved to be empty, and with [ErrNotExpInt].
func ScopeOf(ctx context.Context, e Expr, opts Options) (scope Scope, err error) {
	var nowhere error
	if e.node.Waves || e.node.Jumps {
		if _, err := Normalize(ctx, e, opts); errors.Is(err, ErrNotExpInt) {
			return scope, err
		}
	}
	err = opts.run(ctx, func(m *budget.Meter) {
		s := claim.New(m, roots.NewFinder(m), claim.MessageDigits)
		found := verify.ScopeOf(m, s.Finder, e.node)
		if s.Chart = found.Chart; s.Chart.Nowhere() {
			nowhere = ErrUndefined
			if len(found.Omitted) > 0 {
				nowhere = fmt.Errorf("its tower is %w", ErrUndefined)
			}
			return
		}
		scope.Dense = found.Settled && !found.OmitsInterval()
		if !e.node.Free && !slices.ContainsFunc(s.Chart, func(p roots.Piece) bool { return p.State == roots.Unsure }) {
			scope.Spans = spans(s, roots.Piece.InDomain)
		}
		scope.Omitted = spans(s, func(p roots.Piece) bool {
			return slices.ContainsFunc(found.Omitted, func(o roots.Piece) bool { return o.Lo == p.Lo && o.Hi == p.Hi })
		})
	}, e)
	if errors.Is(err, ErrOverBudget) {
		return Scope{}, nil
	}
	return scope, cmp.Or(err, nowhere)
}
