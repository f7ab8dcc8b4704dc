package enclose

import (
	"math/big"
	"strconv"
	"strings"
	"sync"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// exactExponent is the largest binary exponent at which Decimal works exactly.
const exactExponent = 1 << 14

// Decimal writes x to the given number of significant digits, as "-0.00125",
// "1.66e+194" or "inf". The modes ToNegativeInf and ToPositiveInf give a bound;
// any other gives the nearest decimal, but for near ties at vast exponents.
// Trailing zeros are kept only to show the digits of a nearest decimal that is not x.
func Decimal(x *big.Float, digits int, mode big.RoundingMode) string {
	if x.IsInf() {
		return strings.TrimPrefix(strings.ToLower(x.String()), "+")
	}
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa)
	if max(exponent, -exponent) <= exactExponent {
		num, den := fraction(x)
		return decimal(num, den, 0, digits, mode)
	}
	// x = mantissa*2^(exponent - tens)/5^tens * 10^tens, and the first part is near 1.
	tens, prec := decimalExponent(exponent), uint(4*digits)+64
	scaled := interval.Mul(interval.Point(mantissa), interval.PowInt(interval.Int(5), -tens, prec), prec)
	bound := scaled.Lo
	if mode == big.ToPositiveInf {
		bound = scaled.Hi
	}
	num, den := fraction(new(big.Float).SetMantExp(bound, exponent-tens))
	return decimal(num, den, tens, digits, mode)
}

// RatDecimal is [Decimal] for a rational.
func RatDecimal(r *big.Rat, digits int, mode big.RoundingMode) string {
	return decimal(r.Num(), r.Denom(), 0, digits, mode)
}

// fraction is x, without the search for common factors that a big.Rat would make.
func fraction(x *big.Float) (num, den *big.Int) {
	shift := max(0, int(x.MinPrec())-x.MantExp(nil))
	num, _ = new(big.Float).SetMantExp(x, shift).Int(nil)
	return num, new(big.Int).Lsh(big.NewInt(1), uint(shift))
}

const log10of2 = 1292913986 // times 2^-32, and less than a unit too small

// decimalExponent is within 1 of the logarithm of 2^exponent to base 10.
func decimalExponent(exponent int) int {
	return int(int64(exponent) * log10of2 >> 32)
}

// decimal writes num/den*10^tens.
func decimal(num, den *big.Int, tens, digits int, mode big.RoundingMode) string {
	if num.Sign() == 0 {
		return "0"
	}
	sign, directed := "", mode == big.ToNegativeInf || mode == big.ToPositiveInf
	if num.Sign() < 0 {
		sign = "-"
	}
	// Start at or below the exponent of the leading digit.
	for lead := leadOf(num, den); ; lead++ {
		top, bottom, shift := new(big.Int).Abs(num), den, digits-1-lead
		scale := powerOfTen(max(shift, -shift))
		if shift >= 0 {
			top.Mul(top, scale)
		} else {
			bottom = new(big.Int).Mul(scale, den)
		}
		whole, rest := top.QuoRem(top, bottom, new(big.Int))
		exact := rest.Sign() == 0
		outward := (mode == big.ToPositiveInf) == (sign == "")
		if !directed {
			half := rest.Lsh(rest, 1).Cmp(bottom)
			outward = half > 0 || half == 0 && whole.Bit(0) == 1
		}
		if outward && !exact {
			whole.Add(whole, big.NewInt(1))
		}
		if text := whole.String(); len(text) <= digits {
			return sign + layout(text, lead+tens, exact || directed)
		}
	}
}

// leadOf is at most the exponent of the leading digit of num/den, and seldom less.
func leadOf(num, den *big.Int) int {
	bits := int64(num.BitLen() - den.BitLen() - 1)
	if den.TrailingZeroBits() == uint(den.BitLen()-1) {
		bits++
	}
	return int((bits*log10of2 + min(0, bits)) >> 32)
}

// smallTens holds the powers that common numbers of digits need. They are shared, and never changed.
var smallTens = sync.OnceValue(func() (list [48]*big.Int) {
	list[0] = big.NewInt(1)
	for n := 1; n < len(list); n++ {
		list[n] = new(big.Int).Mul(list[n-1], big.NewInt(10))
	}
	return list
})

func powerOfTen(n int) *big.Int {
	if list := smallTens(); n < len(list) {
		return list[n]
	}
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

// layout places the point among digits, the first of which stands for 10^lead.
func layout(digits string, lead int, trim bool) string {
	plain := -5 <= lead && lead < len(digits)
	suffix, before := "", 1
	switch {
	case !plain && lead >= 0:
		suffix = "e+" + strconv.Itoa(lead)
	case !plain:
		suffix = "e" + strconv.Itoa(lead)
	case lead < 0:
		digits = strings.Repeat("0", -lead) + digits
	default:
		before = lead + 1
	}
	after := digits[before:]
	if trim {
		after = strings.TrimRight(after, "0")
	}
	if after != "" {
		after = "." + after
	}
	return digits[:before] + after + suffix
}
