package sema

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A formula is the names that the expressions of a statement have as operands.
type formula struct {
	hasVariable bool
	unknown     map[string][]syntax.Span // each is taken out once it has had its fixes
}

func (l *lowerer) readFormula() *formula {
	f := &formula{unknown: map[string][]syntax.Span{}}
	tokens := append(LexAt(l.text, l.body.Start, l.body.End), syntax.Token{})
	for i, token := range tokens {
		switch text := l.source(token); token.Kind {
		case syntax.TokenSuperscript:
			f.hasVariable = f.hasVariable || strings.Contains(text, "ˣ") && l.scope.Lookup(syntax.DefaultVariable).Kind == Variable
		case syntax.TokenName:
			ref, called := l.scope.Lookup(text), tokens[i+1].Kind == syntax.TokenOpen
			f.hasVariable = f.hasVariable || ref.Kind == Variable || ref.Kind == Declared && !called && (ref.Decl.varies || !ref.Decl.OK())
			if ref.Kind == Unknown && !called {
				f.unknown[text] = append(f.unknown[text], token.Span)
			}
		}
	}
	return f
}

// unknownLetter explains a letter that is not declared. It may be meant as the
// variable only where the formula has none, or if it is x itself.
func (l *lowerer) unknownLetter(d diag.Diagnostic, name *syntax.Name) diag.Diagnostic {
	if l.formula == nil {
		l.formula = l.readFormula()
	}
	variable := l.scope.Variable
	if l.assertion != nil && l.formula.unknown["for"] != nil { // the fault is there
		return d
	}
	if l.inConstant || l.formula.hasVariable && name.Text != syntax.DefaultVariable {
		d.Message += "; give it a value, as in " + diag.Quote(name.Text+" = 1")
		return d
	}
	d.Message += "; the variable here is " + diag.Quote(variable)
	uses := l.formula.unknown[name.Text]
	if delete(l.formula.unknown, name.Text); uses == nil {
		return d
	}
	if owner := l.decl; owner != nil && owner.RowOf == nil && owner.Param == nil {
		head := owner.Name.Text + "(" + name.Text + ")"
		d = d.With(diag.Insert("Declare "+diag.Quote(head), owner.Name.End, "("+name.Text+")"))
	}
	fix := diag.Fix{Title: "Write " + diag.Quote(variable)}
	for _, use := range uses {
		fix.Edits = append(fix.Edits, l.scope.rewrite(l.text, use, variable))
	}
	return d.With(fix).With(l.bindInFor(name.Text)...)
}

// differential explains the dt of int(u dt), if name is one.
func (l *lowerer) differential(d diag.Diagnostic, name *syntax.Name) (_ diag.Diagnostic, ok bool) {
	of, ok := strings.CutPrefix(name.Text, "d")
	kind := l.scope.Lookup(of).Kind
	if !ok || kind != Variable && utf8.RuneCountInString(of) != 1 || !slices.ContainsFunc(l.around, func(e syntax.Expr) bool {
		call, isCall := e.(*syntax.Call)
		return isCall && l.scope.Lookup(call.Name.Text).isBuiltin("int")
	}) {
		return d, false
	}
	d.Message += "; an integral is over " + diag.Quote(l.scope.Variable) + ", and its differential is not written"
	if kind != Variable && kind != Unknown { // without it, the integral would silently be over something else
		return d, true
	}
	title := "Remove " + diag.Quote(name.Text)
	switch outer := l.enclosing(1).(type) {
	case *syntax.Product:
		i := slices.IndexFunc(outer.Factors, func(o syntax.Operand) bool { return o.X == syntax.Expr(name) })
		next := syntax.Times
		if i+1 < len(outer.Factors) {
			next = outer.Factors[i+1].Op
		}
		switch {
		case i == 0 && next == syntax.Over:
			d = d.With(l.write(name, "1")...)
		case i == 0:
			d = d.With(l.remove(title, syntax.Span{Start: name.Start, End: outer.Factors[1].X.Range().Start})...)
		case outer.Factors[i].Op != syntax.Over && next != syntax.Juxtaposed:
			d = d.With(l.remove(title, between(outer.Factors[i-1].X, name))...)
		}
	case *syntax.Call:
		d = d.With(l.write(name, "1")...)
	}
	return d, true
}

// remove is the fix that deletes a span, unless a comment would be lost.
func (l *lowerer) remove(title string, span syntax.Span) []diag.Fix {
	if strings.Contains(l.source(span), "#") {
		return nil
	}
	return []diag.Fix{diag.Replace(title, span, "")}
}
