package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver"
)

// sampleProofs has a proof with awkward steps, and a refutation.
func sampleProofs(t *testing.T) []Proof {
	file, err := sema.Analyze(t.Context(), "k_B = 1e-14*half\nhalf = 1/2\nassert (1 + t)^r >= 1 + r*t - k_B for t in (-1, inf), r in [1, inf)\nassert exp(a*x) > 1 for a in [0, 1]", solver.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	steps := []solver.Step{
		{Text: "Let `g1 == (1 + t)^r - 1 - r*t`, for `r in [1, inf)`."},
		{Depth: 1, Text: "Then `g2 == g1'/r`; 100% of `{this` & that is < 1."},
		{Depth: 1, Text: "`" + strings.Repeat("(1/(t + 123456789)^2 - r)*", 30) + "t > 0`, and `t^(" + strings.Repeat("r + ", 60) + "1) > 0`."},
	}
	for depth := range 12 {
		steps = append(steps, solver.Step{Depth: depth, Text: "So `g1 >= 0`."})
	}
	return []Proof{
		{Claim{"a_b#.ei", 3, "first"}, engine.Verdict{Outcome: solver.Proved, Steps: steps}, file.Asserts[0], true},
		{Claim{Text: "second"}, engine.Verdict{
			Outcome: solver.Refuted, Why: "at x ≈ 0 it would hold with `>=`", At: []engine.Assignment{{Name: "a", Value: "1/2"}},
		}, file.Asserts[1], true},
	}
}

func holdsAll(t *testing.T, got string, err error, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if err != nil || !strings.Contains(got, want) {
			t.Fatalf("%v: there is no %s in\n%s", err, want, got)
		}
	}
}

func TestStepsAsText(t *testing.T) {
	var out strings.Builder
	err := ProofsText(&out, sampleProofs(t), false)
	holdsAll(t, out.String(), err, "first\n  proved\n  1. Let g1 == (1 + t)^r - 1 - r*t, for r in [1, inf).\n    1.1. Then g2 ==", "\n      2.1.1. So g1 >= 0.\n")
}

func TestStepsAsJSON(t *testing.T) {
	var out strings.Builder
	var compact bytes.Buffer
	err := errors.Join(ProofsJSON(&out, sampleProofs(t)), json.Compact(&compact, []byte(out.String())))
	holdsAll(t, compact.String(), err, `"why":null,"steps":[{"depth":0,"text":"Let `+"`g1 ==", `{"depth":11,`, `"at":{"a":"1/2"},"steps":[]}`)
}

func TestStepsAsLaTeX(t *testing.T) {
	var out strings.Builder
	err := ProofsLaTeX(&out, sampleProofs(t))
	holdsAll(t, out.String(), err, `where $\displaystyle k_{B} = 10^{-14}\, \mathit{half}$`, `and $\displaystyle \mathit{half} =`,
		`Let $g_{1} = (1 + t)^{r} - 1 - r t$, for $r \in [1, \infty)$.`, `False: at x $\approx$ 0 it would hold with $\ge$.`)
	if log := testenv.LaTeX(t, out.String()); strings.Contains(log, "Overfull") || strings.Contains(log, "Missing character") {
		t.Errorf("pdflatex reports:\n%s", log)
	}
}
