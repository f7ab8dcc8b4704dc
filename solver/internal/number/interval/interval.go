// Package interval is arithmetic on closed intervals of the extended line.
//
// Every operation rounds outward to prec bits, and encloses its values at all
// the points of its operands at which it is defined; if there are none, it
// gives the whole line. Overflow gives [huge, +Inf] and underflow [0, tiny].
// Nothing panics, and the cost depends on precision, never on exponents.
package interval

import (
	"fmt"
	"math/big"
)

// An Interval is the real numbers from Lo to Hi. The ends may be shared with
// other intervals, and must never be changed.
type Interval struct{ Lo, Hi *big.Float }

var (
	zero   = new(big.Float)
	one    = big.NewFloat(1)
	posInf = new(big.Float).SetInf(false)
	negInf = new(big.Float).SetInf(true)
)

// Point holds x alone.
func Point(x *big.Float) Interval { return Interval{x, x} }

// Int holds k alone.
func Int(k int64) Interval {
	switch k {
	case 0:
		return Point(zero)
	case 1:
		return Point(one)
	}
	return Point(new(big.Float).SetInt64(k))
}

// Rat encloses r. It is a point if r fits in prec bits.
func Rat(r *big.Rat, prec uint) Interval {
	z := blank(prec)
	if z.Lo.SetRat(r).Acc() == big.Exact {
		return Point(z.Lo)
	}
	z.Hi.SetRat(r)
	return z
}

// Whole is the whole line.
func Whole() Interval { return Interval{negInf, posInf} }

// Hull is the least interval that holds a and b.
func Hull(a, b Interval) Interval { return Interval{lesser(a.Lo, b.Lo), greater(a.Hi, b.Hi)} }

// Intersect is the common part of a and b, if there is one.
func Intersect(a, b Interval) (Interval, bool) {
	z := Interval{greater(a.Lo, b.Lo), lesser(a.Hi, b.Hi)}
	if z.Lo.Cmp(z.Hi) > 0 {
		return Interval{}, false
	}
	return z, true
}

func lesser(x, y *big.Float) *big.Float {
	if y.Cmp(x) < 0 {
		return y
	}
	return x
}

func greater(x, y *big.Float) *big.Float {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}

// Sign is 1 or -1 if every point of a has that sign, and 0 otherwise.
func (a Interval) Sign() int {
	switch {
	case a.Lo.Sign() > 0:
		return 1
	case a.Hi.Sign() < 0:
		return -1
	}
	return 0
}

// IsZero reports whether a holds 0 alone.
func (a Interval) IsZero() bool { return a.Lo.Sign() == 0 && a.Hi.Sign() == 0 }

// IsPoint reports whether the ends are equal.
func (a Interval) IsPoint() bool { return a.Lo == a.Hi || a.Lo.Cmp(a.Hi) == 0 }

// IsFinite reports whether a is bounded.
func (a Interval) IsFinite() bool { return !a.Lo.IsInf() && !a.Hi.IsInf() }

// Contains reports whether b lies within a.
func (a Interval) Contains(b Interval) bool { return a.Lo.Cmp(b.Lo) <= 0 && b.Hi.Cmp(a.Hi) <= 0 }

// Mid is a point of a: the middle to prec bits, or an end if that falls outside.
// For an unbounded interval it is the finite end, or 0 if there is none.
func (a Interval) Mid(prec uint) *big.Float {
	switch {
	case a.Lo.IsInf() && a.Hi.IsInf():
		return zero
	case a.Lo.IsInf():
		return a.Hi
	case a.Hi.IsInf(), a.Lo == a.Hi:
		return a.Lo
	}
	mid := add(new(big.Float).SetPrec(prec), a.Lo, a.Hi, false)
	return lesser(greater(mid.SetMantExp(mid, -1), a.Lo), a.Hi)
}

// Width is Hi - Lo, rounded up.
func (a Interval) Width() *big.Float {
	return add(new(big.Float).SetPrec(64).SetMode(up), a.Hi, a.Lo, true)
}

// Mag is the greatest absolute value in a.
func (a Interval) Mag() *big.Float { return Abs(a).Hi }

// String shows a for debugging, in binary if decimal would be slow.
func (a Interval) String() string {
	if max(a.Lo.MantExp(nil), a.Hi.MantExp(nil), -a.Lo.MantExp(nil), -a.Hi.MantExp(nil)) > 1<<12 {
		return fmt.Sprintf("[%.16x, %.16x]", a.Lo, a.Hi)
	}
	return fmt.Sprintf("[%.25g, %.25g]", a.Lo, a.Hi)
}

// Max holds the greater of any numbers in a and b.
func Max(a, b Interval) Interval { return Interval{greater(a.Lo, b.Lo), greater(a.Hi, b.Hi)} }

// End is the lower end of a if side is -1, and the upper one if it is 1.
func (a Interval) End(side int) *big.Float { return pick(side < 0, a.Lo, a.Hi) }
