package words

import (
	"slices"

	"github.com/eisf-lang/eisf/solver"
)

// A Region is what is known of the set on which a claim holds.
type Region struct {
	Variable string
	On       string // the interval as it is to be shown, or "" for the whole line
	solver.Region
}

// Lines is for a terminal: a verdict, the set, what is left open, and the flags that would tell more.
func (r Region) Lines() []Phrase {
	on, most := onInterval(r.On), mostRoots
	verdict := "it holds" + on + " exactly where"
	switch {
	case len(r.Gaps) > 0 && len(r.Spans) == 0:
		verdict = "where it holds" + on + " is undecided"
	case len(r.Gaps) > 0:
		verdict, most = "it holds"+on+" at least where", mostLines
	case len(r.Spans) == 0:
		return []Phrase{{"it holds nowhere" + on}}
	case IsInfinite(r.Spans[0].Lo) && IsInfinite(r.Spans[0].Hi):
		return []Phrase{{"it holds for every ", Formula(r.Variable)}}
	}
	lines := slices.Concat([]Phrase{{verdict}},
		first(r.Spans, most, func(s solver.Span) Phrase { return append(member(r.Variable, s), repeated(r.Period)...) }),
		openParts("undecided on ", r.Gaps, r.Variable, r.Period))
	if len(r.Spans) > most || len(r.Gaps) > mostListed {
		lines = append(lines, Phrase{inFull})
	}
	return append(lines, gapAdvice(r.Gaps)...)
}

// IsPoint reports whether a span is closed, and has ends that its digits do not tell apart.
func IsPoint(s solver.Span) bool { return s.Lo == s.Hi && s.LoClosed && s.HiClosed }

// member is "x = pi ≈ 3.14", "x in (0, 1.57]" or "x in (0, pi/2] ≈ (0, 1.57]".
func member(variable string, s solver.Span) Phrase {
	if IsPoint(s) && s.Lo.Approx != "" {
		return Phrase{Formula(variable + " " + Equals(s.Lo))}
	}
	with := func(text func(solver.Enclosure) string) string {
		lo, hi := text(s.Lo), text(s.Hi)
		return solver.Span{Lo: solver.Enclosure{Lo: lo, Hi: lo, Approx: lo}, Hi: solver.Enclosure{Lo: hi, Hi: hi, Approx: hi}, LoClosed: s.LoClosed, HiClosed: s.HiClosed}.String()
	}
	closed := with(func(e solver.Enclosure) string { return point(e).String() })
	decimal := with(func(e solver.Enclosure) string {
		if e.Lo != e.Hi {
			e.Exact = ""
		}
		return point(e).String()
	})
	if decimal != closed {
		closed += " ≈ " + decimal
	}
	return Phrase{Formula(variable + " in " + closed)}
}
