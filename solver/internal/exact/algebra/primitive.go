package algebra

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// closedForm is an antiderivative of the integrand of e, in built-ins, that holds
// on the whole domain of e. It is nil unless each term is in a short table.
func (r *Ring) closedForm(e *expr.Node) *expr.Node {
	key := expr.Integral(e.Body, e.From, expr.X).ID
	primitive, tried := r.primitives[key]
	if !tried && !e.Body.Free && !e.From.Free && r.analyticWhereDefined(e.Body) {
		// The domain of e is one open interval, and the lower limit is a sample of it.
		primitive = Around(r.m, r.ev, func(prec uint) interval.Interval { return r.ev.Range(e.From, interval.Int(0), prec) }).Primitive(e.Body)
	}
	r.primitives[key] = primitive
	return primitive
}

// Primitive is an antiderivative of u on the ring's interval, or nil unless each term is in a short table.
func (r *Ring) Primitive(u *expr.Node) (primitive *expr.Node) {
	r.m.Try(splitWork, func() {
		var terms []*expr.Node
		for _, t := range r.Form(u) {
			terms = append(terms, r.integrate(t))
		}
		primitive = expr.Sum(terms...)
	})
	return primitive
}

// analyticWhereDefined reports whether x passes only through arithmetic and exponentials in e.
func (r *Ring) analyticWhereDefined(e *expr.Node) bool {
	plain := true
	expr.Walk(e, func(n *expr.Node) {
		r.m.Spend(200)
		if n.HasX && (n.Piecewise || n.Op == expr.OpCall || n.Op == expr.OpIntegral || n.Op == expr.OpRealPow && n.Args[0].HasX) {
			plain = false
		}
	})
	return plain
}

// integrate knows x^n, x^n*exp(a*x), x^n*exp(a*x^2) and 1/(x^2 + a). It gives up on any other term.
func (r *Ring) integrate(t term) *expr.Node {
	const highest = 64
	varying, fixed := t.monomial.partition(func(p power) bool { return p.atom.hasX })
	exponentials, varying := varying.partition(func(p power) bool { return p.atom.kind == exponential })
	x, others := varying.partition(func(p power) bool { return p.atom.kind == variable })
	n := 0
	if len(x) > 0 {
		if !x[0].exponent.IsInt() || x[0].exponent.Num().CmpAbs(big.NewInt(highest)) > 0 {
			r.m.GiveUp(why.NoMethod)
		}
		n = int(x[0].exponent.Num().Int64())
	}
	var primitive *expr.Node
	switch {
	case len(others) == 1 && len(exponentials) == 0 && n == 0:
		primitive = r.arctangentPrimitive(others[0])
	case len(others) > 0:
	case len(exponentials) > 0:
		primitive = r.exponentialPrimitive(n, r.LogAbs(exponentials.form()))
	case n == -1:
		primitive = expr.Product(expr.Frac(1, 2), expr.Log(expr.Pow(expr.X, 2)))
	default:
		primitive = expr.Product(expr.Frac(1, int64(n+1)), expr.Pow(expr.X, n+1))
	}
	if primitive == nil {
		r.m.GiveUp(why.NoMethod)
	}
	return expr.Product(r.termNode(term{t.coefficient, fixed}), primitive)
}

// arctangentPrimitive integrates p if it is 1/(x^2 + a) for a positive constant a.
func (r *Ring) arctangentPrimitive(p power) *expr.Node {
	if p.atom.kind != base || p.exponent.Cmp(big.NewRat(-1, 1)) != 0 {
		return nil
	}
	a := r.Sub(p.atom.body, r.PowInt(r.scope.x, 2))
	if a.hasX() || r.mustSign(a) <= 0 {
		return nil
	}
	scale := r.Node(r.AbsPow(a, Frac(-1, 2)))
	return expr.Product(scale, expr.Apply("atan", expr.Product(scale, expr.X)))
}

// exponentialPrimitive integrates x^n*exp(exponent) by parts, if the exponent is a*x or a*x^2.
func (r *Ring) exponentialPrimitive(n int, exponent Form) *expr.Node {
	for k := 1; k <= 2 && n >= 0; k++ {
		a := r.freeMul(exponent, r.scope.x[0].monomial.to(big.NewRat(int64(-k), 1)).form())
		if a.hasX() || r.mustSign(a) == 0 {
			continue
		}
		var terms []*expr.Node
		factor := Number(ratOne)
		for ; n >= k-1; n -= k {
			factor = r.Div(factor, r.Mul(a, Frac(int64(k), 1)))
			terms = append(terms, expr.Product(r.Node(factor), expr.Pow(expr.X, n-k+1), expr.Exp(r.Node(exponent))))
			factor = r.Mul(factor, Frac(int64(k-1-n), 1))
		}
		if len(factor) > 0 { // what is left is the integral of exp(a*x^2)
			name, scale := "erf", r.Node(r.AbsPow(a, Frac(1, 2)))
			if r.mustSign(a) > 0 {
				name = "erfi"
			}
			terms = append(terms, expr.Product(r.Node(factor), expr.Frac(1, 2), expr.Sqrt(expr.Pi), expr.Inv(scale),
				expr.Apply(name, expr.Product(scale, expr.X))))
		}
		return expr.Sum(terms...)
	}
	return nil
}
