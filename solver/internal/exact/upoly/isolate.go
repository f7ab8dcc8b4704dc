package upoly

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// Add is p + q.
func Add(m *budget.Meter, p, q Poly) Poly {
	if len(p) < len(q) {
		p, q = q, p
	}
	sum := p.clone(m, 1+int(q.words()))
	for i := range q {
		sum[i].Add(&sum[i], &q[i])
	}
	return sum.trim()
}

// ByMultiplicity lists, at index i, the square-free product of the factors that p,
// which is not 0, has just i + 1 times.
func (p Poly) ByMultiplicity(m *budget.Meter) (factors []Poly) {
	if p.plainlySquareFree(m) {
		return []Poly{p}
	}
	repeated := GCD(m, p, p.Derivative(m))
	simple, _ := Quotient(m, p, repeated)
	for simple.Degree() > 0 {
		more := GCD(m, simple, repeated)
		factor, _ := Quotient(m, simple, more)
		repeated, _ = Quotient(m, repeated, more)
		factors, simple = append(factors, factor), more
	}
	return factors
}

// plainlySquareFree reports whether p and p' are coprime modulo a prime that keeps
// the degree of p. That is far cheaper than their gcd, and implies that it is 1.
func (p Poly) plainlySquareFree(m *budget.Meter) bool {
	const prime = 1<<31 - 1
	m.Spend(int64(len(p)) * (8*int64(len(p)) + 4*stepWork + p.words()))
	a, b := make([]uint64, len(p)), make([]uint64, len(p))
	for i := range p {
		a[i] = new(big.Int).Mod(&p[i], big.NewInt(prime)).Uint64()
		b[i] = a[i] * uint64(i) % prime
	}
	if a[len(a)-1] == 0 {
		return false
	}
	for b = b[1:]; len(b) > 0; {
		switch leadA, leadB := a[len(a)-1], b[len(b)-1]; {
		case leadB == 0:
			b = b[:len(b)-1]
		case len(a) < len(b):
			a, b = b, a
		default:
			for i := range a {
				if a[i] = a[i] * leadB % prime; i >= len(a)-len(b) {
					a[i] = (a[i] + (prime-leadA)*b[i-len(a)+len(b)]) % prime
				}
			}
			a, b = b, a[:len(a)-1]
		}
	}
	return len(a) == 1
}

// Isolate encloses the real roots of a square-free p, in rising order, with dyadic
// ends. A root that it meets exactly has Lo == Hi, and no other end is a root.
func (p Poly) Isolate(m *budget.Meter) []Root {
	var roots []Root
	for _, r := range slices.Backward(p.mirrored(m).positiveRoots(m)) {
		roots = append(roots, Root{new(big.Rat).Neg(r.Hi), new(big.Rat).Neg(r.Lo)})
	}
	if p[0].Sign() == 0 {
		roots = append(roots, Root{new(big.Rat), new(big.Rat)})
	}
	return append(roots, p.positiveRoots(m)...)
}

func (p Poly) positiveRoots(m *budget.Meter) []Root {
	if p.variations() == 0 {
		return nil
	}
	// By Fujiwara's bound, every root is below 2^size.
	size := 1
	for i := range p.Degree() {
		size = max(size, (p[i].BitLen()-p.lead().BitLen()+1)/(p.Degree()-i)+2)
	}
	q := p.clone(m, 0)
	m.Spend(int64(len(q)*len(q)*size) / 8)
	for i := range q {
		q[i].Lsh(&q[i], uint(size*i))
	}
	return q.bisect(m, Interval{new(big.Rat), new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(size)))}, nil)
}

// bisect appends the roots in in, which p has as its roots in (0, 1). This is the
// method of Collins and Akritas: it needs only shifts and sums.
func (p Poly) bisect(m *budget.Meter, in Interval, roots []Root) []Root {
	reversed := slices.Clone(p)
	slices.Reverse(reversed)
	switch image := reversed.shifted(m, nil); image.variations() {
	case 0:
		return roots
	case 1:
		if p[0].Sign() != 0 && image[0].Sign() != 0 {
			return append(roots, Root(in))
		}
	}
	left, mid := p.halved(m), in.Inside()
	m.Hold(16 * int64(len(p)) * (left.words() + 4))
	defer m.Release(16 * int64(len(p)) * (left.words() + 4))
	roots = left.bisect(m, Interval{in.Lo, mid}, roots)
	right := left.shifted(m, nil)
	if right[0].Sign() == 0 {
		roots = append(roots, Root{mid, mid})
	}
	return right.bisect(m, Interval{mid, in.Hi}, roots)
}

// halved is p(x/2), times the least power of two that keeps its coefficients whole.
func (p Poly) halved(m *budget.Meter) Poly {
	q, spare := p.clone(m, len(p)/64+1), p.Degree()
	for i := range p {
		if p[i].Sign() != 0 {
			spare = min(spare, int(p[i].TrailingZeroBits())+p.Degree()-i)
		}
	}
	for i := range q {
		q[i].Rsh(q[i].Lsh(&q[i], uint(p.Degree()-i)), uint(spare))
	}
	return q
}
