package server

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

// Marks go by one way each: as inlay hints to a client that asks for those, or else as lenses.

const (
	// markPatience is how long a request waits for marks if the client can be told to ask again.
	// It is short, since until the answer comes the client shows those of an earlier text.
	markPatience = 40 * time.Millisecond
	// verdictPatience is for any other client, and outlasts a proof that takes the whole default budget.
	verdictPatience = 5 * time.Second
)

// provedCode is that of a diagnostic which is only a mark.
const provedCode = "proved"

func (s *server) marksAsHints(doc *document) bool {
	return doc.settings.inlayHints && s.askedForHints.Load()
}

func (s *server) refreshLenses() {
	if s.can.refreshLenses {
		s.spawn(func() error { return s.client.CodeLensRefresh(s.ctx) })
	}
}

// refreshAnnotations has the client ask for lenses and hints again.
func (s *server) refreshAnnotations() {
	s.refreshLenses()
	if s.can.refreshHints {
		s.spawn(func() error { return s.client.InlayHintRefresh(s.ctx) })
	}
}

// marks gives those of a span, and sees to it that the client learns of the ones that are not ready.
func (s *server) marks(ctx context.Context, doc *document, within ide.Span, refreshes bool, awaited *atomic.Pointer[context.CancelFunc]) ([]ide.Mark, error) {
	patience := verdictPatience
	if refreshes {
		patience = markPatience
	}
	waiting, stop := context.WithTimeout(doc.active, s.patience(patience))
	defer stop()
	defer context.AfterFunc(ctx, stop)()
	marks, err := doc.view().Marks(ctx, within)
	for err == nil && ide.AwaitMarks(waiting, marks) {
		marks, err = doc.view().Marks(ctx, within)
	}
	if doc.life.Err() != nil || doc.outOfStep { // the client may lay them over another text
		return slices.DeleteFunc(marks, func(m ide.Mark) bool { return !m.IsRank }), err
	}
	if refreshes && slices.ContainsFunc(marks, ide.Mark.Pending) {
		later, stop := context.WithCancel(doc.active)
		if earlier := awaited.Swap(&stop); earlier != nil {
			(*earlier)()
		}
		s.spawn(func() error {
			defer stop()
			if ide.AwaitMarks(later, marks) {
				s.refreshAnnotations()
			}
			return nil
		})
	}
	return marks, err
}

// proofHints marks the proved assertions, for a user who wants that among the diagnostics.
func (d *document) proofHints() []protocol.Diagnostic {
	if !d.settings.proofDiagnostics || !d.hasView.Load() || d.outOfStep {
		return nil
	}
	return convert(d.view().Proved(), func(mark ide.Mark) protocol.Diagnostic {
		return protocol.Diagnostic{
			Range: d.rangeOf(ide.Span{Start: mark.Start, End: mark.Start + len("assert")}), Severity: protocol.DiagnosticSeverityHint,
			Source: protocol.NewOptional(name), Code: protocol.String(provedCode), Message: protocol.String(mark.Label),
		}
	})
}

func (s *server) inlayHints(ctx context.Context, doc *document, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	if !s.askedForHints.Swap(true) && s.askedForLenses.Load() {
		s.refreshLenses() // which have carried the marks so far
	}
	if !doc.settings.inlayHints {
		return []protocol.InlayHint{}, nil
	}
	marks, err := s.marks(ctx, doc, doc.span(params.Range), s.can.refreshHints, &doc.awaitedHints)
	return convert(marks, func(mark ide.Mark) protocol.InlayHint {
		return protocol.InlayHint{
			Position: doc.position(mark.End), Label: protocol.String(mark.Label), Tooltip: documentation(mark.Tooltip, ide.PlainText),
			Kind: protocol.InlayHintKindType, PaddingLeft: new(true),
		}
	}), err
}

// lensPatience is how long after an edit lenses wait for the check, which gives their figures.
func (s *server) lensPatience(doc *document) time.Duration {
	if s.can.refreshLenses && !s.marksAsHints(doc) {
		return markPatience
	}
	return solvingPatience
}

func (s *server) codeLenses(ctx context.Context, doc *document, _ *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	s.askedForLenses.Store(true)
	var marks []ide.Mark
	err := s.awaitSolving(ctx, doc, s.lensPatience(doc))
	if err == nil && !s.marksAsHints(doc) {
		marks, err = s.marks(ctx, doc, ide.Span{End: len(doc.text)}, s.can.refreshLenses, &doc.awaitedLenses)
	}
	if err != nil {
		return nil, err
	}
	// A client that has hints may be about to ask for them, and a rank is not worth showing twice meanwhile.
	marks = slices.DeleteFunc(marks, func(m ide.Mark) bool {
		return s.marksAsHints(doc) || m.IsRank && s.can.hints && doc.settings.inlayHints
	})
	lenses, err := doc.view().Lenses(ctx, marks)
	lenses = slices.DeleteFunc(lenses, func(lens ide.Lens) bool { return lens.Edits && !s.can.applyEdit })
	file := encode(doc.uri)
	return convert(lenses, func(lens ide.Lens) protocol.CodeLens {
		command := showSummaryCommand
		if lens.Edits {
			command = insertSequenceCommand
		}
		return protocol.CodeLens{Range: doc.rangeOf(lens.Span), Command: protocol.Command{
			Title: lens.Title, Command: command, Arguments: []protocol.LSPAny{file, encode(lens.Name)},
		}}
	}), err
}
