package server

import (
	"context"
	"errors"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

var errOutOfStep = errors.New("a change to this file did not reach the server; close the file and open it again")

// errMovedOn refuses edits for a text that is no more. Clients keep quiet about
// its code, so [server.handle] shows the message.
var errMovedOn = contentModified("The file changed in the meantime, so nothing was edited. Ask again.")

func contentModified(message string) error {
	return jsonrpc2.NewError(protocol.ErrContentModified.Code, message)
}

func isContentModified(err error) bool { return errors.Is(err, protocol.ErrContentModified) }

// edits is the only way from our edits to the protocol's. It refuses unless the
// client's text is still that of r, so call it after any slow work.
func (r revision) edits(edits []ide.Edit) ([]protocol.TextEdit, error) {
	switch {
	case r.outOfStep:
		return nil, errOutOfStep
	case r.life.Err() != nil:
		return nil, errMovedOn
	}
	return convert(edits, func(edit ide.Edit) protocol.TextEdit {
		return protocol.TextEdit{Range: r.rangeOf(edit.Span), NewText: edit.Text}
	}), nil
}

func (*server) format(_ context.Context, doc *document, _ *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	return doc.edits(doc.view().Format(ide.Span{End: len(doc.text)}))
}

func (*server) formatRange(_ context.Context, doc *document, params *protocol.DocumentRangeFormattingParams) ([]protocol.TextEdit, error) {
	return doc.edits(doc.view().Format(doc.span(params.Range)))
}

func (*server) prepareRename(_ context.Context, doc *document, params *protocol.PrepareRenameParams) (*protocol.PrepareRenamePlaceholder, error) {
	name, err := doc.view().PrepareRename(doc.offset(params.Position))
	if name == nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: doc.rangeOf(name.Span), Placeholder: name.Text}, nil
}

func (s *server) rename(ctx context.Context, doc *document, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	edits, err := doc.view().Rename(ctx, doc.offset(params.Position), params.NewName)
	if err != nil {
		return nil, err
	}
	return s.workspaceEdit(doc, edits)
}

// workspaceEdit names the version that edits are for, if the client can check that.
func (s *server) workspaceEdit(doc *document, edits []ide.Edit) (*protocol.WorkspaceEdit, error) {
	converted, err := doc.edits(edits)
	if err != nil {
		return nil, err
	}
	if !s.can.versionedEdits {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{doc.uri: converted}}, nil
	}
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{&protocol.TextDocumentEdit{
		TextDocument: protocol.OptionalVersionedTextDocumentIdentifier{
			TextDocumentIdentifier: protocol.TextDocumentIdentifier{URI: doc.uri}, Version: &doc.version,
		},
		Edits: convert(converted, func(edit protocol.TextEdit) protocol.TextDocumentEditElement { return &edit }),
	}}}, nil
}
