package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// byComposition charts a curve G(u) by solving u = r for each root r of G, and
// returns nil unless all of those have closed forms.
func (c *curve) byComposition() Chart {
	u := bottleneck(c.e)
	if u == nil || c.abstract(u).Waves { // then G has too many roots
		return nil
	}
	var levels Chart
	c.m.Try(min(algebraWork, c.m.Left()/8), func() {
		outer := c.search(c.abstract(u), c.Line())
		for _, piece := range outer {
			if piece.State == Zero {
				c.Identify(piece.Lo)
			}
		}
		levels = outer
	})
	if levels == nil || !levels.Complete() {
		return nil
	}
	var factors []*expr.Node
	for _, level := range levels {
		// u reaches no singular point of G in the cell, unless it may stay at one throughout.
		if level.State != Zero || level.IsPoint() && level.singular && !c.cell.singular {
			continue
		}
		if !level.IsPoint() || level.Lo.exact == nil || level.Multiplicity == 0 && !level.singular {
			return nil
		}
		factor := expr.Sub(u, level.Lo.exact)
		if weight(factor) >= weight(c.e) {
			return nil
		}
		factors = append(factors, expr.Pow(factor, max(1, level.Multiplicity)))
	}
	return c.product(factors)
}

// bottleneck is the innermost part of e, other than e and linear functions, through
// which all of its dependence on x passes. It is nil if there is none.
func bottleneck(e *expr.Node) (innermost *expr.Node) {
	var nodes []*expr.Node
	linear := map[expr.ID]bool{}
	expr.Walk(e, func(n *expr.Node) {
		if n.HasX {
			nodes = append(nodes, n)
			varying := varyingOperands(n)
			linear[n.ID] = (n.Op == expr.OpX || n.Op == expr.OpSum || n.Op == expr.OpProduct && len(varying) == 1) &&
				!slices.ContainsFunc(varying, func(arg *expr.Node) bool { return !linear[arg.ID] })
		}
	})
	pending := map[expr.ID]bool{e.ID: true}
	for _, n := range slices.Backward(nodes) {
		if len(pending) == 1 && n != e && !linear[n.ID] {
			innermost = n
		}
		delete(pending, n.ID)
		for _, arg := range varyingOperands(n) {
			pending[arg.ID] = true
		}
	}
	return innermost
}

func varyingOperands(n *expr.Node) []*expr.Node {
	return slices.DeleteFunc(slices.Clone(n.Args), func(arg *expr.Node) bool { return !arg.HasX })
}

// weight measures the part of e that varies. Each step of byComposition lowers it.
func weight(e *expr.Node) (total int) {
	expr.Walk(e, func(n *expr.Node) {
		if total += len(varyingOperands(n)); n.HasX && n.Op != expr.OpSum {
			total++
		}
	})
	return total
}

// abstract is the curve with x in place of its bottleneck u.
func (c *curve) abstract(u *expr.Node) *expr.Node {
	rebuilt := map[expr.ID]*expr.Node{}
	expr.Walk(c.e, func(n *expr.Node) {
		c.m.Spend(2000)
		args := make([]*expr.Node, len(n.Args))
		for i, arg := range n.Args {
			args[i] = rebuilt[arg.ID]
		}
		switch {
		case n.ID == u.ID:
			rebuilt[n.ID] = expr.X
		case n.HasX:
			rebuilt[n.ID] = n.WithArgs(args)
		default:
			rebuilt[n.ID] = n
		}
	})
	return rebuilt[c.e.ID]
}
