package plot

import (
	"context"
	"math"
	"slices"

	"github.com/eisf-lang/eisf/solver"
)

// The coordinates that can be drawn leave room for sums and for tick steps.
const (
	largest  = 1e300
	smallest = 1e-290
)

var drawn = extent{-largest, largest}

// drawable reports whether float64 has enough points in e for a curve.
func drawable(e extent) bool {
	far := max(math.Abs(e.lo), math.Abs(e.hi))
	return far <= 4*largest && e.size() >= max(smallest, far*1e-12)
}

// landmarks are the places worth showing, in rising order.
func (m marks) landmarks() []float64 {
	xs := slices.Concat(m.roots, m.poles)
	for _, e := range slices.Concat(m.zero, m.domain) {
		xs = append(xs, e.lo, e.hi)
	}
	for _, gap := range m.gaps {
		if finite(gap.size()) { // the end of an open tail says only how far the search got
			xs = append(xs, gap.lo, gap.hi)
		}
	}
	slices.Sort(xs)
	return slices.Compact(drawn.among(xs))
}

// proved are the landmarks but for the ends of gaps, which say little of a function's scale.
func (m marks) proved() []float64 {
	return slices.DeleteFunc(m.landmarks(), func(x float64) bool {
		return !slices.Contains(m.roots, x) && !slices.Contains(m.poles, x) &&
			slices.ContainsFunc(m.gaps, func(gap extent) bool { return x == gap.lo || x == gap.hi })
	})
}

// frame chooses the range of x.
func (g *Graph) frame(ctx context.Context, subject Subject, opts solver.Options) {
	near := nowhere
	for _, interval := range subject.Near { // one whose end has no digits is passed over
		if e, err := extentOf(ctx, interval, opts); err == nil && e.size() > 0 && e != everywhere {
			near = near.join(e)
		}
	}
	if near = near.meet(g.on); finite(g.on.size()) || !(near.size() > 0) || finite(near.size()) && !drawable(near) {
		near = g.on
	}
	if g.focus = near; !finite(near.size()) {
		g.x = g.explore(ctx, subject, near)
	} else if g.x = near; near != g.on { // a root just outside an interval is of interest too
		g.x = near.join(hull(extent{near.lo - near.size()/2, near.hi + near.size()/2}.among(g.roots)))
	} else if near.size() == 0 && subject.Margin {
		g.x, g.focus = around([]float64{near.lo}, 0), everywhere
	}
	wider := g.x.padded()
	if g.x.lo == near.lo || finite(near.size()) {
		g.x.lo = wider.lo
	}
	if g.x.hi == near.hi || finite(near.size()) {
		g.x.hi = wider.hi
	}
	if !subject.Margin {
		g.x = g.x.meet(g.on)
	}
}

