package ball

import (
	"math/big"
	"math/bits"
)

// A Series is a hypergeometric power series: its terms are t(0) = 1 and
// t(k+1) = t(k)·x·(Π(k + a)/Π(k + b))^power, over upper parameters a and lower
// parameters b > 0.
type Series struct {
	upper, lower []parameter
	power        int
	size         int // with that of k for each parameter, bounds the bits of a ratio
}

// A parameter is a rational, with a copy in words that is right if it fits.
type parameter struct {
	num, den         *big.Int
	wordNum, wordDen int64
}

// NewSeries returns the series with those parameters, and power 1.
func NewSeries(upper, lower []*big.Rat) Series {
	f := Series{power: 1}
	convert := func(list []*big.Rat) (converted []parameter) {
		for _, a := range list {
			num, den := a.Num(), a.Denom()
			converted = append(converted, parameter{num, den, num.Int64(), den.Int64()})
			f.size += max(num.BitLen(), den.BitLen()) + 1
		}
		return converted
	}
	f.upper, f.lower = convert(upper), convert(lower)
	return f
}

// Power is f with each coefficient raised to the power n >= 1.
func (f Series) Power(n int) Series {
	f.power = n
	return f
}

// ratioBits bounds the bits of either part of the ratio at k.
func (f *Series) ratioBits(k int) int {
	return f.power * (f.size + max(len(f.upper), len(f.lower))*bits.Len(uint(k)))
}

// wordRatio is the ratio at k, which must fit in words.
func (f *Series) wordRatio(k int) (p, q int64) {
	p, q = 1, 1
	for range f.power {
		for i := range f.upper {
			a := &f.upper[i]
			p, q = p*(int64(k)*a.wordDen+a.wordNum), q*a.wordDen
		}
		for i := range f.lower {
			b := &f.lower[i]
			p, q = p*b.wordDen, q*(int64(k)*b.wordDen+b.wordNum)
		}
	}
	return p, q
}

// ratio is a [ratio].
func (f *Series) ratio(k int, p, q *big.Int) {
	if f.ratioBits(k) < 64 {
		top, bottom := f.wordRatio(k)
		p.SetInt64(top)
		q.SetInt64(bottom)
		return
	}
	var factor big.Int
	p.SetInt64(1)
	q.SetInt64(1)
	for _, a := range f.upper {
		p.Mul(p, a.plus(&factor, k))
		q.Mul(q, a.den)
	}
	for _, b := range f.lower {
		p.Mul(p, b.den)
		q.Mul(q, b.plus(&factor, k))
	}
	if f.power > 1 {
		factor.SetInt64(int64(f.power))
		p.Exp(p, &factor, nil)
		q.Exp(q, &factor, nil)
	}
}

// plus sets z to the numerator of k + a.
func (a parameter) plus(z *big.Int, k int) *big.Int {
	return z.Add(z.Mul(z.SetInt64(int64(k)), a.den), a.num)
}

// longRatioCost is the extra work of a ratio that does not fit in words, and of
// using it on numbers of that many bits.
func (f *Series) longRatioCost(k, point int) int64 {
	size := f.ratioBits(k)
	if size < 64 {
		return 0
	}
	return 200 + 2*mulCost(size, size) + 2*mulCost(size, point)
}

// laterRatios bounds the size of every ratio of coefficients from k on. Each
// |k + a|/(k + b) falls, or rises towards 1, or does one and then the other.
func (f *Series) laterRatios(k int, s *scratch) Mag {
	one := Pow2(0)
	bound := one
	for i, b := range f.lower {
		factor := intAbove(b.den, 0).Div(intBelow(b.plus(&s.t, k), 0))
		if i < len(f.upper) {
			a := f.upper[i]
			if factor = factor.Mul(intAbove(a.plus(&s.t, k), 0)).Div(intBelow(a.den, 0)); factor.Less(one) {
				continue
			}
		}
		for range f.power {
			bound = bound.Mul(factor)
		}
	}
	return bound
}

