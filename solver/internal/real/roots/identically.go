package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// byIdentity charts a curve that is zero throughout, and returns nil for any other.
func (c *curve) byIdentity() Chart {
	if c.constantZero(0) {
		return Chart{c.cell.as(Zero)}
	}
	return nil
}

// constantZero reports whether the k-th derivative of c is proved to be zero
// throughout: it is zero at one point or an end, and so is the next derivative everywhere.
func (c *curve) constantZero(k int) (zero bool) {
	const mostDerivatives = 4
	sample := interval.Point(c.sample)
	seenAt := func(extra uint) bool { return c.coefficient(k, sample, precisionOf(sample)+extra).Sign() != 0 }
	if k >= mostDerivatives || seenAt(0) || seenAt(4*basePrecision) {
		return false
	}
	c.share(1, 2, func() {
		slope, ok := c.form(c.derivative(k + 1))
		if ok && c.ring.IsZero(slope) || c.constantZero(k+1) {
			zero = slices.ContainsFunc(c.landmarks(), func(p *Point) bool { return c.provedZero(c.derivative(k), p) }) ||
				c.with(c.derivative(k)).endOn(1).tendsToZero() || c.with(c.derivative(k)).endOn(-1).tendsToZero()
		}
	})
	return zero
}

// landmarks lists points of the cell at which values tend to have closed forms.
func (c *curve) landmarks() (points []*Point) {
	candidates := []*expr.Node{expr.Zero, expr.One, expr.Int(-1), expr.Frac(1, 2), expr.Frac(-1, 2), expr.Int(2), expr.Int(-2)}
	expr.Walk(c.e, func(n *expr.Node) {
		if n.Op == expr.OpIntegral {
			candidates = append(candidates, n.From)
		}
	})
	inner := c.inner(c.cell)
	for _, candidate := range candidates {
		p := exactly(candidate)
		if box := c.Enclose(p, basePrecision); inner.Lo.Cmp(box.Lo) < 0 && box.Hi.Cmp(inner.Hi) < 0 {
			points = append(points, p)
		}
	}
	return append(points, dyadic(c.sample))
}
