package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/paste"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/solver"
)

// loadExpression reads -e as a declaration. There is none if it has an error.
func (in *input) loadExpression() ([]subject, error) {
	if in.name != "" && !syntax.IsName(in.name) {
		return nil, usagef("--name: %q is not a name", in.name)
	}
	from := in.origins[0]
	d, found := in.readExpression(from, nil)
	pasted, found := from.file.Scope().Pasted(from.text, found)
	if pasted != nil {
		from.text = pastedText(from.file, *pasted)
		d, found = in.readExpression(from, pasted)
	}
	if err := in.cmd.Context().Err(); err != nil {
		return nil, err
	}
	if pasted != nil {
		in.notePasted(from.text, d.Variable(), d.State == sema.Broken)
	}
	if in.report(from, found); d.State == sema.Broken {
		in.hintAtCommand(from.file, from.text)
		return nil, nil
	}
	return []subject{{d, from}}, nil
}

// readExpression reads the text of -e, or what it was translated into. The result is broken if that has an error.
func (in *input) readExpression(from *origin, pasted *paste.Reading) (*sema.Decl, []diag.Diagnostic) {
	ctx, text, file := in.cmd.Context(), from.text, from.file
	d := &sema.Decl{Span: syntax.Span{End: len(text)}}
	name, start, read := freshName(file), 0, sema.Scope.Expression
	definition := file.Scope().Definition(text, in.equation && (pasted == nil || !pasted.Defines))
	switch named := file.Decl(strings.TrimSpace(text)); {
	case definition != nil:
		name, start = definition.Name.Text, definition.Body.Range().Start
		d.Param, d.Parameters, d.Body = definition.Param, definition.Parameters, definition.Body
		read = func(_ sema.Scope, ctx context.Context, body string) (solver.Expr, []diag.Diagnostic) {
			return file.Body(ctx, d, body)
		}
	case pasted != nil && pasted.Variable != syntax.DefaultVariable:
		d.Param = &syntax.Name{Text: pasted.Variable}
	case named != nil && named.Parameters != nil && (in.format != "ei" || in.name == ""):
		d.Name, d.Param, d.Parameters = &syntax.Name{Text: cmp.Or(in.name, named.Name.Text)}, named.Param, named.Parameters
		d.Value, d.Lacks = named.Value, named.Lacks
		return d, nil
	case named != nil && in.format != "ei": // a file could not declare it twice
		name, d.Param = named.Name.Text, named.Param
	case pasted != nil && pasted.Name == "":
	case in.anyVariable || bindsItsName(ctx, file.Scope(), text):
		d.Param = &syntax.Name{Text: file.Scope().VariableOf(text)}
	}
	if d.Name = (&syntax.Name{Text: cmp.Or(in.name, name)}); in.equation && definition == nil {
		read = sema.Scope.Equation
	}
	scope := file.ScopeOf(d)
	e, found := read(scope, ctx, strings.Repeat(" ", start)+text[start:]) // the blanks keep the offsets
	switch {
	case !diag.HasErrors(found):
		d.Value = sema.Value{Expr: e, State: sema.Valid}
	case slices.ContainsFunc(found, func(f diag.Diagnostic) bool { return f.Code == diag.OverBudget }):
		d.State = sema.TooLarge
	default:
		return d, found
	}
	if definition != nil {
		in.readAs(scope.SpellTrees(definition), syntax.DefaultVariable)
	} else {
		in.readAs(scope.Spell(text), scope.Variable)
	}
	return d, found
}

// bindsItsName reports whether the one unknown name of an expression is that of an
// integral or a solution, as in int(exp(-t^2), 0, inf), so that no point is needed for it.
func bindsItsName(ctx context.Context, scope sema.Scope, text string) bool {
	name := scope.VariableOf(text)
	if scope.Lookup(name).Kind != sema.Unknown {
		return false
	}
	scope.Variable = name
	e, found := scope.Expression(ctx, text)
	if diag.HasErrors(found) {
		return slices.ContainsFunc(found, func(f diag.Diagnostic) bool { return f.Code == diag.NoValue || f.Code == diag.ValueUndecided })
	}
	return e.IsConstant()
}

// freshName is what results call an expression: f, unless the file has a meaning for that.
func freshName(file *sema.File) string {
	name := "f"
	for i := 0; file.Decl(name) != nil; i++ {
		name = "expr" + strings.Repeat("_", i)
	}
	return name
}

// readAs notes how -e was understood, if that may not be what was typed. The variable is the one that was guessed.
func (in *input) readAs(spelled, variable string) {
	if variable != syntax.DefaultVariable {
		in.reading = spelled + ", with " + variable + " as the variable"
	} else if spelled != strings.TrimSpace(in.expression) || shellDropsCarets {
		in.reading = spelled
	}
}

// pastedText is what stands for a pasted -e. A definition keeps its name if that is free.
func pastedText(file *sema.File, r paste.Reading) string {
	isFree := func(name string) bool {
		return file.Scope().Lookup(name).Kind == sema.Unknown && !slices.Contains(r.Params, name)
	}
	if !r.Defines || r.Name != "" && isFree(r.Name) {
		return r.String()
	} else if len(r.Params) < 2 {
		return r.Body
	}
	for r.Name = freshName(file); !isFree(r.Name); {
		r.Name += "_"
	}
	return r.String()
}

// notePasted makes sure that the reading of a pasted -e is shown. An answer in text or JSON has it.
func (in *input) notePasted(text, variable string, failed bool) {
	in.pasted = text
	if failed || in.reading == "" {
		in.reading = ""
		in.readAs(text, variable)
	}
	if failed || in.format != "text" && in.format != "json" {
		in.cmd.PrintErrln("eisf-lsp: read as", report.OneLine(in.reading))
		in.reading = ""
	}
}

// jsonOut is where an answer in JSON goes.
func (in *input) jsonOut() io.Writer {
	if in.pasted == "" {
		return in.cmd.OutOrStdout()
	}
	return report.WithReading(in.cmd.OutOrStdout(), in.pasted)
}

// shellDropsCarets is true where cmd.exe may have made x-23 of x-2^3, which leaves no trace.
var shellDropsCarets = runtime.GOOS == "windows"

// echo starts an answer in text with what [input.readAs] noted.
func (in *input) echo() (err error) {
	if in.reading != "" {
		_, err = fmt.Fprintln(in.cmd.OutOrStdout(), "read as", report.OneLine(in.reading))
	}
	return err
}
