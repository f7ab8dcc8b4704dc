package special

import (
	"math/big"
	"math/bits"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

// orderConstants are what the polylogarithms up to some order need.
type orderConstants struct {
	zeta     []num // ζ(m) at index m >= 2
	eta      []num // the alternating sum (1 - 2^(1-m))·ζ(m) at index m >= 2
	harmonic []num // 1 + 1/2 + … + 1/m at index m
}

var byOrder memo[int, *ball.Constant[orderConstants]]

// A zetaSource fetches constants when they are first needed, so that a formula
// with many polylogarithms pays for them once.
type zetaSource struct {
	maxOrder  int
	constants orderConstants
	evenZetas []num
}

func (z *zetaSource) orders(c calc) orderConstants {
	if n := z.maxOrder; z.constants.zeta == nil {
		z.constants = byOrder.get(n, func() *ball.Constant[orderConstants] {
			return ball.NewConstant(func(c calc) orderConstants { return newOrderConstants(c.More(8), n) })
		}).At(c)
	}
	return z.constants
}

func (z *zetaSource) even(c calc) []num {
	if z.evenZetas == nil {
		z.evenZetas = evenZetas.At(c)
	}
	return z.evenZetas
}

// newOrderConstants sums η(m) by the method of Cohen, Rodriguez Villegas and Zagier.
//
// The numbers 1/(k+1)^m are the moments of a probability measure on [0, 1], and
// η(m) is the mean of 1/(1 + t). Let P(t) = Σ b(j)·(-t)^j be the Chebyshev polynomial
// T_N(1 - 2t), and d = P(-1) > 5.8^N/2. The mean of the polynomial (d - P(t))/(1 + t) is
// Σ (-1)^k·(b(k+1) + … + b(N))/(k+1)^m. It is within 1 of d·η(m), since |P| <= 1,
// and truncating the quotients adds less than N.
func newOrderConstants(c calc, n int) orderConstants {
	count := (c.Prec()+bits.Len(uint(c.Prec())))*2/5 + 2
	sums := make([]big.Int, n+1)
	var weight, term, rest, factor big.Int
	b := new(big.Int).Lsh(big.NewInt(1), uint(2*count-1))
	for k := int64(count) - 1; k >= 0; k-- {
		c.SpendPasses(4*n+6, c.Prec())
		term.Set(weight.Add(&weight, b))
		if k%2 == 1 {
			term.Neg(&term)
		}
		factor.SetInt64(k + 1)
		for m := 1; m <= n; m++ {
			term.QuoRem(&term, &factor, &rest)
			sums[m].Add(&sums[m], &term)
		}
		b.Mul(b, factor.SetInt64((2*k+1)*(k+1)))
		b.Quo(b, factor.SetInt64(2*(int64(count)+k)*(int64(count)-k)))
	}
	d := ball.FromInt(weight.Add(&weight, b))
	all := orderConstants{make([]num, n+1), make([]num, n+1), make([]num, n+1)}
	for m := 1; m <= n; m++ {
		all.harmonic[m] = c.Add(all.harmonic[m-1], c.Inv(small(m)))
		all.eta[m] = c.Div(ball.FromInt(&sums[m]).Widen(ball.MagOf(int64(count)+1)), d)
		all.zeta[m] = c.Div(all.eta[m], c.Sub(one, one.Shift(int64(1-m))))
	}
	return all
}

// evenGain is the least number of bits by which each term of the series that
// uses [evenZetas] is smaller than the one before.
const evenGain = 6

// evenZetas has ζ(2j) at index j >= 1, to evenGain·(j - 1) bits less than the
// precision, for as long as any are left.
var evenZetas = ball.NewConstant(func(c calc) []num {
	zetas := make([]num, c.Prec()/evenGain+2)
	c = c.More(bits.Len(uint(c.Prec())) + 16)
	exact := c.Prec()/(16+evenGain) + 1
	// ζ(2j) = T(j)·π^2j / (2·(4^j - 1)·(2j - 1)!), with the tangent numbers T.
	piSquare := c.Sqr(c.Pi())
	factor := piSquare.Shift(-1)
	for i, tangent := range tangentNumbers(c, exact) {
		j := i + 1
		zetas[j] = c.Div(c.Mul(factor, ball.FromInt(tangent)), c.Sub(one.Shift(int64(2*j)), one))
		factor = c.Div(c.Mul(factor, piSquare), c.Mul(small(2*j), small(2*j+1)))
	}
	sumEvenZetas(c, zetas, exact+1)
	return zetas
})

// tangentNumbers lists 1, 2, 16, 272, …, by the recurrence of Brent and Harvey.
func tangentNumbers(c calc, n int) []*big.Int {
	list := []*big.Int{big.NewInt(1)}
	var factor, left, right big.Int
	for k := 1; k < n; k++ {
		c.SpendPasses(2, list[k-1].BitLen())
		list = append(list, new(big.Int).Mul(list[k-1], factor.SetInt64(int64(k))))
	}
	for k := 1; k < n; k++ {
		c.SpendPasses(n-k, list[n-1].BitLen())
		for j := k; j < n; j++ {
			left.Mul(list[j-1], factor.SetInt64(int64(j-k)))
			right.Mul(list[j], factor.SetInt64(int64(j-k+2)))
			list[j].Add(&left, &right)
		}
	}
	return list
}

// sumEvenZetas fills zetas from index first on by the defining sum, which is short
// there. The terms after the m-th add at most m times that term.
func sumEvenZetas(c calc, zetas []num, first int) {
	var terms []num // 1/m^2j at index m - 1
	for j := first; j < len(zetas); j++ {
		needed := c.Prec() - evenGain*j
		work, sum := c.With(needed), zero
		for m := 1; ; m++ {
			if m > len(terms) {
				terms = append(terms, c.With(needed-2*j*(bits.Len(uint(m))-1)+32).PowInt(small(m), -2*j))
			} else {
				terms[m-1] = c.With(needed+int(terms[m-1].Top())+32).Div(terms[m-1], small(m*m))
			}
			sum = work.Add(sum, terms[m-1])
			if tail := terms[m-1].Upper(); tail.Top() <= -int64(needed) {
				zetas[j], terms = sum.Widen(tail.Mul(ball.MagOf(int64(m)))), terms[:m]
				break
			}
		}
	}
}
