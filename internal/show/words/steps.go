package words

import (
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// Quoting is a sentence whose formulas stand between backticks.
func Quoting(sentence string) (phrase Phrase) {
	parts := strings.Split(sentence, "`")
	for i, part := range parts {
		switch {
		case i%2 == 1 && i == len(parts)-1: // it is never closed
			phrase = append(phrase, "`"+part)
		case i%2 == 1:
			phrase = append(phrase, Formula(part))
		case part != "":
			phrase = append(phrase, part)
		}
	}
	return phrase
}

// A Step is a sentence of an argument. Its Label is such as "2.1", for the first step that supports the second.
type Step struct {
	Label string
	Depth int
	Phrase
}

// Outline numbers the steps of an argument. None comes out more than one deeper than the one before.
func Outline(steps []solver.Step) []Step {
	var depths, numbers []int // of the steps that the current one supports, and its own
	outline := make([]Step, len(steps))
	for i, step := range steps {
		level := 0
		for level < len(depths) && depths[level] < step.Depth {
			level++
		}
		depths, numbers = append(depths[:level], step.Depth), append(numbers, 0)[:level+1]
		numbers[level]++
		labels := make([]string, len(numbers))
		for k, number := range numbers {
			labels[k] = strconv.Itoa(number)
		}
		outline[i] = Step{strings.Join(labels, "."), level, Quoting(step.Text)}
	}
	return outline
}
