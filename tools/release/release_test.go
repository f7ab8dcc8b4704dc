package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"debug/buildinfo"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

var everyTarget = flag.Bool("all-targets", false, "with -tags long, build all six archives, and not only this machine's")

const testVersion = "v0.99.0"

var host = target{runtime.GOOS, runtime.GOARCH}

func TestArchives(t *testing.T) {
	testenv.Slow(t)
	testenv.Sources(t)
	t.Chdir(testenv.Root(t))
	opts := options{version: testVersion, output: t.TempDir(), targets: host.os + "/" + host.arch}
	if *everyTarget {
		opts.targets = allTargets
	}
	if err := release(opts); err != nil {
		t.Fatal(err)
	}
	targets, _ := parseTargets(opts.targets)
	sums := strings.Split(strings.TrimSpace(testenv.ReadFile(t, filepath.Join(opts.output, "SHA256SUMS"))), "\n")
	if len(sums) != len(targets) {
		t.Fatalf("%d checksums for %d targets", len(sums), len(targets))
	}
	for i, target := range targets {
		sum, name, _ := strings.Cut(sums[i], "  ")
		archive := filepath.Join(opts.output, name)
		if got := fmt.Sprintf("%x", sha256.Sum256([]byte(testenv.ReadFile(t, archive)))); got != sum {
			t.Errorf("%s has checksum %s, but %s is listed", name, got, sum)
		}
		dir := filepath.Join(unpack(t, archive), "eisf_"+testVersion+"_"+target.os+"_"+target.arch)
		checkContents(t, dir, target)
		if target == host {
			checkInstalled(t, dir, headSuffix(t))
		}
	}
}

func unpack(t *testing.T, archive string) string {
	dir := t.TempDir()
	if !strings.HasSuffix(archive, ".zip") {
		testenv.Run(t, dir, testenv.Need(t, "tar"), "-xzf", archive)
	} else if err := os.CopyFS(dir, openZip(t, []byte(testenv.ReadFile(t, archive)))); err != nil {
		t.Fatal(err)
	}
	return dir
}

func openZip(t *testing.T, data []byte) fs.FS {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	return reader
}

func checkContents(t *testing.T, dir string, target target) {
	for _, program := range programs {
		info, err := buildinfo.ReadFile(filepath.Join(dir, target.executable(program)))
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range []string{"GOOS=" + target.os, "GOARCH=" + target.arch, "CGO_ENABLED=0"} {
			if !strings.Contains(info.String(), want) {
				t.Errorf("%s for %v was not built with %s", program, target, want)
			}
		}
	}
	for name, want := range map[string]string{
		"completions/eisf-lsp.bash":      "complete -o default",
		"completions/_eisf-lsp":          "#compdef eisf-lsp",
		"completions/eisf-lsp.fish":      "complete -c eisf-lsp",
		"completions/eisf-lsp.ps1":       "Register-ArgumentCompleter",
		"completions/_eisf-fmt":          "#compdef eisf-fmt",
		"THIRD-PARTY-NOTICES.txt":        "==== golang.org/x/text ",
		"docs/commands.md":               "eisf-lsp solve",
		"editors/nvim/lua/eisf/init.lua": "start_client",
	} {
		if !strings.Contains(testenv.ReadFile(t, filepath.Join(dir, name)), want) {
			t.Errorf("%s for %v lacks %q", name, target, want)
		}
	}
}

// headSuffix is how a version names the commit of the checkout, if that is one of git's.
func headSuffix(t *testing.T) string {
	if _, err := os.Stat(".git"); err != nil {
		return ""
	}
	return "+" + testenv.Run(t, ".", "git", "rev-parse", "HEAD")[:12]
}

// checkInstalled runs the programs in bin, far from the checkout.
func checkInstalled(t *testing.T, bin, commit string) {
	work := t.TempDir()
	testenv.WriteFile(t, filepath.Join(work, "a.ei"), "f=x^2-2\n")
	for _, run := range []struct{ command, want string }{
		{"eisf-lsp --version", "eisf-lsp " + testVersion + commit},
		{"eisf-fmt --version", "eisf-fmt " + testVersion + commit},
		{"eisf-fmt a.ei", "f = x^2 - 2\n"},
		{"eisf-lsp solve --format summary a.ei", "f: rank 0, 0 generators, 3 steps, 4 terms (paper)\n"},
	} {
		words := strings.Fields(run.command)
		if got := testenv.Run(t, work, filepath.Join(bin, host.executable(words[0])), words[1:]...); !strings.HasPrefix(got, run.want) {
			t.Errorf("%s printed %q, want %q", run.command, got, run.want)
		}
	}
}

func TestGoInstallFromGit(t *testing.T) {
	testenv.Slow(t)
	const module = "github.com/eisf-lang/eisf"
	url, bin := testenv.Publish(t, testVersion), t.TempDir()
	downloaded := testenv.FileURL(filepath.Join(testenv.GoEnv(t, "GOMODCACHE"), "cache", "download"))
	for name, value := range map[string]string{
		"GIT_CONFIG_COUNT":   "1",
		"GIT_CONFIG_KEY_0":   "url." + url + ".insteadOf",
		"GIT_CONFIG_VALUE_0": "https://" + module,
		"GONOPROXY":          module,
		"GOPROXY":            downloaded + "," + testenv.GoEnv(t, "GOPROXY"),
		"GOSUMDB":            "off",
		"GOMODCACHE":         t.TempDir(), // the made-up version must not stay in the user's cache
		"GOBIN":              bin,
		"CGO_ENABLED":        "0",
	} {
		t.Setenv(name, value)
	}
	testenv.Run(t, t.TempDir(), "go", "install", "-modcacherw", "-trimpath", module+"/cmd/...@"+testVersion)
	checkInstalled(t, bin, "")
}

func TestWindowsGetsAZip(t *testing.T) {
	archive, err := pack("v1", target{"windows", "arm64"}, []file{{name: "docs/a.md", data: []byte("text")}})
	if err != nil || archive.name != "eisf_v1_windows_arm64.zip" {
		t.Fatalf("pack gave %q, %v", archive.name, err)
	}
	if data, err := fs.ReadFile(openZip(t, archive.data), "eisf_v1_windows_arm64/docs/a.md"); string(data) != "text" {
		t.Errorf("the archive holds %q, %v", data, err)
	}
}

func TestBadOptions(t *testing.T) {
	for want, opts := range map[string]options{
		"not of the form os/arch": {targets: "linux"},
		"takes one target":        {targets: allTargets, unpacked: true},
		"may hold only":           {targets: allTargets, version: "v1 beta"},
	} {
		if err := release(opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("release(%+v) = %v, want an error with %q", opts, err, want)
		}
	}
}
