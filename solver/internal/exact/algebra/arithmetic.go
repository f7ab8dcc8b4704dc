package algebra

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

func ratBits(c *big.Rat) int {
	if c.IsInt() {
		return c.Num().BitLen()
	}
	return c.Num().BitLen() + c.Denom().BitLen()
}

// charge pays for one operation on t. Rational arithmetic takes a quadratic gcd.
func (r *Ring) charge(t term) {
	bits := ratBits(t.coefficient)
	for _, p := range t.monomial {
		bits += ratBits(p.exponent)
	}
	if bits > 4*expr.MaxBits {
		r.m.GiveUp(why.TooLarge)
	}
	words := int64(bits / 64)
	r.m.Spend(250 + 120*int64(len(t.monomial)) + 200*words + 4*words*words)
}

// collect sorts terms and adds like ones, in place.
func (r *Ring) collect(terms []term) Form {
	slices.SortStableFunc(terms, func(a, b term) int { return b.monomial.compare(a.monomial) })
	result := terms[:0]
	for _, t := range terms {
		r.charge(t)
		if last := len(result) - 1; last >= 0 && result[last].monomial.compare(t.monomial) == 0 {
			t.coefficient = addRats(result[last].coefficient, t.coefficient)
			result = result[:last]
		}
		if t.coefficient.Sign() != 0 {
			result = append(result, t)
		}
	}
	return result
}

// Add is the sum of forms.
func (r *Ring) Add(forms ...Form) Form { return r.collect(slices.Concat(forms...)) }

// Sub is a - b.
func (r *Ring) Sub(a, b Form) Form { return r.Add(a, b.Neg()) }

// Mul is a*b.
func (r *Ring) Mul(a, b Form) Form { return r.reduce(r.freeMul(a, b)) }

// freeMul multiplies as if no relation held between the atoms.
func (r *Ring) freeMul(a, b Form) Form {
	var terms []term
	for _, s := range a {
		for _, t := range b {
			r.charge(s)
			r.charge(t)
			terms = append(terms, term{new(big.Rat).Mul(s.coefficient, t.coefficient), s.monomial.times(t.monomial)})
		}
	}
	if len(a) == 1 || len(b) == 1 {
		return terms
	}
	return r.collect(terms)
}

// reduce multiplies out whole powers of bases: sqrt(u)^3 becomes u*sqrt(u).
func (r *Ring) reduce(f Form) Form {
	reducible := func(p power) bool { return wholePart(p) != 0 }
	var kept, expanded []term
	for _, t := range f {
		if !slices.ContainsFunc(t.monomial, reducible) {
			kept = append(kept, t)
			continue
		}
		product := Number(t.coefficient)
		powers, rest := t.monomial.partition(reducible)
		for _, p := range powers {
			n := wholePart(p)
			product = r.Mul(product, r.PowInt(p.atom.body, n))
			rest = rest.times(monomial{p}.times(monomial{{p.atom, big.NewRat(int64(-n), 1)}}))
		}
		expanded = append(expanded, r.Mul(product, rest.form())...)
	}
	if len(kept) == len(f) {
		return f
	}
	return r.collect(append(kept, expanded...))
}

// wholePart is how many factors of a base's body to take out of p. A sum stays
// in the denominator, and a huge power stays a power.
func wholePart(p power) int {
	if p.atom.kind != base {
		return 0
	}
	floor := new(big.Int).Div(p.exponent.Num(), p.exponent.Denom())
	if floor.BitLen() > 31 || floor.Sign() < 0 && len(p.atom.body) > 1 {
		return 0
	}
	n := int(floor.Int64())
	if body := p.atom.body; !expandable(body, n) || len(body) == 1 && !fits(body[0].coefficient, n) {
		return 0
	}
	return n
}

// expandable reports whether f^n has few enough terms to be worth multiplying out.
func expandable(f Form, n int) bool {
	const largest = 48
	return n <= 2 || int64(len(f)-1)*int64(n) <= largest
}

// fits reports whether c^n is small enough to write out.
func fits(c *big.Rat, n int) bool {
	return int64(ratBits(c)-1)*int64(max(n, -n)) <= expr.MaxBits
}

// PowInt is f^n. f must not be zero if n is negative.
func (r *Ring) PowInt(f Form, n int) Form {
	switch {
	case n == 0:
		return Number(ratOne)
	case n == 1 || len(f) == 0 && n > 0:
		return f
	case len(f) == 1:
		return r.termPower(f[0], n)
	case n < 0:
		return r.termPower(r.asProduct(f), n)
	case !expandable(f, n):
		return r.apply(expr.Pow(expr.X, n), f)
	}
	result := r.PowInt(f, n/2)
	result = r.Mul(result, result)
	if n%2 == 1 {
		result = r.Mul(result, f)
	}
	return result
}

func (r *Ring) termPower(t term, n int) Form {
	exponent := big.NewRat(int64(n), 1)
	var coefficient Form
	if fits(t.coefficient, n) {
		coefficient = Number(expr.Pow(expr.Number(t.coefficient), n).Value)
	} else {
		coefficient = r.AbsPow(Number(t.coefficient), Number(exponent))
		if t.coefficient.Sign() < 0 && n%2 != 0 {
			coefficient = coefficient.Neg()
		}
	}
	return r.Mul(coefficient, t.monomial.to(exponent).form())
}

// Div is a/b. b must not be zero.
func (r *Ring) Div(a, b Form) Form { return r.Mul(a, r.PowInt(b, -1)) }

// AbsPow is |a|^b. a must not be zero.
func (r *Ring) AbsPow(a, b Form) Form { return r.Exp(r.Mul(b, r.LogAbs(a))) }

// Exp is e^f, with exp(c*log(a)) as a^c and each other term as an atom of its own.
func (r *Ring) Exp(f Form) Form {
	var product monomial
	for _, t := range r.snap(f) {
		var a *atom
		if m := t.monomial; len(m) == 1 && m[0].atom.kind == logarithm && compareRats(m[0].exponent, ratOne) == 0 {
			a = m[0].atom.body[0].monomial[0].atom
		} else {
			a = r.compound(exponential, m.form())
		}
		product = product.times(monomial{{a, t.coefficient}})
	}
	return r.reduce(product.form())
}

// LogAbs is log|f|, as a sum over the factors of f. f must not be zero.
func (r *Ring) LogAbs(f Form) Form {
	product := r.asProduct(r.snap(f))
	var logs []Form
	for _, p := range product.monomial.times(r.primes(product.coefficient)) {
		log := p.atom.body
		if p.atom.kind != exponential {
			log = r.compound(logarithm, r.positive(p.atom).form()).form()
		}
		logs = append(logs, r.freeMul(log, Number(p.exponent)))
	}
	return r.Add(logs...)
}
