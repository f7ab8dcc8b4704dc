package server

import (
	"strings"
	"testing"
)

const (
	literals  = `"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}`
	resolving = `{"textDocument": {"codeAction": {` + literals + `, "dataSupport": true, "resolveSupport": {"properties": ["edit"]}}}}`
	applying  = `{"workspace": {"applyEdit": true}, "textDocument": {"codeAction": {` + literals + `}}}`
)

// byCommand is a client like our own plugins.
var byCommand = object{"capabilities": can(applying)["capabilities"], "initializationOptions": object{"editByCommand": true}}

func insertSequence(declared string) object {
	return object{"command": insertSequenceCommand, "arguments": []string{testURI, declared}}
}

// choose carries out an action or a lens as the protocol says that a client must.
func (e *editor) choose(action loose) {
	e.Helper()
	if action.at("data").value != nil {
		action = e.call("codeAction/resolve", action)
	}
	if edit := action.at("edit"); edit.value != nil {
		e.apply(edit)
		return
	}
	if action.at("command").text() == "" {
		action = action.at("command")
	}
	e.call("workspace/executeCommand", action)
	e.apply(e.awaitMethod("workspace/applyEdit").at("edit"))
}

func TestBlockLifeInEveryKindOfClient(t *testing.T) {
	for name, c := range map[string]struct{ capabilities, recomputeBy string }{
		"bare":      {`{}`, "edit"},
		"commands":  {`{"workspace": {"applyEdit": true}}`, "command"},
		"literals":  {`{"textDocument": {"codeAction": {` + literals + `}}}`, "edit"},
		"resolving": {resolving, "data"},
	} {
		t.Run(name, func(t *testing.T) {
			e := start(t, can(c.capabilities), running17)
			e.awaitCodes()
			e.choose(e.action("f =", "Insert semi-Fourier sequence"))
			e.contains(e.text, "  g1 = f3 - f2 - 3\n", "  g17 = 10321920\n}\n")
			e.awaitCodes()

			e.replace("area - 3", "area - 4")
			stale := e.textAt(e.awaitCodes("stale-block")[0].at("range"))
			params := e.at("g1 =")
			params["range"] = e.rangeOf(e.text[strings.Index(e.text, "sequence"):])
			fix := e.call("textDocument/codeAction", params).list()[0]
			if !strings.HasPrefix(fix.at("title").text(), "Recompute") || fix.at(c.recomputeBy).value == nil {
				t.Fatalf("the fix for %q is %s", stale, show(fix))
			}
			e.choose(fix)
			e.contains(e.text, "  g1 = f3 - f2 - 4\n")
			e.awaitCodes()

			e.choose(e.action("g1 =", "Remove sequence block"))
			e.equal(e.text, show(strings.Replace(running17, "- 3", "- 4", 1)))
		})
	}
}

func TestActionsAreFilteredByKind(t *testing.T) {
	e := start(t, nil, "a = x\nf = EXP(a + 1)\n")
	e.awaitCodes("letter-case")
	for only, want := range map[string]string{
		"source": `["source.fixAll"]`, "quickfix": `["quickfix"]`, "refactor.extract": `["refactor.extract"]`, "refactor.ex": `[]`,
	} {
		params := e.at("EXP(a + 1)")
		params["context"] = object{"only": []string{only}, "diagnostics": []any{object{"range": "from another tool"}}}
		e.equal(e.call("textDocument/codeAction", params).texts("kind"), want)
	}
}

func TestFixesOfTheDiagnosticsAskedAbout(t *testing.T) {
	for _, client := range []object{nil, byCommand} {
		e := start(t, client, "f = 1 + EXP(x)\ng = LOG(x)\n")
		params := e.at("f")
		params["context"] = object{"only": []string{"quickfix"}, "diagnostics": []any{
			object{"range": "from another tool"},
			object{"source": "another", "range": e.rangeOf("LOG")},
			object{"source": "eisf", "range": e.rangeOf("EXP")},
		}}
		fixes := e.call("textDocument/codeAction", params).list()
		if len(fixes) != 1 {
			t.Fatalf("the fixes are %s", show(fixes))
		}
		e.choose(fixes[0])
		e.equal(e.text, show("f = 1 + exp(x)\ng = LOG(x)\n"))
	}
}

