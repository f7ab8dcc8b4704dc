package extreme

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/real/value"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Bound is a supremum or an infimum. If its Why is set, only Lo and Hi are known of it.
type Bound struct {
	value.Result
	Attained bool
	// At lists where it is attained, or else the points at which it is approached.
	At []roots.Chart
	// AtProved is true if it is proved to be so at each of those, and nowhere else.
	AtProved bool
}

const (
	firstPrecision = 64
	tiePrecision   = 256  // at which values that still overlap are tried for equality
	lastPrecision  = 2048 // beyond the digits
	mostWidenings  = 6
)

// A contest is the search for the supremum of side·e.
type contest struct {
	*Search
	side    int
	leaders []*candidate      // those that may be the greatest
	best    interval.Interval // holds the greatest candidate
	tied    bool              // the leaders are proved equal
}

// Bound is the supremum if side is 1, and the infimum if it is -1. It takes one of so many equal
// parts of the budget that is left.
func (s *Search) Bound(side, digits, parts int) (bound Bound) {
	c := &contest{Search: s, side: side, best: interval.Whole()}
	ceiling, exhaustive := interval.Whole().Hi, false
	var open *roots.Piece
	stopped := s.m.Share(15, 16*int64(parts), func() {
		c.rank(firstPrecision)
		for n := 0; n < mostWidenings && c.widen(); n++ {
			c.rank(firstPrecision)
		}
		if len(c.leaders) > 0 {
			c.rank(value.BitsFor(digits))
		}
		ceiling, open, exhaustive = c.clearGaps()
	})
	switch {
	case stopped != why.None:
		bound.Why, ceiling = stopped.String(), interval.Whole().Lo
		for _, piece := range s.window {
			ceiling = interval.Max(interval.Point(ceiling), interval.Point(c.reach(piece))).Hi
		}
	case open != nil:
		bound.Why = s.Place(roots.Chart{*open}) + ", " + open.Explain()
	case c.leaders == nil:
		return Bound{Result: value.Result{Undefined: true, Why: "it is defined nowhere on the interval"}}
	default:
		return c.write(digits, exhaustive)
	}
	bound.Enclosure = value.Bounds(c.signed(interval.Interval{Lo: c.best.Lo, Hi: ceiling}), digits)
	return bound
}

func (c *contest) signed(v interval.Interval) interval.Interval {
	if c.side < 0 {
		return interval.Neg(v)
	}
	return v
}

func (c *contest) infinite() bool { return len(c.leaders) > 0 && c.leaders[0].infinite == c.side }

// rank keeps the candidates that may be the greatest, until those are proved equal and known to
// so many bits, or more precision is of no use.
func (c *contest) rank(bits uint) {
	c.leaders, c.tied = slices.DeleteFunc(slices.Clone(c.candidates), func(k *candidate) bool { return k.infinite != c.side }), true
	if len(c.leaders) > 0 {
		return
	}
	c.leaders, c.tied = slices.DeleteFunc(slices.Clone(c.candidates), func(k *candidate) bool { return k.infinite != 0 }), false
	if len(c.leaders) == 0 {
		c.leaders = nil
		return
	}
	tiesTried := false
	for prec := uint(firstPrecision); prec <= 2*bits+lastPrecision; prec *= 2 {
		best := interval.Point(interval.Whole().Lo)
		for _, k := range c.leaders {
			best = interval.Max(best, c.valueOf(k, prec))
		}
		c.best, c.leaders = best, slices.DeleteFunc(c.leaders, func(k *candidate) bool { return c.valueOf(k, prec).Hi.Cmp(best.Lo) < 0 })
		// Where terms cancel, values overlap for want of precision alone.
		due := !tiesTried && prec >= tiePrecision && (best.Sign() == 0 || best.Narrow(tiePrecision*3/4))
		if due && len(c.leaders) > 1 && c.gaps == nil {
			c.leaders = slices.DeleteFunc(c.leaders, c.isPassed)
		}
		if c.tied = c.tied || len(c.leaders) == 1; due && (!c.tied || best.Sign() == 0) {
			c.exactOf(c.leaders[0]) // only a closed form shows a value to be 0
			c.tied = c.allEqual()
		}
		if best.Narrow(int(bits)) && (c.tied || tiesTried) {
			return
		}
		tiesTried = tiesTried || due
	}
}

