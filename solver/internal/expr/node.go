// Package expr holds expressions and claims as an immutable shared graph.
//
// The constructors fold rational arithmetic and nothing else, so a node keeps
// the domain that it was written with: 0*inv(x) is still undefined at 0.
package expr

import (
	"crypto/sha256"
	"encoding/binary"
	"math/big"
)

// Op is the operation at a node.
type Op uint8

// The operations. Call, RealPow and Pi lower to the paper's core.
const (
	OpX         Op = iota // the variable
	OpNumber              // Value
	OpPi                  // an antiderivative of 0
	OpSum                 // Args[0] + Args[1] + ...
	OpProduct             // Args[0] * Args[1] * ...
	OpPow                 // Args[0]^N, N >= 0; 1 wherever Args[0] is defined if N is 0
	OpInv                 // 1/Args[0]
	OpExp                 // exp(Args[0])
	OpIntegral            // an antiderivative of Body, taken at Args[0]; zero at From, if set
	OpCall                // Fn(Params..., Args[0])
	OpRealPow             // exp(Args[1]*log(Args[0])); also 0 at 0 if Args[1] is a positive constant
	OpConstant            // Constant
	OpParameter           // the constant named Parameters[0], which may have any value
	OpExtreme             // the greater (N = 1) or lesser (N = -1) of Args[1] and Args[2], whose difference is Args[0]
	OpIf                  // Args[1] where the claim Args[0] holds, and Args[2] where it fails

	// Claims, which stand only in other claims and in OpIf.
	OpCompare // Args[0], which is Args[1] - Args[2], has one of the signs N
	OpAll
	OpAny
)

// MaxDepth is the deepest graph that the solver walks; deeper ones are over budget.
const MaxDepth = 1000

// An ID identifies a node by content. Use it, never the pointer, as a memo key.
type ID [sha256.Size]byte

// A Node is an expression in x. No field may be changed.
type Node struct {
	Op       Op
	Args     []*Node
	Value    *big.Rat   // OpNumber
	N        int        // OpPow, OpExtreme, OpCompare
	Fn       *Function  // OpCall
	Params   []*big.Rat // OpCall
	Constant *Constant  // OpConstant
	// Body is an integrand in its own x, which substitution leaves alone, and
	// From is a constant. Keeping them apart from Args[0] is what makes
	// F(x + 1) - F(x) differ from 0 for F = int(1).
	Body, From *Node

	ID         ID
	Depth      int      // 0 for a leaf
	HasX       bool     // false for a constant
	Free       bool     // has no value, as it is Indefinite or has Parameters
	Indefinite bool     // holds an integral with no From
	Parameters []string // the names of those in it, sorted
	// These are true if they are of a part, also in an integrand.
	Waves     bool // it is the sine or cosine of something that varies
	Piecewise bool // it is an if, or has a corner
	Integrals bool // it is an integral from a point
	Jumps     bool // it need not be continuous on its domain
	// Arithmetic is true of a node built from numbers by + * ^ and inv alone.
	// Unless it is an OpNumber, it divides by zero or is too large to fold.
	Arithmetic bool
}

// seal fills in the derived fields.
func seal(n *Node) *Node {
	content := make([]byte, 0, 128)
	content = append(content, byte(n.Op))
	content = binary.AppendVarint(content, int64(n.N))
	if n.Fn != nil {
		content = append(append(content, n.Fn.Name...), 0)
	}
	if n.Op == OpParameter {
		content = append(content, n.Parameters[0]...)
	}
	if n.Value != nil {
		content = appendRat(content, n.Value)
	}
	for _, p := range n.Params {
		content = appendRat(content, p)
	}
	if n.Constant != nil {
		content, n.Depth = n.Constant.identify(content), n.Constant.Of.Depth+1
	}
	n.HasX, n.Integrals = n.Op == OpX, n.From != nil
	n.Indefinite = n.Op == OpIntegral && n.From == nil
	n.Arithmetic = n.Op == OpNumber || n.Op == OpSum || n.Op == OpProduct || n.Op == OpPow || n.Op == OpInv
	n.Waves = n.Fn != nil && n.Fn.Wave && n.Args[0].HasX
	n.Piecewise = n.Op == OpIf || n.HasCorner()
	n.Jumps = n.Op == OpIf || n.Fn != nil && n.Fn.Jumps
	include := func(child *Node) {
		content = append(content, child.ID[:]...)
		n.Depth = max(n.Depth, child.Depth+1)
		n.Indefinite, n.Waves = n.Indefinite || child.Indefinite, n.Waves || child.Waves
		n.Parameters = union(n.Parameters, child.Parameters)
		n.Piecewise, n.Jumps, n.Integrals = n.Piecewise || child.Piecewise, n.Jumps || child.Jumps, n.Integrals || child.Integrals
	}
	for _, arg := range n.Args {
		include(arg)
		n.HasX = n.HasX || arg.HasX
		n.Arithmetic = n.Arithmetic && arg.Arithmetic
	}
	for _, bound := range []*Node{n.Body, n.From} {
		if bound != nil {
			include(bound)
		}
	}
	n.Free = n.Indefinite || n.Parameters != nil
	n.ID = sha256.Sum256(content)
	return n
}

func appendRat(content []byte, r *big.Rat) []byte {
	content = append(content, byte(r.Sign()))
	for _, part := range []*big.Int{r.Num(), r.Denom()} {
		digits := part.Bytes()
		content = append(binary.AppendUvarint(content, uint64(len(digits))), digits...)
	}
	return content
}

// Is reports whether n is the whole number k.
func (n *Node) Is(k int64) bool {
	return n.Op == OpNumber && n.Value.IsInt() && n.Value.Num().IsInt64() && n.Value.Num().Int64() == k
}

// Walk calls visit once on every distinct node that n reaches through Args,
// operands first. It does not enter integrands. It does enter the branches of an if,
// which need not be defined wherever n is.
func Walk(n *Node, visit func(*Node)) {
	seen := map[ID]bool{}
	var walk func(*Node)
	walk = func(n *Node) {
		if seen[n.ID] {
			return
		}
		seen[n.ID] = true
		for _, arg := range n.Args {
			walk(arg)
		}
		visit(n)
	}
	walk(n)
}
