// Package ide holds the features of the editor: hover, completion, navigation,
// refactoring and the rest. It works in byte offsets and knows no protocol.
//
// A [View] is one version of one text, and is safe for concurrent use.
package ide

import (
	"context"
	"sort"
	"strings"
	"sync/atomic"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

type (
	// A Span is a range of bytes.
	Span = syntax.Span
	// An Edit replaces a span. Edits come in order and do not overlap.
	Edit = syntax.Edit
)

// A View is a text with its meaning.
type View struct {
	session *Session
	engine  *engine.Engine
	file    *sema.File
	text    string
	*findings
}

// findings are shared by a draft and the view that takes its place.
type findings struct {
	found  atomic.Pointer[engine.Progress] // the latest state of the check
	final  atomic.Pointer[[]diag.Diagnostic]
	latest atomic.Pointer[View]
}

// Analyze makes a view of text, as [sema.Analyze] does. It is quicker given a view of
// an earlier version; previous may be nil. The only error is that of ctx.
func (s *Session) Analyze(ctx context.Context, text string, opts solver.Options, previous *View) (*View, error) {
	return s.view(ctx, sema.Analyze, text, opts, previous)
}

// Draft is [Session.Analyze] without the wait for slow proofs, which are left to [View.Check].
func (s *Session) Draft(ctx context.Context, text string, opts solver.Options, previous *View) (*View, error) {
	return s.view(ctx, sema.Draft, text, opts, previous)
}

type analysis func(context.Context, string, solver.Options, *sema.File) (*sema.File, error)

func (s *Session) view(ctx context.Context, analyze analysis, text string, opts solver.Options, previous *View) (*View, error) {
	var reusable *sema.File
	if previous != nil {
		reusable = previous.Latest().file
	}
	file, err := analyze(ctx, text, opts, reusable)
	if err != nil {
		return nil, err
	}
	v := &View{s, s.engine, file, text, new(findings)}
	v.latest.Store(v)
	return v, nil
}

// Latest is v, or the view of the same text that a check has made of a draft.
func (v *View) Latest() *View { return v.latest.Load() }

// File is the meaning of the text.
func (v *View) File() *sema.File { return v.file }

// Engine is the cached solver that all views share.
func (v *View) Engine() *engine.Engine { return v.engine }

// Check does the slow work of finding all diagnostics, and calls progress
// whenever [View.Diagnostics] may have changed. The only error is that of ctx.
func (v *View) Check(ctx context.Context, progress func(done, total int)) error {
	defer v.session.startCheck(ctx)()
	opts := engine.CheckOptions{Interactive: true, Lasting: v.session.ctx, Progress: func(p engine.Progress) {
		v.found.Store(&p)
		progress(p.Done, p.Total)
	}}
	if v.file.Pending {
		v.finishDraft(ctx, opts)
	}
	last, err := v.engine.Examine(ctx, v.Latest().file, opts)
	v.found.Store(&last)
	v.final.Store(new(last.Diagnostics()))
	return err
}

// finishDraft waits for the proofs, and meanwhile checks what does not need them.
func (v *View) finishDraft(ctx context.Context, opts engine.CheckOptions) {
	meanwhile, stop := context.WithCancel(ctx)
	proved := make(chan struct{})
	v.session.spawn(func() error {
		defer close(proved)
		defer stop()
		if file, err := sema.Analyze(ctx, v.text, v.file.Options, v.file); err == nil {
			v.latest.Store(&View{v.session, v.engine, file, v.text, v.findings})
		}
		return nil
	})
	_, _ = v.engine.Check(meanwhile, v.file, opts) // what it finds stays in the cache
	<-proved
}

// Diagnostics lists those found so far, in the order of the text.
func (v *View) Diagnostics() []diag.Diagnostic {
	if list := v.final.Load(); list != nil {
		return *list
	}
	if progress := v.found.Load(); progress != nil {
		return progress.Diagnostics()
	}
	return v.engine.Static(v.file)
}

// Format tidies the statements and rows that within touches, with edits that
// cover only what changes. It leaves a statement with a syntax error as it is.
func (v *View) Format(within Span) []Edit { return v.file.Syntax.FormatEdits(within) }

// lex gives the tokens of a span that starts and ends between tokens.
func (v *View) lex(span Span) []syntax.Token {
	if len(v.text) > syntax.MaxBytes {
		return nil
	}
	return v.file.Syntax.Lex(span)
}

func (v *View) lineStart(offset int) int { return strings.LastIndexAny(v.text[:offset], "\r\n") + 1 }

func (v *View) lineEnd(offset int) int { return v.file.LineEnd(offset) }

func (v *View) commentAt(offset int) (Span, bool) {
	if found := touching(v.file.Syntax.Comments, Span{Start: offset, End: offset}); len(found) > 0 {
		return found[0], true
	}
	return Span{}, false
}

// touching is those of a list of disjoint nodes in order that span touches.
func touching[N syntax.Node](nodes []N, span Span) []N {
	first := sort.Search(len(nodes), func(i int) bool { return nodes[i].Range().End >= span.Start })
	nodes = nodes[first:]
	return nodes[:sort.Search(len(nodes), func(i int) bool { return nodes[i].Range().Start > span.End })]
}
