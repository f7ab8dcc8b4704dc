package ball

import (
	"math/big"
	"math/bits"
)

// A Series is a hypergeometric power series: its terms are t(0) = 1 and
// t(k+1) = t(k)·x·(Π(k + a)/Π(k + b))^power, over upper parameters a and lower
// parameters b > 0.
type Series struct {
	upper, lower []*big.Rat
	power        int
	size         int // with that of k for each parameter, bounds the bits of a ratio
}

// NewSeries returns the series with those parameters, and power 1.
func NewSeries(upper, lower []*big.Rat) Series {
	f := Series{upper: upper, lower: lower, power: 1}
	for _, list := range [][]*big.Rat{upper, lower} {
		for _, a := range list {
			f.size += max(a.Num().BitLen(), a.Denom().BitLen()) + 1
		}
	}
	return f
}

// Power is f with each coefficient raised to the power n >= 1.
func (f Series) Power(n int) Series {
	f.power = n
	return f
}

func (f *Series) ratioBits(k int) int {
	return f.size + max(len(f.upper), len(f.lower))*bits.Len(uint(k))
}

// ratio is a [ratio].
func (f *Series) ratio(k int, p, q *big.Int) {
	if f.ratioBits(k) < 63 {
		top, bottom := wordProduct(f.upper, k)
		top2, bottom2 := wordProduct(f.lower, k)
		p.SetInt64(top * bottom2)
		q.SetInt64(bottom * top2)
	} else {
		top, bottom := longProduct(f.upper, k)
		top2, bottom2 := longProduct(f.lower, k)
		p.Mul(top, bottom2)
		q.Mul(bottom, top2)
	}
	if f.power > 1 {
		raise(p, f.power)
		raise(q, f.power)
	}
}

// wordProduct is Π(k + a) as a fraction, which must fit.
func wordProduct(list []*big.Rat, k int) (top, bottom int64) {
	top, bottom = 1, 1
	for _, a := range list {
		den := int64(1)
		if !a.IsInt() {
			den = a.Denom().Int64()
		}
		top *= int64(k)*den + a.Num().Int64()
		bottom *= den
	}
	return top, bottom
}

// longProduct is Π(k + a) as a fraction.
func longProduct(list []*big.Rat, k int) (top, bottom *big.Int) {
	top, bottom = big.NewInt(1), big.NewInt(1)
	for _, a := range list {
		factor := big.NewInt(int64(k))
		top.Mul(top, factor.Add(factor.Mul(factor, a.Denom()), a.Num()))
		bottom.Mul(bottom, a.Denom())
	}
	return top, bottom
}

// raise replaces x by x^n.
func raise(x *big.Int, n int) {
	if x.BitLen()*n > 63 {
		x.Exp(x, big.NewInt(int64(n)), nil)
		return
	}
	base, power := x.Int64(), int64(1)
	for range n {
		power *= base
	}
	x.SetInt64(power)
}

// ratioCost is the work of one ratio, and of using it on numbers of that many bits.
func (f *Series) ratioCost(k, point int) int64 {
	size := f.ratioBits(k) * f.power
	if size < 63 {
		return 30
	}
	return 400 + 4*mulCost(size, size) + 3*mulCost(size, point)
}

// laterRatios bounds the size of every ratio of coefficients from k on. Each
// |k + a|/(k + b) falls, or rises towards 1, or does one and then the other.
func (f *Series) laterRatios(k int) Mag {
	one := Pow2(0)
	bound := one
	for i := range f.lower {
		top, bottom := longProduct(f.lower[i:i+1], k)
		factor := intAbove(bottom, 0).Div(intBelow(top, 0))
		if i < len(f.upper) {
			top, bottom = longProduct(f.upper[i:i+1], k)
			if factor = factor.Mul(intAbove(top, 0)).Div(intBelow(bottom, 0)); factor.Less(one) {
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
	c.Spend(40 + f.ratioCost(v.count, 0))
	v.total = v.total.Add(v.next)
	v.moment = v.moment.Add(v.next.Mul(MagOf(int64(v.count))))
	f.ratio(v.count, &s.p, &s.q)
	v.next = v.next.Mul(v.reach).Mul(intAbove(&s.p, 0)).Div(intBelow(&s.q, 0))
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
		c.Spend(500)
		tail := v.next.Div(one.subBelow(f.laterRatios(v.count).Mul(v.reach)))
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
	c.Spend(hornerCost(n, size) + int64(n)*f.ratioCost(n, size))
	scale(&s.a, &x.man, x.exp+int64(point))
	z := Ball{exp: -int64(point)}
	z.man.Set(s.horner(&s.a, point, n, f.ratio))
	z.rad = v.total.Mul(magAbove(8*uint64(n), -int64(good))).Add(v.moment.Mul(x.rad).Div(v.reach))
	return c.finish(&z)
}
