package paste

import (
	"slices"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A node is a part of a pasted text, in whichever dialect, or of a row of a table.
type node struct {
	syntax.Span
	kind nodeKind
	text string
	args []*node
	ops  []string // of a chain: ops[i] stands after args[i]
	// native is true of a call, a name or an operator that means what it does in .ei.
	native bool
	// neutral is true of the 0 or 1 that stands for an argument that was left out.
	neutral bool
}

type nodeKind uint8

const (
	number  nodeKind = iota // as .ei spells it
	word                    // a name
	quoted                  // a string
	call                    // text(args)
	list                    // or a tuple
	keyword                 // text=args[0], as an argument
	lambda                  // the parameters, and then the body
	chain                   // operators of one level
	negated
	power
)

func across(first, last syntax.Node) syntax.Span {
	return syntax.Span{Start: first.Range().Start, End: last.Range().End}
}

// native is a call of a built-in, or of a row of the table "derived".
func native(at syntax.Node, name string, args ...*node) *node {
	return &node{Span: at.Range(), kind: call, text: name, args: args, native: true}
}

func binary(left *node, op string, right *node) *node {
	return &node{Span: across(left, right), kind: chain, args: []*node{left, right}, ops: []string{op}}
}

// extend adds an operand to a chain.
func (n *node) extend(op string, operand *node) {
	n.ops, n.args, n.End = append(n.ops, op), append(n.args, operand), operand.End
}

func startChain(first *node) *node { return &node{Span: first.Span, kind: chain, args: []*node{first}} }

// simplest is a chain, or its only operand.
func (n *node) simplest() *node {
	if n.kind == chain && len(n.args) == 1 {
		return n.args[0]
	}
	return n
}

func (n *node) isChainOf(ops ...string) bool {
	return n.kind == chain && slices.Contains(ops, n.ops[0])
}

func (n *node) isComparison() bool { return n.isChainOf("<", "<=", ">", ">=", "==", "!=") }

func (n *node) isAtom() bool { return n.kind == number || n.kind == word }

func (n *node) mentions(name string) bool {
	return n.kind == word && n.text == name || slices.ContainsFunc(n.args, func(arg *node) bool { return arg.mentions(name) })
}

func (n *node) equal(m *node) bool {
	return n.kind == m.kind && n.text == m.text && slices.Equal(n.ops, m.ops) && slices.EqualFunc(n.args, m.args, (*node).equal)
}

// A statement is a whole pasted text.
type statement struct {
	name    *node // nil without one
	params  []*node
	body    *node
	defines bool
	// quantified is true if the body is claimed for all values of the parameters that meet the premises.
	quantified bool
	premises   []*node
}
