package server

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/uri"

	"github.com/eisf-lang/eisf/internal/testenv"
)

func TestDiagnosticsFollowEdits(t *testing.T) {
	e := start(t, nil, "area = x\nf = aera + 1\n")
	found := e.awaitCodes("unknown-name")[0]
	e.equal([]any{e.textAt(found.at("range")), found.at("severity"), found.at("source")}, `["aera", 1, "eisf"]`)
	fix := e.action("aera", "Write `area`")
	e.equal(fix.at("diagnostics"), show([]loose{found}))
	e.apply(fix.at("edit"))
	e.awaitCodes()
	e.replace("area + 1", "1/(x - x)")
	e.awaitCodes("defined-nowhere")
}

func TestPositionEncodings(t *testing.T) {
	// `é𝑎 = ` is 9 bytes, 6 UTF-16 units and 5 code points.
	for _, c := range []struct {
		offered, chosen string
		column          int
	}{{`[]`, "utf-16", 6}, {`["utf-8", "utf-16"]`, "utf-8", 9}, {`["ebcdic", "utf-32"]`, "utf-32", 5}} {
		t.Run(c.chosen, func(t *testing.T) {
			e := connect(t)
			result := e.initialize(can(`{"general": {"positionEncodings": ` + c.offered + `}}`))
			e.equal(result.at("capabilities.positionEncoding"), show(c.chosen))
			e.open(testURI, "é𝑎 = y")
			at := object{"start": object{"line": 0, "character": c.column}, "end": object{"line": 0, "character": c.column + 1}}
			e.equal(e.awaitCodes("unknown-name")[0].at("range"), show(at))
			e.change(object{"range": at, "text": "x"})
			e.awaitCodes()
		})
	}
}

func TestHoverMarkup(t *testing.T) {
	const markdown = `"textDocument": {"hover": {"contentFormat": ["markdown", "plaintext"]}}`
	for _, c := range []struct {
		capabilities, kind string
		fence, image       bool
	}{
		{`{}`, "plaintext", false, false},
		{`{"textDocument": {"hover": {"contentFormat": ["plaintext", "markdown"]}}}`, "plaintext", false, false},
		{`{` + markdown + `}`, "markdown", true, false},
		{`{` + markdown + `, "general": {"markdown": {"parser": "marked"}}}`, "markdown", true, true},
	} {
		e := start(t, can(c.capabilities), "f = 2*exp(x) - x - 4\n")
		e.hoverUntil("f", "exactly 2 real roots")
		if c.image {
			e.hoverUntil("f", "](data:image/svg+xml;base64,")
		}
		contents := e.call("textDocument/hover", e.at("f")).at("contents")
		text := contents.at("value").text()
		e.equal([]any{contents.at("kind"), strings.Contains(text, "```ei"), strings.Contains(text, "data:")}, show([]any{c.kind, c.fence, c.image}))
	}
}

func TestCompletionAndSignatureHelp(t *testing.T) {
	const text = "é = polyl\nf = root(3, "
	first := func(e *editor) loose { return e.call("textDocument/completion", e.at("\nf")).at("items").list()[0] }
	signature := func(e *editor) loose {
		params := e.at("f")
		params["position"] = e.position(len(text))
		return e.call("textDocument/signatureHelp", params)
	}

	plain := start(t, nil, text)
	plain.equal(first(plain).at("textEdit"), show(object{"range": plain.rangeOf("polyl"), "newText": "polylog"}))
	plain.contains(first(plain).at("documentation").text(), "polylogarithm")
	plain.equal(signature(plain).at("activeParameter"), `1`)
	plain.equal(signature(plain).at("signatures").list()[0].at("parameters"), `[{"label": "n"}, {"label": "u"}]`)

	rich := start(t, can(`{"textDocument": {
		"completion": {"completionItem": {"snippetSupport": true, "documentationFormat": ["markdown"]}},
		"signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}}}}`), text)
	item := first(rich)
	rich.equal([]any{item.at("textEdit.newText"), item.at("insertTextFormat"), item.at("documentation.kind")},
		`["polylog(${1:n}, ${2:u})", 2, "markdown"]`)
	rich.equal(signature(rich).at("signatures").list()[0].at("parameters"), `[{"label": [5, 6]}, {"label": [8, 9]}]`)
}

