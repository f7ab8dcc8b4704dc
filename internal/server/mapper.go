package server

import (
	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

var columnUnits = map[protocol.PositionEncodingKind]source.Unit{
	protocol.PositionEncodingKindUTF8:  source.Bytes,
	protocol.PositionEncodingKindUTF16: source.UTF16,
	protocol.PositionEncodingKindUTF32: source.CodePoints,
}

// A mapper is the only place where byte offsets, which all other packages use,
// meet the lines and columns of the protocol. Whatever lies outside the text
// moves to the nearest place inside it.
type mapper struct {
	index *source.Index
	unit  source.Unit
}

func (s *server) newMapper(text string) mapper {
	return mapper{source.NewIndex(text), columnUnits[s.can.encoding]}
}

func (m mapper) offset(p protocol.Position) int {
	return m.index.Offset(source.Position{Line: int(p.Line), Column: int(p.Character)}, m.unit)
}

func (m mapper) span(r protocol.Range) syntax.Span {
	start, end := m.offset(r.Start), m.offset(r.End)
	return syntax.Span{Start: min(start, end), End: max(start, end)}
}

func (m mapper) position(offset int) protocol.Position {
	p := m.index.Position(offset, m.unit)
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}

func (m mapper) rangeOf(span syntax.Span) protocol.Range {
	return protocol.Range{Start: m.position(span.Start), End: m.position(span.End)}
}

// convert maps a list. The result is never nil, so it is never sent as null.
func convert[From, To any](items []From, one func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = one(item)
	}
	return converted
}
