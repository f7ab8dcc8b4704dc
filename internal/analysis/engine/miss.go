package engine

import (
	"context"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A refuted claim that is no chain of inequalities has no bound to mend, but is still
// told where each of its goals is missed by most.

// A miss is the greatest amount by which a goal fails.
type miss struct {
	goal int
	solver.Extremum
}

// goalsOf lists the links that must hold, of a claim in one variable that is made of comparisons
// joined by `and`, which may follow premises. It gives none for any other, or if there are many.
func goalsOf(a *sema.Assert) (goals []sema.Link, hasPremise bool) {
	const mostGoals = 4
	if a.For != nil || a.Claim.HasCount() {
		return nil, false
	}
	for _, link := range a.Links() {
		switch {
		case link.Premise:
			hasPremise = true
		case !link.Required:
			return nil, false
		case link.Relation != "!=" && (!link.Left.Expr.IsConstant() || !link.Right.Expr.IsConstant()):
			goals = append(goals, link)
		}
	}
	if len(goals) > mostGoals {
		return nil, false
	}
	return goals, hasPremise
}

func (e *Engine) misses(a *sema.Assert, opts solver.Options) Query[advice] {
	goals, hasPremise := goalsOf(a)
	inputs := digest{}.claim(a.Claim).interval(a.On)
	for _, g := range goals {
		inputs = append(inputs.expr(g.Left.Expr).expr(g.Right.Expr), g.Relation+";"...)
	}
	compute := func(ctx context.Context) (found advice, _ error) {
		share := sema.AdviceShare(opts, len(goals)+1)
		share.Digits = worstDigits
		for i, g := range goals {
			excess, err := solver.Sum(g.Left.Expr, solver.Neg(g.Right.Expr)), error(nil)
			switch g.Relation[0] {
			case '>':
				excess = solver.Neg(excess)
			case '=':
				excess, err = solver.Call(ctx, "abs", []solver.Expr{excess}, share)
			}
			if err != nil {
				continue
			}
			if hasPremise {
				excess = solver.If(a.Claim.AtPoints, solver.Sum(), excess)
			}
			most, err := solver.Extrema(ctx, excess, a.On, share, 1)
			if err == nil && most[0].Status == solver.ValueOK && most[0].Lo != "0" && !strings.HasPrefix(most[0].Lo, "-") {
				found.misses = append(found.misses, miss{i, most[0]})
			}
		}
		return found, nil
	}
	return Query[advice]{e.verdicts, newKey("misses", inputs.sum(), opts), compute, printedBytes[advice]}
}

// describeMisses is to follow the counterexample.
func describeMisses(a *sema.Assert, misses []miss) (text string) {
	goals, _ := goalsOf(a)
	for _, m := range misses {
		subject := "the gap between the sides"
		if g := goals[m.goal]; g.Span != a.Syntax.Claim.Range() {
			subject += " of " + diag.Quote(a.Text[g.Start:g.End])
		}
		text += "; " + words.Worst(m.Extremum, subject, a.Scope.Variable)
	}
	return text
}
