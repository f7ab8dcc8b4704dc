package expr

import (
	"errors"
	"math/big"
)

// Limits on exact numbers.
const (
	MaxBits     = 1 << 17 // of a folded numerator or denominator
	MaxExponent = 1 << 30 // of a whole power
)

// ErrTooLarge reports a number or a whole exponent beyond the limits.
var ErrTooLarge = errors.New("the number is too large")

// Leaves that every expression shares.
var (
	X    = seal(&Node{Op: OpX})
	Pi   = seal(&Node{Op: OpPi})
	Zero = Int(0)
	One  = Int(1)
	E    = Exp(One)
)

// Number is the rational r, which must not change afterwards.
func Number(r *big.Rat) *Node { return seal(&Node{Op: OpNumber, Value: r}) }

// Int is the whole number k.
func Int(k int64) *Node { return Frac(k, 1) }

// Frac is the rational p/q.
func Frac(p, q int64) *Node { return Number(big.NewRat(p, q)) }

func bits(r *big.Rat) int { return max(r.Num().BitLen(), r.Denom().BitLen()) }

// fold splits operands into their combined number and the rest. Numbers stay
// among the rest once the combination would pass MaxBits.
func fold(operands []*Node, neutral int64, combine func(z, a, b *big.Rat) *big.Rat) (*big.Rat, []*Node) {
	total := big.NewRat(neutral, 1)
	rest := make([]*Node, 0, len(operands))
	for _, n := range operands {
		if n.Op == OpNumber && bits(total)+bits(n.Value) <= MaxBits+1 {
			combine(total, total, n.Value)
		} else {
			rest = append(rest, n)
		}
	}
	return total, rest
}

// Sum adds terms. A folded number comes last.
func Sum(terms ...*Node) *Node {
	total, rest := fold(terms, 0, (*big.Rat).Add)
	if len(rest) == 1 && rest[0].Op == OpSum && len(rest[0].Args) == 2 && total.Sign() != 0 {
		// (u + 1) + 1 is u + 2, so a long chain of shifts stays shallow.
		total, rest = fold([]*Node{Number(total), rest[0].Args[0], rest[0].Args[1]}, 0, (*big.Rat).Add)
	}
	if total.Sign() != 0 || len(rest) == 0 {
		rest = append(rest, Number(total))
	}
	if len(rest) == 1 {
		return rest[0]
	}
	return seal(&Node{Op: OpSum, Args: rest})
}

// Product multiplies factors. A folded number comes first.
func Product(factors ...*Node) *Node {
	total, rest := fold(factors, 1, (*big.Rat).Mul)
	if number := Number(total); !number.Is(1) || len(rest) == 0 {
		rest = append([]*Node{number}, rest...)
	}
	if len(rest) == 1 {
		return rest[0]
	}
	return seal(&Node{Op: OpProduct, Args: rest})
}

// Neg is -u.
func Neg(u *Node) *Node {
	if u.Op == OpProduct && len(u.Args) == 2 && u.Args[0].Is(-1) {
		return u.Args[1]
	}
	return Product(Int(-1), u)
}

// Sub is a - b.
func Sub(a, b *Node) *Node { return Sum(a, Neg(b)) }

// Div is a*inv(b).
func Div(a, b *Node) *Node { return Product(a, Inv(b)) }

// Inv is 1/u.
func Inv(u *Node) *Node {
	if u.Op == OpNumber && u.Value.Sign() != 0 {
		return Number(new(big.Rat).Inv(u.Value))
	}
	return seal(&Node{Op: OpInv, Args: []*Node{u}})
}

// Exp is e^u.
func Exp(u *Node) *Node { return seal(&Node{Op: OpExp, Args: []*Node{u}}) }

// Pow is u^n, and inv(u)^-n for a negative n.
func Pow(u *Node, n int) *Node {
	switch {
	case n < 0:
		return Pow(Inv(u), -n)
	case n == 1:
		return u
	case u.Op == OpNumber && int64(bits(u.Value)-1)*int64(n) <= MaxBits:
		k := big.NewInt(int64(n))
		num, den := new(big.Int).Exp(u.Value.Num(), k, nil), new(big.Int).Exp(u.Value.Denom(), k, nil)
		return Number(new(big.Rat).SetFrac(num, den))
	}
	return seal(&Node{Op: OpPow, Args: []*Node{u}, N: n})
}

// Power is a^b as the language defines it: exp(b) for the base e, a product for
// a whole b, and a real power otherwise.
func Power(a, b *Node) (*Node, error) {
	whole := b.Op == OpNumber && b.Value.IsInt()
	switch {
	// Only the name e is E itself. A whole power of exp(1) stays a product, or the
	// text f1^2 would change its meaning for the generator f1 = exp(1).
	case a == E, a.ID == E.ID && !whole:
		return Exp(b), nil
	case whole:
		if b.Value.Num().CmpAbs(big.NewInt(MaxExponent)) > 0 {
			return nil, ErrTooLarge
		}
		return Pow(a, int(b.Value.Num().Int64())), nil
	case b.Op != OpNumber && b.Arithmetic && !dividesByZero(b):
		return nil, ErrTooLarge // it may be whole, which would change the domain
	}
	return RealPow(a, b), nil
}

func dividesByZero(n *Node) (found bool) {
	if n.Depth <= MaxDepth {
		Walk(n, func(n *Node) { found = found || n.Op == OpInv && n.Args[0].Is(0) })
	}
	return found
}

// RealPow is exp(b*log(a)), whatever b is.
func RealPow(a, b *Node) *Node { return seal(&Node{Op: OpRealPow, Args: []*Node{a, b}}) }

// Integral is the antiderivative of body that is zero at the constant from,
// taken at arg. A nil from leaves the constant of integration free.
func Integral(body, from, arg *Node) *Node {
	return seal(&Node{Op: OpIntegral, Body: body, From: from, Args: []*Node{arg}})
}

// Call applies a built-in function. The caller has checked params.
func Call(fn *Function, params []*big.Rat, u *Node) *Node {
	return seal(&Node{Op: OpCall, Fn: fn, Params: params, Args: []*Node{u}})
}

// WithArgs is the operation of n on other operands.
func (n *Node) WithArgs(args []*Node) *Node {
	switch n.Op {
	case OpSum:
		return Sum(args...)
	case OpProduct:
		return Product(args...)
	case OpPow:
		return Pow(args[0], n.N)
	case OpInv:
		return Inv(args[0])
	case OpExp:
		return Exp(args[0])
	case OpIntegral:
		return Integral(n.Body, n.From, args[0])
	case OpCall:
		return Call(n.Fn, n.Params, args[0])
	case OpRealPow:
		// 2^x at 3 is 8, but (-2)^x stays undefined there.
		if a, b := args[0], args[1]; a.Op == OpNumber && a.Value.Sign() > 0 {
			if power, err := Power(a, b); err == nil {
				return power
			}
		}
		if n.Args[1].HasX && !args[1].HasX { // x^(x + 1) has no value at 0, though 0^1 has
			return Exp(Product(args[1], Log(args[0])))
		}
		return RealPow(args[0], args[1])
	case OpExtreme:
		return extreme(n.N, args)
	case OpIf, OpCompare, OpAll, OpAny:
		return seal(&Node{Op: n.Op, Args: args, N: n.N})
	default:
		return n
	}
}
