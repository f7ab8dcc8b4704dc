package algebra

import (
	"math/big"
	"slices"
)

// This file treats forms as polynomials in independent atoms. An identity between
// such polynomials holds for the values too. Rational exponents do no harm, as
// those of two forms lie on one lattice.

// monic divides f by its content and its leading coefficient.
func (r *Ring) monic(f Form) Form {
	return r.freeMul(f, Form{{new(big.Rat).Inv(f[0].coefficient), f.content().inverse()}})
}

// quotient is a/b for monic a and b, or nil if b does not divide a.
func (r *Ring) quotient(a, b Form) Form {
	var result Form
	lead := b[0].monomial.inverse()
	for len(a) > 0 {
		t := term{a[0].coefficient, a[0].monomial.times(lead)}
		if slices.ContainsFunc(t.monomial, func(p power) bool { return p.exponent.Sign() < 0 }) {
			return nil
		}
		result = append(result, t)
		a = r.Sub(a, r.freeMul(Form{t}, b))
	}
	return result
}

// leading splits f into c*v^n + rest, where v is the highest atom of f or above it.
func leading(f Form, v *atom) (c Form, n *big.Rat, rest Form) {
	n = f[0].monomial.exponent(v)
	for ; len(f) > 0 && compareRats(f[0].monomial.exponent(v), n) == 0; f = f[1:] {
		t := f[0]
		if n.Sign() != 0 {
			t.monomial = t.monomial[1:]
		}
		c = append(c, t)
	}
	return c, n, f
}

// primitive splits the monic f into the gcd of its coefficients in v, and the cofactor.
func (r *Ring) primitive(f Form, v *atom) (common, cofactor Form) {
	common, _, rest := leading(f, v)
	common = r.monic(common)
	for len(rest) > 0 && len(common) > 1 {
		var c Form
		c, _, rest = leading(rest, v)
		common = r.gcd(common, r.monic(c))
	}
	if len(common) == 1 {
		return common, f
	}
	return common, r.quotient(f, common)
}

// gcd is the monic greatest common divisor of monic forms, by primitive remainders.
func (r *Ring) gcd(a, b Form) Form {
	if len(a) == 1 || len(b) == 1 {
		return Number(ratOne)
	}
	if a[0].monomial.compare(b[0].monomial) < 0 {
		a, b = b, a
	}
	v := a[0].monomial[0].atom
	commonA, a := r.primitive(a, v)
	commonB, b := r.primitive(b, v)
	for len(b) > 1 {
		remainder := r.remainder(a, b, v)
		if len(remainder) == 0 {
			break
		}
		a = b
		_, b = r.primitive(r.monic(remainder), v)
	}
	return r.freeMul(r.gcd(commonA, commonB), b)
}

// remainder is the pseudo-remainder of a by b in v.
func (r *Ring) remainder(a, b Form, v *atom) Form {
	leadB, degreeB, restB := leading(b, v)
	for len(a) > 0 {
		leadA, degreeA, restA := leading(a, v)
		shift := new(big.Rat).Sub(degreeA, degreeB)
		if shift.Sign() < 0 {
			break
		}
		if shift.Sign() > 0 {
			leadA = r.freeMul(leadA, v.to(shift))
		}
		a = r.Sub(r.freeMul(restA, leadB), r.freeMul(restB, leadA))
	}
	return a
}