func TestNavigation(t *testing.T) {
	e := start(t, can(`{"workspace": {"workspaceEdit": {"documentChanges": true}}}`), running17)
	use := e.at("area) -")
	e.equal(e.call("textDocument/definition", use), show([]any{object{"uri": testURI, "range": e.rangeOf("area")}}))
	e.equal(len(e.call("textDocument/references", use).list()), `3`)
	e.equal(convert(e.call("textDocument/documentHighlight", use).list(), func(h loose) loose { return h.at("kind") }), `[3, 2, 2]`)
	e.equal(e.call("textDocument/prepareRename", use).at("placeholder"), `"area"`)
	selection := e.call("textDocument/selectionRange", use).list()[0]
	e.equal([]string{e.textAt(selection.at("range")), e.textAt(selection.at("parent.range"))}, `["area", "x*area"]`)
	e.apply(e.call("textDocument/rename", use))
	e.equal(e.text, show(strings.ReplaceAll(running17, "area", "renamed")))

	use = e.at("gauss")
	use["context"] = object{"includeDeclaration": false}
	e.equal(len(e.call("textDocument/references", use).list()), `1`)
	refusal := e.reply(e.ask("textDocument/rename", use)).at("error")
	e.equal(refusal, "{\"code\": -32803, \"message\": \"`renamed` is already declared on line 2\"}")
}

func TestOutline(t *testing.T) {
	const text = "# a\n# b\nf = x\nsequence f {\n  g1 = x\n  g2 = 1\n}\n"
	flat := start(t, nil, text)
	flat.equal(flat.call("textDocument/documentSymbol", flat.at("f")).texts("containerName"), `["", "", "sequence f", "sequence f"]`)
	flat.equal(flat.call("textDocument/foldingRange", flat.at("f")),
		`[{"startLine": 0, "endLine": 1, "kind": "comment"}, {"startLine": 3, "endLine": 5}]`)

	nested := start(t, can(`{"textDocument": {
		"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}, "foldingRange": {"rangeLimit": 1}}}`), text)
	nested.equal(nested.call("textDocument/documentSymbol", nested.at("f")).list()[1].at("children").texts("name"), `["g1", "g2"]`)
	nested.equal(len(nested.call("textDocument/foldingRange", nested.at("f")).list()), `1`)
}

func TestSemanticTokens(t *testing.T) {
	e := connect(t)
	legend := e.initialize(nil).at("capabilities.semanticTokensProvider.legend")
	e.equal(legend, `{"tokenTypes": ["keyword", "comment", "number", "operator", "parameter", "variable", "function", "property"],
		"tokenModifiers": ["declaration", "defaultLibrary", "readonly"]}`)
	e.open(testURI, "𝑎 = pi # é\r\n b = exp(x)")
	second := "1,1,1,5,1, 0,2,1,3,0, 0,2,3,6,2, 0,4,1,4,0"
	e.equal(e.call("textDocument/semanticTokens/full", e.at("b")).at("data"), "[0,0,2,5,1, 0,3,1,3,0, 0,2,2,5,6, 0,3,3,1,0, "+second+"]")
	e.equal(e.call("textDocument/semanticTokens/range", e.at("b")).at("data"), "["+second+"]")
}

func TestWorkspaceSymbols(t *testing.T) {
	first, second := t.TempDir(), t.TempDir()
	for path, text := range map[string]string{
		filepath.Join(first, "open.ei"): "area_saved = 1", filepath.Join(first, "closed.ei"): "the_area = 1\nother = 2",
		filepath.Join(first, "notes.txt"): "area_prose = 1", filepath.Join(second, "later.ei"): "area = 1",
		filepath.Join(first, ".git", "old.ei"): "area_old = 1", filepath.Join(first, "a", "node_modules", "b.ei"): "area_b = 1",
	} {
		testenv.WriteFile(t, path, text)
	}
	e := connect(t)
	e.initialize(object{"rootUri": uri.File(first)})
	e.open(string(uri.File(filepath.Join(first, "open.ei"))), "area_typed = 1")
	e.equal(e.call("workspace/symbol", object{"query": "area"}).texts("name"), `["area_typed", "the_area"]`)
	e.notify("workspace/didChangeWorkspaceFolders", object{"event": object{
		"added": []any{object{"uri": uri.File(second)}}, "removed": []any{object{"uri": uri.File(first)}},
	}})
	e.equal(e.call("workspace/symbol", object{"query": "area"}).texts("name"), `["area", "area_typed"]`)
}

