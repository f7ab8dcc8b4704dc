package algebra

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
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
	switch {
	case ok:
	case e.Op == expr.OpIf:
		f = r.lower(r.branch(e, s), s)
		s.forms[e.ID] = f
	default:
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

// namedConstant is an atom. If it is a solution, the ring learns that it is a root.
func (r *Ring) namedConstant(e *expr.Node) Form {
	key := "=" + string(e.ID[:])
	_, known := r.atoms[key]
	value := func(prec uint) interval.Interval { return r.ev.Range(e, interval.Int(0), prec) }
	f := r.intern(key, &atom{kind: named, node: e, real: value}).form()
	if !known && e.Constant.Kind == expr.Solution {
		r.m.Try(proofWork, func() {
			if n, _ := r.numerator(r.FormAt(e.Constant.Of, f), nonZeroAtoms); len(n) > 0 {
				r.relations = append(r.relations, n)
			}
		})
	}
	return f
}

// branch is the one that the if e takes at the sample, and so throughout.
func (r *Ring) branch(e *expr.Node, s *scope) *expr.Node {
	taken := r.ev.Branch(e, r.Value(s.x, 4*basePrecision), 4*basePrecision)
	if taken == nil || e.Parameters != nil || s.x.Moves() {
		r.m.GiveUp(why.NearZero)
	}
	return taken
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
	case expr.OpConstant:
		return r.namedConstant(e)
	case expr.OpParameter:
		return r.parameter(e)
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
		if e.Indefinite {
			r.m.GiveUp(why.NoMethod)
		}
		if r.IsZero(r.Sub(args[0], r.Form(e.From))) {
			return nil
		}
		if primitive := r.closedForm(e); primitive != nil {
			return r.Sub(r.FormAt(primitive, args[0]), r.FormAt(primitive, r.Form(e.From)))
		}
		return r.apply(e, r.snap(args[0]))
	case expr.OpExtreme:
		if r.mustSign(args[0]) == e.N {
			return args[1]
		}
		return args[2]
	default:
		return r.call(e, r.snap(args[0]))
	}
}

func (r *Ring) call(e *expr.Node, u Form) Form {
	fn := e.Fn
	if c := u.Rational(); c != nil {
		if exact := expr.KnownAt(fn.Exact(e.Params), c, 0); exact != nil {
			return r.Form(exact)
		}
	}
	switch {
	case fn == expr.Logarithm:
		return r.LogAbs(u)
	case fn == expr.Sine:
		return r.rotationBy(u).sin
	case fn == expr.Cosine:
		return r.rotationBy(u).cos
	case fn.Sides != nil:
		return r.FormAt(fn.Sides(expr.X)[r.mustSign(u)+1], u)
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
	case fn.Complement != "":
		return r.FormAt(expr.Sub(fn.Total, expr.Apply(fn.Complement, expr.X)), u)
	}
	for _, identity := range fn.Identities {
		if identity.IsFor(e.Params) && r.applies(identity, e, u) {
			if simpler := identity.Equals(e.Params, expr.X); simpler != nil {
				return r.FormAt(simpler, u)
			}
		}
	}
	return r.apply(e, u)
}

// applies reports whether u, as the argument of the call e, meets the conditions of identity.
func (r *Ring) applies(identity expr.Identity, e *expr.Node, u Form) bool {
	beyond := func(end *big.Rat, side int) bool {
		if end == nil {
			return true
		}
		gap := r.Sub(u, Number(end))
		if slices.ContainsFunc(e.Domain().Singular, func(point *big.Rat) bool { return point.Cmp(end) == 0 }) {
			return r.mustSign(gap) == side
		}
		// Away from the sample, a u that varies may cross any other point.
		return (identity.Everywhere || !u.Moves() && (r.atPoint || !u.hasX())) && r.Value(gap, basePrecision).Sign() == side
	}
	return beyond(identity.Above, 1) && beyond(identity.Below, -1) &&
		(identity.RootOf == nil || r.IsZero(r.FormAt(identity.RootOf, u)))
}

// apply is the atom for the operation of e at u.
func (r *Ring) apply(e *expr.Node, u Form) Form {
	node := e.WithArgs([]*expr.Node{expr.X})
	a := &atom{kind: applied, node: node, body: u, hasX: r.name != nil && node.Has(r.name), moves: node.Parameters != nil}
	return r.intern("@"+string(node.ID[:])+u.Key(), a).form()
}
