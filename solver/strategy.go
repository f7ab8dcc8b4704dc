package solver

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/etsf"
)

// solveBy calls emit with each row of a sequence of t's normal form. It returns
// the tower in which the rows are written, and the strategy that found them.
func solveBy(m *budget.Meter, _ Strategy, t *Tower, emit func(etsf.Row)) (*Tower, Strategy) {
	etsf.Stream(m, t.tower, t.normal, emit)
	return t, Paper
}
