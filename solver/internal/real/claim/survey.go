// Package claim answers questions from the chart of an expression: what its roots are,
// whether it keeps a sign, and how many roots it has.
package claim

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Survey is the chart of one expression's domain and roots, with the means to report it.
type Survey struct {
	Finder *roots.Finder
	Chart  roots.Chart

	m      *budget.Meter
	e      *expr.Node
	digits int
	bounds map[*roots.Point]int // Budan–Fourier bounds of open cells, by left end
}

// MessageDigits is the number of digits of a point that is named in a sentence.
const MessageDigits = 10

// New starts a survey that writes out points to that many digits.
func New(m *budget.Meter, finder *roots.Finder, digits int) *Survey {
	return &Survey{Finder: finder, m: m, digits: digits, bounds: map[*roots.Point]int{}}
}

// A Sequencer finds a sequence of e and verifies it. It returns nil if that does not come cheaply.
type Sequencer func(m *budget.Meter, e *expr.Node) []roots.Row

// Study charts e on a window.
func (s *Survey) Study(e *expr.Node, window roots.Chart, sequencer Sequencer) {
	s.e = e
	if stopped := s.m.Share(17, 20, func() { s.Chart = s.Finder.Roots(e, window) }); stopped != why.None {
		s.Chart = slices.Clone(window)
		for i := range s.Chart {
			s.Chart[i].State, s.Chart[i].Why = roots.Unsure, stopped
		}
	}
	s.boundGaps(sequencer)
}

// Runs lists the longest stretches of the chart whose pieces all pass the test.
func (s *Survey) Runs(test func(roots.Piece) bool) (runs []roots.Chart) {
	for start := 0; start < len(s.Chart); start++ {
		end := start
		for end < len(s.Chart) && test(s.Chart[end]) {
			end++
		}
		if end > start {
			runs, start = append(runs, s.Chart[start:end]), end
		}
	}
	return runs
}

// IsZero tests for a root, or a cell of roots.
func IsZero(p roots.Piece) bool { return p.State == roots.Zero }

// IsPoint reports whether a run is one point.
func IsPoint(run roots.Chart) bool { return len(run) == 1 && run[0].IsPoint() }

// Explain words why a run is open, by its cells if it has any.
func Explain(run roots.Chart) string {
	worst := run[0]
	for _, piece := range run {
		if !piece.IsPoint() && (worst.IsPoint() || worst.Why.Or(piece.Why) != worst.Why) {
			worst = piece
		}
	}
	return worst.Explain()
}
