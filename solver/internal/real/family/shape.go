package family

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A shape is how the sign of an analytic function runs along an open interval.
type shape struct {
	first   int // the sign at the start, or 0 if the function is zero throughout
	changes int // of sign
	touches int // other roots; many stands for that number or any more, infinitely many too
}

const many = 16

func (s shape) last() int { return s.first * (1 - 2*(s.changes%2)) }

// A set of shapes holds that of a function for each value of the parameters. Nil says nothing.
type shapes []shape

func (set shapes) with(s shape) shapes {
	if s.touches = min(s.touches, many); slices.Contains(set, s) {
		return set
	}
	return append(set, s)
}

// shapesOf is those of a function that has only these signs. If it does not vary, it keeps one.
func shapesOf(signs interval.Signs, varies bool) (set shapes) {
	if varies && signs == interval.AnySign {
		return nil
	}
	for sign := -1; sign <= 1; sign++ {
		if signs&interval.SignOf(sign) == 0 {
			continue
		}
		set = set.with(shape{first: sign})
		for touches := 1; touches <= many && varies && sign != 0 && signs&interval.Zero != 0; touches++ {
			set = set.with(shape{first: sign, touches: touches})
		}
	}
	return set
}

// signs is those that a function with one of the shapes can take.
func (set shapes) signs() (signs interval.Signs) {
	for _, s := range set {
		if signs |= interval.SignOf(s.first); s.changes > 0 {
			return interval.AnySign
		} else if s.touches > 0 {
			signs |= interval.Zero
		}
	}
	if set == nil {
		return interval.AnySign
	}
	return signs
}

// counts is the numbers of roots that it can have.
func (set shapes) counts() (all counts) {
	for _, s := range set {
		if s.first == 0 {
			s.touches = many
		}
		all |= 1 << min(many, s.changes+s.touches)
	}
	if set == nil {
		return anyCount
	}
	return all
}

// isSharp reports whether all the shapes agree but for their touches, so that no more can be of use to an antiderivative.
func (set shapes) isSharp() bool {
	return set != nil && !slices.ContainsFunc(set, func(s shape) bool { return s.first != set[0].first || s.changes != set[0].changes })
}

// doubt grows with the number of ways in which the sign may run.
func (set shapes) doubt() int {
	if set == nil {
		return many * many
	}
	return len(slices.DeleteFunc(slices.Clone(set), func(s shape) bool { return s.touches > 1 }))
}

func (set shapes) and(other shapes) shapes {
	if set == nil || other == nil {
		return append(set, other...)
	}
	var both shapes
	for _, s := range set {
		if slices.Contains(other, s) {
			both = append(both, s)
		}
	}
	return both
}

// times is the shapes of a product. Any root of one factor may be a root of the other.
func (set shapes) times(other shapes) (product shapes) {
	for _, a := range set {
		for _, b := range other {
			if a.first == 0 || b.first == 0 {
				product = product.with(shape{})
				continue
			}
			if a.changes+b.changes > many {
				return nil
			}
			for shared := 0; shared <= min(a.changes, b.changes); shared++ {
				for touches := max(0, a.touches-b.changes, b.touches-a.changes); touches <= a.touches+b.touches; touches++ {
					product = product.with(shape{a.first * b.first, a.changes + b.changes - 2*shared, shared + touches})
				}
			}
		}
	}
	return product
}

// power is the shapes of a power, at least the first.
func (set shapes) power(n int) (powers shapes) {
	switch {
	case n%2 == 1:
		return set
	case set == nil:
		return shapesOf(interval.Positive|interval.Zero, true)
	}
	for _, s := range set {
		powers = powers.with(shape{first: s.first * s.first, touches: s.changes + s.touches})
	}
	return powers
}

// integral is the shapes of a function whose derivative has one of these, by Rolle's theorem. For each end it is
// given signs, of which one is that of the function's limit, or that which it keeps just inside the end.
func (set shapes) integral(left, right interval.Signs) (result shapes) {
	type state struct {
		shape
		at int // the sign where the last stretch ended
	}
	for _, slope := range set {
		if slope.first == 0 {
			for _, s := range shapesOf(left&right, false) {
				result = result.with(s)
			}
			continue
		}
		if slope.changes >= many {
			return nil
		}
		var states []state
		for _, s := range shapesOf(left, false) {
			states = append(states, state{at: s.first})
		}
		for turn, direction := 0, slope.first; turn <= slope.changes; turn, direction = turn+1, -direction {
			var next []state
			for _, s := range states {
				for to := -1; to <= 1; to++ {
					if (to-s.at)*direction < 0 || to == 0 && s.at == 0 || turn == slope.changes && right&interval.SignOf(to) == 0 {
						continue
					}
					t := state{s.shape, to}
					switch {
					case turn == 0 && s.at == 0:
						t.first = direction
					case turn == 0:
						t.first = s.at
					case s.at == 0:
						t.touches++
					}
					if to*s.at < 0 {
						t.changes++
					}
					if !slices.Contains(next, t) {
						next = append(next, t)
					}
				}
			}
			states = next
		}
		for _, s := range states {
			result = result.with(s.shape)
		}
	}
	return result
}

// then is the shapes on two intervals and the point between them, at which the function is analytic and has one of those signs.
func (set shapes) then(at interval.Signs, right shapes) (joined shapes) {
	for _, a := range set {
		for _, b := range right {
			both := shape{a.first, a.changes + b.changes, a.touches + b.touches}
			switch {
			case (a.first == 0) != (b.first == 0):
				continue
			case both.changes >= many:
				return nil
			case a.last() != b.first:
				both.changes++
			case a.first != 0:
				if at&interval.SignOf(b.first) != 0 {
					joined = joined.with(both)
				}
				both.touches++
			}
			if at&interval.Zero != 0 {
				joined = joined.with(both)
			}
		}
	}
	return joined
}

// counts is a set of numbers of roots, as bits. That of many stands for any more too.
type counts uint64

const anyCount counts = 1<<(many+1) - 1

func (a counts) plus(b counts) (sums counts) {
	for i := range many + 1 {
		for j := range many + 1 {
			sums |= (a >> i & (b >> j) & 1) << min(many, i+j)
		}
	}
	return sums
}

// against is the signs that a count, less n, can have.
func (a counts) against(n int) (signs interval.Signs) {
	for i := range many + 1 {
		if a>>i&1 == 1 {
			signs |= interval.SignOf(max(-1, min(1, i-n)))
		}
	}
	if a>>many&1 == 1 {
		signs |= interval.Positive
		if n > many {
			signs |= interval.Zero
		}
	}
	return signs
}
