package solver

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/exprtest"
)

func TestScopes(t *testing.T) {
	list := func(spans []Span) string { return strings.TrimSuffix(strings.TrimPrefix(fmt.Sprint(spans), "["), "]") }
	for _, line := range exprtest.Lines(t, "testdata/scopes.txt") {
		scope, err := ScopeOf(t.Context(), exprOf(t, line[0]), Options{})
		got := []string{cmp.Or(list(scope.Spans), "?"), cmp.Or(list(scope.Omitted), "-"), map[bool]string{true: "dense", false: "sparse"}[scope.Dense]}
		if errors.Is(err, ErrUndefined) {
			got = []string{err.Error()}
		} else if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(got, line[1:]) {
			t.Errorf("%s: got %q, want %q", line[0], got, line[1:])
		}
	}
}

// On the domain sqrt(x^2) is x, but that must not be used to say what the domain is.
func TestCompactDoesNotWidenTheDomain(t *testing.T) {
	for _, text := range []string{
		"log(x*sqrt(x^2)) - x", "sqrt(x*sqrt(x^2)) - x^2 - x", "log(x^3*sqrt(x^2))^2 - x", "log((x - 1)*sqrt((x - 1)^2)) - x",
	} {
		s, err := Solve(t.Context(), exprOf(t, text), Options{Strategy: Compact})
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range []Expr{{s.Tower().domain()}, s.Tower().Normal().Expr()} {
			if value, err := Eval(t.Context(), e, exprOf(t, "-2"), Options{}); value.Status != ValueUndefined || err != nil {
				t.Errorf("%s: at -2, %v is %+v, %v", text, e, value, err)
			}
		}
		if err := s.Verify(t.Context(), Options{}); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}
