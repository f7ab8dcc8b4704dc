package expr

import "slices"

// A Shorthand is a built-in function of one argument that is written out in the others
// as soon as it is read, so that no proof has to know it.
type Shorthand struct {
	Name, Family, Doc string
	Aliases           []string
	Where             string // its domain, if that is not all u
	Write             func(u *Node) *Node
}

// Shorthands lists them all.
var Shorthands = []Shorthand{
	{
		Name: "log1p", Family: logarithms, Doc: "log(1 + u).", Where: "u > -1",
		Write: func(u *Node) *Node { return Log(Sum(u, One)) },
	},
	{
		Name: "expm1", Family: logarithms, Doc: "exp(u) - 1.",
		Write: func(u *Node) *Node { return Sub(Exp(u), One) },
	},
	{
		Name: "tan", Family: trigonometric, Doc: "The tangent of an angle in radians.", Where: "cos(u) != 0",
		Write: func(u *Node) *Node { return Div(Apply("sin", u), Apply("cos", u)) },
	},
	{
		Name: "cot", Family: trigonometric, Doc: "The cotangent of an angle in radians.", Where: "sin(u) != 0",
		Write: func(u *Node) *Node { return Div(Apply("cos", u), Apply("sin", u)) },
	},
	{
		Name: "sec", Family: trigonometric, Doc: "The secant of an angle in radians.", Where: "cos(u) != 0",
		Write: func(u *Node) *Node { return Inv(Apply("cos", u)) },
	},
	{
		Name: "csc", Family: trigonometric, Doc: "The cosecant of an angle in radians.", Where: "sin(u) != 0",
		Write: func(u *Node) *Node { return Inv(Apply("sin", u)) },
	},
	{
		Name: "acot", Aliases: []string{"arccot"}, Family: inverseTrig,
		Doc: "The inverse cotangent atan(1/u), in (-pi/2, pi/2]. It jumps at 0, where it is pi/2.",
		Write: func(u *Node) *Node {
			sign := Apply("sign", u)
			return Sub(Product(piTimes(1, 2), Sum(sign, Neg(Pow(sign, 2)), One)), Apply("atan", u))
		},
	},
	{
		Name: "coth", Family: hyperbolic, Doc: "The hyperbolic cotangent.", Where: "u != 0",
		Write: func(u *Node) *Node { return Inv(Apply("tanh", u)) },
	},
	{
		Name: "sech", Family: hyperbolic, Doc: "The hyperbolic secant.",
		Write: func(u *Node) *Node { return Inv(Apply("cosh", u)) },
	},
	{
		Name: "csch", Family: hyperbolic, Doc: "The hyperbolic cosecant.", Where: "u != 0",
		Write: func(u *Node) *Node { return Inv(Apply("sinh", u)) },
	},
	{
		Name: "normcdf", Family: errorFamily, Doc: "The standard normal distribution function.",
		Write: func(u *Node) *Node { return half(Apply("erfc", Div(Neg(u), Sqrt(Int(2))))) },
	},
	{
		Name: "normpdf", Family: errorFamily, Doc: "The standard normal density.",
		Write: func(u *Node) *Node { return Div(Exp(Product(Frac(-1, 2), Pow(u, 2))), Sqrt(Product(Int(2), Pi))) },
	},
}

// WriteOut applies the shorthand with that name or alias, and is nil if there is none.
func WriteOut(name string, u *Node) *Node {
	for _, s := range Shorthands {
		if s.Name == name || slices.Contains(s.Aliases, name) {
			return s.Write(u)
		}
	}
	return nil
}
