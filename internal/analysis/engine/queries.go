package engine

import (
	"context"
	"fmt"

	"github.com/eisf-lang/eisf/solver"
)

// Tower is [solver.Normalize].
func (e *Engine) Tower(expr solver.Expr, opts solver.Options) Query[*solver.Tower] {
	return Query[*solver.Tower]{
		cache: e.results, key: newKey("tower", expr.Key(), solver.Options{Budget: opts.Budget}),
		compute: func(ctx context.Context) (*solver.Tower, error) { return solver.Normalize(ctx, expr, opts) },
		bytes:   (*solver.Tower).Bytes,
	}
}

// Sequence is [solver.Solve].
func (e *Engine) Sequence(expr solver.Expr, opts solver.Options) Query[*solver.Sequence] {
	opts.Digits = 0
	return Query[*solver.Sequence]{
		cache: e.results, key: newKey("sequence", expr.Key(), opts),
		compute: func(ctx context.Context) (*solver.Sequence, error) { return solver.Solve(ctx, expr, opts) },
		bytes:   (*solver.Sequence).Bytes,
	}
}

// Scope is [solver.ScopeOf].
func (e *Engine) Scope(expr solver.Expr, opts solver.Options) Query[solver.Scope] {
	return Query[solver.Scope]{
		cache: e.verdicts, key: newKey("scope", expr.Key(), solver.Options{Budget: opts.Budget}),
		compute: func(ctx context.Context) (solver.Scope, error) { return solver.ScopeOf(ctx, expr, opts) },
		bytes:   printedBytes[solver.Scope],
	}
}

// Roots is [solver.Roots].
func (e *Engine) Roots(expr solver.Expr, on solver.Interval, opts solver.Options) Query[*solver.RootSet] {
	return Query[*solver.RootSet]{
		cache: e.results, key: newKey("roots", digest{}.expr(expr).interval(on).sum(), opts),
		compute: func(ctx context.Context) (*solver.RootSet, error) { return solver.Roots(ctx, expr, on, opts) },
		bytes:   printedBytes[*solver.RootSet],
	}
}

// Derive caches any other function of an expression and options, such as its
// graph. The name tells it from others, and bytes gives the size of a result.
func Derive[T any](e *Engine, name string, expr solver.Expr, opts solver.Options,
	compute func(context.Context) (T, error), bytes func(T) int,
) Query[T] {
	return Query[T]{e.results, newKey("derived "+name, expr.Key(), opts), compute, bytes}
}

// printedBytes estimates the size of a value that is mostly strings.
func printedBytes[T any](value T) int { return 2 * len(fmt.Sprint(value)) }
