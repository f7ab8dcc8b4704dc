package factor

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/exact/upoly"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Common is a common factor of p and q, in the form that [Normal] gives. It is the
// greatest unless that is hard to find, and then it is 1.
func Common(m *budget.Meter, p, q poly.Poly) poly.Poly {
	common := poly.One
	m.Try(gcdWork, func() { common = GCD(m, normal(m, p), normal(m, q)) })
	return common
}

// Content is a factor of p that is free of generator k, as [Common] is.
func Content(m *budget.Meter, p poly.Poly, k int) poly.Poly {
	common := poly.One
	m.Try(gcdWork, func() { common = content(m, p, k, poly.Poly{}) })
	return common
}

// A Divider is [Quotient] or [LongQuotient].
type Divider func(m *budget.Meter, p, q poly.Poly) (poly.Poly, bool)

// Split writes p, which is in the form that [Normal] gives, as a product of two others,
// if for one of variables, which are in p, it has a factor that lacks it or is repeated.
func Split(m *budget.Meter, p poly.Poly, variables []int, quotient Divider) (a, b poly.Poly, ok bool) {
	for _, v := range variables {
		// An irreducible factor that is free of v, or repeated, divides the derivative too.
		if a = Common(m, p, Partial(m, p, v)); !a.IsOne() {
			if b, ok = quotient(m, p, a); ok {
				return a, b, true
			}
		}
	}
	return a, b, false
}

func normal(m *budget.Meter, p poly.Poly) poly.Poly {
	_, rest := Normal(m, p, nil)
	return rest
}

// GCD is [Common] with no limit on its work, for p and q in the form that [Normal] gives.
// It follows their primitive remainder sequence.
func GCD(m *budget.Meter, p, q poly.Poly) poly.Poly {
	if p.Top() < q.Top() {
		p, q = q, p
	}
	k := p.Top()
	switch {
	case p.IsOne() || q.IsOne() || max(Width(p, poly.X), Width(q, poly.X)) > MaxDense || seemCoprime(m, p, q):
		return poly.One
	case q.Top() < k:
		return content(m, p, k, q)
	case k == poly.X:
		a, _ := InX(m, p)
		b, _ := InX(m, q)
		return normal(m, poly.FromDense(m, poly.Dense{Coeffs: upoly.GCD(m, a, b)}))
	}
	contentP, p := primitivePart(m, p, k)
	contentQ, q := primitivePart(m, q, k)
	for !q.IsOne() {
		rest := pseudoRemainder(m, p, q, k)
		if rest.IsZero() {
			break
		}
		p = q
		_, q = primitivePart(m, normal(m, rest), k)
	}
	return poly.Mul(m, GCD(m, contentP, contentQ), q)
}

// seemCoprime reports whether the values of p and q, which are normal, have only a small
// common factor at a point with large coordinates. That of a common factor would be large.
func seemCoprime(m *budget.Meter, p, q poly.Poly) bool {
	const highest = 256 // a higher power of a coordinate costs more than it saves
	tooHigh := func(k int) bool { return max(Width(p, k), Width(q, k)) > highest }
	if slices.ContainsFunc(append(p.Generators(), q.Generators()...), tooHigh) {
		return false
	}
	a, b := valueOf(m, p), valueOf(m, q)
	m.Spend(int64(a.BitLen()+b.BitLen()) * int64(10+min(a.BitLen(), b.BitLen())/1000))
	return a.GCD(nil, nil, a, b).BitLen() < coordinateBits/2
}

const coordinateBits = 48

// valueOf is p at a fixed point, whose coordinates have no simple relation.
func valueOf(m *budget.Meter, p poly.Poly) *big.Int {
	coordinate := func(v int) *big.Int {
		return new(big.Int).SetUint64(rand.NewPCG(uint64(v+2), 1).Uint64() >> (64 - coordinateBits))
	}
	sum, x := new(big.Int), coordinate(poly.X)
	for d := range p.Dense(m) {
		value := new(big.Int)
		for i := len(d.Coeffs) - 1; i >= 0; i-- {
			m.Spend(50 + int64(len(value.Bits())))
			value.Add(value.Mul(value, x), &d.Coeffs[i])
		}
		for v := poly.X; v < len(d.Monomial); v++ {
			n := int64(d.Low)
			if v != poly.X {
				n = int64(d.Monomial[v])
			}
			if n > 0 {
				m.Spend(200 + n*(n+int64(len(value.Bits()))))
				value.Mul(value, new(big.Int).Exp(coordinate(v), big.NewInt(n), nil))
			}
		}
		sum.Add(sum, value)
	}
	return sum
}

// content is the gcd of common, which is normal or 0, and the coefficients of generator k in p.
func content(m *budget.Meter, p poly.Poly, k int, common poly.Poly) poly.Poly {
	coefficients := p.Coefficients(m, k)
	slices.SortStableFunc(coefficients, func(a, b poly.Coefficient) int { return a.Poly.Terms() - b.Poly.Terms() })
	for _, c := range coefficients {
		switch {
		case common.IsZero():
			common = normal(m, c.Poly)
		case !common.IsOne():
			common = GCD(m, common, normal(m, c.Poly))
		}
	}
	return common
}

func primitivePart(m *budget.Meter, p poly.Poly, k int) (common, part poly.Poly) {
	common = content(m, p, k, poly.Poly{})
	part, divides := LongQuotient(m, p, common)
	if !divides {
		m.GiveUp(why.NoMethod)
	}
	return common, part
}

func pseudoRemainder(m *budget.Meter, p, q poly.Poly, k int) poly.Poly {
	divisor, degree, tail := leading(m, q, k)
	for !p.IsZero() {
		head, high, rest := leading(m, p, k)
		if high < degree {
			break
		}
		p = poly.Sub(m, poly.Mul(m, rest, divisor), poly.Shift(m, poly.Mul(m, head, tail), k, high-degree))
	}
	return p
}
