package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

func syntaxError(span Span, message string, fixes ...Fix) *Error {
	return &Error{span, CodeSyntax, message, fixes}
}

func limitError(span Span, format string, args ...any) *Error {
	return &Error{span, CodeLimit, fmt.Sprintf(format, args...), nil}
}

// excerpt is source text fit for a message: short, on one line, and printable.
func excerpt(text string) string {
	const half = 24
	if len(text) > 2*half+8 {
		text = strings.ToValidUTF8(text[:half], "") + "…" + strings.ToValidUTF8(text[len(text)-half:], "")
	}
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || r == '`' {
			return -1
		}
		return r
	}, strings.Join(strings.Fields(text), " "))
}

func quote(text string) string { return "`" + excerpt(text) + "`" }

// characterHints says what to write for characters from other notations.
var characterHints = map[rune]string{
	'&':  "claims are joined with `and`",
	'∀':  "the range of a name follows the claim, as in `for t in (0, inf)`",
	'∑':  "a sum is written sum(k, m, n, u)",
	'∏':  "a product is written product(k, m, n, u)",
	'\\': "a formula in LaTeX is read only as a whole, with nothing of .ei in it",
	'%':  "a comment starts with `#`, and 5% is written 0.05",
	':':  "a declaration is written `name = expression`",
	'.':  "a decimal point needs a digit beside it",
	'∫':  "an integral is written int(u), int(u, a) or int(u, a, b)",
	0x1B: "it starts a colour code, as in text copied from a terminal",
	0:    "is this a text file?",
}

// prefixHints is for those of them that stand right before a name.
var prefixHints = map[string]string{
	".": "a name has no `.`; write a function without its module, as in exp(x), and a product with `*`",
	"%": "a name has no `%`; write a constant without it, as in pi, and start a comment with `#`",
}

// misplaced explains a token that is wrong wherever an expression could go
// on. It is nil for the others.
func (p *parser) misplaced(i int) *Error {
	token := p.at(i)
	switch token.Kind {
	case TokenIllegal:
		if hint, next := prefixHints[p.spelling(token)], p.at(i+1); hint != "" && next.Kind == TokenName && !next.Spaced {
			return syntaxError(token.Span, hint)
		}
		return illegalCharacter(token.Span, p.spelling(token))
	case TokenPrimes:
		return syntaxError(token.Span, "a prime comes right after a name, as in `f'(x)`; other derivatives are written diff(u), and digits are not grouped")
	case TokenFactorial:
		return syntaxError(token.Span, "`!` follows a number, a name or brackets on its line, as in `(n + 1)!`, and \"not equal\" is written `!=`")
	case TokenBar:
		return p.barFault(i)
	case TokenSlashes:
		slashes := Span{token.Start, token.Start + len("//")}
		err := &Error{slashes, CodeAmbiguous, "`//` is ambiguous: a comment starts with `#`, and division is `/`",
			[]Fix{newFix("Start a comment with #", Edit{slashes, "#"})}}
		if !token.StartsLine {
			err.Fixes = append(err.Fixes, newFix("Divide with /", Edit{slashes, "/"}))
		}
		return err
	case TokenAssert, TokenSequence:
		return syntaxError(token.Span, quote(p.spelling(token))+" is a keyword: it starts a statement, and cannot be a name")
	}
	return nil
}

func illegalCharacter(span Span, spelling string) *Error {
	r, size := utf8.DecodeRuneInString(spelling)
	var message string
	switch {
	case r == utf8.RuneError && size == 1:
		return syntaxError(span, fmt.Sprintf("the byte 0x%02X is not valid UTF-8; the file may mix two encodings", spelling[0]))
	case r == '`':
		message = "unexpected backquote"
	case unicode.IsPrint(r) && r < utf8.RuneSelf:
		message = fmt.Sprintf("unexpected character `%c`", r)
	case unicode.IsPrint(r):
		message = fmt.Sprintf("unexpected character `%c` (%U)", r, r)
	default:
		message = fmt.Sprintf("unexpected character %U", r)
	}
	if hint, ok := characterHints[r]; ok {
		message += "; " + hint
	}
	if unicode.IsPrint(r) {
		return syntaxError(span, message)
	}
	return syntaxError(span, message, newFix("Remove the character", Edit{Span: span}))
}

