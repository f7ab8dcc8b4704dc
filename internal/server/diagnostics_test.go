package server

import (
	"slices"
	"strings"
	"testing"
	"time"
)

// awaitVerdicts waits for diagnostics of the current version with just these starts of messages.
func (e *editor) awaitVerdicts(starts ...string) []loose {
	e.Helper()
	return e.await("diagnostics "+show(starts), func(m loose) bool {
		messages := m.at("params.diagnostics").texts("message")
		if m.at("method").text() != "textDocument/publishDiagnostics" || m.at("params.version").number() != e.version {
			return false
		}
		if len(messages) == 0 && len(starts) > 0 {
			e.Errorf("the file looked clean while waiting for %q", starts)
		}
		for i, message := range messages {
			if i >= len(starts) || !strings.HasPrefix(message, starts[i]) {
				return false
			}
		}
		return len(messages) == len(starts)
	}).at("params.diagnostics").list()
}

func TestAnAssertionWithoutAVerdictNeverLooksClean(t *testing.T) {
	const waiting, cancelled = "not checked yet", "not checked: the check was cancelled"
	const slow = "x^2 > 2 " + held
	e := start(t, can(`{"window": {"workDoneProgress": true}}`), "assert x^2 >= 0\n")
	e.awaitVerdicts()

	e.replace("x^2 >= 0", slow)
	e.equal(e.awaitVerdicts(waiting)[0].at("severity"), "3")
	// A progress of the first version may have been shown as well, so cancel each that begins.
	for {
		m := e.await("the cancellation", func(m loose) bool {
			return m.at("params.value.kind").text() == "begin" || slices.Contains(m.at("params.diagnostics").texts("message"), cancelled)
		})
		if marks := m.at("params.diagnostics").list(); len(marks) > 0 {
			e.equal([]any{marks[0].at("code"), marks[0].at("severity")}, `["not-checked", 2]`)
			break
		}
		e.notify("window/workDoneProgress/cancel", object{"token": m.at("params.token")})
	}

	e.replace("\n", "\n# another edit\n")
	e.awaitVerdicts(waiting)
	e.replace(slow, "x^2 > 1")
	e.awaitVerdicts("false")
}

func TestRequestsDoNotWaitForASlowCheck(t *testing.T) {
	e := connect(t, func(s *server) { s.patience = func(usual time.Duration) time.Duration { return usual } })
	e.initialize(can(resolving))
	e.open(testURI, "f = EXP(x) "+held)
	e.action("EXP", "Write `exp`")
}

func TestTypingGoesOnDuringASlowSolution(t *testing.T) {
	const waiting, slow = "not checked yet", "sin(exp(x)) + sin(x^2) - 2, 0, 1e9"
	e := start(t, object{"initializationOptions": object{"budget": 0}}, "r = 1\nassert r > 0\nassert x^2 > 1\n")
	e.awaitVerdicts("false")
	e.replace("r = 1", "r = solution("+slow+")")
	e.awaitVerdicts(waiting, waiting, "false")
	e.contains(e.hover("r > 0"), "still being worked out")
	e.replace(slow, "x^3 + x + 1")
	e.awaitVerdicts("false", "false")
	e.hoverUntil("r > 0", "-0.682327803828")
}

func TestAFailedCheckSaysSo(t *testing.T) {
	e := start(t, nil, "assert x^2 >= 0\n")
	e.awaitVerdicts()
	e.server.mu.Lock()
	close(e.server.files[testURI].turn) // so that the next analysis panics
	e.server.mu.Unlock()
	e.replace(">=", "<")
	e.awaitCodes("internal")
	e.logs.TakeAll() // of the panic
}
