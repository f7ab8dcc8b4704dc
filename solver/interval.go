package solver

import (
	"cmp"
	"context"
	"errors"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/sequence/strategy"
)

// ErrBadInterval reports an interval that is empty, or has an end that is not a constant with a value.
// Where that is only not disproved, the error is also an [ErrUndecided].
var ErrBadInterval = claim.ErrBadInterval

// An Interval has constant ends. A nil end is infinite, so the zero Interval is
// the whole line.
type Interval struct {
	Lo, Hi             *Expr
	LoClosed, HiClosed bool
}

func (on Interval) ends() (lo, hi *expr.Node) {
	return cmp.Or(on.Lo, &Expr{}).node, cmp.Or(on.Hi, &Expr{}).node
}

// study charts e on an interval, and calls report.
func study(ctx context.Context, e Expr, on Interval, opts Options, report func(*claim.Survey)) error {
	return inWindow(ctx, e, on, opts, func(_ *budget.Meter, s *claim.Survey, window roots.Chart) {
		s.StudyAll(e.node, window, strategy.Verified)
		report(s)
	})
}

func inWindow(ctx context.Context, e Expr, on Interval, opts Options, job func(*budget.Meter, *claim.Survey, roots.Chart)) error {
	if e.node.Free {
		return noValue(e.node)
	}
	digits, err := opts.digits()
	if err != nil {
		return err
	}
	lo, hi := on.ends()
	stopped := opts.run(ctx, func(m *budget.Meter) {
		s := claim.New(m, roots.NewFinder(m), digits)
		var window roots.Chart
		if window, err = s.Window(lo, hi, on.LoClosed, on.HiClosed); err == nil {
			job(m, s, window)
		}
	}, e, Expr{lo}, Expr{hi})
	return errors.Join(stopped, err)
}
