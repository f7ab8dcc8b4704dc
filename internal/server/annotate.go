package server

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

// refreshAnnotations has the client ask for lenses and hints again.
func (s *server) refreshAnnotations() {
	if s.can.refreshLenses {
		s.spawn(func() error { return s.client.CodeLensRefresh(s.ctx) })
	}
	if s.can.refreshHints {
		s.spawn(func() error { return s.client.InlayHintRefresh(s.ctx) })
	}
}

func (*server) inlayHints(ctx context.Context, doc *document, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	if !doc.settings.inlayHints {
		return []protocol.InlayHint{}, nil
	}
	hints, err := doc.view().Hints(ctx, doc.span(params.Range))
	return convert(hints, func(hint ide.Hint) protocol.InlayHint {
		return protocol.InlayHint{
			Position: doc.position(hint.Offset), Label: protocol.String(hint.Label),
			Kind: protocol.InlayHintKindType, PaddingLeft: new(true),
		}
	}), err
}

func (s *server) codeLenses(ctx context.Context, doc *document, _ *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	if err := s.awaitSolving(ctx, doc); err != nil {
		return nil, err
	}
	lenses, err := doc.view().Lenses(ctx)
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
