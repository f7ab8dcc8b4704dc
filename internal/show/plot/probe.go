package plot

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// The work for a question that only helps to choose how to draw, and for one value in it.
var (
	glance = solver.Options{Budget: 0.05, Digits: floatDigits}
	blink  = solver.Options{Budget: 0.002, Digits: 3}
)

// A probe looks briefly at the shape of a function. What it finds guides the window, and is never marked.
type probe struct {
	ctx context.Context
	e   solver.Expr
}

// zeros are those of a derivative, or nil.
func (p probe) zeros(order int, on solver.Interval) *solver.RootSet {
	e := p.e
	for range order {
		var err error
		if e, err = solver.Derivative(p.ctx, e, glance); err != nil {
			return nil
		}
	}
	set, _ := solver.Roots(p.ctx, e, on, glance)
	return set
}

// isBounded reports whether the function is known to be so on its whole domain.
func (p probe) isBounded() bool {
	bounds, err := solver.Extrema(p.ctx, p.e, solver.Interval{}, solver.Options{Budget: glance.Budget, Digits: blink.Digits}, -1, 1)
	return err == nil && !slices.ContainsFunc(bounds, func(b solver.Extremum) bool {
		return b.Status == solver.ValueUndefined || b.Lo == "" || !finite(Coordinate(solver.Enclosure{Lo: b.Lo})) || !finite(Coordinate(solver.Enclosure{Lo: b.Hi}))
	})
}

// at is NaN where no value is found.
func (p probe) at(x float64) float64 {
	if runs, _ := solver.Sample(p.ctx, p.e, []float64{x}, blink); len(runs) > 0 {
		return runs[0][0].Y
	}
	return math.NaN()
}

// offScale reports whether the values at x and beside it are too large or too small to be the ones of interest.
func (p probe) offScale(x float64) bool {
	usual := extent{1e-40, 1e40}
	beside := math.Abs(p.at(x + 1))
	return !usual.holds(math.Abs(p.at(x))) && !usual.holds(beside) && !math.IsNaN(beside)
}

// magnitude is about log2 of the size at x, even beyond the range of float64. It is -Inf if that is not found.
func (p probe) magnitude(x float64) float64 {
	v, _ := solver.Eval(p.ctx, p.e, *exactly(x), blink)
	digits, exponent, _ := strings.Cut(v.Approx, "e")
	m, _ := strconv.ParseFloat(digits, 64)
	e, _ := strconv.ParseFloat(exponent, 64)
	return math.Log2(math.Abs(m)) + e*math.Log2(10)
}

// hump finds where a function swells and dies down again, if that is not among the places xs, nor far wider.
func (p probe) hump(on extent, xs []float64) (extent, bool) {
	const fall, parts = 10, 24 // in bits; of a finer grid
	var grid []float64
	for h := 0x1p-64; h < 0x1p40; h *= 4 {
		grid = append(grid, -h, h)
	}
	grid = on.among(grid)
	slices.Sort(grid)
	for round := 0; round < 16 && len(grid) > 2; round++ {
		var sizes, high []float64
		for _, x := range grid {
			sizes = append(sizes, p.magnitude(x))
		}
		top, first, last := slices.Max(sizes), len(grid), 0
		for i, x := range grid {
			if sizes[i] > top-fall {
				high, first, last = append(high, x), min(first, i), i
			}
		}
		if high == nil || round == 0 && (first == 0 || last == len(grid)-1) {
			break
		}
		found := extent{grid[max(first-1, 0)], grid[min(last+1, len(grid)-1)]}
		if round > 0 && len(high) > parts/2 {
			seen := hull(xs)
			return found, drawable(found) && (!hasScale(seen) || found.meet(seen).size() < 0.8*found.size() && found.size() < 20*seen.size())
		}
		grid = grid[:0]
		for i := range parts + 1 {
			grid = append(grid, found.lo+found.size()*float64(i)/parts)
		}
	}
	return extent{}, false
}

// levels are the places where the size of the function is 1.
func (p probe) levels(on solver.Interval) (xs []float64) {
	for _, level := range []int64{-1, 1} {
		if set, err := solver.Roots(p.ctx, solver.Sum(p.e, solver.Number(big.NewRat(level, 1))), on, glance); err == nil {
			xs = append(xs, marksOf(set).roots...)
		}
	}
	return xs
}

// scale is the distance from c at which the function stops changing as a power of that
// distance. It is 0 if there is none, as for a power itself.
func (p probe) scale(c float64) (least float64) {
	const span, noise = 1e24, 1e-9
	base := p.at(c)
	if !finite(base) {
		base = 0
	}
	for _, side := range []float64{1, -1} {
		first, last := math.NaN(), math.NaN() // the power next to c, and the last change
		for h := max(1/span, 1e-6*math.Abs(c)); h < span && (least == 0 || h < least); h *= 2 {
			change := math.Abs(p.at(c+side*h) - base)
			if !finite(change) {
				break
			} else if change <= noise*math.Abs(base) {
				continue
			}
			power := math.Log2(change / last)
			if last = change; math.IsNaN(first) {
				first = power
			} else if math.Abs(power-first) > min(0.5, max(0.2, math.Abs(first)/2)) {
				least = h / math.Sqrt2
			}
		}
	}
	return least
}

// withTails widens a window around xs on each side where the curve levels off soon after it.
func (p probe) withTails(w extent, xs []float64) extent {
	core := hull(xs)
	if !hasScale(core) || !drawn.holds(200*w.size()) || len(xs) > 4*crowded {
		return w
	}
	reach := func(from, margin float64) float64 {
		limit, height := p.at(from+200*margin), 0.0
		for _, x := range append([]float64{w.lo, w.hi}, xs...) {
			if d := math.Abs(p.at(x) - limit); finite(d) && (core.holds(x) || x == from+margin) {
				height = max(height, d)
			}
		}
		level := func(times, part float64) bool { return math.Abs(p.at(from+times*margin)-limit) <= part*height }
		times := 1.0
		for level(100, 0.02) && (times < 7 && !level(times, 0.01) || times < 25 && !level(times, 0.15)) {
			times *= 1.3
		}
		return from + times*margin
	}
	return extent{reach(core.lo, w.lo-core.lo), reach(core.hi, w.hi-core.hi)}
}
