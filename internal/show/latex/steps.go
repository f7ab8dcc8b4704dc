package latex

import (
	"fmt"
	"strings"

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

// sentence is the pieces for text mode.
func sentence(pieces []Piece) string {
	var text strings.Builder
	for _, piece := range pieces {
		if text.WriteString(prose(piece.Text)); piece.Math != "" {
			text.WriteString("$" + piece.Math + "$")
		}
	}
	return text.String()
}
