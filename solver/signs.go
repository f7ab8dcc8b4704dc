package solver

import (
	"context"
	"errors"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
	"github.com/eisf-lang/eisf/solver/internal/sequence/verify"
)

// ErrUndecided reports a sign that could not be proved.
var ErrUndecided = errors.New("a sign could not be decided")

// A SignTable applies the Budan–Fourier theorem to a sequence on an interval.
type SignTable struct {
	// Lo and Hi hold sign(gk)*sign(h1*...*hk) for each row, at the two ends. Where
	// an end is infinite, or the tower is not defined there, they hold the signs
	// just inside it.
	Lo, Hi []int
	// LoChanges and HiChanges count their sign changes. The difference bounds the
	// roots, with multiplicity, and exceeds their number by an even amount.
	LoChanges, HiChanges int
	// HiIncluded says whether a root at the upper end counts. One at the lower end never does.
	HiIncluded bool
}

// Signs gives the signs of s at the ends of an interval, inside which its tower
// must be defined. The brackets of the interval play no part.
func (s *Sequence) Signs(ctx context.Context, on Interval, opts Options) (table *SignTable, err error) {
	e := s.tower.domain()
	if e.Free {
		return nil, ErrNoValue
	}
	on.LoClosed, on.HiClosed = true, true
	stopped := inWindow(ctx, Expr{e}, on, opts, func(v *survey, window roots.Chart) {
		chart := v.finder.Domain(e, window)
		i := slices.IndexFunc(chart, func(p roots.Piece) bool { return !p.IsPoint() })
		if len(chart) != len(window) || i < 0 || !chart[i].Regular() {
			err = errors.New("the tower must be defined throughout the interval")
			return
		}
		loIncluded, hiIncluded := i > 0 && chart[i-1].Regular(), i+1 < len(chart) && chart[i+1].Regular()
		rows := s.nodes(v.m)
		lo, hi := v.finder.Column(rows, chart[i], 1, loIncluded), v.finder.Column(rows, chart[i], -1, hiIncluded)
		switch {
		case lo == nil || hi == nil:
			err = ErrUndecided
		case !slices.ContainsFunc(lo, func(sign int) bool { return sign != 0 }):
			err = errors.New("the function is zero throughout the interval")
		default:
			table = &SignTable{lo, hi, lo.Changes(), hi.Changes(), hiIncluded}
		}
	})
	return table, errors.Join(stopped, err)
}

// domain is an expression that is defined and regular just where the tower is.
func (t *Tower) domain() *expr.Node {
	var generators []*expr.Node
	for _, g := range t.Generators() {
		generators = append(generators, g.Expr().node)
	}
	return expr.Sum(generators...)
}

func (s *Sequence) nodes(m *budget.Meter) (rows []roots.Row) {
	const termWork, termBytes = 4000, 800
	for i := range s.Len() {
		g, h := s.Row(i)
		m.Spend(termWork * int64(g.Terms()+h.Terms()))
		m.Hold(termBytes * int64(g.Terms()+h.Terms()))
		rows = append(rows, roots.Row{G: g.Expr().node, H: h.Expr().node})
	}
	return rows
}

// boundGaps applies the Budan–Fourier theorem to each cell that the search left
// open. A bound of 0 closes it.
func (s *survey) boundGaps() {
	for i, cell := range s.chart {
		if cell.State != roots.Defined || cell.IsPoint() || !cell.Regular() || s.sequence() == nil {
			continue
		}
		lo := s.finder.Column(s.rows, cell, 1, false)
		if lo == nil || lo[0] == 0 {
			continue
		}
		if hi := s.finder.Column(s.rows, cell, -1, false); hi != nil {
			s.bounds[cell.Lo] = lo.Changes() - hi.Changes()
			if s.bounds[cell.Lo] == 0 {
				s.chart[i].State = roots.NonZero
			}
		}
	}
}

// sequence is a verified sequence of the expression, or nil if none comes cheaply.
func (s *survey) sequence() []roots.Row {
	if !s.rowsTried {
		s.rowsTried = true
		s.m.Try(min(s.m.Left()/2, 2*budget.Default), func() {
			generators, normal, err := tower.Normalize(s.m, s.e)
			if err != nil {
				return
			}
			var rows []roots.Row
			s.m.Share(1, 2, func() { rows = sequenceOf(s.m, Auto, &Tower{tower: generators, normal: normal}).nodes(s.m) })
			s.adopt(rows)
		})
	}
	return s.rows
}

// adopt takes rows as the sequence of the expression, if they are verified to be one.
func (s *survey) adopt(rows []roots.Row) {
	if verify.Block(s.m, s.e, rows, nil) == nil {
		s.rows = rows
	}
}

// bound is the Budan–Fourier bound on a run of open pieces, or -1 if it has none.
func (s *survey) bound(run roots.Chart) int {
	total := 0
	for _, piece := range run {
		bound, known := s.bounds[piece.Lo]
		if !known || piece.IsPoint() {
			return -1
		}
		total += bound
	}
	return total
}
