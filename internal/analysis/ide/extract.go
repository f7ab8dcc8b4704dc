package ide

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// extract offers to give a name to the selection, or to the smallest compound
// expression around the cursor.
func (v *View) extract(ctx context.Context, selection Span) []Action {
	at, found := v.selectedSite(selection)
	if !found || v.file.BlockAt(at.Start) != nil || !v.isValidAt(at.Start) {
		return nil
	}
	name := v.freshName("part")
	use := name
	if parameters := v.parametersIn(at); parameters != nil {
		use += "(" + v.file.ScopeAt(at.Start).Variable + ", " + strings.Join(parameters, ", ") + ")"
	} else if variable := v.variableFor(at); variable != "" {
		use += "(" + variable + ")"
	}
	body := v.withoutBrackets(at)
	declaration := tidy(use + " = " + v.flatten(body))
	if text := v.file.Source(body); strings.Contains(text, "#") { // the comments move with it
		if newFragment(v.file.Syntax, v.flatten(body)).tightness < atomLevel {
			text = "(" + text + ")"
		}
		declaration = tidy(use + " = " + strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text))
	}
	above := v.above(at.around[0])
	edits := []Edit{v.file.Replacement(Span{Start: above, End: above}, declaration+"\n"), at.splice(fragment{use, atomLevel})}
	return offer(RefactorExtract, "Extract "+diag.Quote(v.flatten(body))+" to a name", v.checked(ctx, edits, name))
}

// selectedSite is the expression, or the run of terms or factors, that is selected.
func (v *View) selectedSite(selection Span) (found site, ok bool) {
	text := v.file.Source(selection)
	if trimmed := strings.TrimSpace(text); trimmed != "" {
		selection.Start += strings.Index(text, trimmed)
		selection.End = selection.Start + len(trimmed)
	}
	for _, stmt := range touching(v.file.Syntax.Stmts, selection) {
		eachSite(stmt, func(e syntax.Expr, at site) bool {
			if !e.Range().Contains(selection.Start) || !e.Range().Contains(selection.End) {
				return false
			}
			around := slices.Clone(at.around)
			switch {
			case selection.Start == selection.End && isCompound(e) && !isBody(at), selection == at.Span && !isName(e):
				found, ok = site{at.Span, around}, true
			case isRun(e, selection):
				found, ok = site{selection, append(around, e)}, true
			}
			return true
		})
	}
	return found, ok
}

func isName(e syntax.Expr) bool {
	_, name := e.(*syntax.Name)
	return name
}

func isCompound(e syntax.Expr) bool {
	_, number := e.(*syntax.Number)
	return !number && !isName(e)
}

func isBody(at site) bool {
	_, body := at.around[len(at.around)-1].(*syntax.Decl)
	return body
}

// isRun holds if span is two or more operands of e that mean the same in brackets.
func isRun(e syntax.Expr, span Span) bool {
	var operands []syntax.Operand
	switch e := e.(type) {
	case *syntax.Sum:
		operands = e.Terms
	case *syntax.Product:
		operands = e.Factors
	default:
		return false
	}
	first, last := operandAt(operands, span.Start), operandAt(operands, span.End-1)
	return first < last && operands[first].X.Range().Start == span.Start && operands[last].X.Range().End == span.End &&
		operands[first].Op != syntax.Minus && operands[first].Op != syntax.Over
}

func (v *View) withoutBrackets(at site) Span {
	inner := at.Span
	eachSite(at.around[len(at.around)-1], func(e syntax.Expr, _ site) bool {
		if paren, ok := e.(*syntax.Paren); ok && paren.Span == inner && !strings.Contains(v.file.Source(paren), "#") {
			inner = paren.X.Range()
		}
		return e.Range().Contains(at.Start)
	})
	return inner
}

// parametersIn lists those that a site uses, each once.
func (v *View) parametersIn(at site) (names []string) {
	variable := v.file.ScopeAt(at.Start).Variable
	for name := range v.namesIn(at.around[0].(syntax.Stmt)) {
		if at.Start <= name.Start && name.End <= at.End && v.file.Resolve(name).Binding != nil &&
			v.file.Resolve(name).Spelling != variable && !slices.Contains(names, name.Text) {
			names = append(names, name.Text)
		}
	}
	return names
}

// variableFor is the variable with which a site must be declared, or "" if it needs none.
func (v *View) variableFor(at site) string {
	d, variable := v.file.DeclAt(at.Start), v.file.ScopeAt(at.Start).Variable
	if d != nil && d.Param == nil || d == nil && variable == syntax.DefaultVariable {
		return ""
	}
	for name := range v.namesIn(at.around[0].(syntax.Stmt)) {
		if name.Start < at.Start || name.End > at.End {
			continue
		}
		// Beside a `for` name, a bare name that varies would be a second variable.
		if b := v.bind(name); b.kind == sema.Variable || d == nil && b.kind == sema.Declared && b.decl.OK() && !b.decl.Expr.IsConstant() {
			return variable
		}
	}
	return ""
}

// isValidAt holds in a declaration, row or assertion that has a meaning, which
// a change to it can then be checked against.
func (v *View) isValidAt(offset int) bool {
	if d := v.file.DeclAt(offset); d != nil {
		return d.OK()
	}
	assert := v.file.AssertAt(offset)
	return assert != nil && assert.State == sema.Valid
}

// above is where a new statement can go before stmt without taking its documentation.
func (v *View) above(stmt syntax.Node) int {
	if comments := v.file.Syntax.DocComments(stmt); len(comments) > 0 {
		return comments[0].Start
	}
	return stmt.Range().Start
}

// freshName is base, with a number if that is needed to make it new to the file.
func (v *View) freshName(base string) string {
	isFresh := v.freshness()
	name := base
	for n := 2; !isFresh(name); n++ {
		name = base + strconv.Itoa(n)
	}
	return name
}

// freshness tells the names that can be declared without changing what any other stands for.
func (v *View) freshness() func(name string) bool {
	taken := map[string]bool{}
	for name := range v.names() {
		if b := v.bind(name); b.kind != sema.Declared {
			taken[name.Text] = true
		}
	}
	return func(name string) bool { return !taken[name] && v.file.Scope().Lookup(name).Kind == sema.Unknown }
}
