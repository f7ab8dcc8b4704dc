package ball

import (
	"math"
	"math/bits"
)

var atanTable = table{f: Calc.atanByHalving}

// Atan is the inverse tangent.
func (c Calc) Atan(x Ball) Ball {
	switch {
	case !x.IsKnown():
		return Ball{rad: Pow2(1)}
	case x.IsExact():
		return c.atanPoint(x)
	case x.Accuracy() < 8:
		return Monotone(Calc.atanPoint)(c, x)
	}
	// The slope is below both 1 and 1/x².
	err := x.rad
	if least := x.Lower(); least.Top() > 0 {
		err = err.Div(least).Div(least)
	}
	return c.atanPoint(x.Mid()).Widen(err)
}

func (c Calc) atanPoint(x Ball) Ball {
	top := x.Top()
	switch {
	case top < -16:
		return c.arcSeries(x, -1)
	case x.Sign() < 0:
		return c.atanPoint(x.Neg()).Neg()
	}
	point := c.prec + 18 - int(min(0, top))
	work := c.More(4)
	switch {
	case point <= tablePoint && top <= 16:
		return c.atanByTable(x, point)
	case top > 1:
		return c.Sub(work.Pi().Shift(-1), work.Atan(work.Inv(x)))
	}
	return c.atanByHalving(x)
}

// atanByTable takes two tabulated angles off atan(y/x) for 0 <= y <= x, by
// atan(y/x) = atan t + atan((y - t·x)/(x + t·y)), which is exact in integers.
func (c Calc) atanByTable(tangent Ball, point int) Ball {
	c.Spend(8*linearCost(point) + 2*mulCost(point, point))
	s := borrow()
	defer s.release()
	y, x := &s.a, &s.b
	scale(y, &tangent.man, tangent.exp+int64(point)) // the angle is less than a unit off
	x.Lsh(&One.man, uint(point))
	steep := y.Cmp(x) > 0
	if steep {
		x, y = y, x
	}
	var index [2]int64
	for level := range index {
		shift := uint(8 * (level + 1))
		// With t = index/2^shift rounded down, the new tangent is in [0, 2^-shift).
		s.c.QuoRem(s.t.Lsh(y, shift), x, &s.d)
		index[level] = s.c.Int64()
		x.Add(x.Lsh(x, shift), s.t.Mul(y, &s.c))
		y.Set(&s.d)
	}
	s.div(&s.d, y, x, point)
	err := s.arc(c, &s.d, point, -1)
	s.d.Add(&s.d, atanTable.load(&s.a, 1, index[0], point))
	s.d.Add(&s.d, atanTable.load(&s.a, 2, index[1], point))
	if steep {
		circle := pi.At(c.With(point + 8))
		scale(&s.a, &circle.man, circle.exp+int64(point)-1) // at most 2 units off
		s.d.Sub(&s.a, &s.d)
	}
	z := Ball{exp: -int64(point), rad: magAbove(uint64(err+1+4+2), -int64(point))}
	z.man.Set(&s.d)
	return c.finish(&z)
}

// atanByHalving uses atan x = 2·atan(x/(1 + sqrt(1 + x²))).
func (c Calc) atanByHalving(x Ball) Ball {
	small := -2 - int64(math.Cbrt(float64(c.prec))/2)
	work := c.More(8 + 2*bits.Len(uint(c.prec)))
	halvings := int64(0)
	for ; x.Top() > small; halvings++ {
		x = work.Div(x, work.Add(One, work.Sqrt(work.Add(One, work.Sqr(x)))))
	}
	return c.arcSeries(x, -1).Shift(halvings)
}

// oneLessSquare is 1 - x², without cancellation.
func (c Calc) oneLessSquare(x Ball) Ball { return c.Mul(c.Sub(One, x), c.Add(One, x)) }

func (c Calc) asinSlope(x Ball) Ball { return c.Inv(c.Sqrt(c.oneLessSquare(x))) }

// Asin is the inverse sine.
func (c Calc) Asin(x Ball) Ball { return asin(c, x) }

var asin = Smooth(Calc.asinSlope, MonotoneOn(One.Neg(), One, func(c Calc, x Ball) Ball {
	if x.Abs().Cmp(One) == 0 {
		return c.Mul(x, c.Pi()).Shift(-1)
	}
	work := c.More(6)
	return c.Atan(work.Div(x, work.Sqrt(work.oneLessSquare(x))))
}))

// Acos is the inverse cosine.
func (c Calc) Acos(x Ball) Ball { return acos(c, x) }

var acos = Smooth(Calc.asinSlope, MonotoneOn(One.Neg(), One, func(c Calc, x Ball) Ball {
	work := c.More(6)
	above := work.Add(One, x)
	if above.IsZero() {
		return c.Pi()
	}
	return c.Atan(work.Sqrt(work.Div(work.Sub(One, x), above))).Shift(1)
}))
