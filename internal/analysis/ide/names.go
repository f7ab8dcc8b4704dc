package ide

import (
	"iter"
	"slices"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// A binding is what a name stands for. Two names are the same thing exactly if
// their bindings are equal.
type binding struct {
	kind    sema.RefKind
	decl    *sema.Decl   // the one named, or the one that declares the variable; nil for x
	forName *syntax.Name // where a `for`, a sum, a product or a list of parameters introduces it
	builtin *solver.Builtin
	word    string // a keyword, or an unknown name
}

func (v *View) bind(name *syntax.Name) binding {
	ref := v.file.Resolve(name)
	b := binding{kind: ref.Kind, decl: ref.Decl, builtin: ref.Builtin}
	switch ref.Kind {
	case sema.Variable:
		if ref.Binding != nil {
			b.forName = ref.Binding.Name
		} else if d := v.file.DeclAt(name.Start); d != nil && d.Param != nil {
			b.decl = d
		}
	case sema.Index:
		b.kind, b.forName = sema.Variable, ref.Index
	case sema.Keyword:
		b.word = ref.Spelling
	case sema.Unknown:
		b.word = name.Text
	}
	return b
}

// declaration is the name that introduces b, or nil.
func (b binding) declaration() *syntax.Name {
	switch {
	case b.decl == nil:
		return b.forName
	case b.kind == sema.Variable:
		return b.decl.Param
	}
	return b.decl.Name
}

// ownerOf is the declaration of which b is a parameter, or nil.
func (v *View) ownerOf(b binding) *sema.Decl {
	if b.forName != nil {
		if d := v.file.DeclAt(b.forName.Start); d != nil && slices.Contains(d.Parameters, b.forName) {
			return d
		}
	}
	return nil
}

func (b binding) isDeclaredBy(name *syntax.Name) bool {
	declaration := b.declaration()
	return declaration != nil && declaration.Span == name.Span
}

// namesIn lists the names of statements in order. Those of a statement that does
// not parse come from its tokens, so that a rename does not leave them behind.
func (v *View) namesIn(stmts ...syntax.Stmt) iter.Seq[*syntax.Name] {
	return func(yield func(*syntax.Name) bool) {
		more := true
		for _, stmt := range stmts {
			if _, broken := stmt.(*syntax.Bad); broken {
				for _, token := range v.lex(stmt.Range()) {
					if token.Kind == syntax.TokenName {
						more = more && yield(v.tokenName(token))
					}
				}
			} else {
				syntax.Inspect(stmt, func(n syntax.Node) bool {
					if name, ok := n.(*syntax.Name); ok {
						more = more && yield(name)
					}
					return more
				})
			}
			if !more {
				return
			}
		}
	}
}

func (v *View) names() iter.Seq[*syntax.Name] { return v.namesIn(v.file.Syntax.Stmts...) }

func (v *View) tokenName(token syntax.Token) *syntax.Name {
	text := v.file.Source(token)
	if !syntax.IsName(text) { // such as π
		tree, _ := syntax.ParseExpr(text)
		if name, ok := tree.(*syntax.Name); ok {
			text = name.Text
		}
	}
	return &syntax.Name{Span: token.Span, Text: text}
}

// keywordTest tells the tokens that are keywords only in their places, such as `on` and
// `or`. It is quick if it is asked in the order of the text.
func (v *View) keywordTest() func(syntax.Token) bool {
	var last syntax.Stmt
	var names map[int]bool // by their starts, in last
	return func(token syntax.Token) bool {
		if !slices.Contains([]string{"on", "for", "in", "and", "or", "if"}, v.file.Source(token)) {
			return false
		}
		stmts := touching(v.file.Syntax.Stmts, Span{Start: token.End, End: token.End})
		if len(stmts) > 0 && stmts[0] != last {
			last, names = stmts[0], map[int]bool{}
			for name := range v.namesIn(last) {
				names[name.Start] = true
			}
		}
		return len(stmts) > 0 && !names[token.Start]
	}
}

// nameAt is the name that a cursor at offset touches, or nil.
func (v *View) nameAt(offset int) (found *syntax.Name) {
	for name := range v.namesIn(touching(v.file.Syntax.Stmts, Span{Start: offset, End: offset})...) {
		if name.Contains(offset) {
			found = name
		}
	}
	return found
}

// Definition is where the name at offset is declared.
func (v *View) Definition(offset int) (Span, bool) {
	if name := v.nameAt(offset); name != nil {
		if declaration := v.bind(name).declaration(); declaration != nil {
			return declaration.Span, true
		}
	}
	return Span{}, false
}

// An Occurrence is one appearance of a name.
type Occurrence struct {
	Span
	Declares bool
}

// Occurrences lists the names that stand for the same thing as the one at
// offset. The x and the `for` names of each statement count as its own.
func (v *View) Occurrences(offset int) (list []Occurrence) {
	name := v.nameAt(offset)
	if name == nil {
		return nil
	}
	target, stmts := v.bind(name), v.file.Syntax.Stmts
	if target.kind == sema.Variable && v.ownerOf(target) == nil {
		stmts = touching(stmts, name.Span)
	}
	for other := range v.namesIn(stmts...) {
		if v.bind(other) == target {
			list = append(list, Occurrence{other.Span, target.isDeclaredBy(other)})
		}
	}
	return list
}
