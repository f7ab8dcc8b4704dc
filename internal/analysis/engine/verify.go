package engine

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sort"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A blockTask checks a well-formed block against the definition of a sequence.
type blockTask struct{ block *sema.Block }

func (t blockTask) place() syntax.Node { return t.block.Name }

// checkable reports whether b is well formed, and has no error in anything that it uses.
func checkable(b *sema.Block) bool {
	return b.Steps != nil && b.Target != nil && b.Target.Block == b && stateOf(b) > sema.Pending
}

func stateOf(b *sema.Block) sema.State {
	state := b.Target.State
	for _, row := range b.Rows {
		state = min(state, row.State)
	}
	return state
}

func (t blockTask) start(s *scheduler) work {
	e, f, b := s.engine, s.file, t.block
	if stateOf(b) == sema.TooLarge {
		return settled(t.report(e, f, nil, solver.ErrOverBudget))
	}
	c, unused := newCertificate(b)
	return asking[solver.Scope]{
		query: Query[solver.Scope]{
			cache: e.verdicts, key: newKey("block", c.digest().sum(), solver.Options{Budget: f.Options.Budget}),
			compute: func(ctx context.Context) (solver.Scope, error) {
				if err := c.verify(ctx, f.Options); err != nil {
					return solver.Scope{}, err
				}
				return solver.ScopeOf(ctx, c.target, f.Options)
			},
			bytes: printedBytes[solver.Scope],
		},
		report: func(scope solver.Scope, err error) []diag.Diagnostic {
			if s.passed[b] = err == nil; err != nil {
				return t.report(e, f, unused, err)
			}
			if scope.Dense {
				return nil
			}
			return []diag.Diagnostic{diag.New(diag.PartialBlock, b.Name, "the block holds %s, but %s",
				words.Within(scope), words.Omission(scope, b.Target.Variable()))}
		},
	}
}

func (t blockTask) report(e *Engine, f *sema.File, unused []*sema.Decl, err error) []diag.Diagnostic {
	b := t.block
	var d diag.Diagnostic
	row, inRow := errors.AsType[*solver.RowError](err)
	generator, inGenerator := errors.AsType[*generatorError](err)
	var at *sema.Decl
	var outside error
	if inGenerator {
		at = unused[generator.index]
	} else if inRow {
		at = failedRow(b, row)
	}
	if at != nil {
		outside = e.NoTower(at.Expr)
	}
	switch {
	case errors.Is(err, solver.ErrNotExpInt):
		return []diag.Diagnostic{noSequence(f, b, err)}
	case outside != nil:
		d = diag.New(diag.NotExpInt, at, "%s cannot be a row, as it is %v", diag.Quote(at.Name.Text), outside)
	case inGenerator:
		d = diag.New(diag.WrongBlock, at, "%s is not used, and may be undefined where %s is defined",
			diag.Quote(at.Name.Text), diag.Quote(b.Name.Text))
	case inRow:
		d = rowDiagnostic(b, at, row)
	case errors.Is(err, solver.ErrUndefined):
		return []diag.Diagnostic{diag.New(diag.WrongBlock, b.Name, "no block can hold, as the tower of %s is defined nowhere", diag.Quote(b.Name.Text))}
	case errors.Is(err, solver.ErrOverBudget):
		d = diag.New(diag.UncheckedBlock, b.Name, "the block could not be checked within the budget")
	default:
		d = internalError(b.Name, err)
	}
	if recomputable(b) {
		d = d.With(e.recompute(f, b, inRow || inGenerator))
	}
	return []diag.Diagnostic{d}
}

// noSequence reports a block whose declaration is not Exp-Int.
func noSequence(f *sema.File, b *sema.Block, why error) diag.Diagnostic {
	return diag.New(diag.NotExpInt, b.Name, "%s has no sequence, as it is %s", diag.Quote(b.Name.Text), words.InVariable(why.Error(), b.Target.Variable())).
		With(diag.Fix{Title: "Remove this block", Edits: []syntax.Edit{f.Removal(b)}})
}

func failedRow(b *sema.Block, row *solver.RowError) *sema.Decl {
	step := b.Steps[row.Row]
	if row.InH && step.H != nil {
		return step.H
	}
	return step.G
}

func rowDiagnostic(b *sema.Block, at *sema.Decl, row *solver.RowError) diag.Diagnostic {
	reason := strings.ReplaceAll(row.Reason, "the function", diag.Quote(b.Name.Text))
	switch {
	case row.Undecided:
		return diag.New(diag.UncheckedBlock, at, "the block may be stale or wrong: %s", reason)
	case row.Row == 0:
		return diag.New(diag.StaleBlock, at, "the block is stale: %s", reason)
	}
	return diag.New(diag.WrongBlock, at, "the block is wrong: %s", reason)
}

// A certificate is the mathematics of a block.
type certificate struct {
	target solver.Expr
	rows   []solver.Row
	unused []solver.Expr // generators that no g or h depends on
}

var one = solver.Number(big.NewRat(1, 1))

// newCertificate also gives the rows of the unused generators.
func newCertificate(b *sema.Block) (c certificate, unused []*sema.Decl) {
	c.target = b.Target.Expr
	for _, step := range b.Steps {
		row := solver.Row{G: step.G.Expr, H: one}
		if step.H != nil {
			row.H = step.H.Expr
		}
		c.rows = append(c.rows, row)
	}
	// A generator that any row names is covered by that row: there are no cycles.
	named := map[*sema.Decl]bool{}
	for _, row := range b.Rows {
		for _, use := range row.Uses {
			named[use] = true
		}
	}
	for _, row := range b.Rows {
		if row.IsGenerator() && !named[row] {
			c.unused, unused = append(c.unused, row.Expr), append(unused, row)
		}
	}
	return c, unused
}

func (c certificate) digest() digest {
	d := digest(fmt.Append(nil, len(c.rows), ":")).expr(c.target)
	for _, row := range c.rows {
		d = d.expr(row.G).expr(row.H)
	}
	for _, generator := range c.unused {
		d = d.expr(generator)
	}
	return d
}

// A generatorError names an unused generator that may be undefined on the domain.
type generatorError struct{ index int }

func (e *generatorError) Error() string { return fmt.Sprint("unused generator ", e.index) }

func (c certificate) verify(ctx context.Context, opts solver.Options) error {
	if err := solver.Verify(ctx, c.target, c.rows, opts); err != nil || len(c.unused) == 0 {
		return err
	}
	// 1 + 0*u is 1 on the domain of u. So the first n generators are defined on the
	// domain of the target if their version of 1 is a sequence of the target's.
	oneWhereDefined := func(u ...solver.Expr) solver.Expr {
		return solver.Sum(solver.Product(solver.Number(new(big.Rat)), solver.Sum(u...)), one)
	}
	defined := func(n int) error {
		return solver.Verify(ctx, oneWhereDefined(c.target), []solver.Row{{G: oneWhereDefined(c.unused[:n]...)}}, opts)
	}
	err := defined(len(c.unused))
	if !errors.As(err, new(*solver.RowError)) {
		return err
	}
	return &generatorError{sort.Search(len(c.unused)-1, func(i int) bool { return defined(i+1) != nil })}
}
