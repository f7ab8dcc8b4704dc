package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// byLogarithm charts a sum of two products with a high power in them, such as
// (1 + x/1e4)^1e4 - exp(x). Between the roots of the factors, it is zero where the two have
// opposite signs and equal logarithms. It returns nil for any other curve.
func (c *curve) byLogarithm() (chart Chart) {
	terms := c.operands(c.e, expr.OpSum)
	if len(terms) != 2 {
		return nil
	}
	sides := [2][]*expr.Node{c.operands(terms[0], expr.OpProduct), c.operands(terms[1], expr.OpProduct)}
	if !slices.ContainsFunc(slices.Concat(sides[:]...), isHighPower) {
		return nil
	}
	for _, piece := range c.product(slices.Concat(sides[:]...)) {
		switch {
		case piece.IsPoint():
			piece.Multiplicity = 0
			if piece = c.atPoint(c.e, piece); piece.State == Zero {
				return nil // a root of both terms is better found as a factor
			}
			chart = append(chart, piece)
		case piece.State != NonZero:
			return nil
		default:
			chart = append(chart, c.equalLogarithms(sides, piece)...)
		}
	}
	return chart
}

func (c *curve) equalLogarithms(sides [2][]*expr.Node, cell Piece) Chart {
	var logs []*expr.Node
	sign := 1
	for i, factors := range sides {
		for _, factor := range factors {
			base, n := factor, 1
			if factor.Op == expr.OpPow {
				base, n = factor.Args[0], factor.N
			}
			own := c.Sign(base, cell)
			if own == 0 || n == 0 {
				return Chart{cell.undecided(Defined, why.Range)}
			}
			log := expr.Log(expr.Product(expr.Int(int64(own)), base))
			if base.Op == expr.OpExp {
				log = base.Args[0]
			}
			if logs = append(logs, expr.Product(expr.Int(int64(n*(1-2*i))), log)); n%2 == 1 {
				sign *= own
			}
		}
	}
	if sign > 0 {
		return Chart{cell}
	}
	part := c.with(expr.Sum(logs...))
	part.cell, part.sample = cell, c.Finder.sample(cell)
	part.ring = part.newCurve(expr.X, cell).ring // in which the bases have their signs
	return part.zeros()
}
