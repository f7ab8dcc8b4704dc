package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/report"
)

// A claim is an assertion of a file, or the text of -e.
type claim struct {
	*sema.Assert
	from *origin
}

func (a claim) reported() report.Claim {
	c := report.Claim{File: a.from.path, Text: a.Scope.SpellAssertion(a.from.text[a.Syntax.Start:a.Syntax.End])}
	if a.from.path != "" {
		c.Line = report.LocateIn(a.from.label, a.from.lines(), []diag.Diagnostic{{Span: a.Syntax.Span}})[0].Line
	}
	return c
}

// loadClaims lists the claims in order.
func (in *input) loadClaims(paths []string) ([]claim, error) {
	if err := in.readAll(paths); err != nil {
		return nil, err
	} else if in.inline() {
		return in.loadClaim(), nil
	}
	return in.assertions(paths), nil
}

// assertions lists those of the files. Having none is a fault of the whole input, and of a file that was named.
func (in *input) assertions(paths []string) (claims []claim) {
	lacking := func(what string) {
		in.cmd.PrintErrf("eisf-lsp: %s has no assertion\n", report.OneLine(what))
		in.fallShort()
	}
	for _, from := range in.origins {
		for _, assert := range from.file.Asserts {
			claims = append(claims, claim{assert, from})
		}
		if len(from.file.Asserts) == 0 && slices.Contains(paths, from.path) && !diag.HasErrors(from.file.Diagnostics) {
			lacking(from.label)
		}
	}
	if claims == nil && in.verdict == nil {
		lacking(strings.Join(paths, ", "))
	}
	return claims
}

// loadClaim reads -e. There is no claim if it has an error.
func (in *input) loadClaim() []claim {
	from := in.origins[0]
	assert, _, found := in.readClaim(from, "")
	pasted, found := from.file.Scope().Pasted(from.text, found)
	if pasted != nil {
		from.text = pasted.String()
		variable := ""
		if pasted.Claim && !strings.Contains(pasted.Body, " for ") {
			variable = pasted.Variable
		}
		assert, variable, found = in.readClaim(from, variable)
		in.notePasted(from.text, variable, assert == nil)
	}
	if in.report(from, found); assert == nil {
		return nil
	}
	return []claim{{assert, from}}
}

// readClaim reads the text of -e in that variable, or else in the one that it seems to have.
func (in *input) readClaim(from *origin, variable string) (*sema.Assert, string, []diag.Diagnostic) {
	scope := from.file.Scope()
	// In a claim nothing is defined, so = can only compare.
	var edits []syntax.Edit
	for _, token := range syntax.Lex(from.text) {
		if from.text[token.Start:token.End] == "=" {
			edits = append(edits, syntax.Edit{Span: token.Span, Text: "=="})
		}
	}
	compared := syntax.Apply(from.text, edits)
	if tree, _ := from.file.Syntax.ParseClaim(compared); tree != nil {
		from.text = compared
	}
	scope.Variable = cmp.Or(variable, scope.VariableOf(from.text))
	assert, found := scope.Claim(in.cmd.Context(), from.text)
	if assert != nil {
		in.readAs(assert.Scope.SpellAssertion(from.text), scope.Variable)
	}
	return assert, scope.Variable, found
}
