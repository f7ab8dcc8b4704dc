package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

func frames(messages ...string) (input string) {
	for _, message := range messages {
		body := `{"jsonrpc": "2.0", ` + message + `}`
		input += fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return input
}

var frameHeader = regexp.MustCompile(`^Content-Length: (\d+)\r\n\r\n`)

// The server ends with an endless solve under way, and writes nothing but frames however much it logs.
func TestServe(t *testing.T) {
	program := filepath.Join(testenv.Programs(t), "eisf-lsp")
	session := frames(
		`"id": 1, "method": "initialize", "params": {"initializationOptions": {"strategy": "paper", "budget": 0}}`,
		`"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "file:///a.ei", "version": 1,
			"text": "f = exp(x*int(exp(-x^2))) - x*int(exp(-x^2)) - 3*x"}}`,
		`"method": "textDocument/didChange", "params": 0`)
	shutdown, exit := frames(`"id": 2, "method": "shutdown"`), frames(`"method": "exit"`)
	logFile := filepath.Join(t.TempDir(), "log")
	for name, c := range map[string]struct {
		args   []string
		ending string
		code   int
	}{
		"no command":            {nil, shutdown + exit, 0},
		"end of input":          {[]string{"--stdio"}, "", 0},
		"exit without shutdown": {[]string{"serve", "--stdio"}, exit, 1},
		"log file":              {[]string{"serve", "--log-file", logFile}, shutdown + exit, 0},
	} {
		t.Run(name, func(t *testing.T) {
			var stdout, stderr bytes.Buffer
			cmd := exec.CommandContext(t.Context(), program, append(c.args, "--log-level", "debug")...)
			cmd.Stderr = &stderr
			in, inErr := cmd.StdinPipe()
			out, outErr := cmd.StdoutPipe()
			if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
				t.Fatal(err)
			}
			// A server that is ending gives its replies only a moment, so wait for the first.
			// The checks below show any failure of the pipes.
			_, _ = io.WriteString(in, session)
			_, _ = io.CopyN(&stdout, out, 1)
			_, _ = io.WriteString(in, c.ending)
			_ = in.Close()
			_, _ = stdout.ReadFrom(out)
			if err := cmd.Wait(); cmd.ProcessState.ExitCode() != c.code {
				t.Errorf("it ended with %v, want exit code %d", err, c.code)
			}
			if !strings.Contains(stdout.String(), "hoverProvider") {
				t.Errorf("no answer to initialize in %q", &stdout)
			}
			for stdout.Len() > 0 {
				header := frameHeader.FindSubmatch(stdout.Bytes())
				if header == nil {
					t.Fatalf("standard output has more than frames: %q", &stdout)
				}
				length, _ := strconv.Atoi(string(header[1]))
				stdout.Next(len(header[0]) + length)
			}
			log := stderr.String()
			if name == "log file" {
				if log != "" {
					t.Errorf("standard error has %q", log)
				}
				log = testenv.ReadFile(t, logFile)
			}
			if !strings.Contains(log, `"level":"debug"`) || !strings.Contains(log, "ignored a notification") {
				t.Errorf("the log is %q", log)
			}
		})
	}
}
