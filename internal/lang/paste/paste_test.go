package paste_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/paste"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// declarations are those of the file that each case is pasted into.
const declarations = "A = 3/2\nk_B = 2/7\nEa = 5/4\nomega = 3\nN = 3\nsq(t) = t^2 + 1\ndecay = exp(-x)\n"

// An example is a line `TEXT ==> OUTCOME` of a file in testdata, in which ⏎ is a line end. The outcome is one of:
//
//	EXPR or CLAIM  what it means, in x, with 2 and 3 for any parameters; compared by value
//	= TEXT         the reading as a statement, letter for letter
//	! WORDS        refused, with those words in the cause
//	-              not taken for another notation
type example struct{ place, text, outcome string }

func examples(t testing.TB) (all []example) {
	paths, _ := filepath.Glob("testdata/*.*")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for i, line := range strings.Split(string(data), "\n") {
			text, outcome, ok := strings.Cut(line, " ==> ")
			if filepath.Ext(path) == ".jsonl" && line != "" {
				row := struct{ Text, Means string }{Means: "! "}
				if err := json.Unmarshal([]byte(line), &row); err != nil {
					t.Fatal(err)
				}
				text, outcome = row.Text, row.Means
			} else if !ok {
				continue
			}
			all = append(all, example{fmt.Sprintf("%s:%d", filepath.Base(path), i+1), strings.ReplaceAll(text, "⏎", "\n"), outcome})
		}
	}
	return all
}

