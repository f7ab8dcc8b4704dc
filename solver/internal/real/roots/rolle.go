package roots

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A root is a point at which a derivative of a curve is zero.
type root struct {
	at           *Point
	multiplicity int
}

// rolle finds the roots in box, given that the n-th derivative has none. Between
// the roots of one derivative, the derivative before it is strictly monotone, so
// it has a root just where its signs differ.
//
// If a sign stays unknown, rolle returns the point at which it does.
func (c *curve) rolle(box interval.Interval, n int, prec uint) (roots []root, doubt *Point) {
	for k := n - 1; k >= 0; k-- {
		turns := slices.Concat([]root{{at: &Point{box: interval.Point(box.Lo)}}}, roots, []root{{at: &Point{box: interval.Point(box.Hi)}}})
		roots = nil
		before := 0
		for i, turn := range turns {
			sign, known := 0, false
			if turn.multiplicity == 0 {
				value, _ := c.signAtCut(k, turn.at.box.Lo, prec)
				sign, known = value.Sign(), value.Sign() != 0
			} else {
				sign, known = c.derivativeSign(k, turn.at)
			}
			switch {
			case !known:
				return nil, turn.at
			case sign == 0:
				roots = append(roots, root{turn.at, turn.multiplicity + 1})
			case sign == -before:
				roots = append(roots, root{c.rootBetween(k, turns[i-1], turn, sign), 1})
			}
			before = sign
		}
	}
	return roots, nil
}

// rootBetween is the root of the k-th derivative between two turns. The derivative
// has one sign on the box of each, so the root lies between the boxes.
func (c *curve) rootBetween(k int, left, right root, signAfter int) *Point {
	box := interval.Interval{Lo: left.at.box.Hi, Hi: right.at.box.Lo}
	anchors := slices.Clone(c.anchors)
	beyond := func(turn root, end *big.Float, side float64) {
		if turn.multiplicity > 0 && end.Sign() != 0 {
			anchors = append(anchors, step(end, scaled(side, exponent(end)-int(precisionOf(turn.at.box)))))
		}
	}
	beyond(left, box.Lo, -1)
	beyond(right, box.Hi, 1)
	return &Point{box: box, root: &isolated{curve: c, order: k, isolating: box, signAfter: signAfter, anchors: anchors}}
}
