package roots

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/number/quick"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A box is a closed part of a cell that is still to be searched.
type box struct {
	interval.Interval
	depth int // cuts by length since the last cut by magnitude
	prec  uint
	order int  // of the Taylor forms that are likely to pay
	slow  bool // hardware floats have left it
}

// A gap is a part of a cell that is left open.
type gap struct {
	interval.Interval
	why why.Reason
}

// A search finds the roots of a curve.
type search struct {
	*curve
	ends     [2]*end
	queue    []box
	angles   []*expr.Node    // the arguments of its waves
	tape     *quick.Function // once it has been asked for; the function may be nil
	examined int
	misses   int // of rootFreeOrder, in a row
	roots    []root
	gaps     []gap
}

const (
	boxWork, boxBytes = 20_000, 256

	maxDepth = 400
	// MostRoots is the most that are listed.
	MostRoots = 100_000
	// struggle is the number of boxes after which costlier ways to clear one pay off.
	struggle = 40
)

// isolate charts the roots of c on its cell.
func (c *curve) isolate() Chart {
	s := &search{curve: c}
	for _, wave := range waves(c.e) {
		s.angles = append(s.angles, wave.Args[0])
	}
	s.ends = [2]*end{c.endOn(1), c.endOn(-1)}
	middle := interval.Interval{Lo: s.clear(s.ends[0]), Hi: s.clear(s.ends[1])}
	c.anchors = nil
	for _, end := range []*Point{c.cell.Lo, c.cell.Hi} {
		if end.infinite == 0 {
			c.anchors = append(c.anchors, end.box.Lo)
		}
	}
	s.queue = []box{{Interval: middle, order: firstOrder}}
	// Taking boxes in the order of their making keeps one hard spot from starving the rest.
	stopped := c.m.Share(9, 10, func() {
		for ; len(s.queue) > 0; s.queue = s.queue[1:] {
			s.m.Spend(boxWork)
			if s.m.Hold(boxBytes); len(s.roots) > MostRoots || len(s.queue) > 4*MostRoots {
				s.m.GiveUp(why.TooMany)
			}
			if b := s.queue[0]; !s.share(1, 3, func() { s.examine(b) }) {
				at, _ := cut(b.Interval, s.anchors, b.depth) // one part may be cheaper
				s.split(b, at, at, b.depth+1, b.prec)
			}
		}
	})
	for _, b := range s.queue {
		s.gaps = append(s.gaps, gap{b.Interval, stopped})
	}
	return s.chart()
}

// examine settles b, or queues its parts. It records nothing until it has done its work.
func (s *search) examine(b box) {
	s.examined++
	s.Boxes++
	b.prec = max(b.prec, precisionOf(b.Interval))
	if s.ev.Range(s.e, b.Interval, b.prec).Sign() != 0 {
		return
	}
	if s.quickly(b) {
		return
	}
	if s.turnsOn(b) {
		at, _ := cut(b.Interval, s.anchors, b.depth)
		s.split(b, at, at, b.depth, b.prec)
		return
	}
	order := -1 // of a derivative with no root in b
	if s.coefficient(1, b.Interval, b.prec).Sign() != 0 {
		order = 1
	} else if s.examined > struggle && (s.misses < struggle || s.examined%struggle == 0) {
		if order, s.misses = s.rootFreeOrder(b.Interval), s.misses+1; order >= 0 {
			s.misses = 0
		}
	}
	if order >= 0 && s.settle(b, order) {
		return
	}
	at, wide := cut(b.Interval, s.anchors, b.depth)
	value, prec := s.signAtCut(0, at, b.prec)
	if order < 0 && !wide && value.Sign() != 0 {
		order, b.order = s.byTaylorForm(b.Interval, at, b.taylorOrder(), prec)
		if order >= 0 && s.settle(b, order) {
			return
		}
	}
	switch {
	case wide:
		s.split(b, at, at, 0, prec)
	case value.Sign() == 0 && outOfRange(value) && b.depth > 2:
		s.gaps = append(s.gaps, gap{b.Interval, why.Range})
	case value.Sign() == 0 && !outOfRange(value) && b.prec > maxPrecision/2:
		s.gaps = append(s.gaps, gap{b.Interval, why.NearZero})
	case b.depth >= maxDepth:
		s.gaps = append(s.gaps, gap{b.Interval, why.Cluster})
	default:
		s.split(b, at, at, b.depth+1, prec)
	}
}

