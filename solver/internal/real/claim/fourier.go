package claim

import (
	"errors"
	"slices"
	"sync"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// boundGaps applies the Budan–Fourier theorem to each cell that the search left
// open. A bound of 0 closes it.
func (s *Survey) boundGaps(sequencer Sequencer) {
	if s.e.Waves {
		return
	}
	sequence := sync.OnceValue(func() []roots.Row { return sequencer(s.m, s.e) })
	for i, cell := range s.Chart {
		if cell.State != roots.Defined || cell.IsPoint() || !cell.Regular() || sequence() == nil {
			continue
		}
		lo := s.Finder.Column(sequence(), cell, 1, false)
		if lo == nil || lo[0] == 0 {
			continue
		}
		if hi := s.Finder.Column(sequence(), cell, -1, false); hi != nil {
			s.bounds[cell.Lo] = lo.Changes() - hi.Changes()
			if s.bounds[cell.Lo] == 0 {
				s.Chart[i].State = roots.NonZero
			}
		}
	}
}

// Bound is the Budan–Fourier bound on a run of open pieces, or -1 if it has none.
func (s *Survey) Bound(run roots.Chart) int {
	total := 0
	for _, piece := range run {
		bound, known := s.bounds[piece.Lo]
		if !known || piece.IsPoint() {
			return -1
		}
		total += bound
	}
	return total
}

// Columns gives the signs of a sequence at both ends of a closed window, inside which
// its tower, whose domain is that of limit, must be defined. Where the tower is not
// defined at an end, they are those just inside it.
func (s *Survey) Columns(rows []roots.Row, limit *expr.Node, window roots.Chart) (lo, hi roots.Column, atHi bool, err error) {
	chart := s.Finder.Domain(limit, window)
	i := slices.IndexFunc(chart, func(p roots.Piece) bool { return !p.IsPoint() })
	if len(chart) != len(window) || i < 0 || !chart[i].Regular() {
		return nil, nil, false, errors.New("the tower must be defined throughout the interval")
	}
	atLo, atHi := i > 0 && chart[i-1].Regular(), i+1 < len(chart) && chart[i+1].Regular()
	lo, hi = s.Finder.Column(rows, chart[i], 1, atLo), s.Finder.Column(rows, chart[i], -1, atHi)
	switch {
	case lo == nil || hi == nil:
		err = ErrUndecided
	case !slices.ContainsFunc(lo, func(sign int) bool { return sign != 0 }):
		err = errors.New("the function is zero throughout the interval")
	}
	return lo, hi, atHi, err
}
