package engine

import (
	"context"
	"errors"

	"github.com/eisf-lang/eisf/internal/diag"
	"github.com/eisf-lang/eisf/internal/sema"
	"github.com/eisf-lang/eisf/solver"
)

// A Solution is what checking a declaration finds out.
type Solution struct {
	// Summary has no Steps if no sequence was found and verified.
	solver.Summary
	Zero bool // wherever it is defined
}

// Solution solves an expression and verifies the result. [Engine.Check] leaves
// it in the cache for each declaration that it gave a whole budget. The error is
// [solver.ErrOverBudget], [solver.ErrUndefined] or a fault of the solver.
func (e *Engine) Solution(expr solver.Expr, opts solver.Options) Query[Solution] {
	opts.Digits = 0
	return Query[Solution]{
		cache: e.verdicts, key: newKey("solution", expr.Key(), opts),
		compute: func(ctx context.Context) (Solution, error) { return solve(ctx, expr, opts) },
		bytes:   func(Solution) int { return 64 },
	}
}

func solve(ctx context.Context, expr solver.Expr, opts solver.Options) (s Solution, err error) {
	sequence, err := solver.Solve(ctx, expr, opts)
	if err != nil {
		return s, err
	}
	tower := sequence.Tower()
	s.Summary = solver.Summary{
		Rank: tower.Rank(), Generators: len(tower.Generators()),
		Steps: sequence.Len(), Terms: sequence.Terms(), Strategy: sequence.Strategy(),
	}
	return s, nil
}

// glance is the share of a budget for a declaration that uses one that is over
// budget. It is most likely over budget too, and there may be thousands of them.
const glance = 1.0 / 500

// A declTask solves a declaration, after those that it uses and after its block.
type declTask struct {
	decl  *sema.Decl
	uses  []*declTask
	block *blockTask // may be nil

	// blame is the declaration that first went over budget, if this one did or
	// was not tried. It may be this one.
	blame *declTask
}

// culprit is the task that is to blame for a use that is over budget, or nil.
// The declaration is hopeless if that use has itself failed at a glance.
func (t *declTask) culprit() (culprit *declTask, hopeless bool) {
	for _, use := range t.uses {
		if use.blame == use {
			culprit = use
		} else if use.blame != nil {
			return use.blame, true
		}
	}
	return culprit, false
}

func (t *declTask) start(e *Engine, f *sema.File) work {
	opts := f.Options
	culprit, hopeless := t.culprit()
	if hopeless {
		return settled(t.report(Solution{}, solver.ErrOverBudget, culprit))
	}
	if culprit != nil {
		opts.Budget = max(opts.Budget, 1) * glance
		if f.Options.Budget > 0 {
			opts.Budget = min(opts.Budget, f.Options.Budget)
		}
	}
	return asking[Solution]{e.Solution(t.decl.Expr, opts), func(s Solution, err error) []diag.Diagnostic {
		return t.report(s, err, culprit)
	}}
}

func (t *declTask) report(s Solution, err error, culprit *declTask) (list []diag.Diagnostic) {
	at := t.decl.Name
	// A plain 0 is a parameter that has been set to zero, and no surprise.
	if s.Zero && t.decl.Expr.Rational() == nil {
		list = append(list, diag.New(diag.IdenticallyZero, at, "%s is zero wherever it is defined", diag.Quote(at.Text)))
	}
	if err == nil {
		return list
	}
	name := diag.Quote(at.Text)
	switch {
	case errors.Is(err, solver.ErrUndefined):
		return append(list, diag.New(diag.DefinedNowhere, at, "%s: %v", name, err))
	case !errors.Is(err, solver.ErrOverBudget):
		return append(list, internalError(at, err))
	}
	d := diag.New(diag.OverBudget, at, "no sequence of %s was found and verified within the budget; a larger budget may help", name)
	t.blame = t
	if culprit != nil {
		t.blame = culprit
		d.Message = name + " was not solved: it depends on " + diag.Quote(culprit.decl.Name.Text) + ", which is over budget"
	}
	if t.block != nil && t.block.passed { // it has a sequence after all
		return list
	}
	return append(list, d)
}
