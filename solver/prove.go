package solver

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Relation is one of "<", "<=", ">", ">=", "==" and "!=".
type Relation string

// allowedSigns lists the signs of a - b for which each relation holds.
var allowedSigns = map[Relation][]int{
	"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}, "==": {0}, "!=": {-1, 1},
}

func (r Relation) allows(sign int) bool { return slices.Contains(allowedSigns[r], sign) }

// An Outcome is the fate of a claim.
type Outcome int

// The outcomes.
const (
	Undecided Outcome = iota
	Proved
	Refuted
)

// Coverage says how an interval lies to the domain of a claim.
type Coverage int

// The coverages. A claim whose interval is Outside its domain is [Undecided].
const (
	Inside Coverage = iota
	PartlyOutside
	Outside
)

// A Verdict is the answer to a claim, which covers the points where its expressions are defined.
type Verdict struct {
	Outcome  Outcome
	Coverage Coverage
	// Detail gives the counterexample or the true count, or says what is undecided and why.
	Detail string
}

// Prove decides whether a and b are in the relation throughout an interval.
func Prove(ctx context.Context, a Expr, rel Relation, b Expr, on Interval, opts Options) (Verdict, error) {
	return judge(ctx, Expr{expr.Sub(a.node, b.node)}, rel, on, opts, func(s *survey) (Outcome, string) { return s.compare(rel) })
}

// ProveCount decides whether the number of distinct roots of e on an interval is in the relation to n.
func ProveCount(ctx context.Context, e Expr, rel Relation, n int, on Interval, opts Options) (Verdict, error) {
	return judge(ctx, e, rel, on, opts, func(s *survey) (Outcome, string) { return s.count(rel, n) })
}

func judge(ctx context.Context, e Expr, rel Relation, on Interval, opts Options, decide func(*survey) (Outcome, string)) (v Verdict, err error) {
	if allowedSigns[rel] == nil {
		return v, fmt.Errorf("there is no relation %q", rel)
	}
	const messageDigits = 10
	opts.Digits = messageDigits
	err = study(ctx, e, on, opts, func(s *survey) {
		outside := s.runs(func(p roots.Piece) bool { return p.State == roots.Outside })
		if len(outside) > 0 && len(outside[0]) == len(s.chart) {
			v = Verdict{Undecided, Outside, "it is defined nowhere on the interval"}
			return
		}
		if v.Outcome, v.Detail = decide(s); len(outside) > 0 {
			v.Coverage = PartlyOutside
		}
	})
	return v, err
}

