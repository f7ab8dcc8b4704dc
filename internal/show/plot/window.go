package plot

import (
	"cmp"
	"math"
	"slices"
)

// The coordinates that can be drawn leave room for sums and for tick steps.
const (
	largest  = 1e300
	smallest = 1e-290
)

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
	xs = slices.DeleteFunc(xs, func(x float64) bool { return math.Abs(x) > largest })
	slices.Sort(xs)
	return slices.Compact(xs)
}

// window fills in the infinite ends of on.
func (m marks) window(on extent) extent {
	if finite(on.lo) && finite(on.hi) {
		return on
	}
	xs := m.landmarks()
	for _, end := range []float64{on.lo, on.hi} {
		if finite(end) {
			xs = append(xs, end)
		}
	}
	if len(xs) == 0 {
		xs = []float64{0}
	}
	core := extent{slices.Min(xs), slices.Max(xs)}
	margin := 0.35 * core.size()
	if size := math.Abs(core.lo); core.size() <= max(smallest, 1e-9*size) { // one place gives no scale but its own
		switch margin = 1.5 * size; {
		case size < smallest:
			margin = 4
		case size >= 0.1:
			margin = max(margin, 2)
		}
	}
	w := extent{core.lo - margin, core.hi + margin}
	if len(m.domain) > 0 && len(m.gaps) == 0 { // of what is outside the domain, show only that it is
		inside := extent{max(w.lo, m.domain[0].lo), min(w.hi, m.domain[len(m.domain)-1].hi)}
		if drawable(inside) {
			w = extent{max(w.lo, inside.lo-inside.size()/16), min(w.hi, inside.hi+inside.size()/16)}
		}
	}
	if finite(on.lo) {
		w.lo = on.lo
	}
	if finite(on.hi) {
		w.hi = on.hi
	}
	return w
}

// yRange is the range of y to show. The curve may leave it towards a pole, or by
// growth that would flatten the rest, unless the window was asked for.
func (g *Graph) yRange(asked bool) extent {
	all := extent{math.Inf(1), math.Inf(-1)}
	for _, run := range g.runs {
		for _, p := range run {
			if math.Abs(p.Y) <= largest {
				all = extent{min(all.lo, p.Y), max(all.hi, p.Y)}
			}
		}
	}
	if all.lo > all.hi {
		return extent{-1, 1}
	}
	hasPole := len(g.runs) > 1 && (len(g.domain) != 1 || len(g.gaps) > 0) || slices.ContainsFunc(g.poles, g.x.holds)
	if usual := g.usualSize(); usual > 0 && (hasPole || !asked) {
		if all.hi > 8*usual {
			all.hi = 4 * usual
		}
		if all.lo < -8*usual {
			all.lo = -4 * usual
		}
	}
	if distance := max(all.lo, -all.hi); distance <= 3*all.size() || !drawable(all) {
		all = extent{min(all.lo, 0), max(all.hi, 0)}
	}
	if !drawable(all) {
		return extent{-1, 1}
	}
	return extent{all.lo - all.size()/16, all.hi + all.size()/16}
}

// usualSize is the size of y over most of the curve, but no more than keeps both
// signs in sight, and no less than keeps every turn in sight.
func (g *Graph) usualSize() float64 {
	type sample struct{ size, width float64 }
	var samples []sample
	var sides [2]sample // the greatest size and the total width, above and below the axis
	var turn float64
	for _, run := range g.runs {
		for i := 1; i < len(run); i++ {
			s, side := sample{min(math.Abs(run[i].Y), largest), run[i].X - run[i-1].X}, &sides[0]
			if run[i].Y < 0 {
				side = &sides[1]
			}
			samples, *side = append(samples, s), sample{max(side.size, s.size), side.width + s.width}
			if i+1 < len(run) && (run[i].Y > run[i-1].Y) != (run[i+1].Y > run[i].Y) && s.size < largest {
				turn = max(turn, s.size)
			}
		}
	}
	slices.SortFunc(samples, func(a, b sample) int { return cmp.Compare(a.size, b.size) })
	usual, total, covered := 0.0, sides[0].width+sides[1].width, 0.0
	for i := 0; i < len(samples) && covered < 0.7*total; i++ {
		usual, covered = samples[i].size, covered+samples[i].width
	}
	for _, side := range sides {
		if side.width > total/5 && side.size > 0 {
			usual = min(usual, side.size)
		}
	}
	return max(usual, turn/2)
}
