package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

var programs = []string{"eisf-lsp", "eisf-fmt"}

// completionNames gives the file name under which each shell looks for a program's completions.
var completionNames = []struct{ shell, format string }{
	{"bash", "%s.bash"}, {"zsh", "_%s"}, {"fish", "%s.fish"}, {"powershell", "%s.ps1"},
}

// A builder makes the contents of the archives of one version.
type builder struct {
	scratch string
	version string
	commit  string // "" outside a git checkout
	common  []file // what is the same on every target
}

// newBuilder runs the programs on this machine, for their completions and, if
// version is empty, for the version that the go command gives them.
func newBuilder(scratch, version string) (*builder, error) {
	b := &builder{scratch: scratch, version: version}
	if _, err := os.Stat(".git"); err == nil { // the go command may not record it
		head, err := output(exec.Command("git", "rev-parse", "HEAD"))
		if err != nil {
			return nil, err
		}
		b.commit = strings.TrimSpace(string(head))
	}
	host := target{runtime.GOOS, runtime.GOARCH}
	dir, err := b.compile(host)
	if err != nil {
		return nil, err
	}
	if version == "" {
		line, err := output(exec.Command(filepath.Join(dir, host.executable(programs[0])), "--version"))
		if err != nil {
			return nil, err
		}
		b.version = strings.TrimSpace(strings.TrimPrefix(string(line), programs[0]))
		if b.commit != "" { // the archives of a tag are named by the tag alone
			b.version = strings.TrimSuffix(b.version, "+"+b.commit[:12])
		}
	}
	for _, program := range programs {
		for _, name := range completionNames {
			script, err := output(exec.Command(filepath.Join(dir, host.executable(program)), "completion", name.shell))
			if err != nil {
				return nil, err
			}
			b.common = append(b.common, file{name: "completions/" + fmt.Sprintf(name.format, program), data: script})
		}
	}
	shipped := func(name string) bool { return !strings.Contains(name, "/testdata/") }
	manual, err := readMatching(".", shipped,
		"README.md", "docs/*.md", "docs/images/*", "editors/nvim/*/*.vim", "editors/nvim/*/*.lua", "editors/nvim/lua/*/*.lua")
	b.common = append(b.common, manual...)
	return b, err
}

// contents lists all that the archive for t holds.
func (b *builder) contents(t target) ([]file, error) {
	dir, err := b.compile(t)
	if err != nil {
		return nil, err
	}
	files := slices.Clone(b.common)
	for _, program := range programs {
		data, err := os.ReadFile(filepath.Join(dir, t.executable(program)))
		if err != nil {
			return nil, err
		}
		files = append(files, file{name: t.executable(program), data: data, executable: true})
	}
	text, err := notices(t)
	return append(files, file{name: "THIRD-PARTY-NOTICES.txt", data: text}), err
}

// compile builds the programs for t, and returns the folder that holds them.
func (b *builder) compile(t target) (string, error) {
	dir := filepath.Join(b.scratch, t.os+"_"+t.arch)
	const set = " -X github.com/eisf-lang/eisf/internal/version."
	flags := "-s -w" + set + "release=" + b.version
	if b.commit != "" {
		flags += set + "commit=" + b.commit
	}
	_, err := output(t.goCommand("build", "-trimpath", "-ldflags", flags, "-o", dir+string(filepath.Separator), "./cmd/..."))
	return dir, err
}

func (t target) goCommand(args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS="+t.os, "GOARCH="+t.arch, "CGO_ENABLED=0")
	return cmd
}

func output(cmd *exec.Cmd) ([]byte, error) {
	cmd.Stderr = os.Stderr
	text, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmd, err)
	}
	return text, nil
}

// readMatching reads the wanted files below dir that match patterns.
func readMatching(dir string, wanted func(name string) bool, patterns ...string) ([]file, error) {
	folder := os.DirFS(dir)
	var files []file
	for _, pattern := range patterns {
		names, err := fs.Glob(folder, pattern)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if !wanted(name) {
				continue
			}
			data, err := fs.ReadFile(folder, name)
			if err != nil {
				return nil, err
			}
			files = append(files, file{name: name, data: data})
		}
	}
	return files, nil
}
