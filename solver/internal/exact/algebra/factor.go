package algebra

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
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

// factored writes f, which must not be zero, as a term times monic sums.
func (r *Ring) factored(f Form) (term, []Form) {
	n, unit := r.numerator(f, allAtoms)
	if len(n) == 0 {
		r.m.GiveUp(why.NoMethod)
	}
	return term{n[0].coefficient, unit}, r.split(r.monic(n))
}

// asProduct writes f, which must not be zero, as one term, with a base for each sum in it.
func (r *Ring) asProduct(f Form) term {
	if len(f) == 1 {
		return f[0]
	}
	product, sums := r.factored(f)
	for _, factor := range sums {
		if r.mustSign(factor) < 0 {
			factor, product.coefficient = factor.Neg(), new(big.Rat).Neg(product.coefficient)
		}
		product.monomial = product.monomial.times(monomial{{r.compound(base, factor), ratOne}})
	}
	return product
}

// Ratio is a/b, with their common factors cancelled, and says whether that is a constant. Neither is zero.
func (r *Ring) Ratio(a, b Form) (ratio Form, constant bool) {
	p, q := r.asProduct(a), r.asProduct(b)
	ratio = r.reduce(Form{{new(big.Rat).Quo(p.coefficient, q.coefficient), p.monomial.times(q.monomial.inverse())}})
	return ratio, !ratio.hasX()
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
		l, p := r.polynomials(f)
		// Every factor has an atom of the leading term. The highest goes first.
		variables := slices.DeleteFunc(factor.Present(p[0]), func(v int) bool { return f[0].monomial.exponent(l[v+1].atom).Sign() == 0 })
		slices.SortStableFunc(variables, func(v, w int) int { return l[w+1].atom.id - l[v+1].atom.id })
		if a, b, ok := factor.Split(r.m, p[0], variables, factor.LongQuotient); ok {
			return r.form(l, a), r.form(l, b)
		}
	}
	for _, b := range r.bases {
		r.m.Spend(200)
		if len(b.body) < 2 || !b.body[0].monomial.properlyDivides(f[0].monomial) {
			continue
		}
		g := r.monic(b.body)
		l, p := r.polynomials(f, g)
		if q, ok := factor.LongQuotient(r.m, p[0], p[1]); ok && q.Terms() > 1 {
			return g, r.form(l, q)
		}
	}
	return nil, nil
}

func (a monomial) properlyDivides(b monomial) bool {
	return a.compare(b) < 0 && !slices.ContainsFunc(a, func(p power) bool { return compareRats(p.exponent, b.exponent(p.atom)) > 0 })
}

// Factors lists expressions whose product is f, up to a factor that is never
// zero. A repeated factor may be listed repeatedly. f must not be zero.
func (r *Ring) Factors(f Form) []*expr.Node {
	lead, sums := r.factored(f)
	_, vanishing := lead.monomial.partition(nonZeroAtoms)
	var factors []*expr.Node
	for _, p := range vanishing {
		factors = append(factors, r.Node(monomial{p}.form()))
	}
	for _, factor := range sums {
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

// primes writes |c| as a product of powers of bases.
func (r *Ring) primes(c *big.Rat) (product monomial) {
	var known []*big.Int
	for _, b := range r.bases {
		if whole := b.body.Rational(); whole != nil {
			known = append(known, whole.Num())
		}
	}
	factor.Primes(r.m, c, known, func(p *big.Rat, n int) {
		product = product.times(monomial{{r.compound(base, Number(p)), big.NewRat(int64(n), 1)}})
	})
	return product
}
