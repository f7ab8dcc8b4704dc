package asympt

import (
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

func (a *Approach) expand(e *expr.Node) series {
	key := expansionKey{e.ID, a.order}
	s, done := a.expanded[key]
	if !done {
		a.m.Spend(1000)
		s = a.expandOperation(e)
		a.expanded[key] = s
	}
	return s
}

func (a *Approach) expandOperation(e *expr.Node) series {
	if !e.HasX {
		return a.constant(a.Ring.Form(e))
	}
	if e.Op == expr.OpIf || e.HasCorner() {
		return a.branch(e)
	}
	switch e.Op {
	case expr.OpX:
		return a.variable()
	case expr.OpSum:
		operands := make([]series, len(e.Args))
		for i, arg := range e.Args {
			operands[i] = a.expand(arg)
		}
		return a.add(operands...)
	case expr.OpProduct:
		product := a.expand(e.Args[0])
		for _, factor := range e.Args[1:] {
			product = a.mul(product, a.expand(factor))
		}
		return product
	case expr.OpPow:
		return a.powInt(a.expand(e.Args[0]), e.N)
	case expr.OpInv:
		return a.absPow(a.expand(e.Args[0]), unit.Neg(), true)
	case expr.OpExp:
		return a.expOf(a.expand(e.Args[0]))
	case expr.OpRealPow:
		if base, exponent := e.Args[0], e.Args[1]; exponent.HasX {
			return a.expOf(a.mul(a.expand(exponent), a.expand(expr.Log(base))))
		}
		return a.absPow(a.expand(e.Args[0]), a.Ring.Form(e.Args[1]), false)
	case expr.OpCall:
		return a.expandCall(e)
	default:
		return a.antiderivative(e)
	}
}

func (a *Approach) expandCall(e *expr.Node) series {
	switch fn, u := e.Fn, e.Args[0]; {
	case fn == expr.Logarithm:
		return a.logOf(a.expand(u))
	case fn.Wave:
		return a.wave(e)
	case fn.Degree != nil:
		return a.absPow(a.expand(u), algebra.Frac(1, int64(fn.Degree(e.Params))), true)
	case fn.Expand != nil:
		return a.expand(fn.Expand(e.Params, u))
	}
	for _, identity := range e.Fn.Identities {
		if identity.ForSeries && identity.IsFor(e.Params) {
			return a.expand(identity.Equals(e.Params, e.Args[0]))
		}
	}
	if u := e.Args[0]; u.Waves {
		if s := a.expand(u); a.wavering(s) && a.growth(s.rest.m) == 0 {
			return a.pointwise(e.WithArgs([]*expr.Node{expr.X}), s, a.one)
		}
	}
	return a.antiderivative(e)
}

// motion is the part of x that depends on t.
func (a *Approach) motion() term {
	if a.Infinite {
		return term{algebra.Frac(int64(-a.Side), 1), a.logOfT(0)}
	}
	return term{algebra.Frac(int64(a.Side), 1), a.over(a.one, a.logOfT(0))}
}

func (a *Approach) variable() series {
	if a.Infinite {
		return a.build([]term{a.motion()})
	}
	return a.build([]term{{a.Ring.Form(expr.X), a.one}, a.motion()})
}
