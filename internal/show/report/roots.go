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
	return answersApart(w, searches, nameFiles, func(s RootSearch) (string, []words.Phrase) { return s.File, s.Lines() })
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
	return writeResults(w, searches, RootSearch.json)
}

func (s RootSearch) json() searchJSON {
	status := completeUnless(s.Undecided())
	switch {
	case s.Undecided():
	case len(s.Zero) > 0 && !s.Endless():
		status = "zero"
	case s.Infinite:
		status = "infinite"
	}
	return searchJSON{
		File: s.File, Name: s.Name, Status: status, Period: periodOf(s.Period),
		Roots: each(s.RootSet.Roots, rootOf), Undecided: gapsOf(s.Gaps, s.Variable),
		Zero: each(s.Zero, spanOf), Domain: each(s.Domain, spanOf), Poles: each(s.Poles, enclosureOf),
	}
}

func rootOf(r solver.Root) rootJSON {
	return rootJSON{enclosureOf(r.Enclosure), orNull(r.Multiplicity)}
}

func spanOf(s solver.Span) spanJSON {
	closed := !words.IsInfinite(s.Lo) || !words.IsPoint(s) // an end of the line, as a place, is in no interval
	return spanJSON{s.Lo.Lo, s.Hi.Hi, s.LoClosed && closed, s.HiClosed && closed}
}

func gapsOf(gaps []solver.Gap, variable string) []gapJSON {
	return each(gaps, func(g solver.Gap) gapJSON {
		gap := gapJSON{spanJSON: spanOf(g.Span), Why: words.InVariable(g.Why, variable)}
		if g.Bound >= 0 {
			gap.Bound = &g.Bound
		}
		return gap
	})
}

func completeUnless(undecided bool) string {
	if undecided {
		return "undecided"
	}
	return "complete"
}

func writeResults[T, U any](w io.Writer, items []T, convert func(T) U) error {
	return writeIndented(w, map[string]any{"results": each(items, convert)})
}

// each converts items. The result is never nil, which JSON would write as null.
func each[T, U any](items []T, convert func(T) U) []U {
	result := make([]U, len(items))
	for i, item := range items {
		result[i] = convert(item)
	}
	return result
}
