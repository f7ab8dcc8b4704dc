package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver"
)

// chain is first, then n lines in which %[1]d is a number and %[2]d the one before.
func chain(first, link string, n int) string {
	var text strings.Builder
	text.WriteString(first + "\n")
	for i := range n {
		fmt.Fprintf(&text, link+"\n", i+1, i)
	}
	return text.String()
}

// Each of these would take minutes or gigabytes if work were not bounded for the
// file as a whole.
func TestHostileFiles(t *testing.T) {
	const explosive = "a0 = (x + 1)^1000000000"
	for name, c := range map[string]struct{ text, codes string }{
		"brackets":           {"f = " + strings.Repeat("(", 300_000), "limit"},
		"squares":            {chain("a0 = x + 1", "a%d = a%d^2", 40), "over-budget"},
		"products":           {chain("a0 = x + 1", "a%[1]d = a%[2]d*a%[2]d", 40), "over-budget"},
		"squares of numbers": {chain("a0 = 10", "a%d = a%d^2", 40), "over-budget"},
		"compositions":       {chain("a0(t) = exp(t) + t", "a%[1]d(t) = a%[2]d(a%[2]d(t))", 40), "over-budget"},
		"wide compositions":  {chain("a0(t) = exp(t)", "a%[1]d(t) = a%[2]d(2*t + 1) + a%[2]d(t^2)", 40), "over-budget"},
		"claims on too much": {
			chain("a0(t) = exp(t)", "a%[1]d(t) = a%[2]d(a%[2]d(t))", 40) + "assert a40 > 0\nsequence a39 { g1 = 1 }",
			"assert-undecided over-budget unchecked-block",
		},
		"aliases":          {chain("a0 = exp(x)", "a%d = a%d", 20_000), ""},
		"backwards":        {chain("a20000 = x", "a%[2]d = a%[1]d + 1", 20_000), ""},
		"deep":             {chain("a0 = x", "a%d = exp(a%d)", 20_000), "over-budget"},
		"long cycle":       {chain("a0 = a20000", "a%d = a%d + 1", 20_000), "cycle"},
		"many users":       {chain(explosive, "b%d = a0 + %d", 1000), "over-budget"},
		"unknown names":    {chain("", "a%d = unknown%d", 20_000), "limit unknown-name"},
		"one long mistake": {"f = q" + strings.Repeat("+q", 90_000), "limit unknown-name"},
		"long names":       {"sequence " + strings.Repeat("a", 1<<20) + " { g1 = 1 }\nb" + strings.Repeat("a", 1<<20) + " = 1", "unknown-name"},
		"long numbers":     {chain("", "a%d = 1e38000 + %d", 20_000), "limit over-budget"},
	} {
		t.Run(name, func(t *testing.T) {
			if slices.Contains([]string{"backwards", "one long mistake", "long numbers"}, name) {
				testenv.Slow(t)
			}
			list := checkSnapshot(t, analyze(t, analysis.New(solver.Options{Budget: 0.05}), c.text))
			got := slices.Compact(slices.Sorted(slices.Values(codes(list))))
			if !slices.Equal(got, strings.Fields(c.codes)) {
				t.Errorf("got the codes %v, want %s", got, c.codes)
			}
		})
	}
}
