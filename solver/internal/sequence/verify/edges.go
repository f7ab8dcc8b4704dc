package verify

import (
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// coversEdges reports whether body, which c has admitted on the tower of base, is also
// defined at the points where only base itself has a value, such as 0 for sqrt(x). By
// continuity that can fail only in an operation whose domain is not closed. Each of those
// must be one of base, as written or in normal form, or be defined everywhere.
func (c *checker) coversEdges(base, body *expr.Node) bool {
	type operation struct {
		op      expr.Op
		hasEdge bool
		value   poly.Key
	}
	lower := func(n *expr.Node) poly.Poly {
		p, _ := c.builder.Lower(n) // its parts have been lowered without an error
		return p
	}
	inBase, anyEdge, covered := map[operation]bool{}, false, true
	expr.Walk(expr.Sum(base, c.builder.MeteredNode(c.m, lower(base))), func(n *expr.Node) {
		c.m.Spend(rowWork)
		with, without := edges(n)
		if anyEdge = anyEdge || with; without {
			inBase[operation{n.Op, with, lower(n).Key(c.m)}] = true
		}
	})
	if !anyEdge {
		return true
	}
	expr.Walk(body, func(n *expr.Node) {
		c.m.Spend(rowWork)
		if with, without := edges(n); covered && without && !inBase[operation{n.Op, with, lower(n).Key(c.m)}] {
			_, _, covered = c.within(expr.X, n)
		}
	})
	return covered
}

// edges says whether the operation of n may have singular points with a value, and without.
func edges(n *expr.Node) (with, without bool) {
	switch {
	case !n.HasX:
	case n.Op == expr.OpInv:
		return false, true
	case n.Op == expr.OpIntegral:
		return true, true
	case n.Op == expr.OpRealPow:
		exponent := n.Args[1]
		return !exponent.HasX, exponent.Op != expr.OpNumber || exponent.Value.Sign() <= 0
	case n.Op == expr.OpCall:
		domain := n.Fn.Domain(n.Params)
		for _, point := range domain.Singular {
			with, without = with || domain.Contains(point), without || !domain.Contains(point)
		}
	}
	return with, without
}
