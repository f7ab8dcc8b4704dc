package poly

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// In this file a nil integer is 1.

func denominatorProduct(m *budget.Meter, a, b *big.Int) *big.Int {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	m.Spend(productWork(wordsOf(a), wordsOf(b)))
	return new(big.Int).Mul(a, b)
}

func lcm(m *budget.Meter, a, b *big.Int) *big.Int {
	switch {
	case a == nil:
		return b
	case b == nil || a.Cmp(b) == 0:
		return a
	}
	m.Spend(gcdWork(wordsOf(a), wordsOf(b)))
	z := new(big.Int).GCD(nil, nil, a, b)
	return z.Mul(z.Quo(a, z), b)
}

// numerators is the runs of p over den, a multiple of its denominator.
func (a Arena) numerators(p Poly, den *big.Int) []run {
	if den == nil || p.den != nil && p.den.Cmp(den) == 0 {
		return p.runs
	}
	if p.den != nil {
		a.m.Spend(productWork(wordsOf(den), wordsOf(p.den)))
		den = new(big.Int).Quo(den, p.den)
	}
	multiplier := integerRun(den)
	return a.timesTerm(p.runs, &multiplier)
}

// settle is runs over den, the result of operands with denominators d1 and d2.
// Lowest terms cost a gcd for each coefficient, so it looks for them only when
// the denominator has grown by a word, and only if they are a third shorter.
func (a Arena) settle(runs []run, den, d1, d2 *big.Int) Poly {
	if len(runs) == 0 || wordsOf(den) <= max(wordsOf(d1), wordsOf(d2), 1) {
		return over(runs, den)
	}
	common := content(a.m, runs, den, den.BitLen()/3)
	if common.BitLen() == 1 {
		return over(runs, den)
	}
	return over(a.divide(runs, common), new(big.Int).Quo(den, common))
}

// content is the gcd of start and all the coefficients of runs, or 1 if that has
// no more than least bits.
func content(m *budget.Meter, runs []run, start *big.Int, least int) *big.Int {
	common := new(big.Int).Set(start)
	var c, quotient, remainder big.Int
	for i := range runs {
		r := &runs[i]
		for j := range int(r.n) {
			m.Spend(productWork(r.used(), wordsOf(common)))
			if r.integer(&c, j); common.Sign() != 0 {
				if quotient.QuoRem(&c, common, &remainder); remainder.Sign() == 0 {
					continue
				}
			}
			m.Spend(gcdWork(r.used(), wordsOf(common)))
			if common.GCD(nil, nil, common, &c); common.BitLen() <= least {
				return common.SetInt64(1)
			}
		}
	}
	return common
}

// divide divides runs by a positive common factor of their coefficients.
func (a Arena) divide(runs []run, divisor *big.Int) []run {
	b := builder{Arena: a}
	defer b.release()
	b.reserve(len(runs), 0)
	var c, quotient, remainder big.Int
	for _, r := range runs {
		a.m.Spend(int64(r.n) * productWork(r.used(), wordsOf(divisor)))
		width := (int(r.bits)+2-divisor.BitLen())/wordBits + 1
		words := b.words(int(r.n) * width)
		for j := range int(r.n) {
			quotient.QuoRem(r.integer(&c, j), divisor, &remainder)
			store(words[j*width:][:width], &quotient)
		}
		r.words, r.width = words, int32(width)
		r.measure()
		b.runs = append(b.runs, r)
	}
	return b.runs
}

// Primitive writes p as scale*primitive, where scale is positive and primitive
// has whole coefficients with no common factor. The scale of 0 is 1.
func (p Poly) Primitive(m *budget.Meter) (scale *big.Rat, primitive Poly) {
	if p.IsZero() {
		return big.NewRat(1, 1), p
	}
	common, runs := content(m, p.runs, new(big.Int), 1), p.runs
	if common.BitLen() > 1 {
		runs = Arena{m: m}.divide(runs, common)
	}
	m.Spend(gcdWork(wordsOf(common), wordsOf(p.den)))
	return fraction(common, p.den), Poly{runs: runs}
}

func fraction(num, den *big.Int) *big.Rat {
	if den == nil {
		return new(big.Rat).SetInt(num)
	}
	return new(big.Rat).SetFrac(num, den)
}
