package solver

import (
	"context"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
)

// A Class tells the expressions that are probably mistakes from the rest.
type Class int

// The classes. Ordinary is also the answer when neither of the others is proved.
const (
	Ordinary        Class = iota
	IdenticallyZero       // zero wherever it is defined
	DefinedNowhere
)

// Classify looks, briefly, for a proof that e is identically zero or defined nowhere.
func Classify(ctx context.Context, e Expr, opts Options) (class Class, err error) {
	err = opts.run(ctx, func(m *budget.Meter) {
		m.Try(min(m.Left(), budget.Default)/10, func() {
			switch zero, nowhere := claim.Degenerate(m, e.node); {
			case zero:
				class = IdenticallyZero
			case nowhere:
				class = DefinedNowhere
			}
		})
	}, e)
	return class, err
}
