package words

import (
	"cmp"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// A Range is what is known of the least and greatest values of a function.
type Range struct {
	Name, Variable string
	On             string           // the interval as it is to be shown, or "" for the whole line
	Inf, Sup       *solver.Extremum // nil if it was not asked for
}

// Has reports whether a bound has that status.
func (r Range) Has(status solver.ValueStatus) bool {
	return r.Inf != nil && r.Inf.Status == status || r.Sup != nil && r.Sup.Status == status
}

// Lines is for a terminal: each bound with its places, and the flags that would tell more.
func (r Range) Lines() []Phrase {
	if r.Has(solver.ValueUndefined) {
		return []Phrase{{r.Name + " is defined nowhere" + onInterval(r.On) + ", so it has no values"}}
	}
	lines, whys, cut := []Phrase{{r.Name + " on " + cmp.Or(r.On, "its domain")}}, "", false
	add := func(e *solver.Extremum, attained, approached, side string) {
		if e == nil {
			return
		}
		var own []Phrase
		switch {
		case e.Status != solver.ValueOK:
			own = Value(approached, e.Value)
		case IsInfinite(e.Enclosure):
			own = []Phrase{{"unbounded " + side}}
		case e.Attained:
			own = []Phrase{BriefValue(attained, e.Value)}
		default:
			own = []Phrase{append(BriefValue(approached, e.Value), ", approached but not attained")}
		}
		lines = append(lines, own[0])
		for _, line := range slices.Concat(own[1:], r.places(e)) {
			lines = append(lines, append(Phrase{"  "}, line...))
		}
		whys, cut = whys+" "+e.Why, cut || len(e.At) > mostListed
	}
	add(r.Inf, "minimum", "infimum", "below")
	add(r.Sup, "maximum", "supremum", "above")
	if cut {
		lines = append(lines, Phrase{inFull})
	}
	return append(lines, BudgetAdvice(whys)...)
}

// Brief gives the least interval that holds all values. It is nil unless both bounds are known, and differ.
func (r Range) Brief() Phrase {
	if r.Inf.Status != solver.ValueOK || r.Sup.Status != solver.ValueOK || r.Inf.Enclosure == r.Sup.Enclosure {
		return nil
	}
	span := solver.Span{Lo: r.Inf.Enclosure, Hi: r.Sup.Enclosure, LoClosed: r.Inf.Attained, HiClosed: r.Sup.Attained}
	lead, ends := "its values span ", strings.Split(strings.Trim(span.String(), "[]()"), ", ")
	for _, end := range []solver.Enclosure{span.Lo, span.Hi} {
		if end.Lo != end.Hi && slices.Contains(ends, end.Approx) {
			lead = "its values span about "
		}
	}
	return slices.Concat(Phrase{lead}, interval(span))
}

func (r Range) places(e *solver.Extremum) []Phrase {
	lines := first(e.At, mostListed, func(s solver.Span) Phrase {
		lead := "near "
		switch {
		case IsPoint(s) && IsInfinite(s.Lo):
			return Phrase{"as ", Formula(r.Variable + " → " + s.Lo.Lo)}
		case !IsPoint(s):
			lead = "at every "
		case e.Attained:
			lead = "at "
		}
		return slices.Concat(Phrase{lead}, member(r.Variable, s), repeated(e.Period))
	})
	switch {
	case e.AtProved || len(lines) == 0:
		return lines
	case len(lines) == 1 || IsInfinite(e.Enclosure):
		return append(lines, Phrase{"and perhaps elsewhere"})
	}
	return append(lines, Phrase{"this list is not proved: a place may fall short by too little to tell, or be missing"})
}

// IsInfinite reports whether e is inf or -inf.
func IsInfinite(e solver.Enclosure) bool { return e.Lo == e.Hi && strings.HasSuffix(e.Lo, "inf") }
