package sema

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// lacksBrackets is the name of the function if factors start as `log x` does, or nil.
func (l *lowerer) lacksBrackets(factors []syntax.Operand) *syntax.Name {
	if len(factors) < 2 || factors[1].Op != syntax.Juxtaposed {
		return nil
	}
	if name := lastName(factors[0].X); name != nil && l.scope.Lookup(name.Text).isFunction() {
		return name
	}
	return nil
}

// reportCallWithoutBrackets reports `log x` if factors start with that.
func (l *lowerer) reportCallWithoutBrackets(factors []syntax.Operand) bool {
	name := l.lacksBrackets(factors)
	if name == nil {
		return false
	}
	first := factors[1].X
	if power, ok := first.(*syntax.Power); ok { // log x^2
		first = power.Base
	}
	d := l.scope.bracketless(l.text, name.Span, l.scope.Lookup(name.Text), first.Range())
	d.End = factors[1].X.Range().End
	l.fail(d)
	return true
}

// lastName is the name with which e ends, or nil.
func lastName(e syntax.Expr) *syntax.Name {
	switch e := e.(type) {
	case *syntax.Name:
		return e
	case *syntax.Derivative:
		return &syntax.Name{Span: e.Span, Text: e.Name.Text} // its fixes keep the primes
	case *syntax.Unary:
		return lastName(e.X)
	case *syntax.Power:
		return lastName(e.Exponent)
	}
	return nil
}

// bracketless reports a function whose argument has no brackets, and starts with first.
func (s Scope) bracketless(text string, name syntax.Span, function Ref, first syntax.Span) diag.Diagnostic {
	spelled := diag.Quote(text[name.Start:name.End])
	d := diag.New(diag.Ambiguous, syntax.Span{Start: name.Start, End: first.End}, "%s needs brackets to show where its argument ends", spelled)
	gap := syntax.Span{Start: name.End, End: first.Start}
	if function.isBuiltin(ifWord) {
		d.Message = "`if` is written if(claim, u, v); for a claim that holds under a condition, write `condition => claim`"
		return d
	}
	if function.Kind == Declared {
		d.Message = spelled + " has a variable, so this could be a composition or a product"
	}
	if strings.Contains(text[gap.Start:gap.End], "#") {
		return d
	}
	if d = d.With(s.bracketings(text, name, first)...); function.Kind == Declared {
		d = d.With(diag.Replace(insertTimes, gap, "*"))
	}
	return d
}

// bracketings gives a fix for each place, up to the end of its term, at which an
// argument that starts with first could end. Of many it keeps the nearest and the last.
func (s Scope) bracketings(text string, name, first syntax.Span) (fixes []diag.Fix) {
	const most = 4
	ends, tokens := []int{first.End}, tokensAfter(text, first.End)
	for rest := tokens; ; {
		if rest[0].Kind == syntax.TokenTimes || rest[0].Kind == syntax.TokenOver || rest[0].Kind == syntax.TokenPower {
			rest = skipSigns(rest[1:])
		}
		n := s.primaryLength(text, rest)
		if n == 0 {
			break
		}
		ends, rest = append(ends[:min(len(ends), most-1)], rest[n-1].End), rest[n:]
	}
	for _, end := range ends {
		argument := "(" + text[first.Start:end] + ")"
		fixes = append(fixes, diag.Replace("Write "+diag.Quote(text[name.Start:name.End]+argument), syntax.Span{Start: name.End, End: end}, argument))
	}
	return fixes
}

func skipSigns(tokens []syntax.Token) []syntax.Token {
	for tokens[0].Kind == syntax.TokenMinus || tokens[0].Kind == syntax.TokenPlus {
		tokens = tokens[1:]
	}
	return tokens
}

// primaryLength counts the tokens of the number, name, call, bracket or superscript
// that tokens start with. It is 0 if there is none. The last token must be the end.
func (s Scope) primaryLength(text string, tokens []syntax.Token) int {
	switch first := tokens[0]; first.Kind {
	case syntax.TokenNumber, syntax.TokenSuperscript:
		return 1
	case syntax.TokenRoot:
		if n := s.primaryLength(text, tokens[1:]); n > 0 {
			return 1 + n
		}
	case syntax.TokenName:
		name := text[first.Start:first.End]
		switch ref := s.Lookup(name); {
		case s.wordHint(name) != "":
		case !ref.isFunction() && (ref.Kind != Unknown || tokens[1].Kind != syntax.TokenOpen):
			return 1
		case tokens[1].Kind == syntax.TokenOpen:
			if n := s.primaryLength(text, tokens[1:]); n > 0 {
				return 1 + n
			}
		}
	case syntax.TokenOpen:
		depth := 0
		for i, token := range tokens {
			switch token.Kind {
			case syntax.TokenOpen:
				depth++
			case syntax.TokenClose:
				if depth--; depth == 0 {
					return i + 1
				}
			}
		}
	}
	return 0
}

