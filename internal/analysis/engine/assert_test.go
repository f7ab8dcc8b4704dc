package engine

import (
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
