package plot

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eisf-lang/eisf/solver"
)

// stops are the places in the window that a curve must be sampled at, in rising order.
func (g *Graph) stops() []float64 {
	xs := slices.Concat(g.landmarks(), g.sights, g.turns, []float64{g.on.lo, g.on.hi, g.focus.lo, g.focus.hi})
	for _, pin := range g.pins {
		xs = append(xs, pin.X)
	}
	slices.Sort(xs)
	return slices.Compact(g.x.among(xs))
}

// grid is even unless it is shaken, with more points between neighbouring stops, so
// that the curve goes through every root and shows each hump however short.
func (g *Graph) grid(count int, shaken bool) []float64 {
	stops, random := g.stops(), rand.New(rand.NewPCG(1, 1))
	xs := append([]float64{g.x.lo, g.x.hi}, stops...)
	divide := func(e extent, parts int) {
		for i := range parts {
			at := float64(i)
			if shaken {
				at += random.Float64()
			}
			xs = append(xs, min(e.lo+e.size()*(at/float64(parts)), e.hi))
		}
	}
	divide(g.x, count)
	const fine = 12
	for i := 1; i < min(len(stops), cells/fine); i++ {
		if gap := (extent{stops[i-1], stops[i]}); gap.size() < g.x.size()/cells*fine {
			divide(gap, fine)
		}
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

// sample takes a wave at uneven places, and a fast one as densely as the budget allows. One that
// is too fast to draw then fills its band, where an even grid would show a slow one that is not there.
func (g *Graph) sample(ctx context.Context, e solver.Expr, opts solver.Options) ([][]solver.Point, error) {
	wave := mayWave(ctx, e)
	runs, err := solver.Sample(ctx, e, g.grid(cells, wave), opts)
	if !wave || err != nil || !restless(runs) {
		return runs, err
	}
	finer, err := solver.Sample(ctx, e, g.grid(16*cells, wave), opts)
	if errors.Is(err, solver.ErrOverBudget) {
		return runs, nil
	}
	return finer, err
}

// restless reports whether two turns of a curve lie within a few samples.
func restless(runs [][]solver.Point) bool {
	const few = 12
	for _, run := range runs {
		last := -few
		for i := range run {
			if turnsAt(run, i) {
				if i-last < few {
					return true
				}
				last = i
			}
		}
	}
	return len(runs) > cells/few
}

func turnsAt(run []solver.Point, i int) bool {
	return 0 < i && i+1 < len(run) && (run[i].Y > run[i-1].Y) != (run[i+1].Y > run[i].Y)
}

// reachRoots ends a run at a root that lies where the run breaks off, which the
// samples miss if the curve is steep there.
func (g *Graph) reachRoots(runs [][]solver.Point) {
	near := g.x.size() / cells / 1000
	inDomain := func(x float64) bool { return slices.ContainsFunc(g.domain, func(e extent) bool { return e.holds(x) }) }
	adjoins := func(root float64, gap extent) bool {
		return g.x.holds(root) && 0 <= gap.size() && gap.size() <= near &&
			(!inDomain(root-near) || !inDomain(root+near)) && // a break inside the domain is a jump
			!slices.ContainsFunc(g.poles, func(pole float64) bool { return gap.lo < pole && pole < gap.hi })
	}
	for i, run := range runs {
		for _, root := range g.roots {
			if adjoins(root, extent{root, run[0].X}) && falls(run[min(1, len(run)-1)], run[0]) {
				run = slices.Insert(run, 0, solver.Point{X: root})
			}
			if last := len(run) - 1; adjoins(root, extent{run[last].X, root}) && falls(run[max(last-1, 0)], run[last]) {
				run = append(run, solver.Point{X: root})
			}
		}
		runs[i] = run
	}
}

// falls reports whether the curve may be on its way to the axis.
func falls(from, to solver.Point) bool { return from == to || math.Abs(to.Y) < math.Abs(from.Y) }