func TestBlockTooLargeIsNotOffered(t *testing.T) {
	e := start(t, can(applying), "power = (x + 1)^200\n")
	e.notify("workspace/didChangeConfiguration", object{"settings": object{"strategy": "paper"}})
	e.hoverUntil("power", "201 steps")
	e.call("workspace/executeCommand", insertSequence("power"))
	e.contains(e.awaitMethod("window/showMessage").at("message").text(), "too large", "eisf-lsp solve")
	e.equal(e.lensTitles(), `["rank 0, 201 steps"]`)
	if titles := show(e.call("textDocument/codeAction", e.at("power")).texts("title")); strings.Contains(titles, "(paper") {
		t.Errorf("the actions are %s", titles)
	}
}

func TestApplyEditNeedsAClientThatOffersIt(t *testing.T) {
	e := start(t, object{"initializationOptions": object{"strategy": "paper", "budget": 0.01}}, "f = x\n"+explosive)
	e.awaitCodes("over-budget")
	offers := []loose{e.call("textDocument/codeLens", e.at("f")), e.call("textDocument/codeAction", e.at("big"))}
	if all := show(offers); strings.Contains(all, insertSequenceCommand) || strings.Contains(all, applyActionCommand) {
		t.Errorf("commands that edit are offered: %s", all)
	}
	e.contains(e.reply(e.ask("workspace/executeCommand", insertSequence("f"))).at("error.message").text(), "workspace/applyEdit")
	e.neverCame("workspace/applyEdit")
}

func TestEveryLensWorks(t *testing.T) {
	e := start(t, can(applying), "pair = exp(x) + exp(x^2)\n")
	e.hoverUntil("pair", "3 steps")
	lenses := func() loose {
		e.awaitCodes()
		return e.call("textDocument/codeLens", e.at("pair"))
	}
	before := lenses()
	e.equal(before.texts("command.title"), `["rank 1, 3 steps", "Insert sequence"]`)
	e.call("workspace/executeCommand", before.list()[0].at("command"))
	e.contains(e.awaitMethod("window/showMessage").at("message").text(), "pair: Rank 1.", "at most 2 roots")

	e.replace("pair", "# The lens outlives this edit.\npair")
	e.choose(before.list()[1])
	e.contains(e.text, "  g3 = 2\n")
	update := lenses().list()[1]
	e.equal(update.at("command.title"), `"Update sequence"`)
	e.call("workspace/executeCommand", update.at("command"))
	e.contains(e.awaitMethod("window/showMessage").at("message").text(), "up to date")
}

func TestBothStrategiesAreOfferedWhereTheyDiffer(t *testing.T) {
	const insert = "Insert semi-Fourier sequence"
	e := start(t, nil, running17+"line = x + 1\n")
	offers := func(part string) int {
		return strings.Count(show(e.call("textDocument/codeAction", e.at(part)).texts("title")), insert)
	}
	compact := e.action("f =", insert+" (compact, ")
	e.equal([]int{offers("f ="), offers("line")}, `[2, 1]`)
	e.choose(compact)
	e.awaitCodes()
	if strings.Contains(e.text, "g17") {
		t.Errorf("the compact block is no shorter:\n%s", e.text)
	}
	e.choose(e.action("f =", "Update semi-Fourier sequence (paper, 17 steps)"))
	e.contains(e.text, "g17 = 10321920")

	e.notify("workspace/didChangeConfiguration", object{"settings": object{"strategy": "compact"}})
	e.hoverUntil("f =", "(compact)")
}
