package server

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

// A file is an open document through all its versions.
type file struct {
	// These belong to server.mu.
	current        *document
	stopDiagnosing context.CancelFunc
	droppedMessage bool // since the last change; it may have been a change

	turn     chan struct{}            // held while a version is analyzed
	analyzed atomic.Pointer[ide.View] // the last one, which the next can reuse
}

// A revision is what the client has told of one version of a file.
type revision struct {
	mapper
	uri       uri.URI // as the client spells it, which is how it must be sent back
	version   int32
	text      string
	outOfStep bool // the client's text may differ, so edits could damage it

	stamp   string          // tells it from all others; versions start again when a file is reopened
	life    context.Context // ends when the file is changed, closed or opened anew
	outdate context.CancelFunc
}

// renewed is r as a revision of its own.
func (r revision) renewed() revision {
	r.stamp = rand.Text()
	r.life, r.outdate = context.WithCancel(context.Background())
	return r
}

// close ends all work on f. The caller holds s.mu.
func (f *file) close() {
	f.stopDiagnosing()
	f.current.outdate()
}

// A document is a snapshot of a file and of the settings.
type document struct {
	revision
	settings  settings
	file      *file
	session   *ide.Session
	draft     *ide.View // set by analyze
	hasView   atomic.Bool
	created   time.Time
	diagnosed chan struct{}   // closed when work on its diagnostics has ended
	active    context.Context // ends when a newer snapshot takes its place, or the file is closed

	// Each of these ends the wait for the marks that were last sent unfinished.
	awaitedHints, awaitedLenses atomic.Pointer[context.CancelFunc]
}

// view is the fullest that there is yet. It may be called once analyze has succeeded.
func (d *document) view() *ide.View { return d.draft.Latest() }

// analyze sets d.draft. It is put off until needed, so that a burst of edits
// costs one analysis.
func (d *document) analyze(ctx context.Context) error {
	if d.hasView.Load() {
		return ctx.Err()
	}
	select {
	case d.file.turn <- struct{}{}:
		defer func() { <-d.file.turn }()
	case <-ctx.Done():
	}
	if ctx.Err() != nil || d.hasView.Load() {
		return ctx.Err()
	}
	view, err := d.session.Draft(ctx, d.text, d.settings.solver, d.file.analyzed.Load())
	if err != nil {
		return err
	}
	d.draft = view
	d.file.analyzed.Store(view)
	d.hasView.Store(true)
	return nil
}

// documentName is the URI in params as it was spelled. The library's own
// decoding would normalise it.
func documentName(params []byte) (uri.URI, error) {
	var named struct{ TextDocument struct{ URI string } }
	if err := json.Unmarshal(params, &named); err != nil || named.TextDocument.URI == "" {
		return "", invalidParams("textDocument.uri is missing")
	}
	return uri.URI(named.TextDocument.URI), nil
}

// normalised is the same for all spellings of a URI.
func normalised(name uri.URI) uri.URI {
	if normal, err := uri.Parse(string(name)); err == nil {
		return normal
	}
	return name
}

// document is the newest version of an open file, or else nil.
func (s *server) document(name uri.URI) *document {
	s.mu.Lock()
	defer s.mu.Unlock()
	if f := s.files[normalised(name)]; f != nil {
		return f.current
	}
	return nil
}

// revise makes next the current version of f. The caller holds s.mu.
func (s *server) revise(f *file, next revision) {
	opening := f.current == nil
	f.stopDiagnosing()
	ctx, stop := context.WithCancel(s.ctx)
	doc := &document{revision: next, settings: s.settings, file: f, session: s.session, created: time.Now(), diagnosed: make(chan struct{}), active: ctx}
	f.current, f.stopDiagnosing = doc, stop
	s.spawn(func() error {
		defer close(doc.diagnosed)
		return s.diagnose(ctx, doc, opening)
	})
}

func (s *server) didOpen(raw []byte) error {
	var params struct {
		TextDocument struct {
			URI, Text string
			Version   int32
		}
	}
	if err := json.Unmarshal(raw, &params); err != nil || params.TextDocument.URI == "" {
		return errors.Join(invalidParams("expected a textDocument with a uri"), err)
	}
	opened := params.TextDocument
	first := revision{mapper: s.newMapper(opened.Text), uri: uri.URI(opened.URI), version: opened.Version, text: opened.Text}
	s.mu.Lock()
	defer s.mu.Unlock()
	key := normalised(first.uri)
	if old := s.files[key]; old != nil {
		old.close()
	}
	s.files[key] = &file{stopDiagnosing: func() {}, turn: make(chan struct{}, 1)}
	s.revise(s.files[key], first.renewed())
	return nil
}

// changeParams stands in for the library's type, which takes a null range for
// an insertion and a negative one for the whole text.
type changeParams struct {
	TextDocument struct {
		URI     string
		Version int32
	}
	ContentChanges []struct {
		Range *struct {
			Start, End *struct{ Line, Character uint32 }
		}
		Text *string
	}
}

func (s *server) didChange(raw []byte) error {
	var params changeParams
	err := json.Unmarshal(raw, &params)
	s.mu.Lock()
	defer s.mu.Unlock()
	f := s.files[normalised(uri.URI(params.TextDocument.URI))]
	if f == nil {
		return invalidParams("the document is not open")
	}
	f.current.outdate() // even if the change cannot be read
	next := f.current.renewed()
	next.outOfStep = next.outOfStep || f.droppedMessage && params.TextDocument.Version != next.version+1
	next.version = params.TextDocument.Version
	if err == nil {
		err = s.applyChanges(&next, &params)
	}
	if f.droppedMessage = err != nil; err == nil {
		s.revise(f, next)
	}
	return err
}

func (s *server) applyChanges(r *revision, params *changeParams) error {
	for _, change := range params.ContentChanges {
		switch at := change.Range; {
		case change.Text == nil, at != nil && (at.Start == nil || at.End == nil):
			return invalidParams("a change is incomplete")
		case at == nil:
			r.text, r.outOfStep = *change.Text, false
		default:
			span := r.span(protocol.Range{Start: protocol.Position(*at.Start), End: protocol.Position(*at.End)})
			r.text = r.text[:span.Start] + *change.Text + r.text[span.End:]
		}
		r.mapper = s.newMapper(r.text)
	}
	return nil
}

func (s *server) didClose(raw []byte) error {
	name, err := documentName(raw)
	s.mu.Lock()
	defer s.mu.Unlock()
	if f := s.files[normalised(name)]; f != nil {
		f.close()
		delete(s.files, normalised(name))
		s.session.DropBackgroundWork()
		return s.client.PublishDiagnostics(s.ctx, &protocol.PublishDiagnosticsParams{URI: f.current.uri})
	}
	return err
}

func (s *server) frameDropped(why *jsonrpc2.Error) {
	s.log.Warn("dropped a message", zap.Error(why))
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, f := range s.files {
		f.droppedMessage = true
	}
}
