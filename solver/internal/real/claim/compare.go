package claim

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// verdict adds to an outcome what the chart says of the domain.
func (s *Survey) verdict(outcome Outcome, detail string) Verdict {
	outside := s.Runs(func(p roots.Piece) bool { return p.State == roots.Outside })
	return Verdict{outcome, detail, outside != nil, s.Chart.Nowhere(), s.failure}
}

// compare decides a comparison whose difference has been charted. Where that one is false,
// so is the stated one, of which the message speaks.
func (s *Survey) compare(claim, stated *expr.Node) (Outcome, string) {
	var open, equal, unsure []roots.Piece
	holds := false
	for _, piece := range s.Chart {
		switch truth := s.Finder.TruthOn(claim, piece); {
		case truth == expr.True:
			holds = true
		case truth == expr.Void:
		case truth&expr.False == 0:
			unsure = append(unsure, piece)
		case truth == expr.False && piece.State == roots.Zero:
			equal = append(equal, piece)
		case truth == expr.False:
			return Refuted, s.counterexample(stated, piece)
		default:
			if !piece.Open() {
				piece.Why = why.Range
			}
			open = append(open, piece)
		}
	}
	for _, piece := range open {
		if witness := s.Finder.Counterexample(claim, piece); witness != nil {
			return Refuted, s.counterexample(stated, witness.Window()[0])
		}
		if detail := s.failsAtEnd(claim, stated, piece); detail != "" && equal == nil {
			return Refuted, detail
		}
	}
	switch {
	case equal != nil:
		return Refuted, s.counterexample(stated, equal[0])
	case open != nil:
		return Undecided, s.describeOpen(open[:1])
	case unsure != nil && !holds: // it may have a value nowhere
		return Undecided, s.describeOpen(unsure[:1])
	}
	return Proved, ""
}

// failsAtEnd words an end of an open piece next to which the claim is known to fail,
// though no point that near may be within reach. It is "" if there is none.
func (s *Survey) failsAtEnd(claim, stated *expr.Node, piece roots.Piece) string {
	for _, side := range []int{1, -1} {
		signs := s.Finder.Recurring(s.e, piece, side)
		for _, sign := range []int{-1, 1, 0} {
			if signs&^claim.Allowed()&interval.SignOf(sign) == 0 {
				continue
			}
			often := ""
			if s.e.Waves {
				often = " again and again"
			}
			what := sidesAre(sign)
			if sign == 0 && claim != stated { // the other side of an abs may go further
				what = "it is false"
			}
			return s.Approach(piece, side) + ", " + what + often
		}
	}
	return ""
}

func sidesAre(sign int) string {
	return "the left side is " + [...]string{"less than", "equal to", "greater than"}[sign+1] + " the right"
}

// counterexample names a point of a piece on all of which the comparison is false.
func (s *Survey) counterexample(claim *expr.Node, piece roots.Piece) string {
	const marginDigits = 3
	where, what, margin := s.Place(roots.Chart{piece}), "it is false", ""
	s.m.Share(1, 2, func() {
		e, witness := claim.Args[0], s.Finder.Witness(piece)
		where, s.failure = s.Place(witness.Window()), witness
		point := piece
		if e.ID != s.e.ID || piece.Open() {
			point = s.Finder.Roots(e, witness.Window())[0]
		}
		if point.State == roots.Zero {
			what = sidesAre(0)
		} else if sign := s.Finder.Sign(e, point); point.State == roots.NonZero && sign != 0 {
			what = sidesAre(sign)
			if size := s.Finder.Value(e, point, witness); size.Narrow(4 * marginDigits) {
				margin = ", by about " + enclose.Decimal(size.Mag(), marginDigits, big.ToNearestEven)
			}
		}
	})
	return where + " " + what + margin
}
