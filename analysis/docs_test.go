package analysis_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/internal/analysis/diag"
)

func TestEveryCodeIsDocumented(t *testing.T) {
	page, err := os.ReadFile("../docs/diagnostics.md")
	if err != nil {
		t.Fatal(err)
	}
	entries := strings.Split(string(page), "\n### ")[1:]
	if len(entries) != len(diag.Rules) {
		t.Fatalf("%d entries for %d codes", len(entries), len(diag.Rules))
	}
	for i, rule := range diag.Rules {
		code := string(rule.Code)
		if !strings.HasPrefix(strings.ToLower(entries[i]), code+"\n\n"+string(rule.Severity)) {
			t.Errorf("entry %d does not start with %s and its severity", i+1, code)
		}
		if !strings.Contains(string(page), "["+code+"](#"+code+")") {
			t.Errorf("the table does not link to %s", code)
		}
		if rule.Code == diag.Internal {
			continue
		}
		example := regexp.MustCompile("(?s)```ei error=" + code + "\n(.*?)```").FindStringSubmatch(entries[i])
		if example == nil || !slices.Contains(codes(check(t, example[1])), code) {
			t.Errorf("%s has no example that gets it", code)
		}
	}
}

func codes(list []analysis.Diagnostic) (codes []string) {
	for _, d := range list {
		codes = append(codes, d.Code)
	}
	return codes
}
