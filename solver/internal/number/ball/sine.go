package ball

import (
	"math"
	"math/big"
)

// sineSeries is sin(t)/t, in -t²/4.
var sineSeries = NewSeries(nil, []*big.Rat{big.NewRat(1, 1), big.NewRat(3, 2)})

// Sin is the sine.
func (c Calc) Sin(x Ball) Ball {
	sin, _ := c.SinCos(x)
	return sin
}

// Cos is the cosine.
func (c Calc) Cos(x Ball) Ball {
	_, cos := c.SinCos(x)
	return cos
}

// SinCos is the sine and the cosine. It takes as many more bits of pi as x has before
// its point. If those are far more than the precision, it gives just [-1, 1].
func (c Calc) SinCos(x Ball) (sin, cos Ball) {
	switch top := x.Top(); {
	case x.IsZero():
		return x, One
	case !x.IsKnown() || x.rad.Top() > 0 || top > 16*int64(c.prec)+4096:
		return Ball{rad: Pow2(0)}, Ball{rad: Pow2(0)}
	}
	work := c.More(8)
	t, quarters := work.reduceAngle(x.Mid())
	sin = work.smallSine(t)
	cos = work.Sqrt(work.Sub(One, work.Sqr(sin)))
	for range quarters {
		sin, cos = cos, sin.Neg()
	}
	// Each changes by at most r·(the other's size + r) within a radius r.
	drift := func(other Ball) Mag { return x.rad.Mul(other.Upper().Add(x.rad)) }
	return c.Round(sin.Widen(drift(cos))), c.Round(cos.Widen(drift(sin)))
}

// reduceAngle writes the exact x as t + (quarters + 4·k)·pi/2, with |t| < 1.
func (c Calc) reduceAngle(x Ball) (t Ball, quarters int) {
	top := x.Top()
	if top <= 0 {
		return x, 0
	}
	rough := c.With(int(top) + 16)
	ratio, n := rough.Add(rough.Div(x, rough.Pi().Shift(-1)), One.Shift(-1)), new(big.Int)
	scale(n, &ratio.man, ratio.exp)
	// Next to a multiple of pi/2, as many bits cancel again as x has.
	fine := c.More(int(top) + 8)
	if t = fine.Sub(x, fine.Mul(FromInt(n), fine.Pi().Shift(-1))); t.Accuracy() < int64(c.prec)-8 {
		fine = fine.More(min(x.Bits(), 4*c.prec) + 8)
		t = fine.Sub(x, fine.Mul(FromInt(n), fine.Pi().Shift(-1)))
	}
	return t, int(n.Mod(n, big.NewInt(4)).Int64())
}

// smallSine is the sine of |t| < 1. At a high precision it takes thirds of the angle
// first, by sin 3t = sin t·(3 - 4·sin² t).
func (c Calc) smallSine(t Ball) Ball {
	thirds := 0
	if c.prec > 1000 && t.Top() > -32 {
		thirds = int(math.Cbrt(float64(c.prec)))
	}
	work := c.More(2 * thirds)
	if thirds > 0 {
		t = work.Div(t, work.PowInt(Int(3), thirds))
	}
	sin := work.Mul(t, work.Sum(sineSeries, work.Sqr(t).Shift(-2).Neg()))
	for range thirds {
		sin = work.Mul(sin, work.Sub(Int(3), work.Sqr(sin).Shift(2)))
	}
	return sin
}
