package words

import (
	"fmt"
	"strings"
)

// A Status is how an assertion or a block stands.
type Status int

// The statuses, in the order in which they are counted.
const (
	Proved Status = iota
	False
	Undecided
	NotChecked
	Checking
	statuses
)

var (
	statusSigns    = [statuses]string{"✓", "✗", "?", "?", "…"}
	assertionWords = [statuses]string{"proved", "false", "undecided", "not checked", "checking"}
	blockWords     = [statuses]string{"verified", "wrong", "undecided", "not checked", "checking"}
)

// Word is s as it is said of an assertion or a block.
func (s Status) Word(ofBlock bool) string {
	if ofBlock {
		return blockWords[s]
	}
	return assertionWords[s]
}

// Mark is the word with its sign: "✓ proved".
func (s Status) Mark(ofBlock bool) string { return statusSigns[s] + " " + s.Word(ofBlock) }

// A Tally counts by status.
type Tally struct{ Assertions, Blocks [statuses]int }

// Add counts those of another too.
func (t *Tally) Add(other Tally) {
	for s := range statuses {
		t.Assertions[s] += other.Assertions[s]
		t.Blocks[s] += other.Blocks[s]
	}
}

// String is as in "3 assertions: 2 proved, 1 false, 0 undecided; 1 block: 1 verified".
func (t Tally) String() string {
	// The statuses up to always are named even if they count none.
	kind := func(noun string, counts [statuses]int, names [statuses]string, always Status) (text string, total int) {
		var parts []string
		for s := range statuses {
			if total += counts[s]; counts[s] > 0 || s <= always {
				parts = append(parts, fmt.Sprint(counts[s], " ", names[s]))
			}
		}
		return Count(total, noun) + ": " + strings.Join(parts, ", "), total
	}
	text, assertions := kind("assertion", t.Assertions, assertionWords, Undecided)
	if assertions == 0 {
		text = "no assertions"
	}
	if more, blocks := kind("block", t.Blocks, blockWords, Proved); blocks > 0 {
		text += "; " + more
	}
	return text
}