func analyze(t testing.TB, text string) *sema.File {
	file, err := sema.Analyze(t.Context(), text, solver.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// read translates a text as if .ei had found a syntax error in it.
func read(file *sema.File, text string) (*paste.Reading, string) {
	reading, found := file.Scope().Pasted(text, []diag.Diagnostic{diag.New(diag.Syntax, syntax.Span{}, "")})
	return reading, found[0].Message
}

func TestExamples(t *testing.T) {
	file, all := analyze(t, declarations), examples(t)
	if len(all) < 300 {
		t.Fatalf("only %d examples", len(all))
	}
	for _, e := range all {
		t.Run(e.place, func(t *testing.T) {
			reading, cause := read(file, e.text)
			got := "! " + cause
			if reading != nil {
				got = "= " + reading.Statement("f")
			} else if cause == "" {
				got = "-"
			}
			switch words, refused := strings.CutPrefix(e.outcome, "! "); {
			case got == e.outcome, refused && cause != "" && strings.Contains(cause, words):
			case reading == nil, refused, e.outcome == "-", strings.HasPrefix(e.outcome, "= "):
				t.Errorf("%s\n got %s\nwant %s", e.text, got, e.outcome)
			default:
				if fault := compareValues(t, *reading, e.outcome); fault != "" {
					t.Errorf("%s\n got %s\nwant %s\n%s", e.text, got, e.outcome, fault)
				}
			}
		})
	}
}

// compareValues says how a reading differs from what it should mean, at points on both sides of 0 and 1.
func compareValues(t *testing.T, r paste.Reading, means string) string {
	if r.Claim {
		r.Body, means = "if("+r.Body+", 1, 0)", "if("+means+", 1, 0)"
	}
	got := "pasted"
	if len(r.Params) > 1 {
		got += "(x" + ", 2, 3"[:3*(len(r.Params)-1)] + ")"
	}
	file := analyze(t, declarations+r.Head("pasted")+" = "+r.Body+"\ngot = "+got+"\nwant = "+means)
	if len(file.Diagnostics) > 0 {
		return file.Diagnostics[0].Message
	}
	defined := false
	for _, point := range []*big.Rat{big.NewRat(-17, 10), big.NewRat(-2, 5), new(big.Rat), big.NewRat(3, 10), big.NewRat(5, 7), big.NewRat(9, 4)} {
		var values [2]string
		for i, name := range []string{"got", "want"} {
			v, err := solver.Eval(t.Context(), file.Decl(name).Expr, solver.Number(point), solver.Options{Digits: 12})
			if err != nil {
				return err.Error()
			}
			values[i], defined = fmt.Sprint(v.Status, " ", v.Approx), defined || v.Status == solver.ValueOK
		}
		if values[0] != values[1] {
			return fmt.Sprintf("at %v: %s against %s", point, values[0], values[1])
		}
	}
	if !defined {
		return "neither has a value"
	}
	return ""
}

func TestLimits(t *testing.T) {
	file := analyze(t, "")
	nested := func(open, close string, n int) string {
		return strings.Repeat(open, n) + "x" + strings.Repeat(close, n)
	}
	for text, want := range map[string]string{
		nested("np.exp(", ")", syntax.MaxDepth-1):                    "",
		nested("np.exp(", ")", syntax.MaxDepth+1):                    "deep",
		nested(`\sqrt{`, "}", syntax.MaxDepth-1):                     "",
		nested(`\frac{1}{`, "}", 400):                                "deep",
		nested(`\sin `, "", 400):                                     "deep",
		nested("lambda x: ", "", 400):                                "deep",
		"np.pi*" + nested("-", "", 400):                              "deep",
		nested("M_PI > x ? 1 : ", "", 400):                           "deep",
		nested("if %pi > 3 then ", " else 1", 100):                   "",
		nested("np.sinc(", ")", 3):                                   "",
		nested("np.sinc(", ")", 60):                                  "too long",
		nested("math.atan2(", ", x)", 60):                            "too long",
		nested("Sin@", "", 400):                                      "deep",
		"Sin[x]" + strings.Repeat(" // N", 3000):                     "deep",
		nested("∑ k ∈ Finset.range 2, ", "", 400):                    "deep",
		"np.pi" + strings.Repeat(" + x", 2000):                       "",
		`\pi ` + strings.Repeat("x", syntax.MaxTokens):               "tokens",
		"np.pi*1e99999999":                                           "digits",
		"sp.Piecewise(" + strings.Repeat("(1, x < 0), ", 1000) + ")": "too long",
	} {
		if reading, cause := read(file, text); (reading != nil) != (want == "") || !strings.Contains(cause, want) {
			t.Errorf("%.40s… gives %q, want %q", text, cause, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, e := range examples(f) {
		f.Add(e.text)
	}
	file := analyze(f, declarations)
	quick, _ := sema.Analyze(f.Context(), declarations, solver.Options{Budget: 0.001}, nil)
	f.Fuzz(func(t *testing.T, text string) {
		if len(text) > 400 {
			return
		}
		scope := file.Scope()
		if tree, _ := syntax.ParseExpr(text); tree != nil {
			if _, found := quick.Scope().Expression(t.Context(), text); !diag.HasErrors(found) {
				if r, after := scope.Pasted(text, found); r != nil || len(after) != len(found) {
					t.Fatalf("valid .ei is taken for another notation: %v, %v", r, after)
				}
			}
		}
		if r, _ := read(file, text); r != nil {
			line := r.Statement("f")
			if tree := syntax.Parse(line); len(tree.Errors) > 0 || len(tree.Stmts) != 1 {
				t.Fatalf("the reading %q is not one statement: %v", line, tree.Errors)
			}
			if len(line) > 100*len(text)+1<<16 {
				t.Fatalf("the reading has %d bytes", len(line))
			}
			if tidy, _ := syntax.Format(line); strings.Join(strings.Fields(tidy), "") != strings.Join(strings.Fields(line), "") {
				t.Fatalf("the reading %q is not in the clean spelling %q", line, tidy)
			}
		}
		// In a file, the fix leaves a statement that parses, and the line after it alone.
		whole := text + "\n\nlast = 1\n"
		pasted, _ := sema.Draft(t.Context(), whole, solver.Options{Budget: 0.001}, nil)
		for _, d := range pasted.Diagnostics {
			if d.Start < 0 || d.Start > d.End || d.End > len(whole) {
				t.Fatalf("%q is at %v", d.Message, d.Span)
			}
			if strings.Contains(d.Message, "and reads as") {
				if edit := d.Fixes[0].Edits[0]; len(syntax.Parse(edit.Text).Errors) > 0 {
					t.Fatalf("the fix writes %q", edit.Text)
				}
			}
		}
	})
}
