package expr

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/special"
)

type params = []*big.Rat

// The families of the reference page.
const (
	logarithms    = "logarithms and radicals"
	trigonometric = "trigonometric"
	piecewise     = "piecewise"
	inverseTrig   = "inverse trigonometric"
	hyperbolic    = "hyperbolic"
	errorFamily   = "error functions"
	expIntegral   = "exponential integrals"
	withWhole     = "with a whole parameter"
	withRatio     = "with rational parameters"
)

// Functions is the table of built-in functions.
var Functions = []*Function{
	{
		Name: "log", Aliases: []string{"ln"}, Family: logarithms, Doc: "The natural logarithm.",
		Derivative: of(Inv), Domain: fixed(positive), Exact: known(at(1, Zero)),
		Value: plain(ball.Calc.Log), Pieces: rising,
	},
	logarithm("log2", 2, ball.Calc.Log2, "The logarithm to base 2."),
	logarithm("log10", 10, ball.Calc.Log10, "The logarithm to base 10."),
	radical("sqrt", "The square root.", nil, func(params) int { return 2 }),
	radical("cbrt", "The real cube root.", nil, func(params) int { return 3 }),
	radical("root", "The real n-th root.",
		[]Param{{Name: "n", Whole: true, Max: 1 << 20}}, whole),

	Sine, Cosine,
	{
		Name: "asin", Aliases: []string{"arcsin"}, Family: inverseTrig, Doc: "The inverse sine, in [-pi/2, pi/2].",
		Derivative: of(func(u *Node) *Node { return invSqrt(Sub(One, Pow(u, 2))) }),
		Domain:     fixed(between(rat(-1), rat(1), true)), Odd: true,
		Exact: known(at(0, Zero), at(1, piTimes(1, 2)), at(-1, piTimes(-1, 2)),
			atHalf(1, piTimes(1, 6)), atHalf(-1, piTimes(-1, 6))),
		Value: plain(ball.Calc.Asin), Pieces: rising,
		Identities: []Identity{{Above: rat(-1), Below: rat(1), Equals: of(func(u *Node) *Node { return Apply("atan", Div(u, Sqrt(Sub(One, Pow(u, 2))))) })}},
	},
	{
		Name: "acos", Aliases: []string{"arccos"}, Family: inverseTrig, Doc: "The inverse cosine, in [0, pi].",
		Derivative: of(func(u *Node) *Node { return Neg(invSqrt(Sub(One, Pow(u, 2)))) }),
		Domain:     fixed(between(rat(-1), rat(1), true)),
		Exact: known(at(0, piTimes(1, 2)), at(1, Zero), at(-1, Pi),
			atHalf(1, piTimes(1, 3)), atHalf(-1, piTimes(2, 3))),
		Value: plain(ball.Calc.Acos), Pieces: falling, Complement: "asin", Total: piTimes(1, 2),
	},
	{
		Name: "atan", Aliases: []string{"arctan"}, Family: inverseTrig, Doc: "The inverse tangent, in (-pi/2, pi/2).",
		Derivative: of(func(u *Node) *Node { return Inv(Sum(Pow(u, 2), One)) }),
		Domain:     fixed(reals), Odd: true,
		Exact: known(at(0, Zero), at(1, piTimes(1, 4)), at(-1, piTimes(-1, 4)),
			towards(1, piTimes(1, 2)), towards(-1, piTimes(-1, 2))),
		Value: plain(ball.Calc.Atan), Pieces: rising,
		Identities: []Identity{
			{Above: rat(1), Equals: of(func(u *Node) *Node { return Sub(piTimes(1, 2), Apply("atan", Inv(u))) })},
			{Above: rat(0), RootOf: Sub(Pow(X, 2), Frac(1, 3)), Equals: of(func(*Node) *Node { return piTimes(1, 6) })},
		},
	},

	{
		Name: "sinh", Family: hyperbolic, Doc: "The hyperbolic sine.",
		Expand:     of(func(u *Node) *Node { return Product(Frac(1, 2), Sub(Exp(u), Exp(Neg(u)))) }),
		Derivative: of(func(u *Node) *Node { return Apply("cosh", u) }),
		Domain:     fixed(reals), Odd: true, Exact: known(at(0, Zero)),
		Value: plain(ball.Calc.Sinh), Pieces: rising,
	},
	{
		Name: "cosh", Family: hyperbolic, Doc: "The hyperbolic cosine.",
		Expand:     of(func(u *Node) *Node { return Product(Frac(1, 2), Sum(Exp(u), Exp(Neg(u)))) }),
		Derivative: of(func(u *Node) *Node { return Apply("sinh", u) }),
		Domain:     fixed(reals), Exact: known(at(0, One)),
		Value: plain(ball.Calc.Cosh), Pieces: valleyAt(0),
	},
	{
		Name: "tanh", Family: hyperbolic, Doc: "The hyperbolic tangent.",
		Expand:     of(func(u *Node) *Node { return Sub(One, Div(Int(2), Sum(Pow(Exp(u), 2), One))) }),
		Derivative: of(func(u *Node) *Node { return Pow(Apply("cosh", u), -2) }),
		Domain:     fixed(reals), Odd: true, Exact: known(at(0, Zero), towards(1, One), towards(-1, Int(-1))),
		Value: plain(ball.Calc.Tanh), Pieces: rising,
	},
	{
		Name: "asinh", Aliases: []string{"arsinh", "arcsinh"}, Family: hyperbolic, Doc: "The inverse hyperbolic sine.",
		Derivative: of(func(u *Node) *Node { return invSqrt(Sum(Pow(u, 2), One)) }),
		Domain:     fixed(reals), Odd: true, Exact: known(at(0, Zero)),
		Value: plain(ball.Calc.Asinh), Pieces: rising,
		Identities: []Identity{{Equals: of(func(u *Node) *Node { return Log(Sum(u, Sqrt(Sum(Pow(u, 2), One)))) })}},
	},
	{
		Name: "acosh", Aliases: []string{"arcosh", "arccosh"}, Family: hyperbolic, Doc: "The inverse hyperbolic cosine.",
		Derivative: of(func(u *Node) *Node { return invSqrt(Sub(Pow(u, 2), One)) }),
		Domain:     fixed(between(rat(1), nil, true)), Exact: known(at(1, Zero)),
		Value: plain(ball.Calc.Acosh), Pieces: rising,
		Identities: []Identity{{Equals: of(func(u *Node) *Node { return Log(Sum(u, Sqrt(Sub(Pow(u, 2), One)))) })}},
	},
	{
		Name: "atanh", Aliases: []string{"artanh", "arctanh"}, Family: hyperbolic, Doc: "The inverse hyperbolic tangent.",
		Derivative: of(func(u *Node) *Node { return Inv(Sub(One, Pow(u, 2))) }),
		Domain:     fixed(between(rat(-1), rat(1), false)), Odd: true, Exact: known(at(0, Zero)),
		Value: plain(ball.Calc.Atanh), Pieces: rising,
		Identities: []Identity{{Equals: of(func(u *Node) *Node { return half(Sub(Log(Sum(One, u)), Log(Sub(One, u)))) })}},
	},
	{
		Name: "sigmoid", Family: hyperbolic, Doc: "The logistic function 1/(1 + exp(-u)).",
		Expand:     of(func(u *Node) *Node { return Inv(Sum(Exp(Neg(u)), One)) }),
		Derivative: of(func(u *Node) *Node { return Product(Apply("sigmoid", u), Apply("sigmoid", Neg(u))) }),
		Domain:     fixed(reals), Exact: known(at(0, Frac(1, 2)), towards(1, One), towards(-1, Zero)),
		Value: plain(ball.Calc.Sigmoid), Pieces: rising,
	},
	{
		Name: "gd", Family: hyperbolic, Doc: "The Gudermannian function: the integral of 1/cosh(t) from 0 to u.",
		Derivative: of(func(u *Node) *Node { return Inv(Apply("cosh", u)) }),
		Domain:     fixed(reals), Odd: true,
		Exact: known(at(0, Zero), towards(1, piTimes(1, 2)), towards(-1, piTimes(-1, 2))),
		Value: plain(ball.Calc.Gd), Pieces: rising,
		Identities: []Identity{{Equals: of(func(u *Node) *Node { return Sub(Product(Int(2), Apply("atan", Exp(u))), piTimes(1, 2)) })}},
	},

	{
		Name: "erf", Family: errorFamily, Doc: "The error function: 2/sqrt(pi) times the integral of exp(-t^2) from 0 to u.",
		Derivative: of(func(u *Node) *Node { return Product(Int(2), invSqrt(Pi), gauss(u)) }),
		Domain:     fixed(reals), Odd: true, Exact: known(at(0, Zero), towards(1, One), towards(-1, Int(-1))),
		Value: plain(special.Erf), Pieces: rising, Complement: "erfc", Total: One, // erfc keeps its accuracy far out
	},
	{
		Name: "erfc", Family: errorFamily, Doc: "The complementary error function 1 - erf(u).",
		Derivative: of(func(u *Node) *Node { return Product(Int(-2), invSqrt(Pi), gauss(u)) }),
		Domain:     fixed(reals), Exact: known(at(0, One), towards(1, Zero), towards(-1, Int(2))),
		Value: plain(special.Erfc), Pieces: falling,
		Identities: []Identity{{Below: rat(0), Everywhere: true, Equals: of(func(u *Node) *Node { return Sub(Int(2), Apply("erfc", Neg(u))) })}},
	},
	{
		Name: "erfi", Family: errorFamily,
		Doc:        "The imaginary error function: 2/sqrt(pi) times the integral of exp(t^2) from 0 to u.",
		Derivative: of(func(u *Node) *Node { return Product(Int(2), invSqrt(Pi), Exp(Pow(u, 2))) }),
		Domain:     fixed(reals), Odd: true, Exact: known(at(0, Zero)),
		Value: plain(special.Erfi), Pieces: rising,
	},
	{
		Name: "dawson", Family: errorFamily, Doc: "Dawson's function: exp(-u^2) times the integral of exp(t^2) from 0 to u.",
		Expand:     of(func(u *Node) *Node { return Product(Frac(1, 2), Sqrt(Pi), gauss(u), Apply("erfi", u)) }),
		Derivative: of(func(u *Node) *Node { return Sub(One, Product(Int(2), u, Apply("dawson", u))) }),
		Domain:     fixed(reals), Odd: true, Exact: known(at(0, Zero), towards(1, Zero), towards(-1, Zero)),
		Value: plain(special.Dawson), Pieces: dawsonPieces,
	},
	{
		Name: "dawsonm", Family: errorFamily, Doc: "exp(u^2) times the integral of exp(-t^2) from 0 to u.",
		Expand:     of(func(u *Node) *Node { return Product(Frac(1, 2), Sqrt(Pi), Exp(Pow(u, 2)), Apply("erf", u)) }),
		Derivative: of(func(u *Node) *Node { return Sum(Product(Int(2), u, Apply("dawsonm", u)), One) }),
		Domain:     fixed(reals), Odd: true, Exact: known(at(0, Zero)),
		Value: plain(special.DawsonM), Pieces: rising,
	},

	{
		Name: "Ei", Family: expIntegral, Doc: "The exponential integral: the principal value of the integral of exp(t)/t from -inf to u.",
		Derivative: of(func(u *Node) *Node { return Div(Exp(u), u) }),
		Domain:     fixed(nonZero), Exact: known(towards(-1, Zero)),
		Value: plain(special.Ei), EulerPole: true, Pieces: valleyAt(0),
	},
	{
		Name: "li", Family: expIntegral, Doc: "The logarithmic integral: the principal value of the integral of 1/log(t) from 0 to u.",
		Derivative: of(func(u *Node) *Node { return Inv(Log(u)) }),
		Domain:     fixed(nonNegative.withPole(1)), Exact: known(at(0, Zero)),
		Value: plain(special.Li), Pieces: valleyAt(1),
		Identities: []Identity{{Above: rat(0), Equals: of(func(u *Node) *Node { return Apply("Ei", Log(u)) })}},
	},
	{
		Name: "Shi", Family: expIntegral, Doc: "The hyperbolic sine integral: the integral of sinh(t)/t from 0 to u.",
		Derivative: of(func(u *Node) *Node { return Div(Apply("sinh", u), u) }),
		Domain:     fixed(reals.removableAt(0)), Odd: true, Exact: known(at(0, Zero)),
		Value: plain(special.Shi), Pieces: rising,
		Identities: []Identity{{Above: rat(0), Equals: of(func(u *Node) *Node { return half(Sub(Apply("Ei", u), Apply("Ei", Neg(u)))) })}},
	},
	{
		Name: "Chi", Family: expIntegral, Doc: "The hyperbolic cosine integral Ei(u) - Shi(u).",
		Derivative: of(func(u *Node) *Node { return Div(Apply("cosh", u), u) }),
		Domain:     fixed(positive), Exact: known(),
		Value: plain(special.Chi), EulerPole: true, Pieces: rising,
		Identities: []Identity{{Equals: of(func(u *Node) *Node { return half(Sum(Apply("Ei", u), Apply("Ei", Neg(u)))) })}},
	},

	Absolute, signum,

	{
		Name: "polylog", Family: withWhole, Doc: "The polylogarithm: the sum of u^k/k^n over k >= 1, continued to u < -1.",
		Where:      "u <= 1; u < 1 if n is 1",
		Params:     []Param{{Name: "n", Whole: true, Max: 100}},
		Derivative: polylogSlope, Domain: polylogDomain, Exact: polylogValues,
		Value: withOrder(special.Polylog), Pieces: rising,
		Identities: []Identity{{Order: 1, ForSeries: true, Equals: of(func(u *Node) *Node { return Neg(Log(Sub(One, u))) })}},
	},
	{
		Name: "dilog", Family: withWhole, Doc: "The dilogarithm polylog(2, u).",
		Expand:     of(func(u *Node) *Node { return Apply("polylog", u, rat(2)) }),
		Derivative: of(func(u *Node) *Node { return polylogSlope(params{rat(2)}, u) }),
		Domain:     func(params) Domain { return polylogDomain(params{rat(2)}) },
		Exact:      func(params) []Known { return polylogValues(params{rat(2)}) },
		Value:      func(params) valuer { return withOrder(special.Polylog)(params{rat(2)}) }, Pieces: rising,
	},
	{
		Name: "kummer", Family: withWhole, Doc: "Kummer's function: the integral of log(|t|)^(n - 1)/(1 + t) from 0 to u.",
		Where:  "all u; u > -1 if n is 1",
		Params: []Param{{Name: "n", Whole: true, Max: 100}},
		Derivative: func(p params, u *Node) *Node {
			return Div(rationalPower(logAbs(u), less(p[0])), Sum(u, One))
		},
		Domain: func(p params) Domain {
			if whole(p) == 1 {
				return between(rat(-1), nil, false)
			}
			return reals.removableAt(-1).singularAt(0)
		},
		Exact: known(at(0, Zero)),
		Value: withOrder(special.Kummer), Pieces: kummerPieces,
		Identities: []Identity{
			{Order: 1, Equals: of(func(u *Node) *Node { return Log(Sum(One, u)) })},
			{Order: 2, Above: rat(0), Equals: of(func(u *Node) *Node { return Sum(Product(Log(u), Log(Sum(One, u))), Apply("dilog", Neg(u))) })},
		},
	},

	{
		Name: "lowergamma", Family: withRatio, Doc: "The lower incomplete gamma function: the integral of t^(s - 1)*exp(-t) from 0 to u.",
		Params:     []Param{shape("s")},
		Derivative: gammaSlope, Domain: fixed(nonNegative),
		Exact: func(p params) []Known { return []Known{at(0, Zero), towards(1, Apply("uppergamma", Zero, p...))} },
		Value: withRational(special.LowerGamma), Pieces: rising,
		Identities: []Identity{{Equals: func(p params, u *Node) *Node {
			return Sub(Apply("uppergamma", Zero, p...), Apply("uppergamma", u, p...))
		}}},
	},
	{
		Name: "uppergamma", Family: withRatio, Doc: "The upper incomplete gamma function: the integral of t^(s - 1)*exp(-t) from u to inf.",
		Params:     []Param{shape("s")},
		Derivative: func(p params, u *Node) *Node { return Neg(gammaSlope(p, u)) },
		Domain:     fixed(nonNegative), Exact: upperGammaValues,
		Value: withRational(special.UpperGamma), Pieces: falling, Identities: []Identity{{Above: rat(0), Equals: upperGammaStep}},
	},
	{
		Name: "betainc", Family: withRatio, Doc: "The incomplete beta function: the integral of t^(a - 1)*(1 - t)^(b - 1) from 0 to u.",
		Params: []Param{shape("a"), shape("b")},
		Derivative: func(p params, u *Node) *Node {
			return Product(rationalPower(u, less(p[0])), rationalPower(Sub(One, u), less(p[1])))
		},
		Domain: fixed(between(rat(0), rat(1), true)), Exact: known(at(0, Zero)),
		Value: betaValue, Pieces: rising, Identities: []Identity{{Equals: betaStep}},
	},
	{
		Name: "ellipticf", Family: withRatio,
		Doc:    "The incomplete elliptic integral of the first kind: the integral of 1/sqrt((1 - t^2)*(1 - k^2*t^2)) from 0 to u.",
		Where:  "|u| <= 1 and |k*u| <= 1; |u| < 1 if |k| is 1",
		Params: []Param{{Name: "k", Max: 1 << 30}},
		Derivative: func(p params, u *Node) *Node {
			return invSqrt(Product(Sub(One, Pow(u, 2)), Sub(One, Product(Pow(Number(p[0]), 2), Pow(u, 2)))))
		},
		Domain: ellipticDomain, Odd: true, Exact: known(at(0, Zero)),
		Value: withRational(special.EllipticF), Pieces: rising,
	},
}
