package report

import (
	"fmt"
	"io"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A Solution is what solve found for one declaration.
type Solution struct {
	File string // "" for an expression on the command line
	Name string
	// Strategy is the one that was asked for.
	Strategy solver.Strategy
	engine.Solved
	// Respell, if set, puts the text format in the variable of the declaration.
	Respell func(string) string
	// Written, if set, gives the LaTeX format its formula and its variable.
	Written *Written
}

// A SolutionWriter writes one solution after another in some format. It spells
// one row at a time, since the text of a sequence can run to hundreds of megabytes.
type SolutionWriter interface {
	Write(Solution) error
	// Close ends the output.
	Close() error
}

// SummaryLine writes a line of the summary format. Its plurals are fixed, for
// scripts. A summary without steps stands for a sequence that is over budget.
func SummaryLine(w io.Writer, name string, s solver.Summary) error {
	size := words.OverBudget
	if s.Steps > 0 {
		size = fmt.Sprintf("rank %d, %d generators, %d steps, %d terms (%s)", s.Rank, s.Generators, s.Steps, s.Terms, s.Strategy)
	}
	_, err := fmt.Fprintf(w, "%s: %s\n", name, size)
	return err
}

// Headline is the size of the sequence, and where it holds.
func (s Solution) Headline() string { return s.HeadlineWith(s.Summary().Generators) }

// HeadlineWith is the headline for a tower that is shown with so many generators.
func (s Solution) HeadlineWith(generators int) string {
	size := s.Summary()
	size.Generators = generators
	if scope := s.scope(); scope != "" {
		return words.Size(size) + ". " + scope
	}
	return words.Size(size)
}

// scope says where the sequence holds, unless that is the whole domain.
func (s Solution) scope() string {
	if s.Sequence == nil {
		return ""
	}
	return words.Scope(s.Scope, "x")
}
