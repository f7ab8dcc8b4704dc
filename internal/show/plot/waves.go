package plot

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/eisf-lang/eisf/solver"
)

// glance is the budget of a question that only helps to choose how to draw.
const glance = 0.05

// crowded is the number of roots and poles beyond which a window that is ours to choose shows fewer.
const crowded = 16

// frameWaves chooses the window of a function whose roots may never end, and marks all that it holds.
func (g *Graph) frameWaves(ctx context.Context, subject Subject, on extent, opts solver.Options) {
	switch set := subject.Roots; {
	case finite(on.size()):
	case set.Period != nil:
		g.repeat(on, *set.Period)
	case slices.ContainsFunc(g.gaps, func(gap extent) bool { return !finite(gap.size()) }):
		g.searchTails(ctx, subject, on, opts)
	case len(g.roots)+len(g.gaps)+len(g.zero) == 0 && len(g.domain) == 1 && len(g.poles) == 0:
		// Only the turns can tell the period of a function that keeps its sign.
		brief := solver.Options{Budget: glance}
		if slope, err := solver.Derivative(ctx, subject.Expr, brief); err == nil {
			if turns, err := solver.Roots(ctx, slope, subject.On, brief); err == nil && turns.Period != nil {
				g.x = periods(on, 3*coordinate(*turns.Period))
			}
		}
	}
}

// periods is a window of that width at the finite end of on, or else around 0.
func periods(on extent, width float64) extent {
	switch {
	case finite(on.lo):
		return extent{on.lo, on.lo + width}
	case finite(on.hi):
		return extent{on.hi - width, on.hi}
	}
	return extent{-width / 2, width / 2}
}

// repeat shows a few periods, or one that is crowded, and copies the marks of one period to all.
func (g *Graph) repeat(on extent, period solver.Enclosure) {
	step, count := coordinate(period), 3.2
	if len(g.roots)+len(g.poles) > crowded {
		count = 1.1
	}
	one := g.marks
	g.x, g.marks = periods(on, count*step), marks{beyond: "period " + cmp.Or(period.Exact, number(step, 6, false))}
	for k := -3.0; k <= 3; k++ {
		points := func(to *[]float64, xs []float64) {
			for _, x := range xs {
				if x += k * step; g.x.holds(x) && (k >= 0 || !finite(on.lo)) && (k <= 0 || !finite(on.hi)) {
					*to = append(*to, x)
				}
			}
		}
		spans := func(to *[]extent, es []extent) {
			for _, e := range es {
				*to = append(*to, extent{e.lo + k*step, e.hi + k*step})
			}
		}
		points(&g.roots, one.roots)
		points(&g.poles, one.poles)
		spans(&g.zero, one.zero)
		spans(&g.gaps, one.gaps)
		spans(&g.domain, one.domain)
	}
}

// searchTails searches the window alone, which reaches into the tails on which the search gave up.
func (g *Graph) searchTails(ctx context.Context, subject Subject, on extent, opts solver.Options) {
	x, within := g.x, subject.On
	if xs := g.landmarks(); len(xs) > crowded {
		middle := min(max(0, on.lo), on.hi)
		slices.SortFunc(xs, func(a, b float64) int { return cmp.Compare(math.Abs(a-middle), math.Abs(b-middle)) })
		x = marks{roots: xs[:crowded/2+1]}.window(on)
	}
	if !drawable(x) {
		return
	}
	end := func(at float64) *solver.Expr { return new(solver.Number(new(big.Rat).SetFloat64(at))) }
	if !finite(on.lo) {
		within.Lo = end(x.lo)
	}
	if !finite(on.hi) {
		within.Hi = end(x.hi)
	}
	opts.Digits = 8
	if set, err := solver.Roots(ctx, subject.Expr, within, opts); err == nil {
		g.x, g.marks = x, marksOf(set)
		if g.beyond = "roots are undecided further out"; subject.Roots.Infinite && !set.Infinite {
			g.beyond = "infinitely many roots in all"
		}
	}
}

// sampleWaves samples as densely as the budget allows, at uneven places. A wave that is too
// fast to draw then fills its band, where an even grid would show a slow one that is not there.
func (g *Graph) sampleWaves(ctx context.Context, e solver.Expr, opts solver.Options) (runs [][]solver.Point, err error) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, count := range []int{cells, 16 * cells} {
		xs := append(slices.DeleteFunc(g.landmarks(), func(x float64) bool { return !g.x.holds(x) }), g.x.lo, g.x.hi)
		for i := range count {
			xs = append(xs, math.Min(g.x.lo+g.x.size()*((float64(i)+random.Float64())/float64(count)), g.x.hi))
		}
		slices.Sort(xs)
		finer, err := solver.Sample(ctx, e, slices.Compact(xs), opts)
		if errors.Is(err, solver.ErrOverBudget) && runs != nil {
			break
		} else if runs = finer; err != nil {
			return runs, err
		}
	}
	return runs, nil
}
