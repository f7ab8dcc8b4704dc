package asympt

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/number/special"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// antiderivative expands a call or an integral e by integrating the expansion of
// de/dt. That gives every built-in its Taylor and asymptotic series, with bounds.
func (a *Approach) antiderivative(e *expr.Node) series {
	if e.Op == expr.OpCall && e.Fn.EulerPole {
		if u := a.expand(e.Args[0]); len(u.terms) > 0 && a.growth(u.size()) < 0 {
			return a.nearEulerPole(e, u)
		}
	}
	terms, rest := a.integrateSlope(expr.Derivative(a.m, e))

	if rest != nil && a.growth(rest.m) > 0 {
		// From T to t, the remainder integrates to rest·(1 - m(T)/m(t)). The value
		// at T stands in for the constant of integration.
		fraction := interval.Hull(interval.Int(0), interval.Int(1))
		return a.build(terms, &remainder{rest.m, func(t *tail) interval.Interval {
			start := interval.Mul(t.excess(e, terms), t.span(a.over(a.one, rest.m)), tailPrecision)
			return interval.Add(interval.Mul(t.bound(rest), fraction, tailPrecision), start, tailPrecision)
		}})
	}
	constant, known := a.limit(e)
	if !known && a.uniform { // the constant is only known to be finite
		return a.build(terms, rest, &remainder{a.one, func(*tail) interval.Interval { return interval.Whole() }})
	} else if !known {
		constant = a.unknownConstant(e, terms, rest)
	}
	return a.build(append(slices.Clone(terms), term{constant, a.one}), rest)
}

// integrateSlope expands an antiderivative of the function of x, up to its constant.
func (a *Approach) integrateSlope(slope *expr.Node) ([]term, *remainder) {
	motion := a.motion()
	speed := a.scaled(a.derivative(motion.m), term{motion.c, a.one})[0]
	return a.integrate(a.mulTerm(a.expand(slope), speed))
}

// nearEulerPole expands e = F(u) as log|u|, Euler's constant, and a part that tends to zero with u.
func (a *Approach) nearEulerPole(e *expr.Node, u series) series {
	v := e.Args[0]
	terms, rest := a.integrateSlope(expr.Product(expr.Derivative(a.m, v), expr.Sub(expr.Slope(a.m, e), expr.Inv(v))))
	if rest != nil && a.growth(rest.m) > 0 {
		a.m.GiveUp(why.NoExpansion)
	}
	return a.add(a.logOf(u), a.constant(a.Ring.Form(euler)), a.build(terms, rest))
}

// euler is Euler's constant, as an integral.
var euler = expr.Neg(expr.Constant{
	Kind: expr.Improper, Of: expr.Product(expr.Exp(expr.Neg(expr.X)), expr.Log(expr.X)), Lo: expr.Zero,
	Enclose: func(m *budget.Meter, prec uint) interval.Interval {
		return interval.Neg(interval.FromBall(special.Euler(ball.At(m, prec)), prec))
	},
}.Node())

// integrate integrates s term by term, each time subtracting the exact derivative
// of a monomial. If what is left lies in B·r, and M' lies in K·r, then it lies in
// (B/K)·M', and as M' has one sign its integral lies in (B/K)·M, up to a constant.
func (a *Approach) integrate(s series) (terms []term, rest *remainder) {
	for len(s.terms) > 0 && len(terms) < a.order {
		m, slope := a.primitive(s.terms[0].m)
		c := a.Ring.Div(s.terms[0].c, slope[0].c)
		terms = append(terms, term{c, m})
		s = a.build(slices.Concat(s.terms[1:], a.scaled(slope[1:], term{c.Neg(), a.one})), s.rest)
	}
	left := a.fold(s.terms, s.rest)
	if left == nil {
		return terms, nil
	}
	m, slope := a.primitive(left.m)
	return terms, &remainder{m, func(t *tail) interval.Interval {
		if t.given != nil { // an integral depends on all the points between
			t = a.tailFrom(t.start)
		}
		k := t.relative(series{terms: slope}, t.span)
		if k.Sign() == 0 {
			return interval.Whole()
		}
		return interval.Div(t.bound(left), k, tailPrecision)
	}}
}

// primitive finds the monomial whose derivative, slope, begins with m. It is m/λ,
// where λ leads n'/n for n = m·t·log t·…, taken as far as it needs to be for n'/n
// to be no smaller than 1/(t·log t·…).
func (a *Approach) primitive(m *monomial) (primitive *monomial, slope []term) {
	logs := a.one
	for k := 0; k <= m.depth+2; k++ {
		logs = a.times(logs, a.logOfT(k))
		n := a.times(m, logs)
		if a.growth(n) == 0 {
			continue
		}
		if λ := a.over(a.derivative(n)[0].m, n); a.growth(a.times(λ, logs)) >= 0 {
			primitive = a.over(m, λ)
			slope = a.derivative(primitive)
			break
		}
	}
	if len(slope) == 0 || a.compare(slope[0].m, m) != 0 {
		a.m.GiveUp(why.NoExpansion)
	}
	a.deepest = max(a.deepest, primitive.depth)
	return primitive, slope
}

