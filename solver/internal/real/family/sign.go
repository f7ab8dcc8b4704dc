package family

import (
	"cmp"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Every expression in this file is regular on its cell: see [prover.resolve].

// A finding holds all the signs that an expression takes on a cell.
type finding struct {
	signs   interval.Signs
	because *reason // nil if it is plain to see
}

func isOneSign(s interval.Signs) bool { return s&(s-1) == 0 }

func signOf(s interval.Signs) int {
	return map[interval.Signs]int{interval.Negative: -1, interval.Positive: 1}[s]
}

// known is the best that has been found of e, on c or on a cell that holds it.
func (c *cell) known(e *expr.Node) finding {
	best := finding{signs: interval.AnySign}
	for ; c != nil; c = c.parent {
		if f, ok := c.findings[e.ID]; ok {
			best = best.and(f)
		}
	}
	return best
}

func (f finding) and(g finding) finding {
	switch both := f.signs & g.signs; both {
	case f.signs:
		return f
	case g.signs:
		return g
	default:
		return finding{both, all(f.because, g.because)}
	}
}

// learn adds to what is known of e on c, and returns it all.
func (p *prover) learn(e *expr.Node, c *cell, f finding) finding {
	const findingBytes = 200
	if f = c.known(e).and(f); f.signs == interval.NotZero { // a cell is connected
		if seen := p.seen(e, c); seen != 0 {
			f.signs = seen
		}
	}
	if f.signs == 0 { // a cell is not empty, so nothing may be concluded from this
		p.m.GiveUp(why.NoMethod)
	}
	p.m.Hold(findingBytes)
	c.findings[e.ID] = f
	return f
}

// sign finds out as much as it can of the signs of e on c.
func (p *prover) sign(e *expr.Node, c *cell) finding {
	c = p.about(e, c)
	f, key := p.quickly(e, c), attempt{e: e.ID, method: byAnyMeans, level: p.effort}
	if isOneSign(f.signs) || len(c.extents) < 2 || c.tried[key] {
		return f
	}
	c.tried[key] = true
	seen := p.seen(e, c)
	if !isOneSign(seen) || seen == 0 {
		return f
	}
	for _, allowed := range []interval.Signs{seen, seen | interval.Zero} {
		if f.signs&^allowed != 0 {
			p.share(1, 3, func() {
				if r := p.holds(goal{claim: expr.Compare(e, allowed, expr.Zero), regular: true}, c); r.proved() {
					f = p.learn(e, c, finding{allowed, r.because})
				}
			})
		}
	}
	return c.known(e)
}

// The methods of an attempt, besides the policies.
const (
	byAnyMeans = -1 - iota
	byQuickMeans
	byResolving
)

// quickly is the signs of e that follow from its factors and terms, and from the root finder where it has one name.
func (p *prover) quickly(e *expr.Node, c *cell) finding {
	c = p.about(e, c)
	f, key := c.known(e), attempt{e: e.ID, method: byQuickMeans}
	if isOneSign(f.signs) || c.tried[key] {
		return f
	}
	if f = p.learn(e, c, finding{signs: p.plain(e, c)}); isOneSign(f.signs) || e.Parameters == nil {
		return f
	}
	seen := p.seen(e, c)
	if c.tried[key] = true; seen == interval.NotZero {
		return f
	}
	finished := p.briefly(20, func() {
		name := c.tops(e)[0]
		ring := p.ringOf(c, name)
		if seen == 0 && ring.IsZero(ring.Form(e)) {
			f = p.learn(e, c, finding{signs: interval.Zero})
			return
		}
		if normal := ring.Node(ring.Cancelled(ring.Form(e))); normal.ID != e.ID {
			f = p.learn(e, c, finding{p.plain(normal, c), itIs(e, normal)})
		}
		if !isOneSign(f.signs) {
			f = p.learn(e, c, p.byFactors(e, c, name))
		}
	})
	if !isOneSign(f.signs) && !p.bySequenceAlone {
		method := p.byInnerFunction
		if len(e.Parameters) == 1 {
			method = p.byRoots
		}
		finished = p.briefly(8, func() { f = p.learn(e, c, method(e, c)) })
	}
	c.tried[key] = finished || p.m.Left() > budget.Default/4
	return f
}

// A factor is a power of an expression.
type factor struct {
	of    *expr.Node
	times int
}

// factorsOf writes e, which is not zero throughout, as a product. The first factor is never zero, and has that sign.
func (p *prover) factorsOf(e *expr.Node, c *cell, name *expr.Node) (sign int, factors []factor) {
	ring := p.ringOf(c, name)
	unit, sign, others := ring.Factored(ring.Cancelled(ring.Form(e)))
	factors = []factor{{ring.Node(unit), 1}}
	for _, f := range others {
		factors = append(factors, factor{ring.Node(f.Of), f.Times})
	}
	return sign, factors
}

func productOf(factors []factor) *expr.Node {
	powers := make([]*expr.Node, len(factors))
	for i, f := range factors {
		powers[i] = expr.Pow(f.of, f.times)
	}
	return expr.Product(powers...)
}

// byFactors multiplies the signs of the factors of e.
func (p *prover) byFactors(e *expr.Node, c *cell, name *expr.Node) finding {
	sign, factors := p.factorsOf(e, c, name)
	result := finding{interval.SignOf(sign), itIs(e, productOf(factors))}
	for _, f := range factors[1:] {
		own := p.quickly(f.of, c)
		result.signs = result.signs.Times(own.signs.Power(f.times))
		if own.because != nil {
			result.because = all(result.because, fact(f.of, own))
		}
	}
	return result
}

// byRoots charts e, which has one name.
func (p *prover) byRoots(e *expr.Node, c *cell) finding {
	name := expr.Parameter(e.Parameters[0])
	inX, boxes := p.put(e, name, expr.X), p.finder.Boxes
	signs := p.signsOn(inX, p.finder.Roots(inX, p.windowOf(name, c)))
	return finding{signs, byRootFinder(name, p.finder.Boxes-boxes)}
}

// signsOn holds the signs of e on some pieces of its chart, where it is known to have a value somewhere.
func (p *prover) signsOn(e *expr.Node, chart roots.Chart) (signs interval.Signs) {
	for _, piece := range chart {
		if piece.State != roots.Outside {
			signs |= p.finder.Signs(e, piece)
		}
	}
	return cmp.Or(signs, interval.AnySign)
}
