package expr

import (
	"errors"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Parameter is the constant of that name, which may have any value.
func Parameter(name string) *Node {
	return seal(&Node{Op: OpParameter, Parameters: []string{name}})
}

// union merges two sorted lists, and shares one of them if it can.
func union(a, b []string) []string {
	if len(a) < len(b) {
		a, b = b, a
	}
	for _, name := range b {
		if i, found := slices.BinarySearch(a, name); !found {
			a = slices.Insert(slices.Clip(a), i, name)
		}
	}
	return a
}

// Has reports whether n is written with the name, which is X or a parameter.
func (n *Node) Has(name *Node) bool {
	if name.Op == OpX {
		return n.HasX
	}
	return slices.Contains(n.Parameters, name.Parameters[0])
}

// Varies reports whether n is written with x or a parameter.
func (n *Node) Varies() bool { return n.HasX || n.Parameters != nil }

// ErrCaptured reports a value that varies with x, for a parameter that stands in an integral over x.
var ErrCaptured = errors.New("a parameter that stands under an integral, or in its fixed end, needs a value that does not vary")

// Instance is e with the values, by the IDs of X and of parameters, all put in at once. An exponent
// that had parameters alone counts as if it had been written with their values: x^n at 2 is x^2.
func Instance(m *budget.Meter, e *Node, values map[ID]*Node) (result *Node, err error) {
	var inner map[ID]*Node
	fixed := func(n *Node) *Node {
		if n == nil || n.Parameters == nil {
			return n
		}
		if inner == nil {
			inner = map[ID]*Node{}
			for id, value := range values {
				if id != X.ID {
					inner[id] = value
				}
			}
		}
		for _, name := range n.Parameters {
			if value := inner[Parameter(name).ID]; value != nil && value.HasX {
				err = ErrCaptured
			}
		}
		n, _ = Instance(m, n, inner)
		return n
	}
	result = Rewrite(m, e, (*Node).Varies, func(n *Node, args []*Node) *Node {
		switch {
		case n.Op == OpIntegral:
			return Integral(fixed(n.Body), fixed(n.From), args[0])
		case n.Op == OpRealPow && !n.Args[1].HasX && n.Args[1].Parameters != nil:
			power, tooLarge := Power(args[0], args[1])
			if charge(m, &Node{Args: args, Depth: n.Depth}); tooLarge != nil {
				m.GiveUp(why.TooLarge)
			}
			return power
		}
		return values[n.ID]
	})
	return result, err
}
