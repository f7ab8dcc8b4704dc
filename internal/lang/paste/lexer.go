package paste

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

type token struct {
	syntax.Span
	kind   tokenKind
	text   string
	spaced bool
	gap    bool // in LaTeX, a space that shows comes before it
	apart  bool // that is as wide as the one before a condition or the number of an equation
}

type tokenKind uint8

const (
	endToken tokenKind = iota
	signToken
	numberToken
	nameToken
	stringToken
	raisedToken // digits in superscript
)

const lineBreak = "\n"

// plainSigns maps typographic signs, which any dialect may have been given by a word processor.
var plainSigns = map[string]string{
	"−": "-", "–": "-", "·": "*", "×": "*", "⋅": "*", "÷": "/",
	"≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≠": "!=",
}

var lowered = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9", "⁻", "-")

// anchored matches at the start of a text only.
func anchored(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)`) }

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// A cursor is the tokens of a text, and a place in them.
type cursor struct {
	*attempt
	tokens []token
	next   int
	depth  int
}

func (c *cursor) add(t token) {
	if c.tokens = append(c.tokens, t); len(c.tokens) > syntax.MaxTokens {
		c.exceed(t, "this has more than %d tokens", syntax.MaxTokens)
	}
}

// lex reads the tokens of a programming language. A line end that ends a statement is one.
func (c *cursor) lex() {
	open, end := 0, c.start
	for at := c.start; at < len(c.text); {
		rest := c.text[at:]
		r, size := utf8.DecodeRuneInString(rest)
		t := token{kind: signToken, text: rest[:size], spaced: at > end}
		if r == ' ' {
			at++
			continue
		} else if comment := c.commentAt(at); comment != "" && (r != '%' || t.spaced || c.at(len(c.tokens)-1).kind != numberToken) { // 5% is no comment
			if c.remark(comment); unicode.IsLetter(r) || r == '@' { // an import or the like
				c.notice(certain)
			}
			at += len(comment)
			continue
		} else if (r == '\n' || r == '\r') && c.linesEnd && open == 0 && c.endsOperand(c.at(len(c.tokens)-1)) {
			t.text = lineBreak
		} else if isSpace(r) {
			at += size
			continue
		} else if m := c.token.FindStringSubmatch(rest); m != nil {
			t.text, size = m[0], len(m[0])
			for kind := signToken; kind <= raisedToken; kind++ {
				if m[c.groups[kind]] != "" {
					t.kind = kind
				}
			}
		}
		if t.kind == numberToken && strings.HasSuffix(t.text, ".") && size < len(rest) && c.operators["."+rest[size:size+1]].level > 0 { // 2.^x
			t.text, size = t.text[:size-1], size-1
		}
		if plain, ok := plainSigns[t.text]; ok {
			t.text = plain
		}
		if t.text == "(" || t.text == "[" || t.text == "{" && c.listOpen == "{" {
			open++
		} else if t.text == ")" || t.text == "]" || t.text == "}" && c.listOpen == "{" {
			open--
		}
		t.Span, at, end = syntax.Span{Start: at, End: at + size}, at+size, at+size
		c.add(t)
	}
}

// commentAt is the comment that starts at an offset, or "".
func (c *cursor) commentAt(at int) string {
	for pair := range slices.Chunk(c.blocks, 2) {
		if inside, ok := strings.CutPrefix(c.text[at:], pair[0]); ok {
			length := strings.Index(inside, pair[1])
			if length < 0 || strings.Contains(inside[:length], pair[0]) { // some nest, and some do not
				c.reject(syntax.Span{Start: at, End: at + len(pair[0])}, "it is not clear where this comment ends")
			}
			return c.text[at : at+len(pair[0])+length+len(pair[1])]
		}
	}
	return c.comment.FindString(c.text[at:])
}

func (c *cursor) endsOperand(t token) bool {
	return t.kind > signToken && c.operators[t.text].level == 0 && t.text != "else" || t.kind == signToken && strings.Contains(")]}!", t.text)
}

// at is token i, or else an empty one at the end of the last.
func (c *cursor) at(i int) token {
	if 0 <= i && i < len(c.tokens) {
		return c.tokens[i]
	}
	end := c.start
	if len(c.tokens) > 0 {
		end = c.tokens[len(c.tokens)-1].End
	}
	return token{Span: syntax.Span{Start: end, End: end}}
}

func (c *cursor) peek() token { return c.at(c.next) }
func (c *cursor) last() token { return c.at(c.next - 1) }

func (c *cursor) take() token {
	c.next++
	return c.last()
}

func (c *cursor) is(text string) bool { return c.peek().text == text && text != "" }

func (c *cursor) accept(texts ...string) bool {
	for _, text := range texts {
		if c.is(text) {
			c.next++
			return true
		}
	}
	return false
}

func (c *cursor) expect(texts ...string) {
	if !c.accept(texts...) {
		c.unexpected()
	}
}

func (c *cursor) unexpected() {
	t := c.peek()
	c.reached = t.Start
	switch {
	case t.kind == endToken:
		panic(&Refusal{Span: c.at(len(c.tokens) - 1).Span, Cause: "as " + c.language + ", this is unfinished", Unread: true, Unfinished: true})
	case c.last().text == lineBreak:
		c.reject(t, "as %s, this is more than one formula", c.language)
	case t.text == lineBreak:
		c.reject(c.at(c.next+1), "as %s, this is more than one formula", c.language)
	}
	c.reject(t, "as %s, this has no reading at %s", c.language, c.quoted(t))
}

// nest counts a level of nesting until the result is called.
func (c *cursor) nest() func() {
	if c.depth++; c.depth > syntax.MaxDepth {
		c.reached = c.peek().Start
		c.exceed(c.peek(), "this is nested more than %d deep", syntax.MaxDepth)
	}
	return func() { c.depth-- }
}

// since is the span from a token or node to the last token taken.
func (c *cursor) since(first syntax.Node) syntax.Span { return across(first, c.last()) }

func leaf(t token, kind nodeKind) *node { return &node{Span: t.Span, kind: kind, text: t.text} }
