package value

import (
	"cmp"
	"math/big"
	"sort"
	"strings"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// An Enclosure pins down a real number by decimals, as the public type of that name does.
type Enclosure struct{ Lo, Hi, Approx, Exact string }

// Short is e in closed form where that is shorter, and "lo..hi" if only bounds are known.
func (e Enclosure) Short() string {
	if e.Exact != "" && len(e.Exact) < len(e.Approx) {
		return e.Exact
	}
	return cmp.Or(e.Approx, e.Exact, e.Lo+".."+e.Hi)
}

// Span writes the interval between two points.
func Span(lo, hi Enclosure, loClosed, hiClosed bool) string {
	brackets := map[bool]string{false: "()", true: "[]"}
	return brackets[loClosed][:1] + lo.Short() + ", " + hi.Short() + brackets[hiClosed][1:]
}

const (
	// guardDigits are added to the bounds of a root, so that they differ by less than a unit of Approx.
	guardDigits = 2
	// exactLimit is the length of the longest closed form that is shown, but for rationals.
	exactLimit = 40
)

// BitsFor is a relative accuracy that fixes that many digits and their guards.
func BitsFor(digits int) uint { return uint(digits+guardDigits)*10/3 + 16 }

// Enclose writes out the number in box, whose closed form exact may be nil.
func Enclose(box interval.Interval, exact *expr.Node, digits int) Enclosure {
	if exact != nil && exact.Op == expr.OpNumber {
		result := Rational(exact.Value, digits+guardDigits)
		result.Approx = enclose.RatDecimal(exact.Value, digits, big.ToNearestEven)
		return result
	}
	result := Enclosure{
		Lo:     enclose.Decimal(box.Lo, digits+guardDigits, big.ToNegativeInf),
		Hi:     enclose.Decimal(box.Hi, digits+guardDigits, big.ToPositiveInf),
		Approx: approximate(box, digits),
	}
	if exact != nil {
		result.Exact = closedForm(exact)
	}
	return result
}

// closedForm is the text of a constant, or "" if that is long or would only restate a question.
func closedForm(constant *expr.Node) string {
	text, whole := expr.Text(constant, exactLimit)
	if !whole || strings.Contains(text, expr.Solution+"(") || strings.Contains(text, "inf") {
		return ""
	}
	return text
}

// Infinity is an end of the line.
func Infinity(sign int) Enclosure {
	end := map[int]string{-1: "-inf", 1: "inf"}[sign]
	return Enclosure{Lo: end, Hi: end, Approx: end}
}

// Bounds rounds the ends of v outward.
func Bounds(v interval.Interval, digits int) Enclosure {
	return Enclosure{Lo: enclose.Decimal(v.Lo, digits, big.ToNegativeInf), Hi: enclose.Decimal(v.Hi, digits, big.ToPositiveInf)}
}

// approximate rounds the number in box to at most that many digits, as far as box fixes them.
func approximate(box interval.Interval, digits int) string {
	if !box.Narrow(int(BitsFor(digits))) {
		digits = sort.Search(digits, func(known int) bool { return !box.Narrow(int(BitsFor(known + 1))) })
	}
	if digits == 0 {
		return ""
	}
	middle := new(big.Float).SetPrec(4 * BitsFor(digits)).Set(box.Mid(2 * BitsFor(digits)))
	if !box.IsPoint() { // a nudge keeps the trailing zeros of 2.000, which 2 would claim to be exact
		middle.Add(middle, new(big.Float).SetMantExp(middle, -3*int(BitsFor(digits))))
	}
	return enclose.Decimal(middle, digits, big.ToNearestEven)
}

// maxExactBits is the size of the longest rational that is shown exactly.
const maxExactBits = 1 << 10

// Rational writes out r.
func Rational(r *big.Rat, digits int) Enclosure {
	result := Enclosure{
		Lo:     enclose.RatDecimal(r, digits, big.ToNegativeInf),
		Hi:     enclose.RatDecimal(r, digits, big.ToPositiveInf),
		Approx: enclose.RatDecimal(r, digits, big.ToNearestEven),
	}
	if r.Num().BitLen()+r.Denom().BitLen() <= maxExactBits {
		result.Exact = r.RatString()
	}
	return result
}
