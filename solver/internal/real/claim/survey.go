// Package claim answers questions from the chart of an expression: what its roots are,
// whether it keeps a sign, and how many roots it has.
package claim

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Survey is the chart of one expression's domain and roots, with the means to report it.
type Survey struct {
	Finder *roots.Finder
	Chart  roots.Chart
	// Period, if set, says that the window is unbounded, and the chart is of one period of it.
	Period *expr.Node

	m       *budget.Meter
	e       *expr.Node
	digits  int
	bounds  map[*roots.Point]int           // Budan–Fourier bounds of open cells, by left end
	failure *roots.Point                   // the counterexample that has been named
	cells   map[*roots.Point][]roots.Piece // of the chart, by either end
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

// StudyAll is [Survey.Study] for a caller that wants all the roots. It charts one period in
// place of an unbounded window, and marks the stretches that hold infinitely many roots.
func (s *Survey) StudyAll(e *expr.Node, window roots.Chart, sequencer Sequencer) {
	if s.Study(e, s.Fold(e, window), sequencer); s.Period != nil {
		s.unfold(window)
		s.closeSeam(window)
		return
	}
	for i, piece := range s.Chart {
		if piece.Open() && e.Waves && (s.Finder.Recurring(e, piece, 1)|s.Finder.Recurring(e, piece, -1))&interval.Zero != 0 {
			s.Chart[i].Why = why.Endless
		}
	}
}

// Fold is one period in place of an unbounded window, if e has one. It sets Period.
func (s *Survey) Fold(e *expr.Node, window roots.Chart) roots.Chart {
	if window.Unbounded() {
		if period := s.Finder.Period(e); period != nil {
			if one := s.Finder.OnePeriod(period, window); one != nil {
				s.Period = period
				return one
			}
		}
	}
	return window
}

// unfold charts the whole window if its one period is all in one settled state.
func (s *Survey) unfold(window roots.Chart) {
	if state := s.Chart[0].State; s.Period != nil && !s.Chart[0].Open() && len(s.Runs(func(p roots.Piece) bool { return p.State != state })) == 0 {
		s.Chart, s.Period = slices.Clone(window), nil
		for i := range s.Chart {
			s.Chart[i].State = state
		}
	}
}

// closeSeam moves the first point of a period of the line to its end, if it is a root that only
// closes the interval of roots before it.
func (s *Survey) closeSeam(window roots.Chart) {
	n := len(s.Chart)
	if s.Period != nil && window[0].Lo.Infinite() != 0 && window[len(window)-1].Hi.Infinite() != 0 &&
		IsZero(s.Chart[0]) && !IsZero(s.Chart[1]) && IsZero(s.Chart[n-1]) {
		seam := s.Chart[0]
		seam.Lo, seam.Hi = s.Chart[n-1].Hi, s.Chart[n-1].Hi
		s.Chart = append(slices.Clone(s.Chart[1:]), seam)
	}
}

// Infinite reports whether there are proved to be more roots, or intervals of them, than any list holds.
func (s *Survey) Infinite() bool {
	return slices.ContainsFunc(s.Chart, func(p roots.Piece) bool { return p.Why == why.Endless || s.Period != nil && IsZero(p) })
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

// Explain words why a run is open.
func Explain(run roots.Chart) string { return Worst(run).Explain() }

// Worst is the piece of an open run that best says why, which is a cell if it has any.
func Worst(run roots.Chart) roots.Piece {
	worst := run[0]
	for _, piece := range run {
		if !piece.IsPoint() && (worst.IsPoint() || worst.Why.Or(piece.Why) != worst.Why) {
			worst = piece
		}
	}
	return worst
}
