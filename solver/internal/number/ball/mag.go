package ball

import (
	"math"
	"math/big"
	"math/bits"
)

const (
	magBits = 30
	// maxExp bounds binary exponents, so that a sum of a few fits in an int64.
	maxExp = 1 << 60
)

// A Mag is a short non-negative number, or infinity, for error bounds. Its
// operations round up. The zero value is 0.
type Mag struct {
	man uint64 // 0, or in [2^29, 2^30)
	exp int64  // the value is man·2^(exp-30), which is below 2^exp
}

var infinite = Mag{1 << (magBits - 1), 2 * maxExp}

// Pow2 is at least 2^e.
func Pow2(e int64) Mag { return clamped(1<<(magBits-1), e+1) }

// MagOf is at least n, which must not be negative.
func MagOf(n int64) Mag { return magAbove(uint64(n), 0) }

func clamped(man uint64, exp int64) Mag {
	switch {
	case exp > maxExp:
		return infinite
	case exp < -maxExp:
		return Mag{1 << (magBits - 1), -maxExp}
	}
	return Mag{man, exp}
}

// magAbove is at least n·2^e.
func magAbove(n uint64, e int64) Mag {
	if n == 0 {
		return Mag{}
	}
	size := bits.Len64(n)
	if size <= magBits {
		return clamped(n<<(magBits-size), e+int64(size))
	}
	n = (n-1)>>(size-magBits) + 1
	carry := n >> magBits
	return clamped(n>>carry, e+int64(size)+int64(carry))
}

// magBelow is at most n·2^e.
func magBelow(n uint64, e int64) Mag {
	size := bits.Len64(n)
	if n == 0 || e+int64(size) < -maxExp {
		return Mag{}
	}
	return Mag{n << (64 - size) >> (64 - magBits), min(maxExp, e+int64(size))}
}

// leading returns n and e with n·2^e <= |x| < (n+1)·2^e. If e is 0, n is |x|;
// otherwise n has 32 bits.
func leading(x *big.Int) (n uint64, e int64) {
	words := x.Bits()
	if len(words) == 0 {
		return 0, 0
	}
	last := len(words) - 1
	size := bits.Len(uint(words[last]))
	if last == 0 && size <= 32 {
		return uint64(words[0]), 0
	}
	top := uint(words[last]) << (bits.UintSize - size)
	if last > 0 {
		top |= uint(words[last-1]) >> size
	}
	return uint64(top >> (bits.UintSize - 32)), int64(last*bits.UintSize + size - 32)
}

// intAbove is at least |x|·2^e.
func intAbove(x *big.Int, e int64) Mag {
	n, shift := leading(x)
	if shift > 0 {
		n++
	}
	return magAbove(n, e+shift)
}

// intBelow is at most |x|·2^e.
func intBelow(x *big.Int, e int64) Mag {
	n, shift := leading(x)
	return magBelow(n, e+shift)
}

func (a Mag) isZero() bool { return a.man == 0 }
func (a Mag) isInf() bool  { return a.exp > maxExp }

// Top is the least e with a < 2^e. For 0 it is below every exponent.
func (a Mag) Top() int64 {
	if a.isZero() {
		return -2 * maxExp
	}
	return a.exp
}

// Less reports whether a < b.
func (a Mag) Less(b Mag) bool {
	return a.Top() < b.Top() || a.Top() == b.Top() && a.man < b.man
}

// Float64 is near a, or 0 or +Inf out of range. It is for choosing methods.
func (a Mag) Float64() float64 {
	return math.Ldexp(float64(a.man), int(max(-2000, min(2000, a.exp)))-magBits)
}

// Add is at least a + b.
func (a Mag) Add(b Mag) Mag {
	switch {
	case a.isZero():
		return b
	case b.isZero():
		return a
	case a.exp < b.exp:
		a, b = b, a
	}
	sum := a.man + (b.man-1)>>uint64(a.exp-b.exp) + 1
	if sum>>magBits != 0 {
		return clamped((sum+1)>>1, a.exp+1)
	}
	return Mag{sum, a.exp}
}

// Mul is at least a·b, with 0·∞ = 0.
func (a Mag) Mul(b Mag) Mag {
	switch {
	case a.isZero() || b.isZero():
		return Mag{}
	case a.isInf() || b.isInf():
		return infinite
	}
	return magAbove(a.man*b.man, a.exp+b.exp-2*magBits)
}

// Div is at least a/b, and infinite if b is 0. Pass a lower bound as b.
func (a Mag) Div(b Mag) Mag {
	switch {
	case b.isZero() || a.isInf():
		return infinite
	case a.isZero():
		return a
	}
	return magAbove((a.man<<32-1)/b.man+1, a.exp-min(b.exp, maxExp)-32)
}

// Shift is at least a·2^e.
func (a Mag) Shift(e int64) Mag {
	if a.isZero() || a.isInf() {
		return a
	}
	return clamped(a.man, a.exp+e)
}

// subBelow is at most max(0, a - b), for a finite a.
func (a Mag) subBelow(b Mag) Mag {
	switch {
	case b.isZero():
		return a
	case !b.Less(a):
		return Mag{}
	}
	return magBelow(a.man<<32-((b.man<<32-1)>>uint64(a.exp-b.exp)+1), a.exp-magBits-32)
}

// ball is the finite a as an exact ball.
func (a Mag) ball() Ball { return Int(int64(a.man)).Shift(a.exp - magBits) }
