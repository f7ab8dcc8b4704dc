package special

import "github.com/eisf-lang/eisf/solver/internal/number/ball"

// Li_n(x) is x times this series to the power n.
var polylogSeries = ball.NewSeries(halves(2), halves(4))

// A unitPoint is a number of size at most 1, not 0, at which polylogarithms up to
// some order are wanted.
type unitPoint struct {
	size, log num // |x| and its logarithm, each with its own relative accuracy
	negative  bool
	*zetaSource
}

// fold returns x or 1/x, whichever is at most 1 in size, and whether it is 1/x.
func fold(c calc, x num, maxOrder int) (p unitPoint, inverted bool) {
	p = unitPoint{x.Abs(), c.Log(x.Abs()), x.Sign() < 0, &zetaSource{maxOrder: maxOrder}}
	if inverted = p.size.Cmp(one) > 0; inverted {
		p.size, p.log = c.Inv(p.size), p.log.Neg()
	}
	return p, inverted
}

// polylog is Li_n at p.
func (p unitPoint) polylog(c calc, n int) num {
	x := p.size
	if p.negative {
		x = x.Neg()
	}
	nearOne := p.log.Upper().Less(ball.MagOf(3).Shift(-2))
	switch {
	case n == 1 && (p.negative || !nearOne):
		return c.Log1p(x.Neg()).Neg()
	case n == 1:
		return c.Log(c.Expm1(p.log).Neg()).Neg()
	case !nearOne:
		return c.Mul(x, c.Sum(polylogSeries.Power(n), x))
	case !p.negative:
		return polylogByLog(c, n, p.log, p.zetaSource)
	}
	// Li_n(x) + Li_n(-x) = 2^(1-n)·Li_n(x²).
	p.negative = false
	squared := unitPoint{c.Sqr(p.size), p.log.Shift(1), false, p.zetaSource}
	return c.Sub(squared.polylog(c, n).Shift(int64(1-n)), p.polylog(c, n))
}

// polylogByLog is Li_n(exp μ) for n >= 2 and -3/4 <= μ <= 0:
//
//	Σ[k <= n-2] ζ(n - k)·μ^k/k! + μ^(n-1)/(n - 1)!·(H(n-1) - log(-μ) - μ/2n - 2w·h(1)/(n(n + 1))),
//
// where w = (μ/2π)² < 2^-evenGain, and
// h(j) = ζ(2j) - w·h(j+1)·2j(2j + 1)/((n + 2j)(n + 2j + 1)). Every |h(j)| is at most
// ζ(2)/(1 - w) < 2, which starts the recurrence.
func polylogByLog(c calc, n int, mu num, source *zetaSource) num {
	known := source.orders(c)
	if mu.IsZero() {
		return known.zeta[n]
	}
	w := c.Sqr(c.Div(mu, c.Pi())).Shift(-2)
	gain := int(min(max(evenGain, -w.Upper().Top()), int64(c.Prec())+1))
	h := zero.Widen(ball.Pow2(1))
	zetas := source.even(c)
	for j := c.Prec() / gain; j >= 1; j-- {
		work := c.With(c.Prec() - gain*j + 16)
		above, below := int64(2*j), int64(n+2*j)
		h = work.Div(work.Mul(work.Mul(h, w), ball.Int(above*(above+1))), ball.Int(below*(below+1)))
		h = work.Sub(zetas[j], h)
	}
	rest := c.Add(mu.Shift(-1), c.Div(c.Mul(w, h).Shift(1), small(n+1)))
	sum := c.Sub(c.Sub(known.harmonic[n-1], c.Log(mu.Neg())), c.Div(rest, small(n)))
	for k := n - 2; k >= 0; k-- {
		sum = c.Add(known.zeta[n-k], c.Div(c.Mul(sum, mu), small(k+1)))
	}
	return sum
}

// Polylog is the polylogarithm Li_n for n >= 1, on x <= 1.
func Polylog(c ball.Calc, n int, x ball.Ball) ball.Ball {
	if n == 1 {
		return c.Log1p(x.Neg()).Neg()
	}
	f := ball.MonotoneOn(unlimited, one, refined(func(c calc, x num) num { return polylog(c, n, x) }))
	if n == 2 {
		f = ball.Smooth(func(c calc, x num) num { return c.Div(c.Log1p(x.Neg()), x) }, f)
	}
	return f(c, x)
}

// polylog uses, for x < -1 and L = log(-x), the inversion formula
// Li_n(x) + (-1)^n·Li_n(1/x) = -L^n/n! - 2·Σ[1 <= k <= n/2] η(2k)·L^(n-2k)/(n - 2k)!.
func polylog(c calc, n int, x num) num {
	if x.IsZero() {
		return x
	}
	p, inverted := fold(c, x, n)
	value := p.polylog(c, n)
	if !inverted {
		return value
	}
	eta, square, sum := p.orders(c).eta, c.Sqr(p.log), one
	for m := 2; m <= n; m += 2 {
		sum = c.Add(eta[m].Shift(1), c.Div(c.Mul(sum, square), small((n-m+2)*(n-m+1))))
	}
	if n%2 == 1 {
		return c.Add(c.Mul(sum, p.log), value)
	}
	return c.Add(sum, value).Neg()
}

// Kummer is the integral of log|t|^(n-1)/(1 + t) from 0 to x, for n >= 1.
func Kummer(c ball.Calc, n int, x ball.Ball) ball.Ball {
	if n == 1 {
		return c.Log1p(x)
	}
	slope := func(c calc, x num) num { return c.Div(c.PowInt(c.Log(x.Abs()), n-1), c.Add(one, x)) }
	value := refined(func(c calc, x num) num { return kummer(c, n, x) })
	return ball.Smooth(slope, func(c calc, x num) num {
		atEnds := ball.Monotone(value)(c, x)
		// The integrand changes sign only at 1 if n is even, and at -1 if n is odd.
		if turn := small(1 - 2*(n%2)); !x.IsExact() && holds(x, turn) {
			return c.Hull(atEnds, value(c, turn))
		}
		return atEnds
	})(c, x)
}

// kummer uses, for |x| > 1 and s = sign x, the substitution t → 1/t:
// K(x) = K(s) + log|x|^n/n + (-1)^(n-1)·(K(1/x) - K(s)).
func kummer(c calc, n int, x num) num {
	if x.IsZero() {
		return x
	}
	p, inverted := fold(c, x.Neg(), n)
	if !inverted {
		return p.kummer(c)
	}
	growth := c.Div(c.PowInt(p.log.Neg(), n), small(n))
	if n%2 == 1 {
		return c.Add(growth, p.kummer(c))
	}
	end := unitPoint{one, zero, p.negative, p.zetaSource}
	return c.Add(growth, c.Sub(end.kummer(c).Shift(1), p.kummer(c)))
}

// kummer is Kummer's function of order n = maxOrder at -p. Integration by parts
// gives (-1)^n·Σ[j < n] (n - 1)!/(n - 1 - j)!·|log|p||^(n-1-j)·Li_(j+1)(p), whose terms
// have one sign.
func (p unitPoint) kummer(c calc) num {
	n := p.maxOrder
	sum, factor := zero, one
	for j := range n {
		if j == n-1 || !p.log.IsZero() {
			sum = c.Sub(c.Mul(factor, p.polylog(c, j+1)), c.Mul(sum, p.log))
		}
		factor = c.Mul(factor, small(n-1-j))
	}
	if n%2 == 1 {
		return sum.Neg()
	}
	return sum
}
