package engine

import (
	"context"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A refuted claim that is no chain of inequalities has no bound to mend, but is still
// told where each of its goals is missed by most.

// A goal is a link that must hold wherever the premises of its claim do.
type goal struct {
	syntax.Span
	left, right solver.Expr
	relation    string
}

// A miss is the greatest amount by which a goal fails.
type miss struct {
	goal int
	solver.Extremum
}

// goalsOf takes apart a claim in one variable that is made of comparisons joined by `and`,
// which may follow premises. It gives none for any other, or if there are many.
func goalsOf(a *sema.Assert) (goals []goal, hasPremise bool) {
	const mostGoals = 4
	if a.For != nil || a.Claim.HasCount() {
		return nil, false
	}
	sides, plain := a.Parts, true // the parts start with the sides, in the order of the text
	var visit func(c syntax.Claim, isPremise, isWhole bool)
	visit = func(c syntax.Claim, isPremise, isWhole bool) {
		switch c := c.(type) {
		case *syntax.ParenClaim:
			visit(c.X, isPremise, isWhole)
		case *syntax.Compound:
			implies := c.Op == syntax.Implies
			plain, hasPremise = plain && (isPremise || c.Op == syntax.And || implies && isWhole), hasPremise || implies
			for i, part := range c.Parts {
				visit(part, isPremise || implies && i < len(c.Parts)-1, implies && isWhole)
			}
		case *syntax.Comparison:
			for i, op := range c.Ops {
				if !isPremise && op.Text != "!=" && (!sides[i].IsConstant() || !sides[i+1].IsConstant()) {
					goals = append(goals, goal{syntax.Span{Start: c.Sides[i].Range().Start, End: c.Sides[i+1].Range().End}, sides[i], sides[i+1], op.Text})
				}
			}
			sides = sides[len(c.Sides):]
		}
	}
	if visit(a.Syntax.Claim, false, true); !plain || len(goals) > mostGoals {
		return nil, false
	}
	return goals, hasPremise
}

func (e *Engine) misses(a *sema.Assert, opts solver.Options) Query[advice] {
	goals, hasPremise := goalsOf(a)
	inputs := digest{}.claim(a.Claim).interval(a.On)
	for _, g := range goals {
		inputs = append(inputs.expr(g.left).expr(g.right), g.relation+";"...)
	}
	compute := func(ctx context.Context) (found advice, _ error) {
		share := sema.AdviceShare(opts, len(goals)+1)
		share.Digits = worstDigits
		for i, g := range goals {
			excess, err := solver.Sum(g.left, solver.Neg(g.right)), error(nil)
			switch g.relation[0] {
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
