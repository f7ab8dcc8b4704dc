package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

func TestLifecycle(t *testing.T) {
	e := connect(t)
	code := func(method string) loose { return e.reply(e.ask(method, object{})).at("error.code") }
	e.open(testURI, "f = y")
	e.equal(code("textDocument/hover"), `-32002`)
	e.equal(e.reply(e.ask("initialize", []int{1})).at("error.code"), `-32602`)
	e.initialize(can(`{"textDocument": [], "workspace": {"applyEdit": "yes"}}`))
	e.equal(e.call("textDocument/hover", e.at("f")), `null`) // it was opened too early
	e.equal(code("initialize"), `-32600`)
	e.equal(e.reply(e.ask("shutdown", nil)), show(object{"jsonrpc": "2.0", "id": e.lastID, "result": nil}))
	e.equal(code("textDocument/hover"), `-32600`)
	e.notify("exit", nil)
	if err := e.awaitEnd(); err != nil {
		t.Error(err)
	}
}

func TestExitWithoutShutdown(t *testing.T) {
	e := connect(t)
	e.notify("exit", nil)
	if err := e.awaitEnd(); !errors.Is(err, ErrNoShutdown) {
		t.Errorf("got %v", err)
	}
}

func TestBadParamsAndUnknownMethods(t *testing.T) {
	e := start(t, nil, running17)
	open := object{"uri": testURI}
	bad := []any{nil, 7, "text", []any{}, object{}, object{"textDocument": 3}, object{"textDocument": object{"uri": 3}}}
	for _, method := range slices.Sorted(maps.Keys(requests)) {
		for _, params := range bad {
			if code := e.reply(e.ask(method, params)).at("error.code").number(); code != -32602 && code != -32600 {
				t.Errorf("%s with %s: code %d", method, show(params), code)
			}
		}
	}
	for _, position := range []any{nil, "here", object{"line": -1, "character": 0}, object{"line": 1e30, "character": 0.5}} {
		e.equal(e.reply(e.ask("textDocument/hover", object{"textDocument": open, "position": position})).at("error.code"), `-32602`)
	}
	for _, params := range []object{{"command": "none"}, {"command": insertSequenceCommand}, {"command": applyActionCommand, "arguments": []int{1}}} {
		e.equal(e.reply(e.ask("workspace/executeCommand", params)).at("error.code"), `-32602`)
	}
	for _, method := range append(slices.Sorted(maps.Keys(notifications)), "$/unknown", "textDocument/hover") {
		for _, params := range bad {
			if method != "exit" {
				e.notify(method, params)
			}
		}
	}
	e.equal(e.reply(e.ask("unknown/method", nil)).at("error.code"), `-32601`)
	e.contains(e.hover("f ="), "Rank 3")
}

func TestPositionsPastTheEndAndUnopenedDocuments(t *testing.T) {
	e := start(t, nil, "f(t) = t")
	for method := range requests {
		if !strings.HasPrefix(method, "textDocument/") {
			continue
		}
		for _, far := range []object{{"line": 0, "character": 99}, {"line": 1<<31 - 1, "character": 1<<31 - 1}} {
			params := e.at("f")
			params["position"], params["positions"] = far, []any{far}
			params["range"] = object{"start": far, "end": e.position(0)}
			if code := e.reply(e.ask(method, params)).at("error.code").number(); code != 0 {
				t.Errorf("%s at %v: code %d", method, far, code)
			}
			params["textDocument"] = object{"uri": "file:///unopened.ei"}
			e.equal(e.call(method, params), `null`)
		}
	}
	far := object{"line": 9, "character": 9}
	e.change(object{"range": object{"start": far, "end": far}, "text": " + y"})
	e.awaitCodes("unknown-name")
}

