package value

import (
	"fmt"
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// flaw words why there is no value at the point, or may be none.
func (c *calculation) flaw(point roots.Piece) Result {
	n := point.Culprit
	if n == nil {
		return Result{Why: "it is not known whether there is a value: " + point.Why.String()}
	}
	operand := expr.Substitute(c.m, n.Args[0], c.at)
	switch {
	case point.State == roots.Outside && n.Op == expr.OpIf:
		return Result{Undefined: true, Why: fmt.Sprintf("%v is undefined, as its condition is", n)}
	case n.Op == expr.OpIf || n.HasCorner():
		return Result{Why: fmt.Sprintf("it is not known which branch %v takes: %v", n, point.Why)}
	case point.State == roots.Outside && n.From != nil:
		return Result{Undefined: true, Why: fmt.Sprintf("%v is undefined: its integrand is undefined somewhere from %v to %v", n, n.From, operand)}
	case point.State == roots.Outside:
		return Result{Undefined: true, Why: fmt.Sprintf("%v is undefined: %s", n, c.offence(n, operand))}
	case n.From != nil:
		return Result{Why: fmt.Sprintf("%v may be undefined: its integrand is not proved to be defined from %v to %v", n, n.From, operand)}
	case point.Why == why.Budget:
		return Result{Why: fmt.Sprintf("%v may be undefined: %v is not proved within the budget to meet %v", n, n.Args[0], n.Domain())}
	}
	return Result{Why: fmt.Sprintf("%v may be undefined: %v is not proved to meet %v", n, n.Args[0], n.Domain())}
}

// offence says how the operand of n, which is that constant, misses the domain.
func (c *calculation) offence(n, operand *expr.Node) string {
	const shown, prec = 8, 128
	domain, u := n.Domain(), c.rangeOf(operand, prec)
	operand = c.exact(operand, u)
	need := "it divides by 0"
	switch n.Op {
	case expr.OpRealPow:
		domain.LoClosed = domain.LoClosed && c.rangeOf(n.Args[1], prec).Sign() > 0
		need = fmt.Sprint("this power of u needs ", domain)
	case expr.OpCall:
		need = fmt.Sprintf("%s(u) needs %v", n.Fn.Name, domain)
	}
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

// outOfRange finds the first part of the expression that overflows or underflows, if any does.
func (c *calculation) outOfRange(prec uint) (part *expr.Node) {
	const limit = big.MaxExp - 1<<24
	x := c.rangeOf(c.at, prec)
	expr.Walk(expr.Sum(c.at, c.e), func(n *expr.Node) {
		if part != nil || n.Op == expr.OpIntegral && c.constant == nil {
			return
		}
		size := interval.Abs(c.ev.Range(n, x, prec))
		if size.Hi.IsInf() && size.Lo.MantExp(nil) > limit || size.Lo.Sign() == 0 && size.Hi.MantExp(nil) < -limit {
			part = n
		}
	})
	return part
}
