package plot

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/eisf-lang/eisf/solver"
)

// crowded is the number of roots and poles beyond which a window that is ours to choose shows fewer.
const crowded = 16

func mayWave(ctx context.Context, e solver.Expr) bool {
	_, err := solver.Normalize(ctx, e, glance)
	return errors.Is(err, solver.ErrNotExpInt)
}

// hasOpenTail reports whether the search for roots gave up on the way to infinity.
func (m marks) hasOpenTail() bool {
	return slices.ContainsFunc(m.gaps, func(gap extent) bool { return !finite(gap.size()) })
}

// periods shows a few periods of a set, or one that is crowded: from the finite end of on, or else around middle.
func periods(on extent, set *solver.RootSet, middle float64) extent {
	width := 3.2 * Coordinate(*set.Period)
	if len(set.Roots)+len(set.Poles) > crowded {
		width = 1.1 * Coordinate(*set.Period)
	}
	switch {
	case finite(on.lo):
		return extent{on.lo, on.lo + width}
	case finite(on.hi):
		return extent{on.hi - width, on.hi}
	}
	return extent{middle - width/2, middle + width/2}
}

// nearest keeps, of a crowd of places, those next to the middle.
func nearest(xs []float64, middle float64) []float64 {
	if len(xs) <= crowded {
		return xs
	}
	slices.SortFunc(xs, func(a, b float64) int { return cmp.Compare(math.Abs(a-middle), math.Abs(b-middle)) })
	return xs[:crowded/2+1]
}
