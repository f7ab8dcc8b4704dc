package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// product overlays the charts of factors.
func (c *curve) product(factors []*expr.Node) Chart {
	chart, done := Chart{c.cell.as(NonZero)}, expr.One
	for len(factors) > 0 {
		factor, count := factors[0], len(factors)
		factors = slices.DeleteFunc(slices.Clone(factors), func(other *expr.Node) bool { return other.ID == factor.ID })
		next := repeated(c.charted(c.cell, int64(max(3, 4-len(factors))), 4, c.with(factor).zeros), count-len(factors))
		var ordered bool
		chart, ordered = c.overlay(chart, next, func(a, b Piece) Piece {
			if a.IsPoint() && a.Open() {
				a = c.recheck(done, a)
			}
			if b.IsPoint() && b.Open() {
				b = c.recheck(factor, b)
			}
			return timesPiece(a, b)
		})
		if !ordered {
			return Chart{c.cell.undecided(Defined, why.TwoPoints)}
		}
		done = expr.Product(done, factor)
	}
	return chart
}

// recheck tries to show that e is not zero at a point that a search left open.
func (c *curve) recheck(e *expr.Node, point Piece) Piece {
	c.share(1, 8, func() {
		if sign, _ := c.signAt(e, point.Lo); sign != 0 {
			point = point.as(NonZero)
		}
	})
	return point
}

// timesPiece is what is known of a product on a piece, from what is known of its factors.
func timesPiece(a, b Piece) Piece {
	switch {
	case a.State == NonZero:
		return b
	case b.State == NonZero:
		return a
	case a.State == Zero && b.State == Zero && a.Multiplicity > 0 && b.Multiplicity > 0:
		a.Multiplicity = saturated(int64(a.Multiplicity) + int64(b.Multiplicity))
	case a.State == Zero || b.State == Zero:
		a.State, a.Multiplicity = Zero, 0
	}
	return a
}
