package preview

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A member is an assertion with a value for each parameter.
type member struct {
	Subject
	*sema.Assert
	values map[string]solver.Expr
	on     solver.Interval
	// narrowed is the text of on, if the ranges of the parameters or the premises leave only that of the interval.
	narrowed string
	// chain is true if on all of on, the claim comes down to one comparison or chain.
	chain bool
}

// member takes the values from sliders, which it adds to g. They start at any counterexample.
func (s Subject) member(ctx context.Context, g *Graph, a *sema.Assert, start []engine.Assignment) (m *member, err error) {
	m = &member{Subject: s, Assert: a, values: map[string]solver.Expr{}}
	sliders := make([]Slider, len(a.For))
	for range a.For {
		// Those come first whose ranges are known by now.
		open := func(b solver.Binding) bool { return m.values[b.Name] == solver.Expr{} }
		i := slices.IndexFunc(a.For, func(b solver.Binding) bool { return open(b) && m.knows(b.In.Lo) && m.knows(b.In.Hi) })
		if i < 0 {
			i = slices.IndexFunc(a.For, open)
		}
		binding := a.For[i]
		d := dial{name: strings.TrimSuffix(binding.Name, words.Escape), scope: a.Scope, in: binding.In}
		d.in.Lo, d.in.Hi = m.bound(ctx, d.in.Lo, -1), m.bound(ctx, d.in.Hi, 1)
		if i < len(start) {
			d.start = start[i].Value
		}
		sliders[i], m.values[binding.Name], err = s.slide(ctx, d)
		if g.Sliders = slices.DeleteFunc(slices.Clone(sliders), func(s Slider) bool { return s.Stops == nil }); err != nil {
			return nil, err
		}
	}
	g.sayValues()
	if m.on, err = m.interval(ctx, a.On); err != nil {
		return nil, err
	}
	if err = m.narrow(ctx); err == nil && !a.Claim.HasCount() {
		m.chain = a.Comparison() != nil
		m.assume(ctx, g)
	}
	return m, err
}

// knows reports whether every parameter of an end has its value.
func (m *member) knows(end *solver.Expr) bool {
	return end == nil || !slices.ContainsFunc(end.Parameters(), func(name string) bool { return m.values[name] == solver.Expr{} })
}

func (m *member) instance(ctx context.Context, e solver.Expr) (solver.Expr, error) {
	if e.Parameters() == nil {
		return e, nil
	}
	values := map[string]solver.Expr{}
	for _, name := range e.Parameters() {
		values[name] = m.values[name]
	}
	return solver.Instance(ctx, e, solver.X(), values, m.File.Options)
}

func (m *member) interval(ctx context.Context, in solver.Interval) (solver.Interval, error) {
	for _, end := range []**solver.Expr{&in.Lo, &in.Hi} {
		if *end != nil {
			value, err := m.instance(ctx, **end)
			if *end = &value; err != nil {
				return in, err
			}
		}
	}
	return in, nil
}

// bound is the constant to which an end of a range can reach on that side, or nil if none is known.
func (m *member) bound(ctx context.Context, end *solver.Expr, side int) *solver.Expr {
	if end == nil || !m.knows(end) {
		return nil
	}
	value, err := m.instance(ctx, *end)
	if err != nil {
		return nil
	} else if value.IsConstant() {
		return &value
	}
	var on solver.Interval
	if m.knows(m.On.Lo) && m.knows(m.On.Hi) {
		on, _ = m.interval(ctx, m.On)
	}
	found, err := m.Engine.Extrema(value, on, m.brief(), side).Get(ctx)
	if err != nil || found[0].Status != solver.ValueOK {
		return nil
	}
	limit, _ := constant(ctx, found[0].Enclosure, found[0].Approx)
	return limit
}

