package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	lineWidth   = 100
	indentWidth = 2
	maxIndent   = 6 * indentWidth // so that deep nesting leaves room on the line
)

// A printer writes formatted text as edits to its source. What it writes is
// held until it meets a place in the source that stays, and becomes an edit
// only if it differs from what the source has up to there.
type printer struct {
	source    string
	eol       string
	comments  []Span // not yet written
	edits     []Edit
	done      int    // the source before this is accounted for
	held      []byte // written since then
	column    int
	inComment bool // the line ends in a comment
}

func (p *printer) write(text string) {
	p.held = append(p.held, text...)
	p.column += utf8.RuneCountInString(text)
}

// writeFrom writes text, which came from origin.
func (p *printer) writeFrom(text string, origin Span) {
	if origin.Start < p.done || p.source[origin.Start:origin.End] != text {
		p.write(text)
		return
	}
	p.settle(origin.Start)
	p.done = origin.End
	p.column += utf8.RuneCountInString(text)
}

func (p *printer) newline(indent int) {
	p.write(p.eol)
	p.column, p.inComment = 0, false
	p.write(strings.Repeat(" ", indent))
}

// settle makes what is held the replacement for the source up to offset.
func (p *printer) settle(offset int) {
	if old := p.source[p.done:offset]; old != string(p.held) {
		text := string(p.held)
		for startsWithLineEnd(old, p.eol) && startsWithLineEnd(text, p.eol) {
			old, text = old[len(p.eol):], text[len(p.eol):]
		}
		p.edits = append(p.edits, Edit{Span{offset - len(old), offset}, text})
	}
	p.done, p.held = offset, p.held[:0]
}

func startsWithLineEnd(text, eol string) bool {
	return text != "" && isLineEnd(text[0]) && LineEnding(text) == eol
}

// keep leaves the source as it is up to offset. Nothing may be held.
func (p *printer) keep(offset int) {
	for p.hasCommentBefore(offset) {
		p.comments = p.comments[1:]
	}
	p.done, p.column = offset, 0
}

func (p *printer) hasCommentBefore(offset int) bool {
	return len(p.comments) > 0 && p.comments[0].Start < offset
}

// comment writes the next comment, without the blanks at its end.
func (p *printer) comment() {
	span := p.comments[0]
	text := strings.TrimRight(p.source[span.Start:span.End], " \t")
	p.writeFrom(text, Span{span.Start, span.Start + len(text)})
	p.comments, p.inComment = p.comments[1:], true
}

// lines writes a statement. A comment inside it ends a line; the line after is
// sure to continue the statement, because it breaks where the author's did, or
// just after an operator or inside a bracket next to that place.
func (p *printer) lines(pieces []piece, indent int) {
	indent += indentWidth
	start := 0
	for i := range pieces {
		if !p.hasCommentBefore(pieces[i].origin.Start) {
			continue
		}
		p.fill(pieces[start:i], indent)
		for p.hasCommentBefore(pieces[i].origin.Start) {
			if p.inComment || startsLine(p.source, p.comments[0].Start) {
				p.newline(indent)
			} else {
				p.write(" ")
			}
			p.comment()
		}
		p.newline(indent)
		pieces[i].spaced, start = false, i
	}
	p.fill(pieces[start:], indent)
}

// fill writes pieces, wrapping at their shallowest signs if they do not fit.
// A term that is too long for a line of its own is filled in the same way.
func (p *printer) fill(pieces []piece, indent int) {
	depth := 0
	if !p.fits(pieces) {
		depth = shallowestWrap(pieces[1:])
	}
	if depth == 0 {
		for _, piece := range pieces {
			if piece.spaced {
				p.write(" ")
			}
			p.writeFrom(piece.text, piece.origin)
		}
		return
	}
	for first, wrapped := true, false; len(pieces) > 0; first = false {
		term := pieces
		if end := slices.IndexFunc(pieces[1:], func(next piece) bool { return next.wrapDepth == depth }); end >= 0 {
			term = pieces[:end+1]
		}
		if !first && (wrapped || !p.fits(term)) {
			p.newline(indent)
			term[0].spaced = false
		}
		wrapped = !p.fits(term)
		p.fill(term, min(indent+indentWidth, maxIndent))
		pieces = pieces[len(term):]
	}
}

func (p *printer) fits(pieces []piece) bool {
	column := p.column
	for _, piece := range pieces {
		if column += piece.width(); column > lineWidth {
			return false
		}
	}
	return true
}

// shallowestWrap is the least wrapDepth at which pieces can wrap, or 0.
func shallowestWrap(pieces []piece) int {
	depth := 0
	for _, piece := range pieces {
		if piece.wrapDepth > 0 && (depth == 0 || piece.wrapDepth < depth) {
			depth = piece.wrapDepth
		}
	}
	return depth
}
