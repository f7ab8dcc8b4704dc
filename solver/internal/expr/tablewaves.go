package expr

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

// The rows of the table for functions that are not Exp-Int, or only between corners.
var (
	Sine = &Function{
		Name: "sin", Family: trigonometric, Doc: "The sine of an angle in radians.", Wave: true,
		Derivative: of(func(u *Node) *Node { return Apply("cos", u) }),
		Domain:     fixed(reals), Odd: true, Exact: known(at(0, Zero)), Value: plain(ball.Calc.Sin),
	}
	Cosine = &Function{
		Name: "cos", Family: trigonometric, Doc: "The cosine of an angle in radians.", Wave: true,
		Derivative: of(func(u *Node) *Node { return Neg(Apply("sin", u)) }),
		Domain:     fixed(reals), Even: true, Exact: known(at(0, One)), Value: plain(ball.Calc.Cos),
	}
	Absolute = &Function{
		Name: "abs", Family: piecewise, Doc: "The absolute value.",
		Sides:      func(u *Node) [3]*Node { return [3]*Node{Neg(u), Zero, u} },
		Expand:     of(func(u *Node) *Node { return Sqrt(Pow(u, 2)) }),
		Derivative: of(func(u *Node) *Node { return Apply("sign", u) }),
		Domain:     fixed(cornered), Even: true, Exact: known(at(0, Zero)),
		Value: plain(func(c ball.Calc, u ball.Ball) ball.Ball { return c.Round(u.Abs()) }), Pieces: valleyAt(0),
	}
	signum = &Function{
		Name: "sign", Family: piecewise, Doc: "The sign: -1, 0 or 1.", Jumps: true,
		Sides:      func(*Node) [3]*Node { return [3]*Node{Int(-1), Zero, One} },
		Expand:     of(func(u *Node) *Node { return Div(u, Sqrt(Pow(u, 2))) }),
		Derivative: of(func(*Node) *Node { return Zero }),
		Domain:     fixed(cornered), Odd: true, Exact: known(at(0, Zero), towards(1, One), towards(-1, Int(-1))),
		Value: plain(signValue), Pieces: rising,
	}
)

func signValue(_ ball.Calc, u ball.Ball) ball.Ball {
	if u.Sign() == 0 && !u.IsZero() {
		return ball.Int(0).Widen(ball.Pow2(0))
	}
	return ball.Int(int64(u.Sign()))
}

// ExactAngle is the sine and cosine of turn·pi, for a turn in (0, 1/4], or nil if the
// table has no radicals for them.
func ExactAngle(turn *big.Rat) (sin, cos *Node) {
	root := func(k int64) *Node { return Sqrt(Int(k)) }
	over := func(k int64, terms ...*Node) *Node { return Product(Frac(1, k), Sum(terms...)) }
	switch turn.RatString() {
	case "1/12":
		return over(4, root(6), Neg(root(2))), over(4, root(6), root(2))
	case "1/10":
		return over(4, root(5), Int(-1)), over(4, Sqrt(Sum(Product(Int(2), root(5)), Int(10))))
	case "1/8":
		return over(2, Sqrt(Sub(Int(2), root(2)))), over(2, Sqrt(Sum(Int(2), root(2))))
	case "1/6":
		return Frac(1, 2), over(2, root(3))
	case "1/5":
		return over(4, Sqrt(Sum(Product(Int(-2), root(5)), Int(10)))), over(4, root(5), One)
	case "1/4":
		return over(2, root(2)), over(2, root(2))
	}
	return nil, nil
}
