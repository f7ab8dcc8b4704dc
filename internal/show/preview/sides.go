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

// sidesOf takes a valid assertion.
func sidesOf(a *sema.Assert) (found sides) {
	add := func(list *[]plot.Curve, side sema.Side) int {
		curve := plot.Curve{Name: syntax.Spell(side.Text, a.Scope.Variable), Expr: side.Expr}
		if i := slices.IndexFunc(*list, func(c plot.Curve) bool { return c.Name == curve.Name }); i >= 0 {
			return i
		}
		*list = append(*list, curve)
		return len(*list) - 1
	}
	for _, l := range a.Links() {
		switch {
		case l.Premise:
		case l.Left.Counted:
			add(&found.counted, l.Left)
		case l.Right.Counted:
			add(&found.counted, l.Right)
		default:
			over, under := add(&found.curves, l.Left), add(&found.curves, l.Right)
			if l.Relation[0] == '<' {
				over, under = under, over
			}
			found.links = append(found.links, link{over, under, l.Relation != "==" && l.Relation != "!=", len(l.Relation) == 1})
		}
	}
	return found
}
