package words

import (
	"slices"

	"github.com/eisf-lang/eisf/solver"
)

// Worst says where a refuted inequality is worst, given the extremum of some subject in it.
func Worst(e solver.Extremum, subject, variable string) string {
	return reached(e, "worst", subject, variable)
}

// Tightest says where an inequality comes closest to failing, given the infimum of its margin.
func Tightest(e solver.Extremum, subject, variable string) string {
	text := reached(e, "tightest", subject, variable)
	if len(e.At) > 1 || e.Period != nil {
		text += ", and likewise elsewhere"
	}
	if len(e.At) > 0 && !e.AtProved {
		text += " (the value is proved, but the place only as far as its digits tell)"
	}
	return text
}

// Failure says where a claim is false, given that region.
func Failure(r solver.Region, variable string) Phrase {
	const most = 3
	lead := "it is false exactly for "
	if len(r.Gaps) > 0 {
		lead = "it is false at least for "
	}
	spans := first(r.Spans, most, func(s solver.Span) Phrase { return member(variable, s) })
	said := slices.Concat(Phrase{lead}, join(spans, ", ", " and "), repeated(r.Period))
	if slices.ContainsFunc(r.Spans[:min(len(r.Spans), most)], func(s solver.Span) bool { return !IsPoint(s) && (isRounded(s.Lo) || isRounded(s.Hi)) }) {
		said = append(said, " (rounded)")
	}
	return said
}

// isRounded reports whether a number is shown by its leading digits alone.
func isRounded(e solver.Enclosure) bool {
	text, exact := shortest(e)
	return !exact && text == e.Approx
}

func reached(e solver.Extremum, superlative, subject, variable string) string {
	value, _ := shortest(e.Enclosure)
	if len(value) > len(e.Approx) && e.Approx != "" {
		value = e.Approx
	}
	if value == e.Approx && e.Lo != e.Hi && value != e.Exact {
		value = "about " + value
	}
	text := subject + " tends to " + value
	if e.Attained {
		text = subject + " is " + value
	}
	if len(e.At) > 0 {
		point, _ := shortest(e.At[0].Lo)
		equals, about := " = ", ""
		if isRounded(e.At[0].Lo) {
			equals, about = " ≈ ", "about "
		}
		place := "as " + variable + " tends to " + about + point
		if at := e.At[0]; e.Attained && at.Lo == at.Hi {
			place = "at " + variable + equals + point
		} else if e.Attained {
			place = "on " + at.String()
		}
		text = "it is " + superlative + " " + place + ", where " + text
	}
	return text
}
