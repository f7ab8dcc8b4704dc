package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/primitive"
)

// firstClosed is the innermost integral of e that has a closed form, with that form. e has no if.
func (f *Finder) firstClosed(e *expr.Node) (integral, closed *expr.Node) {
	if !e.Integrals {
		return nil, nil
	}
	expr.Walk(e, func(n *expr.Node) {
		if f.m.Spend(120); integral != nil || n.From == nil {
			return
		}
		if p := f.Primitive(n); p != nil {
			integral, closed = n, expr.Sub(expr.Substitute(f.m, p, n.Args[0]), expr.Substitute(f.m, p, n.From))
		}
	})
	return integral, closed
}

// Primitive is a function that differs from the integral n by a constant on all its domain, or nil.
func (f *Finder) Primitive(n *expr.Node) (p *expr.Node) {
	key := expr.Integral(n.Body, n.From, expr.X).ID
	if known, tried := f.primitives[key]; tried {
		return known
	}
	f.m.Try(min(2*algebraWork, f.m.Left()/4), func() {
		chart := slices.DeleteFunc(slices.Clone(f.integralDomain(n)), func(p Piece) bool { return p.State == Outside })
		if slices.ContainsFunc(chart, func(p Piece) bool { return p.State == Unsure }) {
			return
		}
		if p = f.primitiveOn(n.Body, chart); p == nil && n.Body.Piecewise {
			p = f.stitched(n.Body, chart)
		}
	})
	f.primitives[key] = p
	return p
}

// primitiveOn guesses an antiderivative on a stretch of the chart of u's domain. A guess counts if
// it is continuous there, and has u for its slope on each cell.
func (f *Finder) primitiveOn(u *expr.Node, stretch Chart) *expr.Node {
	cells := slices.DeleteFunc(slices.Clone(stretch), Piece.IsPoint)
	i := slices.IndexFunc(cells, Piece.Regular)
	if i < 0 {
		return nil
	}
	c := f.newCurve(u, cells[i])
	other := f.sample(cells[i].part(dyadic(c.sample), cells[i].Hi, Defined))
	body := c.e
	if len(cells) > 1 { // one form must serve for them all
		body = u
	}
	guess := primitive.New(f.m, f.ev, c.ring, c.sample, other).Of(body)
	if guess == nil || guess.Jumps {
		return nil
	}
	excess := expr.Sub(expr.Derivative(f.m, guess), u)
	if covers, _ := f.Covers(guess, stretch); !covers || slices.ContainsFunc(cells, func(p Piece) bool { return !f.zeroBetweenPoints(excess, p) }) {
		return nil
	}
	return guess
}

// stitched joins an antiderivative for each cell of the chart, with constants that make it continuous.
func (f *Finder) stitched(u *expr.Node, chart Chart) (p *expr.Node) {
	const mostPieces = 65
	var later *expr.Node // on the cell to the right
	for i, cell := range slices.Backward(chart) {
		if cell.IsPoint() {
			continue
		}
		own := f.primitiveOn(u, chart[max(0, i-1):min(i+2, len(chart))])
		if own == nil || len(chart) > mostPieces {
			return nil
		}
		if later == nil {
			p, later = own, own
			continue
		}
		at := f.ConstantAt(cell.Hi)
		step := algebra.Simplify(f.m, expr.Substitute(f.m, expr.Sub(later, own), at))
		later = expr.Sum(own, step)
		p = expr.If(expr.Compare(expr.X, interval.Negative, at), later, p)
	}
	return p
}

// zeroBetweenPoints reports whether algebra shows that e is zero on the cell, but for isolated points.
func (f *Finder) zeroBetweenPoints(e *expr.Node, cell Piece) bool {
	return !slices.ContainsFunc(f.Domain(e, cell.Window()), func(p Piece) bool {
		if p.IsPoint() || !p.InDomain() {
			return !p.IsPoint()
		}
		c := f.newCurve(e, p)
		return !c.ring.IsZero(c.ring.Form(c.e))
	})
}

// Cancels reports whether a map of the interval from lo to hi onto itself is proved to turn the
// integral of u, which converges, into its negative. A nil end is infinite.
func (f *Finder) Cancels(u, lo, hi *expr.Node, window Chart) (cancels bool) {
	var mirror *expr.Node
	switch {
	case len(window) == 1 && window[0].IsPoint():
		return false
	case lo == nil && hi == nil:
		mirror = expr.Neg(expr.X)
	case lo != nil && hi != nil:
		mirror = expr.Sub(expr.Sum(lo, hi), expr.X)
	case lo != nil && lo.Is(0):
		mirror = expr.Inv(expr.X)
	default:
		return false
	}
	f.m.Try(min(algebraWork, f.m.Left()/8), func() {
		cell := window[slices.IndexFunc(window, func(p Piece) bool { return !p.IsPoint() })]
		excess := expr.Sub(u, expr.Product(expr.Substitute(f.m, u, mirror), expr.Derivative(f.m, mirror)))
		at := interval.Point(f.sample(cell))
		cancels = f.ev.Range(excess, at, basePrecision).Sign() == 0 && f.zeroBetweenPoints(excess, cell)
	})
	return cancels
}
