package server

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

// Marks go by one way each: as inlay hints if the client has those, or else as lenses.
// An editor with neither has a diagnostic for each assertion that is not proved, and gets
// one of the severity Hint for each that is.

// markPatience is how long a request waits for marks if the client can be told to ask again.
// It is short, since until the answer comes the client shows those of an earlier text.
const markPatience = 40 * time.Millisecond

// provedCode is that of a diagnostic which is only a mark.
const provedCode = "proved"

func (s *server) marksAsHints(doc *document) bool {
	return doc.settings.inlayHints && (s.can.hints || s.askedForHints.Load())
}

// refreshAnnotations has the client ask for lenses and hints again.
func (s *server) refreshAnnotations() {
	if s.can.refreshLenses {
		s.spawn(func() error { return s.client.CodeLensRefresh(s.ctx) })
	}
	if s.can.refreshHints {
		s.spawn(func() error { return s.client.InlayHintRefresh(s.ctx) })
	}
}

// marks gives those of a span, and sees to it that the client learns of the ones that are not ready.
func (s *server) marks(ctx context.Context, doc *document, within ide.Span, refreshes bool, awaited *atomic.Pointer[context.CancelFunc]) ([]ide.Mark, error) {
	patience := solvingPatience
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
	switch {
	case doc.life.Err() != nil || doc.outOfStep: // the client may lay them over another text
		return slices.DeleteFunc(marks, func(m ide.Mark) bool { return !m.IsRank }), err
	case !slices.ContainsFunc(marks, ide.Mark.Pending):
	case refreshes:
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
	case s.can.isEditor: // "checking" would stay for good, so the diagnostics take over
		if !doc.owesProofs.Swap(true) {
			s.spawn(func() error {
				<-doc.diagnosed
				s.publish(doc.active, doc, doc.view().Diagnostics())
				return nil
			})
		}
		return slices.DeleteFunc(marks, ide.Mark.Pending), err
	}
	return marks, err
}

// proofHints marks the proved assertions for an editor that has no other way to show them.
func (s *server) proofHints(doc *document) []protocol.Diagnostic {
	hasWay := s.marksAsHints(doc) || s.can.lenses || s.askedForLenses.Load()
	if !s.can.isEditor || !doc.settings.inlayHints || !doc.hasView.Load() || doc.outOfStep || hasWay && !doc.owesProofs.Load() {
		return nil
	}
	return convert(doc.view().Proved(), func(mark ide.Mark) protocol.Diagnostic {
		return protocol.Diagnostic{
			Range: doc.rangeOf(ide.Span{Start: mark.Start, End: mark.Start + len("assert")}), Severity: protocol.DiagnosticSeverityHint,
			Source: protocol.NewOptional(name), Code: protocol.String(provedCode), Message: protocol.String(mark.Label),
		}
	})
}

func (s *server) inlayHints(ctx context.Context, doc *document, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	if s.askedForHints.Store(true); !doc.settings.inlayHints {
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