// turnsOn reports whether a wave goes round more than once in b, and the slope may change
// its sign. Cutting is then cheaper than any Taylor form.
func (s *search) turnsOn(b box) bool {
	return slices.ContainsFunc(s.angles, func(angle *expr.Node) bool {
		u := s.ev.Range(angle, b.Interval, b.prec)
		return u.IsFinite() && exponent(u.Width()) > 3 && s.coefficient(1, b.Interval, b.prec).Sign() == 0 &&
			s.ev.Taylor(angle, b.Interval, 1, b.prec)[1].Sign() != 0
	})
}

// taylorOrder is now and then higher than the box's own, for roots of high multiplicity.
func (b box) taylorOrder() int {
	switch {
	case b.depth == 16 || b.depth == 64:
		return 2 * lastOrder
	case b.depth%4 == 0 && b.depth > 4:
		return max(b.order, 16)
	}
	return b.order
}

func (s *search) split(b box, left, right *big.Float, depth int, prec uint) {
	for _, part := range []interval.Interval{{Lo: b.Lo, Hi: left}, {Lo: right, Hi: b.Hi}} {
		if part.Lo.Cmp(part.Hi) < 0 {
			s.queue = append(s.queue, box{part, depth, prec, b.order, b.slow})
		}
	}
}

// settle applies Rolle's theorem to b. A turn at which the sign stays unknown becomes a narrow gap.
func (s *search) settle(b box, order int) bool {
	roots, doubt := s.rolle(b.Interval, order, b.prec)
	switch {
	case doubt == nil:
		s.roots = append(s.roots, roots...)
	case doubt.root == nil:
		return false
	default:
		centre := interval.Round(doubt.box, 2*basePrecision)
		margin := scaled(offCentre, min(exponent(b.Width()), max(exponent(centre.Mag()), -4*basePrecision))-basePrecision-cutBits)
		around := interval.Add(centre, interval.Interval{Lo: new(big.Float).Neg(margin), Hi: margin}, b.prec+2*basePrecision)
		around, _ = interval.Intersect(around, b.Interval)
		s.gaps = append(s.gaps, gap{around, why.NearZero})
		s.split(b, around.Lo, around.Hi, b.depth+1, b.prec)
	}
	return true
}

// chart sorts what was found. Gaps that touch become one, and the points at which
// a gap ends stay open with it unless the curve is seen not to vanish there.
func (s *search) chart() Chart {
	slices.SortStableFunc(s.roots, func(a, b root) int { return a.at.box.Lo.Cmp(b.at.box.Lo) })
	slices.SortStableFunc(s.gaps, func(a, b gap) int { return a.Lo.Cmp(b.Lo) })
	var chart Chart
	lo := s.cell.Lo
	reach := func(at *Point, before, state State, reason why.Reason) {
		chart = append(chart, s.cell.part(lo, at, before).undecided(before, reason), s.cell.part(at, at, state).undecided(state, reason))
		lo = at
	}
	for len(s.roots) > 0 || len(s.gaps) > 0 {
		if len(s.gaps) == 0 || len(s.roots) > 0 && s.roots[0].at.box.Hi.Cmp(s.gaps[0].Lo) <= 0 {
			reach(s.roots[0].at, NonZero, Zero, why.None)
			chart[len(chart)-1].Multiplicity, s.roots = s.roots[0].multiplicity, s.roots[1:]
			continue
		}
		g := s.gaps[0]
		for s.gaps = s.gaps[1:]; len(s.gaps) > 0 && s.gaps[0].Lo.Cmp(g.Hi) <= 0; s.gaps = s.gaps[1:] {
			g = gap{interval.Hull(g.Interval, s.gaps[0].Interval), g.why.Or(s.gaps[0].why)}
		}
		if !g.Lo.IsInf() {
			reach(dyadic(g.Lo), NonZero, s.stateAt(g.Lo), g.why)
		}
		if g.Hi.IsInf() {
			return append(chart, s.cell.part(lo, s.cell.Hi, Defined).undecided(Defined, g.why))
		}
		reach(dyadic(g.Hi), Defined, s.stateAt(g.Hi), g.why)
	}
	return append(chart, s.cell.part(lo, s.cell.Hi, NonZero))
}

func (s *search) stateAt(x *big.Float) State {
	state := Defined
	s.share(1, 8, func() {
		if value, _ := s.signAtCut(0, x, precisionOf(interval.Point(x))); value.Sign() != 0 {
			state = NonZero
		}
	})
	return state
}