// expected says that the next token is not what was wanted.
func (p *parser) expected(wanted string) *Error {
	if err := p.misplaced(p.next); err != nil {
		return err
	}
	switch token := p.peek(); {
	case len(p.tokens) == 0:
		return syntaxError(token.Span, "expected "+wanted)
	case token.Kind == TokenEnd:
		last := p.at(len(p.tokens) - 1)
		return syntaxError(last.Span, fmt.Sprintf("expected %s after %s", wanted, quote(p.spelling(last))))
	default:
		return syntaxError(token.Span, fmt.Sprintf("expected %s, found %s", wanted, quote(p.spelling(token))))
	}
}

func (p *parser) missingOperand() *Error {
	if p.next == 0 && p.peek().Kind == TokenClose {
		return p.leftOver()
	}
	if p.next > 0 && p.at(p.next-1).Kind == TokenRoot {
		return p.expected("a name, a number or brackets")
	}
	return p.expected("an expression")
}

// unclosed explains why the next token does not close the bracket open.
func (p *parser) unclosed(open Token) *Error {
	token, closer := p.peek(), closers[p.text[open.Start]]
	switch {
	case token.Kind == TokenClose:
		return syntaxError(token.Span, fmt.Sprintf("%s is closed by %s", quote(p.spelling(open)), quote(p.spelling(token))),
			newFix("Close with "+closer, Edit{token.Span, closer}))
	case (token.Kind == TokenCompare || token.Kind.isConnective()) && p.isClosed(open):
		return claimAsValue(token)
	case token.Kind == TokenEnd, token.Kind == TokenName, token.Kind == tokenFor, token.Kind == TokenCompare && p.inAssertion:
		return syntaxError(open.Span, fmt.Sprintf("%s is never closed", quote(p.spelling(open))),
			newFix("Insert the missing "+closer, insert(p.at(p.next-1).End, closer)))
	}
	return p.expected("an operator or " + quote(closer))
}

// leftOver explains the next token, which follows a whole expression.
func (p *parser) leftOver() *Error {
	switch token := p.peek(); token.Kind {
	case TokenClose:
		removal := Edit{Span: token.Span}
		if next := p.at(p.next + 1); p.next > 0 && startsOperand(next) && !next.Spaced { // or 2)3 would become 23
			removal.Text = " "
		}
		return syntaxError(token.Span, quote(p.spelling(token))+" has no opening bracket", newFix("Remove the bracket", removal))
	case TokenDefine:
		return syntaxError(token.Span, "a statement has only one `=`; put each declaration on its own line, or `;` between them")
	case TokenCompare, TokenAnd, TokenOr, TokenImplies:
		return claimAsValue(token)
	case TokenComma:
		if next := p.at(p.next + 1); p.inAssertion && (p.is(next, "for") || p.is(next, "on")) {
			return syntaxError(token.Span, "there is no comma before "+quote(p.spelling(next)), newFix("Remove the comma", Edit{Span{token.Start, next.Start}, " "}))
		}
	}
	return p.expected("an operator")
}

// declMismatch, like those below, says why the next token does not fit, from how far the rule got.
func (p *parser) declMismatch(rule *declRule) *Error {
	if p.next == 0 || rule.Body != nil {
		return p.leftOver()
	}
	return syntaxError(p.peek().Span, "the brackets of a declaration hold its variable and then any parameters, as in `f(t) = t^2` or `f(t, a) = t^a`")
}

func (p *parser) blockMismatch(*blockRule) *Error {
	if p.next == 1 {
		return p.expected("the name of a declaration")
	}
	err := p.expected("`{`")
	if p.peek().Kind == TokenName {
		err.Message += "; " + proseHint
		err.Fixes = append(err.Fixes, p.commentOut())
	}
	return err
}

// intervalMismatch explains the next token, of the interval that starts at token start.
func (p *parser) intervalMismatch(start int) *Error {
	for i := start; i < len(p.tokens) && p.peek().Kind == TokenComma; i++ {
		if err, _ := p.decimalCommaAt(i); err != nil {
			return err
		}
	}
	if p.next == start || p.misplaced(p.next) != nil {
		return p.expected("an interval such as `(0, 1]`")
	}
	return syntaxError(p.at(min(p.next, len(p.tokens)-1)).Span,
		"an interval is two ends and a comma in round or square brackets, such as `(0, 1]` or `[1, inf)`")
}

// isInterval reports whether a bracket opens at token i, and a comma comes before it closes.
func (p *parser) isInterval(i int) bool {
	if p.at(i).Kind != TokenOpen {
		return false
	}
	for depth := 1; depth > 0 && depth <= MaxDepth && i < len(p.tokens); {
		switch i++; p.at(i).Kind {
		case TokenOpen:
			depth++
		case TokenClose:
			depth--
		case TokenComma:
			if depth == 1 {
				return true
			}
		}
	}
	return false
}
