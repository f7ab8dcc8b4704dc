package source

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

var toLF = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// ToLF is text with each line end as LF.
func ToLF(text string) string { return toLF.Replace(text) }

// Printable is text that cannot command a terminal: control characters other
// than tab and LF, direction overrides and invalid bytes each become U+FFFD.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && r != '\n' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Excerpt is the printable line on which the bytes from start to end begin, cut
// short around them if it is long, and the carets that go under it.
func (x *Index) Excerpt(start, end int) (line, carets string) {
	const margin = 80 // characters on each side of start
	at := x.Position(start, CodePoints)
	start = x.Offset(at, CodePoints)
	first := x.Offset(Position{at.Line, at.Column - margin}, CodePoints)
	last := x.Offset(Position{at.Line, max(at.Column, margin) + margin}, CodePoints)
	before, after := Printable(x.text[first:start]), Printable(x.text[start:last])
	marked := Printable(x.text[start:min(max(start, end), last)])
	if first > x.starts[at.Line] {
		before = "…" + before
	}
	if last < x.end(at.Line) {
		after += "…"
	}
	var padding strings.Builder
	for _, r := range before {
		if r == '\t' {
			padding.WriteRune(r)
		} else {
			padding.WriteString(strings.Repeat(" ", cells(r)))
		}
	}
	count := 0
	for _, r := range marked {
		count += cells(r)
	}
	return before + after, padding.String() + strings.Repeat("^", max(count, 1))
}

// cells is how much room r takes on a terminal.
func cells(r rune) int {
	switch kind := width.LookupRune(r).Kind(); {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}
