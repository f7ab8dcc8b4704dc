package enclose

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

const maxPaths = 8 // in each direction

// pathTo chooses a path that reaches t cheaply and accurately enough. The first
// one is accurate all along. Where the body grows by many orders of magnitude,
// it would take many steps whose sum is lost in the rounding of the last few,
// so another is begun with a tolerance that suits t.
func (c *course) pathTo(direction int, t *big.Float) *path {
	if c.paths[direction] == nil {
		c.paths[direction] = []*path{c.newPath(direction, c.firstFloor(direction, t))}
	}
	paths := c.paths[direction]
	first := paths[0]
	if first.covers(t) || len(first.pieces) == 0 && !first.advance(t) || first.ended || first.covers(t) {
		return first
	}
	for _, p := range paths[1:] {
		if p.covers(t) && p.floor <= p.pieceAt(t).size-c.bits {
			return p
		}
	}
	inReach := func(p *path, size int64) bool { return size <= max(p.size, p.floor+c.bits)+4*c.bits }
	way := between(first.end, t)
	if bound, _ := c.bodyOn(way); inReach(first, scaleOf(bound.Mag())) {
		return first
	}
	size := max(c.areaNear(t, way), c.areaNear(c.peak(way), way))
	if inReach(first, size) {
		return first
	}
	for _, p := range paths[1:] {
		if p.floor <= size-c.bits && (p.covers(t) || inReach(p, size)) {
			return p
		}
	}
	if len(paths) == maxPaths {
		c.m.Release(paths[1].bytes)
		paths = slices.Delete(paths, 1, 2)
	}
	p := c.newPath(direction, size-c.bits-c.bits/2)
	c.paths[direction] = append(paths, p)
	return p
}

// firstFloor is the error that the first path tolerates. From an origin where the
// body is not analytic, full accuracy at every scale would take too many pieces,
// so it is kept only from about t, or a unit from the origin, onward.
func (c *course) firstFloor(direction int, t *big.Float) int64 {
	if c.start.Smooth {
		return -beyond
	}
	edge := interval.Point(c.edge(direction))
	unit := interval.Hull(edge, interval.Add(edge, interval.Int(int64(direction)), c.prec))
	way := meet(between(edge.Lo, t), unit)
	return c.areaNear(way.Mid(c.prec), way) - c.bits - 4
}

// peak guesses where on x the body is largest.
func (c *course) peak(x span) *big.Float {
	const halvings = 24
	for range halvings {
		mid := x.Mid(c.prec)
		left, right := between(x.Lo, mid), between(mid, x.Hi)
		onLeft, _ := c.bodyOn(left)
		onRight, _ := c.bodyOn(right)
		if x = right; onLeft.Mag().Cmp(onRight.Mag()) > 0 {
			x = left
		}
	}
	return x.Mid(c.prec)
}

// areaNear guesses the binary exponent of the integral of the body around t,
// within x. The body keeps its size for a distance of about body/body'.
func (c *course) areaNear(t *big.Float, x span) int64 {
	terms := c.point.series(c.point.at(c.body, interval.Point(t), c.prec), 1)
	if terms[0].Sign() == 0 || !terms[0].IsFinite() || !terms[1].IsFinite() {
		return -beyond
	}
	size := scaleOf(terms[0].Mag())
	return size + min(size-scaleOf(terms[1].Mag()), scaleOf(x.Width()))
}
