package engine

import (
	"github.com/eisf-lang/eisf/internal/diag"
	"github.com/eisf-lang/eisf/internal/sema"
)

// An assertTask proves or refutes an assertion.
type assertTask struct{ *sema.Assert }

func (t assertTask) start(*Engine, *sema.File) work {
	return settled{diag.New(diag.AssertUndecided, t.Syntax, "undecided")}
}
