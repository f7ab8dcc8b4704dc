package ide

import (
	"context"
	"errors"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

const (
	rootDigits  = 12
	rangeDigits = 6
	// longestExact keeps a constant's digits on the first line or two of a hover.
	longestExact = 80
	// rangeShare is the part of a budget for the range, which a hover can do without.
	rangeShare = 0.05
)

// describeNumber adds the value of a constant. It is false for one that stands for many, as int(0) does.
func (v *View) describeNumber(ctx context.Context, p *page, s subject) bool {
	s.cheap = true
	switch value, err := await(ctx, v, s, begin(v.session, v.engine.Constant(s.Expr, v.file.Options))); {
	case errors.Is(err, solver.ErrNoValue):
		return false
	case err != nil:
		p.paragraph("The value is ", unfinished(err), ".")
	default:
		if len(value.Exact) > longestExact && value.Approx != "" {
			value.Exact = ""
		}
		p.sentence(words.BriefValue("the value", value))
	}
	return true
}

// numerics is the work on the roots, the range and the graph of a function. Its methods add what is ready in time.
type numerics struct {
	view *View
	subject
	roots   future[*solver.RootSet]
	extrema future[[]solver.Extremum]
	drawing future[*plot.Graph] // if the client shows images
}

func (v *View) beginNumerics(s subject, markup Markup) numerics {
	n := numerics{view: v, subject: s}
	if len(s.Expr.Parameters()) > 0 {
		return n
	}
	n.roots = begin(v.session, v.rootsQuery(s.Expr))
	if markup == MarkdownWithImages {
		n.drawing = begin(v.session, v.engine.Graph(v.plotted(s), v.rootOptions()))
	}
	n.extrema = begin(v.session, v.engine.Extrema(s.Expr, solver.Interval{}, solver.Options{Budget: rangeShare, Digits: rangeDigits}, -1, 1))
	return n
}

func (n numerics) answer(ctx context.Context, p *page) {
	if n.roots.job == nil {
		p.paragraph("Its values depend on ", formula(n.scope.Respell(strings.Join(n.Expr.Parameters(), ", "))), ".")
		return
	}
	switch roots, err := await(ctx, n.view, n.subject, n.roots); {
	case errors.Is(err, solver.ErrNoValue):
		p.paragraph("Roots and values need a constant of integration: write ", formula("int(u, a)"), " for ", formula("int(u)"), ".")
	case err != nil:
		p.paragraph("The roots are ", unfinished(err), ".")
	default:
		lines := words.Roots{Name: "it", Variable: n.scope.Variable, RootSet: *roots}.Brief()
		if extrema, err := await(ctx, n.view, n.subject, n.extrema); err == nil {
			if span := (words.Range{Inf: &extrema[0], Sup: &extrema[1]}).Brief(); span != nil {
				lines = append(lines, span)
			}
		}
		p.sentence(lines...)
	}
}

func (n numerics) graph(ctx context.Context, p *page) {
	if n.drawing.job == nil {
		return
	}
	if graph, err := await(ctx, n.view, n.subject, n.drawing); err == nil { // a hover does without one that cannot be drawn
		p.image("graph", plot.SVG(plot.Thumbnail, graph))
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
