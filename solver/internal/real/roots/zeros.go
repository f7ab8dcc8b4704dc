package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// zerosWithin charts where e is zero on a piece of its domain, on a share of the budget.
func (f *Finder) zerosWithin(e *expr.Node, piece Piece) Chart {
	return f.charted(piece, 7, 8, func() Chart {
		if piece.IsPoint() {
			return Chart{f.atPoint(f.formOn(e, piece), piece)}.remember(f.formOn(e, piece))
		}
		return f.plainCurve(e, piece).zeros()
	}).remember(e)
}

// charted is what method finds on a share of the budget. If that unwinds, it is the
// piece, left open for that reason.
func (f *Finder) charted(piece Piece, numerator, denominator int64, method func() Chart) (chart Chart) {
	if reason := f.m.Share(numerator, denominator, func() { chart = method() }); reason != why.None {
		return Chart{piece.undecided(Defined, reason)}
	}
	return chart
}

// remember tells each root in c that it is a root of e, for later proofs at that point.
func (c Chart) remember(e *expr.Node) Chart {
	for _, piece := range c {
		if piece.IsPoint() && piece.State == Zero {
			piece.Lo.markZeroOf(e)
		}
	}
	return c
}

func (f *Finder) atPoint(e *expr.Node, point Piece) Piece {
	sign, known := f.signAt(e, point.Lo)
	switch {
	case !known:
		return point.undecided(Defined, why.NearZero)
	case sign == 0:
		return point.as(Zero)
	}
	return point.as(NonZero).withSign(e, sign)
}

// partWork is the cost of visiting one part of an expression. A shared graph can
// have exponentially many, though their enclosures are cached and cost nothing.
const partWork = 3000

// zeros charts where c is zero. It takes the expression apart as far as it can,
// since the parts have simpler roots, and searches what is left.
func (c *curve) zeros() Chart {
	e, cell := c.e, c.cell
	c.m.Spend(partWork)
	if sign, _ := cell.signs.of(e); sign != 0 {
		return Chart{cell.as(NonZero)}
	}
	switch {
	case !e.HasX:
		constant := c.atPoint(e, dyadic(c.sample).Window()[0])
		return Chart{cell.undecided(constant.State, constant.Why)}
	case e.Op == expr.OpProduct:
		return c.product(e.Args)
	case e.Op == expr.OpPow && e.N > 0:
		return repeated(c.with(e.Args[0]).zeros(), e.N)
	case neverZero(e) || c.Range(e, cell).Sign() != 0:
		return Chart{cell.as(NonZero)}
	}
	var best Chart
	for _, method := range []func() Chart{
		c.byDescartes, c.byModels, c.glance, c.rewriting(c.byComposition), c.rewriting(c.byAlgebra), c.byIdentity, c.rewriting(c.byGathering),
		c.rewriting(c.byLogarithm),
	} {
		c.share(1, 2, func() { best = better(best, method()) })
		if best != nil && best.Complete() {
			return best.remember(e)
		}
	}
	return better(best, c.charted(cell, 15, 16, c.isolate)).remember(e)
}

// glance is a brief search. For a long expression it is often all that is needed,
// and cheaper than any algebra.
func (c *curve) glance() (chart Chart) {
	const short, workPerOperand = 24, budget.Default / 5000
	if n := int64(size(c.e)); n > short {
		c.m.Try(min(n*workPerOperand, c.m.Left()/4), func() { chart = c.isolate() })
	}
	return chart
}

// rewriting guards a method that charts other expressions in place of c. One rewriting
// can undo another, so none is tried twice at once on an expression.
func (c *curve) rewriting(method func() Chart) func() Chart {
	const deepest = 24
	return func() Chart {
		if len(c.rewritten) >= deepest || c.rewritten[c.e.ID] {
			return nil
		}
		c.rewritten[c.e.ID] = true
		defer delete(c.rewritten, c.e.ID)
		return method()
	}
}

// better prefers a complete chart, and then the one with more pieces settled. Either may be nil.
func better(a, b Chart) Chart {
	settled := func(c Chart) int { return len(slices.DeleteFunc(slices.Clone(c), Piece.Open)) }
	if a == nil || b != nil && (b.Complete() || !a.Complete() && settled(b) > settled(a)) {
		return b
	}
	return a
}

// neverZero reports whether the operation of e has no zero off its singular points.
func neverZero(e *expr.Node) bool {
	return e.Op == expr.OpInv || e.Op == expr.OpExp || e.Op == expr.OpRealPow || e.Op == expr.OpPow ||
		e.Op == expr.OpCall && e.Fn.Degree != nil
}

// byAlgebra charts c from its form, and returns nil if that is no help.
func (c *curve) byAlgebra() Chart {
	var zero bool
	var root *expr.Node
	var factors []*expr.Node
	c.m.Try(algebraWork, func() {
		form := c.ring.Form(c.e)
		if zero = c.ring.IsZero(form); zero {
			return
		}
		if solution, linear := c.ring.LinearRoot(form); linear {
			root = c.ring.Node(solution)
		} else if ratio, ok := c.ring.LogRatio(form, c.excludesZero()); ok {
			factors = []*expr.Node{c.ring.Node(ratio)}
		} else if parts := c.ring.Factors(form); len(parts) > 1 || 4*size(expr.Product(parts...)) <= 3*size(c.e) || isFine(c.e) && !isFine(expr.Product(parts...)) {
			factors = append(parts, expr.One)
		}
	})
	switch {
	case zero:
		return Chart{c.cell.as(Zero)}
	case root != nil:
		return c.splitAt(c.cell, exactly(root))
	case factors != nil:
		return c.product(factors)
	}
	return nil
}

// isFine reports whether e has a number that is nearer to a short fraction than the search can
// tell, and so had better cancel exactly.
func isFine(e *expr.Node) (fine bool) {
	const fractionBits = 32
	expr.Walk(e, func(n *expr.Node) {
		if n.Op == expr.OpNumber && n.Value.Num().BitLen() > maxPrecision/8 && n.Value.Denom().BitLen() > maxPrecision/8 {
			fine = fine || algebra.SimplestIn(interval.Rat(n.Value, maxPrecision/8), fractionBits) != nil
		}
	})
	return fine
}

func (c *curve) excludesZero() bool {
	hull := c.hull(c.cell)
	return hull.Lo.Sign() >= 0 || hull.Hi.Sign() <= 0
}

// splitAt charts x - p on the cell.
func (f *Finder) splitAt(cell Piece, p *Point) Chart {
	afterLo, knownLo := f.compare(p, cell.Lo)
	beforeHi, knownHi := f.compare(cell.Hi, p)
	switch {
	case knownLo && afterLo <= 0 || knownHi && beforeHi <= 0:
		return Chart{cell.as(NonZero)}
	case !knownLo || !knownHi:
		return Chart{cell.undecided(Defined, why.TwoPoints)}
	}
	root := cell.part(p, p, Zero)
	root.Multiplicity = 1
	return Chart{cell.part(cell.Lo, p, NonZero), root, cell.part(p, cell.Hi, NonZero)}
}
