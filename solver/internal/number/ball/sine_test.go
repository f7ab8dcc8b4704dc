package ball

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// Package math gives the leading bits. The rest follow from sin 3x = 3·sin x - 4·sin³ x, which
// ties each value to one that is reduced to another angle.
func TestSinCos(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for i := range 300 {
		c, x := At(nil, []uint{53, 200, 1500}[i%3]), math.Ldexp(r.Float64()-0.5, r.IntN(60)-30)
		sin, cos := c.SinCos(FromFloat(big.NewFloat(x)))
		off := func(got Ball, want float64) bool {
			return c.Sub(got, FromFloat(big.NewFloat(want))).Upper().Top() > -45
		}
		if off(sin, math.Sin(x)) || off(cos, math.Cos(x)) {
			t.Errorf("at %v: got %v and %v", x, sin, cos)
		}
		triple := c.Sin(c.More(64).Mul(Int(3), FromFloat(big.NewFloat(x))))
		gap := c.Sub(triple, c.Mul(sin, c.Sub(Int(3), c.Sqr(sin).Shift(2))))
		if gap.Sign() != 0 || sin.Accuracy() < int64(c.prec)-12 {
			t.Errorf("at %v and %d bits: sin 3x is off by %v, and sin x is %v", x, c.prec, gap, sin)
		}
	}
}

func TestSinCosOfWideAndVastBalls(t *testing.T) {
	c := At(nil, 64)
	if sin := c.Sin(One.Widen(Pow2(-4))); c.Sub(sin, c.Sin(c.Rat(big.NewRat(15, 16)))).Sign() != 0 {
		t.Errorf("%v misses sin(15/16)", sin)
	}
	for _, x := range []Ball{Unknown(), One.Shift(1 << 40), One.Widen(Pow2(3))} {
		if sin := c.Sin(x); c.Sub(sin, One).Sign() != 0 || c.Add(sin, One).Sign() != 0 {
			t.Errorf("sin %v is %v", x, sin)
		}
	}
}
