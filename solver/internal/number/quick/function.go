package quick

import (
	"math"
	"sync"
)

// Each function sums a series at the middle of its argument, in balls, with Lagrange's remainder
// as the last coefficient. A bound for its slope then accounts for the radius.

var (
	halfPi = Ball{0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54, 0x1p-108}
	log2   = Ball{0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56, 0x1p-109}
)

// reciprocals has 1/k! at index k.
var reciprocals = sync.OnceValue(func() (list [32]Ball) {
	factorial := Point(1)
	for k := range list {
		list[k] = factorial.Inv()
		factorial = factorial.Mul(Point(float64(k + 1)))
	}
	return list
})

// terms is fewer for a wide ball, on which accuracy would be lost.
func (a Ball) terms(all int) int {
	if a.rad > 0x1p-40 {
		return all / 2
	}
	return all
}

// Exp is exp(a). It says nothing for a radius above 1.
func (a Ball) Exp() Ball {
	if !(a.rad <= 1 && a.Upper() < 300) {
		return unknown
	}
	k, n, c := math.Round(a.hi/log2.hi), a.terms(24), reciprocals()
	r := a.middle().Sub(Point(k).Mul(log2)) // less than log(2) in size
	sum := Ball{rad: 2 * c[n].Upper()}
	for n--; n >= 0; n-- {
		sum = sum.Mul(r).Add(c[n])
	}
	sum = sum.Mul(Point(math.Ldexp(1, int(k))))
	return sum.Widen(float64(sum.Upper() * float64(a.rad*(1+a.rad))))
}

// Log is log(a), by the series of 2·atanh(z), where |z| < 1/5.
func (a Ball) Log() Ball {
	if a.Sign() <= 0 {
		return unknown
	}
	_, k := math.Frexp(float64(a.hi * math.Sqrt2 / 2))
	m := a.middle().Mul(Point(math.Ldexp(1, -k)))
	z := m.Sub(Point(1)).Mul(m.Add(Point(1)).Inv())
	if !(z.Upper() < 0.2) {
		return unknown
	}
	square, sum := z.Mul(z), Ball{rad: 1}
	for n := a.terms(22); n >= 0; n-- {
		sum = sum.Mul(square).Add(Point(float64(2*n + 1)).Inv())
	}
	return sum.Mul(z).Mul(Point(2)).Add(Point(float64(k)).Mul(log2)).Widen(a.rad / a.lower())
}

// SinCos is the sine and the cosine of a.
func (a Ball) SinCos() (sin, cos Ball) {
	swing := Ball{rad: 1}
	if !a.IsFinite() { // it may have no value
		return unknown, unknown
	}
	if a.rad > 1 || a.Upper() > 0x1p40 {
		return swing, swing
	}
	k, n, c := math.Round(a.hi/halfPi.hi), a.terms(14), reciprocals()
	r := a.middle().Sub(Point(k).Mul(halfPi))
	square := r.Mul(r).Neg()
	sin, cos = Ball{rad: c[2*n+1].Upper()}, Ball{rad: c[2*n].Upper()}
	for n--; n >= 0; n-- {
		sin, cos = sin.Mul(square).Add(c[2*n+1]), cos.Mul(square).Add(c[2*n])
	}
	sin = sin.Mul(r)
	for range int64(k) & 3 {
		sin, cos = cos, sin.Neg()
	}
	bend := float64(a.rad * a.rad / 2)
	return sin.Widen(float64(a.rad*cos.Upper()) + bend), cos.Widen(float64(a.rad*sin.Upper()) + bend)
}
