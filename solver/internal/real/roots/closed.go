package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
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

// Primitive is a function that differs from the integral n by a constant on all its domain, or
// nil. A guess counts if it is continuous there, and has the integrand for its slope on each cell.
func (f *Finder) Primitive(n *expr.Node) (p *expr.Node) {
	key := expr.Integral(n.Body, n.From, expr.X).ID
	if known, tried := f.primitives[key]; tried {
		return known
	}
	f.m.Try(min(2*algebraWork, f.m.Left()/4), func() {
		chart := f.integralDomain(n)
		i := slices.IndexFunc(chart, func(p Piece) bool { return p.Regular() && !p.IsPoint() })
		if i < 0 || slices.ContainsFunc(chart, func(p Piece) bool { return p.State == Unsure }) {
			return
		}
		c := f.newCurve(n.Body, chart[i])
		other := f.sample(chart[i].part(dyadic(c.sample), chart[i].Hi, Defined))
		body := c.e
		if i+1 < len(chart) && chart[i+1].InDomain() { // one form must serve for all the cells
			body = n.Body
		}
		guess := primitive.New(f.m, f.ev, c.ring, c.sample, other).Of(body)
		if guess == nil || guess.Jumps {
			return
		}
		excess := expr.Sub(expr.Derivative(f.m, guess), n.Body)
		if covers, _ := f.Covers(guess, chart); covers && !slices.ContainsFunc(chart, func(p Piece) bool {
			return p.InDomain() && !p.IsPoint() && !f.zeroBetweenPoints(excess, p)
		}) {
			p = guess
		}
	})
	f.primitives[key] = p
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
