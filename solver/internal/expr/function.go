package expr

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

// A Function describes a built-in F(params..., u). Every function is continuous
// on its domain unless it Jumps, and analytic there except at its Singular points.
type Function struct {
	Name    string
	Aliases []string
	Family  string
	Doc     string
	Params  []Param

	// Derivative is F'(u), away from the Singular points.
	Derivative func(p []*big.Rat, u *Node) *Node
	// Expand, if set, is F(u) in simpler functions, equal on the whole domain.
	// If it is nil, F is a generator: an antiderivative of Derivative with a
	// fixed constant, or, if Degree is set, a radical.
	Expand func(p []*big.Rat, u *Node) *Node
	// Degree is n for the real n-th root, which for odd n is ±exp(log(u^2)/(2n)).
	Degree func(p []*big.Rat) int
	// Domain is where F has a value.
	Domain func(p []*big.Rat) Domain
	// Where words the domain, if that depends on the parameters.
	Where string
	// Exact lists closed forms of values and finite limits of F.
	Exact func(p []*big.Rat) []Known
	// Value encloses F on a ball.
	Value func(p []*big.Rat) func(ball.Calc, ball.Ball) ball.Ball
	// Pieces cuts the domain, from left to right, where F turns or has a pole. F is
	// unbounded at a pole, and at an open or infinite end that Exact does not list.
	Pieces func(p []*big.Rat) []Piece
	// Odd is true if F(-u) = -F(u) wherever both are defined, and Even may be if F(-u) = F(u).
	Odd, Even bool
	// Wave is true of the sine and the cosine, which have no Pieces, and a tower only at a constant.
	Wave bool
	// EulerPole is true if F(u) - log|u| tends to Euler's constant at 0.
	EulerPole bool
	// Sides, if set, is F(u) where u is negative, zero and positive.
	Sides func(u *Node) [3]*Node
	// Jumps is true if F is not continuous at 0. Its Expand then has no value there.
	Jumps bool
	// Complement, if set, names a function G with F(u) + G(u) = Total, a product of numbers
	// and pi. The two have one domain and no parameters, and only one names the other.
	Complement string
	Total      *Node
	// Identities write F in fewer kinds of function. The first that applies is used, and
	// no chain of them may come back to its start.
	Identities []Identity
}

// An Identity says that F(u) equals something, for each u in the domain that meets all
// the conditions that are set.
type Identity struct {
	Equals       func(p []*big.Rat, u *Node) *Node // nil for parameters that it does not cover
	Order        int                               // F's whole parameter is this
	Above, Below *big.Rat                          // u is strictly so
	RootOf       *Node                             // u is a root of this

	Everywhere bool // it is true beyond Above and Below too, but no simpler there
	ForSeries  bool // it has no condition on u, and gives a better asymptotic series than F
}

// IsFor reports whether the parameters meet the identity's condition on them.
func (i Identity) IsFor(p []*big.Rat) bool { return i.Order == 0 || i.Order == whole(p) }

// A Param is a rational parameter of a function.
type Param struct {
	Name     string
	Whole    bool // a whole number, at least 1
	Positive bool
	Max      int64 // of the absolute value
}

// A Piece is a stretch of a domain on which a function rises (Direction 1) or
// falls (-1). Direction 0 marks a short one around an irrational turning point.
type Piece struct {
	Until     *big.Rat // nil for the last
	Direction int
}

// Known says that F tends to Value at a point, or at Infinity (±1) if At is nil.
type Known struct {
	At       *big.Rat
	Infinity int
	Value    *Node
}

// KnownAt is the value that list gives at a point, or at infinity (±1) if point is nil.
// It is nil if there is none.
func KnownAt(list []Known, point *big.Rat, infinity int) *Node {
	for _, k := range list {
		if k.At == nil && point == nil && k.Infinity == infinity || k.At != nil && point != nil && k.At.Cmp(point) == 0 {
			return k.Value
		}
	}
	return nil
}

var byName = map[string]*Function{}

// Logarithm and Arctangent turn products into sums, and proofs treat them by laws of their own.
var Logarithm, Arctangent *Function

func init() {
	for _, fn := range Functions {
		for _, name := range append([]string{fn.Name}, fn.Aliases...) {
			byName[name] = fn
		}
	}
	Logarithm, Arctangent = byName["log"], byName["atan"]
}

// Lookup finds a function by its name or an alias, and returns nil if there is none.
func Lookup(name string) *Function { return byName[name] }

// Apply calls the function of that name, which must exist.
func Apply(name string, u *Node, params ...*big.Rat) *Node { return Call(byName[name], params, u) }

// Log is the natural logarithm.
func Log(u *Node) *Node { return Apply("log", u) }

// Sqrt is the square root.
func Sqrt(u *Node) *Node { return Apply("sqrt", u) }

// RadicalExponent is the logarithm of the size of the real n-th root of u.
func RadicalExponent(n int, u *Node) *Node {
	if n%2 == 1 {
		return Product(Frac(1, 2*int64(n)), Log(Pow(u, 2)))
	}
	return Product(Frac(1, int64(n)), Log(u))
}
