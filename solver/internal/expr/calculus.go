package expr

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// What building one node costs.
const (
	nodeWork  = 2000
	nodeBytes = 400
)

func charge(m *budget.Meter, n *Node) {
	if n.Depth > MaxDepth {
		m.GiveUp(why.TooLarge)
	}
	work := nodeWork + 200*int64(len(n.Args))
	for _, arg := range n.Args {
		if arg.Op == OpNumber { // folding takes a gcd
			words := int64(bits(arg.Value) / 64)
			work += 100*words + 4*words*words
		}
	}
	m.Spend(work)
	m.Hold(nodeBytes)
}

// Substitute is f with u in place of x. The result keeps the domain of f: a real
// power stays one even where its exponent becomes whole.
func Substitute(m *budget.Meter, f, u *Node) *Node {
	if u.Op == OpX {
		return f
	}
	return Rewrite(m, f, func(n *Node) bool { return n.HasX }, func(n *Node, _ []*Node) *Node {
		if n.Op == OpX {
			return u
		}
		return nil
	})
}

// Rewrite rebuilds e from its operands up. Where replace gives a node, that takes the
// place of the one that it was given, whose rebuilt operands are args. It does not enter
// integrands, or nodes that fail the test.
func Rewrite(m *budget.Meter, e *Node, test func(*Node) bool, replace func(n *Node, args []*Node) *Node) *Node {
	done := map[ID]*Node{}
	var rewrite func(*Node) *Node
	rewrite = func(n *Node) *Node {
		if !test(n) {
			return n
		}
		if done[n.ID] == nil {
			args := make([]*Node, len(n.Args))
			for i, arg := range n.Args {
				args[i] = rewrite(arg)
			}
			if done[n.ID] = replace(n, args); done[n.ID] == nil {
				done[n.ID] = Rebuild(m, n, args)
			}
		}
		return done[n.ID]
	}
	return rewrite(e)
}

// Replace is e with each part that has an ID in parts, and varies, is piecewise or holds an integral, replaced.
func Replace(m *budget.Meter, e *Node, parts map[ID]*Node) *Node {
	return Rewrite(m, e, func(n *Node) bool { return n.HasX || n.Piecewise || n.Integrals }, func(n *Node, _ []*Node) *Node { return parts[n.ID] })
}

// Rebuild is [Node.WithArgs], charged to m.
func Rebuild(m *budget.Meter, n *Node, args []*Node) *Node {
	charge(m, &Node{Args: args, Depth: n.Depth})
	result := n.WithArgs(args)
	charge(m, result)
	return result
}

// Slope is F'(u) for n = F(u), an integral or a call.
func Slope(m *budget.Meter, n *Node) *Node {
	if n.Op == OpIntegral {
		return Substitute(m, n.Body, n.Args[0])
	}
	return n.Fn.Derivative(n.Params, n.Args[0])
}

// Derivative is the paper's D, extended to the built-ins. It equals the
// derivative of f wherever the core form of f is defined, away from corners and
// from the points at which an if changes its branch.
func Derivative(m *budget.Meter, f *Node) *Node { return DerivativeBy(m, f, X) }

// DerivativeBy is [Derivative] by x or by a parameter. An integrand that has the parameter must be analytic everywhere.
func DerivativeBy(m *budget.Meter, f, name *Node) *Node {
	done := map[ID]*Node{name.ID: One}
	var d func(*Node) *Node
	d = func(n *Node) *Node {
		if !n.Has(name) {
			return Zero
		}
		if _, ok := done[n.ID]; !ok {
			charge(m, n)
			done[n.ID] = chainRule(m, n, name, d)
		}
		return done[n.ID]
	}
	return d(f)
}

func chainRule(m *budget.Meter, n, name *Node, d func(*Node) *Node) *Node {
	u := n.Args[0]
	var terms []*Node
	switch n.Op {
	case OpSum:
		for _, term := range n.Args {
			terms = append(terms, d(term))
		}
	case OpProduct:
		for i, factor := range n.Args {
			if factor.Has(name) {
				charge(m, n)
				factors := append([]*Node(nil), n.Args...)
				factors[i] = d(factor)
				terms = append(terms, times(factors...))
			}
		}
	case OpPow:
		if n.N > 0 {
			return times(Int(int64(n.N)), Pow(u, n.N-1), d(u))
		}
	case OpInv:
		return times(Int(-1), d(u), Pow(n, 2))
	case OpExp:
		return times(d(u), n)
	case OpRealPow:
		b := n.Args[1]
		return times(Sum(times(d(b), Log(u)), times(b, d(u), Inv(u))), n)
	case OpExtreme:
		return If(Compare(n.Args[1], interval.SignOf(n.N), n.Args[2]), d(n.Args[1]), d(n.Args[2]))
	case OpIf:
		return If(u, d(n.Args[1]), d(n.Args[2]))
	default:
		slope := times(d(u), Slope(m, n))
		if name.Op == OpX || n.From == nil {
			return slope
		}
		terms = append(terms, slope, times(Int(-1), d(n.From), Substitute(m, n.Body, n.From))) // Leibniz's rule
		if n.Body.Has(name) {
			terms = append(terms, Integral(DerivativeBy(m, n.Body, name), n.From, u))
		}
	}
	return Sum(terms...)
}

// times is Product, but flat, and 0 if a factor is.
func times(factors ...*Node) *Node {
	var flat []*Node
	for _, factor := range factors {
		switch {
		case factor.Is(0):
			return Zero
		case factor.Op == OpProduct && len(factor.Args) <= 4:
			flat = append(flat, factor.Args...)
		default:
			flat = append(flat, factor)
		}
	}
	return Product(flat...)
}
