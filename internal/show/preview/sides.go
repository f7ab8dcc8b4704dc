package preview

import (
	"slices"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/solver"
)

// sides is what is drawn of a claim. Premises are left out.
type sides struct {
	curves  []plot.Curve // that are compared, each once
	links   []link
	counted []plot.Curve // whose roots are counted
}

// A link compares two curves, by their indices. For an inequality, the first is to be the greater.
type link struct {
	over, under     int
	ordered, strict bool
}

// margin is by how much a link holds.
func (s sides) margin(l link) plot.Curve {
	over, under := s.curves[l.over], s.curves[l.under]
	return plot.Curve{Name: "(" + over.Name + ") − (" + under.Name + ")", Expr: solver.Sum(over.Expr, solver.Neg(under.Expr))}
}

// sidesOf pairs the text of a valid assertion with its Parts, which are in the same order.
func sidesOf(a *sema.Assert) (found sides) {
	parts := a.Parts
	add := func(list *[]plot.Curve, text syntax.Node, e solver.Expr) int {
		curve := plot.Curve{Name: syntax.Spell(text, a.Scope.Variable), Expr: e}
		if i := slices.IndexFunc(*list, func(c plot.Curve) bool { return c.Name == curve.Name }); i >= 0 {
			return i
		}
		*list = append(*list, curve)
		return len(*list) - 1
	}
	var walk func(c syntax.Claim, premise bool)
	walk = func(c syntax.Claim, premise bool) {
		switch c := c.(type) {
		case *syntax.ParenClaim:
			walk(c.X, premise)
		case *syntax.Compound:
			for i, part := range c.Parts {
				walk(part, premise || c.Op == syntax.Implies && i < len(c.Parts)-1)
			}
		case *syntax.Comparison:
			exprs := parts[:len(c.Sides)]
			if parts = parts[len(c.Sides):]; premise {
				return
			}
			for i, op := range c.Ops {
				if of := countedIn(a.Scope, c.Sides[i]); of != nil {
					add(&found.counted, of, exprs[i])
				} else if of := countedIn(a.Scope, c.Sides[i+1]); of != nil {
					add(&found.counted, of, exprs[i+1])
				} else {
					l := link{add(&found.curves, c.Sides[i], exprs[i]), add(&found.curves, c.Sides[i+1], exprs[i+1]), op.Text != "==" && op.Text != "!=", len(op.Text) == 1}
					if op.Text[0] == '<' {
						l.over, l.under = l.under, l.over
					}
					found.links = append(found.links, l)
				}
			}
		}
	}
	walk(a.Syntax.Claim, false)
	return found
}

// countedIn is the operand of a side that is roots(...), and nil for any other.
func countedIn(scope sema.Scope, side syntax.Expr) syntax.Expr {
	switch side := side.(type) {
	case *syntax.Paren:
		return countedIn(scope, side.X)
	case *syntax.Call:
		if scope.Lookup(side.Name.Text).Kind == sema.Keyword {
			return side.Args[0]
		}
	}
	return nil
}
