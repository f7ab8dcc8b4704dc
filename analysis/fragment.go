package analysis

import (
	"context"

	"github.com/eisf-lang/eisf/solver"
)

// Expression reads an expression in x, which may use the declarations of s. The
// diagnostics have offsets in text. The result may be used if none is an error.
func (s *Snapshot) Expression(ctx context.Context, text string) (solver.Expr, []Diagnostic) {
	e, list := s.file.Scope().Expression(ctx, text)
	return e, export(list)
}

// Equation is like [Snapshot.Expression], but also reads `A = B`, as A - B.
func (s *Snapshot) Equation(ctx context.Context, text string) (solver.Expr, []Diagnostic) {
	e, list := s.file.Scope().Equation(ctx, text)
	return e, export(list)
}

// Constant is like [Snapshot.Expression], but refuses one that depends on x.
func (s *Snapshot) Constant(ctx context.Context, text string) (solver.Expr, []Diagnostic) {
	e, list := s.file.Scope().Constant(ctx, text)
	return e, export(list)
}

// Interval is like [Snapshot.Expression], but reads an interval such as `(0, inf)`.
func (s *Snapshot) Interval(ctx context.Context, text string) (solver.Interval, []Diagnostic) {
	on, list := s.file.Scope().Interval(ctx, text)
	return on, export(list)
}
