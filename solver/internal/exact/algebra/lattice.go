package algebra

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
)

// A lattice lists the powers of atoms that x and the generators of a polynomial stand
// for, so that package factor can work on forms. An identity between polynomials holds
// for any values of the variables, and so for the forms.
type lattice []power

const (
	maxDenseBits  = 6  // of a power of x, which factor writes out densely
	maxDegreeBits = 30 // of a power of a generator
	maxFinerBits  = 12 // by which a common step may be finer than both exponents
)

// monic divides f by its content and its leading coefficient.
func (r *Ring) monic(f Form) Form {
	return r.freeMul(f, Form{{new(big.Rat).Inv(f[0].coefficient), f.content().inverse()}})
}

// polynomials writes monic forms as primitive polynomials, up to rational factors. Each atom
// has a step. A power off the steps, as x^3.14159 is beside x, is the product of two lower
// ones or else a variable of its own. Whole exponents give only whole ones, so an atom that
// may be negative gets no other.
func (r *Ring) polynomials(forms ...Form) (l lattice, polys []poly.Poly) {
	var all []power
	for _, t := range slices.Concat(forms...) {
		r.charge(t)
		l, all = lattice(monomial(l).merge(t.monomial, commonStep)), append(all, t.monomial...)
	}
	slices.Reverse(l) // the last variable weighs most
	wide := func(p power) bool { return p.atom == l[0].atom && steps(p, l[0]).Num().BitLen() > maxDenseBits }
	if slices.ContainsFunc(all, wide) {
		l = slices.Insert(l, 0, power{}) // x stays out
	}
	placed := map[string]poly.Poly{}
	place := func(p power) poly.Poly { // 0 if p has no place yet
		r.m.Spend(500)
		i := slices.IndexFunc(l, func(step power) bool { return step.atom == p.atom })
		if n := steps(p, l[i]); n.IsInt() && n.Num().BitLen() <= maxDegreeBits {
			return poly.Var(i-1, int(n.Num().Int64()))
		}
		return placed[monomial{p}.form().Key()]
	}
	all = slices.DeleteFunc(all, func(p power) bool { return !place(p).IsZero() })
	slices.SortStableFunc(all, func(p, q power) int { return compareRats(p.exponent, q.exponent) })
	for i, p := range all {
		product := place(p)
		for _, q := range all[:i] {
			if q.atom == p.atom && product.IsZero() {
				product = poly.Mul(r.m, place(q), place(power{p.atom, new(big.Rat).Sub(p.exponent, q.exponent)}))
			}
		}
		if product.IsZero() {
			product, l = poly.Var(len(l)-1, 1), append(l, p)
		}
		placed[monomial{p}.form().Key()] = product
	}
	for _, f := range forms {
		terms := make([]poly.Poly, len(f))
		for i, t := range f {
			terms[i] = poly.Rat(t.coefficient)
			for _, p := range t.monomial {
				terms[i] = poly.Mul(r.m, terms[i], place(p))
			}
		}
		_, p := factor.Normal(r.m, poly.Add(r.m, terms...), nil)
		polys = append(polys, p)
	}
	return l, polys
}

func steps(p, step power) *big.Rat { return new(big.Rat).Quo(p.exponent, step.exponent) }

// commonStep is the gcd of two exponents, or the simpler one if that gcd is too fine.
func commonStep(a, b *big.Rat) *big.Rat {
	if a.Sign() == 0 || b.Sign() == 0 {
		return addRats(a, b)
	}
	ratio := new(big.Rat).Quo(a, b)
	if min(ratio.Num().BitLen(), ratio.Denom().BitLen()) > maxFinerBits {
		return slices.MinFunc([]*big.Rat{a, b}, func(m, n *big.Rat) int { return ratBits(m) - ratBits(n) })
	}
	return ratio.Quo(b, new(big.Rat).SetInt(ratio.Denom()))
}

// form undoes [Ring.polynomials].
func (r *Ring) form(l lattice, p poly.Poly) Form {
	var terms []term
	for t := range p.All() {
		var product monomial
		for i, n := range append([]int32{int32(t.X)}, t.Monomial...) {
			if n != 0 {
				product = product.times(monomial{l[i]}.to(big.NewRat(int64(n), 1)))
			}
		}
		terms = append(terms, term{t.Coeff, product})
	}
	return r.monic(r.collect(terms))
}
