package engine

import (
	"context"

	"github.com/eisf-lang/eisf/solver"
)

func solverRoots(context.Context, solver.Expr, solver.Interval, solver.Options) (*solver.RootSet, error) {
	return nil, solver.ErrOverBudget
}

func towerBytes(t *solver.Tower) int       { return 100 * t.Normal().Terms() }
func sequenceBytes(s *solver.Sequence) int { return 100 * s.Terms() }
