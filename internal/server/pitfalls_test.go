package server

import (
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

// Each test here guards against a fault that users have reported of other servers.

func TestColumnsPastWideCharacters(t *testing.T) {
	e := start(t, nil, "é = 1; 𝑎 = é + oops # 😀\r\nb = 𝑎·é\r\n")
	e.equal(e.textAt(e.awaitCodes("unknown-name")[0].at("range")), `"oops"`)
	e.equal(e.textAt(e.call("textDocument/hover", e.at("é\r")).at("range")), `"é"`)
	e.replace("oops", "x")
	e.awaitCodes()
	e.apply(e.call("textDocument/rename", e.at("é\r")))
	e.equal(e.text, show("renamed = 1; 𝑎 = renamed + x # 😀\r\nb = 𝑎·renamed\r\n"))
}

func TestFormatting(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"keeps CRLF":              {"a=1\r\n\r\n\r\nb=2", "a = 1\r\n\r\nb = 2\r\n"},
		"keeps inner comments":    {"a=(x+ # one\n1) # two\n", "a = (x + # one\n  1) # two\n"},
		"keeps parentheses":       {"a=(-x)**2+((1))\n", "a = (-x)^2 + ((1))\n"},
		"leaves errors untouched": {"a=1\nb =  (2 +*\nc=3\n", "a = 1\nb =  (2 +*\nc = 3\n"},
	} {
		t.Run(name, func(t *testing.T) {
			e := start(t, nil, c.text)
			e.apply(e.call("textDocument/formatting", e.at("a")))
			e.equal(e.text, show(c.want))
			e.equal(e.call("textDocument/formatting", e.at("a")), `[]`)
		})
	}
}

func TestBlockKeepsCRLF(t *testing.T) {
	e := start(t, nil, "f = x\r\n")
	e.choose(e.action("f", "Insert semi-Fourier"))
	e.equal(e.text, show("f = x\r\n\r\nsequence f {\r\n  g1 = x\r\n  g2 = 1\r\n}\r\n"))
}

func TestFormattingEditsAreSmall(t *testing.T) {
	e := start(t, nil, "a = x+ 1\nb = 2\nc = x +3\n")
	space := func(part string) object {
		at := e.rangeOf(part)["start"]
		return object{"range": object{"start": at, "end": at}, "newText": " "}
	}
	e.equal(e.call("textDocument/formatting", e.at("a")), show([]any{space("+ 1"), space("3")}))
	e.equal(e.call("textDocument/rangeFormatting", e.at("a = x+ 1\n")), show([]any{space("+ 1")}))
}

func TestDiagnosticsEndWithTheFile(t *testing.T) {
	e := start(t, endless, explosive+"f = y\n")
	e.awaitCodes("unknown-name")
	e.replace("y", "z")
	e.notify("textDocument/didClose", e.at("f"))
	e.call("textDocument/hover", e.at("f"))
	e.server.tasks.Wait() // returns only if the solving has been cancelled
	e.call("shutdown", nil)
	var last loose
	for more := true; more; {
		var next loose
		if next, more = e.take(func(loose) bool { return true }); more {
			last = next
		}
	}
	e.equal(last.at("params"), show(object{"uri": testURI, "diagnostics": []any{}}))
}

// TestMain finds any goroutine that goes on solving.
func TestEndsInTheMiddleOfASolve(t *testing.T) {
	for name, leave := range map[string]func(*editor){
		"exit":         func(e *editor) { e.call("shutdown", nil); e.notify("exit", nil) },
		"end of input": func(e *editor) { _ = e.input.Close() },
		"half a frame": func(e *editor) { e.write("Content-Length: 100\r\n\r\n{"); _ = e.input.Close() },
	} {
		t.Run(name, func(t *testing.T) {
			e := start(t, endless, explosive)
			e.ask("workspace/executeCommand", insertSequence("big"))
			e.hover("big")
			leave(e)
			if err := e.awaitEnd(); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestRepliesKeepTheSpellingOfTheURI(t *testing.T) {
	const spelled, other = "file:///C:/a+b/%c3%a9.ei", "file:///c%3A/a%2Bb/%C3%A9.ei"
	e := connect(t)
	e.initialize(nil)
	e.open(spelled, "f = x\ng = f\n")
	e.equal(e.awaitMethod("textDocument/publishDiagnostics").at("uri"), show(spelled))
	params := e.at("f\n")
	params["textDocument"] = object{"uri": other}
	e.equal(e.call("textDocument/definition", params).texts("uri"), show([]string{spelled}))
	e.contains(show(e.call("textDocument/rename", params)), show(spelled))
}

func TestDeepNestingIsADiagnostic(t *testing.T) {
	testenv.Slow(t)
	for _, deep := range []string{strings.Repeat("(", 300_000), strings.Repeat("-", 100_000), strings.Repeat("x^", 50_000)} {
		e := start(t, nil, "f = "+deep+"x\n")
		e.awaitCodes("limit")
		for method := range requests {
			if strings.HasPrefix(method, "textDocument/") {
				e.reply(e.ask(method, e.at("x\n"))) // the editor fails the test for any panic
			}
		}
	}
}
