package enclose

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A disk continues the steps of a graph from its x, a real centre, to the complex numbers within
// a radius of that. Only the upper ends of its spans matter.
type disk struct {
	*graph
	radius span
	depth  int
	known  map[*step]span
	// unfit is set if some function is beyond the method, whatever the radius.
	unfit *bool
}

const (
	diskPrecision = 64
	mostTerms     = 32
	mostSlopes    = 4 // in a chain of functions, of which each is in the slope of the one before
)

// bound is at least the size of e on the disk, and infinite unless e is proved analytic there.
func (d disk) bound(e *expr.Node, centre span, prec uint) span {
	s := d.at(e, centre, prec)
	if !s.status.Defined || !s.status.Smooth {
		return nonNegative
	}
	d.known = map[*step]span{}
	return plus(size(s), d.deviation(s))
}

// deviation bounds |s(z) - s(centre)|.
func (d disk) deviation(s *step) span {
	if s.degree == 0 {
		return zero
	}
	if _, done := d.known[s]; !done {
		d.spend(4+len(s.args), diskPrecision)
		d.known[s] = d.deviate(s)
	}
	return d.known[s]
}

func (d disk) deviate(s *step) span {
	switch {
	case s.kind == kindVariable:
		return d.radius
	case s.kind == kindSum && s.degree <= mostTerms:
		return d.ofPolynomial(s)
	case s.kind == kindExtreme, s.kind == kindIf:
		if taken := d.branches(s); len(taken) == 1 {
			return d.deviation(taken[0])
		}
		return nonNegative
	}
	total := zero
	for _, arg := range s.args {
		total = plus(total, d.deviation(arg))
	}
	if s.kind == kindSum || !total.IsFinite() {
		return total
	}
	u := s.args[0]
	switch s.kind {
	case kindProduct:
		v := s.args[1]
		return plus(times(size(u), d.deviation(v)), times(plus(size(v), d.deviation(v)), d.deviation(u)))
	case kindExp:
		return times(size(s), d.growth(total))
	case kindPower:
		return d.ofPower(s, total)
	case kindCall, kindWave:
		return d.ofCall(s, total)
	}
	*d.unfit = true
	return nonNegative
}

// ofPolynomial sums the sizes of the terms of s about the centre, in which its parts have cancelled.
func (d disk) ofPolynomial(s *step) span {
	sizes := []span{zero}
	for _, term := range d.series(s, s.degree)[1:] {
		sizes = append(sizes, interval.Abs(term))
	}
	d.spend(2*s.degree, diskPrecision)
	return horner(sizes, d.radius, diskPrecision)
}

// ofPower is the deviation of u^b, where that of u is r.
func (d disk) ofPower(s *step, r span) span {
	u, p := s.args[0], s.power
	d.spend(12, diskPrecision)
	if p.exponent != nil || p.whole < 0 {
		return scaledBy(size(s), d.growth(d.logDeviation(s)))
	}
	far := plus(size(u), interval.Point(r.Hi))
	steepest := times(times(interval.Int(int64(p.whole)), r), interval.PowInt(far, max(0, p.whole-1), diskPrecision))
	chord := interval.Sub(interval.PowInt(far, p.whole, diskPrecision), interval.PowInt(size(u), p.whole, diskPrecision), diskPrecision)
	return lesser(steepest, chord)
}

