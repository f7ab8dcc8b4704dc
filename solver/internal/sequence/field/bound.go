package field

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// Limits on the use of inequalities, each of which multiplies the work of a proof.
const (
	maxBoundedTerms = 40
	maxTaylorDegree = 5
	maxBoundDepth   = 2
)

// boundedSigns is the signs of p on c, with the help of two inequalities: exp(w) is at
// least each of its Taylor polynomials of odd degree, and 1 - 1/u <= log(u) <= u - 1.
func (f *Field) boundedSigns(p poly.Poly, c cell) Signs { return f.byBounds(p, c, maxBoundDepth) }

func (f *Field) byBounds(p poly.Poly, c cell, depth int) Signs {
	signs := f.signsOn(p, c)
	if signs&Zero == 0 || depth == 0 || p.Top() == poly.X || p.Terms() > maxBoundedTerms {
		return signs
	}
	// A bound is of use if it has the sign of the term that it stands in for.
	has := func(bound Frac, sign Signs) bool {
		if bound.P.IsZero() {
			return false
		}
		term, rest := factor.Normal(f.m, bound.P, f.IsUnit)
		return f.byBounds(rest, c, depth-1).Times(f.unitSigns(Frac{term, bound.powers}, c)) == sign
	}
	for _, bounds := range []func(poly.Poly, cell, func(Frac, Signs) bool) Signs{f.expBounds, f.logBounds} {
		if sign := bounds(p, c, has); sign != AnySign {
			return sign
		}
	}
	return signs
}

// A class is the terms of a polynomial that have the same exponentials.
type class struct {
	coefficient poly.Poly
	exponent    Frac // of the product of the exponentials
}

// classes splits p by the exponentials among its variables.
func (f *Field) classes(p poly.Poly) []class {
	for _, v := range slices.Backward(p.Generators()) {
		if !f.IsExp(v) || f.IsConstant(v) {
			continue
		}
		var list []class
		for _, c := range p.Coefficients(f.m, v) {
			own := f.Scale(f.vars[v].arg, big.NewRat(int64(c.Power), 1))
			for _, inner := range f.classes(c.Poly) {
				list = append(list, class{inner.coefficient, f.Add(inner.exponent, own)})
			}
		}
		return list
	}
	return []class{{coefficient: p}}
}

// expBounds is the sign of p if all its classes but one have that sign, and one of them
// outweighs the exception.
func (f *Field) expBounds(p poly.Poly, c cell, has func(Frac, Signs) bool) Signs {
	classes := f.classes(p)
	signs := make([]Signs, len(classes))
	for i := 0; i < len(classes) && len(classes) > 1; i++ {
		if signs[i] = f.signsOn(classes[i].coefficient, c); signs[i] == AnySign && slices.Contains(signs[:i], AnySign) {
			return AnySign
		}
	}
	for _, sign := range []Signs{Positive, Negative} {
		against := func(s Signs) bool { return s&sign.Negated() != 0 }
		odd := slices.IndexFunc(signs, against)
		if odd < 0 || slices.ContainsFunc(signs[odd+1:], against) {
			continue
		}
		for i, other := range classes {
			if i != odd && f.outweighs(other, classes[odd], func(bound Frac) bool { return has(bound, sign) }) {
				return sign
			}
		}
	}
	return AnySign
}

// outweighs tries enough on the sum of two classes, divided by the exponentials of the
// second, with a Taylor polynomial in place of those of the first.
func (f *Field) outweighs(a, b class, enough func(Frac) bool) bool {
	w, term := f.Sub(a.exponent, b.exponent), Frac{P: a.coefficient}
	bound := f.Add(term, Frac{P: b.coefficient})
	for n := 1; n <= maxTaylorDegree && term.P.Terms() <= maxBoundedTerms; n++ {
		term = f.Scale(f.Mul(term, w), big.NewRat(1, int64(n)))
		if bound = f.Add(bound, term); n%2 == 1 && enough(bound) {
			return true
		}
	}
	return false
}

// logBounds is the sign of p = a*log(u) + b if a bound on the logarithm shows it.
func (f *Field) logBounds(p poly.Poly, c cell, has func(Frac, Signs) bool) Signs {
	for _, v := range p.Generators() {
		if low, high := p.Span(v); f.vars[v].form.Fn != expr.Logarithm || f.IsConstant(v) || low != 0 || high != 1 {
			continue
		}
		a, b := p.Split(f.m, v, 1)
		sign := f.signsOn(a, c) &^ Zero
		if sign != Positive && sign != Negative {
			continue
		}
		u := f.asUnit(f.vars[v].operand)
		with := func(bound Frac) Frac { return f.Add(f.Mul(Frac{P: a}, bound), Frac{P: b}) }
		switch {
		case has(with(f.Sub(One, f.Pow(u, -1))), sign):
			return sign
		case has(with(f.Sub(u, One)), sign.Negated()):
			return sign.Negated()
		}
	}
	return AnySign
}
