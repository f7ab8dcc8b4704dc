package server

import (
	"context"
	"errors"
	"path"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// Diagnostics go out as soon as they are complete. If solving takes longer than
// these times, those found so far go out first. A file that has just been opened
// shows no stale ones meanwhile, so it can wait longer for a single list.
const (
	afterEdit       = 15 * time.Millisecond
	afterOpening    = 200 * time.Millisecond
	republishPeriod = 50 * time.Millisecond
)

// diagnose publishes the diagnostics of doc, until ctx ends. If that fails it says
// so, since the client would go on showing those of an earlier version.
func (s *server) diagnose(ctx context.Context, doc *document, opening bool) error {
	err := guard(s.log, func() error { return s.checkAndPublish(ctx, doc, opening) })
	if err != nil && ctx.Err() == nil {
		s.publish(ctx, doc, []diag.Diagnostic{diag.New(diag.Internal, doc.firstLine(), "a fault in eisf kept this file from being checked: %v", err)})
	}
	return err
}

func (d *document) firstLine() syntax.Span {
	return syntax.Span{End: strings.IndexAny(d.text+"\n", "\r\n")}
}

func (s *server) checkAndPublish(ctx context.Context, doc *document, opening bool) error {
	if err := doc.analyze(ctx); err != nil {
		return err
	}
	working, progress := s.startProgress(ctx, "Solving "+path.Base(normalised(doc.uri).Path()))
	var begun atomic.Bool // the view knows what still waits for a verdict
	checked := make(chan error, 1)
	s.spawn(func() error {
		defer progress.end()
		checked <- guard(s.log, func() error {
			return doc.view().Check(working, func(done, total int) {
				begun.Store(true)
				progress.report(done, total)
				s.checking(working, doc)
			})
		})
		return nil
	})
	wait := afterEdit
	if opening {
		wait = afterOpening
	}
	var published *[]diag.Diagnostic
	for done := false; !done; wait = republishPeriod {
		select {
		case err := <-checked:
			if done = true; err != nil && !errors.Is(err, context.Canceled) { // a cancelled check marks what it left
				return err
			}
		case <-time.After(wait):
		}
		if ctx.Err() != nil {
			return nil
		}
		if !done && !begun.Load() {
			continue
		}
		// An empty list would read as "all is well", so it waits for the end unless that
		// is far off. Only declarations can be left then, as the rest would have notes.
		found := doc.view().Diagnostics()
		changed := published == nil || !slices.EqualFunc(found, *published, looksSame) || done && doc.settings.proofDiagnostics
		if changed && (done || len(found) > 0 || s.session.Busy()) {
			published = &found
			s.publish(ctx, doc, found)
		}
	}
	if time.Since(doc.created) > s.lensPatience(doc) {
		s.refreshAnnotations()
	}
	doc.view().Engine().Trim(s.openStatements())
	return nil
}

func looksSame(a, b diag.Diagnostic) bool { return a.Span == b.Span && a.Message == b.Message }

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
	if doc.outOfStep {
		found = append([]diag.Diagnostic{diag.New(diag.NotChecked, doc.firstLine(), "not checked: %v", errOutOfStep)}, found...)
	}
	params := &protocol.PublishDiagnosticsParams{
		URI: doc.uri, Version: protocol.NewOptional(doc.version), Diagnostics: append(convert(found, doc.diagnostic), doc.proofHints()...),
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
	diag.Note:    protocol.DiagnosticSeverityInformation,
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

func (s *server) awaitSolving(ctx context.Context, doc *document, patience time.Duration) error {
	select {
	case <-doc.diagnosed:
	case <-time.After(time.Until(doc.created.Add(s.patience(patience)))):
	case <-ctx.Done():
	}
	return ctx.Err()
}
