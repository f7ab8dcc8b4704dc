package server

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"
)

const (
	notebook = "a = ln(2)/2\nT = 700\nf = exp(x) - x\nassert f > a\nassert f > 3*a\nassert int(exp(x^2)) > 0\nassert nope > 0\n"
	typing   = `"completion": {}, "publishDiagnostics": {}`
	verdicts = `"✓ proved", "✗ false", "? undecided", "? not checked"`
)

func (e *editor) hints() loose {
	e.Helper()
	return e.call("textDocument/inlayHint", e.at(e.text))
}

func (e *editor) lensTitles() []string {
	e.Helper()
	return e.call("textDocument/codeLens", e.at(e.text)).texts("command.title")
}

// gated starts a server with its usual patience, whose checks stand still until open is called.
func gated(t *testing.T, capabilities, text string) (e *editor, open func()) {
	gate, open := context.WithCancel(t.Context())
	e = connect(t, func(s *server) {
		s.patience = func(usual time.Duration) time.Duration { return usual }
		s.checking = func(ctx context.Context, _ *document) {
			select {
			case <-gate.Done():
			case <-ctx.Done():
			}
		}
	})
	e.initialize(can(capabilities))
	e.open(testURI, text)
	return e, open
}

func TestEachMarkShowsOnceInEveryKindOfClient(t *testing.T) {
	faults := []string{"assert-false", "assert-undecided", "unknown-name"}
	t.Run("hints and lenses", func(t *testing.T) {
		e := start(t, can(`{"workspace": {"applyEdit": true, "codeLens": {"refreshSupport": true}}, "textDocument": {"inlayHint": {}, "codeLens": {}, `+typing+`}}`), notebook)
		e.awaitCodes(faults...)
		e.equal(e.lensTitles(), `["≈ 0.3465735903", "3 steps", "Insert sequence", `+verdicts+`]`)
		e.equal(e.hints().texts("label"), `["≈ 0.3465735903", "rank 1", `+verdicts+`]`)
		e.awaitMethod("workspace/codeLens/refresh")
		e.equal(e.lensTitles(), `["3 steps", "Insert sequence"]`)
		e.contains(e.hints().texts("tooltip")[3], "false: at x = 0")

		e.notify("workspace/didChangeConfiguration", object{"settings": object{"inlayHints": false}})
		e.equal(e.hints(), `[]`)
		e.equal(e.lensTitles(), `["≈ 0.3465735903", "rank 1, 3 steps", "Insert sequence", `+verdicts+`]`)
	})
	t.Run("lenses", func(t *testing.T) {
		e := start(t, can(`{"textDocument": {"codeLens": {}, `+typing+`}}`), notebook)
		e.awaitCodes(faults...)
		e.equal(e.lensTitles(), `["≈ 0.3465735903", "rank 1, 3 steps", `+verdicts+`]`)
		lenses := e.call("textDocument/codeLens", e.at("a")).list()
		e.replace("T = 700", "T = 300\n")
		e.awaitCodes(faults...)
		for i, want := range []string{"a ≈ 0.3465735902799726547", "f: Rank 1.", "Proved on", "False: at x = 0", "Undecided: ", "Not checked: unknown name"} {
			e.contains(e.call("workspace/executeCommand", lenses[i].at("command")).text(), want)
		}
	})
	t.Run("neither", func(t *testing.T) {
		e := start(t, can(`{"textDocument": {`+typing+`}}`), notebook)
		e.awaitCodes(faults...)
		e.notify("workspace/didChangeConfiguration", object{"settings": object{"proofDiagnostics": true}})
		mark := e.awaitCodes(append(faults, "proved")...)[3]
		e.equal([]any{mark.at("severity"), mark.at("message"), mark.at("range.start.line")}, `[4, "✓ proved", 3]`)
		e.replace("f > a", "f < a")
		e.awaitCodes(append([]string{"assert-false"}, faults...)...)
	})
	t.Run("a script", func(t *testing.T) {
		e := start(t, nil, notebook)
		e.awaitCodes(faults...)
		e.contains(e.hover("assert f > a"), "Proved on the whole line")
		e.contains(e.hover("> 3*a"), "False: at x = 0")
		e.equal(len(e.hints().list()), `6`)
		e.equal(e.lensTitles(), `["3 steps"]`)
	})
}

