package ide

import (
	"context"
	"errors"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

const rootDigits = 12

// beginNumerics starts on the value of a constant, or on the roots and graph of
// any other subject. Its result adds what is ready in time.
func (v *View) beginNumerics(s subject, markup Markup) func(context.Context, *page) {
	if s.Expr.IsConstant() {
		evaluating := begin(v.session, v.engine.Value(s.Expr, s.Expr, v.file.Options))
		return func(ctx context.Context, p *page) {
			if value, err := await(ctx, v, s, evaluating); err != nil {
				p.paragraph("The value is ", unfinished(err), ".")
			} else {
				p.sentence(words.BriefValue("the value", value))
			}
		}
	}
	counting := begin(v.session, v.rootsQuery(s.Expr))
	var drawing future[*plot.Graph]
	if markup == MarkdownWithImages {
		drawing = begin(v.session, v.engine.Graph(v.plotted(s), v.rootOptions()))
	}
	return func(ctx context.Context, p *page) {
		switch roots, err := await(ctx, v, s, counting); {
		case errors.Is(err, solver.ErrNoValue):
			p.paragraph("Roots and values need a constant of integration: write ", formula("int(u, a)"), " for ", formula("int(u)"), ".")
		case err != nil:
			p.paragraph("The roots are ", unfinished(err), ".")
		default:
			for _, line := range (words.Roots{Name: "it", Variable: s.scope.Variable, RootSet: *roots}).Brief() {
				p.sentence(line)
			}
			if markup == MarkdownWithImages {
				if graph, err := await(ctx, v, s, drawing); err == nil { // a hover does without one that cannot be drawn
					p.image("graph", plot.SVG(plot.Thumbnail, graph))
				}
			}
		}
	}
}

// plotted names the graph of s after its declaration, if it has one.
func (v *View) plotted(s subject) plot.Subject {
	if s.decl != nil {
		return engine.Plotted(v.file, s.decl)
	}
	return plot.Subject{Variable: s.scope.Variable, Curve: plot.Curve{Name: "value", Expr: s.Expr}}
}

func (v *View) rootOptions() solver.Options {
	opts := v.file.Options
	opts.Digits = rootDigits
	return opts
}

func (v *View) rootsQuery(e solver.Expr) engine.Query[*solver.RootSet] {
	return v.engine.Roots(e, solver.Interval{}, v.rootOptions())
}
