package words

import (
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver"
)

// Size gives the size of a sequence. A summary without steps is over budget.
func Size(s solver.Summary) string {
	if s.Steps == 0 {
		return OverBudget
	}
	return fmt.Sprintf("rank %d, %s, %s, %s (%s)",
		s.Rank, Count(s.Generators, "generator"), Count(s.Steps, "step"), Count(s.Terms, "term"), s.Strategy)
}

// RootBound is what a sequence of so many steps proves by its length alone.
func RootBound(steps int, scope solver.Scope, variable string) string {
	text := fmt.Sprintf("at most %s %s, unless it is zero throughout", Count(steps-1, "root"), Within(scope))
	if omission := Omission(scope, variable); omission != "" {
		text += ". That " + omission
	}
	return text
}

// SignCount is what the signs of a sequence at two ends prove of the roots between them.
func SignCount(table *solver.SignTable, lo, hi string) string {
	closing, roots := ")", "no root"
	if table.HiIncluded {
		closing = "]"
	}
	switch bound := table.LoChanges - table.HiChanges; {
	case bound == 1:
		roots = "exactly one root"
	case bound%2 != 0:
		roots = fmt.Sprintf("an odd number of roots, at most %d", bound)
	case bound != 0:
		roots = fmt.Sprintf("an even number of roots, at most %d", bound)
	}
	return fmt.Sprintf("Budan–Fourier count %d − %d on (%s, %s%s: %s", table.LoChanges, table.HiChanges, lo, hi, closing, roots)
}

// Within names the scope of a sequence, as the place of a root bound: "on (0, inf)".
func Within(scope solver.Scope) string {
	switch {
	case scope.Spans == nil:
		return "on each interval where the tower is defined"
	case scope.Omitted == nil:
		return "on each interval of its domain"
	case len(scope.Spans) == 1:
		return "on " + scope.Spans[0].String()
	}
	return "on each of " + list(scope.Spans, interval).String()
}

// Omission says what a scope leaves out of the domain, as in "says nothing of x = 0".
// It is "" if nothing is known to be left out, and no interval can be.
func Omission(scope solver.Scope, variable string) string {
	place := func(span solver.Span) Phrase {
		switch {
		case !isPoint(span):
			return interval(span)
		case span.Lo.Exact != "":
			return Phrase{variable, " = ", span.Lo.Exact}
		case span.Lo.Approx != "":
			return Phrase{variable, " ≈ ", span.Lo.Approx}
		}
		return Phrase{"a point in ", span.String()}
	}
	switch {
	case !scope.Dense && !slices.ContainsFunc(scope.Omitted, func(span solver.Span) bool { return !isPoint(span) }):
		return "may leave out whole intervals of the domain"
	case scope.Omitted == nil:
		return ""
	}
	return "says nothing of " + list(scope.Omitted, place).String()
}

// Scope is a sentence on where a sequence holds, or "" if that is the whole domain.
func Scope(scope solver.Scope, variable string) string {
	omission := Omission(scope, variable)
	if omission == "" {
		return ""
	}
	return fmt.Sprintf("The sequence holds %s, and %s.", Within(scope), omission)
}

func isPoint(span solver.Span) bool { return span.Lo == span.Hi && span.LoClosed && span.HiClosed }
