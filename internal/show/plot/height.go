package plot

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// yRange is the range of y to show. A curve may leave it towards a pole, or by
// growth that would flatten the rest, unless the window was asked for.
func (g *Graph) yRange(asked bool) extent {
	// The gentlest curve sets the size, but some of each stays in sight.
	all, usual, kept := nowhere, math.Inf(1), 0.0
	for _, t := range g.traces {
		own := nowhere
		for _, p := range slices.Concat(t.runs...) {
			if drawn.holds(p.Y) && g.focus.holds(p.X) {
				own = own.join(extent{p.Y, p.Y})
			}
		}
		if own.size() < 0 {
			continue
		}
		size, least := g.usualSize(t)
		if all, kept = all.join(own), max(kept, least, own.lo, -own.hi); own.size() > 0 {
			usual = min(usual, size)
		}
	}
	usual = max(usual, kept/2)
	if g.nearOne {
		usual = min(usual, 2)
	}
	if all.size() < 0 {
		return extent{-1, 1}
	}
	broken := slices.ContainsFunc(g.traces, func(t trace) bool { return len(t.runs) > 1 })
	hasPole := broken && (len(g.domain) != 1 || len(g.gaps) > 0) || slices.ContainsFunc(g.poles, g.x.holds)
	if usual > 0 && (hasPole || !asked) {
		if all.hi > 8*usual {
			all.hi = 4 * usual
		}
		if all.lo < -8*usual {
			all.lo = -4 * usual
		}
	}
	if distance := max(all.lo, -all.hi); distance <= 3*all.size() || !drawable(all) {
		all = all.join(extent{})
	}
	if !drawable(all) {
		return extent{-1, 1}
	}
	return all.padded()
}

// showBounded widens the range of y for each curve that leaves it though it is bounded,
// unless that would flatten another.
func (g *Graph) showBounded(ctx context.Context, curves []Curve) {
	usual := g.y.size()
	for i, t := range g.traces {
		own := nowhere
		for _, p := range slices.Concat(t.runs...) {
			own = own.join(extent{p.Y, p.Y})
		}
		if own.size() < 0 || g.y.join(own) == g.y {
			continue
		}
		whole := g.y.join(own.padded())
		if drawable(whole) && (len(curves) == 1 || whole.size() <= 8*usual) && (probe{ctx, curves[i].Expr}).isBounded() {
			g.y = whole
		}
	}
}

// usualSize is the size of y over most of a curve, but no more than keeps both signs
// in sight. kept is the greatest at any turn, sight or crossing.
func (g *Graph) usualSize(t trace) (usual, kept float64) {
	type sample struct{ size, width float64 }
	var samples []sample
	var sides [2]sample // the greatest size and the total width, above and below the axis
	for _, run := range t.runs {
		// A curve that levels off where it breaks has a hole or a jump there, and no pole.
		if last := len(run) - 1; last > 1 && run[last].X < g.x.hi && g.focus.holds(run[last].X) && math.Abs(run[last].Y/run[last-2].Y-1) < 0.01 {
			kept = max(kept, math.Abs(run[last].Y))
		}
		for i := 1; i < len(run); i++ {
			if !g.focus.holds(run[i].X) {
				continue
			}
			s, side := sample{min(math.Abs(run[i].Y), largest), run[i].X - run[i-1].X}, &sides[0]
			if run[i].Y < 0 {
				side = &sides[1]
			}
			samples, *side = append(samples, s), sample{max(side.size, s.size), side.width + s.width}
			if s.size < largest && (turnsAt(run, i) || i+1 < len(run) && slices.Contains(g.sights, run[i].X)) {
				kept = max(kept, s.size)
			}
		}
	}
	meetings := g.focus.among(g.roots)
	for _, pin := range g.pins {
		if !pin.Fault { // the worst point may be far off the scale of the rest
			meetings = append(meetings, pin.X)
		}
	}
	for _, x := range meetings {
		if y, ok := t.height(x); ok && drawn.holds(y) {
			kept = max(kept, math.Abs(y))
		}
	}
	slices.SortFunc(samples, func(a, b sample) int { return cmp.Compare(a.size, b.size) })
	total, covered := sides[0].width+sides[1].width, 0.0
	for i := 0; i < len(samples) && covered < 0.7*total; i++ {
		usual, covered = samples[i].size, covered+samples[i].width
	}
	// A curve is seen from the end of the interval that matters, unless that would flatten most of it.
	for _, end := range []float64{g.focus.lo, g.focus.hi} {
		if y, ok := t.height(end); ok && math.Abs(y) <= 50*usual {
			kept = max(kept, math.Abs(y))
		}
	}
	for _, side := range sides {
		if side.width > total/5 && side.size > 0 {
			usual = min(usual, side.size)
		}
	}
	return usual, kept
}
