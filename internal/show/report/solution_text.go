package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// cellWidth is the column at which a polynomial in a table wraps, between two terms.
const cellWidth = 72

// SolutionsText writes the tower, any trace and the table of each solution, under
// the name of each file if so asked.
func SolutionsText(w io.Writer, nameFiles bool) SolutionWriter {
	return &textSolutions{out: newTextWriter(w), nameFiles: nameFiles}
}

type textSolutions struct {
	out       textWriter
	nameFiles bool
	gap, file string // after the solution before
}

func (w *textSolutions) Write(s Solution) error {
	if w.out.spell = s.Respell; s.Respell == nil {
		w.out.spell = asItIs
	}
	if w.nameFiles && s.File != w.file {
		w.out.printf("%s==> %s <==\n", w.gap, OneLine(s.File))
		w.gap = "\n"
	}
	w.out.printf("%s%s: %s\n", w.gap, s.Name, words.Size(s.Summary()))
	w.gap, w.file = "\n", s.File
	if s.Tower != nil {
		w.out.tower(s.Name, s.Tower)
	}
	if s.Trace != nil {
		w.out.printf("\n")
		w.out.trace(s.Trace)
	}
	if s.Sequence != nil {
		w.out.sequence(s.Sequence)
	}
	if scope := s.scope(); scope != "" {
		w.out.printf("\n  %s\n", w.out.spell(scope))
	}
	return w.out.Flush()
}

func (w *textSolutions) Close() error { return nil }

// TraceText writes the recursion alone.
func TraceText(w io.Writer, events []solver.TraceEvent) error {
	out := newTextWriter(w)
	out.trace(events)
	return out.Flush()
}

// A textWriter keeps its first error for Flush.
type textWriter struct {
	*bufio.Writer
	spell func(string) string // for text in x
}

func asItIs(text string) string { return text }

func newTextWriter(w io.Writer) textWriter { return textWriter{bufio.NewWriter(w), asItIs} }

func (w textWriter) printf(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

// answer writes a line, and indents the others below it.
func (w textWriter) answer(file string, nameFile bool, lines []words.Phrase) {
	if nameFile {
		w.printf("%s: ", OneLine(file))
	}
	w.printf("%s\n", lines[0])
	for _, line := range lines[1:] {
		w.printf("  %s\n", line)
	}
}

// answersApart writes the answer to each item, with an empty line between them.
func answersApart[T any](w io.Writer, items []T, nameFiles bool, answer func(T) (file string, lines []words.Phrase)) error {
	out := newTextWriter(w)
	for i, item := range items {
		if i > 0 {
			out.printf("\n")
		}
		file, lines := answer(item)
		out.answer(file, nameFiles, lines)
	}
	return out.Flush()
}

func (w textWriter) poly(p solver.Poly) string { return w.spell(p.String()) }

func (w textWriter) tower(name string, tower *solver.Tower) {
	w.printf("\n  %s = %s\n", name, w.poly(tower.Normal()))
	for _, generator := range tower.Generators() {
		w.printf("  %s = %s\n", generator.Name, w.spell(generator.Definition))
	}
}

func (w textWriter) sequence(sequence *solver.Sequence) {
	rows := w.layOut(sequence)
	digits := len(strconv.Itoa(sequence.Len()))
	w.printf("\n  %*s | %-*s | h\n", digits, "i", rows.gWidth, "g")
	w.printf("  %s-+-%s-+-%s\n", strings.Repeat("-", digits), strings.Repeat("-", rows.gWidth), strings.Repeat("-", rows.hWidth))
	w.rows(rows, fmt.Sprintf("  %*s | ", digits, ""), func(i int) string { return fmt.Sprintf("  %*d | ", digits, i+1) })
}

// trace writes each call as the paper does: In and Out, behind a bar for each level.
func (w textWriter) trace(events []solver.TraceEvent) {
	for _, event := range events {
		bars := "  " + strings.Repeat("|  ", event.Depth)
		if event.Out == nil {
			w.printf("%sIn%d  = %s\n", bars, event.Call, w.poly(event.In))
			continue
		}
		head := fmt.Sprintf("Out%d = ", event.Call)
		margin := bars + strings.Repeat(" ", len(head))
		w.rows(w.layOut(event.Out), margin, func(i int) string {
			if i == 0 {
				return bars + head
			}
			return margin
		})
	}
}

// rows starts each row with its label, and each further line of it with margin.
func (w textWriter) rows(t table, margin string, label func(i int) string) {
	for i := range t.Len() {
		g, h := t.Row(i)
		lines := wrapTerms(w.poly(g))
		w.printf("%s%-*s | %s\n", label(i), t.gWidth, lines[0], w.poly(h))
		for _, line := range lines[1:] {
			w.printf("%s%-*s |\n", margin, t.gWidth, line)
		}
	}
}

// A table is a sequence with the widths of its columns.
type table struct {
	*solver.Sequence
	gWidth, hWidth int
}

func (w textWriter) layOut(sequence *solver.Sequence) table {
	widen := func(width int, p solver.Poly) int {
		if width == cellWidth {
			return width // so a long sequence is not spelled twice
		}
		return max(width, min(utf8.RuneCountInString(w.poly(p)), cellWidth))
	}
	t := table{Sequence: sequence}
	for i := range t.Len() {
		g, h := t.Row(i)
		t.gWidth, t.hWidth = widen(t.gWidth, g), widen(t.hWidth, h)
	}
	return t
}

// wrapTerms breaks a polynomial before a + or - wherever it would pass cellWidth.
func wrapTerms(text string) []string {
	var lines []string
	indent, start, lastBreak := "", 0, 0
	for i := 1; i <= len(text); i++ {
		if i < len(text) && (text[i] != ' ' || text[i-1] == '+' || text[i-1] == '-') { // spaces stand only around signs
			continue
		}
		if len(indent)+i-start > cellWidth && lastBreak > start {
			lines = append(lines, indent+text[start:lastBreak])
			indent, start = "  ", lastBreak+1
		}
		lastBreak = i
	}
	return append(lines, indent+text[start:])
}
