package solver

// An Interval has constant ends. A nil end is infinite, so the zero Interval is
// the whole line.
type Interval struct {
	Lo, Hi             *Expr
	LoClosed, HiClosed bool
}

// An Enclosure pins down a real number by decimals, with Lo <= the number <= Hi.
// The ends of the line are "-inf" and "inf".
type Enclosure struct {
	Lo, Hi string
	// Approx is the number, rounded to the digits asked for.
	Approx string
	// Exact is the number as .ei text, such as "1/3", if that is proved, or else "".
	Exact string
}

// A Span is an interval between two computed points.
type Span struct {
	Lo, Hi             Enclosure
	LoClosed, HiClosed bool
}

// A Root is a point at which a function is proved to be zero.
type Root struct {
	Enclosure
	// Multiplicity is 0 where the function is not known to be analytic.
	Multiplicity int
}

// A Gap is a part of the line on which the roots are not known.
type Gap struct {
	Span
	Why string
	// Bound is the Budan–Fourier bound on the roots inside it, or -1 if there is none.
	Bound int
}

// A RootSet is all that is proved about the roots of a function on an interval.
// Each list is in rising order. The answer is complete if there are no Gaps.
type RootSet struct {
	Roots []Root
	// Zero lists the intervals throughout which the function is zero.
	Zero []Span
	Gaps []Gap
	// Domain lists the intervals on which the function is defined. It says nothing about Gaps.
	Domain []Span
	// Poles lists the ends of Domain at which the function is proved unbounded.
	Poles []Enclosure
}
