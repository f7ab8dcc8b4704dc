package sema

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// A Scope is the names that can be used at some place in a file.
type Scope struct {
	File     *File
	Block    *Block // nil outside a block
	Variable string

	bound map[string]*syntax.Binding // the `for` names of an assertion, or the parameters of a declaration
	bare  *Decl                      // a name that brings x into an assertion that does not write it
	index *index                     // of the innermost sum or product
}

// A RefKind is a sort of thing that a name can refer to.
type RefKind uint8

// The kinds of reference.
const (
	Unknown  RefKind = iota
	Declared         // a declaration or a row
	Variable         // or any parameter or `for` name
	Builtin
	Keyword // inf or roots, which belong in assertions
	Index   // of a sum or product
)

const (
	infinityWord = "inf"
	rootsWord    = "roots"
	ifWord       = "if"
)

// A Ref is what a name refers to.
type Ref struct {
	Kind    RefKind
	Decl    *Decl           // if Kind is Declared
	Builtin *solver.Builtin // if Kind is Builtin
	Binding *syntax.Binding // if Kind is Variable, and it is a parameter or a `for` name; only one that parsed has an In
	Index   *syntax.Name    // if Kind is Index: where it is introduced
	// Spelling is the name in its usual letter case.
	Spelling string
}

// Scope is that of the assertions of f that have no `for`.
func (f *File) Scope() Scope { return Scope{File: f, Variable: syntax.DefaultVariable} }

// ScopeOf is that of the body of d.
func (f *File) ScopeOf(d *Decl) Scope {
	if d.RowOf != nil {
		return f.scopeIn(d.RowOf)
	}
	return Scope{File: f, Variable: d.Variable()}.with(d.Parameters, func(name string) string { return name })
}

func (f *File) scopeIn(b *Block) Scope {
	s := f.BlockScope(b.Target)
	s.Block = b
	return s
}

// ScopeAt is that of an expression at offset.
func (f *File) ScopeAt(offset int) Scope {
	s := f.statementScope(offset)
	s.index = f.indexAt(offset)
	return s
}

func (f *File) statementScope(offset int) Scope {
	if d := f.DeclAt(offset); d != nil {
		return f.ScopeOf(d)
	}
	if assert := f.AssertAt(offset); assert != nil {
		return assert.Scope
	}
	if assert := nodeAt(f.unparsed, offset); assert != nil {
		return assert.scope
	}
	if b := f.BlockAt(offset); b != nil {
		return f.scopeIn(b)
	}
	return f.Scope()
}

// Resolve finds what a name in the tree of f refers to. The name that a
// declaration declares refers to that declaration.
func (f *File) Resolve(name *syntax.Name) Ref {
	if d := f.DeclAt(name.Start); d != nil && d.Name.Span == name.Span {
		return declared(d)
	}
	if b := f.BlockAt(name.Start); b != nil && b.Name.Span == name.Span {
		if b.Target == nil {
			return Ref{}
		}
		return declared(b.Target)
	}
	return f.ScopeAt(name.Start).Lookup(name.Text)
}

func declared(d *Decl) Ref { return Ref{Kind: Declared, Decl: d, Spelling: d.Name.Text} }

// Lookup finds what a name would refer to. An index hides the variable, the parameters and the `for` names, which hide
// the rows of a block, which hide the declarations, which hide the built-ins. Failing
// all of those, the variable and the built-ins are found in any letter case.
func (s Scope) Lookup(name string) Ref {
	if k := s.indexNamed(name); k != nil {
		return Ref{Kind: Index, Index: k.name, Spelling: name}
	}
	if s.isLocal(name) {
		return s.local(name)
	}
	if d := s.decl(name); d != nil {
		return declared(d)
	}
	lower := strings.ToLower(name)
	builtin, isBuiltin := spellingsByLower[lower]
	// Another case of a variable named e or pi is the way to the built-in that it hides.
	if strings.EqualFold(name, s.Variable) && s.indexNamed(s.Variable) == nil && (!isBuiltin || yielding[lower] || name != builtin.name && s.Variable != builtin.name) {
		return s.local(s.Variable)
	}
	switch {
	case isBuiltin && name != ambiguousLi:
		return Ref{Kind: Builtin, Builtin: builtin.builtin, Spelling: builtin.name}
	case lower == infinityWord || lower == rootsWord:
		return Ref{Kind: Keyword, Spelling: lower}
	}
	return Ref{}
}

// Variables lists the parameters or `for` names and the variable, each once.
func (s Scope) Variables() []string {
	names := slices.Sorted(maps.Keys(s.bound))
	if s.bound[s.Variable] == nil {
		names = append(names, s.Variable)
	}
	return names
}

func (s Scope) isLocal(name string) bool {
	return name == s.Variable || s.bound[name] != nil || s.indexNamed(name) != nil
}

func (s Scope) local(name string) Ref {
	return Ref{Kind: Variable, Binding: s.bound[name], Spelling: name}
}

// decl is the row or declaration of that name, unless a variable hides it.
func (s Scope) decl(name string) *Decl {
	if s.isLocal(name) {
		return nil
	}
	if s.Block != nil {
		if row := s.Block.byName[name]; row != nil {
			return row
		}
	}
	return s.File.byName[name]
}

func (s Scope) hides(builtin string) bool { return s.isLocal(builtin) || s.decl(builtin) != nil }

// Lower gives the meaning of any expression of the tree that lies in s. It is
// [Multivariate] if it needs the index of a sum around it or a parameter, and may be [Pending].
func (s Scope) Lower(ctx context.Context, e syntax.Expr) Value {
	l := s.lowerer(ctx, s.File.Syntax.Text)
	l.body, l.deadline = e.Range(), time.Now().Add(proofPatience)
	return l.expr(e)
}

// Respell adapts the solver's text, which uses x and the usual names of the
// built-ins, to s. Other names, such as f1, stay as they are.
func (s Scope) Respell(text string) string {
	if s.Variable == syntax.DefaultVariable && s.File.shadowed == "" && s.bound == nil && s.index == nil {
		return text
	}
	var edits []syntax.Edit
	for _, token := range syntax.Lex(text) {
		if token.Kind != syntax.TokenName {
			continue
		}
		if name := text[token.Start:token.End]; name == syntax.DefaultVariable {
			edits = append(edits, syntax.Edit{Span: token.Span, Text: s.Variable})
		} else if own, ok := s.parameterSpelled(name); ok {
			edits = append(edits, syntax.Edit{Span: token.Span, Text: own})
		} else if spelled := s.spell(name); spelled != name {
			edits = append(edits, syntax.Edit{Span: token.Span, Text: spelled})
		}
	}
	return syntax.Apply(text, edits)
}

// spell is a way to write a built-in that s may hide: an alias, or another
// letter case. Any other name is returned as it is.
func (s Scope) spell(name string) string {
	usual, ok := spellingsByLower[strings.ToLower(name)]
	if !ok || !s.hides(name) || name == ifWord { // before a claim, nothing hides if
		return name
	}
	for _, alias := range usual.builtin.Aliases {
		if !s.hides(alias) {
			return alias
		}
	}
	for capitals := range 1 << len(name) {
		variant := []byte(strings.ToLower(name))
		for i, letter := range variant {
			if capitals>>i&1 == 1 && letter >= 'a' {
				variant[i] -= 'a' - 'A'
			}
		}
		if s.Lookup(string(variant)).Builtin == usual.builtin {
			return string(variant)
		}
	}
	if name == "e" {
		return s.spell("exp") + "(1)"
	}
	return name
}
