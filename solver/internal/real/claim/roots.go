package claim

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Sharpen encloses each root to the digits asked for. It leaves open any for which
// that fails, or that lacks the multiplicity that it must have.
func (s *Survey) Sharpen() {
	s.keepFirst(roots.MostRoots)
	for _, run := range s.Runs(IsZero) {
		switch root := &run[0]; {
		case !IsPoint(run):
		case !s.locate(root.Lo):
			root.State, root.Why = roots.Defined, why.Digits
		case root.Analytic() && root.Multiplicity == 0:
			root.State, root.Why = roots.Defined, why.Multiplicity
		}
	}
}

// keepFirst leaves all open that lies beyond the first n roots, if there are more.
func (s *Survey) keepFirst(n int) {
	zeros := s.Runs(IsZero)
	if len(zeros) <= n {
		return
	}
	next, last := zeros[n][0].Lo, s.Chart[len(s.Chart)-1]
	s.Chart = s.Chart[:slices.IndexFunc(s.Chart, func(p roots.Piece) bool { return p.Lo == next })]
	open := func(lo, hi *roots.Point) roots.Piece {
		return roots.Piece{Lo: lo, Hi: hi, State: roots.Unsure, Why: why.TooMany}
	}
	s.Chart = append(s.Chart, open(next, next))
	if last.Hi != next {
		s.Chart = append(s.Chart, open(next, last.Hi))
	}
	if last.Hi != next && last.IsPoint() {
		s.Chart = append(s.Chart, open(last.Hi, last.Hi))
	}
}

// Poles lists the points of the chart, outside the domain, next to which e is unbounded.
func (s *Survey) Poles() (poles []*roots.Point) {
	var last *roots.Point
	for i, cell := range s.Chart {
		for _, side := range []int{1, -1} {
			end, next := cell.Lo, i-side
			if side < 0 {
				end = cell.Hi
			}
			excluded := next >= 0 && next < len(s.Chart) && s.Chart[next].State == roots.Outside
			if cell.InDomain() && !cell.IsPoint() && excluded && end != last && s.Finder.Unbounded(s.e, cell, side) {
				poles, last = append(poles, end), end
			}
		}
	}
	return poles
}
