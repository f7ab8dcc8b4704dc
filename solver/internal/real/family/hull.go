package family

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// hullOf is a box that holds c.
func (p *prover) hullOf(c *cell) *enclose.Box {
	if c.hull == nil {
		var sides []interval.Interval
		for i, x := range c.extents {
			side, before := interval.Whole(), p.ev.Box(c.names()[:i], sides, precision)
			if x.lo != nil {
				side.Lo = before.Range(x.lo).Lo
			}
			if x.hi != nil {
				side.Hi = before.Range(x.hi).Hi
			}
			if c.parent != nil {
				side, _ = interval.Intersect(side, p.hullOf(c.parent).Range(x.name))
			}
			sides = append(sides, side)
		}
		c.hull = p.ev.Box(c.names(), sides, precision)
	}
	return c.hull
}

// windowOf holds all the values that the name takes in c, and no others if its extent is fixed.
func (p *prover) windowOf(name *expr.Node, c *cell) roots.Chart {
	var ends [2]*expr.Node
	hull := windowEnds(p.hullOf(c).Range(name))
	var closed [2]bool
	for i, side := range []int{1, -1} {
		end := c.extentOf(name).end(side)
		for end != nil && end.Op == expr.OpParameter {
			end = c.extentOf(end).end(side)
		}
		if ends[i] = end; end != nil && end.Free {
			ends[i], closed[i] = hull[i], true
		}
	}
	return p.window(Range{ends[0], ends[1], closed[0], closed[1]})
}

// windowAround holds an interval.
func (p *prover) windowAround(v interval.Interval) roots.Chart {
	ends := windowEnds(v)
	return p.window(Range{ends[0], ends[1], true, true})
}

// windowEnds is the ends of v as numbers, but nil for one that is huge or tiny.
func windowEnds(v interval.Interval) (ends [2]*expr.Node) {
	const mostBits, roughly = 500, 16 // an end right beside a root is costly
	v = interval.Round(v, roughly)
	for i, end := range []*big.Float{v.Lo, v.Hi} {
		if size := end.MantExp(nil); !end.IsInf() && max(size, -size) < mostBits {
			value, _ := end.Rat(nil)
			ends[i] = expr.Number(value)
		}
	}
	return ends
}

func (p *prover) window(r Range) roots.Chart {
	window, _ := p.finder.Window(r.Lo, r.Hi, r.LoClosed, r.HiClosed)
	if window == nil {
		p.m.GiveUp(why.TwoPoints)
	}
	return window
}
