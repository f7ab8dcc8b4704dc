package syntax

import "unicode/utf8"

// A Token is a word, number, sign or comment.
type Token struct {
	Span
	Kind       TokenKind
	Spaced     bool // visible space or a line end comes before it
	StartsLine bool
}

// A TokenKind is what a token is, whichever way it was typed.
type TokenKind uint8

// The kinds of token. `on`, `for`, `in`, `and`, `or` and `if` are lexed as
// TokenName, since they are special only in their places.
const (
	TokenEnd     TokenKind = iota // past the last token; never lexed
	TokenIllegal                  // a character that the language has no use for
	TokenComment
	TokenSlashes // `//` and the rest of its line
	TokenName
	TokenNumber
	TokenSuperscript // a whole exponent, such as ⁻¹²
	TokenAssert
	TokenSequence
	TokenRoot // √ or ∛
	TokenOpen // ( [ {
	TokenClose
	TokenComma
	TokenSemicolon
	TokenBar       // |
	TokenIn        // ∈
	TokenPrimes    // one or more, in any spelling
	TokenFactorial // a ! that is no part of !=

	// [parser.assignRoles] gives these, and [Lex] never does.
	tokenOpenBar
	tokenCloseBar
	tokenSecondBar // of a || whose first is a TokenOr
	tokenFor       // the word, or a comma that stands for it

	TokenPlus
	TokenMinus
	TokenTimes
	TokenOver
	TokenPower
	TokenDefine  // = or :=
	TokenCompare // < <= > >= == !=
	TokenAnd     // ∧ or &&
	TokenOr      // ∨
	TokenImplies // => or ⇒
)

// IsOperator reports whether k stands between two operands.
func (k TokenKind) IsOperator() bool { return k >= TokenPlus }

func (k TokenKind) isArithmetic() bool { return TokenPlus <= k && k <= TokenPower }

func (k TokenKind) isConnective() bool { return k >= TokenAnd }

// A sign is the kind and the clean spelling of some punctuation.
type sign struct {
	kind  TokenKind
	clean string
}

// signs holds every spelling of every sign. None is longer than two characters.
var signs = map[string]sign{
	"(": {TokenOpen, "("}, "[": {TokenOpen, "["}, "{": {TokenOpen, "{"},
	")": {TokenClose, ")"}, "]": {TokenClose, "]"}, "}": {TokenClose, "}"},
	",": {TokenComma, ","}, ";": {TokenSemicolon, ";"},
	"+": {TokenPlus, "+"},
	"-": {TokenMinus, "-"}, "−": {TokenMinus, "-"}, "–": {TokenMinus, "-"}, "‐": {TokenMinus, "-"}, "‑": {TokenMinus, "-"},
	"*": {TokenTimes, "*"}, "·": {TokenTimes, "*"}, "×": {TokenTimes, "*"}, "⋅": {TokenTimes, "*"},
	"∙": {TokenTimes, "*"}, "∗": {TokenTimes, "*"},
	"/": {TokenOver, "/"}, "÷": {TokenOver, "/"}, "∕": {TokenOver, "/"}, "⁄": {TokenOver, "/"},
	"^": {TokenPower, "^"}, "**": {TokenPower, "^"}, "ˆ": {TokenPower, "^"},
	"=": {TokenDefine, "="}, ":=": {TokenDefine, "="}, "≔": {TokenDefine, "="},
	"<": {TokenCompare, "<"}, "<=": {TokenCompare, "<="}, "≤": {TokenCompare, "<="}, "⩽": {TokenCompare, "<="},
	">": {TokenCompare, ">"}, ">=": {TokenCompare, ">="}, "≥": {TokenCompare, ">="}, "⩾": {TokenCompare, ">="},
	"==": {TokenCompare, "=="}, "!=": {TokenCompare, "!="}, "≠": {TokenCompare, "!="},
	"=>": {TokenImplies, "=>"}, "⇒": {TokenImplies, "=>"}, "⟹": {TokenImplies, "=>"},
	"&&": {TokenAnd, "and"}, "∧": {TokenAnd, "and"}, "∨": {TokenOr, "or"},
	"|": {TokenBar, "|"}, "!": {TokenFactorial, "!"}, "∈": {TokenIn, "in"},
	"√": {TokenRoot, "sqrt"}, "∛": {TokenRoot, "cbrt"},
	"∞": {TokenName, "inf"}, "π": {TokenName, "pi"},
}

// loneSigns spares the commonest signs, which start no longer one, a look-up in signs.
var loneSigns = func() (kinds [utf8.RuneSelf]TokenKind) {
	for _, r := range "()[]{},;+-^|" {
		kinds[r] = signs[string(r)].kind
	}
	return kinds
}()

// superscripts maps the characters of a raised exponent to plain ones.
var superscripts = map[rune]rune{
	'⁰': '0', '¹': '1', '²': '2', '³': '3', '⁴': '4', '⁵': '5', '⁶': '6', '⁷': '7', '⁸': '8', '⁹': '9',
	'⁺': '+', '⁻': '-', 'ˣ': 'x',
}
