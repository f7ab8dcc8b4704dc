package roots

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// Recurring is signs that e is proved to take at points as near as one likes to one end of
// a cell of its chart: the left if side is 1, and the right if side is -1. With Zero among
// them, e has infinitely many roots there.
func (f *Finder) Recurring(e *expr.Node, cell Piece, side int) (signs interval.Signs) {
	if cell.IsPoint() || cell.End(side).arbitrary {
		return 0
	}
	f.share(1, 4, func() {
		e = f.formOn(e, cell)
		p := f.phaseAt(e, cell, side)
		if p == nil {
			if cell.InDomain() {
				signs = f.eventualSigns(e, cell, side)
			}
			return
		}
		if signs = f.signsAtAngles(e, p, cell, side); signs&interval.Zero == 0 && f.crossesForEver(e, p, cell, side) {
			signs |= interval.Zero
		}
	})
	return signs
}

// endOf is the end of the cell for e, or nil unless e is proved analytic next to it.
func (f *Finder) endOf(e *expr.Node, cell Piece, side int) *end {
	if last := f.Domain(e, cell.Window()).At(side); last.State == Defined {
		return f.newCurve(e, last).endOn(side)
	}
	return nil
}

// phaseAt is a phase of e, which need not be analytic next to the end.
func (f *Finder) phaseAt(e *expr.Node, cell Piece, side int) phase {
	all := expr.Sum(slices.DeleteFunc(waves(e), func(n *expr.Node) bool { return n.Args[0].Waves || n.Args[0].Piecewise })...)
	if all.Waves {
		if end := f.endOf(all, cell, side); end != nil {
			return end.phaseOf(all)
		}
	}
	return nil
}

// eventualSigns has the sign of e next to the end, if it has a value there and that is found.
func (f *Finder) eventualSigns(e *expr.Node, cell Piece, side int) (signs interval.Signs) {
	f.share(1, 2, func() {
		if end := f.endOf(e, cell, side); end != nil {
			if sign, known := end.eventualSign(); known {
				signs = interval.SignOf(sign)
			}
		}
	})
	return signs
}

// signsAtAngles collects the eventual signs of e with its phase held at multiples of pi/12.
// The phase passes each of those again and again.
func (f *Finder) signsAtAngles(e *expr.Node, p phase, cell Piece, side int) (signs interval.Signs) {
	for k := range int64(24) {
		signs |= f.eventualSigns(p.at(f, e, expr.Product(expr.Frac(7*k%24, 12), expr.Pi)), cell, side)
		if signs&interval.NotZero == interval.NotZero {
			break
		}
	}
	return signs
}

// crossesForEver reports whether the numerator of e is continuous next to the end, takes
// both signs again and again, and shares no root there with a divisor.
func (f *Finder) crossesForEver(e *expr.Node, p phase, cell Piece, side int) bool {
	top, divisors := e, []*expr.Node(nil)
	if !cell.InDomain() {
		top, divisors = f.overDivisors(e)
	}
	all := expr.Sum(append(slices.Clone(divisors), top)...)
	if hull := f.hull(cell); f.endOf(all, cell, side) == nil && (all.Jumps || !f.ev.Status(all, hull, precisionOf(hull)).Defined) {
		return false
	}
	return f.signsAtAngles(top, p, cell, side)&interval.NotZero == interval.NotZero &&
		!slices.ContainsFunc(divisors, func(divisor *expr.Node) bool { return !f.apart(top, divisor, p, cell, side) })
}

// apart reports whether top and divisor are proved to have no common root next to the end.
func (f *Finder) apart(top, divisor *expr.Node, p phase, cell Piece, side int) bool {
	if p.at(f, divisor, expr.Zero).HasX {
		return f.Roots(divisor, cell.Window()).At(side).State == NonZero
	}
	circle, _ := f.Window(expr.Zero, expr.Product(expr.Int(2), expr.Pi), true, false)
	return !slices.ContainsFunc(f.Roots(p.at(f, divisor, expr.X), circle), func(piece Piece) bool {
		if piece.State == NonZero {
			return false
		}
		f.Identify(piece.Lo)
		return piece.State != Zero || !piece.IsPoint() || piece.Lo.exact == nil ||
			f.eventualSigns(p.at(f, top, piece.Lo.exact), cell, side)&interval.NotZero == 0
	})
}

// overDivisors clears the denominators that have waves out of the arithmetic of e. Where
// top and the divisors have values, e has a root just where top has and no divisor has.
func (f *Finder) overDivisors(e *expr.Node) (top *expr.Node, divisors []*expr.Node) {
	type ratio struct{ num, den *expr.Node }
	done := map[expr.ID]ratio{}
	var split func(*expr.Node) ratio
	split = func(n *expr.Node) ratio {
		r, known := done[n.ID]
		if f.m.Spend(4 * partWork); known {
			return r
		}
		switch r = (ratio{n, expr.One}); {
		case !n.Waves:
		case n.Op == expr.OpInv:
			u := split(n.Args[0])
			r, divisors = ratio{u.den, u.num}, append(divisors, u.num)
		case n.Op == expr.OpPow:
			u := split(n.Args[0])
			r = ratio{expr.Pow(u.num, n.N), expr.Pow(u.den, n.N)}
		case n.Op == expr.OpSum || n.Op == expr.OpProduct:
			r = split(n.Args[0])
			for _, arg := range n.Args[1:] {
				switch u := split(arg); {
				case n.Op == expr.OpProduct:
					r = ratio{expr.Product(r.num, u.num), expr.Product(r.den, u.den)}
				case r.den.ID == u.den.ID:
					r.num = expr.Sum(r.num, u.num)
				default:
					r = ratio{expr.Sum(expr.Product(r.num, u.den), expr.Product(u.num, r.den)), expr.Product(r.den, u.den)}
				}
			}
		}
		done[n.ID] = r
		return r
	}
	return split(e).num, divisors
}
