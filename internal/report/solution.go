package report

import (
	"fmt"
	"io"

	"github.com/eisf-lang/eisf/internal/latex"
	"github.com/eisf-lang/eisf/solver"
)

// A Solution is what solve found for one declaration.
type Solution struct {
	File string // "" for an expression on the command line
	Name string
	// Strategy is the one that was asked for.
	Strategy solver.Strategy
	// Sequence is nil if it is over budget, and Tower if even that is.
	Tower    *solver.Tower
	Sequence *solver.Sequence
	Trace    []solver.TraceEvent
}

// Size words a summary as the summary format does.
func Size(s solver.Summary) string {
	return fmt.Sprintf("rank %d, %d generators, %d steps, %d terms (%s)", s.Rank, s.Generators, s.Steps, s.Terms, s.Strategy)
}

// Headline gives the size of the solution, or says that it is over budget.
func (s Solution) Headline() string {
	if s.Sequence == nil {
		return "over budget"
	}
	return Size(solver.Summary{
		Rank: s.Tower.Rank(), Generators: len(s.Tower.Generators()),
		Steps: s.Sequence.Len(), Terms: s.Sequence.Terms(), Strategy: s.Sequence.Strategy(),
	})
}

// Typeset adds the solution to a LaTeX document or fragment.
func (s Solution) Typeset(w *latex.Writer) {
	w.Heading(s.Name, s.Headline())
	if s.Tower != nil {
		w.Tower(s.Name, s.Tower)
	}
	if s.Trace != nil {
		w.Trace(s.Trace)
	}
	if s.Sequence != nil {
		w.Sequence(s.Sequence)
	}
}

// SolutionsLaTeX writes a complete document.
func SolutionsLaTeX(w io.Writer, solutions []Solution) error {
	document := latex.NewDocument()
	for _, solution := range solutions {
		solution.Typeset(document)
	}
	_, err := io.WriteString(w, document.String())
	return err
}
