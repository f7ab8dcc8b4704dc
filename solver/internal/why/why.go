// Package why names the reasons for which a question stays undecided, and words them.
package why

// A Reason says what stood in the way of an answer.
type Reason uint8

// The reasons. Only Budget may be mended by a larger budget.
const (
	None Reason = iota
	Budget
	TooLarge
	NoMethod
	NearZero
	TwoPoints
	Cluster
	Range
	NoExpansion
	ZeroAtEnd
	Far
	NoClosedForm
	Unbounded
	Oscillates
	Endless
	TooMany
	Digits
	Multiplicity
)

var sentences = [...]string{
	Budget:       "the budget ran out",
	TooLarge:     "an expression on the way is too large for any budget",
	NoMethod:     "no known method applies",
	NearZero:     "the value is too close to zero to tell, and no identity shows that it is zero",
	TwoPoints:    "two points are too close to tell apart, and no identity shows that they are one",
	Cluster:      "the roots, if any, are too close together or of too high a multiplicity",
	Range:        "the values are too large or too small to compute",
	NoExpansion:  "no expansion shows how the function behaves at the end",
	ZeroAtEnd:    "at the end, the limit or a later term is too close to zero to tell, and no identity shows that it is zero",
	Far:          "the sign at the end is known, but it sets in too far out, or too close to the end, to compute",
	NoClosedForm: "the integrand has a singular point with no closed form",
	Unbounded:    "the integrand jumps, and is not known to be bounded there",
	Oscillates:   "a sine or cosine never settles at the end, and no bound keeps the value away from zero",
	Endless:      "there are infinitely many roots here",
	TooMany:      "there may be more than 100,000 roots in all, which is the most that are listed",
	Digits:       "there is a root here, but it could not be enclosed to the digits asked for",
	Multiplicity: "there is a root here, but its multiplicity was not found",
}

// String is the reason as a clause, and "" for None.
func (r Reason) String() string { return sentences[r] }

// Or is the reason to give for two obstacles at once. It is Budget only if nothing
// else stands in the way.
func (r Reason) Or(other Reason) Reason {
	if other != None && (r == None || r == Budget) || other == Endless {
		return other
	}
	return r
}
