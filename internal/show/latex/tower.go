package latex

import (
	"regexp"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

var generatorName = regexp.MustCompile(`^f_\{\d+\}$`)

// TowerVariable is the Variable, or x if that looks like a generator.
func (n Notation) TowerVariable() string {
	if n.Variable == "" || generatorName.MatchString(Name(n.Variable)) {
		return syntax.DefaultVariable
	}
	return n.Variable
}

// Poly is p in the Variable, in one piece for each term. A line may break between any two.
func (n Notation) Poly(p solver.Poly) []string {
	pieces, variable := p.LaTeX(), Name(n.TowerVariable())
	for i, piece := range pieces {
		pieces[i] = strings.ReplaceAll(shortenCoefficient(piece), "x", variable) // no command in it has an x
	}
	return pieces
}

// InTower is a text of the solver's, such as a generator's definition, in the Variable and in pieces as for [Notation.Poly].
func (n Notation) InTower(text string) (pieces []string) {
	math, _ := Notation{Variable: n.TowerVariable(), FromSolver: true, room: n.room}.Formula(text)
	var term strings.Builder
	for atom := range atoms(math) {
		if atom == " +" || atom == " -" {
			pieces = append(pieces, term.String())
			term.Reset()
		}
		term.WriteString(atom)
	}
	return append(pieces, term.String())
}
