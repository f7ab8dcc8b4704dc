package enclose

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/solver/internal/interval"
)

// exactScale is the largest power of ten by which Decimal scales without error.
const exactScale = 1 << 15

// Decimal writes x to the given number of significant digits, as "-0.00125",
// "1.66e+194" or "inf". The modes ToNegativeInf and ToPositiveInf give a bound;
// any other gives the nearest decimal, but for near ties at vast exponents.
// Trailing zeros are kept only to show the digits of a nearest decimal that is not x.
func Decimal(x *big.Float, digits int, mode big.RoundingMode) string {
	switch {
	case x.Sign() == 0:
		return "0"
	case x.Sign() < 0:
		mirror := map[big.RoundingMode]big.RoundingMode{big.ToNegativeInf: big.ToPositiveInf, big.ToPositiveInf: big.ToNegativeInf}
		return "-" + Decimal(new(big.Float).Neg(x), digits, mirror[mode])
	case x.IsInf():
		return "inf"
	}
	// x >= 2^(e-1), so this is the exponent of the leading digit, or a little less.
	const log10of2 = 1292913986 // times 2^-32
	lead := int((int64(x.MantExp(nil))-1)*log10of2>>32) - 1
	for ; ; lead++ {
		whole, exact := scaled(x, digits-1-lead, digits, mode)
		if text := whole.String(); len(text) <= digits {
			return layout(text, lead, exact || mode == big.ToNegativeInf || mode == big.ToPositiveInf)
		}
	}
}

// scaled rounds x*10^k, which has about that many digits, to a whole number.
func scaled(x *big.Float, k, digits int, mode big.RoundingMode) (whole *big.Int, exact bool) {
	prec := max(x.Prec(), uint(4*digits)) + 64
	if size := max(k, -k); size <= exactScale {
		prec += uint(3 * size)
	}
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa)
	fives := interval.PowInt(interval.Int(5), max(k, -k), prec)
	product := interval.Div(interval.Point(mantissa), fives, prec)
	if k > 0 {
		product = interval.Mul(interval.Point(mantissa), fives, prec)
	}
	bound := product.Lo
	if mode == big.ToPositiveInf {
		bound = product.Hi
	}
	twice, accuracy := new(big.Float).SetMantExp(bound, exponent+k+1).Int(nil)
	exact = accuracy == big.Exact && twice.Bit(0) == 0
	if mode == big.ToPositiveInf && !exact || mode != big.ToNegativeInf && twice.Bit(0) == 1 {
		twice.Add(twice, big.NewInt(2))
	}
	return twice.Rsh(twice, 1), exact && product.IsPoint()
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
	fraction := digits[before:]
	if trim {
		fraction = strings.TrimRight(fraction, "0")
	}
	if fraction != "" {
		fraction = "." + fraction
	}
	return digits[:before] + fraction + suffix
}
