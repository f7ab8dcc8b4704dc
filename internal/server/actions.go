package server

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

// actionPatience is how long a request for actions waits for the check, and then for solving.
// What takes longer is done once the action is chosen.
const actionPatience = 100 * time.Millisecond

// editPatience is the wait for edits where the client can only take them with the menu.
const editPatience = 600 * time.Millisecond

var actionKinds = convert(
	[]ide.ActionKind{ide.QuickFix, ide.RefactorRewrite, ide.RefactorExtract, ide.RefactorInline, ide.FixAll},
	func(kind ide.ActionKind) protocol.CodeActionKind { return protocol.CodeActionKind(kind) },
)

// An actionRef finds an action again, when the client resolves or runs it.
type actionRef struct {
	URI     string         `json:"uri"`
	Version int32          `json:"version"`
	Stamp   string         `json:"stamp"` // of the revision; optional
	Range   protocol.Range `json:"range"`
	Kind    ide.ActionKind `json:"kind"`
	ID      string         `json:"id"`
}

type actionParams struct {
	Range   protocol.Range `json:"range"`
	Context struct {
		Only        []string        `json:"only"`
		Diagnostics protocol.LSPAny `json:"diagnostics"` // another tool's might not decode
	} `json:"context"`
}

func (p *actionParams) wants(kind ide.ActionKind) bool {
	return len(p.Context.Only) == 0 || slices.ContainsFunc(p.Context.Only, func(only string) bool {
		return only == "" || strings.HasPrefix(string(kind)+".", only+".")
	})
}

// diagnosed gives the spans of our own diagnostics among those that the client asks about.
func (p *actionParams) diagnosed(doc *document) (spans []ide.Span) {
	var listed []struct {
		Source string
		Range  protocol.Range
	}
	_ = json.Unmarshal(p.Context.Diagnostics, &listed) // it skips what is ill-typed
	for _, d := range listed {
		if d.Source == name {
			spans = append(spans, doc.span(d.Range))
		}
	}
	return spans
}

func (s *server) codeActions(ctx context.Context, doc *document, params *actionParams) ([]any, error) {
	if err := s.awaitSolving(ctx, doc, actionPatience); err != nil || doc.outOfStep {
		return nil, err
	}
	request := ide.ActionRequest{
		Span: doc.span(params.Range), Diagnosed: params.diagnosed(doc), Wants: params.wants, Patience: s.patience(actionPatience),
	}
	actions := doc.view().Actions(ctx, request)
	if !s.can.resolveEdits && !s.wantsCommands() {
		s.computeInTime(ctx, actions)
	}
	offers := []any{}
	for _, action := range actions {
		if offer := s.offer(doc, params.Range, action); offer != nil {
			offers = append(offers, offer)
		}
	}
	return offers, ctx.Err()
}

func (s *server) wantsCommands() bool {
	return s.can.editByCommand || s.can.applyEdit && !s.can.actionLiterals
}

// computeInTime gives actions their edits, but for those that are too slow or fail.
func (s *server) computeInTime(ctx context.Context, actions []ide.Action) {
	patience := editPatience
	if s.can.applyEdit {
		patience = actionPatience
	}
	ctx, cancel := context.WithTimeout(ctx, s.patience(patience))
	defer cancel()
	for i := range actions {
		if edits, err := actions[i].Resolve(ctx); err == nil {
			actions[i].Edits, actions[i].Compute = edits, nil
		}
	}
}

// offer puts an action in a form that the client can carry out, or else gives nil.
// One whose edits are refused is put off, so the user is told only on choosing it.
func (s *server) offer(doc *document, at protocol.Range, action ide.Action) any {
	offered := &protocol.CodeAction{Title: action.Title, Kind: new(protocol.CodeActionKind(action.Kind))}
	if action.Preferred {
		offered.IsPreferred = new(true)
	}
	if action.Mends != nil {
		offered.Diagnostics = []protocol.Diagnostic{doc.diagnostic(*action.Mends)}
		at = offered.Diagnostics[0].Range
	}
	ref := encode(actionRef{string(doc.uri), doc.version, doc.stamp, at, action.Kind, action.ID})
	command := protocol.Command{Title: action.Title, Command: applyActionCommand, Arguments: []protocol.LSPAny{ref}}
	edit, refusal := s.workspaceEdit(doc, action.Edits)
	switch {
	case s.wantsCommands() && !s.can.actionLiterals:
		return command
	case s.wantsCommands():
		offered.Command = command
	case action.Compute == nil && refusal == nil:
		offered.Edit = edit
	case s.can.resolveEdits:
		offered.Data = ref
	case s.can.applyEdit:
		offered.Command = command
	default:
		return nil
	}
	return offered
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
	if doc == nil || doc.version != ref.Version || ref.Stamp != "" && ref.Stamp != doc.stamp {
		return editJob{}, errMovedOn
	}
	request := ide.ActionRequest{
		Span: doc.span(ref.Range), Wants: func(kind ide.ActionKind) bool { return kind == ref.Kind }, Chosen: ref.ID,
	}
	return editJob{doc, func(ctx context.Context) ([]ide.Edit, error) {
		if err := s.awaitSolving(ctx, doc, solvingPatience); err != nil {
			return nil, err
		}
		for _, action := range doc.view().Actions(ctx, request) {
			if action.ID == ref.ID {
				return action.Resolve(ctx)
			}
		}
		return nil, ctx.Err() // it has turned out to change nothing
	}}, nil
}

// run computes the edits, showing progress, and gives up once the document has
// moved on. It shows the user a failure, as not every client shows an error reply.
func (s *server) run(ctx context.Context, j editJob) (edits []ide.Edit, err error) {
	ctx, progress := s.startProgress(ctx, "Solving")
	defer progress.end()
	defer context.AfterFunc(j.doc.life, progress.end)()
	if err = j.doc.analyze(ctx); err == nil {
		edits, err = j.compute(ctx)
	}
	if j.doc.life.Err() != nil {
		return nil, errMovedOn
	}
	if err != nil && !errors.Is(err, context.Canceled) {
		s.tell(protocol.MessageTypeError, err.Error())
	}
	return edits, err
}
