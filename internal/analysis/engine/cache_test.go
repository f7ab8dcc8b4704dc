package engine

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/solver"
)

// Every query here differs from each other in some input, so no two may share a key.
func TestKeysCoverEveryInput(t *testing.T) {
	e, seen := New(), map[any]string{}
	note := func(id any, inputs ...any) {
		t.Helper()
		if other, taken := seen[id]; taken {
			t.Errorf("%v has the key of %s", inputs, other)
		}
		seen[id] = fmt.Sprintln(inputs...)
	}
	two := solver.Sum(one, one)
	intervals := []solver.Interval{
		{}, {Lo: &one}, {Hi: &one}, {Lo: &two}, {Lo: &one, LoClosed: true}, {Hi: &one, HiClosed: true}, {Lo: &one, Hi: &two}, {Lo: &two, Hi: &one},
	}
	for _, x := range []solver.Expr{solver.X(), one} {
		for _, budget := range []float64{1, 2, solver.Unlimited} {
			note(e.Tower(x, solver.Options{Budget: budget}).ID(), "tower", x, budget)
			note(e.Scope(x, solver.Options{Budget: budget}).ID(), "scope", x, budget)
			for _, strategy := range []solver.Strategy{solver.Auto, solver.Paper, solver.Compact} {
				opts := solver.Options{Budget: budget, Strategy: strategy}
				note(e.Sequence(x, opts).ID(), "sequence", x, opts)
				note(e.Solution(x, opts).ID(), "solution", x, opts)
				for i, on := range intervals {
					note(e.Signs(x, on, opts).ID(), "signs", x, i, opts)
				}
			}
			for _, digits := range []int{8, 12} {
				opts := solver.Options{Budget: budget, Digits: digits}
				note(e.Value(x, one, opts).ID(), "value at 1", x, opts)
				note(e.Value(x, two, opts).ID(), "value at 2", x, opts)
				for i, on := range intervals {
					note(e.Roots(x, on, opts).ID(), "roots", x, i, opts)
					for j, subject := range []plot.Subject{
						{}, {Variable: "t"}, {Margin: true}, {Near: intervals[1:2]}, {Sides: []plot.Curve{{Expr: x}}},
						{Window: plot.Window{X: [2]float64{0, 1}}}, {Pins: []plot.Pin{{}}}, {Fails: &truism},
					} {
						subject.Expr, subject.On = x, on
						note(e.Graph(subject, opts).ID(), "graph", j, x, i, opts)
					}
				}
			}
		}
	}
	for _, budget := range []float64{1, 2} {
		for _, text := range []string{
			"assert x > 1", "assert x >= 1", "assert x > 2", "assert 1 > x", "assert roots(x) > 1", "assert roots(x) > 2",
			"assert x > 1 on (1, 2)", "assert x > 1 on [1, 2)", "assert x > 1 on (1, 2]", "assert x > 1 on (1, inf)", "assert x > 1 on (-inf, 1)",
			"f = x\nsequence f { g1 = x; g2 = 1 }", "f = 2x\nsequence f { g1 = x; g2 = 1 }", "f = x\nsequence f { g1 = x; g2 = 2 }",
			"f = x\nsequence f { g1 = x; h1 = 2; g2 = 1 }", "f = x\nsequence f { g1 = x; g2 = 1; h2 = 2 }", "f = x\nsequence f { g1 = x }",
			"f = x\nsequence f { f1 = log(x); g1 = x; g2 = 1 }", "f = x\nsequence f { f1 = exp(x); g1 = x; g2 = 1 }",
		} {
			s := scheduler{engine: e, file: analyze(t, text, solver.Options{Budget: budget})}
			s.plan()
			note(s.all[len(s.all)-1].task.start(&s).id(), text, budget)
		}
	}
}

func TestOnlyAFinishedQueryIsCached(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	runs := 0
	query := ask(New().results, "cut short", solver.X(), solver.Options{}, func(context.Context, solver.Expr, solver.Options) (int, error) {
		cancel()
		runs++
		return runs, solver.ErrOverBudget
	}, func(int) int { return 0 })
	if _, err := query.Get(ctx); !errors.Is(err, context.Canceled) {
		t.Fatalf("a cancelled query gives %v", err)
	}
	for range 2 {
		if got, err := query.Get(t.Context()); got != 2 || !errors.Is(err, solver.ErrOverBudget) {
			t.Errorf("got run %d, %v; want the second", got, err)
		}
	}
}

func TestAnUncachedEngineKeepsNothing(t *testing.T) {
	e, f := Uncached(), analyze(t, "f = exp(x) - x", solver.Options{})
	d := f.Decl("f")
	if solved, err := e.Solve(t.Context(), d.Value, f.Options); err != nil || solved.Summary().Steps != 3 {
		t.Fatalf("Solve = %+v, %v", solved.Summary(), err)
	}
	_, sequence, _ := e.Sequence(d.Expr, f.Options).Peek()
	if _, scope, _ := e.Scope(d.Expr, f.Options).Peek(); sequence || scope {
		t.Errorf("it kept the sequence: %v, the scope: %v", sequence, scope)
	}
}
