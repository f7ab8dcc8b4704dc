package quick

import "math"

// A Function encloses its value and its slope on x. If the slope is finite, the function is
// differentiable there. It may unwind, as on a budget.
type Function func(x Ball) (value, slope Ball)

// A Span is a closed interval.
type Span struct{ Lo, Hi float64 }

// A Root is simple, and the only one in its span.
type Root struct {
	Span
	At, Slope Ball // the slope holds on At, and has a sign
}

// Search finds the roots of f on a span, in rising order. It returns the parts that it has not settled,
// of which no end is a root unless it is one of the span. It gives up after so many boxes.
func Search(f Function, on Span, boxes int) (roots []Root, rest []Span) {
	type box struct {
		Span
		before, after Ball // the values at its ends
	}
	at := func(x float64) Ball { value, _ := f(Point(x)); return value }
	for stack := []box{{on, at(on.Lo), at(on.Hi)}}; len(stack) > 0; boxes-- {
		b := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if boxes > 0 {
			value, slope := f(Between(b.Lo, b.Hi))
			ends := b.before.Sign() * b.after.Sign()
			if value.Sign() != 0 || slope.Sign() != 0 && ends > 0 || ends > 0 && staysAway(b.before, b.after, slope, b.Span) {
				continue
			}
			if slope.Sign() != 0 && ends < 0 {
				roots = append(roots, refine(f, b.Span, slope))
				continue
			}
			if x, there := cut(at, b.Span); there.Sign() != 0 {
				stack = append(stack, box{Span{x, b.Hi}, there, b.after}, box{Span{b.Lo, x}, b.before, there})
				continue
			}
		}
		if n := len(rest) - 1; n >= 0 && rest[n].Hi == b.Lo {
			rest[n].Hi = b.Hi
		} else {
			rest = append(rest, b.Span)
		}
	}
	return roots, rest
}

// staysAway reports whether the slope is too small to get from one end to zero and back to the other.
func staysAway(before, after, slope Ball, s Span) bool {
	return (before.lower()+after.lower())/spare > up(float64(slope.Upper()*(s.Hi-s.Lo)))
}

// cut finds a point inside s with a sign, off the middle, where simple numbers lie. There is no
// sign if s is too short.
func cut(at func(float64) Ball, s Span) (x float64, value Ball) {
	if width := s.Hi - s.Lo; width > 0x1p-32*max(math.Abs(s.Lo), math.Abs(s.Hi), 0x1p-32) {
		for _, share := range [...]float64{0.4921875173, 0.5625000219} {
			x = s.Lo + float64(share*width)
			if value = at(x); value.Sign() != 0 {
				break
			}
		}
	}
	return x, value
}

// refine encloses the one root in s, on which f has that slope. Newton's method guesses it. One
// step in balls proves the guess: if that stays within a ball on which the slope was taken, so does the root.
func refine(f Function, s Span, slope Ball) Root {
	const mostSteps = 40
	whole, within := Between(s.Lo, s.Hi), s
	x := whole.middle()
	for range mostSteps {
		value, own := f(x)
		step := value.Mul(own.Inv())
		if value.Sign() == 0 || step.Upper() < 0x1p-54*(s.Hi-s.Lo) {
			near := x.Widen(2 * step.Upper())
			_, own = f(near)
			step = value.Mul(own.Inv())
			if own.Sign() != 0 && step.Upper() < near.rad && near.Sub(Point(s.Lo)).Sign() > 0 && near.Sub(Point(s.Hi)).Sign() < 0 {
				return Root{s, x.Sub(step), slope.orNarrower(own, x.Sub(step), near)}
			}
			break
		}
		if value.Sign() == slope.Sign() {
			within.Hi = x.hi
		} else {
			within.Lo = x.hi
		}
		if x = x.Sub(step).middle(); !(within.Lo <= x.hi && x.hi <= within.Hi) {
			x = Between(within.Lo, within.Hi).middle()
		}
	}
	return Root{s, whole, slope}
}

// orNarrower is own, which holds on near, if at lies in that. Otherwise it is a.
func (a Ball) orNarrower(own, at, near Ball) Ball {
	if at.Sub(near.middle()).Upper() < near.rad {
		return own
	}
	return a
}

// A Polynomial stands for a function on part of [-1, 1]. It is within Doubt of that, and its
// slope is within SlopeDoubt of the function's.
type Polynomial struct {
	Terms             []Ball // from the constant up; there are at least two
	Doubt, SlopeDoubt float64
}

// Over encloses the function and its slope on x. For a wide x the terms are first taken about its
// middle, so that what cancels has done so before anything is bounded.
func (p Polynomial) Over(x Ball) (value, slope Ball) {
	terms := p.Terms
	if x.isWide() {
		terms = append([]Ball(nil), terms...)
		for i := range terms {
			for k := len(terms) - 2; k >= i; k-- {
				terms[k] = terms[k].Add(terms[k+1].Mul(x.middle()))
			}
		}
		x = Ball{rad: x.rad}
	}
	for k := len(terms) - 1; k >= 0; k-- {
		value, slope = value.Mul(x).Add(terms[k]), slope.Mul(x).Add(value)
	}
	return value.Widen(p.Doubt), slope.Widen(p.SlopeDoubt)
}

func (a Ball) isWide() bool { return a.rad > 0x1p-36 }

// Work is about the nanoseconds that Over takes.
func (p Polynomial) Work(x Ball) int64 {
	n := int64(len(p.Terms))
	if x.isWide() {
		return 10 * n * (n + 4)
	}
	return 40 * n
}
