package server

import (
	"context"
	"encoding/json"
	"errors"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

const (
	// These two take a document's URI and the name of a declaration.
	insertSequenceCommand = "eisf.insertSequence"
	showSummaryCommand    = "eisf.showSummary"
	// This one takes an actionRef.
	applyActionCommand = "eisf.applyAction"
)

var commandNames = []string{insertSequenceCommand, showSummaryCommand, applyActionCommand}

func (s *server) executeCommand(raw []byte) (job, error) {
	params, err := decode[protocol.ExecuteCommandParams](raw, "command")
	if err != nil {
		return nil, err
	}
	args := params.Arguments
	switch params.Command {
	case applyActionCommand:
		if len(args) != 1 {
			return nil, invalidParams("%s takes one argument", params.Command)
		}
		found, err := s.findAction(args[0])
		if err != nil {
			return nil, err
		}
		return s.applying(found), nil
	case insertSequenceCommand, showSummaryCommand:
		var file, declared string
		if len(args) != 2 || json.Unmarshal(args[0], &file) != nil || json.Unmarshal(args[1], &declared) != nil {
			return nil, invalidParams("%s takes a URI and a name", params.Command)
		}
		doc := s.document(uri.URI(file))
		switch {
		case doc == nil:
			return nil, invalidParams("the document is not open")
		case params.Command == showSummaryCommand:
			return func(ctx context.Context) (any, error) { return s.showSummary(ctx, doc, declared) }, nil
		}
		return s.applying(editJob{doc, func(ctx context.Context) ([]ide.Edit, error) { return doc.view().WriteBlock(ctx, declared) }}), nil
	}
	return nil, invalidParams("unknown command %q", params.Command)
}

func (s *server) showSummary(ctx context.Context, doc *document, declared string) (string, error) {
	ctx, progress := s.startProgress(ctx, "Solving")
	defer progress.end()
	if err := doc.analyze(ctx); err != nil {
		return "", err
	}
	summary, err := doc.view().Summary(ctx, declared)
	if err == nil {
		s.tell(protocol.MessageTypeInfo, summary)
	}
	return summary, err
}

// applying computes edits and has the client apply them.
func (s *server) applying(j editJob) job {
	return func(ctx context.Context) (any, error) {
		if !s.can.applyEdit {
			return nil, errors.New("this command needs an editor that offers workspace/applyEdit")
		}
		edits, err := s.run(ctx, j)
		switch {
		case isContentModified(err):
			return nil, err
		case err != nil:
			return nil, ctx.Err() // the user has been told
		case len(edits) == 0:
			s.tell(protocol.MessageTypeInfo, "This is already up to date.")
			return nil, nil
		}
		edit, err := s.workspaceEdit(j.doc, edits)
		if err != nil {
			return nil, err
		}
		result, err := s.client.ApplyEdit(ctx, &protocol.ApplyWorkspaceEditParams{Edit: *edit})
		if err == nil && (result == nil || !result.Applied) {
			err = contentModified("The editor did not apply the edit. If the file changed in the meantime, ask again.")
		}
		return nil, err
	}
}
