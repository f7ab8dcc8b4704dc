package engine

import (
	"context"
	"fmt"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/solver"
)

// Plotted is a declaration of f as the subject of a graph: in its own names, and
// near the intervals on which the assertions of f use it.
func Plotted(f *sema.File, d *sema.Decl) plot.Subject {
	name := d.Head(d.Name.Text)
	if d.Param == nil {
		name += "(" + d.Variable() + ")"
	}
	return plot.Subject{Variable: d.Variable(), Curve: plot.Curve{Name: name, Expr: d.Expr}, Near: f.IntervalsOf(d)}
}

// Graph is [plot.New]. It finds the subject's roots, unless that has them or a window.
func (e *Engine) Graph(subject plot.Subject, opts solver.Options) Query[*plot.Graph] {
	compute := func(ctx context.Context) (_ *plot.Graph, err error) {
		subject := subject
		if subject.Roots == nil && subject.Window.X == [2]float64{} {
			if subject.Roots, err = e.Roots(subject.Expr, subject.On, opts).Get(ctx); err != nil {
				return nil, err
			}
		}
		return plot.New(ctx, subject, opts)
	}
	inputs := digest(fmt.Appendf(nil, "%q %q %v %v %#v %d %t", subject.Title, subject.Variable, subject.Margin, subject.Window, subject.Pins, len(subject.Sides), subject.Fails != nil))
	if subject.Fails != nil {
		inputs = inputs.claim(sema.Claim{AtPoints: *subject.Fails})
	}
	for _, curve := range append([]plot.Curve{subject.Curve}, subject.Sides...) {
		inputs = digest(fmt.Appendf(inputs, "%q", curve.Name)).expr(curve.Expr)
	}
	for _, on := range append([]solver.Interval{subject.On}, subject.Near...) {
		inputs = inputs.interval(on)
	}
	return Query[*plot.Graph]{e.results, newKey("graph", inputs.sum(), opts), compute, (*plot.Graph).Bytes}
}
