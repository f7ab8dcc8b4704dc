package ide

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/solver"
)

// An ActionKind is a sort of action. The names are those that editors filter by.
type ActionKind string

// The kinds of action.
const (
	QuickFix        ActionKind = "quickfix"
	RefactorRewrite ActionKind = "refactor.rewrite"
	RefactorExtract ActionKind = "refactor.extract"
	RefactorInline  ActionKind = "refactor.inline"
	FixAll          ActionKind = "source.fixAll"
)

// The bounds on an expression that an action writes.
const (
	maxInsertBytes = 32 << 10
	maxInsertTerms = 2000
)

// An Action is a change that the user can choose.
type Action struct {
	diag.Fix
	Kind ActionKind
	// ID finds the action again among those of the same span.
	ID        string
	Mends     *diag.Diagnostic // for a quick fix
	Preferred bool
}

// An ActionRequest asks for the actions at a span.
type ActionRequest struct {
	Span
	// Diagnosed are further spans whose quick fixes are wanted.
	Diagnosed []Span
	Wants     func(ActionKind) bool
	// Patience is how long to wait for solving, in all. An action that depends on slower
	// work is left to be computed, or else is offered by a later request.
	Patience time.Duration
	// Chosen is the ID of the action that is to be carried out, if there is one. It is
	// listed even if the work on which its offer rested is no longer at hand.
	Chosen string
}

// Actions lists what can be done at a span, the most useful first.
func (v *View) Actions(ctx context.Context, request ActionRequest) (list []Action) {
	found := v.Diagnostics()
	if request.Wants(QuickFix) {
		list = quickFixes(found, append([]Span{request.Span}, request.Diagnosed...)...)
	}
	if request.Wants(RefactorRewrite) {
		list = append(list, v.rewrites(ctx, request)...)
	}
	if request.Wants(RefactorExtract) {
		list = append(list, v.extract(ctx, request.Span)...)
	}
	if request.Wants(RefactorInline) {
		list = append(list, v.inline(ctx, request.Start)...)
	}
	if request.Wants(FixAll) {
		list = append(list, fixAll(found)...)
	}
	return list
}

// offer makes an action of edits, unless there are none.
func offer(kind ActionKind, title string, edits []Edit) []Action {
	if edits == nil {
		return nil
	}
	return []Action{{Kind: kind, ID: title, Fix: diag.Fix{Title: title, Edits: edits}}}
}

func quickFixes(found []diag.Diagnostic, spans ...Span) (list []Action) {
	const most = 100
	for _, d := range found {
		touches := func(span Span) bool { return span.Start <= d.End && d.Start <= span.End }
		if len(list) >= most || !slices.ContainsFunc(spans, touches) {
			continue
		}
		for i, fix := range d.Fixes {
			list = append(list, Action{
				Fix: fix, Kind: QuickFix, ID: fmt.Sprint(d.Code, " ", d.Start, " ", i, " ", fix.Title), Mends: &d,
				Preferred: fix.Safe || d.Code == diag.UnknownName && len(d.Fixes) == 1,
			})
		}
	}
	return list
}

// fixAll applies every fix that needs no choice.
func fixAll(found []diag.Diagnostic) []Action {
	var fixes []diag.Fix
	for _, d := range found {
		if i := slices.IndexFunc(d.Fixes, func(fix diag.Fix) bool { return fix.Safe }); i >= 0 {
			fixes = append(fixes, d.Fixes[i])
		}
	}
	if fixes == nil {
		return nil
	}
	compute := func(ctx context.Context) (all []Edit, failure error) {
		for _, fix := range fixes {
			edits, err := fix.Resolve(ctx)
			if all = append(all, edits...); err != nil {
				failure = err
			}
		}
		if all == nil || ctx.Err() != nil {
			return nil, failure
		}
		return withoutOverlaps(all), nil
	}
	return []Action{{Kind: FixAll, ID: string(FixAll), Fix: diag.Fix{Title: "Fix all that needs no choice", Compute: compute}}}
}

// withoutOverlaps sorts edits, and drops those inside another, such as a block that is replaced.
func withoutOverlaps(edits []Edit) (kept []Edit) {
	slices.SortStableFunc(edits, func(a, b Edit) int { return a.Start - b.Start })
	for _, edit := range edits {
		if len(kept) == 0 || kept[len(kept)-1].End <= edit.Start {
			kept = append(kept, edit)
		}
	}
	return kept
}

// rewrites lists the actions on a whole declaration or block.
func (v *View) rewrites(ctx context.Context, request ActionRequest) (list []Action) {
	// A selection of whole lines may start before the statement, and a cursor may be in a comment after it.
	near := Span{Start: request.Start, End: v.lineEnd(request.Start)}
	stmts := touching(v.file.Syntax.Stmts, near)
	if len(stmts) == 0 {
		stmts = touching(v.file.Syntax.Stmts, Span{Start: v.lineStart(request.Start), End: request.End})
	}
	if len(stmts) == 0 {
		return nil
	}
	start := stmts[0].Range().Start
	if block := v.file.BlockAt(start); block != nil {
		if d := block.Target; d != nil && d.Block == block && d.OK() {
			list = v.blockActions(ctx, d, request)
		}
		return append(list, v.removeBlock(block)...)
	}
	d := v.file.DeclAt(start)
	if d == nil || d.Duplicate {
		return nil
	}
	if d.OK() {
		list = v.declActions(ctx, d, request)
	} else {
		list = v.removeBlock(d.Block)
	}
	return list
}

func (v *View) declActions(ctx context.Context, d *sema.Decl, request ActionRequest) []Action {
	assertRoots := v.beginAssertRoots(d)
	list := append(v.blockActions(ctx, d, request), v.removeBlock(d.Block)...)
	list = append(list, assertRoots(ctx, request)...)
	if tower, err := v.engine.Tower(d.Expr, refactorBudget).Get(ctx); err == nil {
		list = slices.Concat(list, v.normalForm(ctx, d, tower), v.insertDerivative(ctx, d), v.insertTower(ctx, d, tower))
	} else if errors.Is(err, solver.ErrNotExpInt) {
		list = append(list, v.insertDerivative(ctx, d)...)
	}
	return list
}
