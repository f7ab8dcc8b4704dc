package expr

import (
	"math/big"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// A Domain is an interval, less its Poles.
type Domain struct {
	Lo, Hi             *big.Rat // nil is infinite
	LoClosed, HiClosed bool
	Poles              []*big.Rat
	// Singular lists every finite point at which the core form of F is undefined:
	// the ends, the poles, and points with a value, such as 0 for cbrt and Shi.
	Singular []*big.Rat
	// Removable lists the Singular points at which F is analytic all the same.
	Removable []*big.Rat
}

// Contains reports whether the point is in the domain.
func (d Domain) Contains(point *big.Rat) bool {
	within := func(end *big.Rat, side int, closed bool) bool {
		return end == nil || point.Cmp(end) == side || closed && point.Cmp(end) == 0
	}
	return within(d.Lo, 1, d.LoClosed) && within(d.Hi, -1, d.HiClosed) &&
		!slices.ContainsFunc(d.Poles, func(pole *big.Rat) bool { return pole.Cmp(point) == 0 })
}

// Domain holds the values that the first operand of n may take. For a real power it
// holds 0 if the exponent is a constant, which must then be positive too. It says
// nothing of an integral, whose domain is that of its integrand.
func (n *Node) Domain() Domain {
	switch {
	case n.Op == OpInv:
		return nonZero
	case n.Op == OpRealPow && n.Args[1].HasX:
		return positive
	case n.Op == OpRealPow:
		return nonNegative
	case n.Op == OpCall:
		return n.Fn.Domain(n.Params)
	case n.Op == OpExtreme:
		return cornered
	}
	return reals
}

// IsPartial reports whether the operation of n is undefined or singular for some operand.
func (n *Node) IsPartial() bool { return n.From != nil || n.Op == OpIf || len(n.Domain().Singular) > 0 }

// Partials lists the partial operations of e, operands first. e is defined just where
// they all are. An integral that has no value needs its integrand at its argument. An if
// counts as one operation, with all that is in it.
func Partials(m *budget.Meter, e *Node) (list []*Node) {
	seen := map[ID]bool{}
	var visit func(*Node)
	visit = func(n *Node) {
		if m.Spend(120); seen[n.ID] {
			return
		}
		seen[n.ID] = true
		for _, arg := range n.Args {
			if n.Op != OpIf {
				visit(arg)
			}
		}
		if n.Op == OpIntegral && n.Free {
			visit(Slope(m, n))
		}
		if n.From != nil {
			visit(n.From)
		}
		if n.IsPartial() {
			list = append(list, n)
		}
	}
	visit(e)
	return list
}

// Valued is e if that has no free integral, and otherwise an expression with none
// that is defined wherever e is.
func Valued(m *budget.Meter, e *Node) *Node {
	if !e.Free {
		return e
	}
	var parts []*Node
	for _, n := range Partials(m, e) {
		if !n.Free {
			parts = append(parts, n)
		} else if n.From != nil && !n.From.Free && !n.Args[0].Free {
			parts = append(parts, Integral(Valued(m, n.Body), n.From, n.Args[0]))
		}
	}
	return Sum(parts...)
}

// String is d as conditions on u, such as "u > 0, u != 1".
func (d Domain) String() string {
	sign := func(strict string, closed bool) string {
		if closed {
			return " " + strict + "= "
		}
		return " " + strict + " "
	}
	var parts []string
	switch {
	case d.Lo != nil && d.Hi != nil:
		parts = append(parts, d.Lo.RatString()+sign("<", d.LoClosed)+"u"+sign("<", d.HiClosed)+d.Hi.RatString())
	case d.Lo != nil:
		parts = append(parts, "u"+sign(">", d.LoClosed)+d.Lo.RatString())
	case d.Hi != nil:
		parts = append(parts, "u"+sign("<", d.HiClosed)+d.Hi.RatString())
	}
	for _, pole := range d.Poles {
		parts = append(parts, "u != "+pole.RatString())
	}
	if len(parts) == 0 {
		return "all u"
	}
	return strings.Join(parts, ", ")
}
