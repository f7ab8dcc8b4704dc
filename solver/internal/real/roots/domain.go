package roots

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Domain charts where e has a value. Its pieces are Defined, Outside or Unsure,
// and e is analytic on each cell that is Defined. e must have no free integral.
//
// Operands come before the operations on them, so each argument is analytic on
// every cell by the time that its own singular values are looked for.
func (f *Finder) Domain(e *expr.Node, window Chart) Chart {
	chart := window
	stopped := f.m.Share(3, 4, func() { f.cutFor(e, &chart) })
	if stopped != why.None {
		chart = slices.Clone(chart)
		for i, piece := range chart {
			if piece.State == Defined {
				chart[i] = piece.undecided(Unsure, stopped)
			}
		}
	}
	return chart
}

// cutFor is [Finder.Domain] in place. If it unwinds, what is Outside in chart stands.
func (f *Finder) cutFor(e *expr.Node, chart *Chart) {
	if n := f.firstIf(e); n != nil {
		var parts Chart
		for _, piece := range *chart {
			parts = append(parts, f.domainByBranch(e, n, piece)...)
		}
		*chart = parts
		return
	}
	n, closed := f.firstClosed(e)
	numbers := map[expr.ID]int{}
	expr.Walk(cmp.Or(n, e), func(n *expr.Node) {
		f.m.Spend(300)
		if n.IsPartial() {
			numbers[n.ID] = len(numbers)
			*chart = f.restrict(*chart, n, cuts{numbers, len(numbers)})
		}
		if n.Op == expr.OpConstant && !slices.ContainsFunc(f.named[n.Constant.Kind], func(k *expr.Node) bool { return k.ID == n.ID }) {
			f.named[n.Constant.Kind] = append(f.named[n.Constant.Kind], n)
		}
	})
	if n != nil {
		*chart = f.domainWith(e, n, closed, *chart)
	}
}

// domainWith charts e on a window where its part n equals another expression.
func (f *Finder) domainWith(e, n, equal *expr.Node, window Chart) Chart {
	taken := expr.Replace(f.m, e, map[expr.ID]*expr.Node{n.ID: equal})
	chart := slices.Clone(window)
	f.cutFor(taken, &chart)
	for i, piece := range chart {
		if piece.InDomain() {
			chart[i].choice = choice{e.ID, piece.chosen(taken)}
		}
	}
	return chart
}

// allowed charts the values that the first operand of the partial operation n may take on where.
func (f *Finder) allowed(n *expr.Node, where Chart) Chart {
	if n.Op == expr.OpIntegral {
		f.extend(n, where)
		return f.integralDomain(n)
	}
	chart := f.chartOf(n.Domain())
	if n.Op == expr.OpRealPow && !n.Args[1].HasX {
		if sign, known := f.signAt(n.Args[1], exactly(expr.Zero)); !known {
			chart[1] = chart[1].undecided(Unsure, why.NearZero)
		} else if sign <= 0 {
			chart[1].State = Outside
		}
	}
	return chart
}

func (f *Finder) chartOf(domain expr.Domain) Chart {
	state := func(x *big.Rat) State {
		if domain.Contains(x) {
			return Defined
		}
		return Outside
	}
	levels := slices.SortedFunc(slices.Values(domain.Singular), (*big.Rat).Cmp)
	var chart Chart
	lo, before := f.minusInfinity, new(big.Rat).Sub(levels[0], big.NewRat(1, 1))
	for _, level := range levels {
		p := exactly(expr.Number(level))
		middle := new(big.Rat).Add(before, level)
		removable := slices.ContainsFunc(domain.Removable, func(x *big.Rat) bool { return x.Cmp(level) == 0 })
		chart = append(chart,
			Piece{Lo: lo, Hi: p, State: state(middle.Mul(middle, big.NewRat(1, 2)))},
			Piece{Lo: p, Hi: p, State: state(level), singular: true, rough: !removable})
		lo, before = p, level
	}
	return append(chart, Piece{Lo: lo, Hi: f.plusInfinity, State: state(new(big.Rat).Add(before, big.NewRat(1, 1)))})
}

