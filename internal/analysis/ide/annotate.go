package ide

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

const (
	markDigits = 10
	// markPeriod is how often one who waits for a mark looks again.
	markPeriod = 5 * time.Millisecond
)

// A Mark is the answer that is shown beside a statement: the verdict on an assertion or a
// block, the value of a constant, or the rank of a function.
type Mark struct {
	Span
	Label, Tooltip string
	// Name is what [View.Summary] takes to tell more.
	Name string
	// IsRank tells it from a verdict or a value.
	IsRank bool
	// ready is set if the answer is still being worked out.
	ready func() bool
}

// Pending reports whether the answer is still being worked out.
func (m Mark) Pending() bool { return m.ready != nil }

// Marks lists those of the statements that end within a span. It does not wait for slow work.
func (v *View) Marks(ctx context.Context, within Span) (marks []Mark, err error) {
	evaluating := false // a slow constant; the next has its turn after that
	for _, stmt := range touching(v.file.Syntax.Stmts, within) {
		mark := Mark{Span: stmt.Range()}
		if !within.Contains(mark.End) || ctx.Err() != nil {
			continue
		}
		if assertion, block := engine.IsClaim(stmt); assertion || block {
			mark = v.claimMark(stmt)
		} else if d := v.file.DeclAt(mark.Start); d != nil && !d.Duplicate {
			switch mark.Name = d.Name.Text; {
			case d.State == sema.Pending:
				mark.Label, mark.ready = "…", func() bool { return v.Latest() != v || v.final.Load() != nil }
				if v.final.Load() != nil && v.Latest() == v { // the check was cancelled
					continue
				}
			case !d.OK():
			case isNumber(d.Expr):
				v.markValue(ctx, &mark, d, !evaluating)
				evaluating = evaluating || mark.Pending()
			default:
				if rank, known := v.rank(ctx, d); known {
					mark.Label, mark.IsRank = fmt.Sprintf("rank %d", rank), true
				}
			}
		}
		if mark.Label != "" {
			marks = append(marks, mark)
		}
	}
	return marks, ctx.Err()
}

// AwaitMarks waits until one of the marks that are pending may be so no more.
// It is false if none was pending, or ctx ended first.
func AwaitMarks(ctx context.Context, marks []Mark) bool {
	pending := slices.DeleteFunc(slices.Clone(marks), func(m Mark) bool { return !m.Pending() })
	for period := markPeriod; len(pending) > 0 && ctx.Err() == nil; period = min(period+markPeriod, hoverPatience/2) {
		if slices.ContainsFunc(pending, func(m Mark) bool { return m.ready() }) {
			return true
		}
		select {
		case <-ctx.Done():
		case <-time.After(period):
		}
	}
	return false
}

// isNumber holds for an expression that has neither the variable nor a parameter.
func isNumber(e solver.Expr) bool { return e.IsConstant() && len(e.Parameters()) == 0 }

func (v *View) markValue(ctx context.Context, mark *Mark, d *sema.Decl, mayBegin bool) {
	if isDecimal(d.Body) { // it shows its value as it stands
		return
	}
	value, err := v.engine.Constant(d.Expr, solver.Options{Budget: sema.Glance, Digits: markDigits}).Get(ctx)
	if errors.Is(err, solver.ErrOverBudget) || err == nil && value.Status == solver.ValueUndecided {
		query, known := v.engine.Constant(d.Expr, solver.Options{Budget: v.file.Options.Budget, Digits: markDigits}), false
		if value, known, err = query.Peek(); !known {
			mark.Label, mark.ready = "…", func() bool { return false }
			if mayBegin {
				mark.ready = begin(v.session, query).ended
			}
			return
		}
	}
	if err == nil {
		mark.Label, mark.Tooltip = words.Figure(value), value.Why
	}
}

func isDecimal(e syntax.Expr) bool {
	if signed, ok := e.(*syntax.Unary); ok {
		e = signed.X
	}
	number, ok := e.(*syntax.Number)
	return ok && !strings.ContainsAny(number.Text, "xX")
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

// A Lens is a link above a statement.
type Lens struct {
	Span
	Title, Name string
	// Edits is true if it leads to [View.WriteBlock], and false for [View.Summary].
	Edits bool
}

// Lenses lists those of the sequences, from what has been solved so far. The marks
// that are given are shown as lenses too.
func (v *View) Lenses(ctx context.Context, marks []Mark) (lenses []Lens, err error) {
	ranks := map[string]string{}
	for _, mark := range marks {
		if mark.IsRank {
			ranks[mark.Name] = mark.Label
		} else {
			lenses = append(lenses, Lens{Span{Start: mark.Start, End: min(mark.End, v.lineEnd(mark.Start))}, mark.Label, mark.Name, false})
		}
	}
	for _, d := range v.file.Decls {
		if d.OK() && !d.Duplicate && !d.Expr.IsConstant() {
			lenses = append(lenses, v.sequenceLenses(ctx, d, ranks[d.Name.Text])...)
		}
	}
	slices.SortStableFunc(lenses, func(a, b Lens) int { return a.Start - b.Start })
	return lenses, ctx.Err()
}

// sequenceLenses starts with the rank, unless that is "".
func (v *View) sequenceLenses(ctx context.Context, d *sema.Decl, rank string) (lenses []Lens) {
	solution, _, err := v.engine.Solution(d.Expr, v.file.Options).Peek()
	size := ""
	if solution.Steps > 0 {
		size = words.Count(solution.Steps, "step")
	} else if _, hasTower := v.rank(ctx, d); !hasTower {
		return nil
	} else if errors.Is(err, solver.ErrOverBudget) {
		size = words.OverBudget
	}
	if title := strings.Trim(rank+", "+size, ", "); title != "" {
		lenses = append(lenses, Lens{d.Name.Span, title, d.Name.Text, false})
	}
	switch {
	case err != nil, solution.TooLarge:
		return lenses
	case d.Block == nil:
		return append(lenses, Lens{d.Name.Span, "Insert sequence", d.Name.Text, true})
	}
	return append(lenses, Lens{d.Name.Span, "Update sequence", d.Name.Text, true})
}

// Summary tells the value of a constant, or the rank of a function, the length of its sequence
// and its root bound. It waits for the solver. Given the name of a claim's mark, it tells the verdict.
func (v *View) Summary(ctx context.Context, name string) (string, error) {
	for _, stmt := range v.file.Syntax.Stmts {
		if assertion, block := engine.IsClaim(stmt); (assertion || block) && v.claimName(stmt) == name {
			return words.Capital(v.verdict(stmt, v.standing(stmt)).String()) + ".", nil
		}
	}
	d := v.file.Decl(name)
	if d == nil || !d.OK() {
		return "", fmt.Errorf("%s is not declared, or has an error", diag.Quote(name))
	}
	if isNumber(d.Expr) {
		if value, err := v.engine.Constant(d.Expr, v.file.Options).Get(ctx); err == nil {
			return words.BriefValue(name, value).String(), nil
		}
	}
	tower, err := v.engine.Tower(d.Expr, v.file.Options).Get(ctx)
	if err != nil {
		return "", err
	}
	solution, err := v.engine.Solution(d.Expr, v.file.Options).Get(ctx)
	scopeOf := func() (solver.Scope, error) { return v.engine.Scope(d.Expr, v.file.Options).Get(ctx) }
	sequence := describeSequence(subject{Value: d.Value, scope: v.file.ScopeOf(d)}, solution, err, scopeOf)
	return fmt.Sprintf("%s: Rank %d. %s", name, tower.Rank(), sequence), ctx.Err()
}
