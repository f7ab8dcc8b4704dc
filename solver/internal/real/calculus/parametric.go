package calculus

import (
	"errors"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Parametric is [Builder.Integral] where there are parameters. For any of their values it has a value
// just where the integral has that is written with them, or is 0 from an end to itself. So it fails if that may be improper for some.
func (b *Builder) Parametric(u *expr.Node, from, to End) (*expr.Node, error) {
	plain := func(e End) bool { return e.At == nil || !e.At.Varies() }
	if plain(to) && !plain(from) || from.varies() && !to.varies() {
		reversed, err := b.Parametric(u, to, from)
		if err != nil {
			return nil, err
		}
		return expr.Neg(reversed), nil
	}
	if u.Parameters != nil {
		switch {
		case from.At == nil || to.At == nil:
			return nil, doubt{"with a parameter in its integrand, it is not known for which values it converges", why.NoMethod}
		case !b.finder.Evaluator().Status(u, interval.Whole(), 64).Defined:
			return nil, doubt{"with a parameter in its integrand, it is not known for which values it is improper; int(u, a) is the proper integral from a", why.NoMethod}
		case from.varies():
			return expr.Sub(expr.Integral(u, expr.Zero, to.At), expr.Integral(u, expr.Zero, from.At)), nil
		}
		return expr.Integral(u, from.At, to.At), nil
	}
	if from.varies() {
		return b.betweenVarying(u, from.At, to.At)
	}
	if (!plain(from) || !to.varies()) && !b.stopsAtEdges(u, from) {
		return nil, doubt{"with a parameter in an end, it is not known for which values it is improper; int(u, a) is the proper integral from a", why.NoMethod}
	}
	if !plain(from) {
		return expr.Integral(u, from.At, to.At), nil
	}
	toX, err := b.Integral(u, from, End{At: expr.X})
	if err != nil {
		return nil, err
	}
	return expr.Substitute(b.m, toX, to.At), nil
}

// stopsAtEdges reports whether the integral of u is proved to diverge at each open edge of its domain, but for the one at that end.
func (b *Builder) stopsAtEdges(u *expr.Node, from End) bool {
	chart := b.finder.Domain(u, b.finder.Line())
	for i, piece := range chart {
		if piece.State == roots.Unsure {
			return false
		}
		if !piece.IsPoint() || piece.InDomain() {
			continue
		}
		if from.At != nil && !from.At.Varies() && b.finder.Is(expr.X, from.At, piece.Lo) {
			continue
		}
		for _, side := range []int{1, -1} {
			if cell := chart[i+side]; cell.InDomain() {
				if _, err := b.toEnd(b.finder.FormOn(u, cell), cell, b.finder.Witness(cell), side); err == nil || errors.Is(err, claim.ErrUndecided) {
					return false
				}
			}
		}
	}
	return true
}
