package roots

import (
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Row is one pair of a semi-Fourier sequence.
type Row struct{ G, H *expr.Node }

// A Column holds sign(gk)·sign(h1⋯hk) for each row, at or next to one end of a cell.
type Column []int

// Changes counts the sign changes in c, ignoring zeros.
func (c Column) Changes() (changes int) {
	last := 0
	for _, sign := range c {
		if sign*last < 0 {
			changes++
		}
		if sign != 0 {
			last = sign
		}
	}
	return changes
}

// Regular reports whether the tower of the expression is defined on p.
func (p Piece) Regular() bool { return p.InDomain() && !p.singular }

// Column gives the signs of a sequence at one end of a regular cell: its left end if
// side is 1, and its right end if side is -1. They are those at the end itself if
// atEnd is set, and those just inside otherwise. It is nil if one stays unknown.
// The caller has proved that the tower of the rows is defined on the cell.
//
// With Gk = gk·sign(h1⋯hk), the derivative of Gk is a positive multiple of G(k+1).
// That is all that the proof of the Budan–Fourier theorem uses, so the changes on
// the left less those on the right bound the roots, and have their parity.
func (f *Finder) Column(rows []Row, cell Piece, side int, atEnd bool) (column Column) {
	finished := f.share(1, 2, func() {
		c := f.newCurve(expr.X, cell)
		shared, factor := c.endOn(side), 1
		for _, row := range rows {
			factor *= f.Sign(row.H, cell)
			sign, known := 0, false
			if atEnd {
				sign, known = f.signAt(row.G, shared.at)
			} else {
				shared.curve = c.with(row.G)
				sign, known = shared.eventualSign()
			}
			if !known || factor == 0 {
				f.m.GiveUp(why.NearZero)
			}
			column = append(column, sign*factor)
		}
	})
	if !finished {
		return nil
	}
	return column
}

// eventualSign is the sign of the curve just inside the end.
func (e *end) eventualSign() (int, bool) {
	x := e.rung(nearSteps)
	if value := e.ev.Range(e.e, e.upTo(x), precisionOf(e.upTo(x))); value.Sign() != 0 || value.IsZero() {
		return value.Sign(), true
	}
	if form, ok := e.form(e.e); ok && e.ring.IsZero(form) {
		return 0, true
	}
	for _, expansion := range e.expand(e.e) {
		if sign := expansion.Sign(); sign != 0 {
			return sign, true
		}
	}
	return 0, false
}
