package ide

import (
	"context"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
)

// A Hover describes a span.
type Hover struct {
	Span
	Text string
}

// Hover describes the name or the smallest expression at offset, and is nil if
// there is nothing to say. It does not wait for slow work, which goes on in the
// background and shows in a later hover.
func (v *View) Hover(ctx context.Context, offset int, markup Markup) (*Hover, error) {
	p := &page{markup: markup}
	span := v.describeAt(ctx, p, offset)
	if stmt := v.claimAt(offset); stmt != nil && !v.inComment(offset) {
		span = v.addVerdict(ctx, p, stmt, span)
	}
	if len(p.blocks) == 0 || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return &Hover{span, p.String()}, nil
}

// addVerdict completes a page on a span of an assertion or a block, and gives the span of the whole.
func (v *View) addVerdict(ctx context.Context, p *page, stmt syntax.Node, span Span) Span {
	if len(p.blocks) == 0 || span.Start == stmt.Range().Start { // the verdict says more than the keyword's help
		p.blocks = nil
		p.sentence(v.awaitVerdict(ctx, stmt, p.markup))
		v.describeArgument(ctx, p, stmt)
		return stmt.Range()
	}
	if assertion, _ := engine.IsClaim(stmt); assertion {
		p.sentence(append(words.Phrase{"the assertion is "}, v.awaitVerdict(ctx, stmt, p.markup)...))
	}
	return span
}

func (v *View) inComment(offset int) bool {
	comment, found := v.commentAt(offset)
	return found && offset < comment.End
}

func (v *View) describeAt(ctx context.Context, p *page, offset int) Span {
	if v.inComment(offset) {
		return Span{}
	}
	path := v.pathUnder(offset)
	if len(path) == 0 {
		return Span{}
	}
	switch node := path[len(path)-1].(type) {
	case *syntax.Name:
		return v.describeName(ctx, p, node, path[len(path)-2])
	case *syntax.If:
		v.describeExpr(ctx, p, node, func() { describeBuiltin(p, builtinNamed("if")) })
		return node.Span
	case syntax.Expr:
		v.describeExpr(ctx, p, node, func() {})
		return node.Range()
	case *syntax.Decl:
		if d := v.file.DeclAt(node.Start); d != nil { // a block with no name has rows that mean nothing
			v.describeDecl(ctx, p, d, true)
		}
		return node.Span
	}
	// What is left is a keyword, or a name in a statement that does not parse.
	for _, token := range v.lex(Span{Start: v.lineStart(offset), End: v.lineEnd(offset)}) {
		if token.Start > offset || offset >= token.End {
			continue
		}
		if token.Kind == syntax.TokenName && !v.keywordTest()(token) {
			return v.describeName(ctx, p, v.tokenName(token), nil)
		}
		describeKeyword(p, v.file.Source(token))
		return token.Span
	}
	return Span{}
}

// pathUnder leads to the character at offset. In `a+b` the position of the + also
// touches a, but a mouse that is there points at the sum.
func (v *View) pathUnder(offset int) []syntax.Node {
	path := v.file.Syntax.Path(offset)
	if offset == len(v.text) || strings.ContainsRune(" \t\r\n", rune(v.text[offset])) {
		return path
	}
	return slices.DeleteFunc(path, func(n syntax.Node) bool { return n.Range().End == offset })
}

func describeKeyword(p *page, word string) {
	if k, known := keywords[word]; known {
		p.code(k.usage)
		p.paragraph(k.doc)
	}
}

func (v *View) describeName(ctx context.Context, p *page, name *syntax.Name, parent syntax.Node) Span {
	if derivative, ok := parent.(*syntax.Derivative); ok {
		v.describeExpr(ctx, p, derivative, func() {})
		return derivative.Span
	}
	call, _ := parent.(*syntax.Call)
	if call != nil && call.Name != name {
		call = nil
	}
	switch ref := v.file.Resolve(name); {
	case ref.Kind == sema.Keyword:
		describeKeyword(p, ref.Spelling)
	case ref.Kind == sema.Declared && call != nil:
		v.describeExpr(ctx, p, call, func() {
			p.code(v.declText(ref.Decl))
			p.prose(v.file.Syntax.Doc(ref.Decl))
		})
	case ref.Kind == sema.Declared:
		v.describeDecl(ctx, p, ref.Decl, name.Span == ref.Decl.Name.Span)
	case ref.Kind == sema.Index:
		p.code(name.Text)
		p.paragraph("The index of a sum or product, which takes each whole value from its first end to its second.")
	case ref.Binding != nil && ref.Binding.In != nil:
		p.code("for " + v.flatten(v.shortened(ref.Binding.Span)))
		p.paragraph("A variable of this assertion, which takes every value in its interval.")
	case v.ownerOf(v.bind(name)) != nil:
		owner := v.ownerOf(v.bind(name))
		p.code(name.Text)
		p.paragraph("A parameter of ", formula(owner.Head(owner.Name.Text)), ". Each call gives it a value.")
	case ref.Kind == sema.Variable:
		v.describeExpr(ctx, p, name, func() { p.paragraph("The variable.") })
	case ref.Kind == sema.Builtin:
		explain := func() { describeBuiltin(p, ref.Builtin) }
		if call != nil {
			v.describeExpr(ctx, p, call, explain)
		} else if len(ref.Builtin.Forms) == 0 {
			v.describeExpr(ctx, p, name, explain)
		}
		if len(p.blocks) == 0 {
			p.code(strings.Join(sema.Usages(ref.Spelling, ref.Builtin), "\n"))
			explain()
		}
	}
	return name.Span
}

// describeDecl does not repeat a declaration that is in view, if a graph needs the room.
func (v *View) describeDecl(ctx context.Context, p *page, d *sema.Decl, inView bool) {
	if !inView || p.markup != MarkdownWithImages || !d.OK() || d.Expr.IsConstant() {
		p.code(v.declText(d))
		p.prose(v.file.Syntax.Doc(d))
	}
	v.describeValue(ctx, p, subject{Value: d.Value, scope: v.file.ScopeOf(d), decl: d, isRow: d.RowOf != nil})
}

// describeExpr adds nothing for an expression with an error. Otherwise it calls
// explain to add what goes between the text and the facts.
func (v *View) describeExpr(ctx context.Context, p *page, e syntax.Expr, explain func()) {
	scope := v.file.ScopeAt(e.Range().Start)
	value := scope.Lower(ctx, e)
	if value.State == sema.Broken {
		return
	}
	p.code(v.flatten(v.shortened(e.Range())))
	explain()
	v.describeValue(ctx, p, subject{Value: value, scope: scope, isRow: scope.Block != nil})
}

func (v *View) declText(d *sema.Decl) string {
	text := v.flatten(v.shortened(d.Span))
	if len(text) < maxCodeBytes {
		return tidy(text)
	}
	return text
}

// shortened is enough of span to fill a page.
func (v *View) shortened(span Span) Span {
	return Span{Start: span.Start, End: min(span.End, span.Start+4*maxCodeBytes)}
}
