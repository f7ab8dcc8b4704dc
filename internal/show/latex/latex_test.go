package latex

import (
	"io"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver"
)

// typeset writes all about each declaration of testdata/hard.ei, with the traces of short ones.
func typeset(t *testing.T, start func(io.Writer) *Writer) string {
	var source strings.Builder
	w := start(&source)
	opts := solver.Options{Strategy: solver.Paper}
	snapshot, err := analysis.New(opts).Analyze(t.Context(), testenv.ReadFile(t, "testdata/hard.ei"))
	if err != nil || analysis.HasErrors(snapshot.Diagnostics()) {
		t.Fatal(err, snapshot.Diagnostics())
	}
	for _, d := range snapshot.Declarations() {
		events, err := solver.Trace(t.Context(), d.Expr, opts)
		if err != nil {
			t.Fatal(d.Name, err)
		}
		sequence := events[len(events)-1].Out
		w.Heading(d.Name, "100% of {it} & \\undefined \x1b[0m")
		w.Tower(d.Name, sequence.Tower())
		if sequence.Terms() < 100 {
			w.Trace(events)
		}
		w.Sequence(sequence)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return source.String()
}

// compile runs pdflatex, and gives its log.
func compile(t *testing.T, source string) string {
	if odd := regexp.MustCompile(`[^\n -~]`).FindString(source); odd != "" {
		t.Errorf("the source holds %q", odd)
	}
	dir := t.TempDir()
	testenv.WriteFile(t, filepath.Join(dir, "a.tex"), source)
	testenv.Run(t, dir, testenv.Need(t, "pdflatex"), "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "a.tex")
	return testenv.ReadFile(t, filepath.Join(dir, "a.log"))
}

func TestCompilesAndFitsThePage(t *testing.T) {
	for name, source := range map[string]string{
		"document": typeset(t, NewDocument),
		"fragment": `\documentclass{article}` + packages + "\\begin{document}\n" + typeset(t, NewFragment) + `\end{document}`,
	} {
		t.Run(name, func(t *testing.T) {
			log := compile(t, source)
			if faults := regexp.MustCompile(`(Overfull|Missing character).*`).FindAllString(log, 10); faults != nil {
				t.Errorf("pdflatex reports:\n%s", strings.Join(faults, "\n"))
			}
		})
	}
}

func TestBreakingLosesNothing(t *testing.T) {
	digits := strings.Repeat("1234567890", 9)
	for _, test := range []struct {
		pieces []string
		want   string
	}{
		{[]string{"x^{10}", " - " + digits + " f_{12}^{-34}", " + 1"}, "x^{10} - " + digits + " f_{12}^{-34} + 1"},
		{[]string{`\frac{1}{2} x`, ` + \frac{` + digits + `}{7} f_{1}`}, `\frac{1}{2} x + (` + digits + `/7) f_{1}`},
	} {
		lines := breakLines(test.pieces, 12)
		if got := strings.ReplaceAll(strings.Join(lines, ""), indent, ""); got != test.want || widest(lines) > 12 {
			t.Errorf("%q was broken into %q", test.pieces, lines)
		}
	}
}

func TestName(t *testing.T) {
	for name, want := range map[string]string{
		"f":         `f`,
		"𝑎":         `a`,
		"é":         `\acute{e}`,
		"λ_max":     `{\lambda}_{\mathit{max}}`,
		"a_b_c":     `\mathit{a\_b\_c}`,
		"theta12":   `\theta_{12}`,
		"名":         `\texttt{[540D]}`,
		`}$\x`:      `\mathit{\texttt{[7D]}\texttt{[24]}\texttt{[5C]}x}`,
		"\u0301a\n": `\mathit{\texttt{[301]}a\texttt{[A]}}`,
	} {
		if got := Name(name); got != want {
			t.Errorf("Name(%q) = %s, want %s", name, got, want)
		}
	}
}
