package expr

import "github.com/eisf-lang/eisf/solver/internal/number/interval"

// Relations has, for each symbol, the signs of a - b for which a is in that relation to b.
var Relations = map[string]interval.Signs{
	"<": interval.Negative, "<=": interval.Negative | interval.Zero, "==": interval.Zero,
	">": interval.Positive, ">=": interval.Positive | interval.Zero, "!=": interval.NotZero,
}

// Compare is the claim that a - b has one of the allowed signs, which are those of a relation.
func Compare(a *Node, allowed interval.Signs, b *Node) *Node {
	return seal(&Node{Op: OpCompare, Args: []*Node{Sub(a, b), a, b}, N: int(allowed)})
}

// Allowed is the signs of the first operand of a comparison for which it holds.
func (n *Node) Allowed() interval.Signs { return interval.Signs(n.N) }

// Join is the claim that all (OpAll) or any (OpAny) of one or more claims hold.
func Join(op Op, claims ...*Node) *Node {
	var flat []*Node
	for _, claim := range claims {
		if claim.Op == op {
			flat = append(flat, claim.Args...)
		} else {
			flat = append(flat, claim)
		}
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return seal(&Node{Op: op, Args: flat})
}

// Not is true where the claim is false, and has no value where the claim has none.
func Not(claim *Node) *Node {
	done := map[ID]*Node{}
	var not func(*Node) *Node
	not = func(n *Node) *Node {
		if n.Op == OpCompare {
			return seal(&Node{Op: OpCompare, Args: n.Args, N: int(interval.AnySign &^ n.Allowed())})
		}
		if done[n.ID] == nil {
			opposites := make([]*Node, len(n.Args))
			for i, part := range n.Args {
				opposites[i] = not(part)
			}
			done[n.ID] = Join(OpAll+OpAny-n.Op, opposites...)
		}
		return done[n.ID]
	}
	return not(claim)
}

// A Truth is a set that holds what a claim is at each point of some place.
type Truth uint8

// What a claim can be at a point.
const (
	True Truth = 1 << iota
	False
	Void // it has no value
)

// TruthOf is that of a comparison whose first operand has a value, with one of those signs.
func (n *Node) TruthOf(signs interval.Signs) (t Truth) {
	if signs&n.Allowed() != 0 {
		t |= True
	}
	if signs&^n.Allowed() != 0 {
		t |= False
	}
	return t
}

// Settler is what one part of a claim of OpAll or OpAny must be to settle the whole.
func (n *Node) Settler() Truth {
	if n.Op == OpAll {
		return False
	}
	return True
}

// Combine is the truth of two parts of n together. One that settles n does so even where
// the other has no value.
func (n *Node) Combine(a, b Truth) Truth {
	settler := n.Settler()
	result := (a|b)&settler | a&b&(True|False)
	if a != settler && b != settler {
		result |= (a | b) & Void
	}
	return result
}
