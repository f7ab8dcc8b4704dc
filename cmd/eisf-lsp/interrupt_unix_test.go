//go:build unix

package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

// TestInterrupt sends Ctrl-C once the first line of standard error shows that the command is under way.
func TestInterrupt(t *testing.T) {
	program := filepath.Join(testenv.Programs(t), "eisf-lsp")
	for name, args := range map[string][]string{
		"while solving": {"solve", "--strategy=paper", "--budget=0", "--format=summary", "-e", "EXP(x*int(exp(-x^2))) - x*int(exp(-x^2)) - 3*x"},
		"while reading": {"solve", "missing.ei", "-"},
	} {
		t.Run(name, func(t *testing.T) {
			cmd := exec.CommandContext(t.Context(), program, args...)
			if _, err := cmd.StdinPipe(); err != nil {
				t.Fatal(err)
			}
			stderr, err := cmd.StderrPipe()
			if err != nil {
				t.Fatal(err)
			}
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			if _, err := bufio.NewReader(stderr).ReadString('\n'); err != nil {
				t.Fatal(err)
			}
			if err := cmd.Process.Signal(os.Interrupt); err != nil {
				t.Fatal(err)
			}
			if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
				t.Errorf("it ended with %v, want exit code 130", err)
			}
		})
	}
}