// inverses names the functions that f^-1(u) may stand for, other than the likes of atanh.
var inverses = map[string]string{"exp": "log", "log": "exp", "ln": "exp"}

// powerOfCall gives the readings of erf^2(x), if the name of a function starts that.
func (s Scope) powerOfCall(text string, name syntax.Span) (fixes []diag.Fix) {
	tokens := tokensAfter(text, name.End)
	rest := tokens
	if rest[0].Kind == syntax.TokenPower {
		rest = skipSigns(rest[1:])
	} else if rest[0].Kind != syntax.TokenSuperscript {
		return nil
	}
	n := s.primaryLength(text, rest)
	if n == 0 {
		return nil
	}
	power, rest := text[tokens[0].Start:rest[n-1].End], rest[n:]
	if n = s.primaryLength(text, rest); n == 0 || rest[0].Kind == syntax.TokenSuperscript {
		return nil
	}
	argument, whole := text[rest[0].Start:rest[n-1].End], syntax.Span{Start: name.Start, End: rest[n-1].End}
	goesOn := rest[n].Kind == syntax.TokenPower || s.primaryLength(text, rest[n:]) > 0
	if rest[0].Kind != syntax.TokenOpen {
		if goesOn || rest[n].Kind == syntax.TokenTimes || rest[n].Kind == syntax.TokenOver {
			return nil // the argument could end in several places
		}
		argument = "(" + argument + ")"
	}
	function := text[name.Start:name.End]
	readings := []string{function + argument + power}
	if goesOn {
		readings[0] = "(" + readings[0] + ")"
	}
	if exponent := strings.Trim(power, "^*(){} "); exponent == "-1" || exponent == "−1" || exponent == "⁻¹" {
		if inverse := cmp.Or(inverses[function], "a"+function); s.Lookup(function).Kind == Builtin && s.Lookup(inverse).Kind == Builtin {
			readings = append(readings, inverse+argument)
		} else if f := foreigners[inverse]; s.Lookup(function).Kind == Builtin && f.arity == 1 {
			readings = append(readings, fmt.Sprintf(s.Respell(f.rewrite), argument[1:len(argument)-1]))
		}
	}
	for _, reading := range readings {
		fixes = append(fixes, diag.Fix{Title: "Write " + diag.Quote(reading), Edits: []syntax.Edit{s.rewrite(text, whole, reading)}})
	}
	return fixes
}

// syntaxErrors converts the errors of a text. To the parser `log 2` is like `x 2`,
// and `erf^2(x)` like `x^2(x)`, so those are explained afresh.
func (s Scope) syntaxErrors(text string, errs []*syntax.Error) (list []diag.Diagnostic) {
	for _, err := range errs {
		d := diag.FromSyntax(err)
		if err.Code == syntax.CodeAmbiguous {
			d = s.explainFunction(text, d)
		} else if text[d.Start:d.End] == "°" {
			d = s.explainDegrees(text, d)
		} else if sign := text[d.Start:d.End]; sign == ")" || sign == "]" {
			d = s.explainInterval(text, d)
		}
		list = append(list, d)
	}
	return list
}

func (s Scope) explainFunction(text string, d diag.Diagnostic) diag.Diagnostic {
	tokens := LexAt(text, d.Start, d.End)
	if len(tokens) < 2 {
		return d
	}
	lookup := func(name syntax.Token) Ref { return s.Lookup(text[name.Start:name.End]) }
	name, last := tokens[len(tokens)-2], tokens[len(tokens)-1]
	if hint := s.wordHint(text[name.Start:name.End]); hint != "" {
		return diag.New(diag.Syntax, name, "%s", hint)
	}
	if ref := lookup(name); last.Kind == syntax.TokenNumber && ref.isFunction() {
		return s.bracketless(text, name.Span, ref, last.Span)
	}
	for i := range tokens[1:] {
		name, ref := tokens[i], lookup(tokens[i])
		if next := tokens[i+1].Kind; !ref.isFunction() || next != syntax.TokenPower && next != syntax.TokenSuperscript {
			continue
		}
		if fixes := s.powerOfCall(text, name.Span); fixes != nil {
			if ref.Kind == Declared { // its name alone is an expression too
				fixes = append(fixes, d.Fixes...)
			}
			d.Message = diag.Quote(text[name.Start:name.End]) + " is a function, so its exponent goes after its argument"
			d.Fixes = fixes
		}
		break
	}
	return d
}
