package sema

import (
	"fmt"
	"strings"
	"testing"
)

func TestRespell(t *testing.T) {
	const text = "f1*log(x) + li(pi) + exp(e)"
	for file, want := range map[string]string{
		"f = 1":                           text,
		"f(t) = 1":                        "f1*log(t) + li(pi) + exp(e)",
		"f = 1; log = 1; pi = 1; li = 1":  "f1*ln(x) + lI(Pi) + exp(e)",
		"f = 1; log = 1; ln = 1; Log = 1": "f1*lOg(x) + li(pi) + exp(e)",
		"f(e) = 1; E = 1; exp = 1":        "f1*log(e) + li(pi) + Exp(Exp(1))",
	} {
		f := analyze(t, file, nil)
		if got := f.ScopeOf(f.Decl("f")).Respell(text); got != want {
			t.Errorf("in %q: got %s, want %s", file, got, want)
		}
	}
}

func TestAnEditLowersOnlyWhatItChanges(t *testing.T) {
	const rest = "\nb = a + 1\nc = exp(x)\nassert c > 0"
	before := analyze(t, "a = x"+rest, nil)
	after := analyze(t, "a = x^2"+rest, before)
	var reused []string
	for _, stmt := range after.Syntax.Stmts {
		for key, result := range after.lowered {
			if key.text == after.Source(stmt) && before.lowered[key] == result {
				reused = append(reused, key.text)
			}
		}
	}
	if got := strings.Join(reused, "; "); got != "c = exp(x); assert c > 0" {
		t.Errorf("reused: %s", got)
	}
	if got := fmt.Sprint(after.Decl("b").Expr); got != "x^2 + 1" || len(after.lowered) != len(before.lowered) {
		t.Errorf("b is %s, and %d statements are kept", got, len(after.lowered))
	}
}
