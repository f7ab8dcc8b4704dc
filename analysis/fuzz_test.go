package analysis_test

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/solver"
)

// FuzzCheck demands that no text gives an internal error or an edit out of
// bounds, that an edit gives what a cold check does, and that a block which has
// been recomputed is not wrong.
func FuzzCheck(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			text, _, _ := strings.Cut(string(file.Data), separator)
			f.Add(text, uint16(len(text)/2))
		}
	}
	opts := solver.Options{Budget: 0.01}
	f.Fuzz(func(t *testing.T, text string, cut uint16) {
		list := checkSnapshot(t, analyze(t, analysis.New(opts), text))
		cold := describe(t, text, list)

		at := int(cut) % (len(text) + 1)
		before := analyze(t, analysis.New(opts), text[:at]+text[min(at+1, len(text)):])
		checkSnapshot(t, before)
		edited, err := before.Update(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		if warm := describe(t, text, checkSnapshot(t, edited)); warm != cold {
			t.Fatalf("cold:\n%safter an edit:\n%s", cold, warm)
		}

		edits, failed, err := analysis.RecomputeBlocks(t.Context(), list)
		if err != nil {
			t.Fatal(err)
		}
		fixed := checkSnapshot(t, analyze(t, analysis.New(opts), analysis.Apply(text, edits)))
		for _, d := range fixed {
			if d.Code == "internal" || failed == nil && (d.Code == "stale-block" || d.Code == "wrong-block") && len(d.Fixes) > 0 {
				t.Fatalf("%s: %s", d.Code, d.Message)
			}
		}
	})
}
