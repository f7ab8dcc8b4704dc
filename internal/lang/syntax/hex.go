package syntax

import (
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// A hexadecimal number without a point also reads as 0 times a name: 0x1p-3 as
// 0*x1p - 3. It does so wherever that name is declared. The two readings group
// differently with what is around them, so the choice is made before parsing,
// from the heads of the declarations.

// hexNumber reads a literal such as 0x1.8p-3 or 0xFF, if there is one.
func (l *scanner) hexNumber() bool {
	hex := *l
	hex.offset++ // the 0
	word := hex
	if !hex.acceptLetter('x') {
		return false
	}
	whole := hex.acceptRun(isHexDigit)
	point := hex.accept(func(r rune) bool { return r == '.' })
	if fraction := point && hex.acceptRun(isHexDigit); !whole && !fraction {
		return false
	}
	scaled := hex.exponent('p')
	word.acceptRun(isNamePart)
	if next, _ := hex.peek(); word.offset > hex.offset || !scaled && isNamePart(next) { // as in 0x1exp(x)
		return false
	}
	if !point && l.isTaken != nil && l.isTaken(visible(l.text[l.offset+1:word.offset])) {
		return false
	}
	l.offset = hex.offset
	return true
}

func isHexDigit(r rune) bool { return isDigit(r) || 'a' <= r && r <= 'f' || 'A' <= r && r <= 'F' }

func isX(c byte) bool { return c == 'x' || c == 'X' }

// isHex reports whether the clean spelling of a number is hexadecimal.
func isHex(literal string) bool { return len(literal) > 2 && isX(literal[1]) }

// xNames is the declared names that start with an x, or nil.
func (s *stream) xNames() (names map[string]bool) {
	for i, token := range s.tokens {
		if token.End-token.Start > 1 && isX(s.text[token.Start]) && s.isHead(i) {
			if names == nil {
				names = map[string]bool{}
			}
			names[cleanToken(s.spelling(token))] = true
		}
	}
	return names
}

// settleHex lexes a statement again if it has a hexadecimal number, now with
// the names of f, which may be nil, and its own variable and parameters, in any letter case.
func (f *File) settleHex(s stream) (_ stream, hasHex bool) {
	if !slices.ContainsFunc(s.tokens, func(token Token) bool {
		return token.Kind == TokenNumber && s.text[token.Start] == '0' && isHex(visible(s.text[token.Start:token.End]))
	}) {
		return s, false
	}
	var own []string
	if s.kindAt(0) == DeclStmt && s.at(1).Kind == TokenOpen {
		for i := 2; s.at(i).Kind == TokenName && len(own) <= MaxParameters; i += 2 {
			if own = append(own, visible(s.spelling(s.at(i)))); s.at(i+1).Kind != TokenComma {
				break
			}
		}
	}
	again, _ := newStream(scanner{s.text[:s.span().End], s.span().Start, func(name string) bool {
		return f != nil && f.xNames[name] || slices.ContainsFunc(own, func(word string) bool { return strings.EqualFold(name, word) })
	}}, nil)
	return again, true
}

// maxBits is the most for which every number has at most MaxDigits digits.
const maxBits = MaxDigits * 3_321_928 / 1_000_000

// splitHex reads a literal as digits*2^exponent, and reports whether the
// numerator and the denominator of that are within maxBits.
func splitHex(literal string) (digits string, exponent int, fits bool) {
	mantissa, scale, scaled := strings.Cut(strings.ToLower(literal[len("0x"):]), "p")
	written, err := strconv.ParseInt(scale, 10, 30)
	if scaled && err != nil {
		return "", 0, false
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits, exponent = strings.TrimLeft(whole+fraction, "0"), int(written)-4*len(fraction)
	size := 0
	if digits != "" {
		first, _ := strconv.ParseUint(digits[:1], 16, 8)
		size = 4*(len(digits)-1) + bits.Len64(first)
	}
	return digits, exponent, size+max(exponent, 0) <= maxBits && -exponent < maxBits
}

func hexValue(literal string) *big.Rat {
	digits, exponent, _ := splitHex(literal)
	mantissa, _ := new(big.Int).SetString("0"+digits, 16)
	return new(big.Rat).SetFrac(mantissa.Lsh(mantissa, uint(max(exponent, 0))), new(big.Int).Lsh(big.NewInt(1), uint(max(-exponent, 0))))
}