func TestUnsavedBuffer(t *testing.T) {
	e := connect(t)
	e.initialize(nil)
	e.open("untitled:Untitled-1", "f = y")
	e.equal(e.awaitMethod("textDocument/publishDiagnostics").at("uri"), `"untitled:Untitled-1"`)
}

func TestSettingsApplyAtOnce(t *testing.T) {
	e := start(t, object{
		"initializationOptions": object{"budget": 1e-6},
		"capabilities":          object{"workspace": object{"inlayHint": object{"refreshSupport": true}}},
	}, running17)
	e.await("a warning", func(m loose) bool { return strings.Contains(show(m), "over-budget") })
	hints := func() []string { return e.call("textDocument/inlayHint", e.at(running17)).texts("label") }
	e.notify("workspace/didChangeConfiguration", object{"settings": object{"eisf": object{"budget": 0}}})
	e.awaitCodes()
	e.awaitMethod("workspace/inlayHint/refresh")
	e.equal(hints(), `["rank 1", "rank 2", "rank 3"]`)

	e.notify("workspace/didChangeConfiguration", object{"settings": object{"eisf.inlayHints": false, "eisf.strategy": "fast"}})
	e.contains(e.awaitMethod("window/showMessage").at("message").text(), "eisf.strategy must be")
	e.equal(hints(), `[]`)
}

func TestSettingsAreFetched(t *testing.T) {
	// A setting that the user removes goes back to its default.
	for _, removed := range []any{object{}, nil, []any{}, object{"eisf": nil}} {
		e := start(t, can(`{"workspace": {"configuration": true}}`), running17)
		e.equal(e.awaitMethod("workspace/configuration"), `{"items": [{"section": "eisf"}]}`)
		configure := func(settings any) {
			e.mu.Lock()
			e.settings = settings
			e.mu.Unlock()
			e.notify("workspace/didChangeConfiguration", object{"settings": nil})
		}
		configure(object{"budget": 1e-6})
		e.await("a warning", func(m loose) bool { return strings.Contains(show(m), "over-budget") })
		configure(removed)
		e.hoverUntil("f =", "17 steps")
	}
}

func TestProgressOfALongSolve(t *testing.T) {
	e := start(t, object{
		"initializationOptions": endless["initializationOptions"],
		"capabilities":          object{"window": object{"workDoneProgress": true}},
	}, explosive)
	token := e.awaitMethod("window/workDoneProgress/create").at("token")
	begin := e.awaitMethod("$/progress")
	e.equal([]any{begin.at("token"), begin.at("value.kind"), begin.at("value.title")}, show([]any{token, "begin", "Solving a.ei"}))
	e.notify("window/workDoneProgress/cancel", object{"token": token})
	e.await("the end", func(m loose) bool { return m.at("params.value.kind").text() == "end" })
}

func TestTypingAmongExplosiveDeclarations(t *testing.T) {
	var text strings.Builder
	for i := range 10 {
		fmt.Fprintf(&text, "%s%d = %s + %d\n", "big", i, strings.TrimSpace(explosive[len("big ="):]), i)
	}
	e := start(t, endless, text.String()+"f = x^2 + 1\n")
	e.awaitCodes()
	e.replace("f = x^2", "f = y^2")
	e.awaitCodes("unknown-name")
	e.replace("y^2", "1/(x - x)") // takes the solver to find
	// On a busy machine even this may pass for slow and queue behind the rest, so type on.
	for deadline := time.Now().Add(timeout); ; e.replace("1/(x - x)", "1/(x - x) + 1") {
		if _, found := e.awaitFor(2*time.Second, func(m loose) bool { return strings.Contains(show(m), "defined-nowhere") }); found {
			break
		} else if time.Now().After(deadline) {
			t.Fatal("the slow declarations held back the quick one")
		}
	}
	e.replace("1/(x - x)", "x^2")
	e.hoverUntil("f =", "3 steps")
	e.hoverUntil("big3", "The semi-Fourier sequence is still being worked out")
}
