package preview

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

const (
	mostPictures = 4
	mostPins     = 3 // of one link
)

// assertionGraph draws the sides of a, and each function whose roots it counts.
func (s Subject) assertionGraph(ctx context.Context, a *sema.Assert, verdict engine.Verdict) *Graph {
	g := new(Graph)
	m, err := s.member(ctx, g, a, verdict.At)
	if err != nil {
		return g.failing(err)
	}
	found := sidesOf(a)
	for _, curves := range [][]plot.Curve{found.curves, found.counted} {
		for i := range curves {
			if curves[i].Expr, err = m.instance(ctx, curves[i].Expr); err != nil {
				return g.failing(err)
			}
		}
	}
	if m.narrowed != "" {
		g.say(fmt.Sprintf("the conditions hold for %s in %s, and the graph speaks of that", a.Scope.Variable, m.narrowed))
	}
	if found.links != nil {
		if err := m.drawSides(ctx, g, found, verdict.Outcome); err != nil {
			return g.failing(err)
		}
	}
	on := ""
	if a.Interval() != nil {
		on = s.File.Source(a.Interval())
	}
	for _, curve := range found.counted[:min(len(found.counted), mostPictures-1)] {
		if err := s.drawRoots(ctx, g, m.subject(curve), curve.Name, on); err != nil {
			return g.failing(err)
		}
	}
	return g
}

func (m *member) subject(curve plot.Curve) plot.Subject {
	return plot.Subject{Variable: m.Scope.Variable, Curve: curve, On: m.on, Margin: true}
}

// drawSides adds the sides with what is proved of them, and the margins that they are too close to show.
func (m *member) drawSides(ctx context.Context, g *Graph, found sides, outcome solver.Outcome) error {
	if len(found.curves) > plot.MaxCurves {
		g.say(fmt.Sprintf("only the first %d sides are drawn", plot.MaxCurves))
		found.links = slices.DeleteFunc(found.links, func(l link) bool { return max(l.over, l.under) >= plot.MaxCurves })
		found.curves = found.curves[:plot.MaxCurves]
	}
	subject := m.subject(found.margin(found.links[0]))
	subject.Sides = found.curves
	var failing *solver.Region
	if outcome != solver.Proved && !m.Claim.HasCount() {
		negation, err := m.having(ctx, m.Claim.AtPoints, false)
		if err != nil {
			return err
		}
		subject.Fails, failing = &negation, m.failure(ctx, g, negation)
	}
	fails := failing != nil && len(failing.Spans) > 0
	var unknown []link // whose least margin is undecided
	if m.chain {
		subject.Pins, unknown = m.extremes(ctx, g, found, fails)
	}
	if fails && subject.Pins == nil {
		subject.Pins = m.witness(g, failing.Spans[0])
	}
	// The first picture gives the window to the others.
	first, err := m.sample(ctx, g, subject)
	if err != nil {
		return err
	}
	var margins []*plot.Graph
	for _, l := range found.links {
		alike, guess := first.Alike(l.over, l.under) && l.over != l.under, !fails && slices.Contains(unknown, l)
		if len(margins) == mostPictures-1 || !alike && !guess {
			continue
		}
		difference := m.subject(found.margin(l))
		difference.Fails, difference.Pins = subject.Fails, subject.Pins
		margin, err := m.sample(ctx, g, difference)
		if err != nil {
			return err
		}
		if lowest, ok := margin.Lowest(); ok && guess {
			subject.Pins = append(slices.Clip(subject.Pins), plot.Pin{X: lowest.X, Label: "closest sample", Guess: true})
			g.say("the dotted line is only the sample in this window that comes closest to failing; where it is tightest is undecided")
		}
		if alike {
			margins = append(margins, margin)
		}
	}
	if first, err = m.Engine.Graph(m.View.applied(subject), m.options()).Get(ctx); err != nil {
		return err
	}
	if g.add(first); margins != nil {
		g.say("the lower graph has the difference of sides that are too close to tell apart")
	}
	for _, margin := range margins {
		g.add(margin)
	}
	return nil
}

// failure finds where the member is false, and says so. It is nil if that is not known at all.
func (m *member) failure(ctx context.Context, g *Graph, negation solver.Claim) *solver.Region {
	region, err := m.Engine.Where(negation, m.on, m.brief()).Get(ctx)
	switch {
	case err != nil:
		return nil
	case len(region.Spans) > 0:
		g.say(words.Failure(*region, m.Scope.Variable).String() + ", which is shaded red")
	case m.For == nil:
	case len(region.Gaps) == 0:
		g.say("it is false nowhere")
	default:
		g.say("it is undecided")
	}
	return region
}

// extremes pins where each link of a chain is worst, or else tightest if none is known to fail.
func (m *member) extremes(ctx context.Context, g *Graph, found sides, fails bool) (pins []plot.Pin, unknown []link) {
	type extreme struct {
		solver.Extremum
		name  string
		fault bool
	}
	var all []extreme
	for _, l := range found.links {
		margin := found.margin(l).Expr
		if !l.ordered || margin.IsConstant() {
			continue
		}
		least, err := m.Engine.Extrema(margin, m.on, m.brief(), -1).Get(ctx)
		if err != nil || least[0].Status != solver.ValueOK {
			unknown = append(unknown, l)
			continue
		}
		e := extreme{least[0], "the margin", false}
		e.fault = strings.HasPrefix(e.Approx, "-") || l.strict && e.Attained && e.Lo == "0" && e.Hi == "0"
		if len(found.links) > 1 {
			e.name = fmt.Sprintf("the margin of %s over %s", found.curves[l.over].Name, found.curves[l.under].Name)
		}
		all, fails = append(all, e), fails || e.fault
	}
	for _, e := range all {
		label := "tightest"
		switch {
		case e.fault:
			label = "worst"
			g.say(words.Worst(e.Extremum, e.name, m.Scope.Variable))
		case fails:
			continue
		default:
			g.say(words.Tightest(e.Extremum, e.name, m.Scope.Variable))
		}
		for _, at := range e.At[:min(len(e.At), mostPins)] {
			// Only a value that is attained is a counterexample.
			if x := plot.Coordinate(at.Lo); at.Lo.Approx != "" && !math.IsInf(x, 0) && (e.Attained || !e.fault) {
				pins, label = append(pins, plot.Pin{X: x, Label: label, Fault: e.fault, Guess: !e.AtProved}), ""
			}
		}
	}
	return slices.Compact(pins), unknown
}

// witness pins a plain point of a span on which the member is false.
func (m *member) witness(g *Graph, span solver.Span) []plot.Pin {
	pin := func(x float64) []plot.Pin { return []plot.Pin{{X: x, Label: "counterexample", Fault: true}} }
	if words.IsPoint(span) && span.Lo.Approx != "" {
		return pin(plot.Coordinate(span.Lo))
	}
	lo, _ := strconv.ParseFloat(span.Lo.Hi, 64)
	hi, _ := strconv.ParseFloat(span.Hi.Lo, 64)
	_, x := roundNumbers(lo, hi, 0)
	for digits := 1; digits <= rootDigits; digits++ {
		text := decimal(x, digits)
		if rounded, _ := strconv.ParseFloat(text, 64); lo < rounded && rounded < hi {
			g.say(fmt.Sprintf("the line marks the counterexample %s = %s", m.Scope.Variable, text))
			return pin(rounded)
		}
	}
	return nil
}