// restrict keeps the parts of chart on which the first operand of n takes an allowed value.
func (f *Finder) restrict(chart Chart, n *expr.Node, made cuts) (result Chart) {
	allowed := f.allowed(n, chart)
	singularStart := n.From != nil && f.Constant(n.From).singular
	for _, piece := range chart {
		for _, part := range f.locate(piece, n, allowed) {
			part.singular = part.singular || singularStart
			if part.cuts = made; piece.State == Defined && part.State != Defined {
				part.Culprit = n
			}
			result = append(result, part)
		}
	}
	return result
}

// locate cuts piece where the operand of n reaches the first point of allowed, and
// goes on with the parts on which it is beyond that point.
func (f *Finder) locate(piece Piece, n *expr.Node, allowed Chart) (result Chart) {
	if piece.State != Defined {
		return Chart{piece}
	}
	if len(allowed) == 1 {
		return Chart{piece.under(allowed[0])}
	}
	for _, part := range f.sides(piece, n.Args[0], allowed[1].Lo) {
		switch {
		case part.Open():
			result = append(result, part.as(Unsure))
		case part.side > 0:
			result = append(result, f.locate(part.as(Defined), n, allowed[2:])...)
		case n.HasX:
			result = append(result, part.under(allowed[1+part.side]))
		default: // a constant is analytic wherever it has a value, but a tower may divide by a radical
			part.singular = part.singular || part.side == 0 && (neverZero(n) || n.HasCorner())
			result = append(result, part.undecided(allowed[1+part.side].State, allowed[1+part.side].Why))
		}
	}
	return result
}

// under is p where an operand lies in the given piece of what is allowed.
func (p Piece) under(allowed Piece) Piece {
	p.singular, p.rough = p.singular || allowed.singular, p.rough || allowed.rough
	return p.undecided(allowed.State, allowed.Why)
}

// A sided piece knows on which side of a level an expression lies.
type sided struct {
	Piece
	side int
}

// sides cuts piece into parts on which u is below, at or above level.
func (f *Finder) sides(piece Piece, u *expr.Node, level *Point) (parts []sided) {
	if f.Identify(level); level.exact == nil {
		return f.sidesOfRoot(piece, u, level)
	}
	excess := expr.Sub(u, level.exact)
	f.m.Spend(piece.signs.work())
	if sign, known := piece.signs.of(excess); known {
		return []sided{{piece.as(NonZero), sign}}
	}
	for _, part := range f.zerosWithin(excess, piece) {
		sign := 0
		part.Multiplicity = 0
		if part.State == NonZero {
			if sign = f.Sign(excess, part); sign == 0 {
				part = part.undecided(Defined, why.NearZero)
			}
		}
		if !part.Open() {
			part = part.withSign(excess, sign)
		}
		parts = append(parts, sided{part, sign})
	}
	return parts
}

// sidesOfRoot is sides for a level with no closed form, which only x and constants can be compared with.
func (f *Finder) sidesOfRoot(piece Piece, u *expr.Node, level *Point) (parts []sided) {
	chart := Chart{piece.as(NonZero)}
	switch {
	case u.HasX && u.Op != expr.OpX:
		chart[0] = piece.undecided(Defined, why.NoClosedForm)
	case u.HasX && !piece.IsPoint():
		chart = f.splitAt(piece, level)
	}
	for _, part := range chart {
		at := part.Lo
		if !u.HasX {
			at = f.constant(u)
		} else if !part.IsPoint() {
			at = dyadic(f.sample(part))
		}
		side, known := f.compare(at, level)
		if part.Multiplicity = 0; !known {
			part = part.undecided(Defined, why.TwoPoints)
		}
		parts = append(parts, sided{part, side})
	}
	return parts
}
