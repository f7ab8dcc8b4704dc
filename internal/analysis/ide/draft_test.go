package ide

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/solver"
)

// The first line takes a whole budget, and so far longer than a draft waits.
const slowText = `r = solution(sin(exp(x)) + sin(x^2) - 2, 0, 1000)
s = solution(x^2 - 2, 0, 2)
assert r > 0
assert s < 1
assert x < 1
`

func messages(list []diag.Diagnostic) (texts []string) {
	for _, d := range list {
		texts = append(texts, string(d.Severity)+" "+string(d.Code)+" "+d.Message)
	}
	return texts
}

func TestADraftLeavesSlowProofsToItsCheck(t *testing.T) {
	opts := solver.Options{Budget: 0.5}
	session := NewSession(t.Context(), func(task func() error) { go func() { _ = task() }() })
	draft := func(text string, previous *View) *View {
		v, err := session.Draft(t.Context(), text, opts, previous)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	first := draft(slowText, nil)
	if !first.file.Pending {
		t.Fatal("the draft waited for the proof")
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	err := first.Check(cancelled, func(int, int) {})
	onAssertion := func(d diag.Diagnostic) bool {
		return d.Code == diag.NotChecked && first.file.Source(d) == "assert r > 0"
	}
	if err == nil || !slices.ContainsFunc(first.Diagnostics(), onAssertion) {
		t.Errorf("a cancelled check gives %v, %q", err, messages(first.Diagnostics()))
	}

	second := draft(slowText, first)
	if err := second.Check(t.Context(), func(int, int) {}); err != nil || second.Latest().file.Pending {
		t.Fatalf("the check left a draft: %v", err)
	}
	want := messages(open(t, slowText, opts).Diagnostics())
	if got := messages(second.Diagnostics()); !slices.Equal(got, want) || !strings.Contains(want[0], "`--budget`") {
		t.Errorf("got %q, want %q, which names the budget", got, want)
	}

	broken := draft(strings.Replace(slowText, "1000)", "1000", 1), second)
	if again := draft("q"+slowText[1:], broken); again.file.Pending {
		t.Error("the proof was lost by edits that left its inputs as they were")
	}
}
