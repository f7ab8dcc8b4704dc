package poly

import (
	"iter"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// denseWork is the cost of moving one coefficient to or from a big.Int.
const denseWork = 25

// A Dense is Monomial * x^Low * (Coeffs[0] + Coeffs[1]*x + ...).
type Dense struct {
	Monomial Monomial
	Low      int
	Coeffs   []big.Int
}

// An Extent describes the powers of x under one monomial.
type Extent struct{ Low, High, Terms int }

// groups yields the runs of each monomial, in rising order.
func (p Poly) groups(yield func([]run) bool) {
	for runs := p.runs; len(runs) > 0; {
		n := 1
		for n < len(runs) && slices.Equal(runs[n].mono, runs[0].mono) {
			n++
		}
		if !yield(runs[:n]) {
			return
		}
		runs = runs[n:]
	}
}

func extentOf(runs []run) Extent {
	return Extent{int(runs[0].low), runs[len(runs)-1].end() - 1, Poly{runs: runs}.Terms()}
}

// Monomials yields the monomials of p, in rising order. They must not be changed.
func (p Poly) Monomials(m *budget.Meter) iter.Seq2[Monomial, Extent] {
	return func(yield func(Monomial, Extent) bool) {
		m.Spend(p.scanWork())
		for runs := range p.groups {
			if !yield(runs[0].mono, extentOf(runs)) {
				return
			}
		}
	}
}

// Dense yields the numerators under each monomial of p, in rising order: those of a
// positive multiple of p, and of p itself if it is primitive. The caller owns Coeffs.
func (p Poly) Dense(m *budget.Meter) iter.Seq[Dense] {
	return func(yield func(Dense) bool) {
		for runs := range p.groups {
			extent := extentOf(runs)
			n := extent.High - extent.Low + 1
			m.Spend(callWork + int64(n)*denseWork)
			d := Dense{runs[0].mono, extent.Low, make([]big.Int, n)}
			for i := range runs {
				r := &runs[i]
				m.Spend(int64(r.n) * int64(r.used()))
				slab := make([]word, int(r.n)*r.used())
				for j := range int(r.n) {
					r.integer(d.Coeffs[int(r.low)-d.Low+j].SetBits(slab[j*r.used():][:0:r.used()]), j)
				}
			}
			if !yield(d) {
				return
			}
		}
	}
}

// FromDense is the sum of parts, whose monomials rise.
func FromDense(m *budget.Meter, parts ...Dense) Poly {
	runs := make([]run, 0, len(parts))
	for _, d := range parts {
		longest := 0
		for i := range d.Coeffs {
			longest = max(longest, d.Coeffs[i].BitLen())
		}
		n, width := len(d.Coeffs), longest/wordBits+1
		m.Spend(callWork + int64(n)*int64(denseWork+width))
		r := run{mono: d.Monomial, words: make([]word, n*width), low: int32(d.Low), n: int32(n), width: int32(width)}
		for i := range d.Coeffs {
			store(r.words[i*width:][:width], &d.Coeffs[i])
		}
		if r.measure(); r.n > 0 {
			runs = append(runs, r)
		}
	}
	return over(runs, nil)
}

// Identical reports whether p and q are stored alike. Then they are equal; equal
// polynomials that were computed alike usually are. It is far quicker than [Equal].
func Identical(m *budget.Meter, p, q Poly) bool {
	m.Spend(callWork + p.Bytes()/32)
	sameDenominator := p.den == q.den || p.den != nil && q.den != nil && p.den.Cmp(q.den) == 0
	return sameDenominator && slices.EqualFunc(p.runs, q.runs, func(a, b run) bool {
		same := a.low == b.low && a.n == b.n && slices.Equal(a.mono, b.mono)
		for i := 0; same && i < int(a.n); i++ {
			same = slices.Equal(a.at(i), b.at(i))
		}
		return same
	})
}
