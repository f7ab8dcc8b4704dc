package ball

import (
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
	whole := x.Top() / int64(n)
	x = x.Shift(-whole * int64(n))
	work := c.More(8 + bits.Len(uint(n)))
	root := work.Exp(work.Div(work.Log(x), Int(int64(n))))
	if short, ok := c.exactRoot(n, x, root); ok {
		root = short
	}
	return c.Round(root).Shift(whole)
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
