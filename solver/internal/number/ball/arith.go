package ball

import (
	"math/big"
	"math/bits"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// A Calc computes with balls at one precision, and charges the work to a meter.
type Calc struct {
	meter *budget.Meter
	prec  int
}

// At returns a calculator that rounds to prec bits. With a nil meter the work
// is not limited.
func At(m *budget.Meter, prec uint) Calc { return Calc{m, max(2, int(prec))} }

// Prec is the precision in bits.
func (c Calc) Prec() int { return c.prec }

// With is c at another precision.
func (c Calc) With(prec int) Calc { return Calc{c.meter, max(2, prec)} }

// More is c with guard bits.
func (c Calc) More(guard int) Calc { return c.With(c.prec + guard) }

// Spend charges work to the meter.
func (c Calc) Spend(work int64) {
	if c.meter != nil {
		c.meter.Spend(work)
	}
}

// SpendPasses charges for n passes over an integer of that many bits, such as
// sums, or products with one word.
func (c Calc) SpendPasses(n, size int) { c.Spend(int64(n) * (20 + int64(size)/64)) }

// linearCost is the work of one pass over a number of that many bits.
func linearCost(size int) int64 { return 100 + int64(size)/48 }

// mulCost is the work of a product of numbers of those many bits.
func mulCost(a, b int) int64 {
	short, long := int64(min(a, b))/64+1, int64(max(a, b))/64+1
	perWord := short
	for ; short > 48; short /= 2 { // a level of Karatsuba's method saves a quarter
		perWord -= perWord / 4
	}
	return 25 + long*(perWord+1)*5/8
}

// Round shortens the midpoint to the precision.
func (c Calc) Round(x Ball) Ball {
	excess := int64(x.man.BitLen() - c.prec)
	if excess <= 0 {
		return x
	}
	c.Spend(linearCost(c.prec))
	z := Ball{exp: x.exp + excess, rad: x.rad}
	if !scale(&z.man, &x.man, -excess) {
		z.rad = z.rad.Add(Pow2(z.exp))
	}
	return z.inRange()
}

// finish rounds a new ball in place.
func (c Calc) finish(z *Ball) Ball {
	if excess := int64(z.man.BitLen() - c.prec); excess > 0 {
		z.exp += excess
		if !scale(&z.man, &z.man, -excess) {
			z.rad = z.rad.Add(Pow2(z.exp))
		}
	}
	return z.inRange()
}

// Rat encloses r.
func (c Calc) Rat(r *big.Rat) Ball { return c.Div(FromInt(r.Num()), FromInt(r.Denom())) }

// Add is x + y. Cancellation between exact operands loses nothing.
func (c Calc) Add(x, y Ball) Ball {
	if !x.IsKnown() || !y.IsKnown() {
		return Unknown()
	}
	if x.Top() < y.Top() {
		x, y = y, x
	}
	if y.man.Sign() == 0 || y.Top() < x.Top()-int64(c.prec)-2 {
		return c.Round(x).Widen(y.Upper())
	}
	if x.exp < y.exp {
		x, y = y, x
	}
	size := max(x.man.BitLen()+int(x.exp-y.exp), y.man.BitLen())
	c.Spend(linearCost(size))
	z := Ball{exp: y.exp, rad: x.rad.Add(y.rad)}
	z.man.SetBits(make([]big.Word, 0, size/bits.UintSize+3)) // one allocation for both steps
	z.man.Lsh(&x.man, uint(x.exp-y.exp))
	z.man.Add(&z.man, &y.man)
	return c.finish(&z)
}

// Sub is x - y.
func (c Calc) Sub(x, y Ball) Ball { return c.Add(x, y.Neg()) }

// trim drops the digits of a factor that cannot matter to a product.
func (c Calc) trim(x Ball) Ball {
	if x.man.BitLen() <= 2*c.prec+256 {
		return x
	}
	return c.More(32).Round(x)
}

// Mul is x·y.
func (c Calc) Mul(x, y Ball) Ball {
	if !x.IsKnown() || !y.IsKnown() {
		return Unknown()
	}
	x, y = c.trim(x), c.trim(y)
	c.Spend(linearCost(x.Bits()+y.Bits()) + mulCost(x.Bits(), y.Bits()))
	z := Ball{exp: x.exp + y.exp}
	if !x.IsExact() || !y.IsExact() {
		z.rad = x.Upper().Mul(y.rad).Add(intAbove(&y.man, y.exp).Mul(x.rad))
	}
	z.man.Mul(&x.man, &y.man)
	return c.finish(&z)
}

// Sqr is x².
func (c Calc) Sqr(x Ball) Ball { return c.Mul(x, x) }

// Div is x/y, and unknown if y may be 0.
func (c Calc) Div(x, y Ball) Ball {
	if !x.IsKnown() || y.Sign() == 0 {
		return Unknown()
	}
	x, y = c.trim(x), c.trim(y)
	c.Spend(2 * (linearCost(c.prec) + mulCost(c.prec, y.man.BitLen())))
	shift := max(0, c.prec+1+y.man.BitLen()-x.man.BitLen())
	z := Ball{exp: x.exp - y.exp - int64(shift)}
	s := borrow()
	s.a.Lsh(&x.man, uint(shift))
	z.man.QuoRem(&s.a, &y.man, &s.b)
	if s.b.Sign() != 0 {
		z.rad = Pow2(z.exp)
	} else {
		z.strip()
	}
	s.release()
	if !x.IsExact() || !y.IsExact() {
		// |(x+a)/(y+b) - x/y| = |a - b·x/y| / |y+b|
		spread := x.rad.Add(y.rad.Mul(z.Upper()))
		z.rad = z.rad.Add(spread.Div(y.Lower()))
	}
	return c.finish(&z)
}

// strip drops the trailing zeros of a new ball, which keeps exact numbers short.
func (x *Ball) strip() {
	zeros := x.man.TrailingZeroBits()
	x.man.Rsh(&x.man, zeros)
	x.exp += int64(zeros)
}

// Inv is 1/x.
func (c Calc) Inv(x Ball) Ball { return c.Div(One, x) }

// PowInt is x^n, with 0^0 = 1.
func (c Calc) PowInt(x Ball, n int) Ball {
	if n == 0 {
		return One
	}
	size := uint(max(n, -n))
	work := c.More(bits.Len(size) + 4)
	power := x
	for bit := bits.Len(size) - 2; bit >= 0; bit-- {
		power = work.Sqr(power)
		if size>>bit&1 == 1 {
			power = work.Mul(power, x)
		}
	}
	if n < 0 {
		return c.Inv(power)
	}
	return c.Round(power)
}