// explore fills in the infinite ends of on, to show the roots, the poles, the ends of the
// domain and the turns. Where those are too few to give a scale, the bends give one.
func (g *Graph) explore(ctx context.Context, subject Subject, on extent) extent {
	var fixed []float64
	for _, pin := range g.pins {
		fixed = append(fixed, pin.X)
	}
	fixed = drawn.among(append(fixed, on.lo, on.hi))
	set, p := subject.Roots, probe{ctx: ctx, e: subject.Expr}
	turns := p.zeros(1, subject.On)
	if set != nil && set.Period != nil {
		return periods(on, set, 0).join(hull(fixed))
	}
	xs := on.among(g.proved())
	if g.hasOpenTail() {
		xs = nearest(xs, min(max(0, on.lo), on.hi))
	}
	if turns == nil || len(turns.Gaps)+len(g.gaps) > 0 {
		if hump, found := p.hump(on, xs); found {
			if !g.hasOpenTail() {
				fixed = append(fixed, xs...)
			}
			return hump.join(hull(fixed))
		}
	} else if turns.Period != nil {
		if len(xs) == 0 {
			return periods(on, turns, 0).join(hull(fixed))
		}
		return periods(on, turns, hull(xs).lo+hull(xs).size()/2).join(hull(append(xs, fixed...)).padded()).meet(on)
	}
	xs = append(xs, fixed...)
	// show adds sights, but none so far off that the places so far would run together.
	show := func(more []float64) {
		if core := hull(xs); hasScale(core) {
			more = extent{core.lo - 20*core.size(), core.hi + 20*core.size()}.among(more)
		}
		more = slices.DeleteFunc(on.meet(drawn).among(more), func(x float64) bool {
			return slices.ContainsFunc(xs, func(known float64) bool {
				return math.Abs(x-known) <= 1e-7*math.Abs(x) && !slices.Contains(g.sights, known)
			})
		})
		xs, g.sights = append(xs, more...), append(g.sights, more...)
	}
	showLevels := func() {
		levels := p.levels(subject.On)
		show(levels)
		g.nearOne = levels != nil
	}
	if !g.hasOpenTail() || !mayWave(ctx, subject.Expr) {
		show(settledPlaces(turns))
	}
	for i, side := range subject.Sides {
		show(settledPlaces(probe{ctx, side.Expr}.zeros(1, subject.On)))
		for _, other := range subject.Sides[:i] {
			if !subject.marked() { // or the roots have where they meet
				show(settledPlaces(probe{ctx, solver.Sum(side.Expr, solver.Neg(other.Expr))}.zeros(0, subject.On)))
			}
		}
	}
	if len(g.roots)+len(g.sights) == 0 && len(xs) > 0 && p.offScale(slices.Max(xs)) {
		showLevels()
	}
	if !hasScale(hull(append(slices.Clone(g.sights), on.among(g.proved())...))) {
		show(settledPlaces(p.zeros(2, subject.On)))
	}
	if len(xs) == 0 && p.offScale(0) {
		showLevels()
	}
	if len(xs) == 0 {
		xs = on.among(g.landmarks())
	}
	if len(xs) == 0 {
		xs = []float64{0}
	}
	scale := 0.0
	if !hasScale(hull(xs)) {
		scale = p.scale(xs[0])
	}
	if len(g.roots) == 1 && math.Abs(xs[0]) < 30*scale { // the origin is near enough to show
		xs = append(xs, 0)
	}
	w := around(xs, scale)
	if !g.hasOpenTail() {
		w = p.withTails(w, xs)
	}
	if core := hull(xs); on != everywhere { // all the margin goes to the open side
		w = w.join(extent{core.lo - 0.7*core.size(), core.hi + 0.7*core.size()})
	}
	if len(g.domain) > 0 && len(g.gaps) == 0 { // of what is outside the domain, show only that it is
		if inside := w.meet(extent{g.domain[0].lo, g.domain[len(g.domain)-1].hi}); drawable(inside) {
			w = w.meet(inside.padded()).join(hull(fixed))
		}
	}
	return w.meet(on)
}

// settledPlaces are the landmarks of a set, unless they go on for ever.
func settledPlaces(set *solver.RootSet) []float64 {
	if set == nil || set.Period != nil || set.Infinite {
		return nil
	}
	if xs := marksOf(set).proved(); len(xs) <= crowded {
		return xs
	}
	return nil
}

// hasScale reports whether the places that span core are more than one.
func hasScale(core extent) bool { return core.size() > max(smallest, 1e-9*math.Abs(core.lo)) }

// around gives places a margin. One place alone takes it from the scale, or if that is 0 from its own size.
func around(xs []float64, scale float64) extent {
	core := hull(xs)
	margin, size := 0.35*core.size(), math.Abs(core.lo)
	switch {
	case hasScale(core), scale > 0:
	case size < smallest:
		margin = 4
	case size < 0.1:
		margin = 1.5 * size
	default:
		margin = max(1.5*size, 2)
	}
	margin = max(margin, 3*scale)
	return extent{core.lo - margin, core.hi + margin}
}
