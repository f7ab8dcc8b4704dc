package engine

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/solver"
)

func TestAClaimGivenAsTextHasAVerdict(t *testing.T) {
	f, err := sema.Analyze(t.Context(), "t = 5\nsquare(s) = s^2\n", solver.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	e := New()
	for _, c := range []struct {
		text    string
		outcome solver.Outcome
		why     string
	}{
		{"square(t) == 25", solver.Proved, ""},
		{"square(t) < t for t in (0, 1)", solver.Proved, ""},
		{"assert square(t) < t for t in (0, 1]", solver.Refuted, "at t = 1 "},
		{"square(u) < u for u in (0, 1]", solver.Refuted, "at u = 1 "}, // not the cached words of the one before
		{"a < b for a in (0, 1), b in (1, 2)", solver.Proved, ""},
		{"a < b for a in (0, 1), b in (0, 2)", solver.Refuted, "b = "}, // nor the verdict of another range
		{"log(x) < 0 on [-2, -1]", solver.Undecided, "covers no point"},
		{"roots(x) == 1 and " + strings.Repeat("roots(x^2) < 2 and ", 20) + "x^2 >= 0", solver.Proved, ""},
	} {
		assert, faults := f.Scope().Claim(t.Context(), c.text)
		if assert == nil {
			t.Fatalf("%s: %v", c.text, faults)
		}
		v, err := e.Prove(t.Context(), assert, solver.Options{})
		if err != nil || v.Outcome != c.outcome || !strings.Contains(v.Why, c.why) || (v.Why == "") != (c.why == "") {
			t.Errorf("%s: got %+v, %v", c.text, v, err)
		}
	}
}

func TestACounterexampleAndAnArgumentHaveTheNamesOfTheClaim(t *testing.T) {
	f, err := sema.Analyze(t.Context(), "", solver.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	explain := func(text string) Verdict {
		assert, _ := f.Scope().Claim(t.Context(), text)
		v, err := New().Explain(t.Context(), assert, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	at := explain("t^2 + (e - 2)^2 + (g1 - 3)^2 > 0 for t in (-1, 1), e in [2, 2], g1 in [3, 3]").At
	if want := []Assignment{{"e", "2"}, {"g1", "3"}}; !slices.Equal(at, want) {
		t.Errorf("it fails at %v, not %v", want, at)
	}
	steps := fmt.Sprint(explain("exp(t) >= exp(pi)*(1 + t - pi) for t in (-inf, inf), pi in (-inf, inf)").Steps)
	if !strings.Contains(steps, "exp(t)") || !strings.Contains(steps, "exp(pi)") || regexp.MustCompile(`\bx\b|pi_`).MatchString(steps) {
		t.Errorf("the steps are %s", steps)
	}
}