// valueOf encloses side·e at k.
func (c *contest) valueOf(k *candidate, prec uint) interval.Interval {
	if k.prec < prec || k.exact != nil && !k.value.IsPoint() {
		k.value, k.prec = c.Finder.ValueAt(cmp.Or(k.exact, k.form), k.point, prec, k.around != nil), prec
	}
	return c.signed(k.value)
}

// isPassed reports whether side·e is seen to rise on a way out of k.
func (c *contest) isPassed(k *candidate) bool {
	slopes := k.slopes
	if k.attained && k.place.IsPoint() {
		slopes = c.slopes[k.point]
	}
	return slices.ContainsFunc(slopes, func(s slope) bool {
		sign := s.side
		if c.charted != c.e { // abs turns a negative form over
			sign *= c.Finder.ValueAt(cmp.Or(s.limit, s.form), k.point, tiePrecision, false).Sign()
		}
		return c.Finder.Sign(expr.Derivative(c.m, s.form), s.cell)*sign == c.side
	})
}

func (c *contest) exactOf(k *candidate) *expr.Node {
	if !k.exactTried {
		k.exact, k.exactTried = c.Finder.ExactValue(k.form, k.point), true
	}
	return k.exact
}

// allEqual reports whether each leader is proved equal to one before it.
func (c *contest) allEqual() bool {
	const mostTried = 4
	for i, k := range c.leaders[1:] {
		before := slices.Clone(c.leaders[max(0, i+1-mostTried) : i+1])
		if slices.Reverse(before); !slices.ContainsFunc(before, func(other *candidate) bool { return c.equal(k, other) }) {
			return false
		}
	}
	return true
}

func (c *contest) equal(a, b *candidate) bool {
	if c.exactOf(a) != nil {
		a, b = b, a
	}
	if exact := c.exactOf(b); exact != nil {
		return a.exact != nil && a.exact.ID == exact.ID || c.Finder.Is(cmp.Or(a.exact, a.form), exact, a.point)
	}
	return a.around != nil && b.around != nil && c.Finder.Twins(c.e, *a.around, a.point, b.point)
}

// reach is an upper bound of side·e on a gap.
func (c *contest) reach(gap roots.Piece) *big.Float {
	top := interval.Whole().Hi
	c.m.Share(1, 8, func() { top = c.signed(c.Finder.Range(c.e, gap)).Hi })
	return top
}

// widen searches further into each gap that a wave leaves at an end, unless it is too low to
// matter, and reports whether there was one.
func (c *contest) widen() (widened bool) {
	for _, gap := range slices.Clone(c.gaps) {
		if c.infinite() || c.leaders != nil && (c.reach(gap).Cmp(c.best.Hi) <= 0 || c.buried(gap)) {
			continue
		}
		parts, side := c.Finder.Outward(gap)
		if parts == nil {
			continue
		}
		far := parts.At(side)
		if !c.phased[endOf{far.End(side), side}] {
			for _, limit := range c.Finder.PhaseLimits(c.e, far, side) {
				c.approach(limit, far, side)
			}
			c.phased[endOf{far.End(side), side}] = true
			if c.rank(firstPrecision); c.infinite() {
				return false
			}
		}
		near := parts.At(-side).Window()[0]
		c.gather(slices.Concat(near.Lo.Window(), roots.Chart{near}, near.Hi.Window()))
		// The gap shrinks last, so that an end of the budget loses no stretch.
		c.gaps[slices.IndexFunc(c.gaps, func(p roots.Piece) bool { return p.Lo == gap.Lo && p.Hi == gap.Hi })] = far
		widened = true
	}
	return widened
}

// clearGaps shows that side·e stays below the best candidate on each gap, or at least does not
// pass it, which is not exhaustive. For the first gap on which that fails it gives a ceiling for all.
func (c *contest) clearGaps() (ceiling *big.Float, open *roots.Piece, exhaustive bool) {
	ceiling, exhaustive = c.best.Hi, true
	if c.leaders == nil {
		ceiling = interval.Whole().Lo
	}
	for i, gap := range c.gaps {
		if c.infinite() {
			return ceiling, nil, false
		}
		top := c.reach(gap)
		if c.leaders != nil && top.Cmp(c.best.Lo) < 0 {
			continue
		}
		// An equality in a gap may be where a mere limit is attained.
		if c.leaders != nil && open == nil {
			attained := slices.ContainsFunc(c.leaders, func(k *candidate) bool { return k.attained })
			if c.buried(gap) || c.stays(gap, interval.SignOf(-c.side)) {
				exhaustive = exhaustive && (attained || c.endsAtLeader(gap)) // it may come ever nearer all the same
				continue
			} else if attained && c.tied && (top.Cmp(c.best.Lo) == 0 || c.stays(gap, interval.SignOf(-c.side)|interval.Zero)) {
				exhaustive = false
				continue
			}
		}
		ceiling, open = interval.Max(interval.Point(ceiling), interval.Point(top)).Hi, cmp.Or(open, &c.gaps[i])
	}
	return ceiling, open, exhaustive
}

