// Package plot draws the graphs of expressions as SVG, with their roots and poles.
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

// A Subject is what to draw. Its names may be any text; they are escaped.
type Subject struct {
	Title, Variable string
	Curve
	// Sides, if there are any, are drawn in place of Curve, which is then the
	// difference of two of them. If there are no others, its roots are marked on them.
	Sides []Curve
	// On is where roots and poles are marked, and the rest of the window is dimmed.
	// A window that is ours to choose has its finite ends, or reaches a little
	// beyond them if Margin is set.
	On     solver.Interval
	Margin bool
	// Near lists the intervals that matter most. They guide the infinite ends of On.
	Near []solver.Interval
	// Roots are those of Curve on On. If it is nil, they are looked for in the window.
	Roots  *solver.RootSet
	Window Window
	// Fails, if it is set, is shaded where it is proved to hold.
	Fails *solver.Claim
	Pins  []Pin
}

// A Curve is an expression with the name of its values.
type Curve struct {
	Name string
	Expr solver.Expr
}

// A Window is the part of the plane that is shown. A range that is zero is ours to choose.
type Window struct {
	X [2]float64 `json:"x,omitzero"`
	Y [2]float64 `json:"y,omitzero"`
}

// A Pin points out one value of the variable.
type Pin struct {
	X     float64
	Label string
	Fault bool // a claim fails there
	Guess bool // it is not proved to be what its label says
}

// A Graph is a sampled Subject.
type Graph struct {
	title, variable string
	x, y, on        extent
	// sights are the places that the window was chosen to show, and focus is the part of it that matters.
	sights  []float64
	focus   extent
	nearOne bool      // the sights are where the size of y is 1
	turns   []float64 // in the window
	traces  []trace
	fails   []extent
	pins    []Pin
	marks
	// Partial is true if the budget ran out before the right edge.
	Partial bool
}

// A trace is a sampled curve.
type trace struct {
	name string
	runs [][]solver.Point
}

// height is the value at x, if that is one of the samples.
func (t trace) height(x float64) (float64, bool) {
	for _, run := range t.runs {
		if i, found := slices.BinarySearchFunc(run, x, func(p solver.Point, x float64) int { return cmp.Compare(p.X, x) }); found {
			return run[i].Y, true
		}
	}
	return 0, false
}

// An extent is a range of coordinates.
type extent struct{ lo, hi float64 }

func (e extent) size() float64        { return e.hi - e.lo }
func (e extent) holds(v float64) bool { return e.lo <= v && v <= e.hi }

func (e extent) meet(f extent) extent { return extent{max(e.lo, f.lo), min(e.hi, f.hi)} }
func (e extent) join(f extent) extent { return extent{min(e.lo, f.lo), max(e.hi, f.hi)} }

func (e extent) padded() extent { return extent{e.lo - e.size()/16, e.hi + e.size()/16} }

// among lists those of xs that e holds.
func (e extent) among(xs []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(xs), func(x float64) bool { return !e.holds(x) })
}

var (
	everywhere = extent{math.Inf(-1), math.Inf(1)}
	nowhere    = extent{math.Inf(1), math.Inf(-1)}
)

func hull(xs []float64) extent {
	all := nowhere
	for _, x := range xs {
		all = all.join(extent{x, x})
	}
	return all
}

// marks are what is proved about a function, as coordinates.
type marks struct {
	roots, poles       []float64
	zero, gaps, domain []extent
	beyond             string // what goes on outside the window, if the marks stop there
	endless            bool   // the gaps hold infinitely many roots
}

const (
	cells       = 480 // of the even grid of samples
	floatDigits = 17
)

// New samples the subject. The errors are [solver.ErrNoValue], [ErrWindow] and the context's.
func New(ctx context.Context, subject Subject, opts solver.Options) (*Graph, error) {
	on, err := extentOf(ctx, subject.On, opts)
	if err != nil {
		return nil, err
	}
	g := &Graph{
		title: subject.Title, variable: subject.Variable, on: on, focus: everywhere,
		x: extent{subject.Window.X[0], subject.Window.X[1]}, y: extent{subject.Window.Y[0], subject.Window.Y[1]},
		pins: subject.Pins, marks: marksOf(subject.Roots),
	}
	asked := g.x != extent{} || finite(on.size()) && !subject.Margin
	if g.x == (extent{}) {
		g.frame(ctx, subject, opts)
	}
	if !drawable(g.x) || g.y != (extent{}) && !drawable(g.y) {
		return nil, ErrWindow
	}
	if within, overlaps := g.within(subject.On); overlaps {
		g.search(ctx, subject, within, opts)
	}
	if !subject.marked() {
		g.marks = marks{}
	}
	for _, curve := range subject.curves() {
		runs, err := g.sample(ctx, curve.Expr, opts)
		if errors.Is(err, solver.ErrOverBudget) {
			g.Partial = true
		} else if err != nil {
			return nil, err
		}
		g.traces = append(g.traces, trace{curve.Name, runs})
	}
	if subject.Sides == nil {
		g.reachRoots(g.traces[0].runs)
	}
	if g.y == (extent{}) {
		g.y = g.yRange(asked && subject.Sides == nil)
		g.showBounded(ctx, subject.curves())
	}
	return g, ctx.Err()
}

