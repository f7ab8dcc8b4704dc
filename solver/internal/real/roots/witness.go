package roots

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// Witness is a point of the piece that is easy to write down: 0, or a short decimal.
func (f *Finder) Witness(piece Piece) *Point {
	if piece.IsPoint() {
		return piece.Lo
	}
	inner, sample := f.inner(piece), f.sample(piece)
	inside := func(box interval.Interval) bool { return inner.Lo.Cmp(box.Lo) < 0 && box.Hi.Cmp(inner.Hi) < 0 }
	if inside(interval.Int(0)) {
		return exactly(expr.Zero)
	}
	return f.shortest(sample, inside)
}

// shortest is the shortest rounding of x to a decimal that passes the test, or else x.
func (f *Finder) shortest(x *big.Float, test func(interval.Interval) bool) *Point {
	if size := exponent(x); max(size, -size) < expr.MaxBits/2 {
		prec := precisionOf(interval.Point(x))
		for digits := 1; digits < int(prec); digits += 1 + digits/20 {
			f.m.Spend(int64(prec) * 100)
			decimal, _ := new(big.Rat).SetString(enclose.Decimal(x, digits, big.ToNearestEven))
			if test(interval.Rat(decimal, prec)) {
				return exactly(expr.Number(decimal))
			}
		}
	}
	return dyadic(x)
}

// Range encloses the values of e on a piece.
func (f *Finder) Range(e *expr.Node, piece Piece) interval.Interval {
	hull := f.hull(piece)
	return f.ev.Range(f.formOn(e, piece), hull, precisionOf(hull))
}

// SignsOver holds the signs of e on a window, by one enclosure.
func (f *Finder) SignsOver(e *expr.Node, window Chart) interval.Signs {
	signs := interval.AnySign
	f.m.Try(min(algebraWork, f.m.Left()/8), func() { signs = interval.SignsIn(f.ev.Range(e, f.span(window), basePrecision)) })
	return signs
}

// Value encloses e at a point p of a piece on which it is defined, to a few digits if it can.
func (f *Finder) Value(e *expr.Node, piece Piece, p *Point) (value interval.Interval) {
	const enoughBits = 24
	e = f.formOn(e, piece)
	for prec := uint(basePrecision); prec <= maxPrecision; prec *= 2 {
		if value = f.ev.Range(e, f.Enclose(p, prec), prec); value.Narrow(enoughBits) {
			break
		}
	}
	return value
}

// SeenNonZero reports whether enclosures alone show that e is defined and not zero
// at one of a few points. It is far quicker than charting e.
func (f *Finder) SeenNonZero(e *expr.Node) bool {
	for _, x := range []float64{offCentre, -offCentre, 8 * offCentre, -8 * offCentre, 256 * offCentre} {
		at := interval.Point(big.NewFloat(x))
		if f.ev.Range(e, at, basePrecision).Sign() != 0 && f.ev.Status(e, at, basePrecision).Defined {
			return true
		}
	}
	return false
}

// DigitsToPart is the number of significant digits that tell the ends of the cell apart.
func (f *Finder) DigitsToPart(cell Piece) int {
	if cell.Lo.infinite != 0 || cell.Hi.infinite != 0 {
		return 0
	}
	inner := f.inner(cell)
	return (exponent(inner.Mag())-exponent(inner.Width()))*30103/100000 + 3
}

// Signs holds the signs of e on a piece of its chart: any sign, unless the piece is Zero or NonZero.
func (f *Finder) Signs(e *expr.Node, piece Piece) interval.Signs {
	switch piece.State {
	case Zero:
		return interval.Zero
	case NonZero:
		return [...]interval.Signs{interval.Negative, interval.NotZero, interval.Positive}[f.Sign(e, piece)+1]
	}
	return interval.AnySign
}

// Sign is the sign of e on a piece where it is defined and never zero, or 0 if that is not found.
func (f *Finder) Sign(e *expr.Node, piece Piece) (sign int) {
	if sign, known := piece.signs.of(e); known {
		return sign
	}
	f.share(1, 2, func() {
		if e = f.formOn(e, piece); piece.IsPoint() {
			sign, _ = f.signAt(e, piece.Lo)
			return
		}
		x := f.sample(piece)
		switch value := f.ev.Range(e, interval.Point(x), precisionOf(interval.Point(x))); {
		case value.Lo.Sign() >= 0 && !value.IsZero():
			sign = 1
		case value.Hi.Sign() <= 0 && !value.IsZero():
			sign = -1
		default:
			sign, _ = f.signAt(e, dyadic(x))
		}
	})
	return sign
}
