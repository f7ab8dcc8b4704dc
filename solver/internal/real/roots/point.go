package roots

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

const (
	basePrecision = 64
	maxPrecision  = algebra.MaxPrecision
	// algebraWork is the most to spend on one step of symbolic work.
	algebraWork = budget.Default / 20
)

// A Point is an end of the line, a constant in closed form, or an isolated root.
// Its enclosure narrows on demand.
type Point struct {
	infinite int
	exact    *expr.Node
	root     *isolated // if it has no closed form yet
	box      interval.Interval

	arbitrary  bool // it is only where a search happened to cut
	identified bool // a closed form has been looked for
	ring       *algebra.Ring
	zeroOf     []*expr.Node // expressions known to be zero here
}

func infinity(sign int) *Point {
	end := new(big.Float).SetInf(sign < 0)
	return &Point{infinite: sign, box: interval.Interval{Lo: end, Hi: end}}
}

func exactly(e *expr.Node) *Point { return &Point{exact: e, box: interval.Whole()} }

// Exactly is the point at a constant that has a value.
func Exactly(e *expr.Node) *Point { return exactly(e) }

func (f *Finder) constant(e *expr.Node) *Point { return exactly(algebra.Simplify(f.m, e)) }

func dyadic(x *big.Float) *Point {
	scale := x.MantExp(nil) - int(x.MinPrec())
	mantissa, _ := new(big.Float).SetMantExp(x, -scale).Rat(nil)
	return &Point{exact: expr.Product(expr.Number(mantissa), expr.Pow(expr.Int(2), scale)), box: interval.Point(x), arbitrary: true}
}

// Dyadic is the finite x as a constant.
func Dyadic(x *big.Float) *expr.Node { return dyadic(x).exact }

// Order orders two points of one chart.
func (f *Finder) Order(p, q *Point) (order int) {
	f.share(1, 4, func() { order, _ = f.compare(p, q) })
	return order
}

// Infinite is ±1 for an end of the line, and 0 for any other point.
func (p *Point) Infinite() int { return p.infinite }

// Box is the narrowest enclosure so far of p, which must be finite.
func (p *Point) Box() interval.Interval { return p.box }

// Exact is the closed form of p, if one is known and means something.
func (p *Point) Exact() *expr.Node {
	if p.arbitrary {
		return nil
	}
	return p.exact
}

// Enclose narrows a finite p to a relative width of 2^-bits, if it can.
func (f *Finder) Enclose(p *Point, bits uint) interval.Interval {
	if p.infinite != 0 {
		return p.box
	}
	if p.exact == nil {
		f.refine(p, bits)
	}
	for prec := bits + 32; p.exact != nil && !p.box.Narrow(int(bits)) && prec <= 2*bits+maxPrecision; prec *= 2 {
		p.narrow(f.ev.Range(p.exact, interval.Int(0), prec))
	}
	return interval.Round(p.box, bits+16)
}

func (p *Point) narrow(box interval.Interval) {
	if common, ok := interval.Intersect(p.box, box); ok {
		p.box = common
	}
}

// compare orders two points, if it can.
func (f *Finder) compare(p, q *Point) (order int, known bool) {
	if p == q || p.infinite != 0 || q.infinite != 0 {
		return min(1, max(-1, p.infinite-q.infinite)), true
	}
	tried := false
	for bits := uint(basePrecision); ; bits *= 4 {
		switch {
		case p.box.Hi.Cmp(q.box.Lo) < 0:
			return -1, true
		case p.box.Lo.Cmp(q.box.Hi) > 0:
			return 1, true
		case !tried && bits > 4*basePrecision:
			if tried = true; f.same(p, q) {
				return 0, true
			}
		case bits > 4*maxPrecision:
			return 0, false
		}
		f.Enclose(p, bits)
		f.Enclose(q, bits)
	}
}

// same reports whether p and q are proved equal.
func (f *Finder) same(p, q *Point) bool {
	f.Identify(p)
	f.Identify(q)
	if p.exact != nil && q.exact != nil {
		return f.provedZero(expr.Sub(expr.X, q.exact), p)
	}
	isRootOf := func(p, q *Point) bool {
		return q.exact == nil && q.root.isolating.Contains(p.box) && f.provedZero(q.root.function(), p)
	}
	return isRootOf(p, q) || isRootOf(q, p)
}

// ringAt is the ring of exact values at p.
func (f *Finder) ringAt(p *Point) *algebra.Ring {
	switch f.Identify(p); {
	case p.ring != nil:
	case p.infinite != 0:
		p.ring = algebra.At(f.m, f.ev, expr.Zero) // only constants will be asked for
	case p.exact != nil:
		p.ring = algebra.At(f.m, f.ev, p.exact)
	default:
		relations := p.zeroOf
		if own := p.root.function(); !p.isZeroOf(own) {
			relations = append([]*expr.Node{own}, relations...)
		}
		p.ring = algebra.AtRoot(f.m, f.ev, func(prec uint) interval.Interval { return f.Enclose(p, prec) }, relations)
	}
	return p.ring
}

// provedZero reports whether e, which is defined at p, is proved to be zero there.
func (f *Finder) provedZero(e *expr.Node, p *Point) (zero bool) {
	if p.isZeroOf(e) {
		return true
	}
	f.Identify(p)
	f.m.Try(2*algebraWork, func() {
		ring := f.ringAt(p)
		zero = ring.IsZero(ring.Form(e))
	})
	return zero
}

func (p *Point) isZeroOf(e *expr.Node) bool {
	return slices.ContainsFunc(p.zeroOf, func(known *expr.Node) bool { return known.ID == e.ID })
}

func (p *Point) markZeroOf(e *expr.Node) {
	if !p.isZeroOf(e) {
		p.zeroOf, p.ring = append(p.zeroOf, e), nil
	}
}

// signAt is the sign of e, which is defined at p, if it can be proved, and 0 otherwise.
func (f *Finder) signAt(e *expr.Node, p *Point) (sign int, known bool) {
	if p.isZeroOf(e) {
		return 0, true
	}
	value := func(x interval.Interval, prec uint) interval.Interval { return f.ev.Range(e, x, prec) }
	if sign, known = f.decide(p, value, func() bool { return f.provedZero(e, p) }); known {
		return sign, true
	}
	// The exact form may have lost a cancellation, or an underflow, that hid the sign.
	f.m.Try(algebraWork, func() {
		ring := f.ringAt(p)
		sign, known = ring.ScaledSign(ring.Form(e))
	})
	return sign, known
}

// decide is the sign at p of the quantity that value encloses. It is zero only by
// an exact enclosure or by isZero. Any other sign holds on all of p's box.
func (f *Finder) decide(p *Point, value func(x interval.Interval, prec uint) interval.Interval, isZero func() bool) (int, bool) {
	for prec := uint(basePrecision); prec <= f.precision; prec *= 2 {
		v := value(f.Enclose(p, prec), prec+min(prec-basePrecision, basePrecision))
		switch {
		case v.Sign() != 0 || v.IsZero():
			return v.Sign(), true
		case prec == 2*basePrecision && isZero():
			return 0, true
		case prec > 16*basePrecision && !v.IsFinite():
			return 0, false
		}
	}
	return 0, false
}

// Arbitrary reports whether p is only where a search happened to cut.
func (p *Point) Arbitrary() bool { return p.arbitrary }
