package sema

import (
	"context"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// The methods here read a text that is not part of the file, such as the value
// of a flag, with the names of a scope. Diagnostics have offsets in that text.
// The result may be used if none of them is an error.

// Expression reads one expression.
func (s Scope) Expression(ctx context.Context, text string) (solver.Expr, []diag.Diagnostic) {
	tree, errs := s.File.Syntax.ParseExpr(text)
	return s.value(ctx, text, errs, func(l *lowerer) Value { return l.expr(tree) })
}

// Equation reads `A = B` as A - B, or else one expression.
func (s Scope) Equation(ctx context.Context, text string) (solver.Expr, []diag.Diagnostic) {
	left, right, errs := s.File.Syntax.ParseEquation(text)
	return s.value(ctx, text, errs, func(l *lowerer) Value {
		if right == nil {
			return l.expr(left)
		}
		return combine(solver.Sum, l.expr(left), l.expr(right).apply(solver.Neg))
	})
}

// Constant reads an expression without the variable.
func (s Scope) Constant(ctx context.Context, text string) (solver.Expr, []diag.Diagnostic) {
	tree, errs := s.File.Syntax.ParseExpr(text)
	return s.value(ctx, text, errs, func(l *lowerer) Value { return l.constant(tree, diag.BadArgument, "a point") })
}

// End reads a constant, inf or -inf.
func (s Scope) End(ctx context.Context, text string) (end solver.End, list []diag.Diagnostic) {
	tree, errs := s.File.Syntax.ParseExpr(text)
	end.At, list = s.value(ctx, text, errs, func(l *lowerer) Value {
		if end.Infinite = l.infinity(tree); end.Infinite != 0 {
			return Value{State: Valid}
		}
		return l.constant(tree, diag.BadArgument, "a point")
	})
	return end, list
}

// Interval reads an interval, such as `(0, inf)`.
func (s Scope) Interval(ctx context.Context, text string) (on solver.Interval, list []diag.Diagnostic) {
	tree, errs := s.File.Syntax.ParseInterval(text)
	_, list = s.value(ctx, text, errs, func(l *lowerer) (v Value) {
		on, v.State = l.intervalOf(tree, s.Variable, false)
		return v
	})
	return on, list
}

func (s Scope) value(ctx context.Context, text string, errs []*syntax.Error, lower func(*lowerer) Value) (solver.Expr, []diag.Diagnostic) {
	if len(errs) > 0 {
		return solver.Expr{}, s.syntaxErrors(text, errs)
	}
	l := s.lowerer(ctx, text)
	v, whole := lower(l), syntax.Span{End: len(text)}
	switch {
	case v.State == TooLarge:
		d := diag.New(diag.OverBudget, whole, "this is too large to write out within the budget")
		d.Severity = diag.Error
		l.fail(d)
	case v.State == Multivariate:
		l.fail(diag.New(diag.BadArgument, whole, "%v: %s", v.Err(), l.lacks))
	case v.State == Broken && !diag.HasErrors(l.reports):
		l.fail(diag.New(diag.UnknownName, whole, "this uses a declaration that has an error"))
	}
	diag.Sort(l.reports)
	return v.Expr, l.reports
}
