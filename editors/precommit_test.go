// Package editors_test runs the editor plugins and the hooks in the real tools.
package editors_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

const hookConfig = `default_language_version: {golang: system}
repos:
  - repo: %s
    rev: v0.99.0
    hooks: [{id: eisf-fmt}, {id: eisf-check}]
`

func TestPreCommit(t *testing.T) {
	testenv.Slow(t)
	preCommit := testenv.Need(t, "pre-commit")
	// pre-commit builds the hooks under a GOPATH of its own. Spare it the downloads.
	t.Setenv("GOMODCACHE", testenv.GoEnv(t, "GOMODCACHE"))
	t.Setenv("PRE_COMMIT_HOME", t.TempDir())
	url, project := testenv.Publish(t, "v0.99.0"), testenv.NewRepository(t)
	testenv.WriteFile(t, filepath.Join(project, ".pre-commit-config.yaml"), fmt.Sprintf(hookConfig, url))
	testenv.WriteFile(t, filepath.Join(project, "notes.txt"), "f=(\n")
	testenv.Run(t, project, preCommit, "install")

	path := filepath.Join(project, "my facts.ei")
	for _, step := range []struct {
		name, text, output, after string
		accepted                  bool
	}{
		{name: "untidy", text: "f=x^2-2\n", output: "files were modified by this hook", after: "f = x^2 - 2\n"},
		{name: "unknown name", text: "f = x + g\n", output: "my facts.ei:1:9: error:", after: "f = x + g\n"},
		{name: "sound", text: "f = x^2 - 2\n", output: "Passed", after: "f = x^2 - 2\n", accepted: true},
	} {
		testenv.WriteFile(t, path, step.text)
		testenv.Run(t, project, "git", "add", "--all")
		commit := exec.Command("git", "commit", "--message", step.name)
		commit.Dir = project
		output, err := commit.CombinedOutput()
		if (err == nil) != step.accepted || !strings.Contains(string(output), step.output) {
			t.Fatalf("%s: want accepted = %v and %q, got %v:\n%s", step.name, step.accepted, step.output, err, output)
		}
		if got := testenv.ReadFile(t, path); got != step.after {
			t.Errorf("%s: the hooks left %q, want %q", step.name, got, step.after)
		}
	}
}
