package algebra

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
)

var sinOfX, cosOfX = expr.Call(expr.Sine, nil, expr.X), expr.Call(expr.Cosine, nil, expr.X)

// A rotation is cos + i·sin of an angle, or a multiple of that.
type rotation struct{ cos, sin Form }

var noRotation = rotation{cos: Number(ratOne)}

func (a rotation) reversed() rotation { return rotation{a.cos, a.sin.Neg()} }

// rotate is the rotation by a and then n times by b.
func (r *Ring) rotate(a, b rotation, n int64) rotation {
	if n < 0 {
		b, n = b.reversed(), -n
	}
	for range n {
		a = rotation{r.Sub(r.Mul(a.cos, b.cos), r.Mul(a.sin, b.sin)), r.Add(r.Mul(a.cos, b.sin), r.Mul(a.sin, b.cos))}
	}
	return a
}

// rotationBy is the cosine and sine of u. By the sum formulas it takes out of u the multiples
// of pi that have radicals, and small multiples of half an arctangent. What is left is the
// argument of two atoms, between which [Ring.inHalfAngles] knows the other identities.
func (r *Ring) rotationBy(u Form) rotation {
	const mostHalves = 32
	result, turn := noRotation, new(big.Rat)
	var rest Form
	for _, t := range u {
		halves := new(big.Rat).Add(t.coefficient, t.coefficient)
		switch a := t.angle(); {
		case a != nil && a.kind == named:
			turn = t.coefficient
		case a != nil && halves.IsInt() && halves.Num().CmpAbs(big.NewInt(mostHalves)) <= 0:
			n := halves.Num().Int64()
			whole := r.arctangentRotation(a.body)
			if result = r.rotate(result, whole, n/2); n%2 != 0 {
				cos := r.AbsPow(r.Mul(r.Add(whole.cos, Number(ratOne)), Number(ratHalf)), Number(ratHalf))
				result = r.rotate(result, rotation{cos, r.Div(r.Mul(whole.sin, Number(ratHalf)), cos)}, n%2)
			}
		default:
			rest = append(rest, t)
		}
	}
	// turn is quarters/2 and a part in [-1/4, 1/4).
	quarters := new(big.Rat).Add(new(big.Rat).Add(turn, turn), ratHalf)
	n := new(big.Int).Div(quarters.Num(), quarters.Denom())
	part := new(big.Rat).Sub(turn, new(big.Rat).SetFrac(n, big.NewInt(2)))
	result = r.rotate(result, rotation{sin: Number(ratOne)}, n.Mod(n, big.NewInt(4)).Int64())
	if sin, cos := expr.ExactAngle(new(big.Rat).Abs(part)); sin != nil {
		result = r.rotate(result, rotation{r.Form(cos), r.Form(sin)}, int64(part.Sign()))
	} else if part.Sign() != 0 {
		rest = r.Add(rest, r.freeMul(r.Form(expr.Pi), Number(part)))
	}
	if len(rest) == 0 {
		return result
	}
	sign := rest[0].coefficient.Sign()
	if sign < 0 {
		rest = rest.Neg()
	}
	return r.rotate(result, rotation{r.apply(cosOfX, rest), r.apply(sinOfX, rest)}, int64(sign))
}

// arctangentRotation is the rotation by atan(u).
func (r *Ring) arctangentRotation(u Form) rotation {
	cos := r.AbsPow(r.Add(r.Mul(u, u), Number(ratOne)), Frac(-1, 2))
	return rotation{cos, r.Mul(u, cos)}
}

// angle is the atom of t if t is a rational multiple of pi or of an arctangent, and else nil.
func (t term) angle() *atom {
	if len(t.monomial) != 1 || compareRats(t.monomial[0].exponent, ratOne) != 0 {
		return nil
	}
	if a := t.monomial[0].atom; a.node != nil && (a.node.Op == expr.OpPi || a.node.Fn == expr.Arctangent) {
		return a
	}
	return nil
}

func (a *atom) isWave() bool { return a.kind == applied && a.node.Op == expr.OpCall && a.node.Fn.Wave }

// Affine writes f as k·g + c, for a rational k and a constant c, if it plainly is so. g must vary.
func (r *Ring) Affine(f, g Form) (k *big.Rat, c Form, ok bool) {
	leading := func(f Form) *big.Rat {
		for i := range f {
			if f[i : i+1].hasX() {
				return f[i].coefficient
			}
		}
		return nil
	}
	a, b := leading(f), leading(g)
	if a == nil || b == nil {
		return nil, nil, false
	}
	k = new(big.Rat).Quo(a, b)
	c = r.Sub(f, r.freeMul(g, Number(k)))
	return k, c, !c.hasX()
}

// Varying is f less its constant terms.
func (f Form) Varying() (part Form) {
	for i, t := range f {
		if f[i : i+1].hasX() {
			part = append(part, t)
		}
	}
	return part
}
