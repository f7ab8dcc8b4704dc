package poly

import (
	"math/big"
	"math/bits"
)

type word = big.Word

const wordBits = bits.UintSize

// A run is mono * x^low * (c[0] + c[1]*x + ... + c[n-1]*x^(n-1)), where the c's
// are integers and the first and last are not 0. Runs share their slices.
type run struct {
	mono  Monomial
	words []word // the c's, each of width words, in two's complement, low word first
	low   int32
	n     int32
	width int32
	bits  int32 // -2^bits <= c < 2^bits
	terms int32 // how many c's are not 0
}

// integerRun is the run of the constant c, which is not 0.
func integerRun(c *big.Int) run {
	words := make([]word, c.BitLen()/wordBits+1)
	store(words, c)
	r := run{words: words, n: 1, width: int32(len(words))}
	r.measure()
	return r
}

// end is one more than the highest power of x.
func (r *run) end() int { return int(r.low) + int(r.n) }

// used is the number of words that the largest c needs.
func (r *run) used() int { return int(uint32(r.bits)/wordBits) + 1 }

// at is the words of c[i] that matter.
func (r *run) at(i int) []word { return r.words[i*int(r.width):][:r.used()] }

// integer sets z to c[i].
func (r *run) integer(z *big.Int, i int) *big.Int {
	size := append(z.Bits()[:0], r.at(i)...)
	if signOf(size) == 0 {
		return z.SetBits(size)
	}
	negate(size)
	return z.Neg(z.SetBits(size))
}

// store writes c to words, which are zero and wide enough.
func store(words []word, c *big.Int) {
	copy(words, c.Bits())
	if c.Sign() < 0 {
		negate(words)
	}
}

// measure drops the zeros at both ends of a fresh run, and sets bits and terms.
// If all is zero, n becomes 0.
func (r *run) measure() {
	width := int(r.width)
	first, last, terms := 0, -1, int32(0)
	for i := range int(r.n) {
		if !isZero(r.words[i*width:][:width]) {
			if terms == 0 {
				first = i
			}
			last = i
			terms++
		}
	}
	words := r.words[first*width : (last+1)*width]
	r.words, r.low, r.n, r.terms, r.bits = words, r.low+int32(first), int32(last+1-first), terms, 0
	for column := width - 1; column >= 0; column-- {
		var significant word
		for i := 0; i < len(words); i += width {
			significant |= words[i+column] ^ signOf(words[i:i+width])
		}
		if significant != 0 {
			r.bits = int32(column*wordBits + bits.Len(uint(significant)))
			return
		}
	}
}

// isZero starts in the middle, since factorials end in zero words and short
// integers begin with them.
func isZero(c []word) bool {
	if c[len(c)/2] != 0 {
		return false
	}
	for _, w := range c {
		if w != 0 {
			return false
		}
	}
	return true
}

// signOf is all ones for a negative c, and otherwise 0.
func signOf(c []word) word { return word(int(c[len(c)-1]) >> (wordBits - 1)) }

func negate(c []word) {
	carry := uint(1)
	for i, w := range c {
		var sum uint
		sum, carry = bits.Add(^uint(w), 0, carry)
		c[i] = word(sum)
	}
}