// compare decides whether the expression is in the relation to zero.
func (s *survey) compare(rel Relation) (Outcome, string) {
	var open, equal []roots.Piece
	for _, piece := range s.chart {
		switch {
		case piece.State == roots.Outside:
		case piece.State == roots.Zero:
			if !rel.allows(0) {
				equal = append(equal, piece)
			}
		case piece.State == roots.NonZero:
			if rel == "!=" {
				continue
			}
			if sign := s.finder.Sign(s.e, piece); sign == 0 {
				piece.Why = why.Range
				open = append(open, piece)
			} else if !rel.allows(sign) {
				return Refuted, s.counterexample(piece, sign)
			}
		case !s.holdsByRange(rel, piece):
			if witness, sign := s.probe(piece); sign != 0 && !rel.allows(sign) {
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
func (s *survey) holdsByRange(rel Relation, piece roots.Piece) (holds bool) {
	if !piece.InDomain() {
		return false
	}
	s.m.Try(s.m.Left()/4, func() {
		values := s.finder.Range(s.e, piece)
		holds = true
		for sign := values.Lo.Sign(); sign <= values.Hi.Sign(); sign++ {
			holds = holds && rel.allows(sign)
		}
	})
	return holds
}

// probe finds the sign at one point of an open piece. It is 0 if that shows nothing.
func (s *survey) probe(piece roots.Piece) (point roots.Piece, sign int) {
	s.m.Try(s.m.Left()/4, func() {
		if point = s.finder.Roots(s.e, s.finder.Witness(piece).Window())[0]; point.State == roots.NonZero {
			sign = s.finder.Sign(s.e, point)
		}
	})
	return point, sign
}

// failsAtEnd words an end of an open piece next to which the sign is known to be wrong,
// though no point that near may be within reach. It is "" if there is none.
func (s *survey) failsAtEnd(rel Relation, piece roots.Piece) string {
	for i, end := range []*roots.Point{piece.Lo, piece.Hi} {
		if sign := s.finder.EndSign(s.e, piece, 1-2*i); sign != 0 && !rel.allows(sign) {
			at, from := s.enclosure(end), [...]string{" from above", " from below"}[i]
			if end.Infinite() != 0 {
				from = ""
			}
			return fmt.Sprintf("as x tends to %s%s, %s", at.text(), from, sidesAre(sign))
		}
	}
	return ""
}

func sidesAre(sign int) string {
	return "the left side is " + [...]string{"less than", "equal to", "greater than"}[sign+1] + " the right"
}

// counterexample names a point of the piece, on all of which the difference has that sign.
func (s *survey) counterexample(piece roots.Piece, sign int) string {
	where, margin := s.place(roots.Chart{piece}), ""
	s.m.Try(s.m.Left()/2, func() {
		const marginDigits = 3
		witness := s.finder.Witness(piece)
		where = s.place(witness.Window())
		if sign == 0 {
			return
		}
		if value := s.finder.Value(s.e, witness); value.Narrow(4 * marginDigits) {
			margin = ", by about " + enclose.Decimal(value.Mag(), marginDigits, big.ToNearestEven)
		}
	})
	return where + " " + sidesAre(sign) + margin
}

// count decides whether the number of distinct roots is in the relation to n.
func (s *survey) count(rel Relation, n int) (Outcome, string) {
	const infinite = math.MaxInt
	least, detail := 0, ""
	for _, run := range s.runs(isZero) {
		if !isPoint(run) {
			least, detail = infinite, "there are infinitely many roots, as it is zero "+s.place(run)
			break
		}
		least++
	}
	most, gaps := least, s.runs(roots.Piece.Open)
	for _, run := range gaps {
		switch bound := s.bound(run); {
		case least == infinite:
		case bound < 0 || most == infinite:
			most = infinite
		default: // an odd bound means a change of sign
			least, most = least+bound%2, most+bound
		}
	}
	if detail == "" {
		detail = describeCount(least, most == least)
	}
	holds, fails := false, false
	for sign := cmp.Compare(least, n); sign <= cmp.Compare(most, n); sign++ {
		holds, fails = holds || rel.allows(sign), fails || !rel.allows(sign)
	}
	switch {
	case !fails:
		return Proved, ""
	case !holds:
		return Refuted, detail
	}
	return Undecided, detail + "; " + s.describeOpen(gaps[0])
}

func describeCount(n int, exact bool) string {
	qualifier := ""
	if !exact && n == 0 {
		return "no root was found"
	} else if !exact {
		qualifier = "at least "
	}
	if n == 1 {
		return "there is " + qualifier + "1 root"
	}
	return fmt.Sprintf("there are %s%d roots", qualifier, n)
}

func (s *survey) describeOpen(run roots.Chart) string { return s.place(run) + ", " + explain(run) }

// place says where a run lies: "at x = 0.5" or "on (2, inf)".
func (s *survey) place(run roots.Chart) string {
	if !isPoint(run) {
		return "on " + s.span(run).String()
	}
	at := run[0].Lo
	if exact := at.Exact(); exact != nil && exact.Op == expr.OpNumber {
		const mostDigits = 1000
		if decimal := rationalEnclosure(exact.Value, mostDigits); decimal.Lo == decimal.Hi {
			return "at x = " + decimal.Lo
		}
	}
	switch enclosure := s.enclosure(at); {
	case enclosure.Exact != "":
		return "at x = " + enclosure.Exact
	case enclosure.Approx != "":
		return "at x ≈ " + enclosure.Approx
	default:
		return "at a point between " + enclosure.Lo + " and " + enclosure.Hi
	}
}
