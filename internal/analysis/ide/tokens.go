package ide

import (
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A Kind is a sort of token, symbol or completion.
type Kind int

// The kinds.
const (
	Keyword Kind = iota
	Comment
	Number
	Operator
	Variable
	Named    // a declaration without a variable of its own
	Function // one with a variable, or a built-in that takes arguments
	Row
	Constant // a built-in that takes none
	Block
	Assertion
)

// A Token is a word or sign, classed by what it means. It lies on one line.
type Token struct {
	Span
	Kind              Kind
	Declares, Builtin bool
}

var lexicalKinds = map[syntax.TokenKind]Kind{
	syntax.TokenComment: Comment, syntax.TokenNumber: Number, syntax.TokenSuperscript: Number,
	syntax.TokenAssert: Keyword, syntax.TokenSequence: Keyword,
	syntax.TokenRoot: Operator, syntax.TokenBar: Operator, syntax.TokenIn: Operator,
	syntax.TokenPrimes: Operator, syntax.TokenFactorial: Operator,
}

// Tokens lists those on the lines that within touches, less punctuation and unknown names.
func (v *View) Tokens(within Span) (tokens []Token) {
	isKeyword := v.keywordTest()
	for _, lexed := range v.lex(Span{Start: v.lineStart(within.Start), End: v.lineEnd(within.End)}) {
		token := Token{Span: lexed.Span}
		kind, known := lexicalKinds[lexed.Kind]
		switch {
		case known:
			token.Kind = kind
		case lexed.Kind.IsOperator():
			token.Kind = Operator
		case lexed.Kind != syntax.TokenName:
			continue
		case isKeyword(lexed):
			token.Kind = Keyword
		default:
			name := v.tokenName(lexed)
			b := v.bind(name)
			if b.kind == sema.Unknown {
				continue
			}
			token.Kind, token.Declares, token.Builtin = b.tokenKind(), b.isDeclaredBy(name), b.kind == sema.Builtin
		}
		tokens = append(tokens, token)
	}
	return tokens
}

func (b binding) tokenKind() Kind {
	switch {
	case b.kind == sema.Variable:
		return Variable
	case b.kind == sema.Keyword:
		return Keyword
	case b.kind == sema.Builtin && len(b.builtin.Forms) == 0:
		return Constant
	case b.kind == sema.Builtin || b.decl.Param != nil:
		return Function
	case b.decl.RowOf != nil:
		return Row
	}
	return Named
}
