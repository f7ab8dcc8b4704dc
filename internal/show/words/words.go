// Package words puts the solver's answers into English, for every place that shows
// them. Its callers choose the layout, and no word.
package words

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// mostListed is the number of items that a sentence names.
const mostListed = 8

// A Phrase is made of strings, which are prose, and formulas.
type Phrase []any

// A Formula is a part of a phrase that may be set as code.
type Formula string

func (p Phrase) String() string { return fmt.Sprintf(strings.Repeat("%s", len(p)), p...) }

// Count is a number with a noun that agrees with it: "1 step", "2 steps".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Capital makes a clause the start of a sentence.
func Capital(clause string) string { return strings.ToUpper(clause[:1]) + clause[1:] }

var exponents = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")

// ShortExponent drops the plus sign and the leading zero from the exponent of a formatted float.
func ShortExponent(number string) string { return exponents.Replace(number) }

// Escape follows the name of a parameter in the solver's texts, if they have another use for that name.
const Escape = "_"

var word = regexp.MustCompile(`[\pL\pM\pN_]+`)

// InVariable adapts a sentence of the solver, in which x is the variable and u stands
// for any argument, to the names that a function was declared with.
func InVariable(sentence, variable string) string {
	return word.ReplaceAllStringFunc(sentence, func(name string) string {
		switch {
		case name == "x":
			return variable
		case name != "u" || variable != "u":
			return strings.TrimSuffix(name, Escape)
		case slices.Contains(word.FindAllString(sentence, -1), "v"):
			return "w"
		}
		return "v"
	})
}

// first shows the first few items, and then counts the rest.
func first[T any](items []T, most int, show func(T) Phrase) (shown []Phrase) {
	for _, item := range items[:min(len(items), most)] {
		shown = append(shown, show(item))
	}
	if more := len(items) - most; more > 0 {
		shown = append(shown, Phrase{fmt.Sprintf("%d more", more)})
	}
	return shown
}

// join puts a separator between phrases, and another before the last.
func join(phrases []Phrase, separator, last string) (all Phrase) {
	for i, phrase := range phrases {
		if i == len(phrases)-1 {
			separator = last
		}
		if i > 0 {
			all = append(all, separator)
		}
		all = append(all, phrase...)
	}
	return all
}

// list writes the first few items, as in "a, b and c".
func list[T any](items []T, show func(T) Phrase) Phrase {
	return join(first(items, mostListed, show), ", ", " and ")
}

func interval(span solver.Span) Phrase { return Phrase{Formula(span.String())} }
