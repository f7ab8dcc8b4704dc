// Package roots finds the domain and the real roots of an expression, with proof.
//
// The line is cut wherever the argument of a function reaches one of that
// function's singular points, which leaves open cells on which the expression is
// analytic. Near each end of a cell, an enclosure or an expansion shows that there
// is no root. The rest of the cell is cut into boxes on each of which some
// derivative has no root, and Rolle's theorem leads from that derivative back to
// the expression. A value counts as zero only if package algebra proves it.
package roots

import (
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// State is what is known of an expression throughout a piece.
type State uint8

// The states.
const (
	Defined State = iota // it has a value, but whether that is zero is open
	NonZero
	Zero
	Outside // it has no value
	Unsure  // whether it has a value is open
)

// A Piece is a point, or the open cell between two points.
type Piece struct {
	Lo, Hi *Point
	State  State
	// Why says what is left open.
	Why why.Reason
	// Culprit is the operation that has no value, or may have none.
	Culprit *expr.Node
	// Multiplicity is that of a root, or 0 if it has none or none was found.
	Multiplicity int

	// singular: the argument of some function is at one of its singular points.
	// rough: that point is not a removable one.
	singular, rough bool
	// signs holds the signs of other expressions that are known on the piece.
	signs  *knownSigns
	cuts   cuts
	choice choice
}

// Explain words what is left open on p.
func (p Piece) Explain() string {
	if p.State == Unsure && p.Culprit != nil && p.Why != why.Endless {
		return fmt.Sprintf("it is not known where %v is defined: %v", p.Culprit, p.Why)
	}
	return p.Why.String()
}

// IsPoint tells a point from a cell.
func (p Piece) IsPoint() bool { return p.Lo == p.Hi }

// End is the end of p that has p on the given side: the left one for 1.
func (p Piece) End(side int) *Point {
	if side > 0 {
		return p.Lo
	}
	return p.Hi
}

// InDomain reports whether the expression is proved to have a value on p.
func (p Piece) InDomain() bool { return p.State < Outside }

// Analytic reports whether the expression is known to be analytic on p.
func (p Piece) Analytic() bool { return p.InDomain() && !p.rough }

// Open reports whether p may hold roots that are not known.
func (p Piece) Open() bool { return p.State == Defined || p.State == Unsure }

// part is p between two points, in a new state.
func (p Piece) part(lo, hi *Point, state State) Piece {
	p.Lo, p.Hi, p.State = lo, hi, state
	return p
}

func (p Piece) as(state State) Piece { return p.part(p.Lo, p.Hi, state) }

func (p Piece) undecided(state State, reason why.Reason) Piece {
	p.State, p.Why = state, reason
	return p
}

func (p Piece) withSign(e *expr.Node, sign int) Piece {
	p.signs = &knownSigns{e.ID, sign, p.signs.work() + 6, p.signs}
	return p
}

// knownSigns is a list, whose tail the parts of a piece share. Nil is empty.
type knownSigns struct {
	id     expr.ID
	sign   int
	search int64
	rest   *knownSigns
}

func (k *knownSigns) of(e *expr.Node) (sign int, known bool) {
	for ; k != nil; k = k.rest {
		if k.id[0] == e.ID[0] && k.id == e.ID { // one byte settles most, and at once
			return k.sign, true
		}
	}
	return 0, false
}

// work is the cost of one search.
func (k *knownSigns) work() int64 {
	if k == nil {
		return 0
	}
	return k.search
}

// A Chart divides an interval into cells and points, in turn, from left to right.
type Chart []Piece

// At is the first piece of c if side is 1, and the last if it is -1.
func (c Chart) At(side int) Piece { return c[(len(c)-1)*(1-side)/2] }

// Unbounded reports whether c reaches infinity on either side.
func (c Chart) Unbounded() bool { return c.At(1).Lo.Infinite() != 0 || c.At(-1).Hi.Infinite() != 0 }

// Complete reports whether nothing is left open.
func (c Chart) Complete() bool { return !slices.ContainsFunc(c, Piece.Open) }

// Nowhere reports whether the expression is proved to have no value on c.
func (c Chart) Nowhere() bool {
	return !slices.ContainsFunc(c, func(p Piece) bool { return p.State != Outside })
}

// clip is the part of a chart of the line that covers piece, or nil if their points cannot be ordered.
func (f *Finder) clip(line Chart, piece Piece) (part Chart) {
	for _, p := range line {
		afterLo, knownLo := f.compare(p.Hi, piece.Lo)
		beforeHi, knownHi := f.compare(piece.Hi, p.Lo)
		switch {
		case !knownLo || !knownHi:
			return nil
		case afterLo > 0 && beforeHi > 0, afterLo == 0 && p.IsPoint() && piece.IsPoint():
			part = append(part, p)
		}
	}
	part[0].Lo, part[len(part)-1].Hi = piece.Lo, piece.Hi
	return part
}

// overlay refines two charts of one cell to common pieces, and combines their
// states. It fails if two of their points cannot be ordered.
func (f *Finder) overlay(a, b Chart, combine func(a, b Piece) Piece) (Chart, bool) {
	var result Chart
	add := func(lo, hi *Point, a, b Piece) {
		result = append(result, combine(a.part(lo, hi, a.State), b.part(lo, hi, b.State)))
	}
	for lo := a[0].Lo; ; {
		order, known := f.compare(a[0].Hi, b[0].Hi)
		if !known {
			return nil, false
		}
		hi := a[0].Hi
		if order > 0 || order == 0 && hi.exact == nil && len(a) > 1 {
			hi = b[0].Hi
		}
		add(lo, hi, a[0], b[0])
		if order == 0 && len(a) == 1 {
			return result, true
		}
		atA, atB := a[0], b[0]
		if order <= 0 {
			atA, a = a[1], a[2:]
		}
		if order >= 0 {
			atB, b = b[1], b[2:]
		}
		add(hi, hi, atA, atB)
		lo = hi
	}
}
