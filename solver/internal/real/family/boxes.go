package family

import (
	"math"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A subdivision is a search by branch and bound. It can stop when its budget ends, and go on later.
type subdivision struct {
	claim   *expr.Node
	names   []string
	queue   []box // still to be cleared, widest first
	cleared int
	stuck   bool // it cannot succeed
}

type box struct {
	sides []interval.Interval
	depth int
}

// bySubdivision covers c, or a box around it, with boxes on each of which enclosures show that the claim is not false.
func (p *prover) bySubdivision(g goal, c *cell) result {
	// A name whose ends move gives way to its place between them.
	var sides []interval.Interval
	for _, x := range slices.Backward(c.extents) {
		side := p.hullOf(c).Range(x.name)
		switch {
		case x.isFixed():
		case x.lo == nil:
			g, side = g.at(p, x.name, expr.Sub(x.hi, x.name)), interval.Abs(interval.Whole())
		case x.hi == nil:
			g, side = g.at(p, x.name, expr.Sum(x.lo, x.name)), interval.Abs(interval.Whole())
		default:
			g = g.at(p, x.name, expr.Sum(x.lo, expr.Product(x.name, expr.Sub(x.hi, x.lo))))
			side = interval.Hull(interval.Int(0), interval.Int(1))
		}
		sides = slices.Insert(sides, 0, side)
	}
	key := searchKey{g.claim.ID, c}
	if p.searches[key] == nil {
		p.searches[key] = &subdivision{claim: g.claim, names: c.names(), queue: []box{{sides: sides}}}
	}
	return p.subdivide(p.searches[key], g)
}

// onWholeBox is [prover.bySubdivision] on the ranges, with their ends.
func (p *prover) onWholeBox(g goal, ranges []Binding) result {
	if g.count != nil {
		return result{}
	}
	for _, b := range ranges {
		if b.moves() {
			g = g.unless(b.outside())
		}
	}
	key := searchKey{claim: g.claim.ID}
	if p.searches[key] == nil {
		whole := p.boxAround(ranges)
		p.searches[key] = &subdivision{claim: g.claim, names: whole.Names(), queue: []box{{sides: whole.Sides()}}}
	}
	return p.subdivide(p.searches[key], g)
}

type searchKey struct {
	claim expr.ID
	on    *cell
}

func (p *prover) subdivide(s *subdivision, g goal) result {
	const boxWork, boxBytes = 3000, 300
	for ; len(s.queue) > 0 && !s.stuck; s.queue = s.queue[1:] {
		p.m.Spend(boxWork)
		b := s.queue[0]
		whole := p.ev.Box(s.names, b.sides, precision)
		weights := make([]float64, len(b.sides))
		if p.clears(whole, s.claim, b, weights) {
			s.cleared++
			continue
		}
		if b.depth%2 == 0 && p.failsInMiddle(g, s, b) {
			s.stuck = true
			return result{outcome: refuted}
		}
		halves := b.halves(weights)
		if halves == nil {
			s.stuck = true
			break
		}
		p.m.Hold(boxBytes)
		s.queue = append(s.queue, halves...)
	}
	if s.stuck {
		p.m.GiveUp(why.NearZero)
	}
	return result{proved, bySubdivision(s.cleared)}
}

// clears reports whether the claim is proved to be false nowhere on the box. If not, it adds to the weights how much each side is to blame.
func (p *prover) clears(whole *enclose.Box, claim *expr.Node, b box, weights []float64) bool {
	truth := whole.Truth(claim)
	switch {
	case truth&expr.False == 0:
		return true
	case truth == expr.False:
		return false
	case claim.Op == expr.OpAny:
		return slices.ContainsFunc(claim.Args, func(part *expr.Node) bool { return p.clears(whole, part, b, weights) })
	case claim.Op == expr.OpAll:
		return !slices.ContainsFunc(claim.Args, func(part *expr.Node) bool { return !p.clears(whole, part, b, weights) })
	}
	e, allowed := claim.Args[0], claim.Allowed()
	for _, side := range []int{-1, 1} {
		if allowed&interval.SignOf(-side) == 0 {
			continue
		}
		if bound := whole.Bound(e, side); bound != nil && (bound.Sign() == -side || bound.Sign() == 0 && allowed&interval.Zero != 0) {
			return true
		}
	}
	if status := whole.Status(e); status.Defined && status.Smooth {
		for i, side := range b.sides {
			spread, _ := whole.Slope(e, i).Width().Float64()
			size, _ := whole.Slope(e, i).Mag().Float64()
			if width, _ := side.Width().Float64(); spread+size > 0 {
				weights[i] += float64((spread + size/8) * width) // not fused, so that every machine cuts alike
			}
		}
	}
	return false
}

// halves cuts b across the side that is most to blame, or now and then across each in turn. It is nil if none can be cut.
func (b box) halves(weights []float64) []box {
	const deepest = 160
	i, most := b.depth/4%len(b.sides), slices.Max(weights)
	switch {
	case b.depth > deepest:
		return nil
	case most == 0 || math.IsInf(most, 0) || math.IsNaN(most):
		i = b.depth % len(b.sides)
	case b.depth%4 != 3:
		i = slices.Index(weights, most)
	}
	for range b.sides {
		if at := middle(b.sides[i]); at != nil {
			left, right := slices.Clone(b.sides), slices.Clone(b.sides)
			left[i].Hi, right[i].Lo = at, at
			return []box{{left, b.depth + 1}, {right, b.depth + 1}}
		}
		i = (i + 1) % len(b.sides)
	}
	return nil
}

// middle is a point inside the side, by magnitude if that is very wide. It is nil if there is none to be had.
func middle(side interval.Interval) *big.Float {
	lo, _ := side.Lo.Float64()
	hi, _ := side.Hi.Float64()
	at := lo/2 + hi/2
	switch {
	case lo < 0 && hi > 0 && (math.IsInf(lo, 0) || math.IsInf(hi, 0)):
		at = 0
	case lo >= 0 && math.IsInf(hi, 0):
		at = max(1, 2*lo, lo*lo/16)
	case hi <= 0 && math.IsInf(lo, 0):
		at = -max(1, -2*hi, hi*hi/16)
	case lo > 0 && hi > 16*lo || hi < 0 && lo < 16*hi:
		at = math.Copysign(math.Sqrt(math.Abs(lo))*math.Sqrt(math.Abs(hi)), lo)
	}
	if point := big.NewFloat(at); !point.IsInf() && side.Lo.Cmp(point) < 0 && point.Cmp(side.Hi) < 0 {
		return point
	}
	return nil
}

// failsInMiddle reports whether the claim is false in the middle of a box, and tries the instances about there.
func (p *prover) failsInMiddle(g goal, s *subdivision, b box) bool {
	centre, inner := slices.Clone(b.sides), slices.Clone(b.sides)
	for i, side := range b.sides {
		if at := middle(side); at != nil {
			centre[i] = interval.Point(at)
			inner[i] = interval.Hull(partWay(side, 0.4, precision), partWay(side, 0.6, precision))
		}
	}
	if p.ev.Box(s.names, centre, precision).Truth(s.claim) != expr.False {
		return false
	}
	for _, near := range [][]interval.Interval{inner, centre} {
		at := g
		for i, name := range s.names {
			if value := algebra.SimplestIn(near[i], 4*precision); value != nil {
				at.fixed = append(slices.Clip(at.fixed), setting{expr.Parameter(name), expr.Number(value)})
			}
		}
		if g.top {
			p.suspect(at, p.cellOf(nil, nil))
		}
	}
	return true
}
