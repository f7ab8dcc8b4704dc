// Package source finds, reads and rewrites .ei files in any of their
// encodings, and converts between byte offsets and lines and columns.
package source

import (
	"sort"
	"unicode/utf16"
	"unicode/utf8"
)

// A Unit is what a column counts.
type Unit int

// The units of columns. A byte that is not valid UTF-8 is one of each.
const (
	Bytes      Unit = iota // of UTF-8
	UTF16                  // code units, the default of the Language Server Protocol
	CodePoints             // what the commands print
)

// A Position is a line and a column, both counted from 0.
type Position struct{ Line, Column int }

// An Index converts positions in one text, in logarithmic time however long
// its lines are. Lines end in LF, CRLF or CR.
type Index struct {
	text   string
	starts []int      // of each line
	wide   []wideRune // every character of more than one byte
}

type wideRune struct {
	start int32    // in bytes
	end   [3]int32 // from the start of the text, in each Unit
}

// Text is the text that x indexes.
func (x *Index) Text() string { return x.text }

// NewIndex indexes text, which must be shorter than 2 GiB.
func NewIndex(text string) *Index {
	x := &Index{text: text, starts: []int{0}}
	var extraUnits, extraPoints int // how far the bytes have run ahead
	for i, r := range text {
		switch {
		case r == '\n', r == '\r' && (i+1 == len(text) || text[i+1] != '\n'):
			x.starts = append(x.starts, i+1)
		case r >= utf8.RuneSelf:
			if _, size := utf8.DecodeRuneInString(text[i:]); size > 1 {
				extraUnits += size - utf16.RuneLen(r)
				extraPoints += size - 1
				end := i + size
				x.wide = append(x.wide, wideRune{int32(i), [3]int32{int32(end), int32(end - extraUnits), int32(end - extraPoints)}})
			}
		}
	}
	return x
}

// Lines is the number of lines. A text that ends in a line end has an empty last line.
func (x *Index) Lines() int { return len(x.starts) }

// end is the offset of the line end.
func (x *Index) end(line int) int {
	if line+1 == len(x.starts) {
		return len(x.text)
	}
	end := x.starts[line+1] - 1
	if end > x.starts[line] && x.text[end-1] == '\r' {
		end--
	}
	return end
}

// Position is where offset lies. An offset outside the text moves to its
// nearer end, and one inside a character or a CRLF to the start of that.
func (x *Index) Position(offset int, unit Unit) Position {
	offset = max(offset, 0)
	line := sort.SearchInts(x.starts, min(offset, len(x.text))+1) - 1
	offset = min(offset, x.end(line))
	return Position{line, x.convert(offset, Bytes, unit) - x.convert(x.starts[line], Bytes, unit)}
}

// Offset is the inverse of Position. A column past the end of its line means
// that end, and a line past the last means the end of the text.
func (x *Index) Offset(p Position, unit Unit) int {
	switch {
	case p.Line < 0:
		return 0
	case p.Line >= len(x.starts):
		return len(x.text)
	}
	count := x.convert(x.starts[p.Line], Bytes, unit) + min(max(p.Column, 0), len(x.text))
	return min(x.convert(count, unit, Bytes), x.end(p.Line))
}

// convert turns a distance from the start of the text into another unit,
// rounding down to a whole character.
func (x *Index) convert(count int, from, to Unit) int {
	i := sort.Search(len(x.wide), func(i int) bool { return int(x.wide[i].end[from]) > count })
	var last wideRune
	if i > 0 {
		last = x.wide[i-1]
	}
	narrow := count - int(last.end[from])
	if i < len(x.wide) {
		narrow = min(narrow, int(x.wide[i].start-last.end[Bytes]))
	}
	return int(last.end[to]) + narrow
}
