package algebra

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/interval"
)

// A scope gives x a value, and remembers the forms found with it.
type scope struct {
	x     Form
	forms map[expr.ID]Form
}

func newScope(x Form) *scope { return &scope{x: x, forms: map[expr.ID]Form{}} }

// Form is the form of e, which must have no free integral.
func (r *Ring) Form(e *expr.Node) Form { return r.lower(e, r.scope) }

// FormAt is the form of e with x in place of the variable.
func (r *Ring) FormAt(e *expr.Node, x Form) Form { return r.lower(e, newScope(x)) }

func (r *Ring) lower(e *expr.Node, s *scope) Form {
	if !e.HasX {
		s = r.scope
	}
	f, ok := s.forms[e.ID]
	if !ok {
		args := make([]Form, len(e.Args))
		for i, arg := range e.Args {
			args[i] = r.lower(arg, s)
		}
		r.m.Spend(200)
		f = r.operate(e, args, s.x)
		s.forms[e.ID] = f
	}
	return f
}

func (r *Ring) operate(e *expr.Node, args []Form, x Form) Form {
	switch e.Op {
	case expr.OpX:
		return x
	case expr.OpNumber:
		return Number(e.Value)
	case expr.OpPi:
		value := func(prec uint) interval.Interval { return r.ev.Range(e, interval.Int(0), prec) }
		return r.intern("pi", &atom{kind: named, node: e, real: value}).form()
	case expr.OpSum:
		return r.Add(args...)
	case expr.OpProduct:
		product := args[0]
		for _, factor := range args[1:] {
			product = r.Mul(product, factor)
		}
		return product
	case expr.OpPow:
		return r.PowInt(args[0], e.N)
	case expr.OpInv:
		return r.PowInt(args[0], -1)
	case expr.OpExp:
		return r.Exp(args[0])
	case expr.OpRealPow:
		if r.mustSign(args[0]) == 0 {
			return nil
		}
		return r.AbsPow(args[0], args[1])
	case expr.OpIntegral:
		if e.Free {
			r.giveUp()
		}
		if r.IsZero(r.Sub(args[0], r.Form(e.From))) {
			return nil
		}
		return r.apply(e, r.snap(args[0]))
	default:
		return r.call(e, r.snap(args[0]))
	}
}

func (r *Ring) call(e *expr.Node, u Form) Form {
	fn := e.Fn
	if c := u.Rational(); c != nil {
		for _, known := range fn.Exact(e.Params) {
			if known.At != nil && known.At.Cmp(c) == 0 {
				return r.Form(known.Value)
			}
		}
	}
	switch {
	case fn.Name == "log":
		return r.LogAbs(u)
	case fn.Degree != nil:
		sign := r.mustSign(u)
		if sign == 0 {
			return nil
		}
		return r.Mul(Frac(int64(sign), 1), r.AbsPow(u, Frac(1, int64(fn.Degree(e.Params)))))
	case fn.Expand != nil:
		return r.FormAt(fn.Expand(e.Params, expr.X), u)
	case fn.Odd && r.Value(u, basePrecision).Sign() < 0:
		return r.call(e, u.Neg()).Neg()
	}
	if simpler := r.identity(e, u); simpler != nil {
		return r.FormAt(simpler, u)
	}
	return r.apply(e, u)
}

// apply is the atom for the operation of e at u.
func (r *Ring) apply(e *expr.Node, u Form) Form {
	node := e.WithArgs([]*expr.Node{expr.X})
	return r.intern("@"+string(node.ID[:])+u.Key(), &atom{kind: applied, node: node, body: u}).form()
}

