package expr

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

var (
	reals       = Domain{}
	nonZero     = reals.withPole(0)
	cornered    = reals.singularAt(0)
	positive    = between(rat(0), nil, false)
	nonNegative = between(rat(0), nil, true)
)

func between(lo, hi *big.Rat, closed bool) Domain {
	d := Domain{Lo: lo, Hi: hi, LoClosed: closed && lo != nil, HiClosed: closed && hi != nil}
	for _, end := range []*big.Rat{lo, hi} {
		if end != nil {
			d.Singular = append(d.Singular, end)
		}
	}
	return d
}

func (d Domain) singularAt(point int64) Domain {
	d.Singular = append(slices.Clone(d.Singular), rat(point))
	return d
}

func (d Domain) removableAt(point int64) Domain {
	d.Removable = append(slices.Clone(d.Removable), rat(point))
	return d.singularAt(point)
}

func (d Domain) withPole(point int64) Domain {
	d.Poles = append(slices.Clone(d.Poles), rat(point))
	return d.singularAt(point)
}

func fixed(d Domain) func(params) Domain { return func(params) Domain { return d } }

func of(f func(*Node) *Node) func(params, *Node) *Node {
	return func(_ params, u *Node) *Node { return f(u) }
}

func known(values ...Known) func(params) []Known { return func(params) []Known { return values } }
func at(point int64, value *Node) Known          { return Known{At: rat(point), Value: value} }
func atHalf(sign int64, value *Node) Known       { return Known{At: big.NewRat(sign, 2), Value: value} }
func towards(sign int, value *Node) Known        { return Known{Infinity: sign, Value: value} }

func rat(k int64) *big.Rat     { return big.NewRat(k, 1) }
func less(r *big.Rat) *big.Rat { return new(big.Rat).Sub(r, rat(1)) }
func whole(p params) int       { return int(p[0].Num().Int64()) }
func shape(name string) Param  { return Param{Name: name, Positive: true, Max: 1000} }

func piTimes(p, q int64) *Node { return Product(Frac(p, q), Pi) }
func half(u *Node) *Node       { return Product(Frac(1, 2), u) }
func invSqrt(u *Node) *Node    { return RealPow(u, Frac(-1, 2)) }
func gauss(u *Node) *Node      { return Exp(Neg(Pow(u, 2))) }
func logAbs(u *Node) *Node     { return Product(Frac(1, 2), Log(Pow(u, 2))) }

// rationalPower is u^r for a small r, and plain 1 for r = 0.
func rationalPower(u *Node, r *big.Rat) *Node {
	switch {
	case r.Sign() == 0:
		return One
	case r.IsInt():
		return Pow(u, int(r.Num().Int64()))
	}
	return RealPow(u, Number(r))
}

func logarithm(name string, base int64, value valuer, doc string) *Function {
	return &Function{
		Name: name, Family: logarithms, Doc: doc,
		Expand:     of(func(u *Node) *Node { return Div(Log(u), Log(Int(base))) }),
		Derivative: of(func(u *Node) *Node { return Div(Inv(u), Log(Int(base))) }),
		Domain:     fixed(positive), Exact: known(at(1, Zero), at(base, One)),
		Value: plain(value), Pieces: rising,
	}
}

func radical(name, doc string, declared []Param, degree func(params) int) *Function {
	where := ""
	if declared != nil {
		where = "u >= 0; all u if n is odd"
	}
	return &Function{
		Name: name, Family: logarithms, Doc: doc, Where: where, Params: declared, Degree: degree,
		Derivative: func(p params, u *Node) *Node {
			return Product(Frac(1, int64(degree(p))), Apply(name, u, p...), Inv(u))
		},
		Domain: func(p params) Domain {
			if degree(p)%2 == 1 {
				return reals.singularAt(0)
			}
			return nonNegative
		},
		Exact: known(at(0, Zero), at(1, One)), Odd: true, Pieces: rising,
		Value: func(p params) valuer {
			return func(c ball.Calc, u ball.Ball) ball.Ball { return c.Root(degree(p), u) }
		},
	}
}

func polylogSlope(p params, u *Node) *Node {
	if whole(p) == 1 {
		return Inv(Sub(One, u))
	}
	return Div(Apply("polylog", u, less(p[0])), u)
}

func polylogDomain(p params) Domain {
	if whole(p) == 1 {
		return between(nil, rat(1), false)
	}
	return between(nil, rat(1), true).removableAt(0)
}

func polylogValues(p params) []Known {
	values := []Known{at(0, Zero)}
	if whole(p) == 2 {
		twelfth := Product(Frac(1, 12), Pow(Pi, 2))
		values = append(values, at(1, Product(Frac(1, 6), Pow(Pi, 2))), at(-1, Neg(twelfth)),
			atHalf(1, Sub(twelfth, Product(Frac(1, 2), Pow(Log(Int(2)), 2)))))
	}
	return values
}

func gammaSlope(p params, u *Node) *Node { return Product(rationalPower(u, less(p[0])), Exp(Neg(u))) }

// upperGammaValues knows Γ(s) for whole and half-whole s, from Γ(s + 1) = s·Γ(s).
func upperGammaValues(p params) []Known {
	values := []Known{towards(1, Zero)}
	s, base := rat(1), One
	if !p[0].IsInt() {
		if p[0].Denom().Cmp(big.NewInt(2)) != 0 {
			return values
		}
		s, base = big.NewRat(1, 2), Sqrt(Pi)
	}
	factor := rat(1)
	for ; s.Cmp(p[0]) < 0; s.Add(s, rat(1)) {
		factor.Mul(factor, s)
	}
	return append(values, at(0, Product(Number(factor), base)))
}

func ellipticDomain(p params) Domain {
	k := new(big.Rat).Abs(p[0])
	end, order := rat(1), k.Cmp(rat(1))
	if order > 0 {
		end.Inv(k)
	}
	return between(new(big.Rat).Neg(end), end, order != 0)
}
