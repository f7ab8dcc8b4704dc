package testenv

import (
	"path/filepath"
	"regexp"
	"testing"
)

// LaTeX compiles a document, which must be in ASCII, and gives the log of pdflatex.
func LaTeX(t testing.TB, source string) string {
	t.Helper()
	if odd := regexp.MustCompile(`[^\n -~]`).FindString(source); odd != "" {
		t.Errorf("the source holds %q", odd)
	}
	dir := t.TempDir()
	WriteFile(t, filepath.Join(dir, "a.tex"), source)
	Run(t, dir, Need(t, "pdflatex"), "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "a.tex")
	return ReadFile(t, filepath.Join(dir, "a.log"))
}
