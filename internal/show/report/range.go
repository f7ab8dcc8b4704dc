package report

import (
	"io"

	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A Range is what range found for one declaration.
type Range struct {
	File string // "" for an expression on the command line
	words.Range
}

// RangesText writes the bounds of each function, with their places.
func RangesText(w io.Writer, ranges []Range, nameFiles bool) error {
	return answersApart(w, ranges, nameFiles, func(r Range) (string, []words.Phrase) { return r.File, r.Lines() })
}

type extremumJSON struct {
	valueJSON
	Attained *bool          `json:"attained"`
	At       []placeJSON    `json:"at"`
	AtProved bool           `json:"atProved"`
	Period   *enclosureJSON `json:"period,omitempty"`
}

func extremumOf(e *solver.Extremum) *extremumJSON {
	if e == nil {
		return nil
	}
	result := &extremumJSON{valueJSON: valueOf(e.Value), At: each(e.At, placeOf), AtProved: e.AtProved, Period: periodOf(e.Period)}
	if e.Status == solver.ValueOK {
		result.Attained = &e.Attained
	}
	return result
}

// RangesJSON writes {"results": [...]}.
func RangesJSON(w io.Writer, ranges []Range) error {
	type result struct {
		File   string        `json:"file,omitempty"`
		Name   string        `json:"name"`
		Status string        `json:"status"`
		Inf    *extremumJSON `json:"inf,omitempty"`
		Sup    *extremumJSON `json:"sup,omitempty"`
	}
	return writeResults(w, ranges, func(r Range) result {
		return result{r.File, r.Name, completeUnless(r.Has(solver.ValueUndecided)), extremumOf(r.Inf), extremumOf(r.Sup)}
	})
}
