package enclose

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// maxRadicalDegree keeps the powers that a change of variable brings in small.
const maxRadicalDegree = 12

// withoutRadicals rewrites the integral from 0 of a body that holds fractional
// powers of x, and so needs x >= 0, by x = s^n. It returns s as an expression in x,
// and the new body, which unlike the old one is usually analytic at 0. Both are
// nil if the body is not of that kind.
func withoutRadicals(m *budget.Meter, body *expr.Node) (s, newBody *expr.Node) {
	degree, oneSided := int64(2), false
	expr.Walk(body, func(n *expr.Node) {
		m.Spend(stepWork)
		if exponent, odd := powerOfX(n); exponent != nil {
			oneSided = oneSided || !odd
			for step := degree; degree%exponent.Denom().Int64() != 0 && degree <= maxRadicalDegree; {
				degree += step
			}
		}
	})
	if !oneSided || degree > maxRadicalDegree {
		return nil, nil
	}
	done := map[expr.ID]*expr.Node{}
	expr.Walk(body, func(n *expr.Node) {
		exponent, _ := powerOfX(n)
		if n.Op == expr.OpX {
			exponent = big.NewRat(1, 1)
		}
		if exponent != nil {
			done[n.ID] = expr.Pow(expr.X, int(degree/exponent.Denom().Int64()*exponent.Num().Int64()))
			return
		}
		args := make([]*expr.Node, len(n.Args))
		for i, arg := range n.Args {
			args[i] = done[arg.ID]
		}
		done[n.ID] = expr.Rebuild(m, n, args)
	})
	return expr.Apply("root", expr.X, big.NewRat(degree, 1)), expr.Product(expr.Int(degree), expr.Pow(expr.X, int(degree-1)), done[body.ID])
}

// powerOfX is the exponent of n if n is a small positive fractional power of x.
// The second result is true of an odd root.
func powerOfX(n *expr.Node) (exponent *big.Rat, odd bool) {
	p := powerOf(n)
	if p == nil || p.exponent == nil || p.exponent.Op != expr.OpNumber || n.Args[0].Op != expr.OpX {
		return nil, false
	}
	if r := p.exponent.Value; r.Sign() > 0 && r.Num().BitLen() <= 16 && r.Denom().BitLen() <= 16 {
		return r, p.odd
	}
	return nil, false
}
