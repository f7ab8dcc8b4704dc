package solver

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// A settler proves that an expression is defined at a point, or that it is not,
// one operation at a time from the inside out. Enclosures settle an operand that
// is clear of the operation's singular points. One that is on such a point, as
// x^2 - 2 is at sqrt(2), is settled only if algebra shows that it is.
type settler struct {
	m          *budget.Meter
	ev         *enclose.Evaluator
	at         *expr.Node
	settled    map[expr.ID]*expr.Node // equal constants, proved to be defined
	simplified map[expr.ID]*expr.Node
}

func newSettler(m *budget.Meter, at *expr.Node) *settler {
	return &settler{
		m: m, ev: enclose.New(m), at: at,
		settled: map[expr.ID]*expr.Node{}, simplified: map[expr.ID]*expr.Node{},
	}
}

func (s *settler) rangeOf(constant *expr.Node, prec uint) interval.Interval {
	return s.ev.Range(constant, interval.Int(0), prec)
}

// exact is the constant as a number if it is proved to be one. Algebra is tried
// only if its enclosure v holds a short fraction.
func (s *settler) exact(constant *expr.Node, v interval.Interval) *expr.Node {
	if v.IsZero() {
		return expr.Zero
	}
	const shortBits = 64
	if constant.Op == expr.OpNumber || v.Sign() != 0 && (!v.IsFinite() || algebra.SimplestIn(v, shortBits) == nil) {
		return constant
	}
	if s.simplified[constant.ID] == nil {
		s.simplified[constant.ID] = algebra.Simplify(s.m, constant)
	}
	return s.simplified[constant.ID]
}

// outOfRange finds the first settled part of e that overflows or underflows, if any does.
func (s *settler) outOfRange(e *expr.Node, prec uint) (part *expr.Node) {
	const limit = big.MaxExp - 1<<24
	expr.Walk(e, func(n *expr.Node) {
		if part != nil || s.settled[n.ID] == nil {
			return
		}
		size := interval.Abs(s.rangeOf(s.settled[n.ID], prec))
		if size.Hi.IsInf() && size.Lo.MantExp(nil) > limit || size.Lo.Sign() == 0 && size.Hi.MantExp(nil) < -limit {
			part = n
		}
	})
	return part
}

// settle returns a constant equal to e at the point, or else the flaw: a Value
// that says where e is undefined, or what prec bits leave undecided.
func (s *settler) settle(e *expr.Node, prec uint) (constant *expr.Node, flaw *Value) {
	point, flaw := s.node(s.at, prec)
	if flaw != nil {
		return nil, flaw
	}
	s.settled[expr.X.ID] = point
	return s.node(e, prec)
}

func (s *settler) node(e *expr.Node, prec uint) (constant *expr.Node, flaw *Value) {
	expr.Walk(e, func(n *expr.Node) {
		if s.m.Spend(200); s.settled[n.ID] != nil || flaw != nil && flaw.Status == ValueUndefined {
			return
		}
		args := make([]*expr.Node, len(n.Args))
		for i, arg := range n.Args {
			if args[i] = s.settled[arg.ID]; args[i] == nil {
				return
			}
		}
		switch own := s.admit(n, args, prec); {
		case own == nil:
			s.settled[n.ID] = expr.Rebuild(s.m, n, args)
		case flaw == nil || own.Status == ValueUndefined: // a later proof outranks an earlier doubt
			flaw = own
		}
	})
	return s.settled[e.ID], flaw
}

// admit checks that the operation of n is defined on args, and may put an exact
// number in the place of the first.
func (s *settler) admit(n *expr.Node, args []*expr.Node, prec uint) *Value {
	switch n.Op {
	case expr.OpInv, expr.OpCall:
		return s.within(n, n.Domain(), args, prec)
	case expr.OpRealPow:
		return s.admitPower(n, args, prec)
	case expr.OpIntegral:
		return s.admitIntegral(n, args[0], prec)
	}
	return nil
}

// within checks that args[0] lies in the domain.
func (s *settler) within(n *expr.Node, domain expr.Domain, args []*expr.Node, prec uint) *Value {
	u := s.rangeOf(args[0], prec)
	for _, point := range domain.Singular {
		if _, touches := interval.Intersect(u, interval.Rat(point, prec)); !touches || args[0].Op == expr.OpNumber {
			continue
		}
		gap := expr.Sub(args[0], expr.Number(point))
		if gap = s.exact(gap, s.rangeOf(gap, prec)); gap.Op == expr.OpNumber {
			args[0] = expr.Number(new(big.Rat).Add(point, gap.Value))
		}
	}
	status := s.ev.Status(n.WithArgs(append([]*expr.Node{expr.X}, args[1:]...)), u, prec)
	if args[0].Op == expr.OpNumber {
		status.Defined = domain.Contains(args[0].Value)
		status.Nowhere = !status.Defined
	}
	switch {
	case status.Defined:
		return nil
	case status.Nowhere:
		return &Value{Status: ValueUndefined, Why: fmt.Sprintf("%v is undefined: %s", n, s.offence(n, domain, args[0], u))}
	}
	return &Value{
		Status: ValueUndecided,
		Why:    fmt.Sprintf("%v may be undefined: %v is not proved to meet %s", n, n.Args[0], domainText(domain)),
	}
}