func TestBrokenFrames(t *testing.T) {
	e := start(t, nil, running17)
	for _, c := range []struct {
		input string
		id    any
		code  int
	}{
		{frame(`{"jsonrpc": "2.0", "id": `), nil, -32700},
		{frame(``), nil, -32700},
		{frame(`{"id": "old", "method": "shutdown"}`), "old", -32600},
		{frame(`[]`), nil, -32600},
		{"Content-Type: text\r\n\r\n{}", nil, -32700},
		{"Content-Length: -5\r\n\r\n{}", nil, -32700},
		{"Content-Length: 4\r\n\r\n" + `{"longer": "than it says"}`, nil, -32700},
		{"Content-Length: 99999999999999999999999\r\n\r\n", nil, -32600},
		{frame(`"` + strings.Repeat("x", maxFrame) + `"`), nil, -32600},
	} {
		e.write(c.input)
		e.equal(e.reply(c.id).at("error.code"), show(c.code))
		e.contains(e.hover("f ="), "Rank 3")
	}
}

func TestOddChanges(t *testing.T) {
	e := start(t, nil, "f = x\n")
	e.change(object{"range": nil, "text": "f = y\n"}) // the whole text, not an insertion
	e.text = "f = y\n"
	e.awaitCodes("unknown-name")

	e.change(object{"range": object{"start": object{"line": -1, "character": 0}, "end": e.position(0)}, "text": "lost"})
	e.replace("y", "x+1")
	e.awaitCodes("not-checked")
	e.contains(e.reply(e.ask("textDocument/formatting", e.at("f"))).at("error.message").text(), "open it again")

	e.change(object{"text": e.text})
	e.apply(e.call("textDocument/formatting", e.at("f")))
	e.equal(e.text, `"f = x + 1\n"`)
}

func TestOversizedDocument(t *testing.T) {
	e := start(t, nil, "f = x\n#"+strings.Repeat(" ", 8<<20))
	e.awaitCodes("limit")
	e.equal(e.call("textDocument/formatting", e.at("f")), `[]`)
}

func TestPanicCostsOneRequest(t *testing.T) {
	e := connect(t, func(s *server) {
		s.requests = maps.Clone(requests)
		s.requests["early"] = func(*server, []byte) (job, error) { panic("early") }
		s.requests["late"] = func(*server, []byte) (job, error) {
			return func(context.Context) (any, error) { panic("late") }, nil
		}
	})
	e.initialize(nil)
	e.open(testURI, running17)
	for _, method := range []string{"early", "late"} {
		e.equal(e.reply(e.ask(method, nil)).at("error.code"), `-32603`)
		e.contains(show(e.logs.TakeAll()[0].ContextMap()), method, "robust_test.go")
		e.contains(e.hover("f ="), "Rank 3")
	}
}

func TestCancellation(t *testing.T) {
	e := start(t, endless, explosive+"f = x\n")
	for _, id := range []any{1000, "a string"} {
		e.send(object{"id": id, "method": "workspace/executeCommand", "params": object{
			"command": insertSequenceCommand, "arguments": []string{testURI, "big"},
		}})
		e.contains(e.hover("f ="), "Rank 0")
		e.notify("$/cancelRequest", object{"id": id})
		e.equal(e.reply(id).at("error.code"), `-32800`)
	}
}

func TestBurstOfEditsWithCancellations(t *testing.T) {
	edits, perRequest := testenv.Cases(10_000), 10
	e := start(t, nil, "f0 = x\n")
	names := map[int]string{}
	for i := range edits {
		name := fmt.Sprint("f", i+1)
		e.replace(fmt.Sprint("f", i), name)
		if i%perRequest == 0 {
			names[e.ask("textDocument/prepareRename", e.at("f"))] = name
			e.notify("$/cancelRequest", object{"id": e.ask("textDocument/hover", e.at("f"))})
		}
	}
	e.awaitCodes()
	e.mu.Lock()
	e.received = slices.DeleteFunc(e.received, func(m loose) bool { return m.at("method").value != nil })
	e.mu.Unlock()
	for range 2 * len(names) {
		reply := e.await("a reply", func(m loose) bool { return m.at("method").value == nil })
		if name, asked := names[reply.at("id").number()]; asked {
			e.equal(reply.at("result.placeholder"), show(name))
		} else if reply.at("error").value != nil {
			e.equal(reply.at("error.code"), `-32800`)
		}
	}
}

func TestClientThatStopsReading(t *testing.T) {
	e := start(t, endless, explosive)
	e.awaitCodes()
	_ = e.output.CloseWithError(io.EOF)
	e.ask("textDocument/hover", e.at("big"))
	if err := e.awaitEnd(); err != nil {
		t.Error(err)
	}
}