// constant is the closed form of a number, or else a decimal near it, with its text. It is nil for an infinity.
func constant(ctx context.Context, number solver.Enclosure, decimal string) (*solver.Expr, string) {
	if empty, err := sema.Analyze(ctx, "", solver.Options{}, nil); err == nil && !words.IsInfinite(number) {
		for _, text := range []string{number.Exact, decimal} {
			if e, found := empty.Scope().Constant(ctx, text); !diag.HasErrors(found) {
				return &e, text
			}
		}
	}
	return nil, decimal
}

var errNoPoint = errors.New("no point was found of which the assertion speaks with these values")

// narrow cuts m.on down to a stretch on which each value is in its range, as that may vary with the variable.
func (m *member) narrow(ctx context.Context) error {
	var conditions []solver.Claim
	varies := false
	for _, binding := range m.For {
		in, err := m.interval(ctx, binding.In)
		if err != nil {
			return err
		}
		conditions = append(conditions, inside(m.values[binding.Name], in)...)
		varies = varies || in.Lo != nil && !in.Lo.IsConstant() || in.Hi != nil && !in.Hi.IsConstant()
	}
	if conditions == nil {
		return nil
	}
	region, err := m.Engine.Where(conditions[0].And(conditions[1:]...), m.on, m.brief()).Get(ctx)
	if err != nil || len(region.Spans) == 0 {
		return errNoPoint
	}
	if varies {
		m.restrict(ctx, region.Spans[0])
	}
	return nil
}

// assume cuts m.on down to where the premises of an implication hold, if that is one stretch.
func (m *member) assume(ctx context.Context, g *Graph) {
	implication, ok := m.Syntax.Claim.(*syntax.Compound)
	if !ok || implication.Op != syntax.Implies {
		return
	}
	var premises []string
	last := len(implication.Parts) - 1
	for _, part := range implication.Parts[:last] {
		premises = append(premises, "("+m.File.Source(part)+")")
	}
	var region *solver.Region
	if read, _ := m.Scope.Claim(ctx, strings.Join(premises, " and ")); read != nil && read.Err() == nil {
		if holds, err := m.having(ctx, read.Claim.AtPoints, true); err == nil {
			region, _ = m.Engine.Where(holds, m.on, m.brief()).Get(ctx)
		}
	}
	switch {
	case region == nil || len(region.Gaps) > 0 || region.Period != nil || len(region.Spans) > 1:
		g.say("the claim is only about where its premise holds, which is not marked")
	case len(region.Spans) == 0:
		g.say("the premise holds nowhere")
	default:
		m.restrict(ctx, region.Spans[0])
		_, m.chain = implication.Parts[last].(*syntax.Comparison)
	}
}

// restrict sets m.on to a span, or to decimals just inside the ends of it that have no closed form.
func (m *member) restrict(ctx context.Context, span solver.Span) {
	var lo, hi string
	m.on = solver.Interval{LoClosed: span.LoClosed, HiClosed: span.HiClosed}
	m.on.Lo, lo = constant(ctx, span.Lo, span.Lo.Hi)
	m.on.Hi, hi = constant(ctx, span.Hi, span.Hi.Lo)
	span.Lo, span.Hi = solver.Enclosure{Lo: lo, Hi: lo, Approx: lo}, solver.Enclosure{Lo: hi, Hi: hi, Approx: hi}
	m.narrowed = span.String()
}

// having holds where c, with the values of the parameters, has that truth.
func (m *member) having(ctx context.Context, c solver.Claim, truth bool) (solver.Claim, error) {
	zero := solver.Number(new(big.Rat))
	indicator, err := m.instance(ctx, solver.If(c, solver.Number(big.NewRat(1, 1)), zero))
	if err != nil {
		return solver.Claim{}, err
	}
	return compare(indicator, map[bool]solver.Relation{false: "==", true: "!="}[truth], zero), nil
}

func (m *member) brief() solver.Options {
	opts := plot.Brief(m.File.Options)
	opts.Digits = pinDigits
	return opts
}