// limit is the limit of the call or integral e, if that is finite and has a closed form.
func (a *Approach) limit(e *expr.Node) (algebra.Form, bool) {
	u := a.expand(e.Args[0])
	var at algebra.Form
	switch {
	case u.isZero() || a.growth(u.size()) < 0:
	case len(u.terms) == 0:
		return nil, false
	case a.growth(u.size()) == 0:
		at = u.terms[0].c
	case e.Op != expr.OpCall:
		return a.improperLimit(e, nil, a.sign(u.terms[0].c))
	default:
		if limit := expr.KnownAt(e.Fn.Exact(e.Params), nil, a.sign(u.terms[0].c)); limit != nil {
			return a.Ring.Form(limit), true
		}
		return nil, false
	}
	if !a.hasValue(e, at) {
		return a.improperLimit(e, at, 0)
	}
	return a.Ring.FormAt(e.WithArgs([]*expr.Node{expr.X}), at), true
}

// improperLimit is the limit of e as its upper end tends to a number, or to an infinity if that
// is not 0, where that is one of the improper integrals that are known to converge.
func (a *Approach) improperLimit(e *expr.Node, at algebra.Form, infinity int) (algebra.Form, bool) {
	if e.Op != expr.OpIntegral {
		return nil, false
	}
	is := func(end *expr.Node, value algebra.Form) bool {
		return end != nil && a.Ring.IsZero(a.Ring.Sub(a.Ring.Form(end), value))
	}
	for _, n := range a.Named[expr.Improper] {
		switch c := n.Constant; {
		case c.Of.ID != e.Body.ID:
		case is(c.Lo, a.Ring.Form(e.From)) && (infinity > 0 && c.Hi == nil || infinity == 0 && is(c.Hi, at)):
			return a.Ring.Form(n), true
		case is(c.Hi, a.Ring.Form(e.From)) && (infinity < 0 && c.Lo == nil || infinity == 0 && is(c.Lo, at)):
			return a.Ring.Form(n).Neg(), true
		}
	}
	return nil, false
}

// hasValue reports whether the function of e is defined at u, a limit of points of its domain.
func (a *Approach) hasValue(e *expr.Node, u algebra.Form) bool {
	if e.Op == expr.OpIntegral {
		return a.Ring.IsZero(a.Ring.Sub(u, a.Ring.Form(e.From))) || a.Reaches(e, a.Ring.Value(u, tailPrecision))
	}
	domain := e.Fn.Domain(e.Params)
	return !slices.ContainsFunc(domain.Singular, func(point *big.Rat) bool {
		// A u that moves must keep to one side even of a point with a value, as the ring takes that from its sample.
		inside := domain.Contains(point)
		return (!inside || u.Moves()) && a.sign(a.Ring.Sub(u, algebra.Number(point))) == 0 && !inside
	})
}

// unknownConstant is the constant of integration K in e = K + terms + rest.
func (a *Approach) unknownConstant(e *expr.Node, terms []term, rest *remainder) algebra.Form {
	if a.Start == nil {
		a.m.GiveUp(why.NoExpansion)
	}
	var value *interval.Interval
	return a.Ring.Constant(fmt.Sprintf("%x %d %d", e.ID, a.Side, a.order), func(uint) interval.Interval {
		if value == nil {
			value = new(a.measureConstant(e, terms, rest))
		}
		return *value
	})
}

// measureConstant encloses e - terms - rest, which is the same at every T, at larger and larger ones.
func (a *Approach) measureConstant(e *expr.Node, terms []term, rest *remainder) interval.Interval {
	const enoughBits, workPerTry = 96, budget.Default / 40
	best := interval.Whole()
	start := a.parameter(interval.Point(a.Start)).Hi
	for shift := 0; shift <= 128 && !best.Narrow(enoughBits); shift += max(1, shift/2) {
		t := a.tailFrom(new(big.Float).SetMantExp(start, shift))
		finished := !t.valid() || a.m.Try(workPerTry, func() {
			value := t.excess(e, terms)
			if rest != nil {
				value = interval.Sub(value, interval.Mul(t.bound(rest), t.atStart(rest.m), tailPrecision), tailPrecision)
			}
			if common, ok := interval.Intersect(best, value); ok {
				best = common
			}
		})
		if !finished {
			break
		}
	}
	return best
}
