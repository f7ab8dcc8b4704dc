package asympt

import (
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

var expOfX, logOfX, absOfX = expr.Exp(expr.X), expr.Log(expr.X), expr.Call(expr.Absolute, nil, expr.X)

// taylor is F(ε) for a series ε that tends to zero. Coefficient k of F at 0 is
// coefficient k - 1 times ratio(k). By Lagrange's form of the remainder, the last
// one, n, is taken at some ξ between 0 and ε, which multiplies it by drift(n, ξ).
func (a *Approach) taylor(ε series, ratio func(k int64) algebra.Form, drift drift) series {
	if ε.isZero() {
		return a.constant(unit)
	}
	n := int64(a.order)
	result := series{rest: &remainder{a.one, func(t *tail) interval.Interval {
		return drift(t, n, interval.Hull(t.whole(ε), interval.Int(0)))
	}}}
	for k := n; k > 0; k-- {
		result = a.add(a.constant(unit), a.mul(a.mulTerm(result, term{ratio(k), a.one}), ε))
	}
	return result
}

type drift func(t *tail, n int64, ξ interval.Interval) interval.Interval

// binomialDrift is (1 + ξ)^(exponent - n).
func binomialDrift(exponent algebra.Form) drift {
	return func(t *tail, n int64, ξ interval.Interval) interval.Interval {
		base := interval.Add(ξ, interval.Int(1), tailPrecision)
		if base.Sign() <= 0 {
			return interval.Whole()
		}
		power := interval.Sub(t.coefficient(exponent), interval.Int(n), tailPrecision)
		return t.exp(interval.Mul(power, t.log(base), tailPrecision))
	}
}

// factor writes s as lead·(1 + ε).
func (a *Approach) factor(s series) (lead term, ε series) {
	if len(s.terms) == 0 || s.terms[0].c.Moves() && a.sign(s.terms[0].c) == 0 {
		a.m.GiveUp(why.NoExpansion)
	}
	lead = s.terms[0]
	if others := (series{s.terms[1:], s.rest}); !others.isZero() {
		ε = a.mulTerm(others, term{a.Ring.PowInt(lead.c, -1), a.over(a.one, lead.m)})
	}
	return lead, ε
}

// absPow is |s|^n for a constant n, times the sign of s if odd is set.
func (a *Approach) absPow(s series, n algebra.Form, odd bool) series {
	if a.wavering(s) {
		f := expr.RealPow(absOfX, a.Ring.Node(n))
		if odd {
			f = expr.Product(expr.Slope(a.m, absOfX), f)
		}
		return a.pointwise(f, s, a.power(s.rest.m, n))
	}
	lead, ε := a.factor(s)
	var c algebra.Form
	if odd && n.Key() == unit.Neg().Key() {
		c = a.Ring.PowInt(lead.c, -1)
	} else if c = a.Ring.AbsPow(lead.c, n); odd && a.sign(lead.c) < 0 {
		c = c.Neg()
	}
	ratio := func(k int64) algebra.Form { return a.Ring.Mul(a.Ring.Sub(n, algebra.Frac(k-1, 1)), algebra.Frac(1, k)) }
	return a.mulTerm(a.taylor(ε, ratio, binomialDrift(n)), term{c, a.power(lead.m, n)})
}

// logOf is log|s|. It expands log(1 + ε)/ε, whose coefficient n drifts as
// coefficient n + 1 of log(1 + ε) does.
func (a *Approach) logOf(s series) series {
	if a.wavering(s) {
		return a.add(series{terms: a.log(s.rest.m)}, a.pointwise(expr.Log(absOfX), s, a.one))
	}
	lead, ε := a.factor(s)
	ratio := func(k int64) algebra.Form { return algebra.Frac(-k, k+1) }
	small := a.mul(a.taylor(ε, ratio, binomialDrift(unit.Neg())), ε)
	return a.add(series{terms: a.log(lead.m)}, series{terms: []term{{a.Ring.LogAbs(lead.c), a.one}}}, small)
}

// expOf is exp(s): the growing terms make a monomial, and the constant a coefficient.
func (a *Approach) expOf(s series) series {
	if s.rest != nil && a.growth(s.rest.m) > 0 {
		return a.decay(s)
	}
	growing, small := 0, s.terms
	for len(small) > 0 && a.growth(small[0].m) > 0 {
		growing, small = growing+1, small[1:]
	}
	lead := term{unit, a.exp(s.terms[:growing])}
	if len(small) > 0 && a.growth(small[0].m) == 0 {
		lead.c, small = a.Ring.Exp(small[0].c), small[1:]
	}
	if s.rest != nil && a.growth(s.rest.m) == 0 {
		return a.build(nil, &remainder{lead.m, func(t *tail) interval.Interval { return t.exp(t.bound(s.rest)) }})
	}
	ratio := func(k int64) algebra.Form { return algebra.Frac(1, k) }
	drift := func(t *tail, _ int64, ξ interval.Interval) interval.Interval { return t.exp(ξ) }
	return a.mulTerm(a.taylor(a.build(small, s.rest), ratio, drift), lead)
}

// decay bounds exp(s) where too little of s is known for a term: if s tends to
// -∞ like c·m, then exp(s) is smaller than exp(c·m/2).
func (a *Approach) decay(s series) series {
	if len(s.terms) == 0 || a.sign(s.terms[0].c) >= 0 {
		a.m.GiveUp(why.NoExpansion)
	}
	half := term{a.Ring.Mul(s.terms[0].c, algebra.Frac(1, 2)), s.terms[0].m}
	excess := a.add(s, series{terms: []term{{half.c.Neg(), half.m}}})
	return a.build(nil, &remainder{a.exp([]term{half}), func(t *tail) interval.Interval { return t.exp(t.whole(excess)) }})
}
