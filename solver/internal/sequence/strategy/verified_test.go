package strategy

import (
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// A single row bounds the roots by 0, which is right only for the second function.
func TestOnlyAVerifiedSequenceMayBoundRoots(t *testing.T) {
	for text, want := range map[string]int{"x^2 - 1": 0, "x^2 + 1": 1} {
		exprtest.Run(t, func(m *budget.Meter) {
			e := exprtest.Parse(m, text, nil)
			if got := accepted(m, e, []roots.Row{{G: expr.One, H: expr.Inv(e)}}); len(got) != want {
				t.Errorf("%s: %d rows were accepted", text, len(got))
			}
			if got := Verified(m, e); len(got) != 3 {
				t.Errorf("%s: got %d rows, not those of Fourier", text, len(got))
			}
		})
	}
}
