package report

import (
	"io"
	"strings"

	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// An Evaluation is what eval found for one declaration.
type Evaluation struct {
	File string // "" for an expression on the command line
	Name string
	At   string // the point as it was written, or "" for a constant
	solver.Value
}

// EvaluationsText writes each value with its bounds, or the reason that there is none.
func EvaluationsText(w io.Writer, evaluations []Evaluation, nameFiles bool) error {
	out := newTextWriter(w)
	for _, e := range evaluations {
		label := e.Name
		if e.At != "" {
			label += "(" + strings.TrimSpace(OneLine(e.At)) + ")"
		}
		out.answer(e.File, nameFiles, append(words.Value(label, e.Value), words.BudgetAdvice(e.Why)...))
	}
	return out.Flush()
}

type enclosureJSON struct {
	Lo     *string `json:"lo"`
	Hi     *string `json:"hi"`
	Approx *string `json:"approx"`
	Exact  *string `json:"exact"`
}

func enclosureOf(e solver.Enclosure) enclosureJSON {
	return enclosureJSON{orNull(e.Lo), orNull(e.Hi), orNull(e.Approx), orNull(e.Exact)}
}

func orNull[T comparable](value T) *T {
	if value == *new(T) {
		return nil
	}
	return &value
}

// EvaluationsJSON writes {"results": [...]}.
func EvaluationsJSON(w io.Writer, evaluations []Evaluation) error {
	type result struct {
		File   string             `json:"file,omitempty"`
		Name   string             `json:"name"`
		Status solver.ValueStatus `json:"status"`
		enclosureJSON
		Why string `json:"why,omitempty"`
	}
	results := make([]result, len(evaluations))
	for i, e := range evaluations {
		results[i] = result{e.File, e.Name, e.Status, enclosureOf(e.Enclosure), e.Why}
	}
	return writeIndented(w, map[string]any{"results": results})
}
