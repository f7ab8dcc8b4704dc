package report

import (
	"io"

	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A RootSearch is what roots found for one declaration.
type RootSearch struct {
	File string // "" for an expression on the command line
	words.Roots
}

// Undecided reports whether the answer falls short. That the roots are endless is an answer.
func (s RootSearch) Undecided() bool { return len(s.Gaps) > 0 && !s.Endless() }

// RootsText writes, for each search, a verdict and then what stands behind it.
func RootsText(w io.Writer, searches []RootSearch, nameFiles bool) error {
	out := newTextWriter(w)
	for i, s := range searches {
		if i > 0 {
			out.printf("\n")
		}
		out.answer(s.File, nameFiles, s.Lines())
	}
	return out.Flush()
}

type searchJSON struct {
	File      string          `json:"file,omitempty"`
	Name      string          `json:"name"`
	Status    string          `json:"status"`
	Period    *enclosureJSON  `json:"period,omitempty"`
	Roots     []rootJSON      `json:"roots"`
	Undecided []gapJSON       `json:"undecided"`
	Zero      []spanJSON      `json:"zero"`
	Domain    []spanJSON      `json:"domain"`
	Poles     []enclosureJSON `json:"poles"`
}

type rootJSON struct {
	enclosureJSON
	Multiplicity *int `json:"multiplicity"`
}

// A spanJSON has its ends rounded outward.
type spanJSON struct {
	Lo       string `json:"lo"`
	Hi       string `json:"hi"`
	LoClosed bool   `json:"loClosed"`
	HiClosed bool   `json:"hiClosed"`
}

type gapJSON struct {
	spanJSON
	Why   string `json:"why"`
	Bound *int   `json:"bound"`
}

// RootsJSON writes {"results": [...]}.
func RootsJSON(w io.Writer, searches []RootSearch) error {
	return writeIndented(w, map[string]any{"results": each(searches, RootSearch.json)})
}

func (s RootSearch) json() searchJSON {
	status := "complete"
	switch {
	case s.Undecided():
		status = "undecided"
	case len(s.Zero) > 0 && !s.Endless():
		status = "zero"
	case s.Infinite:
		status = "infinite"
	}
	var period *enclosureJSON
	if s.Period != nil {
		period = new(enclosureOf(*s.Period))
	}
	return searchJSON{
		File: s.File, Name: s.Name, Status: status, Period: period,
		Roots: each(s.RootSet.Roots, rootOf), Undecided: each(s.Gaps, s.gapOf),
		Zero: each(s.Zero, spanOf), Domain: each(s.Domain, spanOf), Poles: each(s.Poles, enclosureOf),
	}
}

func rootOf(r solver.Root) rootJSON {
	return rootJSON{enclosureOf(r.Enclosure), orNull(r.Multiplicity)}
}

func spanOf(s solver.Span) spanJSON { return spanJSON{s.Lo.Lo, s.Hi.Hi, s.LoClosed, s.HiClosed} }

func (s RootSearch) gapOf(g solver.Gap) gapJSON {
	gap := gapJSON{spanJSON: spanOf(g.Span), Why: words.InVariable(g.Why, s.Variable)}
	if g.Bound >= 0 {
		gap.Bound = &g.Bound
	}
	return gap
}

// each converts items. The result is never nil, which JSON would write as null.
func each[T, U any](items []T, convert func(T) U) []U {
	result := make([]U, len(items))
	for i, item := range items {
		result[i] = convert(item)
	}
	return result
}
