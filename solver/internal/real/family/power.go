package family

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

var noValue, unknown = expr.Inv(expr.Zero), expr.Integral(expr.Zero, nil, expr.Zero)

// isRationalLine reports whether e is p·name + q for rationals p ≠ 0 and q, and so is whole only if it is written so.
// Another exponent may be whole in disguise, as sqrt(4) is. A claim is then proved for the wider reading, and a count is left open.
func isRationalLine(e *expr.Node) bool {
	if (e.Op == expr.OpSum || e.Op == expr.OpProduct) && len(e.Args) == 2 {
		number, rest := e.Args[0], e.Args[1]
		if e.Op == expr.OpSum {
			number, rest = rest, number
		}
		return number.Op == expr.OpNumber && !number.Is(0) && isRationalLine(rest)
	}
	return e.Op == expr.OpParameter
}

// withPlainPowers writes out what each power with a name in its exponent means, so that any value may then
// stand for any name. If the exponent has no x it counts as written with its value, which may be whole.
// A claim is proved for that reading too where x is in the exponent, as x may be just one of its names.
func (p *prover) withPlainPowers(e *expr.Node, positive func(base *expr.Node) bool) *expr.Node {
	return expr.Rewrite(p.m, e, (*expr.Node).Varies, func(n *expr.Node, args []*expr.Node) *expr.Node {
		if n.From != nil && n.From.Free {
			return expr.Integral(n.Body, p.withPlainPowers(n.From, positive), args[0])
		}
		if n.Op != expr.OpRealPow || !n.Args[1].Varies() {
			return nil
		}
		base, exponent := args[0], args[1]
		power := func(size *expr.Node) *expr.Node { return expr.Exp(expr.Product(exponent, expr.Log(size))) }
		if n.Args[1].HasX && (p.question.Claim == nil || p.question.For == nil) || positive(base) {
			return power(base)
		}
		is := func(u *expr.Node, signs interval.Signs) *expr.Node { return expr.Compare(u, signs, expr.Zero) }
		turn := expr.Product(expr.Pi, exponent)
		one, signed := expr.One, expr.Product(expr.Call(expr.Cosine, nil, turn), power(expr.Neg(base)))
		if p.question.Claim == nil && !isRationalLine(exponent) {
			one, signed = unknown, unknown
		}
		ofZero := expr.If(is(exponent, interval.Positive), expr.Zero, expr.If(is(exponent, interval.Zero), one, noValue))
		ofNegative := expr.If(is(expr.Call(expr.Sine, nil, turn), interval.Zero), signed, noValue)
		return expr.If(is(base, interval.Positive), power(base), expr.If(is(base, interval.Zero), ofZero, ofNegative))
	})
}

// hasPower reports whether a real power whose exponent passes the test stands in e, outside its integrands or inside one.
func (p *prover) hasPower(e *expr.Node, inIntegrand bool, test func(exponent *expr.Node) bool) (found bool) {
	p.walk(e, func(n *expr.Node) {
		switch {
		case found:
		case n.Body != nil && n.Free:
			found = inIntegrand && (p.hasPower(n.Body, false, test) || p.hasPower(n.Body, true, test)) || p.hasPower(n.From, inIntegrand, test)
		case n.Op == expr.OpRealPow:
			found = !inIntegrand && test(n.Args[1])
		}
	})
	return found
}

// hidesPower reports whether the question has a parameter in an exponent that [prover.withPlainPowers] cannot reach.
func (p *prover) hidesPower() bool {
	return slices.ContainsFunc(p.question.Parts(), func(part *expr.Node) bool {
		return p.hasPower(part, true, func(exponent *expr.Node) bool { return exponent.Free && !exponent.HasX })
	})
}
