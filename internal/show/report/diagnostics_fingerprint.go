package report

import (
	"fmt"
	"strings"
	"unicode/utf16"

	"github.com/eisf-lang/eisf/internal/lang/source"
)

// lineHashes gives the primaryLocationLineHash of each line of text, by which
// GitHub follows an alert from commit to commit. Its upload action computes the
// same and warns of any other value, so the definition is GitHub's: the 100 UTF-16
// units from the start of the line, less spaces and tabs, as a number in base 37
// modulo 2^64, and then the count of lines so far that have that hash.
func lineHashes(text string) func(line int) string {
	const window, base, endOfText = 100, 37, 0xffff
	squeezed := strings.NewReplacer(" ", "", "\t", "").Replace(source.ToLF(text))
	units := append(utf16.Encode([]rune(squeezed)), endOfText)
	end := len(units)
	units = append(units, make([]uint16, window)...)

	var hashes []uint64
	var counts []int
	seen := map[uint64]int{}
	for start := range end {
		if start > 0 && units[start-1] != '\n' {
			continue
		}
		var hash uint64
		for _, unit := range units[start : start+window] {
			hash = hash*base + uint64(unit)
		}
		seen[hash]++
		hashes, counts = append(hashes, hash), append(counts, seen[hash])
	}
	return func(line int) string { return fmt.Sprintf("%x:%d", hashes[line-1], counts[line-1]) }
}
