// Package latex typesets .ei text as it was written, and towers and sequences as Hong and
// Strzeboński do. It breaks long rows itself, so that a row of any length fits the page
// and can run on to the next one.
package latex

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

const packages = `\usepackage{amsmath,longtable}`

// A Writer writes LaTeX source, a row at a time. It keeps its first error for Close.
type Writer struct {
	// Notation is that of the part being written.
	Notation
	out   *bufio.Writer
	width float64 // of a line, in ems
	end   string
}

// NewDocument starts a complete document for pdflatex.
func NewDocument(out io.Writer) *Writer {
	w := &Writer{out: bufio.NewWriter(out), width: 48, end: "\n\\end{document}\n"}
	w.write("\\documentclass{article}\n\\usepackage[a4paper,margin=2cm]{geometry}\n", packages, "\n\\begin{document}\n")
	return w
}

// NewFragment starts text to be pasted into an article with the usual margins.
func NewFragment(out io.Writer) *Writer {
	w := &Writer{out: bufio.NewWriter(out), width: 34}
	w.write("% Needs ", packages, "\n")
	return w
}

// Close ends the source.
func (w *Writer) Close() error {
	w.write(w.end)
	return w.out.Flush()
}

func (w *Writer) write(parts ...string) {
	for _, part := range parts {
		_, _ = w.out.WriteString(part)
	}
}

// keep starts a new page unless so many lines still fit on this one.
func (w *Writer) keep(lines int) {
	w.write(fmt.Sprintf("\\par\\penalty0\\ifdim\\dimexpr\\pagegoal-\\pagetotal<%d\\baselineskip\\newpage\\fi\n", lines))
}

// paragraph writes text from a margin, in ems. Its later lines are indented.
func (w *Writer) paragraph(margin float64, text string) {
	w.write(fmt.Sprintf(`{\raggedright\leftskip=%gem\lineskip=3pt\noindent\hskip-1.5em `, margin+1.5), text, "\\par}\n")
}

func (w *Writer) written(node syntax.Node) string {
	n := w.Notation
	n.room = w.width - 5
	return `$\displaystyle ` + breakable(n.Node(node)) + "$"
}

// Heading starts the part about a declaration.
func (w *Writer) Heading(name, remark string) {
	w.write("\n")
	w.keep(7)
	w.write(`\medskip`)
	w.paragraph(0, "$"+Name(name)+"$: "+prose(remark)+".")
}

// Declaration writes one as it was written, after a word that may be empty.
func (w *Writer) Declaration(lead string, d *syntax.Decl) {
	w.write(`\nobreak\smallskip`)
	w.paragraph(0.6, strings.TrimSpace(prose(lead)+" "+w.written(d)))
}

// Tower writes the normal form of a declaration, and then each generator.
func (w *Writer) Tower(name string, tower *solver.Tower) {
	left := Name(name)
	room := w.width - max(width(left), 2) - 3
	w.write("\\begin{longtable}[l]{r@{}l}\n")
	w.row([]string{left + " = {}"}, breakLines(w.Poly(tower.Normal()), room))
	n := w.Notation
	n.room = room - width(indent)
	for i, generator := range tower.Generators() {
		w.row([]string{fmt.Sprintf("f_{%d} = {}", i+1)}, breakLines(n.InTower(generator.Definition), room))
	}
	w.write("\\end{longtable}\n")
}

// Sequence writes the table of i, g and h.
func (w *Writer) Sequence(sequence *solver.Sequence) {
	// A head that repeats on each page would line up only on a second run of LaTeX.
	// A page may break at an \hline, which would strand the head.
	w.write("{\\renewcommand{\\arraystretch}{1.25}\n\\begin{longtable}[l]{r|l|l}\n$i$ & $g_i$ & $h_i$ \\\\* \\multispan3\\hrulefill\\cr\\noalign{\\nobreak}\n")
	w.rows(sequence, w.width-6.5, func(i int) []string { return []string{fmt.Sprint(i + 1)} })
	w.write("\\end{longtable}}\n")
}

// maxBars is the depth beyond which a trace gives the number of bars, to keep its room.
const maxBars = 8

// Trace writes the input and output of each call, with a bar for each level of recursion.
func (w *Writer) Trace(events []solver.TraceEvent) {
	w.write("\\begingroup\\setlength{\\LTpre}{2pt}\\setlength{\\LTpost}{0pt}\n")
	for _, event := range events {
		bars := strings.Repeat(`|\quad`, event.Depth)
		if event.Depth > maxBars {
			bars = strings.Repeat(`|\quad`, maxBars-1) + fmt.Sprintf(`|_{%d}\,`, event.Depth)
		}
		room := w.width - width(bars) - 8
		if event.Out == nil {
			w.write("\\begin{longtable}[l]{r@{}l}\n")
			w.row([]string{fmt.Sprintf(`%s\mathtt{In}_{%d} = {}`, bars, event.Call)}, breakLines(w.Poly(event.In), room))
		} else {
			w.write("\\begin{longtable}[l]{l@{}l|l}\n")
			w.rows(event.Out, room, func(i int) []string {
				if i > 0 {
					return []string{bars}
				}
				return []string{fmt.Sprintf(`%s\mathtt{Out}_{%d} = {}`, bars, event.Call)}
			})
		}
		w.write("\\end{longtable}\n")
	}
	w.write("\\endgroup\n")
}

// rows writes each g and h after a label. The h's get at most a third of the room.
func (w *Writer) rows(sequence *solver.Sequence, room float64, label func(i int) []string) {
	hs, hWidth := make([][]string, sequence.Len()), 1.0
	for i := range hs {
		_, h := sequence.Row(i)
		hs[i] = breakLines(w.Poly(h), room/3)
		hWidth = max(hWidth, widest(hs[i]))
	}
	for i, h := range hs {
		g, _ := sequence.Row(i)
		w.row(label(i), breakLines(w.Poly(g), room-hWidth), h)
	}
}

// row writes cells of math side by side, with a line of the table for each of their lines.
func (w *Writer) row(cells ...[]string) {
	height := 0
	for _, lines := range cells {
		height = max(height, len(lines))
	}
	for i := range height {
		for column, lines := range cells {
			if column > 0 {
				w.write(" & ")
			}
			if i < len(lines) && lines[i] != "" {
				w.write("$", lines[i], "$")
			}
		}
		w.write(" \\\\\n")
	}
}
