package latex

import (
	"fmt"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A Piece of a sentence is plain Text, or else a formula as Math.
type Piece struct {
	Text string `json:"text,omitempty"`
	Math string `json:"math,omitempty"`
}

// A Step is a [words.Step] with its formulas typeset.
type Step struct {
	Label  string  `json:"label"`
	Depth  int     `json:"depth"`
	Pieces []Piece `json:"pieces"`
}

// Pieces typesets the formulas of a phrase.
func (n Notation) Pieces(phrase words.Phrase) []Piece {
	pieces := make([]Piece, len(phrase))
	for i, part := range phrase {
		if formula, ok := part.(words.Formula); !ok {
			pieces[i].Text = fmt.Sprint(part)
		} else if pieces[i].Math = relations[string(formula)]; pieces[i].Math == "" {
			pieces[i].Math, _ = n.Formula(string(formula))
		}
	}
	return pieces
}

// Steps numbers and typesets an argument.
func (n Notation) Steps(steps []solver.Step) []Step {
	typeset := make([]Step, len(steps))
	for i, step := range words.Outline(steps) {
		typeset[i] = Step{step.Label, step.Depth, n.Pieces(step.Phrase)}
	}
	return typeset
}

// maxIndent is the depth beyond which steps are indented no further, to keep their room.
const maxIndent = 6

// Proof writes an argument, with a numbered paragraph for each step.
func (w *Writer) Proof(steps []solver.Step) {
	w.keep(3)
	w.write("\\smallskip\\noindent\\textit{Proof.}\\par\\nobreak\n")
	n := w.Notation
	n.room = w.width - 2*maxIndent
	for i, step := range n.Steps(steps) {
		text := sentence(step.Pieces)
		if i == len(steps)-1 {
			text += `\nobreak\quad\rule{1ex}{1ex}`
		}
		w.write(`\smallskip`)
		w.paragraph(1.5*float64(min(step.Depth, maxIndent)), `\textbf{`+step.Label+`.}\enspace `+text)
	}
}

// Claim starts the part about an assertion. The place may be empty.
func (w *Writer) Claim(place string, a *syntax.Assert) {
	if place != "" {
		place = " (" + prose(place) + ")"
	}
	w.write("\n")
	w.keep(5)
	w.write(`\bigskip`)
	w.paragraph(0, `\textbf{Claim}`+place+`.\quad `+w.written(a))
}

// Remark writes a sentence.
func (w *Writer) Remark(phrase words.Phrase) {
	w.write(`\smallskip`)
	w.paragraph(0, sentence(w.Pieces(phrase)))
}

// sentence is the pieces for text mode.
func sentence(pieces []Piece) string {
	var text strings.Builder
	for _, piece := range pieces {
		if text.WriteString(prose(piece.Text)); piece.Math != "" {
			text.WriteString("$" + breakable(piece.Math) + "$")
		}
	}
	return text.String()
}
