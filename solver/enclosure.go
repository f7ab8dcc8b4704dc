package solver

import (
	"math/big"
	"sort"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// An Enclosure pins down a real number by decimals, with Lo <= the number <= Hi.
// The ends of the line are "-inf" and "inf".
type Enclosure struct {
	Lo, Hi string
	// Approx is the number, rounded to the digits asked for. For an end of a [Span]
	// or a pole it has only the digits that are known, and is "" if none are.
	Approx string
	// Exact is the number as .ei text, such as "1/3", if that is proved and short, or else "".
	Exact string
}

const (
	// guardDigits are added to the bounds of a root, so that they differ by less than a unit of Approx.
	guardDigits = 2
	// exactLimit is the length of the longest closed form that is shown, but for rationals.
	exactLimit = 40
)

// bitsFor is a relative accuracy that fixes that many digits and their guards.
func bitsFor(digits int) uint { return uint(digits+guardDigits)*10/3 + 16 }

// enclosureOf writes out the number in box, whose closed form exact may be nil.
func enclosureOf(box interval.Interval, exact *expr.Node, digits int) Enclosure {
	if exact != nil && exact.Op == expr.OpNumber {
		result := rationalEnclosure(exact.Value, digits+guardDigits)
		result.Approx = enclose.RatDecimal(exact.Value, digits, big.ToNearestEven)
		return result
	}
	result := Enclosure{
		Lo:     enclose.Decimal(box.Lo, digits+guardDigits, big.ToNegativeInf),
		Hi:     enclose.Decimal(box.Hi, digits+guardDigits, big.ToPositiveInf),
		Approx: approximate(box, digits),
	}
	if exact != nil {
		if text, whole := expr.Text(exact, exactLimit); whole {
			result.Exact = text
		}
	}
	return result
}

// approximate rounds the number in box to at most that many digits, as far as box fixes them.
func approximate(box interval.Interval, digits int) string {
	digits = sort.Search(digits, func(known int) bool { return !box.Narrow(int(bitsFor(known + 1))) })
	if digits == 0 {
		return ""
	}
	middle := new(big.Float).SetPrec(4 * bitsFor(digits)).Set(box.Mid(2 * bitsFor(digits)))
	if !box.IsPoint() { // a nudge keeps the trailing zeros of 2.000, which 2 would claim to be exact
		middle.Add(middle, new(big.Float).SetMantExp(middle, -3*int(bitsFor(digits))))
	}
	return enclose.Decimal(middle, digits, big.ToNearestEven)
}

// maxExactBits is the size of the longest rational that is shown exactly.
const maxExactBits = 1 << 10

func rationalEnclosure(r *big.Rat, digits int) Enclosure {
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
