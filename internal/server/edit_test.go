package server

import (
	"strings"
	"testing"
)

// movesOn are the ways in which the text that a request was about can cease to be.
var movesOn = map[string]func(*editor){
	"changed":           func(e *editor) { e.replace("f", "a = 1\nb = 2\nf") },
	"unreadable change": func(e *editor) { e.change(object{"text": nil}) },
	"closed":            func(e *editor) { e.notify("textDocument/didClose", e.at("f")) },
	"opened twice":      func(e *editor) { e.open(testURI, "\n"+e.text) },
	"reopened": func(e *editor) {
		e.notify("textDocument/didClose", e.at("f"))
		e.open(testURI, "\n"+e.text) // with the same version
	},
}

// overtake sends a request, and holds its work back until the server has seen meanwhile.
func (e *editor) overtake(method string, params any, meanwhile func(*editor)) loose {
	e.Helper()
	doc := e.server.document(testURI)
	<-doc.diagnosed
	doc.hasView.Store(false)
	doc.file.turn <- struct{}{}
	id := e.ask(method, params)
	meanwhile(e)
	e.reply(e.ask("no/such/method", nil))
	<-doc.file.turn
	return e.reply(id)
}

func (e *editor) wasRefused(reply loose) {
	e.Helper()
	if reply.at("error.code").number() != -32801 {
		e.Fatalf("the reply is %s", show(reply))
	}
	e.contains(e.awaitMethod("window/showMessage").at("message").text(), "file changed", "nothing was edited")
	e.neverCame("workspace/applyEdit")
}

func TestEditsAreRefusedOnceTheFileHasMovedOn(t *testing.T) {
	at := func(e *editor) any { return e.at("f=EXP") }
	fixAll := func(e *editor) any { return e.action("f", "Fix all") }
	for path, c := range map[string]struct {
		client object
		method string
		params func(*editor) any
	}{
		"format":  {nil, "textDocument/formatting", at},
		"range":   {nil, "textDocument/rangeFormatting", at},
		"rename":  {nil, "textDocument/rename", at},
		"resolve": {can(resolving), "codeAction/resolve", fixAll},
		"action":  {can(`{"workspace": {"applyEdit": true}}`), "workspace/executeCommand", fixAll},
		"lens":    {can(applying), "workspace/executeCommand", func(*editor) any { return insertSequence("g") }},
	} {
		for how, moveOn := range movesOn {
			t.Run(path+"/"+how, func(t *testing.T) {
				e := start(t, c.client, "f=EXP(x)\ng = x\n")
				e.awaitCodes("letter-case")
				params := c.params(e)
				e.wasRefused(e.overtake(c.method, params, moveOn))
				if path == "resolve" || path == "action" { // as when the menu has stayed open
					e.wasRefused(e.reply(e.ask(c.method, params)))
				}
			})
		}
	}
}

// Editors ask for these unbidden, so a message would be noise.
func TestLateListsCarryNoEdits(t *testing.T) {
	for _, method := range []string{"textDocument/codeAction", "textDocument/completion"} {
		e := start(t, can(applying), "f = EXP(x)\n")
		e.awaitCodes("letter-case")
		e.contains(show(e.call(method, e.at("EXP"))), "newText")
		late := show(e.overtake(method, e.at("EXP"), movesOn["changed"]).at("result"))
		if !strings.Contains(late, "exp") || strings.Contains(late, "newText") {
			t.Errorf("%s gave %s", method, late)
		}
		e.neverCame("window/showMessage")
	}
}

func TestSolvingForAnEditEndsWithItsText(t *testing.T) {
	e := start(t, endless, explosive)
	id := e.ask("workspace/executeCommand", insertSequence("big"))
	e.replace("big", "\nbig")
	e.wasRefused(e.reply(id))
}

func TestNewSettingsLeaveEditsGood(t *testing.T) {
	e := start(t, can(resolving), "f = EXP(x)\n")
	e.awaitCodes("letter-case")
	reply := e.overtake("codeAction/resolve", e.action("f", "Fix all"), func(e *editor) {
		e.notify("workspace/didChangeConfiguration", object{"settings": object{"budget": 2}})
	})
	e.apply(reply.at("result.edit"))
	e.equal(e.text, show("f = exp(x)\n"))
}
