package roots

import (
	"cmp"

	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// FormOn is an expression that equals e on a piece of its domain's chart, and on a cell has
// the derivative that the chain rule gives it.
func (f *Finder) FormOn(e *expr.Node, piece Piece) *expr.Node {
	if piece.IsPoint() {
		return f.formOn(e, piece)
	}
	return f.plainCurve(e, piece).e
}

// Critical charts the roots of the derivative of e on a cell of its domain's chart.
func (f *Finder) Critical(e *expr.Node, cell Piece) Chart {
	return f.charted(cell, 7, 8, func() Chart {
		c := f.plainCurve(e, cell)
		if slope := expr.Derivative(f.m, c.e); !isRational(slope) {
			if chart := c.with(slope).byModels(); chart != nil {
				return chart.remember(slope)
			}
		}
		return c.with(c.derivative(1)).zeros().remember(c.derivative(1))
	})
}

// ValueAt encloses e at a finite point where it has a value. If its slope is zero there, half
// as many bits of the point will do, by the mean value theorem.
func (f *Finder) ValueAt(e *expr.Node, p *Point, prec uint, level bool) interval.Interval {
	if level && p.exact == nil {
		f.Enclose(p, prec/2)
		mid := interval.Point(p.box.Mid(prec + basePrecision))
		if status := f.ev.Status(e, p.box, prec); status.Defined && status.Smooth {
			change := interval.Mul(f.ev.Taylor(e, p.box, 1, prec)[1], interval.Sub(p.box, mid, prec), prec)
			return interval.Add(f.ev.Range(e, mid, prec), change, prec)
		}
	}
	return f.ev.Range(e, f.Enclose(p, prec), prec)
}

// ExactValue is e at p in closed form, or nil. Without one of p, only a short fraction is tried.
func (f *Finder) ExactValue(e *expr.Node, p *Point) (value *expr.Node) {
	const fractionBits = 48
	f.m.Try(min(2*algebraWork, f.m.Left()/8), func() {
		if f.Identify(p); p.exact != nil || !e.HasX {
			value = algebra.Simplify(f.m, expr.Substitute(f.m, e, cmp.Or(p.exact, expr.Zero)))
		} else if r := algebra.SimplestIn(f.ValueAt(e, p, 4*basePrecision, false), fractionBits); r != nil && f.Is(e, expr.Number(r), p) {
			value = expr.Number(r)
		}
	})
	return value
}

// Is reports whether e at p is proved equal to a constant.
func (f *Finder) Is(e, constant *expr.Node, p *Point) bool {
	return f.provedZero(expr.Sub(e, constant), p)
}

// Twins reports whether a reflection or a shift that keeps e is proved to take the one critical
// point p of the cell to the critical point q. The two then have one value.
func (f *Finder) Twins(e *expr.Node, cell Piece, p, q *Point) (twins bool) {
	const prec, fractionBits = 2 * basePrecision, 40
	f.m.Try(min(algebraWork, f.m.Left()/8), func() {
		for _, sign := range []int64{-1, 1} { // q is sign·p + offset
			turned := func(x interval.Interval) interval.Interval { return interval.Mul(x, interval.Int(sign), prec) }
			offset := interval.Sub(f.Enclose(q, prec), turned(f.Enclose(p, prec)), prec)
			for _, unit := range []*expr.Node{expr.One, expr.Pi} {
				r := algebra.SimplestIn(interval.Div(offset, f.ev.Range(unit, offset, prec), prec), fractionBits)
				if r == nil || twins {
					continue
				}
				shift := expr.Product(expr.Number(r), unit)
				back := turned(interval.Sub(q.box, f.ev.Range(shift, offset, prec), prec))
				moved := expr.Substitute(f.m, e, expr.Sum(expr.Product(expr.Int(sign), expr.X), shift))
				inner := f.inner(cell)
				if inner.Lo.Cmp(back.Lo) < 0 && back.Hi.Cmp(inner.Hi) < 0 {
					both := interval.Hull(back, f.around(p, basePrecision))
					both, _ = interval.Intersect(both, inner)
					twins = both.Lo.Cmp(back.Lo) < 0 && back.Hi.Cmp(both.Hi) < 0 &&
						f.zeroBetweenPoints(expr.Sub(moved, e), Piece{Lo: dyadic(both.Lo), Hi: dyadic(both.Hi)})
				}
			}
		}
	})
	return twins
}

// Outward cuts a cell that is open as a wave never settles at one end, some way towards that end.
// It is nil for any other piece.
func (f *Finder) Outward(cell Piece) (chart Chart, side int) {
	const rung = 2
	if side = cell.restlessSide(); side == 0 {
		return nil, 0
	}
	at := dyadic(f.newCurve(expr.X, cell).endOn(side).rung(rung))
	return Chart{cell.part(cell.Lo, at, cell.State), cell.part(at, at, cell.State), cell.part(at, cell.Hi, cell.State)}, side
}
