package latex

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

// formulas lists the texts of testdata/formulas.txt, each with its LaTeX.
func formulas(t *testing.T) map[string]string {
	all := map[string]string{}
	for pair := range strings.SplitSeq(strings.TrimSpace(testenv.ReadFile(t, "testdata/formulas.txt")), "\n\n") {
		text, want, _ := strings.Cut(pair, "\n")
		all[text] = want
	}
	return all
}

func TestFormula(t *testing.T) {
	for text, want := range formulas(t) {
		if got, ok := Formula(text); got != want || !ok {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
	if got, ok := Formula(`x + \input{a}`); ok || strings.Contains(got, `\input`) {
		t.Errorf("a text that is no formula gave %s, %t", got, ok)
	}
}

func TestNotation(t *testing.T) {
	n := Notation{Variable: "tau", FromSolver: true, Declared: func(name string) bool { return name == "abs" }}
	want := `\mathit{abs}(\tau) + \int \exp(\tau)\,d \tau`
	if got, _ := n.Formula("abs(x) + int(exp(x))"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// awkward is the LaTeX of the formulas, and of texts at the limits of TeX.
func awkward(t *testing.T) (all []string) {
	texts := []string{"é + ệ𝑎*名前 + _ + a_ + ο1", `100% {of} \it & ^_~#$`, "log2'(x) + max'(x)^2 + 0x1p3^2"}
	for _, around := range []string{"cbrt(@)", "1/(1 + @)", "x^(@)", "if(x < 0, @, 1)", "int(@, 0)", "|1/@|", "sum(k, 1, @, k)"} {
		for _, depth := range []int{8, 14, 29, 60} {
			text := "x"
			for range depth {
				text = strings.Replace(around, "@", text, 1)
			}
			texts = append(texts, text)
		}
	}
	for text := range formulas(t) {
		texts = append(texts, text)
	}
	for _, text := range texts {
		math, _ := Formula(text)
		all = append(all, math)
	}
	return all
}

func TestFormulasCompile(t *testing.T) {
	testenv.LaTeX(t, `\documentclass{article}`+packages+"\\begin{document}\n$"+strings.Join(awkward(t), "$\n\n$")+`$\end{document}`)
}

func TestKaTeXTakesFormulas(t *testing.T) {
	katex := filepath.Join(testenv.Root(t), "editors", "vscode", "node_modules", "katex")
	if _, err := os.Stat(katex); err != nil {
		t.Skip("KaTeX is not installed: run npm ci in editors/vscode")
	}
	dir := t.TempDir()
	testenv.WriteFile(t, filepath.Join(dir, "all"), strings.Join(awkward(t), "\n"))
	const script = `for (const math of fs.readFileSync("all", "utf8").split("\n")) require(process.argv[1]).renderToString(math, {strict: true, maxExpand: Infinity})`
	testenv.Run(t, dir, testenv.Need(t, "node"), "-e", script, katex)
}
