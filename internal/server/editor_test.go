package server

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf16"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/goleak"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const (
	testURI = "file:///work/a.ei"
	// timeout only keeps a broken test from hanging.
	timeout    = time.Minute
	retryPause = 10 * time.Millisecond

	running17 = "gauss = exp(-x^2)\narea = int(gauss)\nf = exp(x*area) - area - 3\n"
	// explosive is beyond any budget under the paper's strategy.
	explosive = "big = exp(x) + exp(x^2) + exp(x^3) + exp(x^4) + exp(x^5) + exp(x^6) + x\n"
	// The check of a text with this comment stands still until it is cancelled.
	held = "# held"
)

type object = map[string]any

// endless are settings under which solving explosive does not end.
var endless = object{"initializationOptions": object{"strategy": "paper", "budget": 0}, "capabilities": can(applying)["capabilities"]}

// An editor is a scripted client. It works on plain JSON and counts its own
// columns, so it shares no mistakes with the server.
type editor struct {
	*testing.T
	server   *server
	input    *io.PipeWriter // the server's
	output   *io.PipeReader
	ended    chan struct{}
	endError error
	logs     *observer.ObservedLogs

	mu       sync.Mutex
	received []loose // not yet taken by await
	arrived  chan struct{}
	settings any // the answer to workspace/configuration

	lastID  int
	text    string // of testURI
	version int
}

// connect starts a server, without initializing it.
func connect(t *testing.T, adjust ...func(*server)) *editor {
	core, logs := observer.New(zap.WarnLevel)
	e := &editor{T: t, server: newServer(zap.New(core)), logs: logs, ended: make(chan struct{}), arrived: make(chan struct{}, 1)}
	e.server.patience = func(time.Duration) time.Duration { return timeout }
	e.server.checking = func(ctx context.Context, doc *document) {
		if strings.Contains(doc.text, held) {
			<-ctx.Done()
		}
	}
	for _, change := range adjust {
		change(e.server)
	}
	serverIn, input := io.Pipe()
	output, serverOut := io.Pipe()
	e.input, e.output = input, output
	go func() {
		defer close(e.ended)
		e.endError = e.server.serve(context.Background(), serverIn, serverOut)
		_ = errors.Join(serverIn.Close(), serverOut.Close())
	}()
	var listening sync.WaitGroup
	listening.Go(e.listen)
	t.Cleanup(func() {
		_ = input.Close()
		_ = e.awaitEnd()
		listening.Wait()
		e.server.tasks.Wait()
		for _, entry := range logs.FilterMessage("panic").All() {
			t.Errorf("the server panicked: %v", entry.ContextMap())
		}
	})
	return e
}

// start gives an initialized server with text open.
func start(t *testing.T, params object, text string) *editor {
	e := connect(t)
	e.initialize(params)
	e.open(testURI, text)
	return e
}

func (e *editor) initialize(params object) loose {
	if params == nil {
		params = object{}
	}
	result := e.call("initialize", params)
	e.notify("initialized", object{})
	return result
}

// can makes params of initialize from capabilities written as JSON.
func can(capabilities string) object { return object{"capabilities": json.RawMessage(capabilities)} }

func (e *editor) listen() {
	frames := jsonrpc2.NewHeaderStream(struct {
		io.Reader
		io.WriteCloser
	}{e.output, nil}).(interface {
		ReadFrame(context.Context) ([]byte, int64, error)
	})
	for {
		frame, _, err := frames.ReadFrame(context.Background())
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrClosedPipe) {
			return
		}
		var message loose
		if err := errors.Join(err, json.Unmarshal(frame, &message.value)); err != nil {
			e.Errorf("the server sent a broken frame: %v", err)
			return
		}
		e.mu.Lock()
		e.received = append(e.received, message)
		answers := object{"workspace/configuration": []any{e.settings}, "workspace/applyEdit": object{"applied": true}}
		e.mu.Unlock()
		if method, id := message.at("method").text(), message.at("id").value; method != "" && id != nil {
			e.send(object{"id": id, "result": answers[method]})
		}
		select {
		case e.arrived <- struct{}{}:
		default:
		}
	}
}

