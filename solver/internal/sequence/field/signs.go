package field

import "github.com/eisf-lang/eisf/solver/internal/number/interval"

// Signs is a set that holds every sign that a function takes.
type Signs = interval.Signs

// The signs.
const (
	Negative = interval.Negative
	Zero     = interval.Zero
	Positive = interval.Positive
	NotZero  = interval.NotZero
	AnySign  = interval.AnySign
)
