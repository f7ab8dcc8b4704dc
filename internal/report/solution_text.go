package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// cellWidth is the column at which a polynomial in a table wraps, between two terms.
const cellWidth = 72

// SolutionsText gives a function that writes the tower, any trace and the table
// of one solution after another, under the name of each file if so asked.
func SolutionsText(w io.Writer, nameFiles bool) func(Solution) error {
	out := textWriter{bufio.NewWriter(w)}
	gap, file := "", ""
	return func(s Solution) error {
		if nameFiles && s.File != file {
			out.printf("%s==> %s <==\n", gap, OneLine(s.File))
			gap = "\n"
		}
		out.printf("%s%s: %s\n", gap, s.Name, s.Headline())
		gap, file = "\n", s.File
		if s.Tower != nil {
			out.tower(s.Name, s.Tower)
		}
		if s.Trace != nil {
			out.printf("\n")
			out.trace(s.Trace)
		}
		if s.Sequence != nil {
			out.sequence(s.Sequence)
		}
		return out.Flush()
	}
}

// TraceText writes the recursion alone.
func TraceText(w io.Writer, events []solver.TraceEvent) error {
	out := textWriter{bufio.NewWriter(w)}
	out.trace(events)
	return out.Flush()
}

// A textWriter keeps its first error for Flush.
type textWriter struct{ *bufio.Writer }

func (w textWriter) printf(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

func (w textWriter) tower(name string, tower *solver.Tower) {
	w.printf("\n  %s = %s\n", name, tower.Normal())
	for _, generator := range tower.Generators() {
		w.printf("  %s = %s\n", generator.Name, generator.Definition)
	}
}

func (w textWriter) sequence(sequence *solver.Sequence) {
	rows := layOut(sequence)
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
			w.printf("%sIn%d  = %s\n", bars, event.Call, event.In)
			continue
		}
		head := fmt.Sprintf("Out%d = ", event.Call)
		margin := bars + strings.Repeat(" ", len(head))
		w.rows(layOut(event.Out), margin, func(i int) string {
			if i == 0 {
				return bars + head
			}
			return margin
		})
	}
}

// rows starts each row with its label, and each further line of it with margin.
func (w textWriter) rows(t table, margin string, label func(i int) string) {
	for i, lines := range t.g {
		w.printf("%s%-*s | %s\n", label(i), t.gWidth, lines[0], t.h[i])
		for _, line := range lines[1:] {
			w.printf("%s%-*s |\n", margin, t.gWidth, line)
		}
	}
}

// A table is a sequence as text, with each g in lines.
type table struct {
	g              [][]string
	h              []string
	gWidth, hWidth int
}

func layOut(sequence *solver.Sequence) (t table) {
	for i := range sequence.Len() {
		g, h := sequence.Row(i)
		t.g, t.h = append(t.g, wrapTerms(g.String())), append(t.h, h.String())
		for _, line := range t.g[i] {
			t.gWidth = max(t.gWidth, min(len(line), cellWidth))
		}
		t.hWidth = max(t.hWidth, min(len(t.h[i]), cellWidth))
	}
	return t
}

// wrapTerms breaks a polynomial before a + or - wherever it would pass cellWidth.
func wrapTerms(text string) []string {
	var lines []string
	indent, start, lastBreak := "", 0, 0
	for i := 1; i <= len(text); i++ {
		if i < len(text) && !strings.HasPrefix(text[i:], " + ") && !strings.HasPrefix(text[i:], " - ") {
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
