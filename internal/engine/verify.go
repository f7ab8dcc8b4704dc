package engine

import (
	"github.com/eisf-lang/eisf/internal/diag"
	"github.com/eisf-lang/eisf/internal/sema"
)

// A blockTask checks a well-formed block against the definition of a sequence.
type blockTask struct {
	block  *sema.Block
	passed bool
}

func (t *blockTask) start(*Engine, *sema.File) work {
	return settled{diag.New(diag.UncheckedBlock, t.block.Name, "the block could not be checked")}
}
