package latex

import (
	"iter"
	"regexp"
	"strings"
	"unicode"
)

// indent starts each line but the first. The empty group keeps a leading sign binary.
const indent = `\quad{}`

var fraction = regexp.MustCompile(`\\frac\{(\d+)\}\{(\d+)\}`)

// breakLines fills lines of at most room ems with pieces of math. It breaks
// within a piece only if that is longer than a line.
func breakLines(pieces []string, room float64) []string {
	var lines []string
	var line strings.Builder
	used, indentWidth := 0.0, width(indent)
	add := func(text string, size float64) {
		if used+size > room && line.Len() > 0 {
			lines = append(lines, line.String())
			line.Reset()
			line.WriteString(indent)
			used = indentWidth
		}
		line.WriteString(text)
		used += size
	}
	for _, piece := range pieces {
		if size := width(piece); size <= room-indentWidth {
			add(piece, size)
			continue
		}
		for atom := range atoms(fraction.ReplaceAllString(piece, "($1/$2)")) {
			add(atom, width(atom))
		}
	}
	return append(lines, line.String())
}

// atoms cuts math outside braces: before each space, and every few digits.
func atoms(math string) iter.Seq[string] {
	const shortest = 4
	return func(yield func(string) bool) {
		start, depth := 0, 0
		for i := range len(math) {
			switch c := math[i]; {
			case c == '{':
				depth++
			case c == '}':
				depth--
			case depth == 0 && (c == ' ' && i > start || isDigit(c) && i >= start+shortest):
				if !yield(math[start:i]) {
					return
				}
				start = i
			}
		}
		yield(math[start:])
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// width is a bound, in ems, on the width of math in Computer Modern. It is loose
// because it takes scripts and fractions as set in one line at full size.
func width(math string) (ems float64) {
	typed := false // spaces take room from there on
	for i := 0; i < len(math); i++ {
		switch c := math[i]; {
		case isDigit(c):
			ems += 0.5
		case c == ' ' && typed:
			ems += letterWidth
		case c == '\\':
			typed = typed || strings.HasPrefix(math[i:], `\texttt`)
			for i+1 < len(math) && unicode.IsLetter(rune(math[i+1])) {
				i++
			}
			ems++
		case strings.IndexByte("{}^_ ", c) >= 0:
		case c == '-' && i > 0 && math[i-1] == '{':
			ems += 0.5
		case c == '+' || c == '-':
			ems += 1.25
		case c == 'm' || c == 'w' || 'A' <= c && c <= 'Z':
			ems++
		case 'a' <= c && c <= 'z':
			ems += 0.6
		default:
			ems += 0.5
		}
	}
	return ems
}

func widest(lines []string) (ems float64) {
	for _, line := range lines {
		ems = max(ems, width(line))
	}
	return ems
}
