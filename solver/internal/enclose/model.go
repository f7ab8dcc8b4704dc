package enclose

import (
	"math"
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/number/quick"
)

// A Model stands for e/(x - centre)^order near its centre, as a polynomial in hardware floats and a remainder.
//
// The terms of e are found at a precision that outlasts their cancellation. If e is analytic and at
// most M on a disk of radius R, its term k is at most M/R^k, by Cauchy. That bounds all those left out.
type Model struct {
	ev     *Evaluator
	centre float64
	order  int
	unit   int   // the polynomial is in (x - centre)/2^unit
	scale  int64 // and is to be multiplied by 2^scale
	p      quick.Polynomial
}

const (
	modelBits      = 32 // by which the remainder is smaller than the function
	mostModelTerms = 104
	mostModelBits  = 1536
)

// Model is one that holds within reach of the centre, where e must vanish to just that order. It is nil
// if there is none, and then shorter says whether a shorter reach may help.
func (ev *Evaluator) Model(e *expr.Node, centre, reach float64, order int) (m *Model, shorter bool) {
	m = &Model{ev: ev, centre: centre, order: order}
	_, m.unit = math.Frexp(reach)
	c, h := interval.Point(big.NewFloat(centre)), interval.Point(big.NewFloat(reach))
	size, prec := ev.sizeNear(e, c, h, order)
	if prec == 0 {
		return nil, false
	}
	terms, doubt := mostModelTerms+1, int64(0)
	unfit := false
	for _, gain := range []int64{1, 2, 3, 5, 8, 12} { // R is 2^gain times the reach
		bound := disk{graph: ev.main, radius: shifted(h, gain), unfit: &unfit}.bound(e, c, prec)
		needed := int(min(max(int64(order+3), (scaleOf(bound.Hi)-size+modelBits)/gain+1), 1<<20))
		if !bound.IsFinite() || needed >= terms && terms <= mostModelTerms {
			break
		}
		if needed < terms {
			terms, doubt = needed, scaleOf(bound.Hi)+1-gain*int64(needed)
		}
	}
	if terms > mostModelTerms {
		return nil, !unfit
	}
	m.scale = size
	for k, term := range ev.main.series(ev.main.at(e, c, prec), terms-1)[order:] {
		ev.spend(6, prec)
		m.p.Terms = append(m.p.Terms, quick.Of(shifted(term, int64(m.unit*(k+order))-size)))
	}
	// In its own variable the reach is at least 1/2, and each division by that doubles a bound at most.
	m.p.Doubt = math.Ldexp(1, int(max(doubt-size+int64(order), -400)))
	m.p.SlopeDoubt = m.p.Doubt * float64(2*terms+2)
	return m, false
}

// sizeNear is the exponent of e within h of c, as far as its first terms tell, and a precision
// at which those are known. That is 0 if none is, or if e is not seen to be analytic at c.
func (ev *Evaluator) sizeNear(e *expr.Node, c, h span, order int) (size int64, prec uint) {
	for prec = 128; prec <= mostModelBits; {
		s := ev.main.at(e, c, prec)
		if !s.status.Defined || !s.status.Smooth {
			break
		}
		size, noise := int64(-beyond), int64(-beyond)
		for k, term := range ev.main.series(s, order+2)[order:] {
			weight := int64(k+order)*scaleOf(h.Hi) - int64(4*k)
			if noise = max(noise, scaleOf(term.Width())+weight); term.Sign() != 0 {
				size = max(size, scaleOf(term.Mag())+weight)
			}
		}
		switch lack := noise + modelBits + 16 - size; {
		case max(size, -size) < 1<<20 && lack <= 0:
			return size, prec
		case lack > 0 && lack < mostModelBits:
			prec += uint(lack+63) / 64 * 64
		default:
			prec *= 2
		}
	}
	return 0, 0
}

func shifted(v span, by int64) span {
	return interval.Mul(v, interval.Point(new(big.Float).SetMantExp(one.Hi, int(by))), max(v.Lo.Prec(), v.Hi.Prec(), diskPrecision))
}

// Over is a [quick.Function] for the points of x within reach, up to a positive factor.
func (m *Model) Over(x quick.Ball) (value, slope quick.Ball) {
	inverse := quick.Point(math.Ldexp(1, -m.unit))
	t := x.Sub(quick.Point(m.centre)).Mul(inverse)
	m.ev.m.Spend(m.p.Work(t))
	value, slope = m.p.Over(t)
	return value, slope.Mul(inverse)
}

// Slope encloses that of e itself on the ball of a root.
func (m *Model) Slope(root quick.Root) interval.Interval {
	t := root.At.Sub(quick.Point(m.centre)).Mul(quick.Point(math.Ldexp(1, -m.unit)))
	slope := root.Slope
	if m.order > 0 {
		value, _ := m.Over(root.At)
		own := value.Mul(quick.Point(math.Ldexp(float64(m.order), -m.unit)))
		slope = slope.Mul(t).Add(own).Mul(t.PowInt(m.order - 1))
	}
	return shifted(slope.Interval(), m.scale)
}
