package solver

import (
	"context"
	"errors"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/sequence/verify"
)

// A Row is one pair of a sequence. An H that is left out is 1.
type Row struct{ G, H Expr }

// A RowError names the first part of a sequence that fails.
type RowError struct {
	Row int  // counting from 0
	InH bool // the fault is in the row's h, not in its g
	// Undecided is true if the part could be neither proved nor refuted.
	Undecided bool
	// Reason is a sentence that starts with the part: "h2 is zero at x = 0".
	Reason string
}

func (e *RowError) Error() string { return e.Reason }

// Verify proves that rows are a semi-Fourier sequence of e: that wherever the tower
// of e is defined, so is every row, no h is zero, e*h1 = g1, D(gk)*h(k+1) = g(k+1)
// and D(gm) = 0. The rows need not be in that tower, or come from [Solve].
//
// It fails with a [*RowError], with [ErrOverBudget], or with [ErrUndefined] if it
// finds that the tower of e is defined nowhere.
func Verify(ctx context.Context, e Expr, rows []Row, opts Options) error {
	inputs, pairs := []Expr{e}, make([]verify.Row, len(rows))
	for i, row := range rows {
		if row.H.node == nil {
			row.H.node = expr.One
		}
		inputs, pairs[i] = append(inputs, row.G, row.H), verify.Row{G: row.G.node, H: row.H.node}
	}
	return verifyBy(ctx, opts, func(m *budget.Meter) error { return verify.Block(m, e.node, pairs, verify.Thorough) }, inputs...)
}

// Verify is [Verify] for s and the expression that it was computed from. It costs about
// as much as the rows did.
func (s *Sequence) Verify(ctx context.Context, opts Options) error {
	origin := s.tower
	if origin.origin != nil {
		origin = origin.origin
	}
	return verifyBy(ctx, opts, func(m *budget.Meter) error {
		return verify.Sequence(m, origin.written(), s.tower.written(), s.rows, verify.Thorough)
	})
}

func (t *Tower) written() verify.Written { return verify.Written{Tower: t.tower, P: t.normal} }

func verifyBy(ctx context.Context, opts Options, check func(*budget.Meter) error, inputs ...Expr) error {
	var verdict error
	if err := opts.run(ctx, func(m *budget.Meter) { verdict = check(m) }, inputs...); err != nil {
		return err
	}
	if failure := new(verify.Failure); errors.As(verdict, &failure) {
		return (*RowError)(failure)
	}
	return verdict
}