// endsAtLeader reports whether the gap is analytic, and has a leader at each end that was not merely chosen.
func (c *contest) endsAtLeader(gap roots.Piece) bool {
	return gap.InDomain() && !slices.ContainsFunc([]*roots.Point{gap.Lo, gap.Hi}, func(end *roots.Point) bool {
		return !end.Arbitrary() && !slices.ContainsFunc(c.leaders, func(k *candidate) bool { return k.place.Lo == end })
	})
}

// buried reports whether the envelope of side·e is proved to be below the best candidate on a gap.
func (c *contest) buried(gap roots.Piece) (proved bool) {
	if !c.e.Waves || !c.best.IsFinite() {
		return false
	}
	c.m.Share(1, 16, func() {
		if e := c.Finder.Envelope(c.e, gap, c.side); e != nil {
			proved = c.prover.Prove(expr.Compare(e, interval.SignOf(-c.side), c.shortOfBest()), gap.Window()).Outcome == claim.Proved
		}
	})
	return proved
}

func (c *contest) shortOfBest() *expr.Node {
	return roots.Dyadic(c.signed(interval.Round(interval.Point(c.best.Lo), firstPrecision)).End(-c.side))
}

// stays reports whether e less the best candidate, or a number just short of that, is proved to
// have only the allowed signs on a gap.
func (c *contest) stays(gap roots.Piece, allowed interval.Signs) (proved bool) {
	c.m.Share(1, 3, func() {
		level := c.exactOf(c.leaders[0])
		if level == nil || !c.tied {
			if !c.best.IsFinite() {
				return
			}
			level = c.shortOfBest()
		}
		verdict := c.prover.Prove(expr.Compare(c.e, allowed, level), gap.Window())
		proved = verdict.Outcome == claim.Proved || verdict.Nowhere
	})
	return proved
}

// write is the bound that the leaders give.
func (c *contest) write(digits int, exhaustive bool) (bound Bound) {
	attained := slices.DeleteFunc(slices.Clone(c.leaders), func(k *candidate) bool { return !k.attained })
	switch {
	case c.infinite():
		bound.Enclosure = value.Infinity(c.side)
	case c.tied && c.exactOf(c.leaders[0]) != nil:
		bound.Result = value.Round(c.signed(c.best), digits)
		var closed value.Result
		if c.m.Share(1, 2, func() { value.FindClosed(c.m, c.leaders[0].exact, digits, &closed) }) == why.None && closed.Why == "" {
			bound.Result = closed
		}
	default:
		bound.Result = value.Round(c.signed(c.best), digits)
	}
	if bound.Why == "" && !c.tied && len(attained) > 0 && len(attained) < len(c.leaders) {
		bound.Why = "it is not known whether it is attained, as a limit is too close to a value to tell apart"
	}
	if bound.Attained = len(attained) > 0; !bound.Attained {
		attained = c.leaders
	}
	bound.At, bound.AtProved = c.places(attained), c.tied && exhaustive
	return bound
}

// places lists those of the candidates in rising order, each once, and joins those that touch.
func (c *contest) places(list []*candidate) (runs []roots.Chart) {
	slices.SortStableFunc(list, func(a, b *candidate) int {
		return cmp.Or(c.Finder.Order(a.place.Lo, b.place.Lo), c.Finder.Order(a.place.Hi, b.place.Hi))
	})
	for _, k := range list {
		n := len(runs) - 1
		switch {
		case n < 0 || runs[n].At(-1).Hi != k.place.Lo:
			runs = append(runs, roots.Chart{k.place})
		case runs[n].At(-1).IsPoint() != k.place.IsPoint():
			runs[n] = append(runs[n], k.place)
		case !k.place.IsPoint():
			runs = append(runs, roots.Chart{k.place})
		}
	}
	return runs
}
