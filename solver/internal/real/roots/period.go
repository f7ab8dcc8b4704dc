package roots

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// mostTurns is the most turns that one wave may make in a period that is worth having.
const mostTurns = 1000

// Period is a positive constant by which x can move without changing the expression or
// claim e, or where it has a value. It is nil if e has no sine or cosine, or its form shows none.
func (f *Finder) Period(e *expr.Node) (period *expr.Node) {
	if !e.Waves || !e.HasX {
		return nil
	}
	if known, tried := f.periods[e.ID]; tried {
		return known
	}
	f.m.Try(algebraWork, func() {
		slopes, waves := f.slopes(e)
		if slopes[e.ID] == nil || !slopes[e.ID].Is(0) || waves == nil {
			return
		}
		first := slopes[waves[0].Args[0].ID]
		turns, unit := map[expr.ID]*big.Rat{}, big.NewRat(1, 1)
		for _, wave := range waves {
			slope := slopes[wave.Args[0].ID]
			if f.Constant(slope).State != Defined {
				return
			}
			ratio := algebra.Simplify(f.m, expr.Div(slope, first))
			if sign, _ := f.signAt(slope, exactly(expr.Zero)); sign == 0 || ratio.Op != expr.OpNumber {
				return
			}
			turns[wave.ID], unit = ratio.Value, commonUnit(unit, ratio.Value)
		}
		for id, ratio := range turns {
			if turns[id] = new(big.Rat).Quo(ratio, unit); turns[id].Num().CmpAbs(big.NewInt(mostTurns)) > 0 {
				return
			}
		}
		sign, _ := f.signAt(first, exactly(expr.Zero))
		halves := int64(2)
		if halfway(e, turns) > 0 {
			halves = 1
		}
		period = algebra.Simplify(f.m, expr.Div(expr.Product(expr.Int(halves*int64(sign)), expr.Pi), expr.Product(expr.Number(unit), first)))
	})
	f.periods[e.ID] = period
	return period
}

// commonUnit is the largest rational of which the positive unit and r are whole multiples.
func commonUnit(unit, r *big.Rat) *big.Rat {
	return new(big.Rat).Quo(unit, new(big.Rat).SetInt(new(big.Rat).Quo(r, unit).Denom()))
}

// slopes has a for each part of e that is a·x plus a function of the listed waves, which are
// the sines and cosines of such parts with an a that is not written 0.
func (f *Finder) slopes(e *expr.Node) (slopes map[expr.ID]*expr.Node, waves []*expr.Node) {
	slopes = map[expr.ID]*expr.Node{}
	expr.Walk(e, func(n *expr.Node) {
		f.m.Spend(partWork)
		own := make([]*expr.Node, len(n.Args))
		for i, arg := range n.Args {
			own[i] = slopes[arg.ID]
		}
		sloping := slices.IndexFunc(own, func(slope *expr.Node) bool { return slope == nil || !slope.Is(0) })
		switch {
		case n.Op == expr.OpX:
			slopes[n.ID] = expr.One
		case sloping < 0:
			slopes[n.ID] = expr.Zero
		case slices.Contains(own, nil):
		case n.Op == expr.OpSum:
			slopes[n.ID] = expr.Sum(own...)
		case n.Op == expr.OpProduct && len(varyingOperands(n)) == 1:
			slopes[n.ID] = expr.Product(slices.Replace(slices.Clone(n.Args), sloping, sloping+1, own[sloping])...)
		case n.Op == expr.OpCall && n.Fn.Wave:
			slopes[n.ID], waves = expr.Zero, append(waves, n)
		}
	})
	return slopes, waves
}

// halfway is 1 if e is plainly the same half a period on, -1 if it is negated, and 0 otherwise.
// Each wave makes the given number of turns in a period. Of a·x + p, it speaks of p.
func halfway(e *expr.Node, turns map[expr.ID]*big.Rat) int {
	factors := map[expr.ID]int{}
	expr.Walk(e, func(n *expr.Node) {
		product, least, most := 1, 1, -1
		for _, arg := range n.Args {
			product, least, most = product*factors[arg.ID], min(least, factors[arg.ID]), max(most, factors[arg.ID])
		}
		switch {
		case least == 1 && turns[n.ID] != nil:
			factors[n.ID] = 1 - 2*int(turns[n.ID].Num().Bit(0))
		case least == 1:
			factors[n.ID] = 1
		case n.Op == expr.OpProduct, n.Op == expr.OpInv, n.Op == expr.OpCall && n.Fn.Odd && turns[n.ID] == nil && n.Fn.Degree == nil:
			factors[n.ID] = product
		case n.Op == expr.OpPow && n.N%2 == 0, n.Op == expr.OpCall && n.Fn.Even && turns[n.ID] == nil:
			factors[n.ID] = product * product
		case n.Op == expr.OpPow, n.Op == expr.OpSum && least == most:
			factors[n.ID] = least
		}
	})
	return factors[e.ID]
}

// OnePeriod is a half-open part of a window that is one period long: the first, or the last
// if there is no first, or else the one from 0. It is nil unless the window is proved longer.
func (f *Finder) OnePeriod(period *expr.Node, window Chart) Chart {
	first, last := window[0], window[len(window)-1]
	var part Chart
	switch lo, hi := first.Lo.exact, last.Hi.exact; {
	case first.Lo.infinite != 0 && last.Hi.infinite != 0:
		part, _ = f.Window(expr.Zero, period, true, false)
	case lo != nil:
		part, _ = f.Window(lo, expr.Sum(lo, period), first.IsPoint(), !first.IsPoint())
	case hi != nil:
		part, _ = f.Window(expr.Sub(hi, period), hi, !last.IsPoint(), last.IsPoint())
	}
	if part == nil {
		return nil
	}
	beyond := func(p, q *Point) bool {
		return p.infinite != 0 || q.infinite != 0 || f.Enclose(p, basePrecision).Hi.Cmp(f.Enclose(q, basePrecision).Lo) < 0
	}
	if first.Lo.exact != nil && !beyond(part[len(part)-1].Hi, last.Hi) || first.Lo.exact == nil && !beyond(first.Lo, part[0].Lo) {
		return nil
	}
	return part
}
