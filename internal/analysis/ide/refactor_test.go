package ide

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/testenv"
)

// randomExpr is typed as people do, with few brackets and some signs left out.
func randomExpr(r *rand.Rand, depth int, leaves, functions []string) string {
	if depth == 0 {
		return leaves[r.IntN(len(leaves))]
	}
	sub := func() string { return randomExpr(r, r.IntN(depth), leaves, functions) }
	switch r.IntN(9) {
	case 0:
		return sub() + " + " + sub()
	case 1:
		return sub() + " - " + sub()
	case 2:
		return sub() + "*" + sub()
	case 3:
		return "(" + sub() + ")/" + leaves[r.IntN(len(leaves))]
	case 4:
		return "(2(" + sub() + ")(" + sub() + "))"
	case 5:
		return "(3" + leaves[0] + "^2)"
	case 6:
		return "(-" + sub() + ")^2"
	}
	return functions[r.IntN(len(functions))] + "(" + sub() + ")"
}

// Refactorings check themselves, which could hide a fault as a refusal. So this
// also asks that each is offered wherever it makes sense.
func TestRefactoringsKeepTheMeaning(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := range testenv.Cases(60) {
		first, second := []string{"exp", "atan", "int"}, []string{"exp", "log"}
		if i%3 == 2 {
			first, second = []string{"sin", "abs"}, []string{"cos", "abs", "sign"}
		}
		text := fmt.Sprintf("a = %s\nb(t) = %s\nc = %s\n",
			randomExpr(r, 2, []string{"x", "2"}, first),
			randomExpr(r, 3, []string{"t", "a"}, second),
			randomExpr(r, 3, []string{"a", "b", "x"}, []string{"b", "sqrt"}))
		c := checker{t, open(t, text, smallBudget), map[string]bool{}}
		offered := func(at Span, title string) {
			for _, action := range allActions(t.Context(), c.View, at) {
				if strings.HasPrefix(action.Title, title) {
					c.keepsMeaning(action.Title, action.Edits)
					return
				}
			}
			t.Errorf("%q is not offered for %q at %d in:\n%s", title, c.file.Source(at), at.Start, text)
		}
		for _, stmt := range c.file.Syntax.Stmts {
			eachSite(stmt, func(e syntax.Expr, at site) bool {
				if source := c.file.Source(e); source == "a" || source == "b" || strings.HasPrefix(source, "b(") {
					offered(at.Span, "Inline")
				} else if !isName(e) {
					offered(at.Span, "Extract")
				}
				return true
			})
		}
		for _, d := range c.file.Decls {
			c.position(d.Start)
		}
	}
}
