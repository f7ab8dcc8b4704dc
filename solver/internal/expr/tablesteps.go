package expr

import "math/big"

// The identities of the table that lower a parameter step by step.

// upperGammaStep is Γ(s, x) in elementary functions and erfc, or in Γ(s - 1, x).
func upperGammaStep(p params, x *Node) *Node {
	const largestShape = 30
	s, decay := p[0], Exp(Neg(x))
	switch lower := less(s); {
	case s.Cmp(rat(largestShape)) > 0:
		return nil
	case lower.Sign() == 0:
		return decay
	case s.Cmp(big.NewRat(1, 2)) == 0:
		return Product(Sqrt(Pi), Apply("erfc", Sqrt(x)))
	case lower.Sign() > 0:
		return Sum(Product(Number(lower), Apply("uppergamma", x, lower)),
			Product(RealPow(x, Number(lower)), decay))
	}
	return nil
}

// betaStep is B(x; a, b) in elementary functions, or with a or b lower by 1.
func betaStep(p params, x *Node) *Node {
	const largestSum = 30
	a, b, y := p[0], p[1], Sub(One, x)
	to := func(u *Node, n *big.Rat) *Node { return RealPow(u, Number(n)) }
	lowerA, lowerB := less(a), less(b)
	switch divisor := Number(new(big.Rat).Add(a, lowerB)); {
	case lowerB.Sign() == 0:
		return Div(to(x, a), divisor)
	case lowerA.Sign() == 0:
		return Div(Sub(One, to(y, b)), divisor)
	case a.Cmp(big.NewRat(1, 2)) == 0 && b.Cmp(big.NewRat(1, 2)) == 0:
		return Product(Int(2), Apply("asin", Sqrt(x)))
	case divisor.Value.Cmp(rat(largestSum)) >= 0:
	case lowerB.Sign() > 0:
		rest := Product(Number(lowerB), Apply("betainc", x, a, lowerB))
		return Div(Sum(rest, Product(to(x, a), to(y, lowerB))), divisor)
	case lowerA.Sign() > 0:
		rest := Product(Number(lowerA), Apply("betainc", x, lowerA, b))
		return Div(Sub(rest, Product(to(x, lowerA), to(y, b))), divisor)
	}
	return nil
}