// logDeviation bounds |log(s(z)/s(centre))|. It is infinite unless s is proved to have no root on the disk.
func (d disk) logDeviation(s *step) span {
	d.spend(6, diskPrecision)
	switch {
	case s.value().Sign() == 0:
		return nonNegative
	case s.kind == kindExp:
		return d.deviation(s.args[0])
	case s.kind == kindProduct:
		return plus(d.logDeviation(s.args[0]), d.logDeviation(s.args[1]))
	case s.kind == kindPower && (s.power.exponent != nil || s.power.whole != 0):
		if own := d.logDeviation(s.args[0]); own.IsFinite() {
			return times(interval.Abs(d.exponentOf(s.power)), own)
		}
		return nonNegative
	}
	bound := logOfRatio(interval.Div(d.deviation(s), size(s), diskPrecision))
	switch {
	case bound.IsFinite() && scaleOf(bound.Hi) < 0:
	case s.kind == kindSum:
		return lesser(bound, d.logByLeader(s))
	case s.kind == kindCall && s.harmonic && d.inner != nil && d.deviation(s.args[0]).IsFinite(): // cosh and sinh are sums
		inner := disk{d.inner, d.deviation(s.args[0]), d.depth + 1, map[*step]span{}, d.unfit}
		return lesser(bound, inner.logDeviation(inner.at(s.node.Fn.Expand(nil, expr.X), s.args[0].value(), diskPrecision)))
	}
	return bound
}

// logByLeader is logDeviation for a sum, as its largest term times 1 + q, where |q| < 1.
func (d disk) logByLeader(s *step) span {
	leader := slices.MaxFunc(s.args, func(a, b *step) int { return size(a).Lo.Cmp(size(b).Lo) })
	own, q := d.logDeviation(leader), zero
	i := slices.Index(s.args, leader)
	for _, term := range slices.Concat(s.args[:i], s.args[i+1:]) {
		q = plus(q, plus(size(term), d.deviation(term)))
	}
	if !own.IsFinite() || !q.IsFinite() {
		return nonNegative
	}
	q = scaledBy(interval.Div(q, size(leader), diskPrecision), plus(one, d.growth(own)))
	return plus(own, times(interval.Int(2), logOfRatio(q)))
}

// logOfRatio is at least -log(1 - t), and so |log(1 + q)| for |q| <= t.
func logOfRatio(t span) span {
	room := interval.Sub(one, t, diskPrecision)
	if !t.IsFinite() || room.Sign() <= 0 {
		return nonNegative
	}
	return interval.Div(plus(t, interval.Div(t, room, diskPrecision)), interval.Int(2), diskPrecision)
}

// ofCall is the deviation of F(u), where that of u is r. A slope that is analytic on a disk has
// an antiderivative there, which is F.
func (d disk) ofCall(s *step, r span) span {
	if s.ownSlope == nil {
		own := expr.Call(s.node.Fn, s.node.Params, expr.X)
		s.ownSlope = expr.Slope(d.m, own)
		second := expr.Derivative(d.m, s.ownSlope)
		s.harmonic = second.ID == own.ID || second.ID == expr.Neg(own).ID
	}
	if d.depth == mostSlopes {
		*d.unfit = true
		return nonNegative
	}
	if d.inner == nil {
		d.inner = d.newGraph()
	}
	centre := s.args[0].value()
	if !s.harmonic {
		return scaledBy(r, disk{d.inner, r, d.depth + 1, nil, d.unfit}.bound(s.ownSlope, centre, diskPrecision))
	}
	// The odd terms of its series are bounded by those of sinh, and the even by those of cosh.
	odd := d.growth(r)
	even := lesser(odd, times(odd, odd))
	return plus(times(size(d.inner.at(s.ownSlope, centre, diskPrecision)), odd), times(size(s), even))
}

// growth is at least exp(t) - 1.
func (d disk) growth(t span) span {
	if !t.IsFinite() {
		return nonNegative
	}
	if t = interval.Point(t.Hi); scaleOf(t.Hi) < -4 {
		return times(t, plus(one, t))
	}
	return interval.Sub(interval.ExpBy(ball.At(d.m, diskPrecision), t), one, diskPrecision)
}

// scaledBy is a*b, or infinite if b is, which says that there may be a singularity.
func scaledBy(a, b span) span {
	if !b.IsFinite() {
		return nonNegative
	}
	return times(a, b)
}

func lesser(a, b span) span { return meet(interval.Hull(zero, a), interval.Hull(zero, b)) }
func size(s *step) span     { return interval.Abs(s.value()) }
func plus(a, b span) span   { return interval.Add(a, b, diskPrecision) }
func times(a, b span) span  { return interval.Mul(a, b, diskPrecision) }
