package family

import (
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// plain is the signs of e by one enclosure, and by the rules of signs.
func (p *prover) plain(e *expr.Node, c *cell) interval.Signs {
	const plainWork = 500
	signs, done := c.plain[e.ID]
	if done {
		return signs
	}
	p.m.Spend(plainWork)
	if signs = interval.SignsIn(p.hullOf(c).Range(e)); !isOneSign(signs) {
		signs &= p.byRules(e, c)
	}
	if signs&interval.Zero != 0 && signs != interval.AnySign && signs != interval.Zero && e.Op == expr.OpSum && p.hasNoExtremum(e, c) {
		signs &^= interval.Zero
	}
	c.plain[e.ID] = signs
	return signs
}

// hasNoExtremum reports whether a derivative of e is plainly never zero. As a cell is open,
// e then has no zero without a change of sign.
func (p *prover) hasNoExtremum(e *expr.Node, c *cell) bool {
	for _, name := range e.Parameters {
		slope := expr.DerivativeBy(p.m, e, expr.Parameter(name))
		if slope.Depth > e.Depth+2 || slope.Op == expr.OpSum {
			if p.hullOf(c).Range(slope).Sign() != 0 {
				return true
			}
		} else if p.plain(slope, c)&interval.Zero == 0 {
			return true
		}
	}
	return false
}

func (p *prover) byRules(e *expr.Node, c *cell) interval.Signs {
	first := func() interval.Signs { return p.plain(e.Args[0], c) }
	switch {
	case e.Parameters == nil:
		return p.constantSign(e)
	case e.Op == expr.OpParameter:
		signs := interval.AnySign
		for _, side := range []int{1, -1} {
			if end := c.extentOf(e).end(side); end != nil && p.plain(end, c)&interval.SignOf(-side) == 0 {
				signs = interval.SignOf(side)
			}
		}
		return signs
	case e.Op == expr.OpSum:
		signs := interval.Zero
		for _, term := range e.Args {
			signs = signs.Plus(p.plain(term, c))
		}
		return signs
	case e.Op == expr.OpProduct:
		signs := interval.Positive
		for _, factor := range e.Args {
			signs = signs.Times(p.plain(factor, c))
		}
		return signs
	case e.Op == expr.OpPow:
		return first().Power(e.N)
	case e.Op == expr.OpExp, e.Op == expr.OpRealPow:
		return interval.Positive
	case e.Op == expr.OpInv, e.Fn != nil && e.Fn.Degree != nil: // the operand is never zero
		if sign := p.sampleOf(c).Range(e.Args[0], interval.Int(0), 2*precision).Sign(); sign != 0 {
			return interval.SignOf(sign)
		}
		return interval.NotZero
	case e.Fn == expr.Logarithm:
		return p.plain(expr.Sub(e.Args[0], expr.One), c)
	case e.Fn != nil && keepsSigns(e):
		return first()
	}
	return interval.AnySign
}

// keepsSigns reports whether the function of the call is odd, and rises on all of an interval around 0.
func keepsSigns(call *expr.Node) bool {
	if !call.Fn.Odd || call.Fn.Pieces == nil || call.Domain().Poles != nil {
		return false
	}
	pieces := call.Fn.Pieces(call.Params)
	return len(pieces) == 1 && pieces[0].Direction > 0
}

func (p *prover) constantSign(e *expr.Node) (signs interval.Signs) {
	signs = interval.AnySign
	p.briefly(20, func() {
		ring := algebra.At(p.m, p.ev, expr.Zero)
		if sign, known := ring.Sign(ring.Form(e)); known {
			signs = interval.SignOf(sign)
		}
	})
	return signs
}
