package syntax

import (
	"math/big"
	"strconv"
	"strings"
)

// Value is the exact value of n, in a new Rat.
func (n *Number) Value() *big.Rat {
	if small, err := strconv.ParseInt(n.Text, 10, 64); err == nil {
		return new(big.Rat).SetInt64(small)
	}
	if isHex(n.Text) {
		return hexValue(n.Text)
	}
	digits, exponent, _ := splitNumber(n.Text)
	mantissa, _ := new(big.Int).SetString("0"+digits, 10)
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(exponent, -exponent))), nil)
	if exponent < 0 {
		return new(big.Rat).SetFrac(mantissa, scale)
	}
	return new(big.Rat).SetInt(mantissa.Mul(mantissa, scale))
}

// Bits is about the size of n's value, and is quick to find however large that is.
func (n *Number) Bits() int {
	if isHex(n.Text) {
		digits, exponent, _ := splitHex(n.Text)
		return 4*len(digits) + max(exponent, -exponent)
	}
	digits, exponent, _ := splitNumber(n.Text)
	return (len(digits) + max(exponent, -exponent)) * 10 / 3
}

func fitsLimit(literal string) (fits bool) {
	if isHex(literal) {
		_, _, fits = splitHex(literal)
	} else {
		_, _, fits = splitNumber(literal)
	}
	return fits
}

// splitNumber reads a decimal literal as digits*10^exponent, and reports whether the
// numerator and the denominator of that are within MaxDigits.
func splitNumber(literal string) (digits string, exponent int, fits bool) {
	if i := strings.IndexAny(literal, "eE"); i >= 0 {
		written, err := strconv.ParseInt(literal[i+1:], 10, 30)
		if err != nil {
			return "", 0, false
		}
		literal, exponent = literal[:i], int(written)
	}
	whole, fraction, _ := strings.Cut(literal, ".")
	digits = strings.TrimLeft(whole+fraction, "0")
	exponent -= len(fraction)
	return digits, exponent, len(digits)+max(exponent, 0) <= MaxDigits && -exponent < MaxDigits
}
