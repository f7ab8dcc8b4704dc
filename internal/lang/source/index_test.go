package source

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"
)

// The index agrees with counting from the start of the line, in both directions.
func TestIndexAgreesWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	parts := []string{"a", "\t", "é", "√", "𝑎", "\uFFFD", "\xff", "\n", "\r\n", "\rb"}
	for range 300 {
		var text string
		offsets := []int{0}
		for range random.IntN(20) {
			text += parts[random.IntN(len(parts))]
			offsets = append(offsets, len(text))
		}
		index := NewIndex(text)
		for _, offset := range offsets {
			lines := splitLines(text[:offset])
			line, last := len(lines)-1, lines[len(lines)-1]
			for unit, column := range []int{Bytes: len(last), UTF16: len(utf16.Encode([]rune(last))), CodePoints: len([]rune(last))} {
				want := Position{line, column}
				if got, back := index.Position(offset, Unit(unit)), index.Offset(want, Unit(unit)); got != want || back != offset {
					t.Fatalf("%q, unit %d: %d is at %v, and %v at %d", text, unit, offset, got, want, back)
				}
			}
		}
		lines := splitLines(text)
		for i, line := range lines {
			got := text[index.Offset(Position{i, 0}, Bytes):index.Offset(Position{i, len(text)}, Bytes)]
			if index.Lines() != len(lines) || got != line {
				t.Fatalf("%q: line %d of %d is %q", text, i, index.Lines(), got)
			}
		}
	}
}

func splitLines(text string) []string {
	return strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
}

func TestPositionsOutOfPlace(t *testing.T) {
	index := NewIndex("a𝑎\r\nb")
	for offset, want := range map[int]Position{-1: {0, 0}, 3: {0, 1}, 6: {0, 3}, 99: {1, 1}} {
		if got := index.Position(offset, UTF16); got != want {
			t.Errorf("offset %d is at %v, want %v", offset, got, want)
		}
	}
	for position, want := range map[Position]int{{-1, 5}: 0, {1, -5}: 7, {0, 2}: 1, {0, 1<<31 - 1}: 5, {9, 0}: 8} {
		if got := index.Offset(position, UTF16); got != want {
			t.Errorf("%v is at %d, want %d", position, got, want)
		}
	}
}

func TestExcerpt(t *testing.T) {
	a := strings.Repeat
	for marked, want := range map[string]string{
		"a\r\né = «1/2x»\r\n":                 "é = 1/2x\n    ^^^^",
		"\t関 «関»":                             "\t関 関\n\t   ^^",
		"a«»":                                 "a\n ^",
		"«a\nb»":                              "a\n^",
		"«$» # \x1b[2J\u009b\u202e\xff":       "$ # \uFFFD[2J\uFFFD\uFFFD\uFFFD\n^",
		a("a", 500) + "«" + a("b", 500) + "»": "…" + a("a", 80) + a("b", 80) + "…\n" + a(" ", 81) + a("^", 80),
	} {
		before, rest, _ := strings.Cut(marked, "«")
		inside, after, _ := strings.Cut(rest, "»")
		if line, carets := NewIndex(before+inside+after).Excerpt(len(before), len(before+inside)); line+"\n"+carets != want {
			t.Errorf("%q:\n%s\n%s\nwant\n%s", marked, line, carets, want)
		}
	}
}
