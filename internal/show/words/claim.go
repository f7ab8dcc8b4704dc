package words

import (
	"regexp"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// PartlyOutside is said of a claim whose coverage is [solver.PartlyOutside].
const PartlyOutside = "the interval reaches outside the domain; the claim covers only the points where it is defined"

// WithoutPlace is the detail of a verdict on a claim that has no variable, and so is alike at every point.
func WithoutPlace(detail, variable string) string {
	point := regexp.MustCompile(`at ` + regexp.QuoteMeta(variable) + ` [=≈] [^;]*?,? (the |it )|on \(-inf, inf\),? `)
	return strings.Replace(point.ReplaceAllString(detail, "$1"), "it is false", "it does not hold", 1)
}

// Verdict gives the fate of a claim, which may be about an interval.
func Verdict(v solver.Verdict, onInterval bool) string {
	switch {
	case v.Coverage == solver.Outside && onInterval:
		return "the interval misses the domain, so the claim covers no point"
	case v.Coverage == solver.Outside:
		return "it is defined nowhere, so the claim covers no point"
	case v.Outcome == solver.Refuted:
		return "false: " + v.Detail
	case v.Outcome == solver.Proved:
		return "proved"
	}
	return "undecided: " + v.Detail
}
