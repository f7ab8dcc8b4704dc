package poly

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"iter"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// A Term is Coeff * x^X * Monomial. The Monomial of a term that was read from a
// polynomial is shared, and must not be changed.
type Term struct {
	Coeff    *big.Rat
	X        int
	Monomial Monomial
}

// Poly is t as a polynomial. Here the Monomial may end in zeros.
func (t Term) Poly() Poly {
	if t.Coeff.Sign() == 0 {
		return Poly{}
	}
	r := integerRun(t.Coeff.Num())
	r.low, r.mono = int32(t.X), slices.Clone(t.Monomial.trim())
	return over([]run{r}, new(big.Int).Set(t.Coeff.Denom()))
}

// FromTerms is the sum of terms, which may come in any order.
func FromTerms(m *budget.Meter, terms []Term) Poly {
	polys := make([]Poly, len(terms))
	for i, t := range terms {
		exponent(m, int64(t.X))
		m.Spend(termWork + int64(len(t.Monomial)+wordsOf(t.Coeff.Num())))
		polys[i] = t.Poly()
	}
	return Add(m, polys...)
}

// A cursor reads the terms of a polynomial, largest first.
type cursor struct {
	p Poly
	// The current term is c[i] of r, and there is none at the start.
	r *run
	i int
}

func (c *cursor) next() bool {
	for c.i--; c.i >= 0; c.i-- {
		if !isZero(c.r.at(c.i)) {
			return true
		}
	}
	last := len(c.p.runs) - 1
	if last < 0 {
		return false
	}
	c.r, c.p.runs = &c.p.runs[last], c.p.runs[:last]
	c.i = int(c.r.n) - 1
	return true
}

func (c *cursor) x() int { return int(c.r.low) + c.i }

func (c *cursor) term() Term {
	return Term{fraction(c.r.integer(new(big.Int), c.i), c.p.den), c.x(), slices.Clip(c.r.mono)}
}

// All yields the terms of p, largest first: by monomial, then by the power of x.
// It costs [Poly.ReadWork], which the caller spends.
func (p Poly) All() iter.Seq[Term] {
	return func(yield func(Term) bool) {
		for c := (cursor{p: p}); c.next() && yield(c.term()); {
		}
	}
}

// Lead is the largest term of p, which must not be 0.
func (p Poly) Lead() Term {
	c := cursor{p: p}
	c.next()
	return c.term()
}

// Compare orders polynomials as lists of terms, largest first. At the first
// difference the smaller monomial, else the smaller coefficient, comes first,
// and a prefix comes before a longer list.
func Compare(m *budget.Meter, p, q Poly) int {
	for a, b := (cursor{p: p}), (cursor{p: q}); ; {
		switch moreA, moreB := a.next(), b.next(); {
		case !moreA && !moreB:
			return 0
		case !moreA:
			return -1
		case !moreB:
			return 1
		}
		m.Spend(compareWork + int64(len(a.r.mono)))
		if order := cmp.Or(a.r.mono.Compare(b.r.mono), cmp.Compare(a.x(), b.x())); order != 0 {
			return order
		}
		m.Spend(termWork + productWork(a.r.used(), wordsOf(q.den)) + productWork(b.r.used(), wordsOf(p.den)))
		if order := a.times(q.den).Cmp(b.times(p.den)); order != 0 {
			return order
		}
	}
}

// times is the current numerator times den.
func (c *cursor) times(den *big.Int) *big.Int {
	z := c.r.integer(new(big.Int), c.i)
	if den != nil {
		z.Mul(z, den)
	}
	return z
}

// Equal reports whether p and q are the same polynomial.
func Equal(m *budget.Meter, p, q Poly) bool { return Compare(m, p, q) == 0 }

// A Key identifies a polynomial, for maps.
type Key [sha256.Size]byte

// Key is the same for equal polynomials, and only for them.
func (p Poly) Key(m *budget.Meter) (key Key) {
	m.Spend(p.ReadWork() + p.Bytes())
	hash := sha256.New()
	var text []byte
	for t := range p.All() {
		text = binary.AppendVarint(text[:0], int64(t.X))
		text = binary.AppendVarint(text, int64(len(t.Monomial)))
		for _, e := range t.Monomial {
			text = binary.AppendVarint(text, int64(e))
		}
		text = append(t.Coeff.Num().Append(text, 16), '/')
		hash.Write(append(t.Coeff.Denom().Append(text, 16), ';'))
	}
	hash.Sum(key[:0])
	return key
}
