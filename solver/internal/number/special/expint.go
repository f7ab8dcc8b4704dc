package special

import (
	"math"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

var (
	// Ei x = γ + log|x| + x·eiSeries(x).
	eiSeries = ball.NewSeries(halves(2), halves(4, 4))
	// Shi x = x·shiSeries(x²/4).
	shiSeries = ball.NewSeries(halves(1), halves(3, 3, 2))
	// Chi x = γ + log x + x²/4·chiSeries(x²/4).
	chiSeries = ball.NewSeries(halves(2), halves(4, 4, 3))
	// The sum of k!·x^k.
	factorials = ball.NewSeries(halves(2), nil)
)

// Ei is the exponential integral.
func Ei(c ball.Calc, x ball.Ball) ball.Ball {
	if x.Sign() == 0 {
		return ball.Unknown()
	}
	return eiOnBalls(c, x)
}

func eiSlope(c calc, x num) num { return c.Div(c.Exp(x), x) }

var eiOnBalls = ball.Smooth(eiSlope, ball.Monotone(refined(func(c calc, x num) num {
	switch {
	case x.Top() <= maxGrowth:
		return ei(c, x)
	case x.Sign() > 0:
		return ball.Overflow(1)
	}
	return ball.Underflow().Neg()
})))

// ei needs x to the precision of [eiCalc].
//
// Far out, x·exp(-x)·Ei x is Σ k!/x^k. For x < 0 the remainder is at most the next
// term, T = n!/|x|^n, by integration by parts. For x > 0 it is the principal value
// of x·∫ g(u)/(1 - u) du over u > 0, with g = u^n·exp(-xu). The part with
// |u - 1| >= 1/2 is at most 2T. The rest is at most x·max|g'|, which is at most
// 4(n + 1)(n + 2)·T because y^m·exp(-y) <= m!. All is within 26n²·T.
func ei(c calc, x num) num {
	if isFar(c, x) {
		inverse := c.Inv(x)
		return c.Mul(c.Mul(c.Exp(x), inverse), divergentSum(c, factorials, inverse))
	}
	c = eiCalc(c, x)
	return c.Add(logPart(c, x), c.Mul(x, c.Sum(eiSeries, x)))
}

// eiCalc adds the guard bits for terms of size exp|x| that cancel to exp(-|x|).
func eiCalc(c calc, x num) calc {
	if x.Sign() > 0 || isFar(c, x) {
		return c
	}
	return c.More(int(-2 * math.Log2E * x.Float64()))
}

// logPart is γ + log|x|.
func logPart(c calc, x num) num { return c.Add(euler.At(c), c.Log(x.Abs())) }

// Li is the logarithmic integral Ei(log x), and 0 at 0.
func Li(c ball.Calc, x ball.Ball) ball.Ball {
	if holds(x, one) {
		return ball.Unknown()
	}
	return liOnBalls(c, x)
}

func liSlope(c calc, x num) num { return c.Inv(c.Log(x)) }

var liOnBalls = ball.Smooth(liSlope, ball.MonotoneOn(zero, unlimited, refined(func(c calc, x num) num {
	if x.IsZero() {
		return x
	}
	rough := c.With(32).Log(x)
	return ei(c, eiCalc(c, rough).More(int(max(0, rough.Top()))).Log(x))
})))

func shiSlope(c calc, x num) num { return c.Div(c.Sub(c.Expm1(x), c.Expm1(x.Neg())), x).Shift(-1) }

// Shi is the hyperbolic sine integral.
var Shi = ball.Smooth(shiSlope, ball.Odd(refined(func(c calc, x num) num {
	if isFar(c, x) {
		return halfEi(c, x)
	}
	return c.Mul(x, c.Sum(shiSeries, c.Sqr(x).Shift(-2)))
})))

// Chi is the hyperbolic cosine integral.
func Chi(c ball.Calc, x ball.Ball) ball.Ball {
	if x.Sign() <= 0 {
		return ball.Unknown()
	}
	return chiOnBalls(c, x)
}

func chiSlope(c calc, x num) num { return c.Div(c.Add(c.Exp(x), c.Exp(x.Neg())), x).Shift(-1) }

var chiOnBalls = ball.Smooth(chiSlope, ball.Monotone(refined(func(c calc, x num) num {
	if isFar(c, x) {
		return halfEi(c, x)
	}
	z := c.Sqr(x).Shift(-2)
	return c.Add(logPart(c, x), c.Mul(z, c.Sum(chiSeries, z)))
})))

// halfEi holds Shi x and Chi x for x >= 1: they are (Ei x ∓ Ei(-x))/2, and
// |Ei(-x)| < 1.
func halfEi(c calc, x num) num {
	if x.Top() > maxGrowth {
		return ball.Overflow(1)
	}
	return ei(c, x).Widen(ball.Pow2(0)).Shift(-1)
}
