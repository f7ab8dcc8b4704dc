package special

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

// BetaInc is the integral of t^(a-1)·(1 - t)^(b-1) from 0 to x, for a, b > 0.
func BetaInc(c ball.Calc, a, b *big.Rat, x ball.Ball) ball.Ball {
	size := a.Num().BitLen() + a.Denom().BitLen() + b.Num().BitLen() + b.Denom().BitLen()
	c.SpendPasses(40+size/8, size) // sums of rationals take a greatest common divisor
	both := new(big.Rat).Add(a, b)
	slope := func(c calc, x num) num { return c.Mul(c.Pow(x, plus(a, -1)), c.Pow(c.Sub(one, x), plus(b, -1))) }
	value := func(c calc, x num) num {
		rest := c.More(10).Sub(one, x)
		// The series is slow near 1, and the reflection cancels below the mean a/(a + b).
		rough := c.With(32)
		if at := x.Float64(); at <= 0.5 || at <= 0.875 && at < rough.Div(rough.Rat(a), rough.Rat(both)).Float64() {
			return betaBySeries(c, a, b, both, x, rest)
		}
		gamma := func(s *big.Rat) num { return shapeOf(c, s).complete.At(c) }
		complete := c.Div(c.Mul(gamma(a), gamma(b)), gamma(both))
		return c.Sub(complete, betaBySeries(c, b, a, both, rest, x))
	}
	return ball.Smooth(slope, ball.MonotoneOn(zero, one, refined(value)))(c, x)
}

// betaBySeries is x^a·rest^b/a times the sum of (a + b)_k/(a + 1)_k·x^k, where
// rest is 1 - x and both is a + b.
func betaBySeries(c calc, a, b, both *big.Rat, x, rest num) num {
	sum := c.Sum(ball.NewSeries([]*big.Rat{both}, []*big.Rat{plus(a, 1)}), x)
	return c.Div(c.Mul(c.Mul(c.Pow(x, a), c.Pow(rest, b)), sum), c.Rat(a))
}
