package family

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// The methods here put a simpler claim in place of another.

// byBranches proves a comparison for both branches of one of its corners, and so need not know which is taken where.
func (p *prover) byBranches(g goal, c *cell) (r result) {
	var corners []*expr.Node
	p.walk(g.claim, func(n *expr.Node) {
		if n.Varies() && (n.Fn == expr.Absolute || n.Op == expr.OpExtreme) {
			corners = append(corners, n)
		}
	})
	for _, corner := range slices.Backward(corners) {
		with := func(side int) *expr.Node {
			return expr.Rewrite(p.m, g.claim, (*expr.Node).Varies, func(n *expr.Node, _ []*expr.Node) *expr.Node {
				return map[expr.ID]*expr.Node{corner.ID: corner.Side(side)}[n.ID]
			})
		}
		if f := p.resolve(corner, c); f.node != nil || f.void {
			continue
		}
		if both := expr.Join(expr.OpAll, with(1), with(-1)); !p.failsAtProbe(both, c) {
			if r = p.suffices(both, g, c); r.proved() {
				r.because = all(because("It is enough to show it for each branch of %v.", corner), r.because)
			}
			break
		}
	}
	return r
}

func (p *prover) failsAtProbe(claim *expr.Node, c *cell) bool {
	return slices.ContainsFunc(p.probesOf(c), func(probe *enclose.Box) bool { return probe.Truth(claim) == expr.False })
}

// suffices proves a claim that implies the goal. That it fails says nothing.
func (p *prover) suffices(claim *expr.Node, g goal, c *cell) (r result) {
	p.share(1, 2, func() {
		if own := p.holds(goal{claim: claim, regular: g.regular && claim.Op == expr.OpCompare, cases: g.cases + 1}, c); own.proved() {
			r = own
		}
	})
	return r
}

// bySquares proves that the regular e = a·sqrt(u) + b has the allowed signs, from the signs of a, b and a²u - b².
func (p *prover) bySquares(e *expr.Node, g goal, c *cell) (r result) {
	allowed := g.claim.Allowed()
	side := signOf(allowed &^ interval.Zero)
	if side == 0 || g.cases >= mostCases {
		return r
	}
	var radical, rest, difference *expr.Node
	p.share(1, 8, func() {
		ring := p.ringOf(c, c.extents[len(c.extents)-1].name)
		if with, without := ring.Form(e).ByRadical(); with != nil && without != nil {
			radical, rest, difference = ring.Node(with), ring.Node(without), ring.Node(ring.Sub(ring.Mul(with, with), ring.Mul(without, without)))
		}
	})
	if g.regular = true; difference == nil {
		return r
	}
	// The part that has the sign wanted outweighs the other, or the other has that sign too.
	for _, parts := range [][2]*expr.Node{{radical, rest}, {rest, radical}} {
		if f := p.sign(parts[0], c); f.signs == interval.SignOf(side) {
			outweighs := expr.Compare(difference, interval.Positive|allowed&interval.Zero, expr.Zero)
			if p.failsAtProbe(outweighs, c) {
				outweighs = expr.Join(expr.OpAny, expr.Compare(parts[1], allowed|interval.Zero, expr.Zero), outweighs)
			}
			if r = p.suffices(outweighs, g, c); r.proved() {
				r.because = all(because("It is the sum of %v and %v, so compare their squares.", parts[0], parts[1]), fact(parts[0], f), r.because)
			}
			break
		}
		difference = expr.Neg(difference)
	}
	return r
}

// byLogarithms compares the positive terms of the regular e with the negative ones by their logarithms, if one side is a single exponential term.
func (p *prover) byLogarithms(e *expr.Node, g goal, c *cell) (r result) {
	if c = p.about(e, c); g.cases >= mostCases || e.Parameters == nil {
		return r
	}
	var sides [2][]*expr.Node
	var logs *expr.Node
	p.share(1, 8, func() {
		ring := p.ringOf(c, c.tops(e)[0])
		for _, term := range p.summands(e, expr.One) {
			signs := p.quickly(term, c).signs
			if signOf(signs) == 0 {
				return
			}
			sides[(1-signOf(signs))/2] = append(sides[(1-signOf(signs))/2], term)
		}
		if slices.ContainsFunc(sides[:], func(side []*expr.Node) bool { return len(side) == 1 && ring.Form(side[0]).IsExponential() }) && sides[0] != nil && sides[1] != nil {
			logs = ring.Node(ring.Sub(ring.LogAbs(ring.Form(expr.Sum(sides[0]...))), ring.LogAbs(ring.Form(expr.Sum(sides[1]...)))))
		}
	})
	if logs != nil {
		g.regular = true
		if r = p.suffices(expr.Compare(logs, g.claim.Allowed(), expr.Zero), g, c); r.proved() {
			r.because = all(because("Both %v and %v are positive, so compare their logarithms.", expr.Sum(sides[0]...), expr.Neg(expr.Sum(sides[1]...))), r.because)
		}
	}
	return r
}

