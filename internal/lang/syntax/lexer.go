package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Lex cuts text into tokens, comments included. It never fails. It knows no
// declarations, so `0x1p-3` is always one number.
func Lex(text string) []Token { return appendTokens(nil, scanner{text: text}) }

// Lex is [Lex] for a part of f that starts and ends between tokens, with the names
// that f declares. Its offsets are those of the whole text.
func (f *File) Lex(part Span) []Token {
	return appendTokens(nil, scanner{f.Text[:part.End], part.Start, func(name string) bool { return f.xNames[name] }})
}

func appendTokens(tokens []Token, l scanner) []Token {
	for token := l.token(); token.Kind != TokenEnd; token = l.token() {
		if len(tokens) == cap(tokens) { // append would grow by only a quarter, and copy far more
			tokens = slices.Grow(tokens, min(3*len(tokens)+64, len(l.text)-token.Start))
		}
		tokens = append(tokens, token)
	}
	return tokens
}

// IsName reports whether text can be declared, and is spelled as [Name.Text] would be.
func IsName(text string) bool {
	l := scanner{text: text}
	return l.token().Kind == TokenName && l.offset == len(text) && cleanToken(text) == text && isLetter(firstRune(text))
}

// A scanner reads through invisible characters, even inside a token, so that
// text means what it looks like.
type scanner struct {
	text    string
	offset  int
	isTaken func(name string) bool // if set, says which names a 0 multiplies, as in 0xa
}

const endOfText rune = -1

// peek is the next visible character and the offset after it.
func (l *scanner) peek() (rune, int) {
	for offset := l.offset; offset < len(l.text); {
		if c := l.text[offset]; c < utf8.RuneSelf {
			return rune(c), offset + 1
		}
		r, size := utf8.DecodeRuneInString(l.text[offset:])
		if offset += size; !isInvisible(r) {
			return r, offset
		}
	}
	return endOfText, len(l.text)
}

// accept takes the next character if it is of the class.
func (l *scanner) accept(class func(rune) bool) bool {
	r, after := l.peek()
	if r == endOfText || !class(r) {
		return false
	}
	l.offset = after
	return true
}

func (l *scanner) acceptRun(class func(rune) bool) bool {
	start := l.offset
	for l.accept(class) {
	}
	return l.offset > start
}

func (l *scanner) token() Token {
	token := Token{StartsLine: l.offset == 0}
	for l.offset < len(l.text) {
		r, size := utf8.DecodeRuneInString(l.text[l.offset:])
		switch {
		case r == '\n' || r == '\r':
			token.Spaced, token.StartsLine = true, true
		case (r <= ' ' || r >= utf8.RuneSelf) && isBlank(r):
			token.Spaced = token.Spaced || !isInvisible(r)
		default:
			token.Start = l.offset
			token.Kind = l.scan(r, size)
			token.End = l.offset
			return token
		}
		l.offset += size
	}
	return token
}

// scan reads the token that starts with r.
func (l *scanner) scan(r rune, size int) TokenKind {
	switch {
	case r < utf8.RuneSelf && loneSigns[r] != TokenEnd:
		l.offset++
		return loneSigns[r]
	case r == '#':
		l.offset = lineEnd(l.text, l.offset)
		return TokenComment
	case r == '/' && strings.HasPrefix(l.text[l.offset:], "//"):
		l.offset = lineEnd(l.text, l.offset)
		return TokenSlashes
	case r == '0' && l.hexNumber(), (isDigit(r) || r == '.') && l.number():
		return TokenNumber
	case isLetter(r):
		return l.word()
	case isPrime(r) && l.acceptRun(isPrime):
		return TokenPrimes
	case r >= utf8.RuneSelf && l.acceptRun(isSuperscript):
		return TokenSuperscript
	}
	spelling := l.text[l.offset : l.offset+size]
	l.offset += size
	if next, after := l.peek(); next == '=' || next == '*' || next == '>' || next == '&' {
		if pair, ok := signs[spelling+string(next)]; ok {
			l.offset = after
			return pair.kind
		}
	}
	if single, ok := signs[spelling]; ok {
		return single.kind
	}
	return TokenIllegal
}

