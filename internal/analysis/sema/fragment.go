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
func (s Scope) Expression(ctx context.Context, text string) (e solver.Expr, list []diag.Diagnostic) {
	tree, errs := syntax.ParseExpr(text)
	list = s.fragment(ctx, text, errs, func(l *lowerer) State {
		v := l.expr(tree)
		e = v.Expr
		return v.State
	})
	return e, list
}

// Equation reads `A = B` as A - B, or else one expression.
func (s Scope) Equation(ctx context.Context, text string) (e solver.Expr, list []diag.Diagnostic) {
	left, right, errs := syntax.ParseEquation(text)
	list = s.fragment(ctx, text, errs, func(l *lowerer) State {
		v := l.expr(left)
		if right != nil {
			v = combine(solver.Sum, v, l.expr(right).apply(solver.Neg))
		}
		e = v.Expr
		return v.State
	})
	return e, list
}

// Constant reads an expression without the variable.
func (s Scope) Constant(ctx context.Context, text string) (e solver.Expr, list []diag.Diagnostic) {
	tree, errs := syntax.ParseExpr(text)
	list = s.fragment(ctx, text, errs, func(l *lowerer) State {
		v := l.constant(tree, diag.BadArgument, "a point")
		e = v.Expr
		return v.State
	})
	return e, list
}

// Interval reads an interval, such as `(0, inf)`.
func (s Scope) Interval(ctx context.Context, text string) (on solver.Interval, list []diag.Diagnostic) {
	tree, errs := syntax.ParseInterval(text)
	list = s.fragment(ctx, text, errs, func(l *lowerer) (state State) {
		on, state = l.interval(tree)
		return state
	})
	return on, list
}

func (s Scope) fragment(ctx context.Context, text string, errs []*syntax.Error, lower func(*lowerer) State) []diag.Diagnostic {
	if len(errs) > 0 {
		return s.syntaxErrors(text, errs)
	}
	l := s.lowerer(ctx, text)
	whole := syntax.Span{End: len(text)}
	switch state := lower(l); {
	case state == TooLarge:
		d := diag.New(diag.OverBudget, whole, "this is too large to write out within the budget")
		d.Severity = diag.Error
		l.fail(d)
	case state == Broken && !diag.HasErrors(l.reports):
		l.fail(diag.New(diag.UnknownName, whole, "this uses a declaration that has an error"))
	}
	diag.Sort(l.reports)
	return l.reports
}
