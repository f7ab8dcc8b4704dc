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
	// narrowed is the text of on, if the range of some parameter leaves only that of the interval.
	narrowed string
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
	if m.on, err = m.interval(ctx, a.On); err != nil {
		return nil, err
	}
	return m, m.narrow(ctx)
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
	if span := region.Spans[0]; varies {
		var lo, hi string
		m.on = solver.Interval{LoClosed: span.LoClosed, HiClosed: span.HiClosed}
		m.on.Lo, lo = constant(ctx, span.Lo, span.Lo.Hi)
		m.on.Hi, hi = constant(ctx, span.Hi, span.Hi.Lo)
		span.Lo, span.Hi = solver.Enclosure{Lo: lo, Hi: lo, Approx: lo}, solver.Enclosure{Lo: hi, Hi: hi, Approx: hi}
		m.narrowed = span.String()
	}
	return nil
}

// negation holds where the member, which counts no roots, is false.
func (m *member) negation(ctx context.Context) (solver.Claim, error) {
	zero := solver.Number(new(big.Rat))
	truth, err := m.instance(ctx, solver.If(m.Claim.AtPoints, solver.Number(big.NewRat(1, 1)), zero))
	if err != nil {
		return solver.Claim{}, err
	}
	return compare(truth, "==", zero), nil
}

func (m *member) brief() solver.Options {
	opts := plot.Brief(m.File.Options)
	opts.Digits = pinDigits
	return opts
}
