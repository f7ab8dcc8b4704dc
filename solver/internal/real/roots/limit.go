package roots

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Limit is what an expression tends to from one side. One of its fields is set.
type Limit struct {
	Value    *expr.Node // a constant
	Infinite int        // ±1
	None     bool       // it is proved to have none
	Outside  bool       // the expression has no value on that side
	Why      why.Reason // it is not known
}

// Known reports whether l is a number or ±∞.
func (l Limit) Known() bool { return l.Value != nil || l.Infinite != 0 }

// LimitAt is that of e at the left end of a cell if side is 1, and at its right end if side is -1.
func (f *Finder) LimitAt(e *expr.Node, cell Piece, side int) (limit Limit) {
	if limit = f.settledLimit(e, cell, side); limit.Why == why.None {
		return limit
	}
	for i, at := range f.PhaseLimits(e, cell, side) {
		if i == 0 {
			limit.Value, limit.Infinite = at.Value, at.Infinite
		} else if order, known := f.CompareLimits(at, limit); known && order != 0 {
			return Limit{None: true}
		}
	}
	if limit.Known() {
		var between Limit
		if f.share(1, 2, func() { between = f.squeezed(e, cell, side) }); between.Known() {
			return between
		}
	}
	return Limit{Why: limit.Why}
}

// PhaseLimits lists limits that e has along points at which a wave that never settles has one phase.
func (f *Finder) PhaseLimits(e *expr.Node, cell Piece, side int) (limits []Limit) {
	f.share(1, 2, func() {
		e = f.formOn(e, cell)
		p := f.phaseAt(e, cell, side)
		for k := int64(0); p != nil && k < 24; k++ {
			if limit := f.settledLimit(p.at(f, e, expr.Product(expr.Frac(k, 12), expr.Pi)), cell, side); limit.Known() {
				limits = append(limits, limit)
			}
		}
	})
	return limits
}

// CompareLimits orders two known limits, if it can.
func (f *Finder) CompareLimits(a, b Limit) (order int, known bool) {
	if a.Infinite != 0 || b.Infinite != 0 {
		return min(1, max(-1, a.Infinite-b.Infinite)), true
	}
	f.share(1, 2, func() { order, known = f.signAt(expr.Sub(a.Value, b.Value), exactly(expr.Zero)) })
	return order, known
}

// settledLimit reads the limit off an expansion. Where its constant term has no closed form,
// the limit is a value and the integral of the slope from there.
func (f *Finder) settledLimit(e *expr.Node, cell Piece, side int) (limit Limit) {
	limit.Why = why.NoExpansion
	starved := f.m.Starved()
	stopped := f.m.Share(3, 4, func() {
		last := f.Domain(e, cell.Window()).At(side)
		if last.State != Defined {
			limit = Limit{Outside: last.State == Outside, Why: last.Why}
			return
		}
		if at := last.End(side); at.infinite == 0 {
			f.ConstantAt(at) // or else the ring of the expansion would write that point as x
		}
		c := f.newCurve(e, last)
		end, forms := c.endOn(side), []*expr.Node{c.e}
		f.m.Try(algebraWork, func() { forms = append(forms, c.ring.Node(c.ring.Form(c.e))) })
		if last.singular {
			forms = forms[len(forms)-1:]
		}
		restless := end.restless()
		for _, expansion := range end.expand(forms...) {
			switch constant, finite := expansion.Constant(); {
			case expansion.Unbounded():
				limit = Limit{Infinite: expansion.Sign()}
				return
			case finite:
				if f.m.Try(algebraWork, func() { limit = Limit{Value: f.ringAt(end.at).Node(constant)} }) {
					return
				}
			case restless && expansion.Order() >= 8:
				limit.Why = why.Oscillates
				return
			case expansion.Order() < 8:
				continue
			}
			if !restless {
				mid := f.Witness(last)
				if rest := f.Improper(expr.Derivative(f.m, forms[len(forms)-1]), last, mid, side); rest.Value != nil {
					limit = Limit{Value: expr.Sum(expr.Substitute(f.m, c.e, mid.exact), rest.Value)}
					return
				}
			}
		}
	})
	if stopped != why.None || limit.Value != nil && limit.Value.HasX {
		return Limit{Why: stopped.Or(why.NoClosedForm)}
	}
	if limit.Why == why.NoExpansion && f.m.Starved() > starved {
		limit.Why = why.Budget
	}
	return limit
}

// ConstantAt is the finite point p as a constant, which from then on is its closed form.
func (f *Finder) ConstantAt(p *Point) *expr.Node {
	if f.Identify(p); p.exact == nil {
		p.exact, p.ring = f.Solution(p, p.root.function(), dyadic(p.root.isolating.Lo).exact, dyadic(p.root.isolating.Hi).exact), nil
	}
	return p.exact
}

// Solution is p as a constant, given that it is the one root of u from lo to hi.
func (f *Finder) Solution(p *Point, u, lo, hi *expr.Node) *expr.Node {
	const bits = 2 * basePrecision
	if f.Identify(p); p.exact != nil {
		return p.exact
	}
	f.Enclose(p, bits)
	box, r := p.box, *p.root
	e, order, signAfter := r.curve.e, r.order, r.signAfter
	return expr.Constant{Kind: expr.Solution, Of: u, Lo: lo, Hi: hi, Enclose: func(m *budget.Meter, prec uint) interval.Interval {
		own := NewFinder(m)
		c := (&curve{Finder: own}).with(e)
		return own.Enclose(&Point{box: box, root: &isolated{curve: c, order: order, isolating: box, signAfter: signAfter, zeroTested: true}}, prec)
	}}.Node()
}
