package enclose

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// An integral is G(t), the integral of body from a constant to t. G is defined
// at t if the body is defined on the whole closed interval between the two.
type integral struct {
	*Evaluator
	body, from  *expr.Node // from is nil if the constant of integration is free
	wide, point *graph     // evaluate the body on intervals and at points
	courses     map[uint]*course
	smoother    *expr.Node // if set, an equal integral that is cheaper to take
	unfit       bool       // Gauss's rule cannot take the body, or would be slower than a series
}

// A course is what is known of an integral at one precision.
type course struct {
	*integral
	bits   int64  // of accuracy aimed at
	prec   uint   // of the arithmetic
	origin span   // holds from
	slope  span   // holds the body on origin
	start  Status // of the body on origin
	paths  map[int][]*path
}

const (
	courseGuard = 32 // bits; also the spacing of the precisions that are kept
	// patience is the work that the far end of a wide interval is worth. A cruder
	// bound stands in beyond it.
	patience   = 30_000_000
	coarseBits = 24 // of accuracy that the lowest precision must reach to be used
	bisections = 3  // of a wide interval on which the body may change sign
)

func (ev *Evaluator) integralOf(n *expr.Node) *integral {
	id := expr.Integral(n.Body, n.From, expr.X).ID
	if in := ev.integrals[id]; in != nil {
		return in
	}
	in := &integral{
		Evaluator: ev, body: n.Body, from: n.From,
		wide: ev.newGraph(), point: ev.newGraph(), courses: map[uint]*course{},
		unfit: n.Body.Integrals,
	}
	if n.From != nil && n.From.Is(0) && !n.Body.Jumps {
		if s, body := withoutRadicals(ev.m, n.Body); s != nil {
			in.smoother = expr.Integral(body, n.From, s)
		}
	}
	ev.integrals[id] = in
	return in
}

func (in *integral) courseAt(prec uint) *course {
	bits := (prec + courseGuard - 1) / courseGuard * courseGuard
	if c := in.courses[bits]; c != nil {
		return c
	}
	c := &course{integral: in, bits: int64(bits), prec: bits + courseGuard, paths: map[int][]*path{}}
	from := in.constant(in.from, c.prec)
	c.origin = from.value()
	c.slope, c.start = c.bodyOn(c.origin)
	c.start = c.start.and(from.status)
	in.courses[bits] = c
	return c
}

func (c *course) bodyOn(x span) (span, Status) {
	s := c.wide.at(c.body, x, c.prec)
	status := s.status
	// A body that jumps can have a value everywhere, and yet no integral.
	status.Defined = status.Defined && (!c.body.Jumps || status.Smooth || s.value().IsFinite())
	return s.value(), status
}

// over encloses G on x, which is the value of arg.
func (in *integral) over(arg *expr.Node, x span, prec uint) (span, Status) {
	if in.from == nil {
		return interval.Whole(), in.wide.at(in.body, x, prec).status
	}
	if in.smoother != nil {
		s := in.wide.at(in.smoother, x, prec)
		return s.value(), s.status
	}
	c := in.courseAt(prec)
	_, body := c.bodyOn(x)
	status := Status{Defined: body.Defined && c.start.Defined, Nowhere: body.Nowhere || c.start.Nowhere, Smooth: body.Smooth}
	switch {
	case status.Nowhere || !c.origin.IsFinite() || x.IsPoint() && !x.IsFinite():
		return interval.Whole(), Status{Nowhere: status.Nowhere}
	case arg.ID == in.from.ID:
		return zero, status
	}
	var parts []span
	if shared, ok := interval.Intersect(x, c.origin); ok {
		parts = append(parts, interval.Mul(c.slope, interval.Sub(shared, c.origin, c.prec), c.prec))
	}
	for _, direction := range []int{-1, 1} {
		near, far, edge := x.Lo, x.Hi, c.edge(direction)
		if direction < 0 {
			near, far = far, near
		}
		if far.Cmp(edge) != direction {
			continue
		}
		if near.Cmp(edge) != direction {
			near = edge
		}
		part, reach := c.side(direction, near, far)
		status.Defined = status.Defined && reach.Defined
		status.Nowhere = reach.Nowhere && len(parts) == 0
		parts = append(parts, part)
	}
	return interval.Round(hull(parts), prec), status
}