func TestAVerdictNeverOutlivesItsText(t *testing.T) {
	e, open := gated(t, `{"textDocument": {"inlayHint": {}}, "workspace": {"inlayHint": {"refreshSupport": true}}}`, "a = 1\nassert exp(x) - x >= a\n")
	e.equal(e.hints().texts("label"), `["… checking"]`)
	e.contains(e.hover("assert"), "Being checked")
	open()
	awaitMark := func(want string) {
		for label := ""; label != want; {
			switch label = e.hints().texts("label")[0]; label {
			case want:
			case "… checking":
				e.awaitMethod("workspace/inlayHint/refresh")
			default:
				t.Fatalf("%q is marked %q", e.text, label)
			}
		}
	}
	e.awaitMethod("workspace/inlayHint/refresh")
	awaitMark("✓ proved")
	for range 5 {
		e.replace("a = 1", "a = 2")
		awaitMark("✗ false")
		e.replace("a = 2", "a = 1")
		awaitMark("✓ proved")
	}
}

// Each of these takes more than a glance. The digits are mpmath's.
func TestSlowValuesComeInTurn(t *testing.T) {
	e := start(t, nil, "a = int(exp(-x^3)*cos(40*x), 0, 2)\nb = int(exp(-x^3)*cos(50*x), 0, 2)\n")
	e.equal(e.hints().texts("label"), `["≈ -9.767238970e-6", "≈ -5.513571294e-6"]`)
}

func TestMarksOfAnOldTextAreWithheld(t *testing.T) {
	e := start(t, nil, "assert x^2 >= 0\n")
	e.awaitCodes()
	e.replace("\n", "\nassert x^4 >= 0 "+held)
	waiting := e.ask("textDocument/inlayHint", e.at(e.text))
	e.replace(">= 0", "< 0")
	e.equal(e.reply(waiting).at("result"), `[]`)
}

func TestAClientThatCannotRefreshIsAnsweredWithTheVerdict(t *testing.T) {
	for method, label := range map[string]string{"textDocument/inlayHint": "label", "textDocument/codeLens": "command.title"} {
		e, open := gated(t, `{"textDocument": {"inlayHint": {}, `+typing+`}}`, "assert exp(x) > x\n")
		waiting := e.ask(method, e.at(e.text))
		e.awaitCodes("not-checked")
		open()
		e.equal(e.reply(waiting).at("result").texts(label), `["✓ proved"]`)
		e.awaitCodes()
	}
}

func TestTheOutlineHasTheVerdictsThatAreKnown(t *testing.T) {
	const nested = `{"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}`
	e := start(t, can(nested), notebook+"p = x\nsequence p { g1 = x; g2 = 1 }\n")
	e.equal(e.call("textDocument/documentSymbol", e.at("a")).texts("detail"), `["ln(2)/2", "700", "exp(x) - x", `+verdicts+`, "x", "✓ verified"]`)
	e, _ = gated(t, nested, "assert exp(x) > x\n")
	e.equal(e.call("textDocument/documentSymbol", e.at("a")).texts("detail"), `[""]`)
}

func TestACancelledCheckLeavesNothingChecking(t *testing.T) {
	e := start(t, can(`{"window": {"workDoneProgress": true}}`), "assert x^2 >= 0 "+held)
	e.notify("window/workDoneProgress/cancel", object{"token": e.awaitMethod("$/progress").at("token")})
	e.equal(e.hints().texts("label"), `["? not checked"]`)
}

func TestTheMenuDoesNotWaitForTheSolver(t *testing.T) {
	for _, capabilities := range []string{resolving, applying} {
		e := connect(t, func(s *server) { s.patience = func(usual time.Duration) time.Duration { return usual } })
		e.initialize(object{"initializationOptions": endless["initializationOptions"], "capabilities": can(capabilities)["capabilities"]})
		e.open(testURI, explosive)
		titles := e.call("textDocument/codeAction", e.at("big")).texts("title")
		if !slices.Contains(titles, "Insert semi-Fourier sequence") {
			t.Errorf("the actions are %q", titles)
		}
		// Nor does another action, once it is chosen.
		e.choose(e.action("big", "Insert the derivative"))
		if !strings.Contains(e.text, "dbig = ") {
			t.Errorf("the text is %s", e.text)
		}
	}
}

// The digits are mpmath's. The exact value has 130 above and below its bar.
func TestALongFractionDoesNotHideTheDigits(t *testing.T) {
	e := start(t, nil, "harmonic = sum(k, 1, 300, 1/k)\n")
	e.contains(e.hover("harmonic"), "The value ≈ 6.2826638802995034619.")
}
