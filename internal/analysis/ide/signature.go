package ide

import (
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A Signature is one way to call a function.
type Signature struct {
	Label  string
	Params []Span // in Label
}

// SignatureHelp describes the call that is being typed.
type SignatureHelp struct {
	Signatures []Signature
	Doc        string
	Active     int // the signature that fits best
	Argument   int // the one under the cursor, from 0
}

// SignatureHelp describes the innermost call around offset, and is nil if there is none.
func (v *View) SignatureHelp(offset int, markup Markup) *SignatureHelp {
	c := v.cursorAt(offset)
	depth, commas := 0, 0
	compared := false // of all calls, only if can hold a comparison
	for i, token := range slices.Backward(c.before) {
		switch {
		case token.Kind == syntax.TokenDefine, token.Kind == syntax.TokenSemicolon:
			return nil
		case token.Kind == syntax.TokenCompare && depth == 0:
			compared = true
		case token.Kind == syntax.TokenClose:
			depth++
		case token.Kind == syntax.TokenOpen && depth > 0:
			depth--
		case token.Kind == syntax.TokenComma && depth == 0:
			commas++
		case token.Kind == syntax.TokenOpen:
			// The first name of a statement is being declared, and the second of a block heads it.
			isHead := i <= 1 || i == 2 && c.inStatement(syntax.TokenSequence)
			if i > 2 && c.before[i-1].Kind == syntax.TokenPrimes && !compared {
				if help := v.describeDerivative(c, c.before[i-2], c.before[i-1], commas, markup); help != nil {
					return help
				}
			} else if !isHead && c.before[i-1].Kind == syntax.TokenName {
				name := v.tokenName(c.before[i-1]).Text
				ref := c.scope.Lookup(name)
				if compared && name == "if" {
					ref = sema.Ref{Kind: sema.Builtin, Builtin: builtinNamed(name)}
				}
				if help := v.describeCall(ref, name, commas, markup); help != nil && (!compared || name == "if") {
					return help
				}
			}
			commas = 0
		}
	}
	return nil
}

// describeDerivative is the signature of a name with primes, or nil if it takes none.
func (v *View) describeDerivative(c cursor, name, primes syntax.Token, argument int, markup Markup) *SignatureHelp {
	text := v.tokenName(name).Text
	ref := c.scope.Lookup(text)
	if ref.Kind == sema.Declared && ref.Decl.Param == nil {
		withVariable := *ref.Decl
		withVariable.Param = &syntax.Name{Text: syntax.DefaultVariable}
		ref.Decl = &withVariable
	}
	return v.describeCall(ref, text+v.file.Source(primes), argument, markup)
}

func (v *View) describeCall(ref sema.Ref, name string, argument int, markup Markup) *SignatureHelp {
	var forms [][]string
	doc := page{markup: markup}
	switch {
	case ref.Kind == sema.Builtin:
		forms = ref.Builtin.Forms
		describeBuiltin(&doc, ref.Builtin)
	case ref.Kind == sema.Declared && ref.Decl.Param != nil:
		forms = [][]string{ref.Decl.Arguments()}
		doc.code(v.flatten(ref.Decl.Span))
		doc.prose(v.file.Syntax.Doc(ref.Decl))
	case ref.Kind == sema.Keyword && ref.Spelling == "roots":
		forms = [][]string{{"u"}}
		doc.paragraph(keywords[ref.Spelling].doc)
	}
	if len(forms) == 0 {
		return nil
	}
	help := &SignatureHelp{Doc: doc.String(), Argument: argument}
	for i, params := range forms {
		signature := Signature{Label: name + "(" + strings.Join(params, ", ") + ")"}
		start := len(name + "(")
		for _, param := range params {
			signature.Params = append(signature.Params, Span{Start: start, End: start + len(param)})
			start += len(param + ", ")
		}
		help.Signatures = append(help.Signatures, signature)
		if argument >= len(forms[help.Active]) {
			help.Active = i
		}
	}
	if param := sema.Parameter(forms[help.Active], argument); param >= 0 {
		help.Argument = param
	}
	return help
}