// side encloses G from near to far, on one side of the origin. The status is
// that of G at near.
func (c *course) side(direction int, near, far *big.Float) (span, Status) {
	if between(near, far).Narrow(24) {
		value, status := c.valueAt(direction, near, budget.Unlimited)
		return c.onward(value, near, far), status
	}
	// Accuracy far beyond the width of the result would be dear and of no use.
	if coarse := c.courseAt(courseGuard); coarse != c && near.Cmp(coarse.edge(direction)) != -direction {
		value, status := coarse.valueAt(direction, near, patience)
		if status.Defined && value.Narrow(coarseBits) {
			if result := coarse.stretch(direction, near, far, value); !result.Narrow(coarseBits / 2) {
				return result, status
			}
		}
	}
	value, status := c.valueAt(direction, near, 5*patience)
	return c.stretch(direction, near, far, value), status
}

// edge is the end of the origin on the given side.
func (c *course) edge(direction int) *big.Float {
	if direction < 0 {
		return c.origin.Lo
	}
	return c.origin.Hi
}

// stretch is sweep for a far end that may be infinite.
func (c *course) stretch(direction int, near, far *big.Float, value span) span {
	if !far.IsInf() {
		return c.sweep(direction, near, far, value, bisections)
	}
	size := max(scaleOf(near), scaleOf(c.origin.Mag()), 0)
	cut := new(big.Float).SetMantExp(big.NewFloat(float64(direction)), int(min(size+3, big.MaxExp-1)))
	if cut.Cmp(near) != direction {
		return c.onward(value, near, far)
	}
	atCut, _ := c.valueAt(direction, cut, patience)
	tail := interval.Add(atCut, c.tail(cut), c.prec)
	return interval.Hull(c.sweep(direction, near, cut, value, bisections), tail)
}

// sweep encloses G from near, where it has the given value, to far.
func (c *course) sweep(direction int, near, far *big.Float, value span, depth int) span {
	x := between(near, far)
	slope, status := c.bodyOn(x)
	// If so, G has a value at far unless it has none from near on.
	unbroken := status.Defined || status.Smooth
	monotone := slope.Lo.Sign() >= 0 || slope.Hi.Sign() <= 0
	switch {
	case status.Nowhere:
		return value
	case depth > 0 && (!unbroken || !monotone):
		mid := x.Mid(c.prec)
		atMid, reach := c.valueAt(direction, mid, patience)
		first := c.sweep(direction, near, mid, value, depth-1)
		if reach.Nowhere {
			return first
		}
		return interval.Hull(first, c.sweep(direction, mid, far, atMid, depth-1))
	case !unbroken:
		return c.onward(value, near, far)
	}
	atFar, _ := c.valueAt(direction, far, patience)
	if monotone {
		return meet(interval.Hull(value, atFar), c.onward(value, near, far))
	}
	return meet(c.onward(value, near, far), c.onward(atFar, far, near))
}

// onward encloses G between two points, from its value at the first.
func (c *course) onward(value span, from, to *big.Float) span {
	if from.Cmp(to) == 0 {
		return value
	}
	x := between(from, to)
	slope, _ := c.bodyOn(x)
	c.spend(3, c.prec)
	return interval.Add(value, interval.Mul(slope, interval.Sub(x, interval.Point(from), c.prec), c.prec), c.prec)
}

func between(a, b *big.Float) span { return interval.Hull(interval.Point(a), interval.Point(b)) }

// valueAt encloses G(t) for t on the given side of the origin, after marching
// towards it for at most that much work.
func (c *course) valueAt(direction int, t *big.Float, work int64) (span, Status) {
	p := c.pathTo(direction, t)
	march := func() {
		for !p.covers(t) && p.advance(t) {
		}
	}
	switch {
	case p.covers(t):
	case c.point.at(c.body, interval.Point(t), c.prec).status.Nowhere:
		return interval.Whole(), Status{Nowhere: true}
	case work == budget.Unlimited:
		march()
	default:
		c.m.Try(work, march)
	}
	if p.covers(t) {
		return p.at(t)
	}
	return c.onward(p.total, p.end, t), Status{Nowhere: p.ended}
}
