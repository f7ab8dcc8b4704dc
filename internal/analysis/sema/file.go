// Package sema gives a parsed file its meaning: it resolves names, lowers
// expressions for the solver, and reports all that needs no solving. It runs only
// the proofs without which an expression has no meaning.
//
// Nothing here changes once [Analyze] has returned, so a File is safe for
// concurrent use.
package sema

import (
	"crypto/sha256"
	"errors"
	"sort"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/memo"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// A File is a text with its meaning. Its lists are in the order of the text.
type File struct {
	Syntax  *syntax.File
	Options solver.Options
	// Decls holds the declarations outside blocks, faulty ones included.
	Decls   []*Decl
	Blocks  []*Block
	Asserts []*Assert
	// Diagnostics holds those that need no solving, syntax errors included.
	Diagnostics []diag.Diagnostic
	// Pending is true for a [Draft] in which some statement is so.
	Pending bool

	byName   map[string]*Decl
	unparsed []*unparsed
	shadowed string // the declared names that are a built-in's in some letter case
	lowered  map[loweringKey]*lowering
	proofs   *memo.Cache[proofKey, proof]
	indexed  []indexed // in the order of the text
}

// A State says whether an expression could be lowered.
type State uint8

// The states, from worst to best. An expression is no better than its parts.
const (
	Broken       State = iota // it, or something that it uses, has an error
	Multivariate              // it needs a value for an index or a parameter
	Pending                   // it waits for a proof, in a [Draft] or from [Scope.Lower]
	TooLarge                  // building it was over budget
	Valid
)

// A Value is a lowered expression. Expr may be used only if State is [Valid].
type Value struct {
	Expr  solver.Expr
	State State
}

// OK reports whether v is [Valid].
func (v Value) OK() bool { return v.State == Valid }

func valid(e solver.Expr) Value { return Value{e, Valid} }

// Err is why v has no expression, or nil if it has one.
func (v Value) Err() error {
	switch v.State {
	case TooLarge:
		return solver.ErrOverBudget
	case Pending:
		return errors.New("it is still being worked out")
	case Multivariate:
		return errors.New("it has a meaning only for given values of its parameters")
	case Broken:
		return errors.New("it has an error, or uses a declaration that has one")
	}
	return nil
}

// A Decl is a declaration, or a row of a block.
type Decl struct {
	syntax.Span
	Name       *syntax.Name
	Param      *syntax.Name // nil without a variable of its own
	Parameters []*syntax.Name
	Body       syntax.Expr // nil after a syntax error
	Value
	// Lacks says why it is [Multivariate], if it is. A call with values may still have a meaning.
	Lacks string
	// Uses holds the declarations that Body names, each once.
	Uses []*Decl
	// Duplicate is true if the name refers to an earlier declaration.
	Duplicate bool
	Block     *Block // its sequence block, if it has one
	RowOf     *Block // the block of which it is a row, if it is one

	varies bool // it has a meaning, and its variable reaches it
	// specific is true if its body means more for given values of its parameters than Expr does,
	// as that of `sum(k, 0, n, x^k)` or of an improper integral does. A call then lowers it again.
	specific bool
	recipe   [sha256.Size]byte // all that such a lowering depends on
	fault    *Decl             // if it is broken: it, or the one below it that has the error
	progress progress
	users    int32 // the declarations that name it
	chain    int32 // the length of the longest chain of uses below it, less mere aliases
	lastUser *Decl // keeps Uses free of repeats
}

// Variable is the name of the variable in d's body.
func (d *Decl) Variable() string { return syntax.VariableOf(d.Param) }

// Fault is the declaration or row with the error that breaks one of decls, or nil.
func Fault(decls []*Decl) *Decl {
	for _, d := range decls {
		if d.fault != nil {
			return d.fault
		}
	}
	return nil
}

// A Block is a sequence block.
type Block struct {
	syntax.Span
	Name *syntax.Name
	// Target is the declaration that Name refers to, or nil.
	Target *Decl
	Rows   []*Decl
	// Steps pairs each g with its h. It is nil unless the block is well formed.
	Steps []Step
	// Replaceable is true if the block parsed and holds only generators, g's and
	// h's, so that recomputing it would lose nothing else.
	Replaceable bool

	parsed bool
	byName map[string]*Decl
}

// A Step is a pair of rows. H is nil if it was left out.
type Step struct{ G, H *Decl }

// Decl finds a declaration by its name, and returns nil if there is none.
func (f *File) Decl(name string) *Decl { return f.byName[name] }

// DeclAt is the declaration or row that a cursor at offset touches, or nil.
func (f *File) DeclAt(offset int) *Decl {
	if block := f.BlockAt(offset); block != nil {
		return nodeAt(block.Rows, offset)
	}
	return nodeAt(f.Decls, offset)
}

// BlockAt is the block that a cursor at offset touches, or nil.
func (f *File) BlockAt(offset int) *Block { return nodeAt(f.Blocks, offset) }

// AssertAt is the assertion that a cursor at offset touches, or nil.
func (f *File) AssertAt(offset int) *Assert { return nodeAt(f.Asserts, offset) }

func nodeAt[N syntax.Node](nodes []N, offset int) (found N) {
	i := sort.Search(len(nodes), func(i int) bool { return nodes[i].Range().Start > offset })
	if i > 0 && nodes[i-1].Range().Contains(offset) {
		found = nodes[i-1]
	}
	return found
}

// Source is the text of a node.
func (f *File) Source(n syntax.Node) string { return f.Syntax.Text[n.Range().Start:n.Range().End] }
