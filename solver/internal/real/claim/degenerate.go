package claim

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// Degenerate looks for a proof that e is zero wherever it is defined, or defined nowhere.
func Degenerate(m *budget.Meter, e *expr.Node) (zero, nowhere bool) {
	finder, valued := roots.NewFinder(m), expr.Valued(m, e)
	switch {
	case finder.SeenNonZero(valued):
		return false, false
	case finder.Domain(valued, finder.Line()).Nowhere():
		return false, true
	}
	return !e.Free && !slices.ContainsFunc(finder.Roots(e, finder.Line()), func(p roots.Piece) bool {
		return p.State != roots.Zero && p.State != roots.Outside
	}), false
}
