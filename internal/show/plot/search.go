package plot

import (
	"cmp"
	"context"
	"math/big"

	"github.com/eisf-lang/eisf/solver"
)

// Brief is the part of the work that each question about a window gets, so that a drag stays quick.
func Brief(opts solver.Options) solver.Options {
	if opts.Budget <= 0 {
		opts.Budget = 1
	}
	opts.Budget /= 4
	return opts
}

func exactly(x float64) *solver.Expr { return new(solver.Number(new(big.Rat).SetFloat64(x))) }

// within is the part of the subject's interval that is in the window.
func (g *Graph) within(on solver.Interval) (_ solver.Interval, overlaps bool) {
	if g.x.lo > g.on.lo {
		on.Lo, on.LoClosed = exactly(g.x.lo), true
	}
	if g.x.hi < g.on.hi {
		on.Hi, on.HiClosed = exactly(g.x.hi), true
	}
	return on, g.x.meet(g.on).size() >= 0
}

// search finds, in the window alone, what is not yet known of it.
func (g *Graph) search(ctx context.Context, subject Subject, within solver.Interval, opts solver.Options) {
	opts.Digits = floatDigits
	for _, curve := range subject.curves() { // the samples could miss a narrow peak
		if !curve.Expr.IsConstant() {
			g.turns = append(g.turns, settledPlaces(probe{ctx, curve.Expr}.zeros(1, within))...)
		}
	}
	if subject.Fails != nil {
		if region, err := subject.Fails.Where(ctx, within, Brief(opts)); err == nil {
			for _, span := range region.Spans {
				g.fails = append(g.fails, spanned(span))
			}
		}
	}
	known := subject.Roots
	if !subject.marked() || known != nil && known.Period == nil && !g.hasOpenTail() {
		return
	} else if known == nil {
		opts = Brief(opts)
	}
	set, err := solver.Roots(ctx, subject.Expr, within, opts)
	if err != nil {
		g.marks = marks{gaps: []extent{g.x.meet(g.on)}}
		return
	}
	switch g.marks = marksOf(set); {
	case known == nil:
	case known.Period != nil:
		g.beyond = "period " + cmp.Or(known.Period.Exact, number(Coordinate(*known.Period), 6, false))
	case known.Infinite && !set.Infinite:
		g.beyond = "infinitely many roots in all"
	default:
		g.beyond = "roots are undecided further out"
	}
}
