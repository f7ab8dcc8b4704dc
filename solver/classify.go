package solver

import (
	"context"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// A Class tells the expressions that are probably mistakes from the rest.
type Class int

// The classes. Ordinary is also the answer when neither of the others is proved.
const (
	Ordinary        Class = iota
	IdenticallyZero       // zero wherever it is defined
	DefinedNowhere
)

// Classify looks, briefly, for a proof that e is identically zero or defined nowhere.
func Classify(ctx context.Context, e Expr, opts Options) (class Class, err error) {
	err = opts.run(ctx, func(m *budget.Meter) {
		m.Try(min(m.Left(), budget.Default)/10, func() { class = classify(m, e.node) })
	}, e)
	return class, err
}

func classify(m *budget.Meter, e *expr.Node) Class {
	finder, valued := roots.NewFinder(m), expr.Valued(m, e)
	if finder.SeenNonZero(valued) {
		return Ordinary
	}
	has := func(chart roots.Chart, states ...roots.State) bool {
		return slices.ContainsFunc(chart, func(p roots.Piece) bool { return slices.Contains(states, p.State) })
	}
	switch {
	case finder.Domain(valued, finder.Line()).Nowhere():
		return DefinedNowhere
	case !e.Free && !has(finder.Roots(e, finder.Line()), roots.NonZero, roots.Defined, roots.Unsure):
		return IdenticallyZero
	}
	return Ordinary
}
