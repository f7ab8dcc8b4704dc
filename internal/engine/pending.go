package engine

import (
	"github.com/eisf-lang/eisf/solver"
)

func towerBytes(t *solver.Tower) int       { return 100 * t.Normal().Terms() }
func sequenceBytes(s *solver.Sequence) int { return 100 * s.Terms() }
