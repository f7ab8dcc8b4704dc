package claim

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Relation lists the signs of a - b for which it holds.
type Relation []int

// Relations has each of them by its symbol.
var Relations = map[string]Relation{
	"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}, "==": {0}, "!=": {-1, 1},
}

// Allows reports whether r holds where a - b has that sign.
func (r Relation) Allows(sign int) bool { return slices.Contains(r, sign) }

// An Outcome is the fate of a claim, numbered as the public type of that name is.
type Outcome int

// The outcomes.
const (
	Undecided Outcome = iota
	Proved
	Refuted
)

// Compare decides whether the expression is in the relation to zero.
func (s *Survey) Compare(rel Relation) (Outcome, string) {
	var open, equal []roots.Piece
	for _, piece := range s.Chart {
		switch {
		case piece.State == roots.Outside:
		case piece.State == roots.Zero:
			if !rel.Allows(0) {
				equal = append(equal, piece)
			}
		case piece.State == roots.NonZero:
			if rel.Allows(-1) && rel.Allows(1) {
				continue
			}
			if sign := s.Finder.Sign(s.e, piece); sign == 0 {
				piece.Why = why.Range
				open = append(open, piece)
			} else if !rel.Allows(sign) {
				return Refuted, s.counterexample(piece, sign)
			}
		case !s.holdsByRange(rel, piece):
			if witness, sign := s.probe(piece); sign != 0 && !rel.Allows(sign) {
				return Refuted, s.counterexample(witness, sign)
			}
			if detail := s.failsAtEnd(rel, piece); detail != "" {
				return Refuted, detail
			}
			open = append(open, piece)
		}
	}
	switch {
	case len(equal) > 0:
		return Refuted, s.counterexample(equal[0], 0)
	case len(open) > 0:
		return Undecided, s.describeOpen(open[:1])
	}
	return Proved, ""
}

// holdsByRange reports whether every sign that an enclosure leaves possible on the piece is allowed.
func (s *Survey) holdsByRange(rel Relation, piece roots.Piece) (holds bool) {
	if !piece.InDomain() {
		return false
	}
	s.m.Try(s.m.Left()/4, func() {
		values := s.Finder.Range(s.e, piece)
		holds = true
		for sign := values.Lo.Sign(); sign <= values.Hi.Sign(); sign++ {
			holds = holds && rel.Allows(sign)
		}
	})
	return holds
}

// probe finds the sign at one point of an open piece. It is 0 if that shows nothing.
func (s *Survey) probe(piece roots.Piece) (point roots.Piece, sign int) {
	s.m.Try(s.m.Left()/4, func() {
		if point = s.Finder.Roots(s.e, s.Finder.Witness(piece).Window())[0]; point.State == roots.NonZero {
			sign = s.Finder.Sign(s.e, point)
		}
	})
	return point, sign
}

// failsAtEnd words an end of an open piece next to which the sign is known to be wrong,
// though no point that near may be within reach. It is "" if there is none.
func (s *Survey) failsAtEnd(rel Relation, piece roots.Piece) string {
	for i, end := range []*roots.Point{piece.Lo, piece.Hi} {
		if sign := s.Finder.EndSign(s.e, piece, 1-2*i); sign != 0 && !rel.Allows(sign) {
			at, from := s.Enclosure(end), [...]string{" from above", " from below"}[i]
			if end.Infinite() != 0 {
				from = ""
			}
			return fmt.Sprintf("as x tends to %s%s, %s", at.Short(), from, sidesAre(sign))
		}
	}
	return ""
}

func sidesAre(sign int) string {
	return "the left side is " + [...]string{"less than", "equal to", "greater than"}[sign+1] + " the right"
}

// counterexample names a point of the piece, on all of which the difference has that sign.
func (s *Survey) counterexample(piece roots.Piece, sign int) string {
	where, margin := s.place(roots.Chart{piece}), ""
	s.m.Try(s.m.Left()/2, func() {
		const marginDigits = 3
		witness := s.Finder.Witness(piece)
		where = s.place(witness.Window())
		if sign == 0 {
			return
		}
		if size := s.Finder.Value(s.e, witness); size.Narrow(4 * marginDigits) {
			margin = ", by about " + enclose.Decimal(size.Mag(), marginDigits, big.ToNearestEven)
		}
	})
	return where + " " + sidesAre(sign) + margin
}
