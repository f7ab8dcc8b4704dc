package algebra

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// identity writes the call e, as a function of x near u, in fewer kinds of
// function. It is nil if there is nothing to gain.
func (r *Ring) identity(e *expr.Node, u Form) *expr.Node {
	x, one, half := expr.X, expr.One, expr.Frac(1, 2)
	square, halfPi := expr.Pow(x, 2), expr.Product(half, expr.Pi)
	switch name := e.Fn.Name; {
	case name == "acos":
		return expr.Sub(halfPi, expr.Apply("asin", x))
	case name == "asin" && r.mustSign(r.Sub(Number(ratOne), u)) > 0:
		return expr.Apply("atan", expr.Div(x, expr.Sqrt(expr.Sub(one, square))))
	case name == "atan" && (r.atPoint || !u.hasX()):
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
	case name == "kummer" && e.Params[0].Cmp(big.NewRat(2, 1)) == 0 && r.mustSign(u) > 0:
		return expr.Sum(expr.Product(expr.Log(x), expr.Log(expr.Sum(one, x))), expr.Apply("dilog", expr.Neg(x)))
	case name == "betainc":
		return betaStep(e.Params[0], e.Params[1])
	case name == "lowergamma":
		return expr.Sub(expr.Apply("uppergamma", expr.Zero, e.Params...), expr.Apply("uppergamma", x, e.Params...))
	case name == "uppergamma":
		return upperGammaStep(e.Params[0], len(u) > 0 && r.mustSign(u) > 0)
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

// betaStep is B(x; a, b) in elementary functions, or with a or b lower by 1.
func betaStep(a, b *big.Rat) *expr.Node {
	const largestSum = 30
	x, y := expr.X, expr.Sub(expr.One, expr.X)
	to := func(u *expr.Node, n *big.Rat) *expr.Node { return expr.RealPow(u, expr.Number(n)) }
	lowerA, lowerB := new(big.Rat).Sub(a, ratOne), new(big.Rat).Sub(b, ratOne)
	switch divisor := expr.Number(new(big.Rat).Add(a, lowerB)); {
	case lowerB.Sign() == 0:
		return expr.Div(to(x, a), divisor)
	case lowerA.Sign() == 0:
		return expr.Div(expr.Sub(expr.One, to(y, b)), divisor)
	case a.Cmp(ratHalf) == 0 && b.Cmp(ratHalf) == 0:
		return expr.Product(expr.Int(2), expr.Apply("asin", expr.Sqrt(x)))
	case divisor.Value.Cmp(big.NewRat(largestSum, 1)) >= 0:
	case lowerB.Sign() > 0:
		rest := expr.Product(expr.Number(lowerB), expr.Apply("betainc", x, a, lowerB))
		return expr.Div(expr.Sum(rest, expr.Product(to(x, a), to(y, lowerB))), divisor)
	case lowerA.Sign() > 0:
		rest := expr.Product(expr.Number(lowerA), expr.Apply("betainc", x, lowerA, b))
		return expr.Div(expr.Sub(rest, expr.Product(to(x, lowerA), to(y, b))), divisor)
	}
	return nil
}
