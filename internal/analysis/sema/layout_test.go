package sema

import (
	"testing"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

func analyze(t *testing.T, text string, previous *File) *File {
	t.Helper()
	f, err := Analyze(t.Context(), text, solver.Options{}, previous)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestInsertion(t *testing.T) {
	for text, want := range map[string]string{
		"f = x":                    "f = x\n\nA\nB\n",
		"f = x # c\n":              "f = x # c\n\nA\nB\n",
		"f = x\r\ng = 1\r\n":       "f = x\r\n\r\nA\r\nB\r\n\r\ng = 1\r\n",
		"f = x\n\ng = 1\n":         "f = x\n\nA\nB\n\ng = 1\n",
		"f = x; g = (1 +\n2)\n# c": "f = x; g = (1 +\n2)\n\nA\nB\n\n# c",
	} {
		f := analyze(t, text, nil)
		if got := syntax.Apply(text, []syntax.Edit{f.Insertion(f.Decl("f"), "A\nB")}); got != want {
			t.Errorf("%q becomes %q, want %q", text, got, want)
		}
	}
}

func TestRemoval(t *testing.T) {
	for text, want := range map[string]string{
		"f = x":                         "",
		"a = 1\n\nf = x\n":              "a = 1\n",
		"a = 1\r\n\r\n f = x\r\n\r\n#c": "a = 1\r\n\r\n#c",
		"a = 1\nf = x\nb = 2":           "a = 1\nb = 2",
		"a = 1; f = x; b = 2":           "a = 1; b = 2",
		"f = x # c":                     "# c",
	} {
		f := analyze(t, text, nil)
		if got := syntax.Apply(text, []syntax.Edit{f.Removal(f.Decl("f"))}); got != want {
			t.Errorf("%q becomes %q, want %q", text, got, want)
		}
	}
}