// number reads a literal, if there is one. An e starts an exponent only before
// digits, so 2e-3 is a number and 2e-x is not.
func (l *scanner) number() bool {
	start := l.offset
	whole := l.acceptRun(isDigit)
	fraction := l.accept(func(r rune) bool { return r == '.' }) && l.acceptRun(isDigit)
	if !whole && !fraction {
		l.offset = start
		return false
	}
	l.exponent('e')
	return true
}

// acceptLetter takes an ASCII letter, in either case.
func (l *scanner) acceptLetter(lower rune) bool {
	return l.accept(func(r rune) bool { return r == lower || r == lower-'a'+'A' })
}

// exponent reads the letter, a sign and digits, or else nothing.
func (l *scanner) exponent(letter rune) bool {
	start := l.offset
	if l.acceptLetter(letter) {
		l.accept(func(r rune) bool { return r == '+' || isMinus(r) })
		if l.acceptRun(isDigit) {
			return true
		}
	}
	l.offset = start
	return false
}

func (l *scanner) word() TokenKind {
	start := l.offset
	l.acceptRun(isNamePart)
	switch visible(l.text[start:l.offset]) {
	case "assert":
		return TokenAssert
	case "sequence":
		return TokenSequence
	case "πx", "xπ": // as in 2πx; any other word with a π in it is one name
		l.offset = start
		l.accept(isLetter)
	}
	return TokenName
}

func lineEnd(text string, offset int) int {
	if i := strings.IndexAny(text[offset:], "\r\n"); i >= 0 {
		return offset + i
	}
	return len(text)
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isMinus(r rune) bool { return signs[string(r)].kind == TokenMinus }

func isSuperscript(r rune) bool { return superscripts[r] != 0 }

// isLetter leaves out ˣ and ˆ, which Unicode counts as letters.
func isLetter(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || r == '_'
	}
	return unicode.IsLetter(r) && r != 'ˣ' && r != 'ˆ'
}

func isNamePart(r rune) bool {
	if r < utf8.RuneSelf {
		return isLetter(r) || isDigit(r)
	}
	return isLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || '₀' <= r && r <= '₉'
}

// isInvisible holds for zero-width spaces and joiners, the soft hyphen, the
// byte-order mark and the two direction marks. It does not hold for the
// direction overrides, which could make a formula look like another.
func isInvisible(r rune) bool {
	return r == 0xAD || 0x200B <= r && r <= 0x200F || 0x2060 <= r && r <= 0x2061 || r == 0xFEFF
}

// isBlank holds for what is skipped between tokens on one line.
func isBlank(r rune) bool {
	return r != '\n' && r != '\r' && unicode.IsSpace(r) || isInvisible(r)
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// visible is the spelling of a token without its invisible characters.
func visible(spelling string) string {
	if isASCII(spelling) {
		return spelling
	}
	return strings.Map(func(r rune) rune {
		if isInvisible(r) {
			return -1
		}
		return r
	}, spelling)
}

// cleanToken is the clean spelling of a word or a sign.
func cleanToken(spelling string) string {
	if isASCII(spelling) && spelling != ":=" && spelling != "**" && spelling != "&&" {
		return spelling
	}
	spelling = visible(spelling)
	if symbol, ok := signs[spelling]; ok {
		return symbol.clean
	}
	return norm.NFC.String(spelling)
}

// cleanNumber is a number or a superscript in ASCII.
func cleanNumber(spelling string) string {
	if isASCII(spelling) {
		return spelling
	}
	return strings.Map(func(r rune) rune {
		switch {
		case isSuperscript(r):
			return superscripts[r]
		case isMinus(r):
			return '-'
		}
		return r
	}, visible(spelling))
}
