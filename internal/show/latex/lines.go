package latex

import (
	"iter"
	"regexp"
	"strings"
	"unicode"
)

// indent starts each line but the first. The empty group keeps a leading sign binary.
const indent = `\quad{}`

var fraction = regexp.MustCompile(`\\t?frac\{(\d+)\}\{(\d+)\}`)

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

// breaksAfter matches an atom at which TeX will break a line of a paragraph.
var breaksAfter = regexp.MustCompile(`^ ([-+=<>]|\\(le|ge|ne|in|cdot|implies)\b|\\allowbreak)`)

// breakable lets TeX break math wherever it would otherwise run on for too long.
func breakable(math string) string {
	var text strings.Builder
	run := 0.0
	for atom := range atoms(math) {
		size := width(atom)
		if run += size; breaksAfter.MatchString(atom) {
			run = 0
		} else if run > max(maxUnbroken, size) {
			text.WriteString(`\allowbreak `)
			run = size
		}
		text.WriteString(atom)
	}
	return text.String()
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

// commandWidths holds those that are not about an em.
var commandWidths = map[string]float64{
	"mathit": 0, "texttt": 0, "text": 0, "operatorname": 0.4, "left": 0.3, "right": 0.3, "Bigl": 0.2, "Bigr": 0.2,
	"allowbreak": 0, "lvert": 0.5, "rvert": 0.5, "le": 1.4, "ge": 1.4, "ne": 1.4, "in": 1.4, "implies": 2.8, "sum": 1.7, "prod": 1.7,
}

// group splits math that starts with a brace into what the braces hold, and the rest.
func group(math string) (inside, rest string) {
	depth := 0
	for i := range len(math) {
		switch math[i] {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return math[1:i], math[i+1:]
			}
		}
	}
	return math, ""
}

// width is a bound, in ems, on the width of math in Computer Modern. It is loose
// because it takes scripts as set in one line at full size.
func width(math string) (ems float64) {
	typed := false // spaces take room from there on
	for i := 0; i < len(math); i++ {
		switch c := math[i]; {
		case isDigit(c):
			ems += 0.5
		case c == ' ' && typed:
			ems += letterWidth
		case c == '{' && strings.HasPrefix(math[i:], casesStart):
			lines, rest := group(math[i:])
			var values, conditions []string
			for line := range strings.SplitSeq(strings.TrimSuffix(lines[len(casesStart)-1:], `\end{cases}`), `\\`) {
				value, condition, _ := strings.Cut(line, "&")
				values, conditions = append(values, value), append(conditions, condition)
			}
			ems, i = ems+widest(values)+widest(conditions)+2, len(math)-len(rest)-1
		case c == '\\':
			start := i + 1
			for i+1 < len(math) && unicode.IsLetter(rune(math[i+1])) {
				i++
			}
			command := math[start : i+1]
			typed = typed || command == "texttt"
			if size, ok := commandWidths[command]; ok {
				ems += size
			} else if command == "frac" || command == "tfrac" {
				above, rest := group(math[i+1:])
				below, rest := group(rest)
				ems, i = ems+max(width(above), width(below))+0.3, len(math)-len(rest)-1
			} else if operators()[command] == `\`+command {
				ems += width(command) + 0.4
			} else {
				ems++
			}
		case strings.IndexByte("{}^_ ", c) >= 0:
		case c == '-' && i > 0 && math[i-1] == '{':
			ems += 0.5
		case strings.IndexByte("+-=<>", c) >= 0:
			ems += 1.35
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
