// Package factor divides polynomials in several variables and finds common
// factors. Monomials count as units here, as they do among Laurent polynomials.
//
// A search may give up, so that it stays cheap: a factor that it returns is one, but a
// factor may go unnoticed.
package factor

import (
	"math"
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/exact/upoly"
)

const (
	// MaxDense is the widest range of powers that is worth writing out densely.
	MaxDense = 2048
	gcdWork  = 3_000_000
)

// Present lists the variables in p, in rising order. The first may be [poly.X].
func Present(p poly.Poly) []int {
	if low, high := p.Span(poly.X); low != 0 || high != 0 {
		return append([]int{poly.X}, p.Generators()...)
	}
	return p.Generators()
}

// Width is the highest less the lowest power of a variable in p.
func Width(p poly.Poly, v int) int {
	low, high := p.Span(v)
	return high - low
}

// Normal writes p, which is not 0, as term*rest. The coefficients of rest are whole
// and coprime, the leading one is positive, and the lowest power of each variable
// for which remove holds is 0. A nil remove holds for all.
func Normal(m *budget.Meter, p poly.Poly, remove func(v int) bool) (term, rest poly.Poly) {
	scale, rest := p.Primitive(m)
	if rest.Lead().Coeff.Sign() < 0 {
		scale, rest = scale.Neg(scale), poly.Neg(m, rest)
	}
	t := poly.Term{Coeff: big.NewRat(1, 1), Monomial: make(poly.Monomial, p.Top()+1)}
	for _, v := range Present(p) {
		switch low, _ := p.Span(v); {
		case remove != nil && !remove(v):
		case v == poly.X:
			t.X = low
		default:
			t.Monomial[v] = int32(low)
		}
	}
	m.Spend(int64(p.Top()+2) * (100 + p.Bytes()/32))
	rest = poly.Mul(m, rest, Reciprocal(t))
	t.Coeff = scale
	return t.Poly(), rest
}

// Reciprocal is 1/t.
func Reciprocal(t poly.Term) poly.Poly {
	inverse := poly.Term{Coeff: new(big.Rat).Inv(t.Coeff), X: -t.X, Monomial: make(poly.Monomial, len(t.Monomial))}
	for v, n := range t.Monomial {
		inverse.Monomial[v] = -n
	}
	return inverse.Poly()
}

// InX is a positive multiple of p/x^low, for a p in x alone that is not 0 and not
// wider than [MaxDense].
func InX(m *budget.Meter, p poly.Poly) (dense upoly.Poly, low int) {
	for d := range p.Dense(m) {
		dense, low = d.Coeffs, d.Low
	}
	return dense, low
}

// Quotient is p/q if q divides p. Both come from [poly.Poly.Primitive] or from
// arithmetic on its results. It gives up on a quotient far longer than p, such as
// that of x^1000 - 1 by x - 1.
func Quotient(m *budget.Meter, p, q poly.Poly) (poly.Poly, bool) { return divide(m, p, q, 8) }

// LongQuotient is [Quotient] for a result of any length.
func LongQuotient(m *budget.Meter, p, q poly.Poly) (poly.Poly, bool) {
	return divide(m, p, q, math.MaxInt32/2)
}

// divide allows the quotient spare terms beyond twice those of p.
func divide(m *budget.Meter, p, q poly.Poly, spare int) (quotient poly.Poly, ok bool) {
	m.Spend(p.Bytes() / 16 * int64(q.Top()+2))
	for _, v := range Present(q) {
		if Width(p, v) < Width(q, v) {
			return quotient, false
		}
	}
	limit := 2*p.Terms() + spare
	switch k := q.Top(); {
	case q.IsOne():
		return p, true
	case k != poly.X || Width(p, k) > MaxDense:
		return longDivision(m, p, q, k, limit, spare)
	}
	divisor, low := InX(m, q)
	var parts []poly.Dense
	for d := range p.Dense(m) {
		if d.Coeffs, ok = upoly.Quotient(m, d.Coeffs, divisor); !ok {
			return quotient, false
		}
		d.Low -= low
		parts = append(parts, d)
	}
	quotient = poly.FromDense(m, parts...)
	return quotient, quotient.Terms() <= limit
}

// longDivision divides by the powers of q's last variable k.
func longDivision(m *budget.Meter, p, q poly.Poly, k, limit, spare int) (quotient poly.Poly, ok bool) {
	lowP, _ := p.Span(k)
	lowQ, _ := q.Span(k)
	divisor, highQ, tail := leading(m, q, k)
	var digits []poly.Poly
	for !p.IsZero() {
		head, high, rest := leading(m, p, k)
		if high-highQ < lowP-lowQ {
			return quotient, false
		}
		if k == poly.X {
			scale, primitive := head.Primitive(m)
			scale.Quo(scale, divisor.Rational())
			head, ok = poly.Scale(m, primitive, scale), scale.IsInt()
		} else {
			head, ok = divide(m, head, divisor, spare)
		}
		if limit -= head.Terms(); !ok || limit < 0 {
			return quotient, false
		}
		digit := poly.Shift(m, head, k, high-highQ)
		p, digits = poly.Sub(m, rest, poly.Mul(m, digit, tail)), append(digits, digit)
	}
	return poly.Add(m, digits...), true
}

// leading writes p as coefficient*v^high + rest.
func leading(m *budget.Meter, p poly.Poly, v int) (coefficient poly.Poly, high int, rest poly.Poly) {
	if _, high = p.Span(v); v != poly.X {
		coefficient, rest = p.Split(m, v, high)
		return coefficient, high, rest
	}
	all := Coefficients(m, p, v)
	coefficient = all[len(all)-1].Poly
	return coefficient, high, poly.Sub(m, p, poly.Shift(m, coefficient, v, high))
}

// Coefficients is [poly.Poly.Coefficients] for any variable, x included.
func Coefficients(m *budget.Meter, p poly.Poly, v int) []poly.Coefficient {
	if v == poly.X {
		v = p.Top() + 1
		p = Swap(m, p, v)
	}
	return p.Coefficients(m, v)
}

// Swap exchanges x and generator k in p.
func Swap(m *budget.Meter, p poly.Poly, k int) poly.Poly {
	m.Spend(p.ReadWork())
	var terms []poly.Term
	for t := range p.All() {
		monomial := make(poly.Monomial, max(k+1, len(t.Monomial)))
		copy(monomial, t.Monomial)
		t.X, monomial[k] = int(monomial[k]), int32(t.X)
		t.Monomial = monomial
		terms = append(terms, t)
	}
	return poly.FromTerms(m, terms)
}

// Partial is the derivative of p by one variable.
func Partial(m *budget.Meter, p poly.Poly, v int) poly.Poly {
	var terms []poly.Poly
	for _, c := range Coefficients(m, p, v) {
		term := poly.Mul(m, poly.Int(int64(c.Power)), poly.Var(v, c.Power-1))
		terms = append(terms, poly.Mul(m, c.Poly, term))
	}
	return poly.Add(m, terms...)
}
