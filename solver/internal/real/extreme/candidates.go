// Package extreme finds the least and greatest values of an expression, with proof.
//
// On a cell the expression is analytic, and so monotone between the roots of its derivative.
// So each bound is its value at such a root or at a point between cells, or its limit at the end
// of a cell. A stretch on which those are not known must be shown not to reach the bound.
package extreme

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A candidate is a value that the expression takes or tends to.
type candidate struct {
	form     *expr.Node   // has that value at point, unless it is infinite
	point    *roots.Point // finite
	infinite int
	attained bool
	place    roots.Piece  // where it is taken, or the point that is approached
	around   *roots.Piece // of a critical point, a cell that holds no other
	slopes   []slope      // that lead away from a limit

	value      interval.Interval // the narrowest so far
	prec       uint
	exact      *expr.Node // the value in closed form
	exactTried bool
}

// A slope is a cell on which form is strictly monotone. It lies to the right of a point if side is 1.
type slope struct {
	form  *expr.Node
	cell  roots.Piece
	side  int
	limit *expr.Node // of form at that point, unless it has its value there
}

// A Search holds the candidates of one expression on a window.
type Search struct {
	*claim.Survey
	prover     claim.Prover
	m          *budget.Meter
	e          *expr.Node
	charted    *expr.Node // e, or u if only the supremum of e = abs(u) is sought, which needs no roots of u
	window     roots.Chart
	candidates []*candidate
	gaps       []roots.Piece
	slopes     map[*roots.Point][]slope // from the points between cells
	phased     map[endOf]bool           // the ends whose limits at each phase are among the candidates
}

type endOf struct {
	point *roots.Point
	side  int
}

// New finds the candidates of e, or with onlySupremum just those for that. On an unbounded window
// it looks at one period, if e has one.
func New(prover claim.Prover, e *expr.Node, window roots.Chart, digits int, onlySupremum bool) *Search {
	s := &Search{Survey: claim.New(prover.M, prover.Finder, digits), prover: prover, m: prover.M, e: e, phased: map[endOf]bool{}, slopes: map[*roots.Point][]slope{}}
	if s.charted = e; onlySupremum && e.Fn == expr.Absolute {
		s.charted = e.Args[0]
	}
	s.window = s.Fold(e, window)
	s.gather(s.window)
	return s
}

// gather adds the candidates and the gaps of a window, on a share of the budget.
func (s *Search) gather(window roots.Chart) {
	candidates, gaps := len(s.candidates), len(s.gaps)
	stopped := s.m.Share(13, 16, func() {
		chart := s.Finder.Domain(s.charted, window)
		for i, piece := range chart {
			switch {
			case piece.State == roots.Outside:
			case piece.State == roots.Unsure:
				s.gaps = append(s.gaps, piece)
			case piece.IsPoint():
				s.candidates = append(s.candidates, &candidate{form: s.whole(s.Finder.FormOn(s.charted, piece)), point: piece.Lo, attained: true, place: piece})
			default:
				s.gatherIn(chart, i)
			}
		}
	})
	if stopped != why.None {
		s.candidates, s.gaps = s.candidates[:candidates], s.gaps[:gaps]
		for _, piece := range window {
			piece.State, piece.Why = roots.Unsure, stopped
			s.gaps = append(s.gaps, piece)
		}
	}
}

// gatherIn adds those of cell i of a chart of the domain.
func (s *Search) gatherIn(domain roots.Chart, i int) {
	cell := domain[i]
	form, critical := s.Finder.FormOn(s.charted, cell), s.Finder.Critical(s.charted, cell)
	for k, piece := range critical {
		own := &candidate{form: s.whole(form), point: piece.Lo, attained: true, place: piece}
		switch {
		case piece.Open() && !piece.IsPoint():
			s.gaps = append(s.gaps, piece)
		case piece.State == roots.Zero && !piece.IsPoint():
			own.point = s.Finder.Witness(piece)
			s.candidates = append(s.candidates, own)
		case piece.IsPoint() && (piece.State != roots.NonZero || critical[k-1].Open() || critical[k+1].Open()):
			if piece.State == roots.Zero && critical[k-1].State == roots.NonZero && critical[k+1].State == roots.NonZero {
				own.around = &roots.Piece{Lo: critical[k-1].Lo, Hi: critical[k+1].Hi}
			}
			s.candidates = append(s.candidates, own)
		}
	}
	for _, side := range []int{1, -1} {
		last, next := critical.At(side), i-side
		if s.Period != nil { // what lies beyond one end of a period lies inside the other
			next = (next + len(domain)) % len(domain)
		}
		continuous := next >= 0 && next < len(domain) && domain[next].InDomain() && (!mayJump(s.e) || domain[next].Regular())
		if continuous && last.State == roots.NonZero {
			s.slopes[last.End(side)] = append(s.slopes[last.End(side)], slope{form, last, side, nil})
		}
		if continuous || last.State != roots.NonZero {
			continue
		}
		if limit := s.Finder.LimitAt(form, last, side); limit.Known() {
			away := slope{form, last, side, limit.Value}
			if s.charted != s.e && limit.Infinite != 0 {
				limit.Infinite = 1
			} else if limit.Value != nil {
				limit.Value = s.whole(limit.Value)
			}
			s.approach(limit, last, side)
			s.candidates[len(s.candidates)-1].slopes = []slope{away}
		} else {
			last.State, last.Why = roots.Defined, limit.Why.Or(why.NoExpansion)
			s.gaps = append(s.gaps, last)
		}
	}
}

// whole is e, given the value of what is charted.
func (s *Search) whole(value *expr.Node) *expr.Node {
	if s.charted == s.e {
		return value
	}
	return s.e.WithArgs([]*expr.Node{value})
}

// approach adds a limit at one end of a cell.
func (s *Search) approach(limit roots.Limit, cell roots.Piece, side int) {
	s.candidates = append(s.candidates, &candidate{
		form: limit.Value, point: roots.Exactly(expr.Zero), infinite: limit.Infinite, place: cell.End(side).Window()[0],
	})
}

// mayJump is false if e is continuous on its domain, as an integral is whatever its integrand.
func mayJump(e *expr.Node) (jumps bool) {
	if e.Jumps {
		expr.Walk(e, func(n *expr.Node) { jumps = jumps || n.Op == expr.OpIf || n.Fn != nil && n.Fn.Jumps })
	}
	return jumps
}
