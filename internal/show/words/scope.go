// Package words puts the solver's answers into English, for every place that shows them.
package words

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// mostListed is the number of intervals that a sentence names.
const mostListed = 8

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
	return "on each of " + list(scope.Spans, solver.Span.String)
}

// Omission says what a scope leaves out of the domain, as in "says nothing of x = 0".
// It is "" if nothing is known to be left out, and no interval can be.
func Omission(scope solver.Scope, variable string) string {
	place := func(span solver.Span) string {
		switch {
		case !isPoint(span):
			return span.String()
		case span.Lo.Exact != "":
			return variable + " = " + span.Lo.Exact
		case span.Lo.Approx != "":
			return variable + " ≈ " + span.Lo.Approx
		}
		return "a point in " + span.String()
	}
	switch {
	case !scope.Dense && !slices.ContainsFunc(scope.Omitted, func(span solver.Span) bool { return !isPoint(span) }):
		return "may leave out whole intervals of the domain"
	case scope.Omitted == nil:
		return ""
	}
	return "says nothing of " + list(scope.Omitted, place)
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

// list writes the first few items, as in "a, b and c".
func list[T any](items []T, show func(T) string) string {
	var shown []string
	for _, item := range items[:min(len(items), mostListed)] {
		shown = append(shown, show(item))
	}
	if more := len(items) - len(shown); more > 0 {
		shown = append(shown, fmt.Sprintf("%d more", more))
	}
	last := len(shown) - 1
	if last == 0 {
		return shown[0]
	}
	return strings.Join(shown[:last], ", ") + " and " + shown[last]
}
