package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Run runs a program in dir, and returns all that it printed. It must succeed.
func Run(t testing.TB, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, output)
	}
	return string(output)
}

// NewRepository makes an empty git repository. For the rest of the test, git
// ignores the user's settings and reaches local URLs only.
func NewRepository(t testing.TB) string {
	t.Helper()
	Need(t, "git")
	for _, setting := range os.Environ() {
		// Inside a git hook, these point at the checkout's own repository.
		if name, _, _ := strings.Cut(setting, "="); strings.HasPrefix(name, "GIT_") {
			t.Setenv(name, "")
			if err := os.Unsetenv(name); err != nil {
				t.Fatal(err)
			}
		}
	}
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	t.Setenv("GIT_ALLOW_PROTOCOL", "file")
	dir := t.TempDir()
	Run(t, dir, "git", "init", "--quiet")
	Run(t, dir, "git", "config", "user.name", "test")
	Run(t, dir, "git", "config", "user.email", "test@example.invalid")
	return dir
}

// Publish commits the sources as they stand to a new repository, under tag, and
// returns its URL.
func Publish(t testing.TB, tag string) string {
	t.Helper()
	root, dir := Root(t), NewRepository(t)
	for _, name := range Sources(t) {
		WriteFile(t, filepath.Join(dir, name), ReadFile(t, filepath.Join(root, name)))
	}
	Run(t, dir, "git", "add", "--all")
	Run(t, dir, "git", "commit", "--quiet", "--message", tag)
	Run(t, dir, "git", "tag", tag)
	return FileURL(dir)
}

// FileURL is the URL of an absolute path.
func FileURL(path string) string {
	return "file:///" + strings.TrimPrefix(filepath.ToSlash(path), "/")
}

// GoEnv is the value of one of the go command's settings.
func GoEnv(t testing.TB, name string) string {
	t.Helper()
	return strings.TrimSpace(Run(t, Root(t), "go", "env", name))
}

// ReadFile is the text of a file that must exist.
func ReadFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// WriteFile writes a file, and makes the folders above it.
func WriteFile(t testing.TB, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}