func (s Subject) curves() []Curve {
	if s.Sides == nil {
		return []Curve{s.Curve}
	}
	return s.Sides
}

func (s Subject) marked() bool { return s.Sides == nil || len(s.Sides) == 2 }

// Window is what the picture shows.
func (g *Graph) Window() Window {
	return Window{[2]float64{g.x.lo, g.x.hi}, [2]float64{g.y.lo, g.y.hi}}
}

// Blank reports whether the picture shows no point of a curve, and no root.
func (g *Graph) Blank() bool {
	inSight := func(p solver.Point) bool { return g.y.holds(p.Y) }
	return !(g.y.holds(0) && slices.ContainsFunc(g.roots, g.x.holds)) &&
		!slices.ContainsFunc(g.runs(), func(run []solver.Point) bool { return slices.ContainsFunc(run, inSight) || clip(run, g.y) != nil })
}

// Alike reports whether the curves at those indices lie too close to tell apart where that matters.
func (g *Graph) Alike(i, j int) (alike bool) {
	for _, p := range slices.Concat(g.traces[i].runs...) {
		if y, ok := g.traces[j].height(p.X); ok && g.on.holds(p.X) && g.y.holds(y) {
			if alike = math.Abs(y-p.Y) < g.y.size()/25; !alike {
				break
			}
		}
	}
	return alike
}

// Lowest is the sample on the subject's interval at which the first curve is least.
func (g *Graph) Lowest() (lowest solver.Point, found bool) {
	for _, p := range slices.Concat(g.traces[0].runs...) {
		if g.on.lo < p.X && p.X < g.on.hi && (!found || p.Y < lowest.Y) {
			lowest, found = p, true
		}
	}
	return lowest, found
}

// Bytes is about the memory that g takes.
func (g *Graph) Bytes() int { return 16 * (len(slices.Concat(g.runs()...)) + len(g.landmarks())) }

func (g *Graph) runs() (all [][]solver.Point) {
	for _, t := range g.traces {
		all = append(all, t.runs...)
	}
	return all
}

func extentOf(ctx context.Context, on solver.Interval, opts solver.Options) (extent, error) {
	ends := []float64{math.Inf(-1), math.Inf(1)}
	opts.Digits = floatDigits
	for i, end := range []*solver.Expr{on.Lo, on.Hi} {
		if end == nil {
			continue
		}
		value, err := solver.Eval(ctx, *end, *end, opts)
		if err != nil {
			return extent{}, err
		}
		if ends[i] = Coordinate(value.Enclosure); value.Status != solver.ValueOK || !finite(ends[i]) {
			return extent{}, ErrWindow
		}
	}
	return extent{ends[0], ends[1]}, nil
}

func spanned(s solver.Span) extent { return extent{Coordinate(s.Lo), Coordinate(s.Hi)} }

// Coordinate is infinite or 0 for a number beyond the range of float64.
func Coordinate(e solver.Enclosure) float64 {
	v, _ := strconv.ParseFloat(cmp.Or(e.Approx, e.Lo), 64)
	return v
}

func marksOf(set *solver.RootSet) (m marks) {
	if set == nil {
		return m
	}
	for _, root := range set.Roots {
		m.roots = append(m.roots, Coordinate(root.Enclosure))
	}
	for _, pole := range set.Poles {
		m.poles = append(m.poles, Coordinate(pole))
	}
	for _, span := range set.Zero {
		m.zero = append(m.zero, spanned(span))
	}
	for _, gap := range set.Gaps {
		m.gaps = append(m.gaps, spanned(gap.Span))
	}
	for _, span := range set.Domain {
		m.domain = append(m.domain, spanned(span))
	}
	m.endless = set.Infinite && set.Period == nil
	return m
}

func finite(v float64) bool { return !math.IsInf(v, 0) && !math.IsNaN(v) }
