package ide

import (
	"encoding/base64"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eisf-lang/eisf/internal/show/words"
)

// A Markup is what a client can display.
type Markup int

// The kinds of markup, from the poorest to the richest.
const (
	PlainText Markup = iota
	Markdown
	MarkdownWithImages
)

// The bounds keep a page under the 100,000 characters at which VS Code cuts
// Markdown, which could leave a fence or an image open.
const (
	maxCodeBytes  = 3000
	maxProseBytes = 3000
	maxImageBytes = 40_000
)

// A page is the only writer of markup. Whatever it is given is shown as it is,
// so no text of the user's can become a link, an image, HTML or the end of a fence.
type page struct {
	markup Markup
	blocks []string
}

// A formula is a part of a paragraph that is set as code.
type formula = words.Formula

func (p *page) String() string { return strings.Join(p.blocks, "\n\n") }

// code adds lines of .ei text.
func (p *page) code(text string) {
	text = printable(cut(text, maxCodeBytes))
	if p.markup != PlainText {
		// Some clients end a fence at any three backticks, whatever opened it.
		text = "```ei\n" + strings.ReplaceAll(text, "`", "'") + "\n```"
	}
	p.blocks = append(p.blocks, text)
}

// paragraph adds a paragraph made of strings and formulas.
func (p *page) paragraph(parts ...any) {
	var text strings.Builder
	for _, part := range parts {
		switch part := part.(type) {
		case formula:
			code := oneLine(cut(string(part), maxCodeBytes))
			if p.markup != PlainText {
				code = "`" + strings.ReplaceAll(code, "`", "'") + "`"
			}
			text.WriteString(code)
		case string:
			text.WriteString(p.escape(strings.ReplaceAll(printable(cut(part, maxProseBytes)), "\n", " ")))
		}
	}
	p.blocks = append(p.blocks, text.String())
}

// sentence adds phrases that start with prose, as the sentences of one paragraph.
func (p *page) sentence(phrases ...words.Phrase) {
	var parts []any
	for i, phrase := range phrases {
		if i > 0 {
			parts = append(parts, " ")
		}
		parts = slices.Concat(parts, []any{words.Capital(fmt.Sprint(phrase[0]))}, phrase[1:], []any{"."})
	}
	p.paragraph(parts...)
}

// prose adds a comment, keeping its lines.
func (p *page) prose(comment string) {
	lines := strings.Split(printable(cut(strings.TrimSpace(comment), maxProseBytes)), "\n")
	for i, line := range lines {
		lines[i] = p.escape(strings.TrimSpace(line))
	}
	lineEnd := "\n"
	if p.markup != PlainText {
		lineEnd = "  \n"
	}
	if text := strings.Join(lines, lineEnd); text != "" {
		p.blocks = append(p.blocks, text)
	}
}

// image adds a picture, if the client shows them.
func (p *page) image(title, svg string) {
	if p.markup == MarkdownWithImages && len(svg) > 0 && len(svg) <= maxImageBytes {
		p.blocks = append(p.blocks, "!["+p.escape(title)+"](data:image/svg+xml;base64,"+base64.StdEncoding.EncodeToString([]byte(svg))+")")
	}
}

// markdownSign matches text that ends in a character with a meaning in Markdown:
// inline, in a bare link, or at the start of a line. Terminal clients show the
// backslashes, so nothing else is escaped.
var markdownSign = regexp.MustCompile("[\\\\`*_\\[\\]<>&#|~$@]|:/|(?i)www\\.|^[-+=]|^\\d+[.)]")

func (p *page) escape(line string) string {
	if p.markup == PlainText {
		return line
	}
	return markdownSign.ReplaceAllStringFunc(line, func(sign string) string {
		return sign[:len(sign)-1] + `\` + sign[len(sign)-1:]
	})
}

// printable is text with LF line ends, and without what could steer a terminal
// or reorder a line.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n', r == '\r':
			return '\n'
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return utf8.RuneError
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
}

func oneLine(text string) string { return strings.Join(strings.Fields(printable(text)), " ") }

// cut shortens text to about limit bytes, and marks the loss.
func cut(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	for limit > 0 && !utf8.RuneStart(text[limit]) {
		limit--
	}
	return text[:limit] + " …"
}
