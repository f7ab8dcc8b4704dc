package enclose

import (
	"math/big"
	"math/bits"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A power is u^b for a constant b: a whole power, a real power or a radical.
type power struct {
	whole    int        // b, if exponent is nil
	exponent *expr.Node // b, for u >= 0
	odd      bool       // an odd root, so that u may be negative
}

func wholePower(n int) *power { return &power{whole: n} }

// powerOf is the power that n takes of its first operand, or nil.
func powerOf(n *expr.Node) *power {
	switch {
	case n.Op == expr.OpPow:
		return wholePower(n.N)
	case n.Op == expr.OpInv:
		return wholePower(-1)
	case n.Op == expr.OpRealPow:
		return &power{exponent: n.Args[1]}
	case n.Op == expr.OpCall && n.Fn.Degree != nil:
		degree := n.Fn.Degree(n.Params)
		return &power{exponent: expr.Frac(1, int64(degree)), odd: degree%2 == 1}
	}
	return nil
}

// exponentGuard makes up for the bits that exp(b*log(u)) loses to the size of its argument.
const exponentGuard = 32

func (g *graph) exponentOf(p *power) span {
	if p.exponent == nil {
		return interval.Int(int64(p.whole))
	}
	return g.constant(p.exponent, g.prec+exponentGuard).value()
}

// raise is u^b, for u >= 0 unless b is whole.
func (g *graph) raise(p *power, u span) (span, Status) {
	switch {
	case p.exponent != nil:
		return g.realPower(u, p.exponent)
	case p.whole >= 0:
		g.spend(2*bits.Len(uint(p.whole/2)), g.prec)
		return interval.PowInt(u, p.whole, g.prec), regular
	}
	g.spend(1, g.prec)
	apart := u.Sign() != 0
	return interval.Inv(u, g.prec), Status{Defined: apart, Smooth: apart, Nowhere: u.IsZero()}
}

func (g *graph) realPower(u span, exponent *expr.Node) (span, Status) {
	prec := g.prec + exponentGuard
	constant := g.constant(exponent, prec)
	b, positive := constant.value(), u.Sign() > 0
	status := Status{
		Defined: constant.status.Defined && (positive || u.Lo.Sign() == 0 && b.Sign() > 0),
		Nowhere: constant.status.Nowhere || u.Sign() < 0 || u.Hi.Sign() == 0 && b.Hi.Sign() <= 0,
		Smooth:  positive,
	}
	switch {
	case status.Nowhere:
		return interval.Whole(), status
	case u.Hi.Sign() == 0:
		return zero, status
	case exponent.Op == expr.OpNumber && isHalfWhole(exponent.Value):
		g.spend(16, prec)
		return interval.PowInt(interval.Sqrt(u, prec), int(exponent.Value.Num().Int64()), g.prec), status
	}
	return interval.ExpBy(ball.At(g.m, g.prec), interval.Mul(b, interval.LogBy(ball.At(g.m, prec), u), prec)), status
}

func isHalfWhole(r *big.Rat) bool {
	return r.Denom().IsInt64() && r.Denom().Int64() == 2 && r.Num().BitLen() < 16
}

// composeOrder is the last order at which a wide base is worth composing for.
const composeOrder = 8

// powerTerm is term k of w = u^b. It follows from u*w' = b*u'*w, but that divides
// by u and so is loose where u is wide, and useless where u holds 0.
func (g *graph) powerTerm(s *step, k int) span {
	u, p := s.args[0], s.power
	polynomial := p.exponent == nil && p.whole >= 0
	if polynomial && (p.whole <= 3 || u.value().Sign() == 0) || k <= composeOrder && !u.value().Narrow(4) {
		return g.composeTerm(s, k)
	}
	g.spend(4, g.prec)
	rest := g.series(u, k)[1 : min(k, u.degree)+1]
	if p.whole == -1 {
		return interval.Neg(interval.Mul(g.convolve(rest, s.terms), s.value(), g.prec))
	}
	gain := interval.Mul(g.exponentOf(p), g.convolve(g.derivative(u, k), s.terms), g.prec)
	loss := g.convolve(rest[:min(len(rest), k-1)], g.scale(s, s.terms[1:]))
	return interval.Div(g.divide(interval.Sub(gain, loss, g.prec), k), u.value(), g.prec)
}

// A composition holds the two halves of (u0 + v)^b = sum of outer[j]*v^j.
type composition struct {
	outer    []span   // binomial(b, j)*u0^(b-j), from j = 1
	binomial span     // of the last of outer
	powers   [][]span // powers[j-1][i] is term j+i of v^j
	ends     []span   // |u0|^b at the ends of |u0|
}

func (g *graph) composeTerm(s *step, k int) span {
	u, last := s.args[0], k
	if s.power.exponent == nil && s.power.whole >= 0 {
		last = min(k, s.power.whole)
	}
	if s.composed == nil {
		s.composed = &composition{binomial: one}
	}
	c, v := s.composed, g.series(u, k)[1:]
	for j := len(c.outer) + 1; j <= last; j++ {
		g.spend(8, g.prec)
		factor := interval.Sub(g.exponentOf(s.power), interval.Int(int64(j-1)), g.prec)
		binomial := g.divide(interval.Mul(c.binomial, factor, g.prec), j)
		outer := interval.Mul(binomial, g.lowered(s, j), g.prec)
		c.outer, c.binomial, c.powers = append(c.outer, outer), binomial, append(c.powers, nil)
	}
	c.powers[0] = v
	column := make([]span, last) // term k of each power of v, the last first
	for j := 1; j <= last; j++ {
		for i := len(c.powers[j-1]); i <= k-j; i++ {
			term := zero
			switch {
			case i == 0:
				g.spend(j, g.prec)
				term = interval.PowInt(v[0], j, g.prec)
			case int64(j+i) <= int64(j)*int64(u.degree):
				term = g.convolve(v[:min(i+1, u.degree)], c.powers[j-2][:i+1])
			}
			c.powers[j-1] = append(c.powers[j-1], term)
		}
		column[last-j] = c.powers[j-1][k-j]
	}
	return g.convolve(c.outer[:last], column)
}

// lowered is u^(b-j) for the power s, as the hull of its values at the ends of |u|.
func (g *graph) lowered(s *step, j int) span {
	p, u, c := s.power, s.args[0].value(), s.composed
	if p.exponent == nil {
		return interval.PowInt(u, p.whole-j, g.prec)
	}
	size := meet(u, nonNegative)
	if p.odd {
		size = interval.Abs(u)
	}
	if size.Hi.Sign() <= 0 || size.Lo.IsInf() {
		return interval.Whole()
	}
	ends := []span{interval.Point(size.Lo), interval.Point(size.Hi)}
	if c.ends == nil {
		lo, _ := g.realPower(ends[0], p.exponent)
		hi, _ := g.realPower(ends[1], p.exponent)
		c.ends = []span{lo, hi}
	}
	exponent := interval.Sub(g.exponentOf(p), interval.Int(int64(j)), g.prec)
	for i, end := range ends {
		switch vanishes := end.IsZero() == (exponent.Sign() > 0); {
		case end.IsFinite() && !end.IsZero():
			ends[i] = interval.Div(c.ends[i], interval.PowInt(end, j, g.prec), g.prec)
		case exponent.Sign() != 0 && vanishes:
			ends[i] = zero
		case exponent.Sign() != 0:
			ends[i] = interval.Point(nonNegative.Hi)
		default:
			ends[i] = nonNegative
		}
	}
	result := meet(nonNegative, interval.Hull(ends[0], ends[1]))
	switch {
	case !p.odd || j%2 == 1 || u.Lo.Sign() >= 0:
		return result
	case u.Hi.Sign() <= 0:
		return interval.Neg(result)
	}
	return interval.Hull(result, interval.Neg(result))
}
