package claim

import (
	"cmp"
	"fmt"
	"math"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// Count decides whether the number of distinct roots, less n, has one of the allowed signs.
func (s *Survey) Count(allowed interval.Signs, n int) Verdict { return s.verdict(s.count(allowed, n)) }

func (s *Survey) count(allowed interval.Signs, n int) (Outcome, string) {
	const infinite = math.MaxInt
	least, detail := 0, ""
	for _, run := range s.Runs(IsZero) {
		if !IsPoint(run) {
			least, detail = infinite, "there are infinitely many roots, as it is zero "+s.Place(run)
			break
		}
		least++
	}
	if s.Infinite() && least != infinite {
		least, detail = infinite, "there are infinitely many roots"
	}
	most, gaps := least, s.Runs(roots.Piece.Open)
	for _, run := range gaps {
		switch bound := s.Bound(run); {
		case least == infinite:
		case bound < 0 || s.Period != nil || most == infinite:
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
		holds, fails = holds || allowed&interval.SignOf(sign) != 0, fails || allowed&interval.SignOf(sign) == 0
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

func (s *Survey) describeOpen(run roots.Chart) string { return s.Place(run) + ", " + Explain(run) }
