package syntax

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
	"golang.org/x/tools/txtar"
)

type layout struct{ name, typed, tidy string }

func layouts(t testing.TB) []layout {
	paths, _ := filepath.Glob("testdata/format/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no layouts in testdata")
	}
	var found []layout
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		found = append(found, layout{path, string(archive.Files[0].Data), string(archive.Files[1].Data)})
	}
	return found
}

func TestLayout(t *testing.T) {
	for _, c := range layouts(t) {
		for _, eol := range []string{"\n", "\r\n", "\r"} {
			typed, want := strings.ReplaceAll(c.typed, "\n", eol), strings.ReplaceAll(c.tidy, "\n", eol)
			if got := checkedFormat(t, typed); got != want {
				t.Errorf("%s with %q:\n%s", c.name, eol, udiff.Unified("want", "got", want, got))
			}
		}
	}
}

func TestAsPeopleTypeIt(t *testing.T) {
	for _, row := range rows(t, "typed.txt") {
		if got := checkedFormat(t, row[0]); got != row[1]+"\n" {
			t.Errorf("%q:\n got %q\nwant %q", row[0], got, row[1])
		}
	}
}

func TestLineEnds(t *testing.T) {
	for text, want := range map[string]string{
		"": "", " \n\n;\n": "", "\ufeff": "\ufeff", "#": "#\n", "a = 1\r\nb = 2\nc = 3": "a = 1\r\nb = 2\r\nc = 3\r\n",
	} {
		if got := checkedFormat(t, text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}

func TestBrokenTextIsNotFormatted(t *testing.T) {
	if text, err := Format("a=1\nb = 2 + * 3\n"); text != "" || err == nil {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestFormattingNeverOutgrowsTheLimit(t *testing.T) {
	text := "a=1\n#" + strings.Repeat("a", MaxBytes-6) + "\n"
	file := Parse(text)
	if _, err := file.Format(); err == nil || file.Errors != nil || file.FormatEdits(Span{0, len(text)}) != nil {
		t.Errorf("formatted past the limit: %v, %v", err, file.Errors)
	}
}

func TestFormatRange(t *testing.T) {
	for _, row := range rows(t, "ranges.txt") {
		before, rest, _ := strings.Cut(row[0], "«")
		inside, after, _ := strings.Cut(rest, "»")
		if got := checkRangeFormat(t, before+inside+after, Span{len(before), len(before + inside)}); got != row[1] {
			t.Errorf("%q:\n got %q\nwant %q", row[0], got, row[1])
		}
	}
}

func TestEditsCoverOnlyWhatChanges(t *testing.T) {
	const text = "a = 1\r\nlong = exp(x)+ 2x**3\r\nb = 2\r\n"
	var got []string
	for _, edit := range Parse(text).FormatEdits(Span{0, len(text)}) {
		got = append(got, text[edit.Start:edit.End]+"→"+edit.Text)
	}
	if want := "→ |→*|**→^"; strings.Join(got, "|") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
