package server

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

// tokenLegend is indexed by ide.Kind.
var tokenLegend = protocol.SemanticTokensLegend{
	TokenTypes: []string{
		ide.Keyword: "keyword", ide.Comment: "comment", ide.Number: "number", ide.Operator: "operator",
		ide.Variable: "parameter", ide.Named: "variable", ide.Function: "function", ide.Row: "property",
	},
	TokenModifiers: []string{"declaration", "defaultLibrary", "readonly"},
}

const (
	declarationBit = 1 << iota
	builtinBit
	constantBit
)

func (*server) allTokens(_ context.Context, doc *document, _ *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	return doc.tokens(ide.Span{End: len(doc.text)}), nil
}

func (*server) tokensInRange(_ context.Context, doc *document, params *protocol.SemanticTokensRangeParams) (*protocol.SemanticTokens, error) {
	return doc.tokens(doc.span(params.Range)), nil
}

func (d *document) tokens(within ide.Span) *protocol.SemanticTokens {
	data := []uint32{}
	var last protocol.Position
	for _, token := range d.view().Tokens(within) {
		var modifiers uint32
		if token.Declares {
			modifiers |= declarationBit
		}
		if token.Builtin {
			modifiers |= builtinBit
		}
		if token.Kind == ide.Constant {
			token.Kind, modifiers = ide.Named, modifiers|constantBit
		}
		at := d.rangeOf(token.Span)
		if at.Start.Line != last.Line {
			last.Character = 0
		}
		data = append(data, at.Start.Line-last.Line, at.Start.Character-last.Character,
			at.End.Character-at.Start.Character, uint32(token.Kind), modifiers)
		last = at.Start
	}
	return &protocol.SemanticTokens{Data: data}
}
