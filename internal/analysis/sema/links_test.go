package sema

import (
	"fmt"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver"
)

func TestLinks(t *testing.T) {
	for claim, want := range map[string]string{
		"0 < x <= 2 on [3, 4]":                  "must 0 < x; must x <= 2",
		"x > 1 => (x > 2 => x > 3 and x != 4)":  "if x > 1; if x > 2; must x > 3; must x != 4",
		"x > 1 or x > 2 => x > 3 or x > 4":      "if x > 1; if x > 2; may x > 3; may x > 4",
		"x > 1 and (x > 2 => x > 3)":            "must x > 1; if x > 2; may x > 3",
		"1 <= (roots(x - 5)) < 3 and x + 1 > x": "must 1 <= #x - 5; must #x - 5 < 3; must x + 1 > x",
	} {
		file, err := Analyze(t.Context(), "assert "+claim, solver.Options{}, nil)
		if err != nil || file.Asserts[0].Err() != nil {
			t.Fatal(claim, err, file.Diagnostics)
		}
		side := func(s Side) string {
			if s.Expr.String() != file.Source(s.Text) {
				t.Errorf("%s: %s is paired with %s", claim, file.Source(s.Text), s.Expr)
			}
			return map[bool]string{true: "#"}[s.Counted] + file.Source(s.Text)
		}
		var got []string
		for _, l := range file.Asserts[0].Links() {
			role := map[[2]bool]string{{true, false}: "if", {false, true}: "must", {false, false}: "may"}[[2]bool{l.Premise, l.Required}]
			got = append(got, fmt.Sprintf("%s %s %s %s", role, side(l.Left), l.Relation, side(l.Right)))
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s: got %q, want %q", claim, got, want)
		}
	}
}