// A survey bounds the terms of a series for all |x| <= reach.
type survey struct {
	reach  Mag
	count  int // of the terms taken
	next   Mag // the first term left out
	total  Mag // the sum of the sizes of the terms taken
	moment Mag // the same, with term k counted k times
}

// take adds a term, and reports whether the next is negligible.
func (v *survey) take(c Calc, f *Series, s *scratch) bool {
	c.Spend(30 + f.longRatioCost(v.count, 0))
	v.total = v.total.Add(v.next)
	v.moment = v.moment.Add(v.next.Mul(MagOf(int64(v.count))))
	var top, bottom Mag
	if f.ratioBits(v.count) < 64 {
		p, q := f.wordRatio(v.count)
		top, bottom = MagOf(max(p, -p)), magBelow(uint64(q), 0)
	} else {
		f.ratio(v.count, &s.p, &s.q)
		top, bottom = intAbove(&s.p, 0), intBelow(&s.q, 0)
	}
	v.next = v.next.Mul(v.reach.Mul(top).Div(bottom))
	v.count++
	return v.next.Top() < v.total.Top()-int64(c.prec)
}

// Sum is the whole series, which has no more upper than lower parameters. The
// error is small next to the largest terms, so cancellation needs guard bits.
func (c Calc) Sum(f Series, x Ball) Ball {
	one := Pow2(0)
	v := survey{reach: x.Upper(), next: one}
	if !x.IsKnown() || len(f.upper) == len(f.lower) && !v.reach.Less(one) {
		return Unknown()
	}
	s := borrow()
	defer s.release()
	for {
		if !v.take(c, &f, s) {
			continue
		}
		// Later terms shrink by a factor r < 1 or faster: the tail is at most next/(1 - r).
		c.Spend(200)
		tail := v.next.Div(one.subBelow(f.laterRatios(v.count, s).Mul(v.reach)))
		if tail.Top() < v.total.Top()-int64(c.prec)+4 {
			return c.partialSum(&f, x, &v, s).Widen(tail)
		}
	}
}

// Truncate sums a series that need not converge, until a term is negligible or
// limit >= 1 terms are taken. It returns their number, and a bound on the next term.
func (c Calc) Truncate(f Series, x Ball, limit int) (sum Ball, count int, next Mag) {
	if !x.IsKnown() {
		return Unknown(), 1, infinite
	}
	v := survey{reach: x.Upper(), next: Pow2(0)}
	s := borrow()
	defer s.release()
	for done := false; !done; {
		done = v.take(c, &f, s) || v.count >= limit
	}
	return c.partialSum(&f, x, &v, s), v.count, v.next
}

// partialSum encloses the n terms of the survey.
//
// The point is so fine that a unit is at most ε times each power of x that horner
// keeps. So every truncation, that of x too, multiplies some terms by a factor
// within ε of 1, and no term meets more than 4n of them: the error is at most
// 8nε·total. The radius r of x adds at most r·moment/reach.
func (c Calc) partialSum(f *Series, x Ball, v *survey, s *scratch) Ball {
	n := v.count
	if n == 1 || x.Accuracy() < 1 {
		return One.Widen(v.moment)
	}
	good := c.prec + bits.Len(uint(n)) + 4 // ε is 2^-good
	point := good + min(blockSize(n), n-1)*int(max(0, 1-x.Top()))
	size := point + int(v.total.Top())
	c.Spend(hornerCost(n, size) + int64(n)*(20+f.longRatioCost(n, size)))
	scale(&s.a, &x.man, x.exp+int64(point))
	z := Ball{exp: -int64(point)}
	z.man.Set(s.horner(&s.a, point, n, f.ratio))
	z.rad = v.total.Mul(magAbove(8*uint64(n), -int64(good))).Add(v.moment.Mul(x.rad).Div(v.reach))
	return c.finish(&z)
}
