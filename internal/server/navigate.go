package server

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

func (d *document) location(span ide.Span) protocol.Location {
	return protocol.Location{URI: d.uri, Range: d.rangeOf(span)}
}

func (*server) definition(_ context.Context, doc *document, params *protocol.DefinitionParams) ([]protocol.Location, error) {
	if span, found := doc.view().Definition(doc.offset(params.Position)); found {
		return []protocol.Location{doc.location(span)}, nil
	}
	return nil, nil
}

func (*server) references(_ context.Context, doc *document, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	found := slices.DeleteFunc(doc.view().Occurrences(doc.offset(params.Position)), func(o ide.Occurrence) bool {
		return o.Declares && !params.Context.IncludeDeclaration
	})
	return convert(found, func(o ide.Occurrence) protocol.Location { return doc.location(o.Span) }), nil
}

func (*server) highlights(_ context.Context, doc *document, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	return convert(doc.view().Occurrences(doc.offset(params.Position)), func(o ide.Occurrence) protocol.DocumentHighlight {
		kind := protocol.DocumentHighlightKindRead
		if o.Declares {
			kind = protocol.DocumentHighlightKindWrite
		}
		return protocol.DocumentHighlight{Range: doc.rangeOf(o.Span), Kind: kind}
	}), nil
}

func (s *server) foldingRanges(_ context.Context, doc *document, _ *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	folds := []protocol.FoldingRange{}
	for _, fold := range doc.view().Folds() {
		lines := doc.rangeOf(fold.Span)
		if lines.Start.Line == lines.End.Line {
			continue
		}
		next := protocol.FoldingRange{StartLine: lines.Start.Line, EndLine: lines.End.Line}
		if fold.Comment {
			next.Kind = protocol.FoldingRangeKindComment
		}
		folds = append(folds, next)
	}
	if s.can.foldLimit > 0 {
		folds = folds[:min(len(folds), s.can.foldLimit)]
	}
	return folds, nil
}

func (*server) selectionRanges(_ context.Context, doc *document, params *protocol.SelectionRangeParams) ([]*protocol.SelectionRange, error) {
	return convert(params.Positions, func(position protocol.Position) *protocol.SelectionRange {
		var inner *protocol.SelectionRange
		for _, span := range doc.view().Selections(doc.offset(position)) {
			inner = &protocol.SelectionRange{Range: doc.rangeOf(span), Parent: inner}
		}
		return inner
	}), nil
}
