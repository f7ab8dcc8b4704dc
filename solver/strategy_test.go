package solver

import (
	"errors"
	"math"
	"slices"
	"sort"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

var byCompact = Options{Strategy: Compact}

func mustSolve(t *testing.T, text string, opts Options) *Sequence {
	t.Helper()
	s, err := Solve(t.Context(), exprOf(t, text), opts)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s
}

func TestCompactBeatsRandomOrders(t *testing.T) {
	testenv.Slow(t)
	var lists struct{ Compact []workload }
	readJSON(t, "../bench/workloads.json", &lists)
	logs := 0.0
	for _, w := range lists.Compact {
		s := mustSolve(t, w.Expr, byCompact)
		if err := Verify(t.Context(), exprOf(t, w.Expr), blockOf(t, s), Options{}); err != nil {
			t.Errorf("%s: %v", w.Name, err)
		}
		if s.Len() > w.RandomOrderSteps {
			t.Errorf("%s takes %d rows, and the best random order took %d", w.Name, s.Len(), w.RandomOrderSteps)
		}
		logs += math.Log(float64(s.Len()) / float64(w.RandomOrderSteps))
	}
	if mean := math.Exp(logs / float64(len(lists.Compact))); !(mean <= 0.5) {
		t.Errorf("the geometric mean of rows over the best random order's is %.2f", mean)
	}
}

func TestAutoKeepsThePapersSequenceWhileItIsSmall(t *testing.T) {
	// The sequence of x^n has n + 1 terms.
	for text, want := range map[string]Strategy{"x^999": Paper, "x^1000 + 1": Compact, "x^x - x^6 - 1": Compact} {
		if s := mustSolve(t, text, Options{}); s.Strategy() != want {
			t.Errorf("%s is solved by %s, want %s", text, s.Strategy(), want)
		}
	}
}

func TestVastDegreesAreSolvedOrOverBudget(t *testing.T) {
	for _, text := range []string{
		"log(-1 - 8*x^11111112)", "x^1000000000 + x - 1", "inv(x^1000000000 - 1) + inv(x - 1) + x",
		"exp(x)^1000000000 - exp(2*x) - x", "(x + 1)^(1000000000 + 1/2) - x", "x^1000000000*log(x) - exp(x)",
	} {
		opts := Options{Strategy: Compact, Budget: 0.02}
		s, err := Solve(t.Context(), exprOf(t, text), opts)
		if err == nil {
			err = s.Verify(t.Context(), Options{})
		}
		if err != nil && !errors.Is(err, ErrOverBudget) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

// The generator that a sequence gives for an integral must have that integral's values.
func TestIntegralsKeepTheirValuesThroughSingularPoints(t *testing.T) {
	for _, c := range []struct{ integral, rest, at, want string }{
		{"int(cbrt(x), 1)", "exp(2*x) + exp(x)", "-8", "11.25"}, // 3/4*(16 - 1)
		{"int(x^pi, 0)", "x^2 + 1", "1", "0.2415"},              // 1/(pi + 1)
		{"int(sqrt(x^2), -1)", "x^3 - log(x)", "2", "2.5"},
	} {
		for _, strategy := range strategies {
			s := mustSolve(t, c.integral+" - ("+c.rest+")", Options{Strategy: strategy})
			generators := s.Tower().Generators()
			i := slices.IndexFunc(generators, func(g Generator) bool { return strings.HasPrefix(g.Definition, "int(") })
			value, err := Eval(t.Context(), generators[i].Expr(), exprOf(t, c.at), Options{Digits: 4})
			if err != nil || strings.TrimRight(value.Approx, "0") != c.want {
				t.Errorf("%s by %s: %s is %+v, %v; want %s", c.integral, strategy, generators[i].Definition, value, err, c.want)
			}
		}
	}
}

func TestNoStrategyFailsWhereThePapersSucceeds(t *testing.T) {
	for _, text := range []string{"(x + 1)^60 - x", "(x^3*exp(x) + x - 2)^6 + 1", "exp(x) + exp(x^2)"} {
		e := exprOf(t, text)
		jobs := map[string]func(Options) error{
			"Solve":     func(opts Options) error { _, err := Solve(t.Context(), e, opts); return err },
			"Summarize": func(opts Options) error { _, err := Summarize(t.Context(), e, opts); return err },
		}
		for name, job := range jobs {
			const unit = 1e-6
			least := unit * float64(1+sort.Search(1<<17, func(n int) bool {
				return job(Options{Strategy: Paper, Budget: unit * float64(n+1)}) == nil
			}))
			for _, strategy := range []Strategy{Auto, Compact} {
				if err := job(Options{Strategy: strategy, Budget: least}); err != nil {
					t.Errorf("%s of %s by %s on a budget of %g: %v", name, text, strategy, least, err)
				}
			}
		}
	}
}