// offence says how an operand, which lies in u, misses the domain.
func (s *settler) offence(n *expr.Node, domain expr.Domain, operand *expr.Node, u interval.Interval) string {
	need := "it needs " + domainText(domain)
	switch n.Op {
	case expr.OpInv:
		need = "it divides by 0"
	case expr.OpRealPow:
		need = "this power of u needs " + domainText(domain)
	case expr.OpCall:
		need = n.Fn.Name + "(u) needs " + domainText(domain)
	}
	const shown = 8
	switch {
	case n.Args[0].Op == expr.OpNumber:
		return need
	case operand.Op == expr.OpNumber && operand.Value.Num().BitLen()+operand.Value.Denom().BitLen() <= 128:
		return fmt.Sprintf("%s, and %v is %v", need, n.Args[0], operand)
	case u.Narrow(4 * shown):
		return fmt.Sprintf("%s, and %v is about %s", need, n.Args[0], enclose.Decimal(u.Lo, shown, big.ToNearestEven))
	}
	return need
}

// admitPower allows a base of 0 only under a positive constant exponent.
func (s *settler) admitPower(n *expr.Node, args []*expr.Node, prec uint) *Value {
	domain := expr.Domain{Lo: expr.Zero.Value, Singular: []*big.Rat{expr.Zero.Value}}
	if n.Args[1].HasX {
		return s.within(n, domain, args, prec)
	}
	exponent := s.rangeOf(args[1], prec)
	if exponent.Sign() == 0 {
		args[1] = s.exact(args[1], exponent)
		exponent = s.rangeOf(args[1], prec)
	}
	domain.LoClosed = exponent.Hi.Sign() > 0
	flaw := s.within(n, domain, args, prec)
	if flaw == nil && args[0].Is(0) && exponent.Sign() == 0 {
		return &Value{Status: ValueUndecided, Why: fmt.Sprintf("%v may be undefined: the base is 0, and the exponent is not proved positive", n)}
	}
	return flaw
}

// admitIntegral checks that the integrand is defined from one limit to the other.
func (s *settler) admitIntegral(n, to *expr.Node, prec uint) *Value {
	from, flaw := s.node(n.From, prec)
	if flaw != nil {
		return flaw
	}
	for _, limit := range []*expr.Node{from, to} {
		inner := &settler{m: s.m, ev: s.ev, at: limit, settled: map[expr.ID]*expr.Node{}, simplified: s.simplified}
		if _, flaw := inner.settle(n.Body, prec); flaw != nil {
			flaw.Why = fmt.Sprintf("%v needs its integrand at %v, where %s", n, limit, flaw.Why)
			return flaw
		}
	}
	switch status := s.along(n.Body, from, to, prec); {
	case status.Defined:
		return nil
	case status.Nowhere:
		return &Value{Status: ValueUndefined, Why: fmt.Sprintf("%v is undefined: its integrand is undefined somewhere between %v and %v", n, from, to)}
	}
	return &Value{Status: ValueUndecided, Why: fmt.Sprintf("%v may be undefined: its integrand is not proved to be defined from %v to %v", n, from, to)}
}

// along is the status of the integral of body, which is defined at both limits.
// It tries one enclosure, then the integrand's domain, then the integration itself.
func (s *settler) along(body, from, to *expr.Node, prec uint) enclose.Status {
	start, end := s.rangeOf(from, prec), s.rangeOf(to, prec)
	if s.ev.Status(body, interval.Hull(start, end), prec).Defined {
		return enclose.Status{Defined: true}
	}
	var status enclose.Status
	s.m.Try(min(s.m.Left()/2, budget.Default), func() {
		finder := roots.NewFinder(s.m)
		window, known := finder.Window(from, to, false, false)
		if known && window == nil {
			window, known = finder.Window(to, from, false, false)
		}
		if known {
			chart := finder.Domain(body, window)
			status.Defined = !slices.ContainsFunc(chart, func(p roots.Piece) bool { return !p.InDomain() })
			status.Nowhere = slices.ContainsFunc(chart, func(p roots.Piece) bool { return p.State == roots.Outside })
		}
	})
	if status.Defined || status.Nowhere {
		return status
	}
	return s.ev.Status(expr.Integral(body, from, to), interval.Int(0), prec)
}
