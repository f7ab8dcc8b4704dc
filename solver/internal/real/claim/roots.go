package claim

import (
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Sharpen encloses each root to the digits asked for. It leaves open any for which
// that fails, or that lacks the multiplicity that it must have.
func (s *Survey) Sharpen() {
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
