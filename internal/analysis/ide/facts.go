package ide

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

const (
	// hoverPatience is long enough for everyday cases to be complete at once, and
	// short enough to go unnoticed.
	hoverPatience = 200 * time.Millisecond
	// briefPatience replaces it while slow solving is taking up the cores.
	briefPatience = 3 * time.Millisecond

	maxShownGenerators = 24
	maxShownTerms      = 200
)

// A subject is an expression that a hover is about.
type subject struct {
	sema.Value
	scope sema.Scope
	decl  *sema.Decl // nil for a part of one
	isRow bool       // it lies in a block, whose f1, f2 ... need not be those of its own tower
	// cheap is true if its sequence is found at a glance.
	cheap bool
}

// await gives a result for a hover on s, or errPending.
func await[T any](ctx context.Context, v *View, s subject, f future[T]) (T, error) {
	for waited := briefPatience; ; waited += briefPatience {
		value, err := f.within(ctx, waited)
		busy := v.session.Busy() || !s.cheap && v.session.checkingFor(0)
		if !errors.Is(err, errPending) || busy || waited >= hoverPatience || ctx.Err() != nil {
			return value, err
		}
	}
}

// awaitSequence is [await] for a fact about the sequence, which is worth the whole wait if that is cheap.
func awaitSequence[T any](ctx context.Context, v *View, s subject, f future[T]) (T, error) {
	if s.cheap {
		return f.within(ctx, hoverPatience)
	}
	return await(ctx, v, s, f)
}

// describeValue adds all that is known of an expression.
func (v *View) describeValue(ctx context.Context, p *page, s subject) {
	if s.State == sema.TooLarge {
		p.paragraph("Too large to write out within the budget.")
	}
	if s.State == sema.Multivariate && s.scope.Indices() != nil {
		p.paragraph("It has no tower of its own, as it depends on the index of a sum or product.")
	}
	if s.State == sema.Pending {
		p.paragraph("Its integral, solution or derivative is ", errPending.Error(), ".")
	}
	if !s.OK() {
		return
	}
	opts := v.file.Options
	tower, err := v.engine.Tower(s.Expr, glanceBudget).Get(ctx)
	if errors.Is(err, solver.ErrOverBudget) {
		tower, err = await(ctx, v, s, begin(v.session, v.engine.Tower(s.Expr, opts)))
	} else {
		_, slow := v.engine.Solution(s.Expr, glanceBudget).Get(ctx)
		s.cheap = slow == nil
	}
	if errors.Is(err, solver.ErrUndefined) {
		p.sentence(words.Phrase{err.Error()})
		return
	}
	if errors.Is(err, solver.ErrNotExpInt) {
		p.paragraph("It has no tower or sequence, as it is ", words.InVariable(err.Error(), s.scope.Variable), ".")
	} else if err != nil {
		p.paragraph("The tower is ", unfinished(err), ".")
	}
	if err != nil {
		v.beginNumerics(s, p.markup)(ctx, p)
		return
	}
	solving, describeNumerics := begin(v.session, v.engine.Solution(s.Expr, opts)), v.beginNumerics(s, p.markup)
	scoping := begin(v.session, v.engine.Scope(s.Expr, opts))
	solution, err := awaitSequence(ctx, v, s, solving)
	if s.Expr.IsConstant() {
		describeNumerics(ctx, p)
	}
	p.paragraph(describeSize(s, tower.Rank(), solution, err, func() (solver.Scope, error) { return awaitSequence(ctx, v, s, scoping) }))
	describeTower(p, s, tower)
	if !s.Expr.IsConstant() && !errors.Is(err, solver.ErrUndefined) {
		describeNumerics(ctx, p)
	}
}

// describeSize gives the rank, the length of the sequence, and its root bound once
// the set of which that speaks is known.
func describeSize(s subject, rank int, solution engine.Solution, err error, scopeOf func() (solver.Scope, error)) string {
	text := fmt.Sprintf("Rank %d. ", rank)
	switch {
	case errors.Is(err, solver.ErrUndefined):
		text += words.Capital(err.Error())
	case solution.Steps == 0:
		text += "The semi-Fourier sequence is " + unfinished(err)
	default:
		text += "The semi-Fourier sequence has " + fmt.Sprintf("%s (%s)", words.Count(solution.Steps, "step"), solution.Strategy)
	}
	if solution.Zero {
		text += ". It is zero wherever it is defined"
	} else if solution.Steps > 0 && !s.Expr.IsConstant() {
		if scope, err := scopeOf(); err == nil {
			text += ": " + words.RootBound(solution.Steps, scope, s.scope.Variable)
		}
	}
	return text + "."
}

func describeTower(p *page, s subject, tower *solver.Tower) {
	generators := tower.Generators()
	if len(generators) > 0 {
		var lines []string
		for _, g := range generators[:min(len(generators), maxShownGenerators)] {
			lines = append(lines, g.Name+" = "+s.scope.Respell(cut(g.Definition, maxCodeBytes)))
		}
		if more := len(generators) - len(lines); more > 0 {
			lines = append(lines, fmt.Sprintf("# and %d more", more))
		}
		if s.isRow {
			p.paragraph("Its own tower, numbered apart from the block's:")
		} else {
			p.paragraph("Tower:")
		}
		p.code(strings.Join(lines, "\n"))
	}
	if terms := tower.Normal().Terms(); terms > maxShownTerms {
		p.paragraph(fmt.Sprintf("Normal form: %d terms.", terms))
		return
	}
	normal := tower.Normal().String()
	p.paragraph("Normal form: ", formula(s.scope.Respell(cut(normal, maxCodeBytes))))
	if core, differs := coreForm(normal, generators); differs {
		p.paragraph("Core form: ", formula(s.scope.Respell(core)), coreCaveat(generators))
	}
}

// unfinished says why there is no result, to follow "is".
func unfinished(err error) string {
	if errors.Is(err, errPending) {
		return errPending.Error()
	}
	return words.Missing(err)
}
