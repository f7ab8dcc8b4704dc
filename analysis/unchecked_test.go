package analysis_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/solver"
)

func marked(list []analysis.Diagnostic, text, part string) bool {
	at := strings.LastIndex(text, part)
	return slices.ContainsFunc(list, func(d analysis.Diagnostic) bool { return d.Code == "not-checked" && d.Start <= at && at < d.End })
}

func TestNothingLooksProvedBeyondALimitOnDiagnostics(t *testing.T) {
	for name, text := range map[string]string{
		"syntax errors, an assertion": chain("", "a%d = %d +", 1100) + "assert last >",
		"syntax errors, a block":      chain("last = x", "a%d = %d +", 1100) + "sequence last { g1 = + }",
		"other errors, an assertion":  chain("", "a%d = nope%d", 10_100) + "assert last > 0",
		"other errors, a block":       chain("last = x", "a%d = nope%d", 10_100) + "sequence last { g2 = 1 }",
		"marks":                       chain("last = +", "assert last > %d + %d", 3000),
	} {
		if list := check(t, text); !marked(list, text, "last") {
			t.Errorf("%s: the last statement has no mark", name)
		} else if name == "marks" && len(list) != 1002 {
			t.Errorf("%d diagnostics, want the error, 1,000 marks and one for the rest", len(list))
		}
	}
}

func TestACancelledCheckMarksWhatItLeft(t *testing.T) {
	const text = "f = x^2\nsequence f { g1 = 1 }\nassert f > 1"
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	list, err := analyze(t, analysis.New(solver.Options{}), text).Check(ctx, analysis.CheckOptions{})
	if !errors.Is(err, context.Canceled) || !marked(list, text, "f =") || !marked(list, text, "f {") || !marked(list, text, "assert") {
		t.Errorf("got %v, %v", list, err)
	}
}
