package solver

import (
	"cmp"
	"context"

	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// An Interval has constant ends. A nil end is infinite, so the zero Interval is
// the whole line.
type Interval struct {
	Lo, Hi             *Expr
	LoClosed, HiClosed bool
}

// A Span is an interval between two computed points.
type Span struct {
	Lo, Hi             Enclosure
	LoClosed, HiClosed bool
}

// String writes s as an interval, with ends in closed form where that is shorter.
// An end of which only bounds are known is written "lo..hi".
func (s Span) String() string {
	brackets := map[bool]string{false: "()", true: "[]"}
	return brackets[s.LoClosed][:1] + s.Lo.text() + ", " + s.Hi.text() + brackets[s.HiClosed][1:]
}

func (e Enclosure) text() string {
	if e.Exact != "" && len(e.Exact) < len(e.Approx) {
		return e.Exact
	}
	return cmp.Or(e.Approx, e.Exact, e.Lo+".."+e.Hi)
}

// A Root is a point at which a function is proved to be zero.
type Root struct {
	Enclosure
	// Multiplicity is 0 where the function is not known to be analytic.
	Multiplicity int
}

// A Gap is a part of the line on which the roots are not known.
type Gap struct {
	Span
	Why string
	// Bound is the Budan–Fourier bound on the roots inside it, or -1 if there is none.
	Bound int
}

// A RootSet is all that is proved about the roots of a function on an interval.
// Each list is in rising order. The answer is complete if there are no Gaps.
type RootSet struct {
	Roots []Root
	// Zero lists the intervals throughout which the function is zero.
	Zero []Span
	Gaps []Gap
	// Domain lists the intervals on which the function is defined. It says nothing about Gaps.
	Domain []Span
	// Poles lists the ends of Domain at which the function is proved unbounded.
	Poles []Enclosure
}

// Roots finds the real roots of e on an interval. Whatever the budget does not
// cover is a [Gap], not an error. Roots that agree in the digits asked for get as
// many more as tell them apart.
func Roots(ctx context.Context, e Expr, on Interval, opts Options) (set *RootSet, err error) {
	err = study(ctx, e, on, opts, func(s *survey) { set = s.rootSet() })
	return set, err
}

func (s *survey) rootSet() *RootSet {
	set := new(RootSet)
	s.sharpen()
	for _, run := range s.runs(isZero) {
		if isPoint(run) {
			set.Roots = append(set.Roots, Root{s.enclosure(run[0].Lo), run[0].Multiplicity})
		} else {
			set.Zero = append(set.Zero, s.span(run))
		}
	}
	for _, run := range s.runs(roots.Piece.Open) {
		set.Gaps = append(set.Gaps, Gap{s.span(run), explain(run), s.bound(run)})
	}
	set.Domain, set.Poles = s.spans(roots.Piece.InDomain), s.poles()
	return set
}

// sharpen encloses each root to the digits asked for. It leaves open any for which
// that fails, or that lacks the multiplicity that it must have.
func (s *survey) sharpen() {
	for _, run := range s.runs(isZero) {
		switch root := &run[0]; {
		case !isPoint(run):
		case !s.locate(root.Lo):
			root.State, root.Why = roots.Defined, why.Digits
		case root.Analytic() && root.Multiplicity == 0:
			root.State, root.Why = roots.Defined, why.Multiplicity
		}
	}
}

// poles lists the points of the chart, outside the domain, next to which e is unbounded.
func (s *survey) poles() (poles []Enclosure) {
	var last *roots.Point
	for i, cell := range s.chart {
		for _, side := range []int{1, -1} {
			end, next := cell.Lo, i-side
			if side < 0 {
				end = cell.Hi
			}
			excluded := next >= 0 && next < len(s.chart) && s.chart[next].State == roots.Outside
			if cell.InDomain() && !cell.IsPoint() && excluded && end != last && s.finder.Unbounded(s.e, cell, side) {
				poles, last = append(poles, s.enclosure(end)), end
			}
		}
	}
	return poles
}
