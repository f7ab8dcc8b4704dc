package solver

import (
	"context"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/extreme"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// An Extremum is the greatest or least value that a function takes or tends to.
type Extremum struct {
	// Value may be "-inf" or "inf". If it is undecided, it has the bounds that are known, and
	// the other fields are not set. It is undefined if the function has no value on the interval.
	Value
	Attained bool
	// At lists where it is attained or, if it is not, the points at which it is approached. A
	// point is a closed span.
	At []Span
	// AtProved is true if At is proved to be just those places. Otherwise values at some of
	// them may fall short by too little to tell, or there may be more.
	AtProved bool
	// Period is set if the function is periodic on an unbounded interval. At then speaks of one period.
	Period *Enclosure
}

// Extrema finds the supremum of e on an interval for each 1 among sides, and the infimum for each -1.
// They share one budget, and running out of it is no error.
func Extrema(ctx context.Context, e Expr, on Interval, opts Options, sides ...int) (list []Extremum, err error) {
	digits, _ := opts.digits()
	err = inWindow(ctx, e, on, opts, func(m *budget.Meter, s *claim.Survey, window roots.Chart) {
		search := extreme.New(prover(m, s), e.node, window, digits, !slices.ContainsFunc(sides, func(side int) bool { return side < 0 }))
		for i, side := range sides {
			bound := search.Bound(max(-1, min(1, side|1)), digits, len(sides)-i)
			found := Extremum{Value: valueOf(bound.Result)}
			if found.Status == ValueOK {
				found.Attained, found.AtProved, found.Period = bound.Attained, bound.AtProved, periodOf(search.Survey)
				for _, run := range bound.At {
					found.At = append(found.At, span(search.Survey, run))
				}
			}
			list = append(list, found)
		}
	})
	return list, err
}

// A Region is the set on which a claim is true. It is complete if there are no Gaps.
type Region struct {
	// Spans are in rising order, and do not touch. A point is a closed span.
	Spans []Span
	Gaps  []Gap
	// Period is set if the claim is periodic on an unbounded interval, and not alike
	// throughout. The lists then speak of one period, and repeat.
	Period *Enclosure
}

// Where finds the part of an interval on which c is true. Whatever the budget does not cover
// is a [Gap], not an error.
func (c Claim) Where(ctx context.Context, on Interval, opts Options) (region *Region, err error) {
	digits, _ := opts.digits()
	err = inWindow(ctx, Expr(c), on, opts, func(m *budget.Meter, s *claim.Survey, window roots.Chart) {
		s = prover(m, s).Where(c.node, window, digits)
		region = &Region{spans(s, claim.IsZero), gaps(s), periodOf(s)}
	})
	return region, err
}
