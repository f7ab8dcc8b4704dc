package solver

import (
	"context"

	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/real/value"
)

// A Span is an interval between two computed points.
type Span struct {
	Lo, Hi             Enclosure
	LoClosed, HiClosed bool
}

// String writes s as an interval, with ends in closed form where that is shorter.
// An end of which only bounds are known is written "lo..hi".
func (s Span) String() string {
	return value.Span(value.Enclosure(s.Lo), value.Enclosure(s.Hi), s.LoClosed, s.HiClosed)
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
	// Period is set if the function is periodic on an unbounded interval, and not alike
	// throughout. The lists then speak of one period, and repeat.
	Period *Enclosure
	// Infinite is true if there are proved to be more roots than any list holds: in each
	// period, or in a gap that says so.
	Infinite bool
}

// Roots finds the real roots of e on an interval. Whatever the budget does not
// cover is a [Gap], not an error. Roots that agree in the digits asked for get as
// many more as tell them apart. In a list of many hundreds, some may lack their closed forms.
func Roots(ctx context.Context, e Expr, on Interval, opts Options) (set *RootSet, err error) {
	err = study(ctx, e, on, opts, func(s *claim.Survey) { set = rootSet(s) })
	return set, err
}

func rootSet(s *claim.Survey) *RootSet {
	set := &RootSet{Period: periodOf(s), Infinite: s.Infinite()}
	s.Sharpen()
	// A closed form costs ten times as much as the digits of a root.
	const many, crowd, patience = 500, 2000, 20
	runs, misses := s.Runs(claim.IsZero), 0
	for i, run := range runs {
		if claim.IsPoint(run) {
			if len(runs) > crowd && i >= patience || len(runs) > many && misses >= patience {
				run[0].Lo.Unnamed()
			}
			root := Root{Enclosure(s.Enclosure(run[0].Lo)), run[0].Multiplicity}
			if set.Roots, misses = append(set.Roots, root), misses+1; root.Exact != "" {
				misses = 0
			}
		} else {
			set.Zero = append(set.Zero, span(s, run))
		}
	}
	set.Gaps, set.Domain = gaps(s), spans(s, roots.Piece.InDomain)
	for _, pole := range s.Poles() {
		set.Poles = append(set.Poles, Enclosure(s.Enclosure(pole)))
	}
	return set
}

func periodOf(s *claim.Survey) *Enclosure {
	if s.Period == nil {
		return nil
	}
	return new(Enclosure(s.Enclosure(roots.Exactly(s.Period))))
}

func gaps(s *claim.Survey) (list []Gap) {
	for _, run := range s.Runs(roots.Piece.Open) {
		list = append(list, Gap{span(s, run), claim.Explain(run), s.Bound(run)})
	}
	return list
}

func span(s *claim.Survey, run roots.Chart) Span {
	first, last := run[0], run[len(run)-1]
	return Span{Enclosure(s.Enclosure(first.Lo)), Enclosure(s.Enclosure(last.Hi)), first.IsPoint(), last.IsPoint()}
}

// spans writes out the runs of pieces that pass the test.
func spans(s *claim.Survey, test func(roots.Piece) bool) (list []Span) {
	for _, run := range s.Runs(test) {
		list = append(list, span(s, run))
	}
	return list
}
