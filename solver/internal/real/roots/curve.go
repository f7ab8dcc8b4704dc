package roots

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A curve is an expression on a cell where it is analytic.
type curve struct {
	*Finder
	e       *expr.Node
	cell    Piece
	sample  *big.Float
	anchors []*big.Float  // close to the finite ends
	ring    *algebra.Ring // of functions on the cell

	derivatives []*expr.Node
	variants    []*expr.Node         // see multiples
	solutions   map[int][]*expr.Node // guesses at the roots of each derivative
	orders      map[expr.ID]int      // of vanishing, at constants
}

// newCurve takes the branches of e on the cell. It gives up unless [Finder.Domain] has
// cut the cell for each operation in e. Only then do the signs that its ring takes from
// one sample hold throughout.
func (f *Finder) newCurve(e *expr.Node, cell Piece) *curve {
	if !cell.cuts.cover(cell.chosen(e)) {
		f.m.GiveUp(why.NoMethod)
	}
	c := &curve{Finder: f, cell: cell, sample: f.sample(cell)}
	c.ring = algebra.Around(f.m, f.ev, func(uint) interval.Interval { return interval.Point(c.sample) })
	return c.with(f.formOn(e, cell))
}

// plainCurve is newCurve, less any function that has a fixed argument at which it has no derivative.
func (f *Finder) plainCurve(e *expr.Node, cell Piece) *curve {
	c := f.newCurve(e, cell)
	if cell.singular {
		return c.with(c.ring.Node(c.ring.Form(c.e)))
	}
	return c
}

// with is another expression on the same cell.
func (c *curve) with(e *expr.Node) *curve {
	return &curve{Finder: c.Finder, e: e, cell: c.cell, sample: c.sample, ring: c.ring, derivatives: []*expr.Node{e}, orders: map[expr.ID]int{}, solutions: map[int][]*expr.Node{}}
}

// form is the form of e on the cell, unless that takes too long.
func (c *curve) form(e *expr.Node) (form algebra.Form, ok bool) {
	ok = c.m.Try(algebraWork, func() { form = c.ring.Form(e) })
	return form, ok
}

// derivative is the k-th derivative as an expression.
func (c *curve) derivative(k int) *expr.Node {
	for len(c.derivatives) <= k {
		d := expr.Derivative(c.m, c.derivatives[len(c.derivatives)-1])
		c.m.Try(algebraWork/4, func() { d = smaller(d, c.ring.Node(c.ring.Form(d))) })
		c.derivatives = append(c.derivatives, d)
	}
	return c.derivatives[k]
}

func size(e *expr.Node) (operands int) {
	expr.Walk(e, func(n *expr.Node) { operands += len(n.Args) })
	return operands
}

// smaller is a, unless b is smaller.
func smaller(a, b *expr.Node) *expr.Node {
	if size(b) < size(a) {
		return b
	}
	return a
}

// coefficient encloses the k-th derivative over k! on x.
func (c *curve) coefficient(k int, x interval.Interval, prec uint) interval.Interval {
	return c.ev.Taylor(c.e, x, k, prec)[k]
}

// derivativeSign is the sign of the k-th derivative at p, if it can be proved.
func (c *curve) derivativeSign(k int, p *Point) (int, bool) {
	value := func(x interval.Interval, prec uint) interval.Interval { return c.coefficient(k, x, prec) }
	return c.decide(p, value, func() bool { return c.derivativeVanishes(k, p) })
}

// derivativeVanishes reports whether the k-th derivative is proved to be zero at p.
// At a multiple root, one expansion is far cheaper than many derivatives.
func (c *curve) derivativeVanishes(k int, p *Point) (zero bool) {
	if c.Identify(p); k > 1 && p.exact != nil {
		order, known := c.orders[p.exact.ID]
		if !known && c.provedZero(c.e, p) {
			order = c.multiplicity(c.e, p)
		}
		if c.orders[p.exact.ID] = order; order > 0 && order >= k {
			return order > k
		}
	}
	c.share(1, 2, func() { zero = c.provedZero(c.derivative(k), p) })
	return zero
}

// signAtCut encloses the k-th derivative at x, raising the precision from prec until
// its sign shows or no more would help. It also returns the precision reached.
func (c *curve) signAtCut(k int, x *big.Float, prec uint) (value interval.Interval, used uint) {
	for limit := prec + maxPrecision; ; prec *= 2 {
		value = c.coefficient(k, interval.Point(x), prec)
		if value.Sign() != 0 && value.Narrow(8) || value.IsZero() || outOfRange(value) && prec > 4*basePrecision || 2*prec > limit {
			return value, prec
		}
	}
}

// outOfRange reports whether v has overflowed or underflowed, which precision does not mend.
func outOfRange(v interval.Interval) bool {
	const hopeless = 1 << 30
	return !v.IsFinite() || exponent(v.Mag()) < -hopeless
}
