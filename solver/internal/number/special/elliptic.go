package special

import (
	"math/big"
	"math/bits"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

// EllipticF is the integral of 1/sqrt((1 - t²)·(1 - k²t²)) from 0 to x. Beyond a
// closed end of the domain it is the value at that end, so that an end such as
// 1/3 can be passed rounded outwards.
func EllipticF(c ball.Calc, k *big.Rat, x ball.Ball) ball.Ball {
	top, bottom := ball.FromInt(k.Num()).Abs(), ball.FromInt(k.Denom())
	if top.Cmp(bottom) == 0 {
		return c.Atanh(x)
	}
	large, little := bottom, top
	if top.Cmp(bottom) > 0 {
		large, little = top, bottom
	}
	slope := func(c calc, x num) num {
		reach := c.With(x.Bits()+top.Bits()).Mul(top, x)
		return c.Div(bottom, c.Mul(c.Sqrt(squareGap(c, one, x)), c.Sqrt(squareGap(c, bottom, reach))))
	}
	value := func(c calc, x num) num {
		// The substitution τ² = (bottom/t)² - large² gives bottom times agmIntegral.
		start := zero
		if reach := c.With(x.Bits()+large.Bits()).Mul(large, x); reach.Cmp(bottom) < 0 {
			start = c.Div(squareGap(c, bottom, reach), c.Sqr(x))
		}
		return c.Mul(bottom, agmIntegral(c, start, large, c.Sqrt(squareGap(c, large, little))))
	}
	return ball.Smooth(slope, ball.Odd(refined(value)))(c, x)
}

// squareGap is a² - b², without cancellation.
func squareGap(c calc, a, b num) num { return c.Mul(c.Sub(a, b), c.Add(a, b)) }

// agmIntegral is the integral of 1/sqrt((τ² + a²)·(τ² + g²)) from sqrt(start) to
// infinity, for a, g > 0.
//
// Gauss's transformation keeps it while a and g become their
// arithmetic and geometric means, and t = sqrt(start + a²) becomes its mean with
// sqrt(start + g²). At any step, putting a for g changes the integrand by a factor
// between 1 and g/a, and leaves an inverse tangent.
func agmIntegral(c calc, start, a, g num) num {
	goal := int64(c.Prec())
	c = c.More(2*bits.Len(uint(c.Prec())) + 8)
	t := c.Sqrt(c.Add(start, c.Sqr(a)))
	for c.Sub(a, g).Lower().Top() > a.Top()-goal {
		q := c.Sqrt(c.Add(start, c.Sqr(g)))
		first, second := c.Add(t, a), c.Add(q, g)
		// This is the new t² - a², in a form that does not cancel.
		start = c.Div(c.Mul(start, c.Sqr(c.Add(first, second))), c.Mul(first, second)).Shift(-2)
		t, a, g = c.Add(t, q).Shift(-1), c.Add(a, g).Shift(-1), c.Sqrt(c.Mul(a, g))
	}
	angle := c.Pi().Shift(-1)
	if !start.IsZero() {
		angle = c.Atan(c.Div(a, c.Sqrt(start)))
	}
	return c.Div(angle, c.Hull(a, g))
}
