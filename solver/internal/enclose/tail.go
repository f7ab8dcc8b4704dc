package enclose

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A growth says that an expression at x = cut*s lies in factor*s^degree for all s >= 1.
type growth struct {
	factor span
	degree *big.Rat
}

// tail encloses the integral of the body from cut to every point further from 0.
// It is bounded if the body is seen to fall faster than 1/x.
func (c *course) tail(cut *big.Float) span {
	far := new(big.Float).SetInf(cut.Sign() < 0)
	c.wide.moveTo(between(cut, far), c.prec)
	t := tailBounds{graph: c.wide, cut: cut, done: map[*step]growth{}}
	g := t.of(c.wide.compile(c.body))
	area := nonNegative // under s^degree
	if excess := new(big.Rat).Sub(big.NewRat(-1, 1), g.degree); excess.Sign() > 0 {
		area = interval.Hull(zero, interval.Rat(excess.Inv(excess), c.prec))
	}
	return interval.Mul(interval.Mul(g.factor, interval.Point(cut), c.prec), area, c.prec)
}

type tailBounds struct {
	*graph
	cut  *big.Float
	done map[*step]growth
}

func (t tailBounds) of(s *step) growth {
	g, ok := t.done[s]
	if !ok {
		t.spend(8*(1+len(s.args)), t.prec)
		g, ok = t.derive(s)
		if !ok || g.degree.Num().BitLen()+g.degree.Denom().BitLen() > 128 {
			g = growth{t.evaluated(s).value(), new(big.Rat)}
		}
		t.done[s] = g
	}
	return g
}

func (t tailBounds) derive(s *step) (growth, bool) {
	switch {
	case s.kind == kindVariable:
		return growth{interval.Point(t.cut), big.NewRat(1, 1)}, true
	case s.kind == kindSum:
		return t.sum(s.args), true
	case s.kind == kindProduct:
		a, b := t.of(s.args[0]), t.of(s.args[1])
		return growth{interval.Mul(a.factor, b.factor, t.prec), new(big.Rat).Add(a.degree, b.degree)}, true
	case s.kind == kindPower:
		return t.power(s.power, t.of(s.args[0]))
	case s.kind == kindExp:
		return t.exp(t.of(s.args[0]))
	case s.kind == kindCall && s.node.Fn == expr.Logarithm:
		return t.log(t.of(s.args[0]))
	case s.kind == kindCall && s.node.Fn.Expand != nil && !t.evaluated(s).value().IsFinite():
		return t.of(t.compile(s.node.Fn.Expand(s.node.Params, s.node.Args[0]))), true
	}
	return growth{}, false
}

// sum keeps the highest degree. Against it, a lower power of s lies in [0, 1].
func (t tailBounds) sum(terms []*step) growth {
	total := growth{zero, t.of(terms[0]).degree}
	for _, term := range terms {
		if degree := t.of(term).degree; degree.Cmp(total.degree) > 0 {
			total.degree = degree
		}
	}
	for _, term := range terms {
		g := t.of(term)
		if g.degree.Cmp(total.degree) < 0 {
			g.factor = interval.Hull(g.factor, zero)
		}
		total.factor = interval.Add(total.factor, g.factor, t.prec)
	}
	return total
}

func (t tailBounds) power(p *power, u growth) (growth, bool) {
	exponent := big.NewRat(int64(p.whole), 1)
	if p.exponent != nil {
		if p.exponent.Op != expr.OpNumber || u.factor.Lo.Sign() < 0 {
			return growth{}, false
		}
		exponent.Set(p.exponent.Value)
	}
	factor, _ := t.raise(p, u.factor)
	return growth{factor, exponent.Mul(exponent, u.degree)}, true
}

// exp rests on s^d >= 1 + d*log(s), by which exp(c*s^d) >= exp(c)*s^(c*d) for c, d > 0.
func (t tailBounds) exp(u growth) (growth, bool) {
	sign := u.factor.Sign()
	if sign == 0 || u.degree.Sign() <= 0 {
		return growth{}, false
	}
	least := interval.Point(interval.Abs(u.factor).Lo)
	rate, _ := interval.Mul(least, interval.Rat(u.degree, t.prec), t.prec).Lo.Int64()
	factor := span{Lo: interval.ExpBy(ball.At(t.m, t.prec), least).Lo, Hi: nonNegative.Hi}
	if sign < 0 {
		factor = interval.Inv(factor, t.prec)
	}
	return growth{factor, big.NewRat(int64(sign)*min(rate, 1<<30), 1)}, true
}

// log rests on 0 <= log(s) <= 3*s^(1/8).
func (t tailBounds) log(u growth) (growth, bool) {
	if u.factor.Sign() <= 0 || u.degree.Sign() == 0 {
		return growth{}, false
	}
	rise := interval.Rat(new(big.Rat).Mul(u.degree, big.NewRat(3, 1)), t.prec)
	level := interval.LogBy(ball.At(t.m, t.prec), u.factor)
	return growth{interval.Add(interval.Hull(rise, zero), interval.Hull(level, zero), t.prec), big.NewRat(1, 8)}, true
}