func (e *editor) write(raw string) { _, _ = io.WriteString(e.input, raw) } // awaiting shows any failure

func frame(body string) string { return "Content-Length: " + show(len(body)) + "\r\n\r\n" + body }

func (e *editor) send(message object) {
	message["jsonrpc"] = "2.0"
	e.write(frame(show(message)))
}

func (e *editor) notify(method string, params any) {
	e.send(object{"method": method, "params": params})
}

// ask sends a request and returns its id.
func (e *editor) ask(method string, params any) int {
	e.lastID++
	e.send(object{"id": e.lastID, "method": method, "params": params})
	return e.lastID
}

// take removes and returns the first message so far that matches.
func (e *editor) take(matches func(loose) bool) (loose, bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	i := slices.IndexFunc(e.received, matches)
	if i < 0 {
		return loose{}, false
	}
	message := e.received[i]
	e.received = slices.Delete(e.received, i, i+1)
	return message, true
}

func (e *editor) await(what string, matches func(loose) bool) loose {
	e.Helper()
	message, found := e.awaitFor(timeout, matches)
	if !found {
		e.Fatalf("no %s came", what)
	}
	return message
}

func (e *editor) awaitFor(limit time.Duration, matches func(loose) bool) (loose, bool) {
	for deadline := time.After(limit); ; {
		if message, found := e.take(matches); found {
			return message, true
		}
		select {
		case <-e.arrived:
		case <-deadline:
			return loose{}, false
		}
	}
}

func (e *editor) awaitMethod(method string) loose {
	e.Helper()
	return e.await(method, func(m loose) bool { return m.at("method").text() == method }).at("params")
}

func (e *editor) neverCame(method string) {
	e.Helper()
	if m, came := e.take(func(m loose) bool { return m.at("method").text() == method }); came {
		e.Errorf("the server sent %s", show(m))
	}
}

// reply waits for the whole response to a request. Its id may be nil.
func (e *editor) reply(id any) loose {
	e.Helper()
	want := show(id)
	return e.await("reply to "+want, func(m loose) bool { return m.at("method").value == nil && show(m.at("id")) == want })
}

func (e *editor) call(method string, params any) loose {
	e.Helper()
	reply := e.reply(e.ask(method, params))
	if failure := reply.at("error"); failure.value != nil {
		e.Fatalf("%s failed: %s", method, show(failure))
	}
	return reply.at("result")
}

func (e *editor) awaitEnd() error {
	e.Helper()
	select {
	case <-e.ended:
	case <-time.After(timeout):
		e.Fatal("the server did not end")
	}
	return e.endError
}

// awaitCodes waits for diagnostics of the current version with just these codes.
func (e *editor) awaitCodes(codes ...string) []loose {
	e.Helper()
	return e.await("diagnostics "+show(codes), func(m loose) bool {
		return m.at("method").text() == "textDocument/publishDiagnostics" && m.at("params.version").number() == e.version &&
			slices.Equal(m.at("params.diagnostics").texts("code"), codes)
	}).at("params.diagnostics").list()
}

func (e *editor) open(uri, text string) {
	e.text, e.version = text, 1
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": uri, "languageId": "ei", "version": 1, "text": text}})
}

func (e *editor) change(changes ...any) {
	e.version++
	e.notify("textDocument/didChange", object{"textDocument": object{"uri": testURI, "version": e.version}, "contentChanges": changes})
}

// replace changes the first occurrence of old.
func (e *editor) replace(old, text string) {
	e.change(object{"range": e.rangeOf(old), "text": text})
	e.text = strings.Replace(e.text, old, text, 1)
}

