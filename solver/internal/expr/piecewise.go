package expr

// If is a where the claim holds, and b where it fails. Each need only have a value there.
func If(claim, a, b *Node) *Node { return seal(&Node{Op: OpIf, Args: []*Node{claim, a, b}}) }

// Extreme is the greater of a and b if side is 1, and the lesser if it is -1.
func Extreme(side int, a, b *Node) *Node { return extreme(side, []*Node{Sub(a, b), a, b}) }

func extreme(side int, args []*Node) *Node {
	n := seal(&Node{Op: OpExtreme, Args: args, N: side})
	if args[0].Op == OpNumber {
		return n.Side(args[0].Value.Sign())
	}
	return n
}

// HasCorner reports whether the operation of n is given by [Node.Side].
func (n *Node) HasCorner() bool { return n.Op == OpExtreme || n.Op == OpCall && n.Fn.Sides != nil }

// Side is the corner n where its first operand has that sign, and all have values.
func (n *Node) Side(sign int) *Node {
	switch {
	case n.Op == OpCall:
		return n.Fn.Sides(n.Args[0])[sign+1]
	case sign == n.N:
		return n.Args[1]
	}
	return n.Args[2]
}
