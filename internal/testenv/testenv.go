// Package testenv gives tests the checkout, the built programs and outside tools.
package testenv

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/rogpeppe/go-internal/lockedfile"
)

// Root is the top folder of the checkout.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "cmd", "eisf-lsp")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			t.Fatal("the test does not run inside the checkout")
		}
		dir = filepath.Dir(dir)
	}
}

// Need returns the path of an outside tool. Where that is missing it skips the
// test, or under CI=true fails it.
func Need(t testing.TB, tool string) string {
	t.Helper()
	path, err := exec.LookPath(tool)
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatalf("CI needs %s: %v", tool, err)
	} else if err != nil {
		t.Skipf("%s is not installed", tool)
	}
	return path
}

// Programs builds eisf-lsp and eisf-fmt, and returns the folder that holds them.
// All tests share that folder, so that the programs are linked once per change.
func Programs(t testing.TB) string {
	t.Helper()
	dir := filepath.Join(Root(t), "bin", "test")
	if built.Load() {
		return dir
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	unlock, err := lockedfile.MutexAt(filepath.Join(dir, ".lock")).Lock() // against the tests of other packages
	if err != nil {
		t.Fatal(err)
	}
	defer unlock()
	Sources(t)
	Run(t, Root(t), "go", "build", "-buildvcs=false", "-o", dir+string(filepath.Separator), "./cmd/...")
	built.Store(true)
	return dir
}

var built atomic.Bool

// Sources lists the files of the checkout, relative to Root, without those that
// are built or downloaded. Listing them also tells the go command's cache that
// the test depends on them, which it cannot see when a child process reads them.
func Sources(t testing.TB) []string {
	t.Helper()
	root := Root(t)
	var files []string
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		switch entry.Name() {
		case ".git", "node_modules", "dist", "bin":
			if entry.IsDir() && path != root {
				return filepath.SkipDir
			}
		default:
			if entry.Type().IsRegular() {
				files = append(files, strings.TrimPrefix(path, root+string(filepath.Separator)))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}
