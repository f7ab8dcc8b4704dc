package report

import (
	"io"

	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// An Evaluation is what eval or limit found for one declaration.
type Evaluation struct {
	File  string // "" for an expression on the command line
	Name  string
	Label string // what text calls the value
	solver.Value
}

// EvaluationsText writes each value with its bounds, or the reason that there is none.
func EvaluationsText(w io.Writer, evaluations []Evaluation, nameFiles bool) error {
	out := newTextWriter(w)
	for _, e := range evaluations {
		out.answer(e.File, nameFiles, append(words.Value(e.Label, e.Value), words.BudgetAdvice(e.Why)...))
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

func periodOf(period *solver.Enclosure) *enclosureJSON {
	if period == nil {
		return nil
	}
	return new(enclosureOf(*period))
}

type valueJSON struct {
	Status solver.ValueStatus `json:"status"`
	enclosureJSON
	Why string `json:"why,omitempty"`
}

func valueOf(v solver.Value) valueJSON { return valueJSON{v.Status, enclosureOf(v.Enclosure), v.Why} }

// EvaluationsJSON writes {"results": [...]}.
func EvaluationsJSON(w io.Writer, evaluations []Evaluation) error {
	type result struct {
		File string `json:"file,omitempty"`
		Name string `json:"name"`
		valueJSON
	}
	return writeResults(w, evaluations, func(e Evaluation) result { return result{e.File, e.Name, valueOf(e.Value)} })
}
