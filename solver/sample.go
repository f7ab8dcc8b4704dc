package solver

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/real/value"
)

// A Point is on a graph, to about six digits. Y is infinite if it is too large for a float64.
type Point struct{ X, Y float64 }

// Sample finds the graph of e at the finite, rising xs, as runs of points that
// may be joined: a run never spans a pole or a gap in the domain. It adds points
// close to where a run breaks off. With [ErrOverBudget] it returns the runs so far.
func Sample(ctx context.Context, e Expr, xs []float64, opts Options) ([][]Point, error) {
	if e.node.Free {
		return nil, noValue(e.node)
	}
	if !slices.IsSorted(xs) || slices.ContainsFunc(xs, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
		return nil, errors.New("the points to sample must be finite and in rising order")
	}
	var runs [][]Point
	add := func(x, y float64, startsRun bool) {
		if startsRun {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], Point{x, y})
	}
	err := opts.run(ctx, func(m *budget.Meter) {
		if len(xs) > 0 {
			value.Sample(m, e.node, xs, add)
		}
	}, e)
	return runs, err
}
