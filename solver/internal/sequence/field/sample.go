package field

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/exact/upoly"
)

// offsets lead from a point of a cell, and from its ends, to other samples.
var offsets = []*big.Rat{
	big.NewRat(1, 1), big.NewRat(3, 7), big.NewRat(23, 7), big.NewRat(1, 9), big.NewRat(5, 7), big.NewRat(11, 7), big.NewRat(100, 1),
}

// samples lists points that are spread over the hull of c.
func (c cell) samples() []*big.Rat {
	points := []*big.Rat{c.point}
	for _, offset := range offsets {
		candidates := []*big.Rat{new(big.Rat).Add(c.point, offset), new(big.Rat).Sub(c.point, offset)}
		for _, point := range candidates {
			if (c.hull.Lo == nil || c.hull.Lo.Cmp(point) < 0) && (c.hull.Hi == nil || c.hull.Hi.Cmp(point) > 0) {
				points = append(points, point)
			}
		}
	}
	if c.hull.Lo != nil {
		points = append(points, upoly.Interval{Lo: c.hull.Lo, Hi: c.point}.Inside())
	}
	if c.hull.Hi != nil {
		points = append(points, upoly.Interval{Lo: c.point, Hi: c.hull.Hi}.Inside())
	}
	return points
}

// Samples lists points at which to test a claim. They need not be in the domain.
func (f *Field) Samples() (points []*big.Rat) {
	for _, c := range f.line.cells(f.m) {
		points = append(points, c.samples()...)
	}
	return points
}
