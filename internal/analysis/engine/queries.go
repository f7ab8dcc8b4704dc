package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/eisf-lang/eisf/internal/analysis/memo"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/solver"
)

// ask is the query of a function of an expression and options alone.
func ask[T any](cache *memo.Cache[key, outcome], kind string, expr solver.Expr, opts solver.Options,
	compute func(context.Context, solver.Expr, solver.Options) (T, error), bytes func(T) int,
) Query[T] {
	opts.Digits = 0
	return Query[T]{cache, newKey(kind, expr.Key(), opts), func(ctx context.Context) (T, error) { return compute(ctx, expr, opts) }, bytes}
}

// Tower is [solver.Normalize].
func (e *Engine) Tower(expr solver.Expr, opts solver.Options) Query[*solver.Tower] {
	return ask(e.results, "tower", expr, solver.Options{Budget: opts.Budget}, solver.Normalize, (*solver.Tower).Bytes)
}

// NoTower says why expr is not Exp-Int, if that shows at a glance, and is nil otherwise.
func (e *Engine) NoTower(expr solver.Expr) error {
	if _, err := e.Tower(expr, solver.Options{Budget: sema.Glance}).Get(context.Background()); errors.Is(err, solver.ErrNotExpInt) {
		return err
	}
	return nil
}

// Sequence is [solver.Solve].
func (e *Engine) Sequence(expr solver.Expr, opts solver.Options) Query[*solver.Sequence] {
	return ask(e.results, "sequence", expr, opts, solver.Solve, (*solver.Sequence).Bytes)
}

// Scope is [solver.ScopeOf].
func (e *Engine) Scope(expr solver.Expr, opts solver.Options) Query[solver.Scope] {
	return ask(e.verdicts, "scope", expr, solver.Options{Budget: opts.Budget}, solver.ScopeOf, printedBytes[solver.Scope])
}

// Value is [solver.Eval].
func (e *Engine) Value(expr, at solver.Expr, opts solver.Options) Query[solver.Value] {
	compute := func(ctx context.Context) (solver.Value, error) { return solver.Eval(ctx, expr, at, opts) }
	return Query[solver.Value]{e.results, newKey("value", digest{}.expr(expr).expr(at).sum(), opts), compute, printedBytes[solver.Value]}
}

// Constant is the value of an expression with no variable. It is kept with the verdicts, as an
// editor may ask for that of every constant after each edit.
func (e *Engine) Constant(expr solver.Expr, opts solver.Options) Query[solver.Value] {
	query := e.Value(expr, expr, opts)
	query.cache = e.verdicts
	return query
}

// Roots is [solver.Roots].
func (e *Engine) Roots(expr solver.Expr, on solver.Interval, opts solver.Options) Query[*solver.RootSet] {
	compute := func(ctx context.Context) (*solver.RootSet, error) { return solver.Roots(ctx, expr, on, opts) }
	return Query[*solver.RootSet]{e.results, keyOn("roots", expr, on, opts), compute, printedBytes[*solver.RootSet]}
}

// Signs is [solver.Sequence.Signs], for the sequence of expr.
func (e *Engine) Signs(expr solver.Expr, on solver.Interval, opts solver.Options) Query[*solver.SignTable] {
	compute := func(ctx context.Context) (*solver.SignTable, error) {
		sequence, err := e.Sequence(expr, opts).Get(ctx)
		if err != nil {
			return nil, err
		}
		return sequence.Signs(ctx, on, opts)
	}
	return Query[*solver.SignTable]{e.results, keyOn("signs", expr, on, opts), compute, func(t *solver.SignTable) int { return 16 * len(t.Lo) }}
}

func keyOn(kind string, expr solver.Expr, on solver.Interval, opts solver.Options) key {
	return newKey(kind, digest{}.expr(expr).interval(on).sum(), opts)
}

// printedBytes estimates the size of a value that is mostly strings.
func printedBytes[T any](value T) int { return 2 * len(fmt.Sprint(value)) }
