package asympt

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

var swing = interval.Hull(interval.Int(-1), interval.Int(1))

// wave expands the sine or cosine e. Where its argument has a limit, that is Taylor's
// series, with each derivative in Lagrange's remainder between -1 and 1. Anywhere else it
// is a remainder alone.
func (a *Approach) wave(e *expr.Node) series {
	var u series
	known := a.m.Share(1, 2, func() { u = a.expand(e.Args[0]) }) == why.None
	if !known || !u.isZero() && a.growth(u.size()) > 0 || u.rest != nil && a.growth(u.rest.m) == 0 {
		a.wavers = true
		return series{rest: &remainder{a.one, func(t *tail) interval.Interval {
			if value, given := t.given[e.ID]; given {
				return value
			} else if !known {
				return swing
			}
			return a.ev.Range(e.WithArgs([]*expr.Node{expr.X}), t.whole(u), tailPrecision)
		}}}
	}
	var centre algebra.Form
	if len(u.terms) > 0 && a.growth(u.terms[0].m) == 0 {
		centre, u = u.terms[0].c, a.build(u.terms[1:], u.rest)
	}
	at := e.WithArgs([]*expr.Node{expr.X})
	derivatives := []algebra.Form{a.Ring.FormAt(at, centre), a.Ring.FormAt(expr.Slope(a.m, at), centre)}
	derivatives = append(derivatives, derivatives[0].Neg(), derivatives[1].Neg())
	if u.isZero() {
		return a.constant(derivatives[0])
	}
	result := series{rest: &remainder{a.one, func(*tail) interval.Interval { return swing }}}
	for k := a.order + 1; k > 0; k-- {
		result = a.add(a.constant(derivatives[(k-1)%4]), a.mul(a.mulTerm(result, term{algebra.Frac(1, int64(k)), a.one}), u))
	}
	return result
}

// wavering reports whether s is a remainder alone because of a sine that never settles.
// More terms would not help, so what is done to s must be done to its bound.
func (a *Approach) wavering(s series) bool { return a.wavers && len(s.terms) == 0 && s.rest != nil }

// pointwise is the remainder f(B)·m, for the bound B of s and a function f of x. It gives up
// unless f is defined and bounded on B, far enough out.
func (a *Approach) pointwise(f *expr.Node, s series, m *monomial) series {
	rest := &remainder{m, func(t *tail) interval.Interval {
		if b := t.bound(s.rest); a.ev.Status(f, b, tailPrecision).Defined {
			return a.ev.Range(f, b, tailPrecision)
		}
		return interval.Whole()
	}}
	for shift := 4; a.Start != nil && shift <= 256; shift *= 4 {
		start := new(big.Float).SetMantExp(a.parameter(interval.Point(a.Start)).Hi, shift)
		if t := a.tailFrom(start); t.valid() && t.bound(rest).IsFinite() {
			return a.build(nil, rest)
		}
	}
	a.m.GiveUp(why.NoExpansion)
	return series{}
}

// branch expands a corner or an if, which keeps one branch from the start to the end.
func (a *Approach) branch(e *expr.Node) series {
	x := a.Ring.Value(a.Ring.Form(expr.X), tailPrecision)
	if a.Start != nil {
		x = interval.Point(a.Start)
	}
	taken := a.ev.Branch(e, x, precisionFor(x.Lo.MinPrec()))
	if taken == nil || e.Parameters != nil || a.Ring.Form(expr.X).Moves() {
		a.m.GiveUp(why.NoExpansion)
	}
	return a.expand(taken)
}
