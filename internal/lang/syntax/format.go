package syntax

import (
	"slices"
	"strings"
)

// Format is text in the standard layout, with its own line ends. Formatting
// the result changes nothing. The error is the first [*Error] of the text.
func Format(text string) (string, error) { return Parse(text).Format() }

// Format is like the function [Format], for a text that is already parsed.
func (f *File) Format() (string, error) {
	if len(f.Errors) > 0 {
		return "", f.Errors[0]
	}
	result := Apply(f.Text, f.edits())
	if len(result) > MaxBytes {
		return "", limitError(Span{}, "formatted, the text would be larger than the limit of %d MiB", MaxBytes>>20)
	}
	return result, nil
}

// FormatEdits formats the statements and rows that within touches, and the
// space between them. Each edit covers only what changes. A statement with an
// error is left alone, and so is the space around it.
func (f *File) FormatEdits(within Span) []Edit {
	if len(f.Text) > MaxBytes {
		return nil
	}
	asked := within
	for _, stmt := range f.Stmts {
		Inspect(stmt, func(n Node) bool {
			span := n.Range()
			if _, isBlock := n.(*Block); isBlock {
				return true
			}
			if span.Contains(asked.Start) || span.Start < asked.End && asked.End <= span.End {
				within = Span{min(within.Start, span.Start), max(within.End, span.End)}
			}
			return false
		})
	}
	size := len(f.Text)
	edits := slices.DeleteFunc(f.edits(), func(edit Edit) bool {
		wanted := edit.Start < within.End && within.Start < edit.End || edit.Start == edit.End && within.Contains(edit.Start)
		if wanted {
			size += len(edit.Text) - (edit.End - edit.Start)
		}
		return !wanted
	})
	if size > MaxBytes {
		return nil
	}
	return edits
}

// LineEnding is the first line end of text, or LF if it has none.
func LineEnding(text string) string {
	switch rest := text[lineEnd(text, 0):]; {
	case strings.HasPrefix(rest, "\r\n"):
		return "\r\n"
	case strings.HasPrefix(rest, "\r"):
		return "\r"
	}
	return "\n"
}

const byteOrderMark = "\uFEFF"

// A formatter lays out statements, and the comments and blank lines between them.
type formatter struct {
	printer
	speller
	last    int  // where the last statement, brace or comment ended in the source
	started bool // something has been written
	frozen  bool // the last statement has an error, so the space after it stays
}

func (f *File) edits() []Edit {
	out := formatter{printer: printer{source: f.Text, eol: LineEnding(f.Text), comments: f.Comments}}
	if strings.HasPrefix(f.Text, byteOrderMark) {
		out.keep(len(byteOrderMark))
	}
	for _, stmt := range f.Stmts {
		out.item(stmt, 0)
	}
	if !out.frozen {
		out.commentsBefore(len(f.Text), 0)
		if out.started {
			out.newline(0)
		}
		out.settle(len(f.Text))
	}
	return out.edits
}

func (f *formatter) item(stmt Stmt, indent int) {
	span := stmt.Range()
	_, broken := stmt.(*Bad)
	if broken || f.frozen {
		f.keep(span.Start)
	} else {
		f.commentsBefore(span.Start, indent)
		f.startLine(span.Start, indent)
	}
	if block, ok := stmt.(*Block); ok {
		f.frozen = false
		f.block(block)
	} else if pieces := f.statement(stmt); broken || len(pieces) > MaxTokens {
		f.keep(span.End) // with every * written, it would not parse
	} else {
		f.lines(pieces, indent)
	}
	f.settle(span.End)
	f.last, f.started, f.frozen = span.End, true, broken
}

func (f *formatter) block(block *Block) {
	f.write("sequence ")
	f.writeFrom(block.Name.Text, block.Name.Span)
	f.last, f.started = block.Name.End, true
	if f.commentsBefore(block.Open.Start, 0); f.inComment {
		f.newline(0)
	} else {
		f.write(" ")
	}
	f.writeFrom("{", block.Open)
	f.last = block.Open.End
	for _, row := range block.Rows {
		f.item(row, indentWidth)
	}
	f.commentsBefore(block.End, indentWidth)
	f.startLine(block.End-1, 0)
	f.write("}")
}

// startLine starts a line for what is at offset, keeping one blank line before it.
func (f *formatter) startLine(offset, indent int) {
	if f.started {
		if countLineEnds(f.source[f.last:offset]) > 1 {
			f.newline(0)
		}
		f.newline(indent)
	}
	f.settle(offset)
}

func (f *formatter) commentsBefore(offset, indent int) {
	for f.hasCommentBefore(offset) {
		comment := f.comments[0]
		if f.started && countLineEnds(f.source[f.last:comment.Start]) == 0 {
			f.write(" ")
		} else {
			f.startLine(comment.Start, indent)
		}
		f.comment()
		f.last, f.started = comment.End, true
	}
}

func countLineEnds(text string) int {
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}
