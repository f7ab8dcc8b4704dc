package roots

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// This file chooses points at which to cut. Any choice is sound.

// offCentre is near 1/2, and unlike the numbers that people write, so that a cut
// is unlikely to be a root.
const (
	offCentre  = 0.49173861
	cutBits    = 24
	maxCutBits = 1 << 19
)

var floatZero = new(big.Float)

func exponent(x *big.Float) int { return x.MantExp(nil) }

// scaled is x·2^n.
func scaled(x float64, n int) *big.Float { return new(big.Float).SetMantExp(big.NewFloat(x), n) }

func difference(a, b *big.Float) *big.Float {
	return interval.Sub(interval.Point(a), interval.Point(b), basePrecision).Lo
}

// step is close to from + by, with just enough bits to tell it from from.
func step(from, by *big.Float) *big.Float {
	prec := cutBits
	if from.Sign() != 0 {
		prec += min(max(0, exponent(from)-exponent(by)), maxCutBits)
	}
	return interval.Add(interval.Point(from), interval.Point(by), uint(prec)).Lo
}

// stepAway is step, for callers whose proof needs the result to differ from from.
func (f *Finder) stepAway(from, by *big.Float) *big.Float {
	x := step(from, by)
	if x.Cmp(from) != by.Sign() || by.Sign() == 0 || x.IsInf() {
		f.m.GiveUp(why.Range)
	}
	return x
}

// precisionOf is a precision at which the ends of box are exact, with bits to spare.
func precisionOf(box interval.Interval) uint {
	return roundUp(max(box.Lo.MinPrec(), box.Hi.MinPrec()) + cutBits)
}

// roundUp keeps the precisions in use few, as constants and integrals are cached by precision.
func roundUp(bits uint) uint { return (bits/basePrecision + 1) * basePrecision }

// octaves is the gap, in powers of two, beyond which a box is cut at its geometric mean.
const octaves = 2

// cut chooses a point inside box. Seen from an anchor, near which the function
// may vary on every scale, a box can span many orders of magnitude. It is then
// wide, and is cut by magnitude. depth counts the cuts so far.
func cut(box interval.Interval, anchors []*big.Float, depth int) (at *big.Float, wide bool) {
	inside := func(x *big.Float) bool { return box.Lo.Cmp(x) < 0 && x.Cmp(box.Hi) < 0 }
	for _, anchor := range append(anchors[:len(anchors):len(anchors)], floatZero) {
		lo, hi := difference(box.Lo, anchor), difference(box.Hi, anchor)
		gap := exponent(hi) - exponent(lo)
		if lo.Sign()*hi.Sign() > 0 && max(gap, -gap) > octaves {
			if at = step(anchor, scaled(float64(lo.Sign())*offCentre, exponent(lo)+gap/2+1)); inside(at) {
				return at, true
			}
		}
	}
	if box.Sign() == 0 { // close in on zero, faster and faster
		side, size := 1.0, exponent(box.Mag())
		if box.Hi.Cmp(box.Mag()) < 0 {
			side = -1
		}
		if at = scaled(side*offCentre, min(size-depth/2, 1)); (size > octaves || depth > 4) && inside(at) {
			return at, size > octaves
		}
	}
	return step(box.Lo, new(big.Float).Mul(box.Width(), big.NewFloat(offCentre))), false
}

// inner is a closed interval within the cell, with infinite ends where the cell has them.
func (f *Finder) inner(cell Piece) interval.Interval {
	for bits := uint(basePrecision); bits <= 4*maxPrecision; bits *= 2 {
		lo, hi := f.Enclose(cell.Lo, bits), f.Enclose(cell.Hi, bits)
		if lo.Hi.Cmp(hi.Lo) >= 0 {
			continue
		}
		inner := interval.Interval{Lo: lo.Hi, Hi: hi.Lo}
		sharp := func(end *Point, box interval.Interval) bool {
			return end.infinite != 0 || new(big.Float).SetMantExp(box.Width(), cutBits).Cmp(inner.Width()) < 0
		}
		if sharp(cell.Lo, lo) && sharp(cell.Hi, hi) {
			return inner
		}
	}
	f.m.GiveUp(why.TwoPoints)
	return interval.Interval{}
}

// hull is a closed interval that holds the piece.
func (f *Finder) hull(p Piece) interval.Interval {
	if !p.IsPoint() {
		f.inner(p)
	}
	f.Enclose(p.Lo, basePrecision)
	return interval.Interval{Lo: p.Lo.box.Lo, Hi: p.Hi.box.Hi}
}

// span is a closed interval that holds the chart.
func (f *Finder) span(c Chart) interval.Interval {
	return interval.Hull(f.hull(c[0]), f.hull(c[len(c)-1]))
}

// sample is a point well inside the cell, of moderate size if the cell allows.
func (f *Finder) sample(cell Piece) *big.Float {
	inner := f.inner(cell)
	from, side := inner.Lo, 1.0
	switch {
	case inner.Lo.Cmp(big.NewFloat(-1)) < 0 && inner.Hi.Cmp(big.NewFloat(1)) > 0:
		return step(floatZero, big.NewFloat(offCentre))
	case new(big.Float).Neg(inner.Lo).Cmp(inner.Hi) > 0:
		from, side = inner.Hi, -1
	}
	reach := scaled(1, max(1, exponent(from)))
	if width := inner.Width(); width.Cmp(reach) < 0 {
		reach = width
	}
	return f.stepAway(from, new(big.Float).Mul(reach, big.NewFloat(side*offCentre)))
}
