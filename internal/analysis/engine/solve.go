package engine

import (
	"context"
	"errors"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/solver"
)

// Solved is a sequence with what is shown beside it.
type Solved struct {
	// Sequence is nil if it is over budget, and Tower if even that is.
	Tower    *solver.Tower
	Sequence *solver.Sequence
	Scope    solver.Scope
	Trace    []solver.TraceEvent
}

// Summary is the size of the sequence, or zero if there is none.
func (s Solved) Summary() solver.Summary {
	if s.Sequence == nil {
		return solver.Summary{}
	}
	return solver.Summary{
		Rank: s.Tower.Rank(), Generators: len(s.Tower.Generators()),
		Steps: s.Sequence.Len(), Terms: s.Sequence.Terms(), Strategy: s.Sequence.Strategy(),
	}
}

// Solve finds the sequence of v and its scope. It refuses an empty scope, on which none holds.
func (e *Engine) Solve(ctx context.Context, v sema.Value, opts solver.Options) (s Solved, err error) {
	if s.Scope, err = e.scopeOf(ctx, v, opts); err != nil {
		return s, err
	}
	if s.Sequence, err = e.Sequence(v.Expr, opts).Get(ctx); err == nil {
		s.Tower = s.Sequence.Tower()
	}
	return s, err
}

// Trace is [Engine.Solve] by the paper's algorithm, with its recursive calls. They are never cached.
func (e *Engine) Trace(ctx context.Context, v sema.Value, opts solver.Options) (s Solved, err error) {
	if s.Scope, err = e.scopeOf(ctx, v, opts); err != nil {
		return s, err
	}
	if s.Trace, err = solver.Trace(ctx, v.Expr, opts); err == nil {
		s.Sequence = s.Trace[len(s.Trace)-1].Out
		s.Tower = s.Sequence.Tower()
	}
	return s, err
}

// Summarize gives the size of what [Engine.Solve] would find, and holds no row.
func (e *Engine) Summarize(ctx context.Context, v sema.Value, opts solver.Options) (solver.Summary, error) {
	if _, err := e.scopeOf(ctx, v, opts); err != nil {
		return solver.Summary{}, err
	}
	return solver.Summarize(ctx, v.Expr, opts)
}

// scopeOf fails only if v has no expression or an empty scope. The error then
// names the part at fault, if the tower shows that.
func (e *Engine) scopeOf(ctx context.Context, v sema.Value, opts solver.Options) (solver.Scope, error) {
	if !v.OK() {
		return solver.Scope{}, v.Err()
	}
	scope, empty := e.Scope(v.Expr, opts).Get(ctx)
	if !errors.Is(empty, solver.ErrUndefined) {
		return scope, nil
	}
	if _, err := e.Tower(v.Expr, opts).Get(ctx); errors.Is(err, solver.ErrUndefined) {
		return scope, err
	}
	return scope, empty
}
