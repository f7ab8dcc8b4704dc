// Package ball is arbitrary-precision ball arithmetic with the elementary
// functions.
//
// There is one contract: a result encloses the true value for every point of
// the inputs at which the operation is defined. [Unknown] is the answer when
// nothing better is certain. For exact inputs the result has about as many good
// bits as the precision asks for. Floating-point estimates choose methods and
// starting guesses, and no bound depends on them.
package ball

import (
	"cmp"
	"fmt"
	"math/big"
)

// A Ball is the set of reals within a radius of a binary midpoint. Balls are
// immutable, and the zero value is exactly 0.
type Ball struct {
	man big.Int // the midpoint is man·2^exp; copies share the digits
	exp int64
	rad Mag
}

// One is exactly 1.
var One = Int(1)

// Unknown holds every real number.
func Unknown() Ball { return Ball{rad: infinite} }

// Overflow stands for a number of the given sign that is too large for a
// [big.Float]. Only [Ball.Neg] and [Ball.Bounds] tell it from [Unknown].
func Overflow(sign int) Ball { return Ball{man: *big.NewInt(int64(sign)), rad: infinite} }

// Underflow holds the numbers from 0 to 2^-(2^40), far below every [big.Float].
func Underflow() Ball {
	half := Pow2(-1 << 40).Shift(-1)
	return half.ball().Widen(half)
}

// Int is exactly n.
func Int(n int64) Ball {
	var x Ball
	x.man.SetInt64(n)
	return x
}

// FromInt is exactly n, which must not change afterwards.
func FromInt(n *big.Int) Ball { return Ball{man: *n} }

// IsKnown reports whether the radius is finite.
func (x Ball) IsKnown() bool { return !x.rad.isInf() }

// IsExact reports whether x is a single number.
func (x Ball) IsExact() bool { return x.rad.isZero() }

// IsZero reports whether x is exactly 0.
func (x Ball) IsZero() bool { return x.IsExact() && x.man.Sign() == 0 }

// Sign is 1 or -1 if every point of x has that sign, and 0 otherwise.
func (x Ball) Sign() int {
	if !x.IsExact() && x.Lower().isZero() {
		return 0
	}
	return x.man.Sign()
}

// Mid is the midpoint.
func (x Ball) Mid() Ball { return Ball{man: x.man, exp: x.exp} }

// Radius is the radius.
func (x Ball) Radius() Mag { return x.rad }

// Upper is at least the absolute value of every point of x.
func (x Ball) Upper() Mag { return intAbove(&x.man, x.exp).Add(x.rad) }

// Lower is at most the absolute value of every point of x.
func (x Ball) Lower() Mag { return intBelow(&x.man, x.exp).subBelow(x.rad) }

// Top is the least e with |midpoint| < 2^e. For 0 it is below every exponent.
func (x Ball) Top() int64 {
	if x.man.Sign() == 0 {
		return -2 * maxExp
	}
	return x.exp + int64(x.man.BitLen())
}

// Bits is the length of the midpoint.
func (x Ball) Bits() int { return x.man.BitLen() }

// Accuracy is about the number of good bits: huge if x is exact, and not
// positive if x may be 0 or is unknown.
func (x Ball) Accuracy() int64 {
	if x.IsExact() {
		return maxExp
	}
	return x.Top() - x.rad.exp
}

// Float64 is near the midpoint, or 0 or infinite out of range. It is for
// choosing methods.
func (x Ball) Float64() float64 {
	return float64(x.man.Sign()) * intBelow(&x.man, x.exp).Float64()
}

// Neg is -x.
func (x Ball) Neg() Ball {
	negative := x.man.Sign() < 0
	x.man.SetBits(x.man.Bits())
	if !negative {
		x.man.Neg(&x.man) // in place, this only sets the sign
	}
	return x
}

// Abs is |x|.
func (x Ball) Abs() Ball {
	x.man.SetBits(x.man.Bits())
	return x
}

// Shift is x·2^e, for |e| <= 2^61.
func (x Ball) Shift(e int64) Ball {
	if !x.IsKnown() {
		return Unknown()
	}
	x.exp += e
	x.rad = x.rad.Shift(e)
	return x.inRange()
}

// Widen adds err to the radius.
func (x Ball) Widen(err Mag) Ball {
	x.rad = x.rad.Add(err)
	if !x.IsKnown() {
		return Unknown()
	}
	return x
}

// inRange gives up on a ball that is too large, and moves a midpoint that is too
// small into the radius.
func (x Ball) inRange() Ball {
	switch top := x.Top(); {
	case top > maxExp || !x.IsKnown():
		return Unknown()
	case top < -maxExp:
		return Ball{rad: x.Upper()}
	}
	return x
}

// Cmp compares the midpoints of x and y.
func (x Ball) Cmp(y Ball) int {
	sign := x.man.Sign()
	if order := cmp.Or(cmp.Compare(sign, y.man.Sign()), sign*cmp.Compare(x.Top(), y.Top())); order != 0 || sign == 0 {
		return order
	}
	var aligned big.Int
	if x.exp < y.exp {
		return x.man.Cmp(aligned.Lsh(&y.man, uint(y.exp-x.exp)))
	}
	return aligned.Lsh(&x.man, uint(x.exp-y.exp)).Cmp(&y.man)
}

// String shows the midpoint and the radius in binary scientific form.
func (x Ball) String() string {
	if !x.IsKnown() {
		return "[unknown]"
	}
	return fmt.Sprintf("[%v*2^%d ± %d*2^%d]", &x.man, x.exp, x.rad.man, x.rad.exp-magBits)
}
