package ide

import (
	"context"
	"errors"
	"fmt"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A Hint is a label that is shown inside the text.
type Hint struct {
	Offset int
	Label  string
}

// isAnnotated spares a plain number, of which there is nothing to tell.
func isAnnotated(d *sema.Decl) bool { return d.OK() && !d.Duplicate && d.Expr.Rational() == nil }

// Hints gives the rank after each declaration that ends within a span, where that is quick to find.
func (v *View) Hints(ctx context.Context, within Span) (hints []Hint, err error) {
	for _, d := range touching(v.file.Decls, within) {
		if !isAnnotated(d) || !within.Contains(d.End) {
			continue
		}
		if rank, known := v.rank(ctx, d); known {
			hints = append(hints, Hint{d.End, fmt.Sprintf("rank %d", rank)})
		}
	}
	return hints, ctx.Err()
}

func (v *View) rank(ctx context.Context, d *sema.Decl) (rank int, known bool) {
	if solution, _, _ := v.engine.Solution(d.Expr, v.file.Options).Peek(); solution.Steps > 0 {
		return solution.Rank, true
	}
	tower, err := v.engine.Tower(d.Expr, glanceBudget).Get(ctx)
	if err != nil {
		return 0, false
	}
	return tower.Rank(), true
}

// A Lens is a link above a declaration.
type Lens struct {
	Span
	Title, Name string
	// Edits is true if it leads to [View.WriteBlock], and false for [View.Summary].
	Edits bool
}

// Lenses lists them from what has been solved so far.
func (v *View) Lenses(ctx context.Context) (lenses []Lens, err error) {
	for _, d := range v.file.Decls {
		if !isAnnotated(d) {
			continue
		}
		solution, _, err := v.engine.Solution(d.Expr, v.file.Options).Peek()
		rank, known := v.rank(ctx, d)
		if !known {
			continue
		}
		title := fmt.Sprintf("rank %d", rank)
		if solution.Steps > 0 {
			title += ", " + words.Count(solution.Steps, "step")
		} else if errors.Is(err, solver.ErrOverBudget) {
			title += ", " + words.OverBudget
		}
		lenses = append(lenses, Lens{d.Name.Span, title, d.Name.Text, false})
		switch {
		case err != nil:
		case d.Block == nil:
			lenses = append(lenses, Lens{d.Name.Span, "Insert sequence", d.Name.Text, true})
		default:
			lenses = append(lenses, Lens{d.Name.Span, "Update sequence", d.Name.Text, true})
		}
	}
	return lenses, ctx.Err()
}

// Summary tells the rank of a declaration, the length of its sequence and its
// root bound. It waits for the solver.
func (v *View) Summary(ctx context.Context, name string) (string, error) {
	d := v.file.Decl(name)
	if d == nil || !d.OK() {
		return "", fmt.Errorf("%s is not declared, or has an error", diag.Quote(name))
	}
	tower, err := v.engine.Tower(d.Expr, v.file.Options).Get(ctx)
	if err != nil {
		return "", err
	}
	solution, err := v.engine.Solution(d.Expr, v.file.Options).Get(ctx)
	scopeOf := func() (solver.Scope, error) { return v.engine.Scope(d.Expr, v.file.Options).Get(ctx) }
	return name + ": " + describeSize(subject{Value: d.Value, scope: v.file.ScopeOf(d)}, tower.Rank(), solution, err, scopeOf), ctx.Err()
}
