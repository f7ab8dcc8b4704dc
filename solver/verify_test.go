package solver

import (
	"errors"
	"os"
	"strings"
	"testing"
)

// dataLines splits each line of a data file, less comments, at " : ".
func dataLines(t testing.TB, path string) (lines [][]string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			lines = append(lines, strings.Split(line, " : "))
		}
	}
	return lines
}

func TestBlocks(t *testing.T) {
	for _, line := range dataLines(t, "testdata/blocks.txt") {
		var rows []Row
		for text := range strings.SplitSeq(line[1], ";") {
			g, h, hasH := strings.Cut(text, "|")
			row := Row{G: exprOf(t, g)}
			if hasH {
				row.H = exprOf(t, h)
			}
			rows = append(rows, row)
		}
		got := "ok"
		err := Verify(t.Context(), exprOf(t, line[0]), rows, Options{})
		var failure *RowError
		switch {
		case errors.As(err, &failure) && strings.HasPrefix(line[2], "fails"):
			got = "fails " + failure.Reason
		case failure != nil && failure.Undecided:
			got = "undecided " + failure.Reason
		case failure != nil:
			got = "wrong " + failure.Reason
		case err != nil:
			got = err.Error()
		}
		if !strings.HasPrefix(got, line[2]) {
			t.Errorf("%s : %s\n got %s\nwant %s", line[0], line[1], got, line[2])
		}
	}
}
