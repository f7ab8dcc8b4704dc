package plot

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// curve is the path data of the runs, cut at the top and bottom of the frame.
func (c canvas) curve(runs [][]solver.Point) string {
	var path strings.Builder
	for _, run := range runs {
		for _, stroke := range clip(run, c.y) {
			last := ""
			for i, p := range c.thin(stroke) {
				point := fmt.Sprintf("%.1f %.1f", c.column(p.X), c.row(p.Y))
				switch {
				case i == 0:
					path.WriteString("M" + point)
				case point != last || i == 1:
					path.WriteString("L" + point)
				}
				last = point
			}
		}
	}
	return path.String()
}

// thin keeps, of many points in one column of pixels, those that span its ink.
func (c canvas) thin(stroke []solver.Point) (kept []solver.Point) {
	byHeight := func(a, b solver.Point) int { return cmp.Compare(a.Y, b.Y) }
	for len(stroke) > 0 {
		n := 1
		for n < len(stroke) && int(c.column(stroke[n].X)) == int(c.column(stroke[0].X)) {
			n++
		}
		low, high := slices.MinFunc(stroke[:n], byHeight), slices.MaxFunc(stroke[:n], byHeight)
		for i, p := range stroke[:n] {
			if p == low || p == high || i == 0 && kept == nil || i == len(stroke)-1 {
				kept = append(kept, p)
			}
		}
		stroke = stroke[n:]
	}
	return kept
}

// clip splits a run into the strokes that lie within y.
func clip(run []solver.Point, y extent) (strokes [][]solver.Point) {
	open := false
	for i := 1; i < len(run); i++ {
		a, b := run[i-1], run[i]
		if max(a.Y, b.Y) < y.lo || min(a.Y, b.Y) > y.hi {
			continue
		}
		if !open {
			strokes = append(strokes, []solver.Point{within(a, b, y)})
		}
		strokes[len(strokes)-1] = append(strokes[len(strokes)-1], within(b, a, y))
		open = y.holds(b.Y)
	}
	return strokes
}

// within slides p along the line to q until it is within y.
func within(p, q solver.Point, y extent) solver.Point {
	edge := min(max(p.Y, y.lo), y.hi)
	if edge == p.Y {
		return p
	}
	share := (edge - q.Y) / (p.Y - q.Y)
	if math.IsNaN(share) {
		share = 0.5
	}
	return solver.Point{X: q.X + share*(p.X-q.X), Y: edge}
}
