package roots

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// A choice says that one expression is another, which has no if and fewer integrals, on a piece.
type choice struct {
	of expr.ID
	is *expr.Node
}

// formOn is e with the branch that each if and each corner takes on a piece of its chart.
// It equals e there, and on a cell it is analytic by its form.
func (f *Finder) formOn(e *expr.Node, piece Piece) *expr.Node {
	return f.withoutCorners(piece.chosen(e), piece)
}

func (p Piece) chosen(e *expr.Node) *expr.Node {
	if p.choice.of == e.ID {
		return p.choice.is
	}
	return e
}

func (f *Finder) withoutCorners(e *expr.Node, piece Piece) *expr.Node {
	if !e.Piecewise {
		return e
	}
	return expr.Rewrite(f.m, e, func(n *expr.Node) bool { return n.Piecewise }, func(n *expr.Node, args []*expr.Node) *expr.Node {
		if !n.HasCorner() {
			return nil
		}
		f.m.Spend(1000 + piece.signs.work())
		sign, known := piece.signs.of(expr.Sub(n.Args[0], expr.Zero))
		if !known {
			return nil
		}
		return (&expr.Node{Op: n.Op, Fn: n.Fn, N: n.N, Args: args}).Side(sign)
	})
}

// firstIf is an if of e that lies in no other, and in no integral's constant end, or nil.
// e has no value where that has none.
func (f *Finder) firstIf(e *expr.Node) *expr.Node {
	if e.Jumps {
		operands := map[expr.ID]bool{}
		expr.Walk(e, func(n *expr.Node) {
			f.m.Spend(600)
			operands[n.ID] = true
		})
		for _, n := range expr.Partials(f.m, e) {
			if n.Op == expr.OpIf && operands[n.ID] {
				return n
			}
		}
	}
	return nil
}

// domainByBranch cuts piece where the if n changes its branch, and charts e with that
// branch in its place on each part.
func (f *Finder) domainByBranch(e, n *expr.Node, piece Piece) (chart Chart) {
	if piece.State != Defined {
		return Chart{piece}
	}
	for _, part := range f.Truth(n.Args[0], piece) {
		branch := map[expr.Truth]*expr.Node{expr.True: n.Args[1], expr.False: n.Args[2]}[part.Truth]
		if branch == nil {
			if part.State, part.Culprit = Unsure, n; part.Truth == expr.Void {
				part.State = Outside
			}
			chart = append(chart, part.Piece)
			continue
		}
		if part.IsPoint() && f.ev.Truth(n.Args[0], f.around(part.Lo, basePrecision/2), precisionOf(part.Lo.box)) != part.Truth {
			part.singular, part.rough = true, true
		}
		chart = append(chart, f.domainWith(e, n, branch, part.Window())...)
	}
	return chart
}

// around is a neighbourhood of the finite p, with a radius of about 2^-bits of its size, or of 1.
func (f *Finder) around(p *Point, bits int) interval.Interval {
	box := f.Enclose(p, basePrecision)
	radius := scaled(1, exponent(box.Mag())-bits)
	return interval.Add(box, interval.Interval{Lo: new(big.Float).Neg(radius), Hi: radius}, 2*basePrecision)
}
