package claim

import (
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

func TestRootsBeyondTheLimitAreLeftOpen(t *testing.T) {
	exprtest.Run(t, func(m *budget.Meter) {
		s := New(m, roots.NewFinder(m), MessageDigits)
		window, _ := s.Window(expr.Zero, expr.Int(20), true, true)
		s.StudyAll(exprtest.Parse(m, "sin(x)", nil), window, nil)
		s.keepFirst(3)
		gaps := s.Runs(roots.Piece.Open)
		if len(s.Runs(IsZero)) != 3 || len(gaps) != 1 || s.describeOpen(gaps[0]) != "on [3*pi, 20], "+why.TooMany.String() {
			t.Errorf("%d roots are left, and %d gaps, the first %s", len(s.Runs(IsZero)), len(gaps), s.describeOpen(gaps[0]))
		}
	})
}
