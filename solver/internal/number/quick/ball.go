// Package quick has balls in hardware floats, of about 100 bits, and a search for simple roots with them.
//
// Its bounds rest on IEEE 754 alone. Each product is converted, so that no compiler fuses it
// with a sum, and math.FMA is exact everywhere. So the results are the same on every platform.
// An overflow gives a ball that says nothing.
package quick

import (
	"math"
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A Ball holds the numbers within rad of hi + lo, where |lo| is at most half a unit of hi.
type Ball struct{ hi, lo, rad float64 }

const (
	// slip is more than the relative error of the middle of a product, which is below 7·2^-106,
	// and than that of a sum, relative to the sizes of its terms.
	slip = 0x1p-103
	// spare makes up for the roundings in a radius, of which there are fewer than 16.
	spare = 1 + 0x1p-49
	// tiny is more than underflow can lose, and its square does not underflow.
	tiny = 0x1p-500
)

var unknown = Ball{rad: math.Inf(1)}

// Point is x, exactly.
func Point(x float64) Ball { return Ball{hi: x} }

// Between holds all from a to b.
func Between(a, b float64) Ball {
	middle := float64(a/2) + float64(b/2)
	return Ball{hi: middle, rad: up(max(math.Abs(a-middle), math.Abs(b-middle)))}
}

// Of holds v.
func Of(v interval.Interval) Ball {
	const prec = 128
	middle := v.Mid(prec)
	hi, _ := middle.Float64()
	if !v.IsFinite() || math.IsInf(hi, 0) {
		return unknown
	}
	lo, _ := new(big.Float).SetPrec(prec).Sub(middle, big.NewFloat(hi)).Float64()
	hi, lo = twoSum(hi, lo)
	rad, _ := interval.Sub(interval.Sub(v, exactly(hi), prec), exactly(lo), prec).Mag().Float64()
	return Ball{hi, lo, up(rad)}
}

// Interval holds a.
func (a Ball) Interval() interval.Interval {
	const prec = 128
	if !a.IsFinite() {
		return interval.Whole()
	}
	rest := interval.Interval{Lo: big.NewFloat(next(a.lo-a.rad, -1)), Hi: big.NewFloat(next(a.lo+a.rad, 1))}
	if math.IsInf(a.rad+math.Abs(a.lo), 0) {
		return interval.Whole()
	}
	return interval.Add(exactly(a.hi), rest, prec)
}

func exactly(x float64) interval.Interval { return interval.Point(big.NewFloat(x)) }

func next(x, side float64) float64 { return math.Nextafter(x, math.Inf(int(side))) }

func up(x float64) float64 { return float64(x*spare) + tiny }

// twoSum is a + b exactly, as the nearest float and the rest.
func twoSum(a, b float64) (hi, lo float64) {
	hi = a + b
	part := hi - a
	return hi, (a - (hi - part)) + (b - part)
}

// IsFinite is false if a says nothing.
func (a Ball) IsFinite() bool { return a.Upper() < math.MaxFloat64 }

// Upper is at least the size of each number in a. It may be NaN, which fails every comparison.
func (a Ball) Upper() float64 { return up(math.Abs(a.hi) + math.Abs(a.lo) + a.rad) }

// lower is at most the size of each number in a. It is not positive if a may hold 0.
func (a Ball) lower() float64 { return (math.Abs(a.hi) - up(math.Abs(a.lo)+a.rad)) / spare }

// Sign is that of all of a, or else 0.
func (a Ball) Sign() int {
	switch {
	case !(a.lower() > 0) || !a.IsFinite():
		return 0
	case a.hi < 0:
		return -1
	}
	return 1
}

func (a Ball) middle() Ball { return Ball{hi: a.hi, lo: a.lo} }

// Widen adds r to the radius.
func (a Ball) Widen(r float64) Ball { return Ball{a.hi, a.lo, up(a.rad + r)} }

// Neg is -a.
func (a Ball) Neg() Ball { return Ball{-a.hi, -a.lo, a.rad} }

// Add is a + b.
func (a Ball) Add(b Ball) Ball {
	hi, lo := twoSum(a.hi, b.hi)
	hi, lo = twoSum(hi, lo+(a.lo+b.lo))
	return Ball{hi, lo, up(a.rad + b.rad + float64(slip*(math.Abs(a.hi)+math.Abs(b.hi))))}
}

// Sub is a - b.
func (a Ball) Sub(b Ball) Ball { return a.Add(b.Neg()) }

// Mul is a*b.
func (a Ball) Mul(b Ball) Ball {
	p := float64(a.hi * b.hi)
	hi, lo := twoSum(p, math.FMA(a.hi, b.lo, math.FMA(a.lo, b.hi, math.FMA(a.hi, b.hi, -p))))
	spread := float64(math.Abs(a.hi)*b.rad) + float64((math.Abs(b.hi)+b.rad)*a.rad)
	return Ball{hi, lo, up(spread + float64(slip*math.Abs(p)))}
}

// Inv is 1/a. For any r it differs from r by (1 - a*r)/a.
func (a Ball) Inv() Ball {
	if a.Sign() == 0 {
		return unknown
	}
	one, r := Point(1), Point(1/a.hi)
	r = r.Add(r.Mul(one.Sub(a.middle().Mul(r)))).middle()
	return r.Widen(one.Sub(a.Mul(r)).Upper() / a.lower())
}

// PowInt is a^n, for n >= 0.
func (a Ball) PowInt(n int) Ball {
	switch {
	case n == 0:
		return Point(1)
	case n == 1:
		return a
	case n%2 == 1:
		return a.Mul(a.PowInt(n - 1))
	}
	half := a.PowInt(n / 2)
	return half.Mul(half)
}
