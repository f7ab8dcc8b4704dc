// Package upoly works on dense polynomials in one variable with whole
// coefficients: it divides them, and locates their real roots by Descartes' rule
// of signs.
package upoly

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// A Poly lists coefficients by rising power. The last is not 0, so 0 is empty. No
// function changes its operands.
type Poly []big.Int

// stepWork is the cost of one call of math/big, besides its words.
const stepWork = 20

// Degree is -1 for 0.
func (p Poly) Degree() int { return len(p) - 1 }

func (p Poly) lead() *big.Int { return &p[len(p)-1] }

func (p Poly) words() int64 {
	longest := 0
	for i := range p {
		longest = max(longest, len(p[i].Bits()))
	}
	return int64(longest)
}

func (p Poly) trim() Poly {
	for len(p) > 0 && p.lead().Sign() == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// clone copies p, with room for each coefficient to grow by spare words.
func (p Poly) clone(m *budget.Meter, spare int) Poly {
	width := int(p.words()) + spare
	m.Spend(int64(len(p)+4) * int64(stepWork+width))
	q, slab := make(Poly, len(p)), make([]big.Word, len(p)*width)
	for i := range p {
		q[i].SetBits(slab[i*width:][:0:width]).Set(&p[i])
	}
	return q
}

// spendProducts charges n products of a coefficient of p and one of q.
func spendProducts(m *budget.Meter, n int, p, q Poly) {
	m.Spend(int64(n) * (2*stepWork + (p.words()+1)*(q.words()+1)))
}

// Mul is p*q, for factors that are not 0.
func Mul(m *budget.Meter, p, q Poly) Poly {
	spendProducts(m, len(p)*len(q), p, q)
	product, term := make(Poly, len(p)+len(q)-1), new(big.Int)
	for i := range p {
		for j := range q {
			product[i+j].Add(&product[i+j], term.Mul(&p[i], &q[j]))
		}
	}
	return product
}

// Derivative is p', for a p that is not 0.
func (p Poly) Derivative(m *budget.Meter) Poly {
	d := p[1:].clone(m, 2)
	for i := range d {
		d[i].Mul(&d[i], big.NewInt(int64(i+1)))
	}
	return d
}

// Quotient is p/q if that has whole coefficients and no remainder.
func Quotient(m *budget.Meter, p, q Poly) (quotient Poly, ok bool) {
	if len(p) < len(q) {
		return nil, len(p) == 0
	}
	rest, term := p.clone(m, 2), new(big.Int)
	spendProducts(m, (len(p)-len(q)+1)*(len(q)+1), p, q)
	for top := p.Degree(); top >= q.Degree(); top-- {
		digit := &rest[top]
		if digit.QuoRem(digit, q.lead(), term); term.Sign() != 0 {
			return nil, false
		}
		for j := range q.Degree() {
			below := &rest[top-q.Degree()+j]
			below.Sub(below, term.Mul(digit, &q[j]))
		}
	}
	return rest[q.Degree():], len(rest[:q.Degree()].trim()) == 0
}

// GCD is the primitive greatest common divisor of p and q, up to its sign.
func GCD(m *budget.Meter, p, q Poly) Poly {
	for len(q) > 0 {
		p, q = q, pseudoRemainder(m, p, q).primitive(m)
	}
	return p.primitive(m)
}

func pseudoRemainder(m *budget.Meter, p, q Poly) Poly {
	rest, term := p.clone(m, 0), new(big.Int)
	for len(rest) >= len(q) {
		spendProducts(m, 2*len(rest), rest, q)
		digit, offset := rest.lead(), len(rest)-len(q)
		rest = rest[:len(rest)-1]
		for i := range rest {
			if rest[i].Mul(&rest[i], q.lead()); i >= offset {
				rest[i].Sub(&rest[i], term.Mul(digit, &q[i-offset]))
			}
		}
		rest = rest.trim()
	}
	return rest
}

func (p Poly) primitive(m *budget.Meter) Poly {
	spendProducts(m, 8*len(p), p, p)
	content, q := new(big.Int), make(Poly, len(p))
	for i := range p {
		content.GCD(nil, nil, content, &p[i])
	}
	for i := range p {
		q[i].Quo(&p[i], content)
	}
	return q
}

// Without is p less every factor that it shares with q.
func Without(m *budget.Meter, p, q Poly) Poly {
	for q = GCD(m, p, q); q.Degree() > 0; q = GCD(m, p, q) {
		p, _ = Quotient(m, p, q)
	}
	return p
}

// SquareFree has the roots of p, each once.
func (p Poly) SquareFree(m *budget.Meter) Poly {
	simple, _ := Quotient(m, p, GCD(m, p, p.Derivative(m)))
	return simple
}

// SignAt is the sign of p(r).
func (p Poly) SignAt(m *budget.Meter, r *big.Rat) int {
	size := int64(len(r.Num().Bits()) + len(r.Denom().Bits()))
	m.Spend(int64(len(p)) * (4*stepWork + size*(p.words()+size*int64(len(p))/4)))
	value, power, term := new(big.Int), big.NewInt(1), new(big.Int)
	for i := p.Degree(); i >= 0; i-- {
		value.Add(value.Mul(value, r.Num()), term.Mul(&p[i], power))
		power.Mul(power, r.Denom())
	}
	return value.Sign()
}
