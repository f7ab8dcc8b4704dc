package cli

import (
	"context"
	"errors"

	"github.com/eisf-lang/eisf/solver"
)

// ifValid is find, but for a subject that cannot be put to the solver it gives the reason.
func ifValid[R any](find func(context.Context, subject) (R, error)) func(context.Context, subject) (R, error) {
	return func(ctx context.Context, s subject) (none R, _ error) {
		if err := s.Err(); err != nil {
			return none, err
		}
		return find(ctx, s)
	}
}

// leavesOpen reports whether an error makes an answer undecided, and is no fault of the command line.
func leavesOpen(err error) bool {
	return errors.Is(err, solver.ErrNoValue) || errors.Is(err, solver.ErrOverBudget)
}

func openValue(err error) solver.Value {
	return solver.Value{Status: solver.ValueUndecided, Why: err.Error()}
}

// openLine is the whole line as one gap.
func openLine(err error) []solver.Gap {
	line := solver.Span{Lo: solver.Enclosure{Lo: "-inf", Hi: "-inf", Approx: "-inf"}, Hi: solver.Enclosure{Lo: "inf", Hi: "inf", Approx: "inf"}}
	return []solver.Gap{{Span: line, Why: err.Error(), Bound: -1}}
}
