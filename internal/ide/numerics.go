package ide

import (
	"context"

	"github.com/eisf-lang/eisf/internal/engine"
	"github.com/eisf-lang/eisf/solver"
)

func (v *View) beginNumerics(subject, Markup) func(context.Context, *page) {
	return func(context.Context, *page) {}
}

func (v *View) rootsQuery(e solver.Expr) engine.Query[*solver.RootSet] {
	return v.engine.Roots(e, solver.Interval{}, v.file.Options)
}
