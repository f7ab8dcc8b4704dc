package roots

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/asympt"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// Improper is the integral of u from a point with a closed form to an end of a cell, the left if
// side is 1. u is analytic between them. It is a limit, which is None or infinite if the integral diverges.
func (f *Finder) Improper(u *expr.Node, cell Piece, from *Point, side int) Limit {
	limit := f.improperOn(u, towardEnd(cell, from, side), side)
	// Integration by parts must start beyond the last point at which a wave stands still.
	for rung := 1; rung <= 4 && u.Waves && limit.Why != why.None && limit.Why != why.Budget; rung += 3 {
		f.share(3, 4, func() {
			later := dyadic(f.newCurve(expr.X, towardEnd(cell, from, side)).endOn(side).rung(rung))
			if limit = f.improperOn(u, towardEnd(cell, later, side), side); limit.Value != nil {
				limit.Value = expr.Sum(expr.Integral(u, from.exact, later.exact), limit.Value)
			}
		})
	}
	return limit
}

// towardEnd is the part of a cell from a point to its end, the left if side is 1.
func towardEnd(cell Piece, from *Point, side int) Piece {
	if side > 0 {
		return cell.Window()[0].part(cell.Lo, from, Defined)
	}
	return cell.Window()[0].part(from, cell.Hi, Defined)
}

func (f *Finder) improperOn(u *expr.Node, way Piece, side int) (limit Limit) {
	limit.Why = why.NoExpansion
	starved := f.m.Starved()
	if stopped := f.m.Share(3, 4, func() {
		if end := f.endOf(u, way, side); end != nil {
			limit = end.convergence()
		}
	}); stopped != why.None {
		return Limit{Why: stopped}
	}
	if limit.Why != why.None && f.m.Starved() > starved {
		limit.Why = why.Budget
	}
	if limit.Value == nil {
		return limit
	}
	c := expr.Constant{Kind: expr.Improper, Of: u}
	if way.Lo.infinite == 0 {
		c.Lo = f.ConstantAt(way.Lo)
	}
	if way.Hi.infinite == 0 {
		c.Hi = f.ConstantAt(way.Hi)
	}
	c.Enclose = func(m *budget.Meter, prec uint) interval.Interval { return NewFinder(m).improperValue(c, side, prec) }
	return Limit{Value: expr.Product(expr.Int(int64(-side)), c.Node())}
}

// convergence says what the integral of the curve tends to at the end, with 0 for any number.
func (e *end) convergence() Limit {
	boundary, rest := e.byParts(2)
	for _, order := range expansionOrders {
		var tail asympt.Expansion
		if !e.share(1, 2, func() { tail = e.approached().Integral(rest, order) }) || !tail.TendsToZero() && !tail.Unbounded() {
			continue
		}
		switch edge := e.LimitAt(boundary, e.cell, e.side); {
		case edge.Value != nil && edge.Value.Is(0) && tail.Unbounded():
			return Limit{Infinite: tail.Sign()}
		case edge.Value != nil && edge.Value.Is(0), edge.None && tail.TendsToZero():
			return edge
		}
		return Limit{Why: why.Oscillates}
	}
	return Limit{Why: why.NoExpansion}
}

// byParts writes the curve as the derivative of boundary, plus rest. Where its waves never
// settle, each of the steps integrates them once, and differentiates their amplitudes.
func (e *end) byParts(steps int) (boundary, rest *expr.Node) {
	boundary, rest = expr.Zero, e.e
	if !e.restless() {
		return boundary, rest
	}
	e.m.Share(1, 2, func() {
		r := e.ring
		harmonics := r.Harmonics(r.Form(e.e))
		edges, rests := []*expr.Node{}, []*expr.Node{r.Node(harmonics[0].Cos)}
		for _, h := range harmonics[1:] {
			angle, a, b := r.Node(h.Angle), r.Node(h.Cos), r.Node(h.Sin)
			wave := func(a, b *expr.Node) *expr.Node {
				return expr.Sum(expr.Product(a, expr.Call(expr.Cosine, nil, angle)), expr.Product(b, expr.Call(expr.Sine, nil, angle)))
			}
			speed := expr.Derivative(e.m, angle)
			for step := 0; step < steps && !a.Waves && !b.Waves && e.unbounded(angle) && e.steady(speed); step++ {
				a, b = r.Node(r.Div(r.Form(b), r.Form(speed)).Neg()), r.Node(r.Div(r.Form(a), r.Form(speed)))
				edges = append(edges, wave(a, b))
				a, b = r.Node(r.Form(expr.Derivative(e.m, a)).Neg()), r.Node(r.Form(expr.Derivative(e.m, b)).Neg())
			}
			rests = append(rests, wave(a, b))
		}
		boundary, rest = expr.Sum(edges...), expr.Sum(rests...)
	})
	return boundary, rest
}

// steady reports whether speed is seen to have no root in the cell.
func (e *end) steady(speed *expr.Node) bool {
	chart := e.with(speed).zeros()
	return len(chart) == 1 && chart[0].State == NonZero
}

// improperValue encloses a convergent integral: numerically up to a point near its improper end,
// and from there by the terms and the remainder of an expansion.
func (f *Finder) improperValue(c expr.Constant, side int, prec uint) interval.Interval {
	value := interval.Whole()
	stopped := f.m.Attempt(f.m.Left(), func() {
		window, _ := f.Window(c.Lo, c.Hi, false, false)
		e := f.endOf(c.Of, window[0], side)
		if e == nil {
			f.m.GiveUp(why.Budget) // it was found when there was more
		}
		start := map[int]*expr.Node{1: c.Hi, -1: c.Lo}[side]
		x, boundary, tail := e.cutOff(prec)
		work := prec + basePrecision/2 + e.bitsToPart(x)
		head := expr.Sub(expr.Integral(c.Of, start, expr.X), boundary)
		value = interval.Sub(f.ev.Range(head, interval.Point(x), work), tail.At(x, work), work)
		value = interval.Mul(value, interval.Int(int64(-side)), prec)
	})
	if stopped == why.Budget {
		f.m.GiveUp(stopped)
	}
	return value
}

// cutOff finds the nearest point beyond which an expansion has the rest of the integral to prec
// places, or as many as it can.
func (e *end) cutOff(prec uint) (x *big.Float, boundary *expr.Node, tail asympt.Expansion) {
	const farthest, wavesInReach = 1 << 14, 8
	order := min(32, int(prec)/10)
	small := func(x *big.Float) bool {
		doubt := tail.Doubt(x)
		return doubt.IsFinite() && (doubt.IsZero() || exponent(doubt.Mag()) < -int(prec))
	}
	boundary, tail = expr.Zero, e.approached().Integral(e.e, order)
	if e.restless() && (!tail.TendsToZero() || !small(e.rung(wavesInReach))) {
		var rest *expr.Node
		boundary, rest = e.byParts(int(prec) / 4)
		tail = e.approached().Integral(rest, order)
	}
	if !tail.TendsToZero() {
		boundary, tail = expr.Zero, e.approached().Integral(e.e, 32)
	}
	if !tail.TendsToZero() {
		e.m.GiveUp(why.NoExpansion)
	}
	for n := 0; n <= farthest && (x == nil || !small(x)); n += 1 + n/8 {
		x = e.rung(n)
	}
	return x, boundary, tail
}

// bitsToPart is the number of leading bits that x shares with the end.
func (e *end) bitsToPart(x *big.Float) uint {
	if e.at.infinite != 0 || e.at.box.IsZero() {
		return 0
	}
	return uint(max(0, exponent(x)-exponent(e.upTo(x).Width())))
}
