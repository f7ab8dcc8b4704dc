// Package plot draws the graph of an expression as SVG, with its roots and poles.
//
// A picture has no scripts, styles, identifiers or links, so it may be put inside
// a page under a strict content security policy.
package plot

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/eisf-lang/eisf/solver"
)

// ErrWindow reports an interval that cannot be drawn.
var ErrWindow = errors.New("the interval is empty, or too narrow or too far out to draw")

// A Subject is what to draw.
type Subject struct {
	Title string // any text; it is escaped
	Expr  solver.Expr
	// On limits the window. An infinite end is chosen to show the roots, the poles
	// and the ends of the domain.
	On solver.Interval
	// Roots are those of Expr on On. If it is nil, nothing is marked.
	Roots *solver.RootSet
}

// A Graph is a sampled Subject.
type Graph struct {
	title string
	x, y  extent
	runs  [][]solver.Point
	marks
	// Partial is true if the budget ran out before the right edge.
	Partial bool
}

// An extent is a range of coordinates.
type extent struct{ lo, hi float64 }

func (e extent) size() float64        { return e.hi - e.lo }
func (e extent) holds(v float64) bool { return e.lo <= v && v <= e.hi }

// marks are what is proved about a function, as coordinates.
type marks struct {
	roots, poles       []float64
	zero, gaps, domain []extent
	beyond             string // what goes on outside the window, if the marks stop there
	endless            bool   // the gaps hold infinitely many roots
}

const cells = 480 // of the even grid of samples

// New samples the subject. The errors are [solver.ErrNoValue], [ErrWindow] and the context's.
func New(ctx context.Context, subject Subject, opts solver.Options) (*Graph, error) {
	on, err := extentOf(ctx, subject.On, opts)
	if err != nil {
		return nil, err
	}
	g := &Graph{title: subject.Title, marks: marksOf(subject.Roots)}
	_, err = solver.Normalize(ctx, subject.Expr, solver.Options{Budget: glance})
	mayWave := errors.Is(err, solver.ErrNotExpInt)
	if g.x = g.window(on); mayWave && subject.Roots != nil {
		g.frameWaves(ctx, subject, on, opts)
	}
	if !drawable(g.x) {
		return nil, ErrWindow
	}
	if mayWave {
		g.runs, err = g.sampleWaves(ctx, subject.Expr, opts)
	} else {
		g.runs, err = solver.Sample(ctx, subject.Expr, g.grid(), opts)
	}
	if g.Partial = errors.Is(err, solver.ErrOverBudget); err != nil && !g.Partial {
		return nil, err
	}
	g.reachRoots()
	g.y = g.yRange(finite(on.size()))
	return g, nil
}

// Blank reports whether the picture shows no point of the curve, and no root.
func (g *Graph) Blank() bool {
	inSight := func(p solver.Point) bool { return g.y.holds(p.Y) }
	return !slices.ContainsFunc(g.roots, g.x.holds) &&
		!slices.ContainsFunc(g.runs, func(run []solver.Point) bool { return slices.ContainsFunc(run, inSight) })
}

func extentOf(ctx context.Context, on solver.Interval, opts solver.Options) (extent, error) {
	ends := []float64{math.Inf(-1), math.Inf(1)}
	opts.Digits = 17
	for i, end := range []*solver.Expr{on.Lo, on.Hi} {
		if end == nil {
			continue
		}
		value, err := solver.Eval(ctx, *end, *end, opts)
		if err != nil {
			return extent{}, err
		}
		if ends[i] = coordinate(value.Enclosure); value.Status != solver.ValueOK || !finite(ends[i]) {
			return extent{}, ErrWindow
		}
	}
	return extent{ends[0], ends[1]}, nil
}

// coordinate is infinite or 0 for a number beyond the range of float64.
func coordinate(e solver.Enclosure) float64 {
	v, _ := strconv.ParseFloat(cmp.Or(e.Approx, e.Lo), 64)
	return v
}

func marksOf(set *solver.RootSet) (m marks) {
	if set == nil {
		return m
	}
	extentOf := func(s solver.Span) extent { return extent{coordinate(s.Lo), coordinate(s.Hi)} }
	for _, root := range set.Roots {
		m.roots = append(m.roots, coordinate(root.Enclosure))
	}
	for _, pole := range set.Poles {
		m.poles = append(m.poles, coordinate(pole))
	}
	for _, span := range set.Zero {
		m.zero = append(m.zero, extentOf(span))
	}
	for _, gap := range set.Gaps {
		m.gaps = append(m.gaps, extentOf(gap.Span))
	}
	for _, span := range set.Domain {
		m.domain = append(m.domain, extentOf(span))
	}
	m.endless = set.Infinite && set.Period == nil
	return m
}

// grid is even, with more points between neighbouring landmarks, so that the
// curve goes through every root and shows each hump however short.
func (g *Graph) grid() []float64 {
	var xs []float64
	divide := func(e extent, parts int) {
		for i := range parts {
			xs = append(xs, e.lo+e.size()*(float64(i)/float64(parts)))
		}
		xs = append(xs, e.hi)
	}
	divide(g.x, cells)
	landmarks := slices.DeleteFunc(g.landmarks(), func(x float64) bool { return !g.x.holds(x) })
	xs = append(xs, landmarks...)
	const fine = 12
	for i := 1; i < min(len(landmarks), cells/fine); i++ {
		if gap := (extent{landmarks[i-1], landmarks[i]}); gap.size() < g.x.size()/cells*fine {
			divide(gap, fine)
		}
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

// reachRoots ends a run at a root that lies where the run breaks off, which the
// samples miss if the curve is steep there.
func (g *Graph) reachRoots() {
	near := g.x.size() / cells / 1000
	inDomain := func(x float64) bool { return slices.ContainsFunc(g.domain, func(e extent) bool { return e.holds(x) }) }
	adjoins := func(root float64, gap extent) bool {
		return g.x.holds(root) && 0 <= gap.size() && gap.size() <= near &&
			(!inDomain(root-near) || !inDomain(root+near)) && // a break inside the domain is a jump
			!slices.ContainsFunc(g.poles, func(pole float64) bool { return gap.lo < pole && pole < gap.hi })
	}
	for i, run := range g.runs {
		for _, root := range g.roots {
			if adjoins(root, extent{root, run[0].X}) && falls(run[min(1, len(run)-1)], run[0]) {
				run = slices.Insert(run, 0, solver.Point{X: root})
			}
			if last := len(run) - 1; adjoins(root, extent{run[last].X, root}) && falls(run[max(last-1, 0)], run[last]) {
				run = append(run, solver.Point{X: root})
			}
		}
		g.runs[i] = run
	}
}

// falls reports whether the curve may be on its way to the axis.
func falls(from, to solver.Point) bool { return from == to || math.Abs(to.Y) < math.Abs(from.Y) }

func finite(v float64) bool { return !math.IsInf(v, 0) && !math.IsNaN(v) }
