package syntax

import (
	"strings"
	"testing"
)

// countPairings tries each bar of text both ways.
func countPairings(text string, depth int, afterOperand bool) int {
	switch {
	case text == "" && depth == 0 && afterOperand:
		return 1
	case text == "", text[0] == '*' && !afterOperand:
		return 0
	case text[0] != '|':
		return countPairings(text[1:], depth, text[0] == 'x')
	}
	count := countPairings(text[1:], depth+1, false)
	if afterOperand && depth > 0 {
		count += countPairings(text[1:], depth-1, true)
	}
	return count
}

func TestEveryShortRowOfBars(t *testing.T) {
	var extend func(text string)
	extend = func(text string) {
		_, errs := ParseExpr(text)
		switch count := countPairings(text, 0, false); {
		case (count == 1) != (errs == nil), count > 1 && errs[0].Code != CodeAmbiguous:
			t.Fatalf("%s has %d readings, and the errors %v", text, count, errs)
		case count > 1:
			for _, fix := range errs[0].Fixes {
				if fixed := Apply(text, fix.Edits); countPairings(fixed, 0, false) != 1 {
					t.Fatalf("%s is fixed as %s", text, fixed)
				}
			}
		}
		for _, next := range []string{"|", "x", "*"} {
			if len(text) < 12 && (next == "|" || !strings.HasSuffix(text, next)) {
				extend(text + next)
			}
		}
	}
	extend("")
}
