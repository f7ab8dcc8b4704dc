package ball

import (
	"math"
	"math/big"
	"math/bits"
)

// maxExpArgument is the largest Top of a number whose exponential is in range.
const maxExpArgument = 59

var expTable = table{f: func(c Calc, x Ball) Ball {
	s := borrow()
	defer s.release()
	scale(&s.a, &x.man, x.exp+int64(c.prec))
	return s.expBySquaring(c, c.prec)
}}

// Exp is the exponential.
func (c Calc) Exp(x Ball) Ball {
	switch {
	case x.IsExact():
		return c.expPoint(x)
	case x.Top() > maxExpArgument && x.Lower().Top() >= maxExpArgument:
		return c.expPoint(x.Mid()) // every point overflows, or every point underflows
	case x.rad.exp > -8 || x.Top() > maxExpArgument:
		return Monotone(Calc.expPoint)(c, x)
	}
	// |exp(r) - 1| <= r + r² for |r| <= 1.
	y := c.expPoint(x.Mid())
	return y.Widen(y.Upper().Mul(x.rad.Add(x.rad.Mul(x.rad))))
}

func (c Calc) expPoint(x Ball) Ball {
	top := x.Top()
	switch {
	case top < -int64(c.prec):
		return One.Widen(x.Upper().Shift(1))
	case top > maxExpArgument && x.Sign() > 0:
		return Overflow(1)
	case top > maxExpArgument:
		return Underflow()
	}
	point := c.prec + 14 + bits.Len(uint(c.prec))/2
	c.Spend(4*linearCost(point) + 2*mulCost(point, point))
	s := borrow()
	defer s.release()

	// x = n·log 2 + t with 0 <= t < log 2. Since |n| <= 2^(extra-3), t is off by
	// less than 2 units in the end, and exp(t) by less than 5.
	extra := int(max(top, 0)) + 4
	log2 := ln2.At(c.With(point + extra + 8))
	scale(&s.b, &log2.man, log2.exp+int64(point+extra))
	scale(&s.c, &x.man, x.exp+int64(point+extra))
	s.d.QuoRem(&s.c, &s.b, &s.a)
	n := s.d.Int64()
	if s.a.Sign() < 0 {
		s.a.Add(&s.a, &s.b)
		n--
	}
	s.a.Rsh(&s.a, uint(extra))

	var z Ball
	if point <= tablePoint {
		z = s.expByTable(c, point)
	} else {
		z = s.expBySquaring(c, point)
	}
	z.exp += n
	z.rad = z.rad.Add(magAbove(5, -int64(point))).Shift(n)
	return c.finish(&z)
}

// expByTable is the exponential of s.a, in [0, log 2 + 2 units].
func (s *scratch) expByTable(c Calc, point int) Ball {
	index := s.b.Rsh(&s.a, uint(point-16)).Int64()
	s.a.Sub(&s.a, s.b.Lsh(&s.b, uint(point-16)))
	sum, err := s.expSeries(c, &s.a, point)
	// The factors are below 2.01, 1.004 and 1.001, and the first two are 2 units off.
	s.mul(&s.b, expTable.load(&s.b, 1, index>>8, point), expTable.load(&s.c, 2, index&255, point), point)
	z := Ball{exp: -int64(point), rad: magAbove(uint64(3*err+10), -int64(point))}
	s.mul(&z.man, &s.b, sum, point)
	return z
}

// expBySquaring is the exponential of s.a, in [0, 1], as exp(t/2^h)^(2^h).
func (s *scratch) expBySquaring(c Calc, point int) Ball {
	halvings := max(0, 2+int(1.5*math.Cbrt(float64(point)))-(point-s.a.BitLen()))
	fine := point + halvings + 8
	c.Spend(int64(halvings) * mulCost(fine, fine))
	sum, err := s.expSeries(c, s.a.Lsh(&s.a, 8), fine)
	z := Ball{exp: -int64(fine), rad: magAbove(uint64(err), -int64(fine))}
	for range halvings {
		// (y + r)² - y² = (2y + r)·r, and truncation adds a unit.
		z.rad = intAbove(sum, z.exp+1).Add(z.rad).Mul(z.rad).Add(Pow2(z.exp))
		s.mul(sum, sum, sum, fine)
	}
	z.man.Set(sum)
	return z
}

// expSeries is the Taylor series of exp at |x| <= 1/4, with its error in units.
func (s *scratch) expSeries(c Calc, x *big.Int, point int) (*big.Int, int64) {
	gain := point - x.BitLen()
	n := 1
	for small := gain; small < point; small += gain + bits.Len(uint(n)) - 1 { // |x|^n/n! <= 2^-small
		n++
	}
	return s.taylor(c, x, point, n, func(k int, p, q *big.Int) {
		p.SetInt64(1)
		q.SetInt64(int64(k) + 1)
	})
}

// Expm1 is exp(x) - 1, without cancellation near 0.
func (c Calc) Expm1(x Ball) Ball {
	top := x.Upper().Top()
	if top < -int64(c.prec) {
		return c.Round(x).Widen(x.Upper().Mul(x.Upper())) // |exp(x) - 1 - x| <= x² for |x| <= 1
	}
	return c.Sub(c.More(int(max(0, -top))+4).Exp(x), One)
}
