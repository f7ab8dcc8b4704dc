package latex

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver"
)

func declared(t *testing.T, name string) *syntax.Decl {
	for _, stmt := range syntax.Parse(testenv.ReadFile(t, "testdata/hard.ei")).Stmts {
		if d := stmt.(*syntax.Decl); d.Name.Text == name {
			return d
		}
	}
	return nil
}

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
		w.Declaration("", declared(t, d.Name))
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

func TestCompilesAndFitsThePage(t *testing.T) {
	for name, source := range map[string]string{
		"document": typeset(t, NewDocument),
		"fragment": `\documentclass{article}` + packages + "\\begin{document}\n" + typeset(t, NewFragment) + `\end{document}`,
	} {
		t.Run(name, func(t *testing.T) {
			log := testenv.LaTeX(t, source)
			if faults := regexp.MustCompile(`(Overfull|Missing character).*`).FindAllString(log, 10); faults != nil {
				t.Errorf("pdflatex reports:\n%s", strings.Join(faults, "\n"))
			}
		})
	}
}

// TestNoHeadIsStranded starts a declaration at each height near the foot of a page.
func TestNoHeadIsStranded(t *testing.T) {
	events, err := solver.Trace(t.Context(), solver.X(), solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var source strings.Builder
	w, sequence := NewDocument(&source), events[len(events)-1].Out
	const tries = 60
	for i := range tries {
		w.write(fmt.Sprintf(`\clearpage\noindent\rule{1pt}{\dimexpr\textheight-%dpt}\par`, 3*i))
		w.Heading("H", "remark")
		w.Tower("T", sequence.Tower())
		w.Sequence(sequence)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	const page = `\write-1{page \thepage}`
	marked := strings.NewReplacer("$H$", "$H$"+page, "$T = {}$", "$T = {}$"+page, "$i$ &", "$i$"+page+"&", "\n$1$ &", "\n$1$"+page+"&")
	pages := regexp.MustCompile(`(?m)^page \d+$`).FindAllString(testenv.LaTeX(t, marked.Replace(source.String())), -1)
	if len(pages) != 4*tries {
		t.Fatalf("%d marks were set", len(pages))
	}
	for i := 0; i < len(pages); i += 2 {
		if pages[i] != pages[i+1] {
			t.Errorf("a head is on %s, and its first row on %s", pages[i], pages[i+1])
		}
	}
}

func TestShortened(t *testing.T) {
	for term, want := range map[string]string{
		` - \frac{1}{100000000000000} x`:    ` - 10^{-14} x`,
		`(-\frac{1}{40000000000000} f_{1}`:  `(-2.5 \cdot 10^{-14} f_{1}`,
		`6020000000 x^{1000000}`:            `6.02 \cdot 10^{9} x^{1000000}`,
		`\frac{1}{3000000} f_{2}^{-100000}`: `\frac{1}{3000000} f_{2}^{-100000}`,
		`\frac{1234567}{100000} + 1000`:     `\frac{1234567}{100000} + 1000`,
	} {
		if got := shortenCoefficient(term); got != want {
			t.Errorf("%s became %s, want %s", term, got, want)
		}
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
