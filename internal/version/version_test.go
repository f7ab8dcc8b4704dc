package version

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/eisf-lang/eisf/internal/testenv"
)

const program = `package main

import "example.invalid/m/internal/version"

func main() { print(version.String()) }
`

// TestEveryBuildKnowsItsCommit puts this package in a small repository of its own.
func TestEveryBuildKnowsItsCommit(t *testing.T) {
	testenv.Slow(t)
	clone, scratch := testenv.NewRepository(t), t.TempDir()
	unstamped := regexp.MustCompile(`"[0-9a-f]{40,}"`).ReplaceAllLiteralString(testenv.ReadFile(t, "version.go"), `"$Format:%H$"`)
	for name, text := range map[string]string{
		"go.mod":                      "module example.invalid/m\n\ngo 1.26.0\n",
		"main.go":                     program,
		".gitattributes":              testenv.ReadFile(t, filepath.Join(testenv.Root(t), ".gitattributes")),
		"internal/version/version.go": unstamped,
	} {
		testenv.WriteFile(t, filepath.Join(clone, name), text)
	}
	git := func(dir string, args ...string) string { return strings.TrimSpace(testenv.Run(t, dir, "git", args...)) }
	t.Setenv("GOFLAGS", "-buildvcs=auto")
	t.Setenv("GOBIN", scratch)
	install := func(dir string, flags ...string) string {
		testenv.Run(t, dir, "go", append([]string{"install"}, flags...)...)
		return testenv.Run(t, scratch, filepath.Join(scratch, "m"))
	}
	git(clone, "add", "--all")
	git(clone, "commit", "--message", "first")
	first := git(clone, "rev-parse", "--short=12", "HEAD")
	expect := func(build, got, want string) {
		t.Helper()
		if !regexp.MustCompile("^" + want + "$").MatchString(got) {
			t.Errorf("%s: the version is %q, want %s", build, got, want)
		}
	}
	expect("a clone", install(clone), `v0\.0\.0-\d+-`+first)
	expect("a clone, unrecorded", install(clone, "-buildvcs=false"), first)

	git(clone, "tag", "v1.2.3")
	expect("a tag", install(clone), `v1\.2\.3\+`+first)
	testenv.WriteFile(t, filepath.Join(clone, "notes"), "")
	expect("a tag, with edits", install(clone), `v1\.2\.3\+dirty\.`+first)

	archive, outer := filepath.Join(scratch, "sources.tar"), testenv.NewRepository(t)
	git(clone, "archive", "--output", archive, "HEAD")
	git(outer, "commit", "--allow-empty", "--message", "another project")
	testenv.Run(t, outer, testenv.Need(t, "tar"), "-xf", archive)
	expect("an archive in another repository", install(outer), first)

	worktree := filepath.Join(scratch, "worktree")
	git(clone, "worktree", "add", worktree)
	expect("a worktree", install(worktree), ".*"+first)
	t.Setenv("GIT_COMMITTER_DATE", time.Now().Add(time.Hour).Format(time.RFC3339))
	git(worktree, "commit", "--allow-empty", "--message", "second")
	expect("a worktree that has moved on", testenv.Run(t, scratch, filepath.Join(scratch, "m")), ".*"+first)

	if err := os.Remove(filepath.Join(worktree, ".git")); err != nil {
		t.Fatal(err)
	}
	expect("a plain copy", install(worktree), "devel")
}

// Under GOTOOLCHAIN=local the go command refuses a module that asks for a later patch than its own.
func TestModuleAsksForNoPatchOfGo(t *testing.T) {
	if !regexp.MustCompile(`(?m)^go 1\.\d+(\.0)?$`).MatchString(testenv.ReadFile(t, filepath.Join(testenv.Root(t), "go.mod"))) {
		t.Error("go.mod should ask for the first release of a version of Go")
	}
}
