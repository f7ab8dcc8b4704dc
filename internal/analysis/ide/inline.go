package ide

import (
	"context"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// maxInlineBytes bounds all the text that one inlining tries out.
const maxInlineBytes = 256 << 10

// inline offers to replace the name at offset by its body. At a declaration it
// replaces every use, and removes the declaration unless something still needs it.
func (v *View) inline(ctx context.Context, offset int) []Action {
	name := v.nameAt(offset)
	if name == nil {
		return nil
	}
	b := v.bind(name)
	if b.kind != sema.Declared || !b.decl.OK() && b.decl.State != sema.Multivariate || b.decl.RowOf != nil {
		return nil
	}
	in := inliner{View: v, ctx: ctx, decl: b.decl, body: v.cleanBody(b.decl)}
	if !b.isDeclaredBy(name) {
		in.only = name
	}
	var edits []Edit
	for _, stmt := range v.file.Syntax.Stmts {
		edits = append(edits, in.replaceIn(stmt)...)
	}
	title := "Inline " + diag.Quote(name.Text)
	switch {
	case edits == nil || in.size > maxInlineBytes:
		return nil
	case in.only != nil:
		return offer(RefactorInline, title, v.checked(ctx, edits))
	case in.replaced == len(v.Occurrences(offset))-1:
		edits = append(edits, v.file.Removal(Span{Start: v.above(in.decl), End: in.decl.End}))
		slices.SortFunc(edits, func(a, b Edit) int { return a.Start - b.Start })
	}
	return offer(RefactorInline, title+" everywhere", v.checked(ctx, edits, name.Text))
}

// An inliner replaces the uses of one declaration.
type inliner struct {
	*View
	ctx  context.Context
	decl *sema.Decl
	body string
	only *syntax.Name // the one use to replace; nil for all

	replaced, size int // uses, and bytes tried
}

// replaceIn leaves out the uses that it cannot write faithfully, or that hold a comment.
func (in *inliner) replaceIn(root syntax.Node) (edits []Edit) {
	eachSite(root, func(e syntax.Expr, at site) bool {
		name, _ := e.(*syntax.Name)
		if call, ok := e.(*syntax.Call); ok && call.Primes == 0 {
			name = call.Name
		}
		if name == nil || name.Text != in.decl.Name.Text || in.only != nil && in.only.Span != name.Span || in.bind(name).decl != in.decl {
			return true
		}
		if in.size > maxInlineBytes || !in.isValidAt(at.Start) || strings.Contains(in.file.Source(e), "#") {
			return false
		}
		if text, ok := in.expansion(e); ok {
			edits = at.spliceInto(edits, newFragment(in.file.Syntax, text))
			in.replaced++
		}
		return false
	})
	return edits
}

// expansion is text that means the same as use, which is a name or a call.
func (in *inliner) expansion(use syntax.Expr) (string, bool) {
	from, to := in.file.ScopeOf(in.decl), in.file.ScopeAt(use.Range().Start)
	arguments := []string{to.Variable}
	bodyAt := func(variable string) string {
		values := map[string]fragment{from.Variable: newFragment(in.file.Syntax, variable)}
		for i, name := range in.decl.Parameters {
			values[name.Text] = newFragment(in.file.Syntax, arguments[i+1])
		}
		text, _ := replaceNames(in.file.Syntax, in.body, maxInsertBytes, func(name string) (fragment, bool) {
			ref := from.Lookup(name)
			return values[ref.Spelling], ref.Kind == sema.Variable
		})
		return text
	}
	call, isCall := use.(*syntax.Call)
	if isCall {
		arguments = nil
		for _, argument := range call.Args {
			arguments = append(arguments, in.argumentText(argument))
		}
	}
	if in.size > maxInlineBytes {
		return "", false
	}
	candidates := []string{bodyAt(arguments[0])}
	if isCall {
		// Writing the argument for the variable is wrong under an integral, and
		// misses the variable inside other names.
		candidates = append(candidates, to.Respell("subst")+"("+bodyAt(to.Variable)+", "+arguments[0]+")")
	}
	want := to.Lower(in.ctx, use)
	for _, text := range candidates {
		if in.size += len(text); in.size > maxInlineBytes {
			break
		}
		if got, faults := to.Expression(in.ctx, text); want.OK() && !diag.HasErrors(faults) && equivalent(in.ctx, got, want.Expr) {
			return text, true
		}
	}
	return "", false
}

// argumentText is an argument on one line, with the uses inside it replaced.
func (in *inliner) argumentText(argument syntax.Expr) string {
	edits := diag.Move(in.replaceIn(argument), -argument.Range().Start)
	return oneLine(syntax.Apply(in.file.Source(argument), edits))
}

// cleanBody is the body of d on one line, as the formatter spells it.
func (v *View) cleanBody(d *sema.Decl) string {
	_, text, _ := strings.Cut(tidy(declaration(d.Name.Text, d, v.flatten(d.Body.Range()))), "=")
	return oneLine(text)
}
