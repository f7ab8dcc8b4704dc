package server

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

// How long a request for actions waits for solving, if the user asked for it and
// if the editor did so at a move of the cursor.
const (
	invokedPatience   = 2 * time.Second
	automaticPatience = 100 * time.Millisecond
)

var actionKinds = convert(
	[]ide.ActionKind{ide.QuickFix, ide.RefactorRewrite, ide.RefactorExtract, ide.RefactorInline, ide.FixAll},
	func(kind ide.ActionKind) protocol.CodeActionKind { return protocol.CodeActionKind(kind) },
)

// An actionRef finds an action again, when the client resolves or runs it.
type actionRef struct {
	URI     string         `json:"uri"`
	Version int32          `json:"version"`
	Range   protocol.Range `json:"range"`
	Kind    ide.ActionKind `json:"kind"`
	ID      string         `json:"id"`
}

// actionParams leaves out the client's diagnostics: the server knows its own, and
// another tool's might not decode.
type actionParams struct {
	Range   protocol.Range `json:"range"`
	Context struct {
		Only        []string                       `json:"only"`
		TriggerKind protocol.CodeActionTriggerKind `json:"triggerKind"`
	} `json:"context"`
}

func (p *actionParams) wants(kind ide.ActionKind) bool {
	return len(p.Context.Only) == 0 || slices.ContainsFunc(p.Context.Only, func(only string) bool {
		return only == "" || strings.HasPrefix(string(kind)+".", only+".")
	})
}

func (s *server) codeActions(ctx context.Context, doc *document, params *actionParams) ([]any, error) {
	if err := doc.awaitSolving(ctx); err != nil || doc.outOfStep {
		return nil, err
	}
	request := ide.ActionRequest{Span: doc.span(params.Range), Wants: params.wants, Patience: invokedPatience}
	if params.Context.TriggerKind == protocol.CodeActionTriggerKindAutomatic {
		request.Patience = automaticPatience
	}
	actions := doc.view.Actions(ctx, request)
	inTime, cancel := context.WithTimeout(ctx, invokedPatience)
	defer cancel()
	return convert(actions, func(action ide.Action) any {
		ref := encode(actionRef{string(doc.uri), doc.version, params.Range, action.Kind, action.ID})
		command := protocol.Command{Title: action.Title, Command: applyActionCommand, Arguments: []protocol.LSPAny{ref}}
		if !s.can.actionLiterals && s.can.applyEdit {
			return command
		}
		offered := &protocol.CodeAction{Title: action.Title, Kind: new(protocol.CodeActionKind(action.Kind))}
		if action.Preferred {
			offered.IsPreferred = new(true)
		}
		if action.Mends != nil {
			offered.Diagnostics = []protocol.Diagnostic{doc.diagnostic(*action.Mends)}
		}
		if action.Compute != nil && s.can.resolveEdits {
			offered.Data = ref
			return offered
		}
		// What is too slow, or has a failure to report, is left to a command.
		edits, err := action.Resolve(inTime)
		if err == nil {
			offered.Edit, err = s.workspaceEdit(doc, edits)
		}
		if err != nil {
			offered.Command = command
		}
		return offered
	}), ctx.Err()
}

func (s *server) resolveAction(raw []byte) (job, error) {
	var members map[string]json.RawMessage
	if err := json.Unmarshal(raw, &members); err != nil || members["title"] == nil {
		return nil, invalidParams("expected a code action")
	}
	if members["data"] == nil || members["edit"] != nil {
		return func(context.Context) (any, error) { return members, nil }, nil
	}
	found, err := s.findAction(members["data"])
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context) (any, error) {
		edits, err := s.run(ctx, found)
		if err != nil {
			s.tellFailure(err)
			return nil, err
		}
		edit, err := s.workspaceEdit(found.doc, edits)
		members["edit"] = json.RawMessage(encode(edit))
		return members, err
	}, nil
}

// An editJob computes edits of a document, whose view it may use.
type editJob struct {
	doc     *document
	compute func(context.Context) ([]ide.Edit, error)
}

// findAction takes the snapshot for the action that data refers to.
func (s *server) findAction(data []byte) (editJob, error) {
	ref, err := decode[actionRef](data, "uri", "version", "range", "id")
	if err != nil {
		return editJob{}, err
	}
	doc := s.document(uri.URI(ref.URI))
	if doc == nil || doc.version != ref.Version {
		return editJob{}, protocol.ErrContentModified
	}
	request := ide.ActionRequest{
		Span: doc.span(ref.Range), Wants: func(kind ide.ActionKind) bool { return kind == ref.Kind }, Patience: invokedPatience,
	}
	return editJob{doc, func(ctx context.Context) ([]ide.Edit, error) {
		if err := doc.awaitSolving(ctx); err != nil {
			return nil, err
		}
		for _, action := range doc.view.Actions(ctx, request) {
			if action.ID == ref.ID {
				return action.Resolve(ctx)
			}
		}
		return nil, ctx.Err() // it has turned out to change nothing
	}}, nil
}

// run computes the edits, showing progress.
func (s *server) run(ctx context.Context, j editJob) ([]ide.Edit, error) {
	ctx, progress := s.startProgress(ctx, "Solving")
	defer progress.end()
	if err := j.doc.analyze(ctx); err != nil {
		return nil, err
	}
	return j.compute(ctx)
}
