package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// An assertTask proves or refutes an assertion.
type assertTask struct{ *sema.Assert }

func (t assertTask) place() syntax.Node { return t.Syntax }

func (t assertTask) start(s *scheduler) work {
	e, f := s.engine, s.file
	inputs := digest(fmt.Append(nil, t.Op, t.OfRoots, t.Count)).expr(t.Left).expr(t.Right).interval(t.On)
	return asking[solver.Verdict]{report: t.report, query: Query[solver.Verdict]{
		cache: e.verdicts, key: newKey("assert", inputs.sum(), f.Options),
		compute: func(ctx context.Context) (solver.Verdict, error) {
			if t.OfRoots {
				return solver.ProveCount(ctx, t.Left, solver.Relation(t.Op), t.Count, t.On, f.Options)
			}
			return solver.Prove(ctx, t.Left, solver.Relation(t.Op), t.Right, t.On, f.Options)
		},
		bytes: printedBytes[solver.Verdict],
	}}
}

func (t assertTask) report(v solver.Verdict, err error) (list []diag.Diagnostic) {
	stmt, on, text := t.Syntax, t.Syntax.On, words.Verdict(v, t.Syntax.On != nil)
	switch {
	case errors.Is(err, solver.ErrOverBudget), errors.Is(err, solver.ErrNoValue), errors.Is(err, solver.ErrUndecided):
		list = append(list, diag.New(diag.AssertUndecided, stmt, "%s", words.Verdict(solver.Verdict{Detail: err.Error()}, false)))
	case errors.Is(err, solver.ErrBadInterval) && on != nil:
		list = append(list, diag.New(diag.AssertVacuous, on, "%v", err))
	case err != nil:
		list = append(list, internalError(stmt, err))
	case v.Coverage == solver.Outside && on != nil:
		list = append(list, diag.New(diag.AssertVacuous, on, "%s", text))
	case v.Coverage == solver.Outside:
		list = append(list, diag.New(diag.AssertVacuous, stmt, "%s", text))
	case v.Outcome == solver.Refuted:
		list = append(list, diag.New(diag.AssertFalse, stmt, "%s", text))
	case v.Outcome != solver.Proved:
		list = append(list, diag.New(diag.AssertUndecided, stmt, "%s", text))
	}
	if v.Coverage == solver.PartlyOutside && on != nil {
		list = append(list, diag.New(diag.AssertDomain, on, words.PartlyOutside))
	}
	return list
}
