package primitive

import (
	"math/big"
	"slices"
	"sync"

	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// An outer is a function of x, with its derivative.
type outer struct{ call, slope *expr.Node }

func outerOf(fn *expr.Function, params ...*big.Rat) outer {
	return outer{expr.Call(fn, params, expr.X), fn.Derivative(params, expr.X)}
}

// plain has the built-ins with no parameters whose derivatives do not hold them, and tan and cot.
var plain = sync.OnceValue(func() (list []outer) {
	for _, fn := range expr.Functions {
		if fn.Params != nil || fn.Sides != nil || fn.Family == expr.Logarithm.Family {
			continue
		}
		o, holdsItself := outerOf(fn), false
		expr.Walk(o.slope, func(n *expr.Node) { holdsItself = holdsItself || n.ID == o.call.ID })
		if !holdsItself {
			list = append(list, o)
		}
	}
	for _, names := range [][2]string{{"tan", "cos"}, {"cot", "sin"}, {"coth", "sinh"}} {
		slope := expr.Pow(expr.Apply(names[1], expr.X), -2)
		if names[0] != "tan" {
			slope = expr.Neg(slope)
		}
		list = append(list, outer{expr.WriteOut(names[0], expr.X), slope})
	}
	return list
})

// outers adds to the plain ones those with parameters that the parts suggest: one more than
// an exponent or an order, or the root of a number.
func outers(parts []part) []outer {
	const mostCandidates = 4
	one := big.NewRat(1, 1)
	var raised, roots []*big.Rat
	add := func(list *[]*big.Rat, r *big.Rat) {
		if len(*list) < mostCandidates && r.Sign() > 0 && r.Num().BitLen() < 7 && r.Denom().BitLen() < 7 &&
			!slices.ContainsFunc(*list, func(other *big.Rat) bool { return other.Cmp(r) == 0 }) {
			*list = append(*list, r)
		}
	}
	for _, p := range parts {
		switch n := p.node; {
		case n.Op == expr.OpRealPow && n.Args[1].Op == expr.OpNumber:
			add(&raised, new(big.Rat).Add(n.Args[1].Value, one))
		case n.Op == expr.OpPow:
			add(&raised, big.NewRat(int64(n.N+1), 1))
		case n.Op == expr.OpCall && len(n.Params) == 1:
			add(&raised, new(big.Rat).Add(n.Params[0], one))
		case n.Op == expr.OpCall && n.Fn.Degree != nil:
			add(&raised, big.NewRat(3, 2))
			add(&raised, big.NewRat(1, 2))
		case n.Op == expr.OpProduct && n.Args[0].Op == expr.OpNumber:
			k := new(big.Rat).Abs(n.Args[0].Value)
			root := new(big.Rat).SetFrac(new(big.Int).Sqrt(k.Num()), new(big.Int).Sqrt(k.Denom()))
			if k.Cmp(one) != 0 && new(big.Rat).Mul(root, root).Cmp(k) == 0 {
				add(&roots, root)
			}
		}
	}
	list := slices.Clone(plain())
	for _, fn := range expr.Functions {
		choices := [][]*big.Rat{nil}
		for _, p := range fn.Params {
			values := slices.DeleteFunc(append(slices.Clone(raised), big.NewRat(2, 1)), func(r *big.Rat) bool { return p.Whole && !r.IsInt() })
			if !p.Whole && !p.Positive {
				values = roots
			}
			var longer [][]*big.Rat
			for _, choice := range choices {
				for _, value := range values {
					longer = append(longer, append(slices.Clone(choice), value))
				}
			}
			choices = longer
		}
		for _, params := range choices {
			if params != nil && fn.Degree == nil {
				list = append(list, outerOf(fn, params...))
			}
		}
	}
	return list
}
