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
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// WriteBlock gives the edits that insert or update the sequence block of a
// declaration. There are none if it is up to date.
func (v *View) WriteBlock(ctx context.Context, name string) ([]Edit, error) {
	d := v.file.Decl(name)
	if d == nil {
		return nil, fmt.Errorf("%s is not declared", diag.Quote(name))
	}
	return v.writeBlock(ctx, d, v.file.Options)
}

func (v *View) writeBlock(ctx context.Context, d *sema.Decl, opts solver.Options) ([]Edit, error) {
	edit, err := v.engine.InsertBlock(ctx, v.file, d, opts)
	switch {
	case errors.Is(err, solver.ErrOverBudget):
		return nil, fmt.Errorf("no sequence of %s was found within the budget; %s, or run `eisf-lsp solve --budget 0`",
			diag.Quote(d.Name.Text), words.RaiseSetting)
	case err != nil, edit.Text == v.file.Source(edit):
		return nil, err
	}
	return []Edit{edit}, nil
}

// blockActions offers the block by the strategy of the settings, and by the
// other strategy too if that gives another.
func (v *View) blockActions(ctx context.Context, d *sema.Decl, request ActionRequest) (list []Action) {
	if d.Expr.IsConstant() && d.Block == nil || v.engine.NoTower(d.Expr) != nil {
		return nil
	}
	opts := v.file.Options
	if strategy, isChosen := strings.CutPrefix(request.Chosen, blockID); isChosen {
		opts.Strategy = solver.Strategy(strategy)
		return v.blockAction(ctx, d, opts, nil)
	}
	deadline := time.Now().Add(request.Patience)
	checked, _, _ := v.engine.Solution(d.Expr, opts).Peek()
	chosen, err := begin(v.session, v.engine.Sequence(d.Expr, opts)).within(ctx, request.Patience)
	if errors.Is(err, solver.ErrUndefined) || errors.Is(err, solver.ErrNotExpInt) {
		return nil
	}
	if !checked.TooLarge {
		list = v.blockAction(ctx, d, opts, chosen)
	}
	if errors.Is(err, errPending) && opts.Strategy != solver.Paper {
		return list // nothing else is going to be quicker
	}
	opts.Strategy = solver.Compact
	if chosen != nil && chosen.Strategy() == solver.Compact || chosen == nil && v.file.Options.Strategy == solver.Compact {
		opts.Strategy = solver.Paper
	}
	other, err := begin(v.session, v.engine.Sequence(d.Expr, opts)).within(ctx, time.Until(deadline))
	if err != nil || sameSequence(chosen, other) {
		return list
	}
	return append(list, v.blockAction(ctx, d, opts, other)...)
}

// blockID is followed by the strategy, in the ID of an action.
const blockID = "block "

// blockAction offers a block unless it is up to date or too large. A long one is
// sent only when chosen. The sequence is nil if it is not known.
func (v *View) blockAction(ctx context.Context, d *sema.Decl, opts solver.Options, sequence *solver.Sequence) []Action {
	action := Action{Kind: RefactorRewrite, ID: blockID + string(opts.Strategy)}
	action.Title = "Insert semi-Fourier sequence"
	if d.Block != nil {
		action.Title = "Update semi-Fourier sequence"
	}
	if sequence != nil {
		strategy := sequence.Strategy()
		if opts != v.file.Options {
			strategy = opts.Strategy
		}
		action.Title += fmt.Sprintf(" (%s, %s)", strategy, words.Count(sequence.Len(), "step"))
	}
	if sequence != nil {
		switch edits, err := v.writeBlock(ctx, d, opts); {
		case errors.Is(err, engine.ErrBlockTooLarge), err == nil && edits == nil:
			return nil
		case err == nil && sequence.Terms() <= maxInsertTerms:
			action.Edits = edits
			return []Action{action}
		}
	}
	action.Compute = func(ctx context.Context) ([]Edit, error) { return v.writeBlock(ctx, d, opts) }
	return []Action{action}
}

func sameSequence(a, b *solver.Sequence) bool {
	if a == nil || a.Len() != b.Len() || a.Terms() != b.Terms() {
		return false
	}
	if a.Terms() > maxInsertTerms { // too long to compare, and too alike to choose between
		return true
	}
	for i := range a.Len() {
		g1, h1 := a.Row(i)
		g2, h2 := b.Row(i)
		if g1.String() != g2.String() || h1.String() != h2.String() {
			return false
		}
	}
	return slices.EqualFunc(a.Tower().Generators(), b.Tower().Generators(), func(f, g solver.Generator) bool {
		return f.Definition == g.Definition
	})
}

// removeBlock spares a block that does not parse, since where it ends is a guess. The block may be nil.
func (v *View) removeBlock(block *sema.Block) []Action {
	if block == nil || !block.Replaceable {
		return nil
	}
	return offer(RefactorRewrite, "Remove sequence block", []Edit{v.file.Removal(block)})
}
