package special

import (
	"math/bits"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

// Euler is Euler's constant.
func Euler(c ball.Calc) ball.Ball { return c.Round(euler.At(c)) }

// euler is Euler's constant γ, by the method of Brent and McMillan. With
// t(k) = (n^k/k!)² and the harmonic numbers H(k), let A = Σ t(k)·H(k) and B = Σ t(k).
// Then A/B - log n is within π·exp(-4n) < 2^(2 - 5.75n) of γ.
//
// Both sums come from one: where ε² = 0, the products of n²/(j·(j + ε)) over j <= k
// sum to B - ε·A. From k = 2n on, each term of A or B is at most half the one
// before, so a tail is at most the last term taken; and H(k) <= k.
var euler = ball.NewConstant(func(c calc) num {
	n := int64(c.Prec())*4/23 + 2
	last := n*18/5 + 8
	c = c.More(2*bits.Len64(uint64(n)) + 16)
	run := eulerTerms(c, ball.Int(n*n), 0, last)
	tail := c.Div(run.power, run.den.real).Upper()
	b := c.Div(run.sum.real, run.den.real)
	a := c.Div(c.Sub(c.Mul(b, run.den.slope), run.sum.slope), run.den.real)
	mean := c.Div(a.Widen(tail.Mul(ball.MagOf(last))), c.Add(one, b).Widen(tail))
	return c.Sub(mean, c.Log(ball.Int(n))).Widen(ball.Pow2(2 - n*23/4))
})

// A dual is real + ε·slope.
type dual struct{ real, slope num }

func (x dual) times(c calc, y dual) dual {
	return dual{c.Mul(x.real, y.real), c.Add(c.Mul(x.real, y.slope), c.Mul(x.slope, y.real))}
}

// An eulerRun describes consecutive factors: their product is power/den, and the
// products of their non-empty prefixes sum to sum/den.
type eulerRun struct {
	power    num
	sum, den dual
}

// eulerTerms takes the factors square/(j·(j + ε)) for from < j <= to, by binary splitting.
func eulerTerms(c calc, square num, from, to int64) eulerRun {
	if to-from == 1 {
		return eulerRun{square, dual{real: square}, dual{ball.Int(to * to), ball.Int(to)}}
	}
	left, right := eulerTerms(c, square, from, (from+to)/2), eulerTerms(c, square, (from+to)/2, to)
	sum := left.sum.times(c, right.den)
	sum.real = c.Add(sum.real, c.Mul(left.power, right.sum.real))
	sum.slope = c.Add(sum.slope, c.Mul(left.power, right.sum.slope))
	return eulerRun{c.Mul(left.power, right.power), sum, left.den.times(c, right.den)}
}
