package algebra

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

func allAtoms(power) bool { return true }

func nonZeroAtoms(p power) bool {
	return p.exponent.Sign() < 0 || p.atom.kind == base || p.atom.kind == exponential
}

// numerator writes f as n*unit, where n has no denominators, and no common
// factor among the powers that pass the test.
func (r *Ring) numerator(f Form, test func(power) bool) (n Form, unit monomial) {
	for len(f) > 0 {
		common, _ := f.content().partition(test)
		if len(common) == 0 {
			break
		}
		f, unit = r.Mul(f, common.inverse().form()), unit.times(common)
	}
	return f, unit
}

// asProduct writes f, which must not be zero, as one term, with a base for each sum in it.
func (r *Ring) asProduct(f Form) term {
	if len(f) == 1 {
		return f[0]
	}
	n, unit := r.numerator(f, allAtoms)
	if len(n) == 0 {
		r.m.GiveUp(why.NoMethod)
	}
	product := term{n[0].coefficient, unit}
	for _, factor := range r.split(r.monic(n)) {
		if r.mustSign(factor) < 0 {
			factor, product.coefficient = factor.Neg(), new(big.Rat).Neg(product.coefficient)
		}
		product.monomial = product.monomial.times(monomial{{r.compound(base, factor), ratOne}})
	}
	return product
}

// splitWork is the most to spend on looking for one divisor.
const splitWork = budget.Default / 100

// split factors the monic f as far as that is cheap. It finds repeated factors,
// those free of some atom, and those that the ring has as bases.
func (r *Ring) split(f Form) []Form {
	if len(f) == 1 {
		return nil
	}
	var divisor, cofactor Form
	r.m.Try(splitWork, func() { divisor, cofactor = r.divisor(f) })
	if cofactor == nil {
		return []Form{f}
	}
	return append(r.split(divisor), r.split(cofactor)...)
}

func (r *Ring) divisor(f Form) (divisor, cofactor Form) {
	if len(f) > 2 {
		for _, p := range f[0].monomial {
			if g := r.gcd(f, r.monic(eulerDerivative(f, p.atom))); len(g) > 1 {
				if q := r.quotient(f, g); len(q) > 1 {
					return g, q
				}
			}
		}
	}
	for _, b := range r.bases {
		if len(b.body) > 1 {
			g := r.monic(b.body)
			if q := r.quotient(f, g); len(q) > 1 {
				return g, q
			}
		}
	}
	return nil, nil
}

// eulerDerivative is v times the partial derivative of f by v.
func eulerDerivative(f Form, v *atom) Form {
	var result Form
	for _, t := range f {
		if n := t.monomial.exponent(v); n.Sign() != 0 {
			result = append(result, term{new(big.Rat).Mul(t.coefficient, n), t.monomial})
		}
	}
	return result
}

// Factors lists expressions whose product is f, up to a factor that is never
// zero. A repeated factor may be listed repeatedly. f must not be zero.
func (r *Ring) Factors(f Form) []*expr.Node {
	n, unit := r.numerator(f, allAtoms)
	if len(n) == 0 {
		r.m.GiveUp(why.NoMethod)
	}
	_, vanishing := unit.partition(nonZeroAtoms)
	var factors []*expr.Node
	for _, p := range vanishing {
		factors = append(factors, r.Node(monomial{p}.form()))
	}
	for _, factor := range r.split(r.monic(n)) {
		factors = append(factors, r.Node(factor))
	}
	return factors
}

// LinearRoot is -b/a if f is a*x + b, for constants a and b with a not zero.
func (r *Ring) LinearRoot(f Form) (root Form, linear bool) {
	var slope, offset Form
	for _, t := range f {
		switch varying, fixed := t.monomial.partition(func(p power) bool { return p.atom.hasX }); {
		case len(varying) == 0:
			offset = append(offset, t)
		case varying.compare(r.scope.x[0].monomial) == 0:
			slope = append(slope, term{t.coefficient, fixed})
		default:
			return nil, false
		}
	}
	if r.mustSign(slope) == 0 {
		return nil, false
	}
	return r.Div(offset.Neg(), slope), true
}

// LogRatio is log|a| - log|b| if f is a + b, where neither is ever zero and an
// exponential varies in one. If their signs differ, it has the same roots as f,
// and none of its overflow.
func (r *Ring) LogRatio(f Form, xIsNonZero bool) (Form, bool) {
	grows := false
	for _, t := range f {
		for _, p := range t.monomial {
			grows = grows || p.atom.kind == exponential && p.atom.hasX
			if p.atom.hasX && !nonZeroAtoms(p) && (p.atom.kind != variable || !xIsNonZero) {
				return nil, false
			}
		}
	}
	if len(f) != 2 || !grows || r.termSign(f[0])*r.termSign(f[1]) >= 0 {
		return nil, false
	}
	return r.Sub(r.LogAbs(f[:1]), r.LogAbs(f[1:])), true
}

// termSign is the sign of t, which it finds without evaluating a factor that is always positive.
func (r *Ring) termSign(t term) int {
	_, signed := t.monomial.partition(func(p power) bool { return p.atom.kind == exponential || p.atom.kind == base })
	return r.mustSign(Form{{t.coefficient, signed}})
}

// trialDivisors bounds the search for prime factors. A larger cofactor is a base as it is.
const trialDivisors = 2000

// primes writes |c| as a product of powers of bases.
func (r *Ring) primes(c *big.Rat) monomial {
	return r.wholePrimes(c.Num()).times(r.wholePrimes(c.Denom()).inverse())
}

func (r *Ring) wholePrimes(whole *big.Int) (product monomial) {
	n := new(big.Int).Abs(whole)
	var q, remainder big.Int
	divideOut := func(p *big.Int) {
		count := int64(0)
		for ; ; count++ {
			r.m.Spend(int64(40 + 4*len(n.Bits())*len(p.Bits())))
			if q.QuoRem(n, p, &remainder); remainder.Sign() != 0 {
				break
			}
			n.Set(&q)
		}
		if count > 0 {
			prime := r.compound(base, Number(new(big.Rat).SetInt(p)))
			product = product.times(monomial{{prime, big.NewRat(count, 1)}})
		}
	}
	var p big.Int
	for k := int64(2); k < trialDivisors && n.Cmp(p.SetInt64(k*k)) >= 0; k += 1 + k%2 {
		divideOut(p.SetInt64(k))
	}
	for _, b := range slices.Clone(r.bases) {
		if c := b.body.Rational(); c != nil && c.Num().Cmp(n) <= 0 {
			divideOut(c.Num())
		}
	}
	if n.BitLen() > 1 {
		r.charge(term{coefficient: new(big.Rat).SetInt(n)})
		if root := new(big.Int).Sqrt(n); p.Mul(root, root).Cmp(n) == 0 {
			return product.times(r.wholePrimes(root).to(big.NewRat(2, 1)))
		}
		divideOut(p.Set(n))
	}
	return product
}
