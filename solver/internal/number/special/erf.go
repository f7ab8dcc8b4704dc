package special

import (
	"math/big"
	"math/bits"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

var (
	// erf x and erfc x are the incomplete gamma functions of 1/2 at x², over sqrt(π).
	half = newShape(big.NewRat(1, 2))
	// The integral of exp(t²) from 0 to x is x times this series in x².
	growthSeries = ball.NewSeries(halves(1), halves(3, 2))
)

func rootPi(c calc) num { return half.complete.At(c) }

// square is x², so accurate that its exponential has the precision of c.
func square(c calc, x num) num { return c.More(int(min(max(0, 2*x.Top()), 64))).Sqr(x) }

// overflows reports whether exp(x²) is out of range.
func overflows(x num) bool { return x.Top() > maxGrowth/2 }

func erfSlope(c calc, x num) num { return c.Div(c.Exp(square(c, x).Neg()), rootPi(c)).Shift(1) }

// Erf is the error function.
var Erf = ball.Smooth(erfSlope, ball.Odd(refined(erf)))

func erf(c calc, x num) num {
	if overflows(x) {
		return c.Sub(one, ball.Underflow())
	}
	return c.Div(half.lower(c, square(c, x), x), rootPi(c))
}

// Erfc is 1 - erf x.
var Erfc = ball.Smooth(erfSlope, ball.Monotone(refined(func(c calc, x num) num {
	switch {
	case x.Sign() <= 0:
		return c.Add(one, erf(c, x.Neg()))
	case overflows(x):
		return ball.Underflow()
	}
	fine := half.upperCalc(c, square(c.With(32), x))
	return c.Div(half.upper(c, square(fine, x), x), rootPi(c))
})))

func erfiSlope(c calc, x num) num { return c.Div(c.Exp(square(c, x)), rootPi(c)).Shift(1) }

// Erfi is the imaginary error function.
var Erfi = ball.Smooth(erfiSlope, ball.Odd(refined(func(c calc, x num) num {
	if overflows(x) {
		return ball.Overflow(1)
	}
	z := square(c, x)
	if isFar(c, z) {
		return c.Div(c.Mul(c.Exp(z), dawsonFar(c, x)), rootPi(c)).Shift(1)
	}
	return c.Div(c.Mul(x, c.Sum(growthSeries, z)), rootPi(c)).Shift(1)
})))

// Dawson is exp(-x²) times the integral of exp(t²) from 0 to x.
func Dawson(c ball.Calc, x ball.Ball) ball.Ball {
	// The function turns only at ±0.924…. Its slope 1 - 2x·Dawson(x) is at most 1 in size.
	if x.IsExact() || x.Lower().Top() > 0 || x.Upper().Less(ball.MagOf(7).Shift(-3)) {
		return ball.Odd(refined(dawson))(c, x)
	}
	middle := Dawson(c, x.Mid())
	rough := middle.Widen(x.Radius())
	if slope := c.Sub(one, c.Mul(x, rough).Shift(1)).Upper(); slope.Top() <= 0 {
		return middle.Widen(slope.Mul(x.Radius()))
	}
	return rough
}

func dawson(c calc, x num) num {
	z := square(c, x)
	if overflows(x) || isFar(c, z) {
		return dawsonFar(c, x)
	}
	return c.Mul(c.Mul(x, c.Exp(z.Neg())), c.Sum(growthSeries, z))
}

// dawsonFar is Σ (1/2)_k/z^k over 2x, with z = x².
//
// The sum stands for z·∫ exp(-zu)/sqrt(1 - u) du over [0, 1]. After n terms of its
// binomial series, 1/sqrt(1 - u) leaves at most u^n/sqrt(1 - u). With
// T = n!/z^n, that adds at most sqrt(2)·T over [0, 1/2], and 2·sqrt(2)·(n + 1)·T over
// [1/2, 1], because y^m·exp(-y) <= m!. Carrying the n terms on to infinity adds at
// most n·T. As T is at most 2n times the next term, all is within 17n² of those.
func dawsonFar(c calc, x num) num {
	return c.Div(divergentSum(c, half.far, c.More(8).Sqr(c.More(8).Inv(x))), x).Shift(-1)
}

// isFar reports whether [divergentSum] reaches the precision at 1/z.
func isFar(c calc, z num) bool {
	return z.Abs().Float64() > 0.7*float64(c.Prec()+divergentGuard(c))+8
}

func divergentGuard(c calc) int { return 2*bits.Len(uint(c.Prec())) + 2 }

// divergentSum encloses a function that differs from n terms of the asymptotic
// series f by at most 32n² times the next term.
func divergentSum(c calc, f ball.Series, x num) num {
	smallest := int(min(1/x.Abs().Float64(), 1<<30)) + 1
	sum, n, next := c.More(divergentGuard(c)).Truncate(f, x, smallest)
	return sum.Widen(next.Mul(ball.MagOf(int64(n) * int64(n))).Shift(5))
}

// DawsonM is exp(x²) times the integral of exp(-t²) from 0 to x.
var DawsonM = ball.Odd(refined(func(c calc, x num) num {
	if overflows(x) {
		return ball.Overflow(1)
	}
	z := square(c, x)
	if isFar(c, z) {
		return c.Mul(c.Exp(z), half.lower(c, z, x)).Shift(-1)
	}
	return c.Mul(x, c.Sum(half.near, z))
}))
