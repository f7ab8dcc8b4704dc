package server

import (
	"context"
	"path"
	"time"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
)

// Diagnostics go out as soon as they are complete. If solving takes longer than
// these times, those found so far go out first. A file that has just been opened
// shows no stale ones meanwhile, so it can wait longer for a single list.
const (
	afterEdit       = 15 * time.Millisecond
	afterOpening    = 200 * time.Millisecond
	republishPeriod = 50 * time.Millisecond
)

// diagnose publishes the diagnostics of doc, until ctx ends.
func (s *server) diagnose(ctx context.Context, doc *document, opening bool) error {
	if err := doc.analyze(ctx); err != nil {
		return err
	}
	working, progress := s.startProgress(ctx, "Solving "+path.Base(normalised(doc.uri).Path()))
	checked := make(chan struct{})
	s.spawn(func() error {
		defer close(checked)
		defer progress.end()
		return doc.view.Check(working, progress.report)
	})
	wait, published := afterEdit, -1
	if opening {
		wait = afterOpening
	}
	for done := false; !done; wait = republishPeriod {
		select {
		case <-checked:
			done = true
		case <-time.After(wait):
		}
		if ctx.Err() != nil {
			return nil
		}
		// The list only grows. An empty one would read as "all is well", so it waits
		// for the end unless that is far off.
		if found := doc.view.Diagnostics(); len(found) > published && (done || len(found) > 0 || s.session.Busy()) {
			published = len(found)
			s.publish(ctx, doc, found)
		}
	}
	if time.Since(doc.created) > solvingPatience {
		s.refreshAnnotations()
	}
	doc.view.Engine().Trim(s.openStatements())
	return nil
}

func (s *server) openStatements() (n int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, f := range s.files {
		if view := f.analyzed.Load(); view != nil {
			n += len(view.File().Syntax.Stmts)
		}
	}
	return n
}

func (s *server) publish(ctx context.Context, doc *document, found []diag.Diagnostic) {
	params := &protocol.PublishDiagnosticsParams{
		URI: doc.uri, Version: protocol.NewOptional(doc.version), Diagnostics: convert(found, doc.diagnostic),
	}
	// An edit or a close ends ctx under this lock, so nothing stale can follow it.
	s.mu.Lock()
	defer s.mu.Unlock()
	if ctx.Err() == nil {
		s.sent(s.client.PublishDiagnostics(s.ctx, params))
	}
}

var severities = map[diag.Severity]protocol.DiagnosticSeverity{
	diag.Error:   protocol.DiagnosticSeverityError,
	diag.Warning: protocol.DiagnosticSeverityWarning,
}

func (d *document) diagnostic(found diag.Diagnostic) protocol.Diagnostic {
	return protocol.Diagnostic{
		Range: d.rangeOf(found.Span), Severity: severities[found.Severity], Source: protocol.NewOptional(name),
		Code: protocol.String(found.Code), Message: protocol.String(found.Message),
	}
}

// solvingPatience is how long after an edit a request will wait for the
// diagnostics, which it needs for its fixes or its figures.
const solvingPatience = 400 * time.Millisecond

func (d *document) awaitSolving(ctx context.Context) error {
	select {
	case <-d.diagnosed:
	case <-time.After(time.Until(d.created.Add(solvingPatience))):
	case <-ctx.Done():
	}
	return ctx.Err()
}
