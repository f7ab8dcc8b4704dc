package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/number/quick"
)

// quickly searches in hardware floats if the waves of the curve go round many times in b. It
// queues what that leaves, and reports whether it took the box.
func (s *search) quickly(b box) bool {
	const fewestTurns, mostTurns, boxesPerTurn, rootWork, rootBytes = 8, 1 << 10, 100, 6000, 1000
	if b.slow || s.angles == nil {
		return false
	}
	turns := 0.0
	for _, angle := range s.angles {
		width, _ := s.ev.Range(angle, b.Interval, b.prec).Width().Float64()
		turns += width / 6
	}
	on := within(b.Interval)
	if _, fits := floats(b.Interval); !fits || turns < fewestTurns || turns > mostTurns || !b.Contains(spanOf(on)) {
		return false
	}
	if s.tape == nil {
		s.tape = new(s.ev.Quick(s.e))
	}
	if *s.tape == nil {
		return false
	}
	found, rest := quick.Search(*s.tape, on, int(turns)*boxesPerTurn)
	s.m.Spend(int64(len(found)) * rootWork)
	s.m.Hold(int64(len(found)) * rootBytes)
	for _, r := range found {
		span := spanOf(r.Span)
		at, _ := interval.Intersect(r.At.Interval(), span)
		s.roots = append(s.roots, root{&Point{box: at, root: &isolated{curve: s.curve, isolating: span, signAfter: r.Slope.Sign()}}, 1})
	}
	inner := spanOf(on) // the slivers beyond it stay for the slow search
	left := []interval.Interval{{Lo: b.Lo, Hi: inner.Lo}}
	for _, part := range rest {
		left = append(left, spanOf(part))
	}
	left = append(left, interval.Interval{Lo: inner.Hi, Hi: b.Hi})
	for i := len(left) - 1; i > 0; i-- {
		if left[i-1].Hi.Cmp(left[i].Lo) == 0 {
			left[i-1].Hi = left[i].Hi
			left = slices.Delete(left, i, i+1)
		}
	}
	b.slow = true
	for _, b.Interval = range left {
		s.split(b, b.Hi, b.Hi, b.depth, b.prec)
	}
	return true
}

// within is the longest span of floats in x.
func within(x interval.Interval) (s quick.Span) {
	s.Lo, _ = interval.Round(interval.Point(x.Lo), 53).Hi.Float64()
	s.Hi, _ = interval.Round(interval.Point(x.Hi), 53).Lo.Float64()
	return s
}
