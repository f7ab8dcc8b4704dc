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

// A Form says what [Snapshot.Read] accepts besides an expression in x.
type Form struct {
	// Equation allows `A = B`, which stands for A - B.
	Equation bool
	// AnyVariable makes the one unknown name, even E, the variable of a text that has no x.
	AnyVariable bool
}

// A Reading is a text as it was understood.
type Reading struct {
	Expr     solver.Expr
	Variable string
	// Text is in the standard layout, with each name in its usual letter case.
	Text string
}

// Read is like [Snapshot.Expression], but also tells how the text was understood.
func (s *Snapshot) Read(ctx context.Context, text string, form Form) (Reading, []Diagnostic) {
	scope := s.file.Scope()
	if form.AnyVariable {
		scope.Variable = scope.VariableOf(text)
	}
	read := scope.Expression
	if form.Equation {
		read = scope.Equation
	}
	e, list := read(ctx, text)
	return Reading{e, scope.Variable, scope.Spell(text)}, export(list)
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
