package special

import (
	"math"
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

// A shape is what the incomplete gamma functions need of their parameter s.
type shape struct {
	s        *big.Rat
	approx   float64
	ceiling  int         // the least integer that is not below s
	near     ball.Series // the sum of x^k/(s + 1)_k
	far      ball.Series // the sum of (1 - s)_k·x^k
	complete *ball.Constant[num]
}

var shapes memo[string, *shape]

func shapeOf(c calc, s *big.Rat) *shape {
	c.SpendPasses(20, s.Num().BitLen()+s.Denom().BitLen())
	key := s.Num().Text(16) + "/" + s.Denom().Text(16)
	return shapes.get(key, func() *shape { return newShape(new(big.Rat).Set(s)) })
}

func newShape(s *big.Rat) *shape {
	g := &shape{
		s:    s,
		near: ball.NewSeries(nil, []*big.Rat{plus(s, 1)}),
		far:  ball.NewSeries([]*big.Rat{plus(new(big.Rat).Neg(s), 1)}, nil),
	}
	g.approx, _ = s.Float64()
	g.ceiling = -int(new(big.Int).Div(new(big.Int).Neg(s.Num()), s.Denom()).Int64())
	g.complete = ball.NewConstant(g.gamma)
	return g
}

// gamma is Γ(s), from Γ(s) = (s - 1)·Γ(s - 1) and a value in (0, 1].
func (g *shape) gamma(c calc) num {
	c = c.More(24)
	product, top, bottom := one, ball.FromInt(g.s.Num()), ball.FromInt(g.s.Denom())
	exact := c.With(top.Bits())
	for range g.ceiling - 1 {
		top = exact.Sub(top, bottom)
		product = c.Div(c.Mul(product, top), bottom)
	}
	switch {
	case g.s.IsInt():
		return product
	case bottom.Cmp(small(2)) == 0:
		return c.Mul(product, c.Sqrt(c.Pi()))
	}
	// For s <= 1 <= x, the integral from x to infinity is at most exp(-x) < 2^(-1.4x).
	base, x := newShape(plus(g.s, 1-g.ceiling)), small(c.Prec()*5/7+1)
	return c.Mul(product, base.lowerBySeries(c, x, c.Pow(x, base.s)).Widen(ball.Pow2(-int64(c.Prec()))))
}

// In the methods below, x > 0 and power is x^s.

// lowerBySeries is x^s·exp(-x)/s times the sum of x^k/(s + 1)_k.
func (g *shape) lowerBySeries(c calc, x, power num) num {
	factor := c.Mul(c.Mul(power, c.Exp(x.Neg())), ball.FromInt(g.s.Denom()))
	return c.Div(c.Mul(factor, c.Sum(g.near, x)), ball.FromInt(g.s.Num()))
}

// isFar reports whether the asymptotic series at x gives prec bits.
func (g *shape) isFar(x num, prec int) bool {
	if g.s.IsInt() {
		return x.Top() > 0 // the series ends
	}
	return x.Float64() > 0.7*float64(prec)+8
}

// upperByParts integrates by parts n times:
//
//	Γ(s, x) = x^(s-1)·exp(-x)·Σ[k<n] (1 - s)_k·(-1/x)^k + (s - 1)…(s - n)·Γ(s - n, x).
//
// As t^(a-1) <= x^(a-1)·exp(max(0, a - 1)·(t - x)/x) for t >= x, the remainder is
// at most the next term times x/(x - max(0, s - n - 1)), if that is positive.
func (g *shape) upperByParts(c calc, x, power num) num {
	inverse := c.Inv(x)
	sum, n, next := c.Truncate(g.far, inverse.Neg(), int(min(x.Float64(), 1<<30)+g.approx)+1)
	if excess := g.ceiling - n - 1; excess > 0 {
		gap := c.Sub(x, small(excess))
		if gap.Sign() <= 0 {
			return ball.Unknown()
		}
		next = next.Mul(x.Upper()).Div(gap.Lower())
	}
	return c.Mul(c.Mul(c.Mul(power, inverse), c.Exp(x.Neg())), sum.Widen(next))
}

// tailBits estimates by how many bits Γ(s, x) is smaller than Γ(s).
func (g *shape) tailBits(x num) int {
	at := min(x.Float64(), 1<<28)
	if at < g.approx+1 {
		return 0
	}
	whole, _ := math.Lgamma(max(g.approx, 1e-300))
	return int(max(0, at-(g.approx-1)*math.Log(at)+whole-2) * math.Log2E)
}

func (g *shape) lower(c calc, x, power num) num {
	if x.Top() > maxGrowth {
		return c.Sub(g.complete.At(c), ball.Underflow())
	}
	if spare := g.tailBits(x); spare > 0 {
		if rough := c.With(max(16, c.Prec()-spare)); g.isFar(x, rough.Prec()) {
			return c.Sub(g.complete.At(c), g.upperByParts(rough, x, power))
		}
	}
	return g.lowerBySeries(c, x, power)
}

// upper needs its arguments to the precision of [shape.upperCalc].
func (g *shape) upper(c calc, x, power num) num {
	switch {
	case x.Top() > maxGrowth:
		return ball.Underflow()
	case g.isFar(x, c.Prec()):
		return g.upperByParts(c, x, power)
	}
	c = g.upperCalc(c, x)
	return c.Sub(g.complete.At(c), g.lowerBySeries(c, x, power))
}

// upperCalc adds the guard bits for what cancels in [shape.upper].
func (g *shape) upperCalc(c calc, x num) calc {
	if g.isFar(x, c.Prec()) {
		return c
	}
	return c.More(g.tailBits(x))
}

// power is x^s, unless x is so large that the methods do not need it.
func (g *shape) power(c calc, x num) num {
	if x.Top() > maxGrowth {
		return ball.Unknown()
	}
	return c.Pow(x, g.s)
}

// onBalls extends an incomplete gamma function from exact numbers to balls.
func (g *shape) onBalls(f ball.Function) ball.Function {
	slope := func(c calc, x num) num { return c.Div(c.Mul(c.Pow(x, g.s), c.Exp(x.Neg())), x) }
	return ball.Smooth(slope, ball.MonotoneOn(zero, unlimited, refined(f)))
}

// LowerGamma is the integral of t^(s-1)·exp(-t) from 0 to x, for s > 0.
func LowerGamma(c ball.Calc, s *big.Rat, x ball.Ball) ball.Ball {
	g := shapeOf(c, s)
	return g.onBalls(func(c calc, x num) num { return g.lower(c, x, g.power(c, x)) })(c, x)
}

// UpperGamma is the integral of t^(s-1)·exp(-t) from x to infinity, for s > 0.
func UpperGamma(c ball.Calc, s *big.Rat, x ball.Ball) ball.Ball {
	g := shapeOf(c, s)
	return g.onBalls(func(c calc, x num) num { return g.upper(c, x, g.power(g.upperCalc(c, x), x)) })(c, x)
}