// summands lists the terms of factor·e, for a rational factor.
func (p *prover) summands(e, factor *expr.Node) (terms []*expr.Node) {
	const termWork = 3000
	switch p.m.Spend(termWork); {
	case e.Op == expr.OpSum:
		for _, term := range e.Args {
			terms = append(terms, p.summands(term, factor)...)
		}
		return terms
	case e.Op == expr.OpProduct && len(e.Args) == 2 && e.Args[0].Op == expr.OpNumber:
		return p.summands(e.Args[1], expr.Product(factor, e.Args[0]))
	}
	return []*expr.Node{expr.Product(factor, e)}
}

// byInnerFunction is the signs of the regular e if it is F(u) for a function F of one variable, from where u lies among the roots of F.
func (p *prover) byInnerFunction(e *expr.Node, c *cell) finding {
	const mostPieces = 9
	var inner, outer *expr.Node
	p.walk(e, func(n *expr.Node) {
		if inner == nil && n.ID != e.ID && len(n.Parameters) == len(e.Parameters) {
			f := expr.Rewrite(p.m, e, (*expr.Node).Varies, func(part *expr.Node, _ []*expr.Node) *expr.Node {
				return map[expr.ID]*expr.Node{n.ID: expr.X}[part.ID]
			})
			if !f.Free {
				inner, outer = n, f
			}
		}
	})
	unknown := finding{signs: interval.AnySign}
	if inner == nil || isLinear(outer) {
		return unknown
	}
	window, boxes := p.windowAround(p.hullOf(c).Range(inner)), p.finder.Boxes
	if outer.Waves && window.Unbounded() && p.finder.Period(outer) != nil {
		return unknown
	}
	chart := p.finder.Roots(outer, window)
	var bounds []*reason
	for i := 0; i < len(chart) && len(chart) <= mostPieces && !isOneSign(p.signsOn(outer, chart)); i++ {
		if !chart[i].IsPoint() || chart[i].State == roots.NonZero || chart[i].Open() {
			continue
		}
		gap := expr.Sub(inner, p.finder.ConstantAt(chart[i].Lo))
		switch f := p.sign(gap, c); f.signs {
		case interval.Positive:
			chart, i, bounds = chart[i+1:], -1, append(bounds, fact(gap, f))
		case interval.Negative:
			chart, bounds = chart[:i], append(bounds, fact(gap, f))
		}
	}
	return finding{p.signsOn(outer, chart), all(append(bounds, byRootFinder(inner, p.finder.Boxes-boxes))...)}
}

// periodOf is a constant by which the name can move without changing the claim, or nil if its form shows none.
func (p *prover) periodOf(claim, name *expr.Node) *expr.Node {
	var turns *big.Rat
	periodic := true
	expr.Rewrite(p.m, claim, func(n *expr.Node) bool {
		if !n.Has(name) {
			return false
		}
		if n.Fn == nil || !n.Fn.Wave || p.hasWave(n.Args[0], name) {
			periodic = periodic && n.Op != expr.OpParameter && n.Op != expr.OpIntegral
			return true
		}
		speed := expr.DerivativeBy(p.m, n.Args[0], name)
		if periodic = periodic && isLinearIn(n.Args[0], name) && speed.Op == expr.OpNumber && !speed.Is(0); periodic {
			own := new(big.Rat).Abs(new(big.Rat).Inv(speed.Value))
			if turns != nil { // their least common multiple
				own.Mul(own, new(big.Rat).SetInt(new(big.Rat).Quo(turns, own).Num()))
			}
			turns = own
		}
		return false
	}, func(n *expr.Node, _ []*expr.Node) *expr.Node { return n })
	if !periodic || turns == nil {
		return nil
	}
	return expr.Product(expr.Int(2), expr.Number(turns), expr.Pi)
}

// isLinearIn reports whether the name passes only through sums and products in e.
func isLinearIn(e, name *expr.Node) (linear bool) {
	linear = true
	expr.Walk(e, func(n *expr.Node) {
		linear = linear && (!n.Has(name) || n.Op == expr.OpParameter || n.Op == expr.OpSum || n.Op == expr.OpProduct)
	})
	return linear
}

// isLinear reports whether e is a sum of constant multiples of names, and a constant.
func isLinear(e *expr.Node) (linear bool) {
	linear = true
	expr.Walk(e, func(n *expr.Node) {
		varying := slices.DeleteFunc(slices.Clone(n.Args), func(arg *expr.Node) bool { return !arg.Varies() })
		linear = linear && (len(varying) == 0 || n.Op == expr.OpSum || n.Op == expr.OpProduct && len(varying) == 1)
	})
	return linear
}
