package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/lang"
	"github.com/eisf-lang/eisf/solver"
)

// roundTrip inserts the block of f = body below a preamble, and demands that it
// checks, is formatted, and fails once f changes. It reports whether it got a block.
func roundTrip(t *testing.T, opts solver.Options, preamble, body string) bool {
	t.Helper()
	a := analysis.New(opts)
	head := preamble + "f = " + body + "\n"
	empty := head + "\nsequence f {}\n"
	edits, _, err := analysis.RecomputeBlocks(t.Context(), analyze(t, a, empty).Diagnostics())
	if err != nil || len(edits) == 0 || slices.Contains(codes(checkSnapshot(t, analyze(t, a, head))), "defined-nowhere") {
		return false
	}
	text := analysis.Apply(empty, edits)
	for _, d := range checkSnapshot(t, analyze(t, a, text)) {
		if d.Code != "identically-zero" {
			t.Errorf("%s: %s\n%.2000s", d.Code, d.Message, text)
		}
	}
	block := strings.TrimPrefix(text, head+"\n")
	if formatted, err := lang.Format(block); err != nil || formatted != block {
		t.Errorf("the block of %s is not formatted: %v", body, err)
	}
	changed := preamble + "f = " + body + " + 1\n" + block
	if !analysis.HasErrors(checkSnapshot(t, analyze(t, a, changed))) {
		t.Errorf("the block of %s passes for another function", body)
	}
	return true
}

func TestTheBlockOfEveryBuiltinChecks(t *testing.T) {
	var hiding strings.Builder
	for _, builtin := range solver.Builtins() {
		hiding.WriteString(builtin.Name + " = 1\n")
	}
	samples := strings.NewReplacer("n", "3", "s", "3/2", "a", "1/2", "b", "2", "k", "1/2", "u", "x/2", "v", "x^2")
	for _, builtin := range solver.Builtins() {
		if builtin.Family == "trigonometric" || builtin.Name == "if" { // they have no tower
			continue
		}
		for _, form := range builtin.Forms {
			arguments := "(" + samples.Replace(strings.TrimSuffix(strings.Join(form, ", "), ", ...")) + ") - x"
			if builtin.Name == "solution" {
				arguments = strings.Replace(arguments, "x/2", "x^5 + x - 3", 1)
			}
			if !roundTrip(t, solver.Options{}, "", builtin.Name+arguments) ||
				!roundTrip(t, solver.Options{}, hiding.String(), strings.ToUpper(builtin.Name)+arguments) {
				t.Errorf("%s got no block", builtin.Name)
			}
		}
	}
}

func TestBlocksOfCalculusAndSumsCheck(t *testing.T) {
	const preamble = "g(t) = t*exp(-t^2)\nr = solution(x*exp(x) - 1)\nc = int(exp(-x^3), 0, inf)\n"
	for _, body := range []string{
		"g'(x)", "g''(2*x) - x", "diff(log(x)*x)", "diff(sqrt(x))", "atan'(x) - x", "diff(abs(x)) + x",
		"exp(x) - r*x", "exp(r*x) - c", "x - solution(cos(x) - x)", "x*solution(x^5 - x - 1, 0, inf) - log(x)",
		"int(exp(-x^2), x, inf) - x", "int(exp(-x^3), x, inf) - x", "int(exp(x^2), x, 2*x) - 1", "int(log(x), 0, x)", "int(g(x), -inf, x^2)",
		"int(exp(x^3), 0, 1)*x - exp(x)", "int(sin(x)/x, 0, 1)*x - exp(x)", "int(sin(x)/x, 0, inf) - x",
		"exp(x) - sum(k, 0, 5, x^k/k!)", "product(k, 1, 3, exp(x) - k)",
	} {
		if !roundTrip(t, solver.Options{}, preamble, body) {
			t.Errorf("%s got no block", body)
		}
	}
}

func randomText(random *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	switch {
	case depth == 0:
		return pick("x", "x", "x", "2", "1/3", "pi", "(x - 1)", "x^2", "(-x)")
	case random.IntN(2) == 0:
		return "(" + randomText(random, depth-1) + pick(" + ", " - ", "*", "/") + randomText(random, random.IntN(depth)) + ")"
	}
	form := pick("exp(%s)", "int(%s)", "int(%s, 2)", "log(%s)", "sqrt(%s)", "cbrt(%s)", "atan(%s)", "erf(%s)", "tanh(%s)", "2^%s", "F(%s)")
	return fmt.Sprintf(form, randomText(random, depth-1))
}

func TestRandomBlocksCheck(t *testing.T) {
	const trials = 60
	random, blocks := rand.New(rand.NewPCG(1, 2)), 0
	for i := range trials {
		opts := solver.Options{Strategy: []solver.Strategy{solver.Auto, solver.Compact}[i%2]}
		if roundTrip(t, opts, "F(t) = int(exp(-t^2), 0)\n", randomText(random, 2)) {
			blocks++
		}
	}
	if blocks < trials/2 {
		t.Errorf("only %d of %d got a block", blocks, trials)
	}
}
