package sema

import (
	"slices"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// A Link compares two neighbouring sides in the claim of an assertion.
type Link struct {
	syntax.Span
	Left, Right Side
	Relation    solver.Relation
	// Premise is true if it stands before an `=>`.
	Premise bool
	// Required is true if it must hold wherever the premises of the whole claim do.
	Required bool
}

// A Side is an expression with its text. That of roots(u) is u, and is Counted.
type Side struct {
	Text    syntax.Expr
	Expr    solver.Expr
	Counted bool
}

// Links lists those of a valid assertion, in the order of the text.
func (a *Assert) Links() (links []Link) {
	parts := a.Parts // they start with the sides, in that order
	next := func(text syntax.Expr) Side {
		side := Side{Text: text, Expr: parts[0]}
		if call, ok := syntax.Unparen(text).(*syntax.Call); ok && a.Scope.Lookup(call.Name.Text).Kind == Keyword {
			side.Text, side.Counted = call.Args[0], true
		}
		parts = parts[1:]
		return side
	}
	var visit func(c syntax.Claim, premise, required, whole bool)
	visit = func(c syntax.Claim, premise, required, whole bool) {
		switch c := c.(type) {
		case *syntax.ParenClaim:
			visit(c.X, premise, required, whole)
		case *syntax.Compound:
			implies := c.Op == syntax.Implies
			for i, part := range c.Parts {
				assumed := implies && i < len(c.Parts)-1
				concluded := implies && whole && !assumed
				visit(part, premise || assumed, required && (c.Op == syntax.And || concluded), concluded)
			}
		case *syntax.Comparison:
			left := next(c.Sides[0])
			for i, op := range c.Ops {
				span, right := syntax.Span{Start: c.Sides[i].Range().Start, End: c.Sides[i+1].Range().End}, next(c.Sides[i+1])
				links, left = append(links, Link{span, left, right, solver.Relation(op.Text), premise, required}), right
			}
		}
	}
	visit(a.Syntax.Claim, false, true, true)
	return links
}

// Varies reports whether the variable is left in any of the Parts.
func (a *Assert) Varies() bool {
	return slices.ContainsFunc(a.Parts, func(e solver.Expr) bool { return !e.IsConstant() })
}
