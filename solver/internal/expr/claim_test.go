package expr

import (
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A set of truths combines to the union of what its members do, by Kleene's tables.
func TestCombine(t *testing.T) {
	test := Compare(X, interval.Zero, Zero)
	rank := map[Truth]int{False: 0, Void: 1, True: 2}
	for op, order := range map[Op]int{OpAll: -1, OpAny: 1} {
		for a := Truth(1); a < 8; a++ {
			for b := Truth(1); b < 8; b++ {
				var want Truth
				for p := range rank {
					for q := range rank {
						if a&p != 0 && b&q != 0 {
							want |= map[bool]Truth{true: p, false: q}[(rank[p]-rank[q])*order > 0]
						}
					}
				}
				if got := Join(op, test, test).Combine(a, b); got != want {
					t.Errorf("op %d on %03b and %03b: got %03b, want %03b", op, a, b, got, want)
				}
			}
		}
	}
}
