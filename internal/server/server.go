// Package server speaks the Language Server Protocol. It keeps the open
// documents, converts positions, and leaves every feature to package ide.
//
// Messages are taken in order. A notification is applied before the next message
// is read. A request takes a snapshot of its document and then runs beside later
// messages, so slow work delays nothing else.
package server

import (
	"bufio"
	"context"
	"errors"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"github.com/eisf-lang/eisf/internal/analysis/ide"
)

// ErrNoShutdown reports an exit that no shutdown request came before. The
// protocol asks for exit code 1 then.
var ErrNoShutdown = errors.New("the client sent exit without shutdown")

// lingerTime bounds each wait at the end of a session: for replies under way,
// for cancelled work, and for the client to take the last messages.
const lingerTime = 200 * time.Millisecond

var requests = map[string]request{
	protocol.MethodTextDocumentHover:               onDocument((*server).hover, "position"),
	protocol.MethodTextDocumentCompletion:          onDocument((*server).completion, "position"),
	protocol.MethodTextDocumentSignatureHelp:       onDocument((*server).signatureHelp, "position"),
	protocol.MethodTextDocumentDefinition:          onDocument((*server).definition, "position"),
	protocol.MethodTextDocumentReferences:          onDocument((*server).references, "position"),
	protocol.MethodTextDocumentDocumentHighlight:   onDocument((*server).highlights, "position"),
	protocol.MethodTextDocumentPrepareRename:       onDocument((*server).prepareRename, "position"),
	protocol.MethodTextDocumentRename:              onDocument((*server).rename, "position", "newName"),
	protocol.MethodTextDocumentDocumentSymbol:      onDocument((*server).documentSymbols),
	protocol.MethodTextDocumentSemanticTokensFull:  onDocument((*server).allTokens),
	protocol.MethodTextDocumentSemanticTokensRange: onDocument((*server).tokensInRange, "range"),
	protocol.MethodTextDocumentFoldingRange:        onDocument((*server).foldingRanges),
	protocol.MethodTextDocumentSelectionRange:      onDocument((*server).selectionRanges, "positions"),
	protocol.MethodTextDocumentInlayHint:           onDocument((*server).inlayHints, "range"),
	protocol.MethodTextDocumentCodeLens:            onDocument((*server).codeLenses),
	protocol.MethodTextDocumentFormatting:          onDocument((*server).format),
	protocol.MethodTextDocumentRangeFormatting:     onDocument((*server).formatRange, "range"),
	protocol.MethodTextDocumentCodeAction:          onDocument((*server).codeActions, "range"),
	protocol.MethodCodeActionResolve:               (*server).resolveAction,
	protocol.MethodWorkspaceExecuteCommand:         (*server).executeCommand,
	protocol.MethodWorkspaceSymbol:                 (*server).workspaceSymbols,

	"eisf/preview": onDocument((*server).preview),
	"eisf/graph":   onDocument((*server).graph),
	"eisf/latex":   onDocument((*server).latex),
}

var notifications = map[string]notification{
	protocol.MethodInitialized:                        (*server).initialized,
	protocol.MethodExit:                               (*server).exit,
	protocol.MethodCancelRequest:                      (*server).cancelRequest,
	protocol.MethodWindowWorkDoneProgressCancel:       loosely((*server).cancelProgress),
	protocol.MethodTextDocumentDidOpen:                (*server).didOpen,
	protocol.MethodTextDocumentDidChange:              (*server).didChange,
	protocol.MethodTextDocumentDidClose:               (*server).didClose,
	protocol.MethodWorkspaceDidChangeConfiguration:    loosely((*server).didChangeConfiguration),
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: loosely((*server).didChangeFolders),
}

type server struct {
	ctx      context.Context // ends with the session
	stop     context.CancelCauseFunc
	log      *zap.Logger
	client   protocol.Client
	session  *ide.Session
	requests map[string]request
	can      clientAbilities // fixed by initialize

	// Tests replace these, so as not to depend on the clock.
	patience func(usual time.Duration) time.Duration // how long a request waits
	checking func(context.Context, *document)        // called between the steps of a check

	slots   chan struct{}  // one for each request under way
	cancels sync.Map       // from a request id or progress token to its context.CancelFunc
	replies sync.WaitGroup // requests that have not been answered
	tasks   sync.WaitGroup // all other goroutines

	progressSeen                  atomic.Int64 // numbers the progress tokens
	askedForHints, askedForLenses atomic.Bool  // which a client may do without having said that it can

	// Only the handlers that run in arrival order touch these.
	phase   phase
	folders []uri.URI

	mu            sync.Mutex
	files         map[uri.URI]*file // by normalised URI
	settings      settings
	startSettings settings // the defaults, with the initialization options
	settingsSeen  int      // counts changes, so that a late answer cannot undo a newer one
}

// Serve runs one session, until the client sends exit, in ends, out fails or
// ctx is done. In the last two cases a read of in may still be under way.
func Serve(ctx context.Context, in io.Reader, out io.Writer, log *zap.Logger) error {
	return newServer(log).serve(ctx, in, out)
}

func newServer(log *zap.Logger) *server {
	return &server{
		log: log, requests: requests, settings: defaultSettings, startSettings: defaultSettings,
		slots: make(chan struct{}, maxRequests), files: map[uri.URI]*file{},
		patience: func(usual time.Duration) time.Duration { return usual }, checking: func(context.Context, *document) {},
	}
}

func (s *server) serve(ctx context.Context, in io.Reader, out io.Writer) error {
	s.ctx, s.stop = context.WithCancelCause(ctx)
	s.session = ide.NewSession(s.ctx, s.spawn)

	box, delivered := newOutbox(), make(chan struct{})
	go func() {
		defer close(delivered)
		s.stop(box.deliver(out))
	}()
	conn := jsonrpc2.NewConn(&stream{
		in: bufio.NewReaderSize(in, 64<<10), out: box,
		dropped: s.frameDropped,
		ended:   func() { s.finish(io.EOF) },
	}, jsonrpc2.WithCodec(codec{}))
	s.client = protocol.ClientDispatcher(conn)
	conn.Go(s.ctx, s.handle)

	select {
	case <-s.ctx.Done():
	case <-conn.Done():
		s.stop(conn.Err())
	}
	linger(func() {
		<-conn.Done()
		s.tasks.Wait()
	})
	box.close()
	linger(func() { <-delivered })

	cause := context.Cause(s.ctx)
	s.log.Info("stopped", zap.NamedError("cause", cause))
	if errors.Is(cause, ErrNoShutdown) || errors.Is(cause, errBacklog) {
		return cause
	}
	return nil
}

// finish ends the session, once quick requests have been answered.
func (s *server) finish(cause error) {
	linger(s.replies.Wait)
	s.stop(cause)
}

// linger runs wait, but gives up on it after lingerTime.
func linger(wait func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		wait()
	}()
	select {
	case <-done:
	case <-time.After(lingerTime):
	}
}

// spawn runs a task in the background. It must end soon after s.ctx does.
func (s *server) spawn(task func() error) {
	s.tasks.Go(func() {
		if err := guard(s.log, task); err != nil && !errors.Is(err, context.Canceled) {
			s.log.Debug("a background task failed", zap.Error(err))
		}
	})
}

// tell shows the user a message.
func (s *server) tell(kind protocol.MessageType, message string) {
	s.sent(s.client.ShowMessage(s.ctx, &protocol.ShowMessageParams{Type: kind, Message: message}))
}

// sent notes the failure of a message that nothing depends on.
func (s *server) sent(err error) {
	if err != nil {
		s.log.Debug("the client did not take a message", zap.Error(err))
	}
}
