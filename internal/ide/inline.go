package ide

import (
	"context"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/diag"
	"github.com/eisf-lang/eisf/internal/sema"
	"github.com/eisf-lang/eisf/internal/syntax"
)

// inline offers to replace the name at offset by its body. At a declaration it
// replaces every use, and removes the declaration unless something still needs it.
func (v *View) inline(ctx context.Context, offset int) []Action {
	name := v.nameAt(offset)
	if name == nil {
		return nil
	}
	b := v.bind(name)
	if b.kind != sema.Declared || !b.decl.OK() || b.decl.RowOf != nil {
		return nil
	}
	d, everywhere := b.decl, b.isDeclaredBy(name)
	edits := v.inlineUses(ctx, d, func(use *syntax.Name) bool { return everywhere || use.Span == name.Span })
	title := "Inline " + diag.Quote(name.Text)
	if edits == nil {
		return nil
	}
	if !everywhere {
		return offer(RefactorInline, title, v.checked(ctx, edits))
	}
	if len(edits) == len(v.Occurrences(offset))-1 {
		edits = append(edits, v.file.Removal(Span{Start: v.above(d), End: d.End}))
		slices.SortFunc(edits, func(a, b Edit) int { return a.Start - b.Start })
	}
	return offer(RefactorInline, title+" everywhere", v.checked(ctx, edits, name.Text))
}

// inlineUses replaces the wanted uses of d. It leaves out those that it cannot
// write faithfully, and those in the argument of another.
func (v *View) inlineUses(ctx context.Context, d *sema.Decl, wanted func(*syntax.Name) bool) (edits []Edit) {
	body, size := v.cleanText(d, d.Body), 0
	for _, stmt := range v.file.Syntax.Stmts {
		eachSite(stmt, func(e syntax.Expr, at site) bool {
			name, _ := e.(*syntax.Name)
			call, isCall := e.(*syntax.Call)
			if isCall {
				name = call.Name
			}
			if name == nil || name.Text != d.Name.Text || !wanted(name) || v.bind(name).decl != d || size > maxInsertBytes {
				return true
			}
			if user := v.file.DeclAt(at.Start); user != nil && !user.OK() || user == nil && !v.isValid(stmt) {
				return false
			}
			if text, ok := v.expansion(ctx, d, body, e); ok && !strings.Contains(v.file.Source(e), "#") {
				edits = at.spliceInto(edits, newFragment(text))
				size += len(text)
			}
			return false
		})
	}
	if size > maxInsertBytes {
		return nil
	}
	return edits
}

// expansion is text that means the same as use, a name or a call of d.
func (v *View) expansion(ctx context.Context, d *sema.Decl, body string, use syntax.Expr) (string, bool) {
	from, to := v.file.ScopeOf(d), v.file.ScopeAt(use.Range().Start)
	at := func(argument string) string {
		value := newFragment(argument)
		text, _ := replaceNames(body, maxInsertBytes, func(name string) (fragment, bool) {
			return value, from.Lookup(name).Kind == sema.Variable
		})
		return text
	}
	candidates := []string{at(to.Variable)}
	if call, ok := use.(*syntax.Call); ok {
		// Writing the argument for the variable is wrong under an integral, and
		// misses the variable inside other names.
		argument := v.flatten(call.Args[0].Range())
		candidates = []string{at(argument), to.Respell("subst") + "(" + candidates[0] + ", " + argument + ")"}
	}
	want := to.Lower(ctx, use)
	for _, text := range candidates {
		if got, faults := to.Expression(ctx, text); want.OK() && !diag.HasErrors(faults) && equivalent(ctx, got, want.Expr) {
			return text, true
		}
	}
	return "", false
}

// cleanText is an expression of d on one line, as the formatter spells it.
func (v *View) cleanText(d *sema.Decl, e syntax.Expr) string {
	_, text, _ := strings.Cut(tidy(d.Name.Text+"("+d.Variable()+") = "+v.flatten(e.Range())), "=")
	return oneLine(text)
}
