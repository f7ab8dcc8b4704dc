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

// describeValue adds all that is known of an expression. What a small box shows first is the
// answer, the tower and the graph.
func (v *View) describeValue(ctx context.Context, p *page, s subject) {
	if s.State == sema.TooLarge {
		p.paragraph("Too large to write out within the budget.")
	}
	if s.State == sema.Multivariate && s.scope.Indices() != nil {
		p.paragraph("It has no tower of its own, as it depends on the index of a sum or product.")
	}
	if s.State == sema.Multivariate && s.scope.Indices() == nil {
		p.paragraph("It has a tower and values only once its parameters are given.")
	}
	if s.State == sema.Pending {
		p.paragraph("Its integral, solution or derivative is ", errPending.Error(), ".")
	}
	if !s.OK() {
		return
	}
	if isNumber(s.Expr) && v.describeNumber(ctx, p, s) {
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
	if err != nil {
		numerics := v.beginNumerics(s, p.markup)
		if numerics.answer(ctx, p); errors.Is(err, solver.ErrNotExpInt) {
			p.paragraph("It has no tower or sequence, as it is ", words.InVariable(err.Error(), s.scope.Variable), ".")
		} else {
			p.paragraph("The tower is ", unfinished(err), ".")
		}
		numerics.graph(ctx, p)
		return
	}
	solving, scoping := begin(v.session, v.engine.Solution(s.Expr, opts)), begin(v.session, v.engine.Scope(s.Expr, opts))
	numerics := v.beginNumerics(s, p.markup)
	solution, err := awaitSequence(ctx, v, s, solving)
	if errors.Is(err, solver.ErrUndefined) {
		p.sentence(words.Phrase{err.Error()})
		return
	}
	numerics.answer(ctx, p)
	describeTower(p, s, tower)
	numerics.graph(ctx, p)
	p.paragraph(describeSequence(s, solution, err, func() (solver.Scope, error) { return awaitSequence(ctx, v, s, scoping) }))
	describeCore(p, s, tower)
}

// describeSequence gives the length of the sequence, and its root bound once
// the set of which that speaks is known.
func describeSequence(s subject, solution engine.Solution, err error, scopeOf func() (solver.Scope, error)) (text string) {
	switch {
	case errors.Is(err, solver.ErrUndefined):
		text = words.Capital(err.Error())
	case solution.Steps == 0:
		text = "The semi-Fourier sequence is " + unfinished(err)
	default:
		text = "The semi-Fourier sequence has " + fmt.Sprintf("%s (%s)", words.Count(solution.Steps, "step"), solution.Strategy)
	}
	if solution.Zero {
		text += ". It is zero wherever it is defined"
	} else if solution.Steps > 0 && !s.Expr.IsConstant() {
		if scope, err := scopeOf(); err == nil {
			text += ": " + words.RootBound(solution.Steps, scope, s.scope.Variable)
			if s.Expr.Parameters() != nil {
				text += ". The sequence and the bound hold for every value of the parameters at which the tower is defined"
			}
		}
	}
	return text + "."
}

// describeTower gives the rank and the normal form, and below them the generators that are not written in place.
func describeTower(p *page, s subject, tower *solver.Tower) {
	short := engine.Shorten(tower.Generators(), true)
	head := words.Phrase{fmt.Sprintf("Rank %d, with a normal form of %d terms", tower.Rank(), tower.Normal().Terms())}
	if tower.Normal().Terms() <= maxShownTerms {
		normal := s.scope.Respell(cut(short.Write(tower.Normal().String()), maxCodeBytes))
		head = words.Phrase{fmt.Sprintf("Rank %d, with the normal form ", tower.Rank()), formula(normal)}
	}
	if len(short.Lines) == 0 {
		p.sentence(head)
		return
	}
	if head = append(head, " in the tower"); s.isRow {
		head = append(head, ", which is numbered apart from the block's")
	}
	p.paragraph(append(head, ":")...)
	var lines []string
	for _, line := range short.Lines[:min(len(short.Lines), maxShownGenerators)] {
		lines = append(lines, s.scope.Respell(cut(line, maxCodeBytes)))
	}
	if more := len(short.Lines) - len(lines); more > 0 {
		lines = append(lines, fmt.Sprintf("# and %d more", more))
	}
	p.code(strings.Join(lines, "\n"))
}

func describeCore(p *page, s subject, tower *solver.Tower) {
	if tower.Normal().Terms() > maxShownTerms {
		return
	}
	if core, differs := coreForm(tower.Normal().String(), tower.Generators()); differs {
		p.paragraph("Core form: ", formula(s.scope.Respell(core)), coreCaveat(tower.Generators()), ".")
	}
}

// unfinished says why there is no result, to follow "is".
func unfinished(err error) string {
	if errors.Is(err, errPending) {
		return errPending.Error()
	}
	return words.Missing(err)
}