// apply makes the edits of a list or a workspace edit, and tells the server.
func (e *editor) apply(edit loose) {
	e.Helper()
	edits := edit.list()
	if changes, ok := edit.at("changes").value.(object); ok {
		edits = loose{changes[testURI]}.list()
	}
	for _, change := range edit.at("documentChanges").list() {
		e.equal(change.at("textDocument"), show(object{"uri": testURI, "version": e.version}))
		edits = change.at("edits").list()
	}
	if len(edits) == 0 {
		e.Fatalf("no edits in %s", show(edit))
	}
	text := e.text
	for _, edit := range slices.Backward(edits) {
		text = text[:e.offset(edit.at("range.start"))] + edit.at("newText").text() + text[e.offset(edit.at("range.end")):]
	}
	e.text = text
	e.change(object{"text": text})
}

func (e *editor) position(offset int) object {
	before := e.text[:offset]
	line := before[strings.LastIndex(before, "\n")+1:]
	return object{"line": strings.Count(before, "\n"), "character": len(utf16.Encode([]rune(line)))}
}

// offset fails for a position outside the text.
func (e *editor) offset(position loose) int {
	e.Helper()
	lines := strings.SplitAfter(e.text, "\n")
	line, column := position.at("line").number(), position.at("character").number()
	if line < len(lines) {
		if units := utf16.Encode([]rune(strings.TrimRight(lines[line], "\r\n"))); column <= len(units) {
			return len(strings.Join(lines[:line], "")) + len(string(utf16.Decode(units[:column])))
		}
	}
	e.Fatalf("%s is outside the text", show(position))
	return 0
}

func (e *editor) rangeOf(part string) object {
	e.Helper()
	at := strings.Index(e.text, part)
	if at < 0 {
		e.Fatalf("%q is not in %q", part, e.text)
	}
	return object{"start": e.position(at), "end": e.position(at + len(part))}
}

func (e *editor) textAt(r loose) string { return e.text[e.offset(r.at("start")):e.offset(r.at("end"))] }

// at makes params for any request about the first occurrence of part.
func (e *editor) at(part string) object {
	r := e.rangeOf(part)
	return object{
		"textDocument": object{"uri": testURI}, "position": r["start"], "positions": []any{r["start"]}, "range": r,
		"newName": "renamed", "context": object{"includeDeclaration": true, "diagnostics": []any{}},
	}
}

func (e *editor) hover(part string) string {
	e.Helper()
	return e.call("textDocument/hover", e.at(part)).at("contents.value").text()
}

// action is the code action at part whose title starts so.
func (e *editor) action(part, title string) loose {
	e.Helper()
	actions := e.call("textDocument/codeAction", e.at(part))
	i := slices.IndexFunc(actions.texts("title"), func(offered string) bool { return strings.HasPrefix(offered, title) })
	if i < 0 {
		e.Fatalf("no action %q among %q", title, actions.texts("title"))
	}
	return actions.list()[i]
}

// equal compares a value with JSON.
func (e *editor) equal(got any, want string) {
	e.Helper()
	var wanted any
	if err := json.Unmarshal([]byte(want), &wanted); err != nil || show(got) != show(wanted) {
		e.Errorf("got %s, want %s", show(got), want)
	}
}

func (e *editor) contains(text string, parts ...string) {
	e.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			e.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func show(value any) string {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(text)
}

func (l loose) MarshalJSON() ([]byte, error) { return json.Marshal(l.value) }

func (l loose) number() int {
	number, _ := l.value.(float64)
	return int(number)
}

// texts is the text at path in each item of a list.
func (l loose) texts(path string) []string {
	return convert(l.list(), func(item loose) string { return item.at(path).text() })
}

// hoverUntil hovers until the answer has some text, as a user would on a busy machine.
func (e *editor) hoverUntil(part, want string) {
	e.Helper()
	for deadline := time.Now().Add(timeout); !strings.Contains(e.hover(part), want); time.Sleep(retryPause) {
		if time.Now().After(deadline) {
			e.Fatalf("%q never showed in:\n%s", want, e.hover(part))
		}
	}
}
