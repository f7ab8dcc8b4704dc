package engine

import (
	"cmp"
	"context"
	"errors"
	"math/bits"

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
}

// Solution solves an expression and verifies the result. [Engine.Check] leaves
// it in the cache for each declaration that it gave a whole budget. The error is
// [solver.ErrOverBudget], [solver.ErrUndefined], or another reason why there is no sequence.
func (e *Engine) Solution(expr solver.Expr, opts solver.Options) Query[Solution] {
	opts.Digits = 0
	return Query[Solution]{
		cache: e.verdicts, key: newKey("solution", expr.Key(), opts),
		compute: func(ctx context.Context) (Solution, error) { return solve(ctx, expr, opts) },
		bytes:   func(Solution) int { return 64 },
	}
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
	s.Summary = solver.Summary{
		Rank: tower.Rank(), Generators: len(tower.Generators()),
		Steps: sequence.Len(), Terms: sequence.Terms(), Strategy: sequence.Strategy(),
	}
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

// One line can make a declaration that costs a whole budget, by naming another.
// So that thousands of such lines end soon, two kinds get only a share of one.
const (
	// glance is for a declaration that uses one that is over budget, and so most
	// likely is too. It is also the least share of any.
	glance = 1.0 / 512
	// A declaration at the end of a chain of n > shortChain gets at most
	// chainBudgets/n, so a chain that grows costlier costs about chainBudgets.
	shortChain   = 16
	chainBudgets = 4
)

// A declTask solves a declaration, after those that it uses and after its block.
type declTask struct {
	decl  *sema.Decl
	uses  []*declTask
	block *blockTask // may be nil

	chain int // the length of the longest chain of uses below it, less mere aliases
	// blame is the declaration that first went over budget, if this one did or
	// was not tried. It may be this one.
	blame *declTask
}

func (t *declTask) place() syntax.Node { return t.decl.Name }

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
	for _, use := range t.uses {
		if use.decl.Expr.Key() == t.decl.Expr.Key() {
			t.chain = max(t.chain, use.chain)
		} else {
			t.chain = max(t.chain, use.chain+1)
		}
	}
	culprit, hopeless := t.culprit()
	share := 1.0
	switch {
	case hopeless:
		return settled(t.report(Solution{}, solver.ErrOverBudget, culprit))
	case culprit != nil:
		share = glance
	case t.chain > shortChain: // in steps, so that a longer chain seldom misses the cache
		share = max(glance, chainBudgets/float64(int(1)<<bits.Len(uint(t.chain-1))))
	}
	return asking[Solution]{e.Solution(t.decl.Expr, scaled(f.Options, share)), func(s Solution, err error) []diag.Diagnostic {
		return t.report(s, err, culprit)
	}}
}

// scaled is opts with a share of its budget.
func scaled(opts solver.Options, share float64) solver.Options {
	opts.Budget = cmp.Or(opts.Budget, 1)
	if opts.Budget > 0 {
		opts.Budget *= share
	}
	return opts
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
		return append(list, diag.New(diag.DefinedNowhere, at, "%s is %v", name, err))
	case errors.Is(err, errEmptyTower):
		d := diag.New(diag.DefinedNowhere, at, "%s has no sequence: %v", name, err)
		d.Severity = diag.Warning
		return append(list, d)
	case !errors.Is(err, solver.ErrOverBudget):
		return append(list, internalError(at, err))
	}
	d := diag.New(diag.OverBudget, at, "no sequence of %s was found and verified within the budget; a larger budget may help", name)
	t.blame = t
	if culprit != nil {
		t.blame = culprit
		d.Message = name + " was not solved: it depends on " + diag.Quote(culprit.decl.Name.Text) + ", which is over budget"
	} else if t.chain > shortChain {
		d.Message += ", as a long chain of declarations shares one"
	}
	if t.block != nil && t.block.passed { // it has a sequence after all
		return list
	}
	return append(list, d)
}
