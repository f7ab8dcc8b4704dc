package claim

import (
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Where charts the set on which a claim is true as the roots of a function would be: a piece is
// Zero where the claim holds, NonZero where it fails or has no value, and otherwise open.
func (p Prover) Where(claim *expr.Node, window roots.Chart, digits int) *Survey {
	s := New(p.M, p.Finder, digits)
	one := s.Fold(claim, window)
	for _, part := range p.judge(p.bySides(claim, one), one) {
		switch part.State = roots.Defined; {
		case part.Truth == expr.True:
			part.State = roots.Zero
		case part.Truth&expr.True == 0:
			part.State = roots.NonZero
		}
		s.Chart = append(s.Chart, part.Piece)
	}
	s.unfold(window)
	s.closeSeam(window)
	return s
}

// judge charts the truth of a claim. What the budget does not cover may be anything.
func (p Prover) judge(claim *expr.Node, window roots.Chart) (parts []roots.Judged) {
	for _, piece := range window {
		if stopped := p.M.Share(7, 8, func() { parts = append(parts, p.Finder.Truth(claim, piece)...) }); stopped != why.None {
			piece.Why = stopped
			parts = append(parts, roots.Judged{Piece: piece, Truth: expr.True | expr.False | expr.Void})
		}
	}
	return parts
}
