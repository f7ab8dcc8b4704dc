package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// At is [Finder.Domain] at the constant at, for a caller that needs the value there to
// prec bits, and so may spend as many on whether there is one. If there is, it also
// gives e at that point as a constant.
func (f *Finder) At(e, at *expr.Node, prec uint) (*expr.Node, Piece) {
	for f.precision < prec {
		f.precision *= 2
	}
	point := f.domainAt(at, exactly(expr.Zero), prec)
	if point.InDomain() {
		point = f.domainAt(e, exactly(at), prec)
	}
	if !point.InDomain() {
		return nil, point
	}
	// An operand that is proved to be on a singular point is put there, as its enclosures straddle it.
	e = point.chosen(e)
	constants := map[expr.ID]*expr.Node{expr.X.ID: at}
	expr.Walk(e, func(n *expr.Node) {
		args := make([]*expr.Node, len(n.Args))
		for i, arg := range n.Args {
			args[i] = constants[arg.ID]
		}
		for _, level := range n.Domain().Singular {
			if sign, known := point.signs.of(expr.Sub(n.Args[0], expr.Number(level))); known && sign == 0 {
				args[0] = expr.Number(level)
			}
		}
		if n.Op != expr.OpX {
			constants[n.ID] = expr.Rebuild(f.m, n, args)
		}
	})
	return constants[e.ID], point
}

// domainAt tries one enclosure first, unless that means marching along an integrand,
// perhaps into a pole, or says nothing of which branches are taken. A proof that one operation has no value outranks a doubt about another.
func (f *Finder) domainAt(e *expr.Node, p *Point, prec uint) Piece {
	point, partials := p.Window()[0], expr.Partials(f.m, e)
	x := f.ev.Range(p.exact, interval.Int(0), prec)
	enclosed := func() bool {
		if i := slices.IndexFunc(partials, func(n *expr.Node) bool { return f.ev.Status(n, x, prec).Nowhere }); i >= 0 {
			point.State, point.Culprit = Outside, partials[i]
		}
		return point.State == Outside || f.ev.Status(e, x, prec).Defined
	}
	if !e.Piecewise && !slices.ContainsFunc(partials, func(n *expr.Node) bool { return n.From != nil }) && enclosed() {
		return point
	}
	found := point.undecided(Unsure, why.Budget)
	f.share(1, 2, func() { found = f.Domain(e, p.Window())[0] })
	if found.State != Unsure {
		return found
	}
	if enclosed() {
		return point
	}
	for _, n := range partials {
		if n != found.Culprit {
			if own := f.Domain(n, p.Window())[0]; own.State == Outside {
				return own
			}
		}
	}
	return found
}
