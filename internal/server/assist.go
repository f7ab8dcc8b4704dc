package server

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

func (s *server) hover(ctx context.Context, doc *document, params *protocol.HoverParams) (*protocol.Hover, error) {
	hover, err := doc.view().Hover(ctx, doc.offset(params.Position), s.can.hover)
	if hover == nil {
		return nil, err
	}
	return &protocol.Hover{Contents: markupContent(hover.Text, s.can.hover), Range: new(doc.rangeOf(hover.Span))}, nil
}

func markupContent(text string, markup ide.Markup) *protocol.MarkupContent {
	if markup == ide.PlainText {
		return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: text}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: text}
}

// documentation is a bare string where it can be, which every client takes.
func documentation(text string, markup ide.Markup) protocol.InlayHintTooltip {
	switch {
	case text == "":
		return nil
	case markup == ide.PlainText:
		return protocol.String(text)
	}
	return markupContent(text, markup)
}

var completionKinds = map[ide.Kind]protocol.CompletionItemKind{
	ide.Keyword:  protocol.CompletionItemKindKeyword,
	ide.Variable: protocol.CompletionItemKindVariable,
	ide.Named:    protocol.CompletionItemKindVariable,
	ide.Function: protocol.CompletionItemKindFunction,
	ide.Constant: protocol.CompletionItemKindConstant,
	ide.Row:      protocol.CompletionItemKindField,
}

func (s *server) completion(_ context.Context, doc *document, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	found := doc.view().Complete(doc.offset(params.Position), s.can.completionDocs)
	list := &protocol.CompletionList{IsIncomplete: found.Incomplete, Items: make([]protocol.CompletionItem, len(found.Items))}
	for i, item := range found.Items {
		text, format := item.Label, protocol.InsertTextFormatPlainText
		if s.can.snippets && item.Snippet != "" {
			text, format = item.Snippet, protocol.InsertTextFormatSnippet
		}
		list.Items[i] = protocol.CompletionItem{
			Label:            item.Label,
			Kind:             completionKinds[item.Kind],
			Detail:           protocol.NewOptional(item.Detail),
			Documentation:    documentation(item.Doc, s.can.completionDocs),
			SortText:         protocol.NewOptional(fmt.Sprintf("%04d", i)),
			InsertText:       protocol.NewOptional(text),
			InsertTextFormat: format,
		}
		// Typing on is no fault here. Without an edit, the client completes the word at its cursor.
		if edits, err := doc.edits([]ide.Edit{{Span: found.Span, Text: text}}); err == nil {
			list.Items[i].TextEdit = &edits[0]
		}
	}
	return list, nil
}

func (s *server) signatureHelp(_ context.Context, doc *document, params *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	help := doc.view().SignatureHelp(doc.offset(params.Position), s.can.signatureDocs)
	if help == nil {
		return nil, nil
	}
	return &protocol.SignatureHelp{
		ActiveSignature: new(uint32(help.Active)),
		ActiveParameter: protocol.NewNullable(uint32(help.Argument)),
		Signatures: convert(help.Signatures, func(signature ide.Signature) protocol.SignatureInformation {
			// A name such as the n of root(n, u) may occur earlier in the label, so offsets are surer.
			label := s.newMapper(signature.Label)
			return protocol.SignatureInformation{
				Label:         signature.Label,
				Documentation: documentation(help.Doc, s.can.signatureDocs),
				Parameters: convert(signature.Params, func(param ide.Span) protocol.ParameterInformation {
					if !s.can.labelOffsets {
						return protocol.ParameterInformation{Label: protocol.String(signature.Label[param.Start:param.End])}
					}
					at := label.rangeOf(param)
					return protocol.ParameterInformation{Label: protocol.ParameterInformationLabelTuple{at.Start.Character, at.End.Character}}
				}),
			}
		}),
	}, nil
}
