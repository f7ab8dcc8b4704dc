package sema

import (
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
)

// SolverName is what the solver calls a parameter. That is its own name, unless
// the solver's texts have another use for it: then it has [words.Escape] after it.
func SolverName(parameter string) string {
	usual, isBuiltin := spellingsByLower[strings.ToLower(parameter)]
	if isBuiltin && usual.name == parameter || isRowName(parameter) || parameter == syntax.DefaultVariable ||
		parameter == infinityWord || parameter == rootsWord || strings.HasSuffix(parameter, words.Escape) {
		return parameter + words.Escape
	}
	return parameter
}

// BesideRows is s for respelling a text that names generators or rows. A parameter
// that has such a name keeps its [SolverName] there.
func (s Scope) BesideRows() Scope {
	s.besideRows = true
	return s
}

// parameterSpelled is how s writes a name of the solver's, if that is an escaped parameter.
func (s Scope) parameterSpelled(name string) (string, bool) {
	own, escaped := strings.CutSuffix(name, words.Escape)
	return own, escaped && s.Block == nil && s.bound[own] != nil && (!s.besideRows || !isRowName(own))
}
