package engine

import (
	"context"
	"errors"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// A Solution is what checking a declaration finds out.
type Solution struct {
	// Summary has no Steps if no sequence was found and verified.
	solver.Summary
	Zero bool // wherever it is defined
	// TooLarge is true if the sequence is too long to be inserted as a block.
	TooLarge bool
}

// Solution solves an expression and verifies the result. [Engine.Check] leaves
// it in the cache for each declaration that it gave a whole budget. The error is
// [solver.ErrOverBudget], [solver.ErrUndefined], [solver.ErrNotExpInt], or another
// reason why there is no sequence.
func (e *Engine) Solution(expr solver.Expr, opts solver.Options) Query[Solution] {
	return ask(e.verdicts, "solution", expr, opts, solve, func(Solution) int { return 64 })
}

// errEmptyTower does not prove the expression undefined: the tower of sqrt(u)
// divides by u, but sqrt(0) has a value.
var errEmptyTower = errors.New("its tower divides by an expression that is always zero")

func solve(ctx context.Context, expr solver.Expr, opts solver.Options) (s Solution, err error) {
	sequence, err := solver.Solve(ctx, expr, opts)
	if errors.Is(err, solver.ErrUndefined) {
		return s, err
	}
	// The only errors are those of Solve, and they leave the class Ordinary.
	class, _ := solver.Classify(ctx, expr, opts)
	if class == solver.DefinedNowhere {
		return s, solver.ErrUndefined
	}
	s.Zero = class == solver.IdenticallyZero
	if err != nil {
		return s, err
	}
	tower := sequence.Tower()
	s.Zero = s.Zero || tower.Normal().IsZero()
	s.Summary = Solved{Tower: tower, Sequence: sequence}.Summary()
	s.TooLarge = isTooLarge(sequence)
	err = sequence.Verify(ctx, opts)
	if row, ok := errors.AsType[*solver.RowError](err); ok && row.Undecided {
		err = solver.ErrOverBudget
	} else if errors.Is(err, solver.ErrUndefined) {
		err = errEmptyTower
	}
	if err != nil {
		return Solution{Zero: s.Zero}, err
	}
	return s, nil
}

// A declTask solves a declaration, after those that it uses and after its block.
type declTask struct{ decl *sema.Decl }

func (t declTask) place() syntax.Node { return t.decl.Name }

func (t declTask) start(s *scheduler) work {
	ration := t.decl.Ration(s.file.Options, false, func(use *sema.Decl) sema.Failure { return s.failures[use] })
	report := func(found Solution, err error) []diag.Diagnostic { return t.report(s, ration, found, err) }
	if ration.Denied {
		return settled(report(Solution{}, solver.ErrOverBudget))
	}
	return asking[Solution]{s.engine.Solution(t.decl.Expr, ration.Options), report}
}

func (t declTask) report(s *scheduler, ration sema.Ration, found Solution, err error) (list []diag.Diagnostic) {
	at := t.decl.Name
	// A plain 0 is a parameter that has been set to zero, and no surprise.
	if found.Zero && t.decl.Expr.Rational() == nil {
		list = append(list, diag.New(diag.IdenticallyZero, at, "%s is zero wherever it is defined", diag.Quote(at.Text)))
	}
	if err == nil || errors.Is(err, solver.ErrNotExpInt) {
		return list
	}
	name := diag.Quote(at.Text)
	switch {
	case errors.Is(err, solver.ErrUndefined):
		return append(list, diag.New(diag.DefinedNowhere, at, "%s is %v", name, err))
	case errors.Is(err, errEmptyTower):
		d := diag.New(diag.DefinedNowhere, at, "%s has no sequence: %v", name, err)
		d.Severity = diag.Warning
		return append(list, d)
	case !errors.Is(err, solver.ErrOverBudget):
		return append(list, internalError(at, err))
	}
	d := diag.New(diag.OverBudget, at, "no sequence of %s was found and verified within the budget; a larger budget may help", name)
	s.failures[t.decl] = ration.Failure
	if first := ration.Failure.First; first != t.decl {
		d.Message = name + " was not solved: it depends on " + diag.Quote(first.Name.Text) + ", which is over budget"
	} else if ration.Cut {
		d.Message += ", as a long chain of declarations shares one"
	}
	if s.passed[t.decl.Block] { // it has a sequence after all
		return list
	}
	return append(list, d)
}
