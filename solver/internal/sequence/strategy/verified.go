package strategy

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/sequence/etsf"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
	"github.com/eisf-lang/eisf/solver/internal/sequence/verify"
)

// Verified is a sequence of e that the verifier has accepted, or nil if none comes cheaply.
func Verified(m *budget.Meter, e *expr.Node) (verified []roots.Row) {
	m.Try(min(m.Left()/2, 2*budget.Default), func() {
		t, normal, err := tower.Normalize(m, e)
		if err != nil {
			return
		}
		var nodes []roots.Row
		m.Share(1, 2, func() {
			var rows []etsf.Row
			result := Solve(m, Auto, verify.Written{Tower: t, P: normal}, etsf.Stream, Keep(m, &rows))
			nodes = Nodes(m, result.Tower, rows)
		})
		verified = accepted(m, e, nodes)
	})
	return verified
}

func accepted(m *budget.Meter, e *expr.Node, rows []roots.Row) []roots.Row {
	if verify.Block(m, e, rows, verify.ByAlgebra) != nil {
		return nil
	}
	return rows
}

// Keep returns a function that adds a row to rows, and counts its memory.
func Keep(m *budget.Meter, rows *[]etsf.Row) func(etsf.Row) {
	return func(row etsf.Row) {
		m.Hold(row.Bytes())
		*rows = append(*rows, row)
	}
}

// Nodes is rows, which are in t, as expressions.
func Nodes(m *budget.Meter, t *tower.Tower, rows []etsf.Row) (nodes []roots.Row) {
	for _, row := range rows {
		nodes = append(nodes, roots.Row{G: t.MeteredNode(m, row.G), H: t.MeteredNode(m, row.H)})
	}
	return nodes
}

// Short is a sequence of e with at most so many rows, or nil if the paper's algorithm does not give one cheaply. It is not verified.
func Short(m *budget.Meter, e *expr.Node, most int) (nodes []roots.Row) {
	const mostTerms = 60
	m.Try(min(m.Left(), budget.Default/100), func() {
		if t, normal, err := tower.Normalize(m, e); err == nil {
			nodes = Nodes(m, t, paperWhile(m, verify.Written{Tower: t, P: normal}, m.Left(), func(steps, terms int) bool { return steps <= most && terms <= mostTerms }))
		}
	})
	return nodes
}
