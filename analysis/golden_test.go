package analysis_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
	"golang.org/x/tools/txtar"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/solver"
)

var update = flag.Bool("update", false, "rewrite the expected diagnostics in testdata")

// separator parts the text of a case from the diagnostics that it must get.
const separator = "====\n"

func analyze(t testing.TB, a *analysis.Analyzer, text string) *analysis.Snapshot {
	t.Helper()
	snapshot, err := a.Analyze(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return snapshot
}

func checkSnapshot(t testing.TB, snapshot *analysis.Snapshot) []analysis.Diagnostic {
	t.Helper()
	list, err := snapshot.Check(t.Context(), analysis.CheckOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return list
}

func check(t testing.TB, text string) []analysis.Diagnostic {
	t.Helper()
	return checkSnapshot(t, analyze(t, analysis.New(solver.Options{}), text))
}

// describe shows each diagnostic with the text that it marks, and the lines that
// each of its fixes changes.
func describe(t testing.TB, text string, list []analysis.Diagnostic) string {
	var out strings.Builder
	for _, d := range list {
		fmt.Fprintf(&out, "%d: %s %s «%s» %s\n", strings.Count(text[:d.Start], "\n")+1, d.Severity, d.Code, text[d.Start:d.End], d.Message)
		for _, fix := range d.Fixes {
			fmt.Fprintf(&out, "    %s\n", fix.Title())
			edits, err := fix.Edits(t.Context())
			if err != nil {
				fmt.Fprintf(&out, "      fails: %v\n", err)
			}
			for line := range strings.Lines(udiff.Unified("", "", text, analysis.Apply(text, edits))) {
				if strings.ContainsAny(line[:1], "+-") && !strings.HasPrefix(line, "--- ") && !strings.HasPrefix(line, "+++ ") {
					out.WriteString("      " + line)
				}
			}
		}
	}
	return out.String()
}

// TestDiagnostics runs the cases in testdata. Each is also reached by an edit
// from the one before, which must make no difference.
func TestDiagnostics(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		edited := analyze(t, analysis.New(solver.Options{}), "")
		for i, file := range archive.Files {
			t.Run(filepath.Base(path)+"/"+file.Name, func(t *testing.T) {
				text, want, _ := strings.Cut(string(file.Data), separator)
				got := describe(t, text, check(t, text))
				archive.Files[i].Data = []byte(text + separator + got)
				if got != want && !*update {
					t.Error(udiff.Unified("want", "got", want, got))
				}
				for _, version := range []string{"# moved\n" + text, text} {
					if edited, err = edited.Update(t.Context(), version); err != nil {
						t.Fatal(err)
					}
				}
				if warm := describe(t, text, checkSnapshot(t, edited)); warm != got {
					t.Error(udiff.Unified("cold", "after edits", got, warm))
				}
			})
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}
