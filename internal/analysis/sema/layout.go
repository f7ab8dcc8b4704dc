package sema

import (
	"sort"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// Removal is the edit that deletes a statement or a row, with its line if
// nothing else is on that, and without leaving two blank lines together.
func (f *File) Removal(stmt syntax.Node) syntax.Edit {
	text, span := f.Syntax.Text, stmt.Range()
	rest := strings.TrimLeft(text[span.End:], " \t")
	rest = strings.TrimLeft(strings.TrimPrefix(rest, ";"), " \t")
	head := strings.TrimRight(text[:span.Start], " \t")
	above, startsLine := cutLastLineEnd(head)
	below, endsLine := cutFirstLineEnd(rest)
	if !startsLine || !endsLine {
		return syntax.Edit{Span: syntax.Span{Start: span.Start, End: len(text) - len(rest)}}
	}
	_, blankAbove := cutLastLineEnd(above)
	further, blankBelow := cutFirstLineEnd(below)
	switch {
	case blankAbove && below == "":
		head = above
	case blankAbove && blankBelow:
		below = further
	}
	return syntax.Edit{Span: syntax.Span{Start: len(head), End: len(text) - len(below)}}
}

var lineEnds = []string{"\r\n", "\n", "\r"}

// cutFirstLineEnd reports whether text starts with a line end or is empty.
func cutFirstLineEnd(text string) (string, bool) {
	for _, end := range lineEnds {
		if rest, ok := strings.CutPrefix(text, end); ok {
			return rest, true
		}
	}
	return text, text == ""
}

// cutLastLineEnd reports whether text stops with a line end or is empty.
func cutLastLineEnd(text string) (string, bool) {
	for _, end := range lineEnds {
		if rest, ok := strings.CutSuffix(text, end); ok {
			return rest, true
		}
	}
	return text, text == ""
}

// LineEnd is where the line that holds offset ends.
func (f *File) LineEnd(offset int) int {
	if i := strings.IndexAny(f.Syntax.Text[offset:], "\r\n"); i >= 0 {
		return offset + i
	}
	return len(f.Syntax.Text)
}

// Insertion is the edit that sets lines below a statement, between blank lines.
// The lines are joined by LF, which becomes the file's own line end.
func (f *File) Insertion(stmt syntax.Node, lines string) syntax.Edit {
	text, stmts := f.Syntax.Text, f.Syntax.Stmts
	// A statement that shares the last line may go on to later ones.
	end := f.LineEnd(stmt.Range().End)
	next := sort.Search(len(stmts), func(i int) bool { return stmts[i].Range().Start > stmt.Range().Start })
	for ; next < len(stmts) && stmts[next].Range().Start < end; next++ {
		end = max(end, f.LineEnd(max(end, stmts[next].Range().End)))
	}
	lines = "\n\n" + lines
	below, _ := cutFirstLineEnd(text[end:])
	if _, blankBelow := cutFirstLineEnd(strings.TrimLeft(below, " \t")); !blankBelow || end == len(text) {
		lines += "\n"
	}
	return f.Replacement(syntax.Span{Start: end, End: end}, lines)
}

// Replacement is the edit that writes lines, joined by LF, in place of a node.
func (f *File) Replacement(old syntax.Node, lines string) syntax.Edit {
	return syntax.Edit{Span: old.Range(), Text: strings.ReplaceAll(lines, "\n", syntax.LineEnding(f.Syntax.Text))}
}
