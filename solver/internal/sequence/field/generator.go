package field

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

// A Condition is part of what it takes for a generator to be defined: P has no signs
// but Allowed.
type Condition struct {
	P       poly.Poly
	Allowed Signs
}

// Conditions lists what g asks of the earlier generators. An integral from a point
// asks for more: that its integrand is defined all the way from there.
func Conditions(m *budget.Meter, g *tower.Generator) (list []Condition) {
	switch {
	case g.Kind == tower.Inv:
		return []Condition{{g.Arg, NotZero}}
	case g.Form == tower.ZeroPower:
		return []Condition{{g.Operand, Positive}}
	case g.Form != tower.Call:
		return nil
	}
	domain := g.Fn.Domain(g.Params)
	// Only a constant may lie on a singular point with a value, as in asin(1).
	constant, excluded := g.Arg.IsZero(), domain.Singular
	if constant {
		excluded = domain.Poles
	}
	beyond := func(point *big.Rat) poly.Poly { return poly.Sub(m, g.Operand, poly.Rat(point)) }
	inside := func(closed bool) Signs {
		if closed && constant {
			return Positive | Zero
		}
		return Positive
	}
	if domain.Lo != nil {
		list = append(list, Condition{beyond(domain.Lo), inside(domain.LoClosed)})
	}
	if domain.Hi != nil {
		list = append(list, Condition{poly.Neg(m, beyond(domain.Hi)), inside(domain.HiClosed)})
	}
	for _, point := range excluded {
		list = append(list, Condition{beyond(point), NotZero})
	}
	return list
}

// image limits the domain to that of generator k, and returns the generator.
func (f *Field) image(k int) Frac {
	g := &f.source.Generators[k]
	for _, c := range Conditions(f.m, g) {
		if c.Allowed&Zero != 0 {
			continue
		}
		if unit := f.assumeNonZero(f.Map(c.P)); c.Allowed == Positive {
			f.assumePositive(unit)
		}
	}
	arg, operand := f.Cancel(f.Map(g.Arg)), f.Cancel(f.Map(g.Operand))
	switch {
	case g.Kind == tower.Inv:
		return f.Pow(f.assumeNonZero(arg), -1)
	case g.Form == tower.OddRoot: // the n-th root of u is u/|u|^((n - 1)/n)
		size := f.exp(k, f.Scale(arg, big.NewRat(int64(1-g.Fn.Degree(g.Params)), 1)))
		return f.Mul(f.assumeNonZero(operand), size)
	case g.Kind == tower.Exp:
		return f.exp(k, arg)
	case g.Form == tower.Pi:
		return f.pi()
	case g.Fn == expr.Logarithm:
		return f.log(k, f.assumeNonZero(operand))
	case g.Form == tower.Call:
		if value, ok := f.related(g, operand); ok {
			return value
		}
	}
	return f.addVariable(f.antiderivative(g), arg, g.Node)
}

// antiderivative is g, of kind Int, with its polynomials mapped.
func (f *Field) antiderivative(g *tower.Generator) *variable {
	return &variable{form: *g, arg: f.Cancel(f.Map(g.Arg)), operand: f.Cancel(f.Map(g.Operand))}
}

func (f *Field) pi() Frac {
	if k := slices.IndexFunc(f.vars, func(v *variable) bool { return v.form.Form == tower.Pi }); k >= 0 {
		return Frac{P: poly.Var(k, 1)}
	}
	return f.addVariable(&variable{form: tower.Generator{Kind: tower.Int, Form: tower.Pi, Node: expr.Pi}}, Frac{}, expr.Pi)
}

// related writes the call g, at u, without a variable of its own, if it can. It leaves
// the table's Identities alone, as they bring in functions that the tower lacks.
func (f *Field) related(g *tower.Generator, u Frac) (Frac, bool) {
	if at := u.P.Rational(); at != nil && len(u.powers) == 0 {
		if exact := expr.KnownAt(g.Fn.Exact(g.Params), at, 0); exact != nil {
			return f.constant(exact)
		}
	}
	if value, ok := f.earlier(g.Fn, g.Params, u); ok {
		return value, true
	}
	for _, fn := range expr.Functions {
		pair := [2]*expr.Function{fn, expr.Lookup(fn.Complement)}
		if i := slices.Index(pair[:], g.Fn); i >= 0 && pair[1] != nil {
			if other, ok := f.earlier(pair[1-i], nil, u); ok {
				total, ok := f.constant(fn.Total)
				return f.Sub(total, other), ok
			}
		}
	}
	return Frac{}, false
}

// earlier is fn(params..., u), if that is a variable or the negative of one.
func (f *Field) earlier(fn *expr.Function, params []*big.Rat, u Frac) (Frac, bool) {
	for k, v := range f.vars {
		f.m.Spend(callWork)
		same := v.form.Fn == fn && slices.EqualFunc(v.form.Params, params, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
		switch self := (Frac{P: poly.Var(k, 1)}); {
		case same && f.Equal(v.operand, u):
			return self, true
		case same && fn.Odd && f.IsZero(f.Add(v.operand, u)):
			return f.Sub(Frac{}, self), true
		}
	}
	return Frac{}, false
}

// constant is n if that is a product of numbers and pi.
func (f *Field) constant(n *expr.Node) (Frac, bool) {
	switch n.Op {
	case expr.OpNumber:
		return Frac{P: poly.Rat(n.Value)}, true
	case expr.OpPi:
		return f.pi(), true
	}
	product, ok := One, n.Op == expr.OpProduct
	for i := 0; ok && i < len(n.Args); i++ {
		next, plain := f.constant(n.Args[i])
		product, ok = f.Mul(product, next), plain
	}
	return product, ok
}
