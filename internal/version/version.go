// Package version tells which release and commit a program was built from.
package version

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
)

// The linker sets both when archives are built, and git archive fills in commit.
var (
	release string
	commit  = "$Format:%H$"
)

// String is one word: the release or module version, with the commit after a +
// unless it is part of that. Either may be unknown; if both are, it is "devel".
func String() string {
	name, hash := release, abbreviate(commit)
	if info, ok := debug.ReadBuildInfo(); ok {
		revision := ""
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				revision = abbreviate(setting.Value)
			}
		}
		// They differ if an archive was unpacked in another repository.
		if hash = cmp.Or(hash, revision); (revision == "" || revision == hash) && info.Main.Version != "(devel)" {
			name = cmp.Or(name, info.Main.Version)
		}
	}
	switch {
	case name == "" && hash == "":
		return cmp.Or(checkedOut(), "devel")
	case name == "" || strings.Contains(name, hash):
		return cmp.Or(name, hash)
	case strings.Contains(name, "+"):
		return name + "." + hash
	}
	return name + "+" + hash
}

// abbreviate shortens a hash as module versions do. It is "" for any other text.
func abbreviate(hash string) string {
	if len(hash) < 40 || len(hash) > 64 || strings.Trim(hash, "0123456789abcdef") != "" {
		return ""
	}
	return hash[:12]
}

// checkedOut asks the checkout that the program was built in which commit it had
// when the program was written. The go command records none in a linked worktree,
// or under -buildvcs=false.
func checkedOut() string {
	_, source, _, _ := runtime.Caller(0)
	program, _ := os.Executable()
	info, err := os.Stat(program)
	if err != nil || !filepath.IsAbs(source) { // as under -trimpath
		return ""
	}
	repository := filepath.Join(filepath.Dir(source), "..", "..", ".git")
	// If its log does not reach back that far, git adds a warning, which is no hash.
	answer, _ := exec.Command("git", "--git-dir", repository, "rev-parse", "--verify", fmt.Sprintf("HEAD@{%d}", info.ModTime().Unix())).CombinedOutput()
	return abbreviate(strings.TrimSpace(string(answer)))
}
