package engine

import (
	"context"
	"slices"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// CheckOptions control how [Engine.Check] works, but not what it finds.
type CheckOptions struct {
	// Progress, if set, is called on the goroutine of Check whenever that has to
	// wait for the solver: first with all that the cache knows, then as tasks end.
	Progress func(Progress)
	// Interactive puts off what turns out to be slow until all else is done, and
	// keeps it off one core. It costs a little more work in all.
	Interactive bool
	// Lasting, if set, lets what is slow outlive a cancelled check for a moment, so that
	// the next check can take it over. All such work ends with this context.
	Lasting context.Context
}

// Progress is the state of a check. It stays valid while the check goes on.
type Progress struct {
	Done, Total int // declarations, blocks and assertions
	file        *sema.File
	claims      map[int]*node
	found       []diag.Diagnostic
	all         []*node
	ended       []int         // indices in all
	waiting     []syntax.Node // the statements of a draft that lack a proof
	cancelled   bool
}

// Diagnostics lists those found so far, static ones included, in the order of the
// text. Each assertion and block that still waits for its verdict has a note.
func (p Progress) Diagnostics() []diag.Diagnostic {
	list := slices.Concat(p.found, p.unfinished())
	diag.Sort(list)
	// An amended refutation starts with the words of the plain one, and so comes right after it.
	slices.Reverse(list)
	list = slices.CompactFunc(list, func(a, b diag.Diagnostic) bool {
		return a.Span == b.Span && a.Code == b.Code && a.Code == diag.AssertFalse
	})
	slices.Reverse(list)
	return list
}

// Check gives all the diagnostics of f, in the order of the text. It uses every
// core. The only error is that of ctx. What was finished by then is listed and
// stays cached, and all else is marked as not checked.
func (e *Engine) Check(ctx context.Context, f *sema.File, opts CheckOptions) ([]diag.Diagnostic, error) {
	last, err := e.Examine(ctx, f, opts)
	return last.Diagnostics(), err
}

// Examine is [Engine.Check], and gives the state in which that ends.
func (e *Engine) Examine(ctx context.Context, f *sema.File, opts CheckOptions) (Progress, error) {
	s := scheduler{engine: e, file: f, opts: opts, ended: make(chan *node)}
	s.failures, s.passed = map[*sema.Decl]sema.Failure{}, map[*sema.Block]bool{}
	s.found = append(e.Static(f), uncheckable(f)...)
	s.waiting = waiting(f)
	s.plan()
	err := s.run(ctx)
	last := s.progress()
	if f.Pending && opts.Progress != nil && err == nil {
		opts.Progress(last)
	}
	last.cancelled = err != nil
	return last, err
}

// Static gives the diagnostics of f that need no solving. The first error in
// each block that can be recomputed gets that as a fix, unless there is no sequence.
func (e *Engine) Static(f *sema.File) []diag.Diagnostic {
	list := slices.Clone(f.Diagnostics)
	var last *sema.Block
	for i, d := range list {
		b := f.BlockAt(d.Start)
		if b != nil && b != last && d.Start < b.End && d.Severity == diag.Error && d.Code != diag.Limit && recomputable(b) {
			if last = b; e.NoTower(b.Target.Expr) == nil {
				list[i] = d.With(e.recompute(f, b, true))
			} else {
				list = append(list, noSequence(f, b, e.NoTower(b.Target.Expr)))
			}
		}
	}
	if len(list) > len(f.Diagnostics) {
		diag.Sort(list)
	}
	return list
}

// plan makes a task of every statement that has a meaning. The others have a
// static diagnostic, or use a declaration that has.
func (s *scheduler) plan() {
	f := s.file
	s.claims = make(map[int]*node, len(f.Blocks)+len(f.Asserts))
	decls := make(map[*sema.Decl]*node, len(f.Decls))
	for _, d := range f.Decls {
		if d.OK() && !d.Duplicate {
			decls[d] = s.add(declTask{d})
		}
	}
	for _, b := range f.Blocks {
		if checkable(b) {
			s.claims[b.Start] = s.add(blockTask{b})
			decls[b.Target].follow(s.claims[b.Start])
		} else if b.Target != nil && stateOf(b) == sema.Pending {
			s.claims[b.Start] = new(node)
		}
	}
	for _, d := range f.Decls {
		for _, use := range d.Uses {
			decls[d].follow(decls[use])
		}
	}
	for _, assert := range f.Asserts {
		switch assert.State {
		case sema.Valid:
			s.claims[assert.Syntax.Start] = s.add(assertTask{assert})
		case sema.Pending:
			s.claims[assert.Syntax.Start] = new(node)
		}
	}
}

func internalError(at syntax.Node, err error) diag.Diagnostic {
	return diag.New(diag.Internal, at, "this is a fault in eisf, not in the file: %v", err)
}