// identity writes the call e, as a function of x near u, in fewer kinds of
// function. It is nil if there is nothing to gain.
func (r *Ring) identity(e *expr.Node, u Form) *expr.Node {
	x, one, half := expr.X, expr.One, expr.Frac(1, 2)
	square, halfPi := expr.Pow(x, 2), expr.Product(half, expr.Pi)
	fixed := r.atPoint || !u.hasX()
	switch name := e.Fn.Name; {
	case name == "acos":
		return expr.Sub(halfPi, expr.Apply("asin", x))
	case name == "asin" && r.mustSign(r.Sub(Number(ratOne), u)) > 0:
		return expr.Apply("atan", expr.Div(x, expr.Sqrt(expr.Sub(one, square))))
	case name == "atan" && fixed:
		return r.reduceArctangent(u)
	case name == "gd":
		return expr.Sub(expr.Product(expr.Int(2), expr.Apply("atan", expr.Exp(x))), halfPi)
	case name == "asinh":
		return expr.Log(expr.Sum(x, expr.Sqrt(expr.Sum(square, one))))
	case name == "acosh":
		return expr.Log(expr.Sum(x, expr.Sqrt(expr.Sub(square, one))))
	case name == "atanh":
		return expr.Product(half, expr.Sub(expr.Log(expr.Sum(one, x)), expr.Log(expr.Sub(one, x))))
	case name == "erf": // erfc keeps its accuracy far out
		return expr.Sub(one, expr.Apply("erfc", x))
	case name == "erfc" && r.Value(u, basePrecision).Sign() < 0:
		return expr.Sub(expr.Int(2), expr.Apply("erfc", expr.Neg(x)))
	case name == "li" && r.mustSign(u) > 0:
		return expr.Apply("Ei", expr.Log(x))
	case name == "Shi" && r.mustSign(u) > 0:
		return expr.Product(half, expr.Sub(expr.Apply("Ei", x), expr.Apply("Ei", expr.Neg(x))))
	case name == "Chi":
		return expr.Product(half, expr.Sum(expr.Apply("Ei", x), expr.Apply("Ei", expr.Neg(x))))
	case name == "polylog" && e.Params[0].Cmp(ratOne) == 0:
		return expr.Neg(expr.Log(expr.Sub(one, x)))
	case name == "kummer" && e.Params[0].Cmp(ratOne) == 0:
		return expr.Log(expr.Sum(one, x))
	case name == "lowergamma":
		return expr.Sub(expr.Apply("uppergamma", expr.Zero, e.Params...), expr.Apply("uppergamma", x, e.Params...))
	case name == "uppergamma":
		return upperGammaStep(e.Params[0], len(u) > 0 && r.mustSign(u) > 0)
	}
	return nil
}

// reduceArctangent brings a fixed argument above 1 below it, and knows the angle pi/6.
func (r *Ring) reduceArctangent(u Form) *expr.Node {
	if r.Value(r.Sub(u, Number(ratOne)), basePrecision).Sign() > 0 {
		return expr.Sub(expr.Product(expr.Frac(1, 2), expr.Pi), expr.Apply("atan", expr.Inv(expr.X)))
	}
	if r.Value(u, basePrecision).Sign() > 0 && r.IsZero(r.Sub(r.Mul(u, u), Frac(1, 3))) {
		return expr.Product(expr.Frac(1, 6), expr.Pi)
	}
	return nil
}

// upperGammaStep is Γ(s, x) in elementary functions and erfc, or in Γ(s - 1, x).
func upperGammaStep(s *big.Rat, positive bool) *expr.Node {
	const largestShape = 30
	decay := expr.Exp(expr.Neg(expr.X))
	switch lower := new(big.Rat).Sub(s, ratOne); {
	case !positive || s.Cmp(big.NewRat(largestShape, 1)) > 0:
		return nil
	case lower.Sign() == 0:
		return decay
	case s.Cmp(ratHalf) == 0:
		return expr.Product(expr.Sqrt(expr.Pi), expr.Apply("erfc", expr.Sqrt(expr.X)))
	case lower.Sign() > 0:
		return expr.Sum(expr.Product(expr.Number(lower), expr.Apply("uppergamma", expr.X, lower)),
			expr.Product(expr.RealPow(expr.X, expr.Number(lower)), decay))
	}
	return nil
}
