package sema

import "strings"

// longestGuessed bounds in bytes the names that are compared, which takes quadratic time.
const longestGuessed = 64

// nearest finds the first of the names offered that is closest to a misspelt one.
type nearest struct {
	target   []rune
	best     string
	distance int // of best, or one more than is acceptable
}

func newNearest(name string) *nearest {
	target := []rune(strings.ToLower(name))
	return &nearest{target: target, distance: min((len(target)+1)/3, 3) + 1}
}

func (n *nearest) offer(name string) {
	if len(name) > longestGuessed {
		return
	}
	other := []rune(strings.ToLower(name))
	if gap := len(other) - len(n.target); max(gap, -gap) >= n.distance {
		return
	}
	if distance := editDistance(n.target, other); distance < n.distance {
		n.best, n.distance = name, distance
	}
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b []rune) int {
	width := len(b) + 1
	cells := make([]int, 3*width)
	older, old, row := cells[:width], cells[width:2*width], cells[2*width:]
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
