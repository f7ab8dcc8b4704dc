package ball

import (
	"math/big"
	"math/bits"
)

// logTable holds log(1 + x) = 2·atanh(x/(2 + x)).
var logTable = table{f: func(c Calc, x Ball) Ball { return c.logNearOne(x) }}

// Log is the natural logarithm, and unknown if x may be 0 or less.
func (c Calc) Log(x Ball) Ball {
	if x.Sign() <= 0 {
		return Unknown()
	}
	if x.Accuracy() < 8 {
		return Monotone(Calc.logPoint)(c, x)
	}
	return c.logPoint(x.Mid()).Widen(x.rad.Div(x.Lower()))
}

// Log1p is log(1 + x), without cancellation near 0.
func (c Calc) Log1p(x Ball) Ball {
	top := x.Upper().Top()
	if top < -int64(c.prec)/16-16 {
		return c.logNearOne(x)
	}
	return c.Log(c.More(8-int(min(top, 0))).Add(One, x))
}

func (c Calc) logPoint(x Ball) Ball {
	if x.Sign() <= 0 {
		return Unknown()
	}
	lost := 2 // bits that cancel
	if top := x.Top(); top == 0 || top == 1 {
		offset := c.More(8).Sub(x, One)
		if offset.Top() < -int64(c.prec)/16-16 {
			return c.logNearOne(offset)
		}
		lost -= int(offset.Top())
	}
	if point := c.prec + lost + 16; point <= tablePoint {
		return c.logByTable(x, point)
	}
	// log x = y + log(x·exp(-y)) for any y, and a close one leaves a short series.
	y := c.With(c.prec/16 + 80).Log(x.Shift(-x.Top())).Mid()
	work := c.More(lost + 16)
	rest := work.Sub(work.Mul(x.Shift(-x.Top()), work.Exp(y.Neg())), One)
	return c.Add(work.Add(y, work.logNearOne(rest)), work.Mul(Int(x.Top()), ln2.At(work)))
}

// logNearOne is log(1 + x) = 2·atanh(x/(2 + x)), for -1/2 <= x <= 1.
func (c Calc) logNearOne(x Ball) Ball {
	work := c.More(4)
	return c.arcSeries(work.Div(x, work.Add(x, One.Shift(1))), 1).Shift(1)
}

// logByTable writes x as 2^e·f with f in [1, 2), and f as a·b·(1 + z)/(1 - z) with
// a = 1 + i/2^8, b = 1 + j/2^16 and z about 2^-17 at most.
func (c Calc) logByTable(x Ball, point int) Ball {
	c.Spend(4*linearCost(point) + 2*mulCost(point, point))
	s := borrow()
	defer s.release()
	e := x.Top() - 1
	scale(&s.a, &x.man, x.exp-e+int64(point+24)) // log f is less than a unit off
	lead := s.b.Rsh(&s.a, uint(point)).Int64()
	i := lead>>16 - 256
	j := lead/(256+i) - 65536
	s.b.Lsh(s.b.SetInt64((256+i)*(65536+j)), uint(point))
	s.div(&s.d, s.c.Sub(&s.a, &s.b), s.a.Add(&s.a, &s.b), point)
	err := s.arc(c, &s.d, point, 1)
	s.d.Lsh(&s.d, 1)
	s.d.Add(&s.d, logTable.load(&s.a, 1, i, point))
	s.d.Add(&s.d, logTable.load(&s.a, 2, j, point))

	// With log 2 at most 2 units off at the finer point, e·log 2 is at most 3 off.
	extra := bits.Len64(uint64(max(e, -e)))
	log2 := ln2.At(c.With(point + extra + 8))
	scale(&s.a, &log2.man, log2.exp+int64(point+extra))
	s.mul(&s.a, &s.a, s.b.SetInt64(e), extra)
	z := Ball{exp: -int64(point), rad: magAbove(uint64(2*err+1+4+3), -int64(point))}
	z.man.Add(&s.d, &s.a)
	return c.finish(&z)
}

// arcRatios are the ratios of the series of atanh(z)/z in z².
func arcRatios(k int, p, q *big.Int) {
	p.SetInt64(2*int64(k) + 1)
	q.SetInt64(2*int64(k) + 3)
}

// arcOverArgument is atanh(z)/z if sign is 1 and atan(z)/z if it is -1, with its
// error in units, for a number |z| < 1/2 that is at most a unit off. Its square
// is then at most 2 units off, and the slope of the series is below 1.
func (s *scratch) arcOverArgument(c Calc, z *big.Int, point, sign int) (*big.Int, int64) {
	s.mul(&s.c, z, z, point)
	if sign < 0 {
		s.c.Neg(&s.c)
	}
	sum, err := s.taylor(c, &s.c, point, (point-1)/(point-s.c.BitLen())+1, arcRatios)
	return sum, err + 2
}

// arc replaces z, as for arcOverArgument, by atanh z or atan z, and returns the
// error in units.
func (s *scratch) arc(c Calc, z *big.Int, point, sign int) int64 {
	sum, err := s.arcOverArgument(c, z, point, sign)
	s.mul(z, z, sum, point)
	return err + 3
}

// arcSeries is atanh z if sign is 1 and atan z if it is -1, for |z| < 1/2, where
// both have a slope below 2.
func (c Calc) arcSeries(z Ball, sign int) Ball {
	if z.Upper().Top() >= 0 {
		return Unknown()
	}
	point := c.prec + 8 + bits.Len(uint(c.prec))
	s := borrow()
	defer s.release()
	scale(&s.a, &z.man, z.exp+int64(point))
	sum, err := s.arcOverArgument(c, &s.a, point, sign)
	factor := Ball{man: *sum, exp: -int64(point), rad: magAbove(uint64(err), -int64(point))}
	return c.Mul(z.Mid(), factor).Widen(z.rad.Shift(1))
}

// Log2 is the logarithm to base 2.
func (c Calc) Log2(x Ball) Ball {
	if x.IsExact() && x.Sign() > 0 && int(x.man.TrailingZeroBits()) == x.man.BitLen()-1 {
		return c.Round(Int(x.Top() - 1))
	}
	work := c.More(4)
	return c.Div(work.Log(x), ln2.At(work))
}

// Log10 is the logarithm to base 10.
func (c Calc) Log10(x Ball) Ball {
	// 10^n is 2^n times an odd number of more than 2n bits.
	n := x.exp + int64(x.man.TrailingZeroBits())
	if x.IsExact() && n > 0 && 3*n < x.Top() && 3*x.Top() <= 10*n+3 {
		if power := c.With(int(x.Top())).PowInt(Int(10), int(n)); power.IsExact() && power.Cmp(x) == 0 {
			return c.Round(Int(n))
		}
	}
	work := c.More(4)
	return c.Div(work.Log(x), ln10.At(work))
}
