package engine

import (
	"context"
	"fmt"

	"github.com/eisf-lang/eisf/solver"
)

// Extrema is [solver.Extrema].
func (e *Engine) Extrema(expr solver.Expr, on solver.Interval, opts solver.Options, sides ...int) Query[[]solver.Extremum] {
	compute := func(ctx context.Context) ([]solver.Extremum, error) {
		return solver.Extrema(ctx, expr, on, opts, sides...)
	}
	return Query[[]solver.Extremum]{e.results, keyOn(fmt.Sprint("extrema", sides), expr, on, opts), compute, printedBytes[[]solver.Extremum]}
}

// Where is [solver.Claim.Where].
func (e *Engine) Where(claim solver.Claim, on solver.Interval, opts solver.Options) Query[*solver.Region] {
	compute := func(ctx context.Context) (*solver.Region, error) { return claim.Where(ctx, on, opts) }
	return Query[*solver.Region]{e.results, keyOn("where", solver.If(claim, one, one), on, opts), compute, printedBytes[*solver.Region]}
}

// Limit is [solver.Limit].
func (e *Engine) Limit(expr solver.Expr, at solver.End, side int, opts solver.Options) Query[solver.Value] {
	inputs := digest(fmt.Sprint(at.Infinite, side, ":")).expr(expr)
	if at.Infinite == 0 {
		inputs = inputs.expr(at.At)
	}
	compute := func(ctx context.Context) (solver.Value, error) { return solver.Limit(ctx, expr, at, side, opts) }
	return Query[solver.Value]{e.results, newKey("limit", inputs.sum(), opts), compute, printedBytes[solver.Value]}
}
