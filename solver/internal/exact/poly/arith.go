package poly

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

var minusOne = Int(-1)

// Add is the sum of terms.
func Add(m *budget.Meter, terms ...Poly) Poly {
	switch len(terms) {
	case 0:
		return Poly{}
	case 1:
		return terms[0]
	}
	return Arena{m: m}.Add(Add(m, terms[:len(terms)/2]...), Add(m, terms[len(terms)/2:]...))
}

// Add is p + q.
func (a Arena) Add(p, q Poly) Poly {
	switch {
	case p.IsZero():
		return q
	case q.IsZero():
		return p
	}
	den := lcm(a.m, p.den, q.den)
	return a.settle(a.merge(a.numerators(p, den), a.numerators(q, den)), den, p.den, q.den)
}

// merge adds two lists of runs. A run with a monomial of its own is shared.
func (a Arena) merge(p, q []run) []run {
	b := builder{Arena: a}
	defer b.release()
	b.reserve(len(p)+len(q), 0)
	var pieces []piece
	for len(p) > 0 && len(q) > 0 {
		order := p[0].mono.Compare(q[0].mono)
		if order > 0 {
			p, q = q, p
		}
		if order != 0 {
			n := 1
			for n < len(p) && p[n].mono.Compare(q[0].mono) < 0 {
				n++
			}
			b.runs, p = append(b.runs, p[:n]...), p[n:]
			continue
		}
		mono := p[0].mono
		pieces = pieces[:0]
		for _, side := range []*[]run{&p, &q} {
			for ; len(*side) > 0 && slices.Equal((*side)[0].mono, mono); *side = (*side)[1:] {
				pieces = append(pieces, piece{a: &(*side)[0], b: unit, weight: 1})
			}
		}
		a.m.Spend(int64(len(pieces)) * int64(pieceWork+len(mono)))
		b.add(mono, pieces)
	}
	return append(append(b.runs, p...), q...)
}

// Sub is p - q.
func Sub(m *budget.Meter, p, q Poly) Poly { return Add(m, p, Neg(m, q)) }

// Neg is -p.
func Neg(m *budget.Meter, p Poly) Poly { return Mul(m, p, minusOne) }

// Scale is r*p.
func Scale(m *budget.Meter, p Poly, r *big.Rat) Poly { return Mul(m, p, Rat(r)) }

// Shift is p times the n-th power of a variable.
func Shift(m *budget.Meter, p Poly, v, n int) Poly { return Arena{m: m}.Shift(p, v, n) }

// Shift is p times the n-th power of a variable.
func (a Arena) Shift(p Poly, v, n int) Poly {
	if n == 0 {
		return p
	}
	return a.Mul(p, Var(v, int(exponent(a.m, int64(n)))))
}

// Mul is p*q.
func Mul(m *budget.Meter, p, q Poly) Poly { return Arena{m: m}.Mul(p, q) }

// Mul is p*q.
func (a Arena) Mul(p, q Poly) Poly {
	if q.IsOne() {
		return p
	}
	if p.IsZero() || q.IsZero() {
		return Poly{}
	}
	if !q.isTerm() && p.Bytes() < q.Bytes() {
		p, q = q, p
	}
	den := denominatorProduct(a.m, p.den, q.den)
	if q.isTerm() {
		return a.settle(a.timesTerm(p.runs, &q.runs[0]), den, p.den, q.den)
	}
	return a.settle(a.expand(p.runs, factorsOf(nil, q.runs, unweighted)), den, p.den, q.den)
}

func factorsOf(list []factor, runs []run, weight int) []factor {
	for i := range runs {
		list = append(list, factor{&runs[i], weight})
	}
	return list
}

// timesTerm multiplies runs by a single term, which keeps their order.
func (a Arena) timesTerm(runs []run, term *run) []run {
	length := 0
	if len(term.mono) > 0 {
		length = max(Poly{runs: runs}.Top()+1, len(term.mono))
	}
	b := builder{Arena: a}
	defer b.release()
	b.reserve(len(runs), length)
	for i := range runs {
		mono := runs[i].mono
		if length > 0 {
			mono = b.monomial(length).product(a.m, mono, term.mono)
		}
		if term.isUnit() && term.low == 0 {
			b.runs = append(b.runs, runs[i])
			b.runs[i].mono = mono
			continue
		}
		p := piece{a: &runs[i], b: term, weight: 1}
		b.addRun(mono, []piece{p}, p.low(), p.end())
	}
	return b.runs
}

// Pow is p^n, for n >= 0.
func Pow(m *budget.Meter, p Poly, n int) Poly {
	switch {
	case n == 0:
		return One
	case n == 1 || p.IsZero():
		return p
	case p.isTerm():
		return termPower(m, p, n)
	case int64(n)*int64(n) > m.Left(): // n products, of n/2 terms or more on average
		m.GiveUp(why.TooLarge)
	}
	// Squaring would multiply long integers by long ones, which costs more.
	if n <= 3 {
		return Mul(m, Pow(m, p, n-1), p)
	}
	a, power := NewArena(m), p
	defer a.Free()
	for range n - 1 {
		power = a.Turn(a.Mul(power, p))
	}
	return power.Clone(m)
}

func termPower(m *budget.Meter, p Poly, n int) Poly {
	m.Spend(p.ReadWork())
	t := p.Lead()
	power := func(base *big.Int) *big.Int {
		if int64(base.BitLen()-1) > maxBits/int64(n) {
			m.GiveUp(why.TooLarge)
		}
		if base.BitLen() > 1 {
			words := base.BitLen() * n / wordBits
			m.Spend(productWork(words, words) / 8)
		}
		return new(big.Int).Exp(base, big.NewInt(int64(n)), nil)
	}
	r := integerRun(power(t.Coeff.Num()))
	r.low = exponent(m, int64(t.X)*int64(n))
	for _, e := range t.Monomial {
		r.mono = append(r.mono, exponent(m, int64(e)*int64(n)))
	}
	return over([]run{r}, power(t.Coeff.Denom()))
}
