package cli

import "regexp"

var placeholder = regexp.MustCompile(`\b[xu]\b`)

// inOwnVariable adapts a sentence of the solver, in which x is the variable and u
// stands for any argument, to the variable that s was declared with.
func (s subject) inOwnVariable(sentence string) string {
	return placeholder.ReplaceAllStringFunc(sentence, func(letter string) string {
		switch letter {
		case "x":
			return s.Variable
		case s.Variable:
			return "v"
		}
		return letter
	})
}
