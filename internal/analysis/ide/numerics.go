package ide

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/solver"
)

const (
	rootDigits    = 12
	maxShownParts = 8 // roots, gaps or intervals in one list
)

// beginNumerics starts on the value of a constant, or on the roots and graph of
// any other subject. Its result adds what is ready in time.
func (v *View) beginNumerics(s subject, markup Markup) func(context.Context, *page) {
	if s.Expr.IsConstant() {
		evaluating := begin(v.session, v.valueQuery(s.Expr))
		return func(ctx context.Context, p *page) {
			value, err := await(ctx, v, s, evaluating)
			describeConstant(p, value, err)
		}
	}
	counting := begin(v.session, v.rootsQuery(s.Expr))
	var drawing future[string]
	if markup == MarkdownWithImages {
		drawing = begin(v.session, v.graphQuery(s.Expr))
	}
	return func(ctx context.Context, p *page) {
		switch roots, err := await(ctx, v, s, counting); {
		case errors.Is(err, solver.ErrNoValue):
			p.paragraph("Roots and values need a constant of integration: write ", formula("int(u, a)"), " for ", formula("int(u)"), ".")
		case err != nil:
			p.paragraph("The roots are ", unfinished(err), ".")
		default:
			describeRoots(p, roots)
			if markup == MarkdownWithImages {
				svg, _ := await(ctx, v, s, drawing) // a hover does without a graph that cannot be drawn
				p.image("graph", svg)
			}
		}
	}
}

func (v *View) valueQuery(e solver.Expr) engine.Query[solver.Value] {
	opts := v.file.Options
	return engine.Derive(v.engine, "value", e, opts,
		func(ctx context.Context) (solver.Value, error) { return solver.Eval(ctx, e, e, opts) },
		func(value solver.Value) int { return len(fmt.Sprint(value)) })
}

func (v *View) rootsQuery(e solver.Expr) engine.Query[*solver.RootSet] {
	opts := v.file.Options
	opts.Digits = rootDigits
	return v.engine.Roots(e, solver.Interval{}, opts)
}

func (v *View) graphQuery(e solver.Expr) engine.Query[string] {
	opts, rootsQuery := v.file.Options, v.rootsQuery(e)
	return engine.Derive(v.engine, "thumbnail", e, opts, func(ctx context.Context) (string, error) {
		roots, err := rootsQuery.Get(ctx)
		if err != nil {
			return "", err
		}
		graph, err := plot.New(ctx, plot.Subject{Expr: e, Roots: roots}, opts)
		if err != nil {
			return "", err
		}
		return plot.SVG(plot.Thumbnail, graph), nil
	}, func(svg string) int { return len(svg) })
}

func describeConstant(p *page, value solver.Value, err error) {
	switch {
	case err != nil:
		p.paragraph("The value is ", unfinished(err), ".")
	case value.Status != solver.ValueOK:
		p.paragraph("Value: ", string(value.Status), " (", value.Why, ")")
	case strings.Contains(value.Exact, "/") && isShort(value.Exact):
		p.paragraph("Value: ", formula(value.Exact), ", about ", formula(value.Approx))
	default:
		p.paragraph("Value: ", formula(number(value.Enclosure)))
	}
}

func isShort(exact string) bool { return len(exact) <= 40 }

func number(e solver.Enclosure) string {
	if e.Exact != "" && isShort(e.Exact) {
		return e.Exact
	}
	return "≈ " + e.Approx
}

func describeRoots(p *page, set *solver.RootSet) {
	if len(set.Domain) == 0 && len(set.Gaps) == 0 {
		p.paragraph("It is defined nowhere.")
		return
	}
	domain, roots := "Domain: ", "Real roots"
	if len(set.Gaps) > 0 {
		domain, roots = "Domain, as far as decided: ", "Real roots found"
	}
	if len(set.Domain) > 0 {
		p.paragraph(listed(domain, set.Domain, spanParts)...)
	}
	if len(set.Zero) > 0 {
		p.paragraph(listed("Zero throughout: ", set.Zero, spanParts)...)
		roots = "Other real roots"
	}
	if len(set.Roots) > 0 {
		p.paragraph(listed(fmt.Sprintf("%s (%d): ", roots, len(set.Roots)), set.Roots, func(root solver.Root) []any {
			if root.Multiplicity > 1 {
				return []any{formula(number(root.Enclosure)), fmt.Sprintf(" (multiplicity %d)", root.Multiplicity)}
			}
			return []any{formula(number(root.Enclosure))}
		})...)
	} else if len(set.Gaps) == 0 && len(set.Zero) == 0 {
		p.paragraph("No real roots.")
	}
	if len(set.Gaps) > 0 {
		p.paragraph(listed("Roots are undecided on ", set.Gaps, func(gap solver.Gap) []any {
			return append(spanParts(gap.Span), " ("+gap.Why+")")
		})...)
	}
}

func spanParts(span solver.Span) []any { return []any{formula(span.String())} }

// listed makes the parts of a paragraph from a label and the first few items.
func listed[T any](label string, items []T, show func(T) []any) []any {
	parts := []any{label}
	for i, item := range items[:min(len(items), maxShownParts)] {
		if i > 0 {
			parts = append(parts, ", ")
		}
		parts = append(parts, show(item)...)
	}
	if more := len(items) - maxShownParts; more > 0 {
		parts = append(parts, fmt.Sprintf(" and %d more", more))
	}
	return parts
}
