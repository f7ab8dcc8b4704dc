package ball

import (
	"math"
	"math/big"
	"math/bits"
)

// Sqrt is the square root.
func (c Calc) Sqrt(x Ball) Ball {
	if x.IsZero() {
		return x
	}
	if x.Accuracy() < 8 {
		return MonotoneOn(Ball{}, Unknown(), Calc.Sqrt)(c, x)
	}
	if x.man.Sign() < 0 {
		return Unknown()
	}
	c.Spend(3*linearCost(c.prec) + 2*mulCost(c.prec, c.prec))
	s := borrow()
	defer s.release()
	z := Ball{exp: x.Top()>>1 - int64(c.prec)}
	// Dropping a fraction of the radicand moves the root by less than a unit.
	exact := scale(&s.a, &x.man, x.exp-2*z.exp)
	s.nearRoot(&s.b, &s.a)
	z.man.Set(&s.b)
	if low := s.b.Bits()[0]; exact && low*low == s.a.Bits()[0] && s.c.Mul(&s.b, &s.b).Cmp(&s.a) == 0 {
		z.strip()
	} else {
		z.rad = Pow2(z.exp + 1)
	}
	if !x.IsExact() {
		// |sqrt(x + r) - sqrt(x)| <= sqrt(x)·|r| / (2·(x - |r|))
		z.rad = z.rad.Add(z.Upper().Mul(x.rad.Div(x.Lower())).Shift(-1))
	}
	return c.finish(&z)
}

// Root is the real n-th root for n >= 1. If n is odd, x may be negative.
func (c Calc) Root(n int, x Ball) Ball {
	switch {
	case n == 1 || x.IsZero():
		return c.Round(x)
	case n == 2:
		return c.Sqrt(x)
	case !x.IsExact() && x.Accuracy() >= 8:
		// (1 ± d)^(1/n) is within d/(n·(1 - d)) of 1.
		y := c.Root(n, x.Mid())
		return y.Widen(y.Upper().Mul(x.rad.Div(x.Lower())).Div(magBelow(uint64(n), 0)))
	case !x.IsExact():
		least := Unknown()
		if n%2 == 0 {
			least = Ball{}
		}
		return MonotoneOn(least, Unknown(), func(c Calc, x Ball) Ball { return c.Root(n, x) })(c, x)
	case x.Sign() < 0 && n%2 == 1:
		return c.Root(n, x.Neg()).Neg()
	case x.Sign() < 0:
		return Unknown()
	}
	whole := (x.Top() - 1) / int64(n)
	if whole*int64(n) >= x.Top() {
		whole--
	}
	x = x.Shift(-whole * int64(n)) // now 1 <= x < 2^n
	var root Ball
	if work := c.More(8 + bits.Len(uint(n))); n <= maxNewtonDegree {
		root = work.rootByNewton(n, x)
	} else {
		root = work.Exp(work.Div(work.Log(x), Int(int64(n))))
	}
	if short, ok := c.exactRoot(n, x, root); ok {
		root = short
	}
	return c.Round(root).Shift(whole)
}

// maxNewtonDegree keeps the exact powers of rootByNewton short.
const maxNewtonDegree = 12

// rootByNewton is the n-th root of an exact x in [1, 2^n). Only its last step
// matters to the bound: for any y > 0 and q = x/y^(n-1), the root is y·(1 + d)^(1/n)
// with d = (q - y)/y, and that is within y·d² of y + (q - y)/n if |d| <= 1/2.
func (c Calc) rootByNewton(n int, x Ball) Ball {
	const guessBits, overlap = 44, 4
	c.Spend(4*linearCost(c.prec) + int64(n)*mulCost(c.prec, c.prec))
	s := borrow()
	defer s.release()
	y, gap := &s.a, &s.b
	scale(y, &x.man, x.exp+guessBits)
	guess := math.Pow(math.Ldexp(float64(y.Int64()), -guessBits), 1/float64(n))
	point := func(step int) int { return (c.prec-1)>>step + 1 + 2*overlap }
	steps := 1
	for point(steps) > guessBits {
		steps++
	}
	y.SetInt64(int64(math.Ldexp(guess, point(steps))))
	for ; steps > 0; steps-- {
		from, to := point(steps), point(steps-1)
		s.c.Set(y)
		for range n - 2 {
			s.c.Set(s.t.Mul(&s.c, y))
		}
		scale(&s.t, &x.man, x.exp+int64(to+from*(n-1)))
		gap.QuoRem(&s.t, &s.c, &s.u)
		gap.Sub(gap, y.Lsh(y, uint(to-from))) // q - y, less than a unit off
		s.d.QuoRem(gap, s.c.SetInt64(int64(n)), &s.u)
		if steps > 1 {
			y.Add(y, &s.d)
		}
	}
	reach := intAbove(gap, 0).Add(Pow2(0))
	d := reach.Div(intBelow(y, 0))
	if d.Top() >= 0 {
		return Unknown()
	}
	z := Ball{exp: -int64(point(0))}
	z.man.Add(y, &s.d)
	return z.Widen(reach.Mul(d).Add(Pow2(1)).Shift(z.exp))
}

// exactRoot looks for a short number near root whose n-th power is x.
func (c Calc) exactRoot(n int, x, root Ball) (Ball, bool) {
	zeros := int64(x.man.TrailingZeroBits())
	if (x.exp+zeros)%int64(n) != 0 {
		return Ball{}, false
	}
	// The root would be an odd multiple of 2^short.exp.
	short := Ball{exp: (x.exp + zeros) / int64(n)}
	if root.Top()-short.exp > int64(c.prec) {
		return Ball{}, false
	}
	scale(&short.man, &root.man, root.exp-short.exp+1)
	short.man.Rsh(short.man.Add(&short.man, &One.man), 1)
	if c.Sub(root, short).Sign() != 0 {
		return Ball{}, false
	}
	power := c.With(x.man.BitLen()).PowInt(short, n)
	return short, power.IsExact() && power.Cmp(x) == 0
}

// Pow is x^r for x > 0, and 0 at x = 0 if r > 0.
func (c Calc) Pow(x Ball, r *big.Rat) Ball {
	if r.Num().BitLen() <= 20 && r.Denom().BitLen() <= 2 {
		work := c.More(r.Num().BitLen() + 4)
		return c.PowInt(work.Root(int(r.Denom().Int64()), x), int(r.Num().Int64()))
	}
	if x.IsZero() && r.Sign() > 0 {
		return x
	}
	size := max(x.Top(), -x.Top())
	work := c.More(8 + bits.Len64(uint64(size)) + max(0, r.Num().BitLen()-r.Denom().BitLen()))
	return c.Exp(work.Mul(work.Rat(r), work.Log(x)))
}
