package sema

import (
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// farthestArgument is how many factors an argument without brackets may plausibly have.
const farthestArgument = 8

// reportCallWithoutBrackets reports `log x` if factors start with that.
func (l *lowerer) reportCallWithoutBrackets(factors []syntax.Operand) bool {
	if len(factors) < 2 || factors[1].Op != syntax.Juxtaposed {
		return false
	}
	name := lastName(factors[0].X)
	if name == nil {
		return false
	}
	ref := l.scope.Lookup(name.Text)
	if !ref.isFunction() {
		return false
	}
	first := factors[1].X
	ends := []int{first.Range().End}
	if power, ok := first.(*syntax.Power); ok { // log x^2
		ends = append(ends, power.Base.Range().End)
	}
	last := 1
	for last+1 < min(len(factors), farthestArgument) && factors[last+1].Op != syntax.Times {
		last++
	}
	if last > 1 { // log x/2
		ends = append(ends, factors[last].X.Range().End)
	}
	l.fail(bracketless(l.text, name.Span, ref, first.Range().Start, ends))
	return true
}

// lastName is the name with which e ends, or nil.
func lastName(e syntax.Expr) *syntax.Name {
	switch e := e.(type) {
	case *syntax.Name:
		return e
	case *syntax.Unary:
		return lastName(e.X)
	case *syntax.Power:
		return lastName(e.Exponent)
	}
	return nil
}

// bracketless reports a function whose argument begins at start, and could stop at any of ends.
func bracketless(text string, name syntax.Span, function Ref, start int, ends []int) diag.Diagnostic {
	spelled := text[name.Start:name.End]
	d := diag.New(diag.Ambiguous, syntax.Span{Start: name.Start, End: ends[0]},
		"%s needs brackets to show where its argument ends", diag.Quote(spelled))
	for _, end := range ends {
		argument := "(" + text[start:end] + ")"
		d = d.With(diag.Replace("Write "+diag.Quote(spelled+argument), syntax.Span{Start: name.End, End: end}, argument))
	}
	if function.Kind == Declared {
		d.Message = diag.Quote(spelled) + " has a variable, so this could be a composition or a product"
		d = d.With(diag.Replace(insertTimes, syntax.Span{Start: name.End, End: start}, "*"))
	}
	return d
}

// syntaxErrors converts the errors of a text. To the parser `log 2` is like
// `x 2`, so that one is explained afresh.
func (s Scope) syntaxErrors(text string, errs []*syntax.Error) (list []diag.Diagnostic) {
	for _, err := range errs {
		d := diag.FromSyntax(err)
		if err.Code == syntax.CodeAmbiguous {
			if call, ok := s.functionOfNumber(text, err.Span); ok {
				d = call
			}
		}
		list = append(list, d)
	}
	return list
}

// functionOfNumber reports `log 2` if span ends with that.
func (s Scope) functionOfNumber(text string, span syntax.Span) (diag.Diagnostic, bool) {
	tokens := syntax.Lex(text[span.Start:span.End])
	if len(tokens) < 2 || tokens[len(tokens)-1].Kind != syntax.TokenNumber {
		return diag.Diagnostic{}, false
	}
	before, number := tokens[len(tokens)-2], tokens[len(tokens)-1]
	name := syntax.Span{Start: span.Start + before.Start, End: span.Start + before.End}
	ref := s.Lookup(text[name.Start:name.End])
	if !ref.isFunction() {
		return diag.Diagnostic{}, false
	}
	ends := []int{span.End}
	rest := text[span.End:min(span.End+farthestArgument, len(text))]
	if next := syntax.Lex(rest); len(next) > 0 && next[0].Kind == syntax.TokenName && next[0].Start == 0 &&
		next[0].End < len(rest) && !strings.ContainsAny(rest[next[0].End:][:1], "([{") { // log 2x
		ends = append(ends, span.End+next[0].End)
	}
	return bracketless(text, name, ref, span.Start+number.Start, ends), true
}
