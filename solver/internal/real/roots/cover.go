package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// Covers reports whether e is proved to be defined on each piece of where that is not
// Outside. If it is proved not to be, missed is a piece on which it has no value.
func (f *Finder) Covers(e *expr.Node, where Chart) (covers bool, missed *Piece) {
	covers = true
	for _, piece := range where {
		if piece.State == Outside {
			continue
		}
		for _, part := range f.Domain(e, piece.Window()) {
			if part.State == Outside && piece.InDomain() {
				return false, &part
			}
			covers = covers && part.InDomain()
		}
	}
	return covers, nil
}

// SeenDefined reports whether an enclosure shows that e has a value at one point of the piece.
func (f *Finder) SeenDefined(e *expr.Node, piece Piece) (seen bool) {
	f.share(1, 8, func() {
		x := f.Enclose(piece.Lo, basePrecision)
		if !piece.IsPoint() {
			x = interval.Point(f.sample(piece))
		}
		seen = f.ev.Status(e, x, precisionOf(x)).Defined
	})
	return seen
}

// RegularBetweenPoints reports whether the points at which e has a value but no
// derivative by the chain rule, as sqrt has at 0, are proved to fill no interval of
// where. That holds for any constants of integration, and takes no search for those points.
func (f *Finder) RegularBetweenPoints(e *expr.Node, where Chart) bool {
	for _, n := range expr.Partials(f.m, e) {
		if n.Op == expr.OpIf || n.Op == expr.OpIntegral && !n.Free && !f.RegularBetweenPoints(expr.Slope(f.m, n), where) {
			return false
		}
		domain := n.Domain()
		for _, level := range domain.Singular {
			excess := expr.Sub(n.Args[0], expr.Number(level))
			if domain.Contains(level) && excess.Op != expr.OpNumber && !f.zerosIsolated(excess, where, 0) {
				return false
			}
		}
	}
	return true
}

// zerosIsolated reports whether u, an order-th derivative, is proved to be zero on no
// interval on which it is analytic. One value that is not zero proves that of a cell.
func (f *Finder) zerosIsolated(u *expr.Node, where Chart, order int) bool {
	const mostDerivatives = 4
	switch {
	case u.Op == expr.OpExp || u.Op == expr.OpInv || u.Free && f.ev.Range(u, interval.Whole(), basePrecision).Sign() != 0:
		return true
	case !u.Free:
		var cells Chart
		for _, piece := range where {
			if piece.State != Outside && !piece.IsPoint() {
				cells = append(cells, f.Domain(u, piece.Window())...)
			}
		}
		return !slices.ContainsFunc(cells, func(p Piece) bool {
			if p.IsPoint() || p.State == Outside {
				return false
			}
			sign := 0
			if p.InDomain() {
				f.share(1, 4, func() { sign, _ = f.signAt(u, dyadic(f.sample(p))) })
			}
			return sign == 0
		})
	case u.Op == expr.OpProduct || u.Op == expr.OpPow:
		f.m.Spend(partWork)
		return !slices.ContainsFunc(u.Args, func(factor *expr.Node) bool { return !f.zerosIsolated(factor, where, order) })
	}
	return order < mostDerivatives && f.zerosIsolated(expr.Derivative(f.m, u), where, order+1)
}

// cuts names the partial operations at whose singular points a piece has been cut:
// the first count of those that one call of [Finder.Domain] has numbered.
type cuts struct {
	numbers map[expr.ID]int
	count   int
}

// cover reports whether c has each partial operation of e that varies.
func (c cuts) cover(e *expr.Node) bool {
	covered := true
	expr.Walk(e, func(n *expr.Node) {
		if number, listed := c.numbers[n.ID]; n.HasX && (!listed || number >= c.count) && n.IsPartial() {
			covered = false
		}
	})
	return covered
}
