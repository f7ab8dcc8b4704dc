package poly

import "math/bits"

// addMul adds c*k to z, or subtracts it if minus is all ones rather than 0. Both
// z and c are in two's complement, and the result must fit in z.
//
// Subtracting needs no loop of its own, since -c*k = ^c*k + k.
func addMul(z, c []word, k, minus word) {
	if len(c) > len(z) {
		c = c[:len(z)]
	}
	carry := uint(k & minus)
	low := z[:len(c)]
	for i := 1; i < len(c); i += 2 { // two words at a time, so that carries stay in the flags
		hi0, lo0 := bits.Mul(uint(c[i-1]^minus), uint(k))
		hi1, lo1 := bits.Mul(uint(c[i]^minus), uint(k))
		lo0, overflow := bits.Add(lo0, uint(low[i-1]), 0)
		lo1, overflow = bits.Add(lo1, uint(low[i]), overflow)
		hi1, _ = bits.Add(hi1, 0, overflow)
		lo0, overflow = bits.Add(lo0, carry, 0)
		lo1, overflow = bits.Add(lo1, hi0, overflow)
		carry, _ = bits.Add(hi1, 0, overflow)
		low[i-1], low[i] = word(lo0), word(lo1)
	}
	if i := len(c) - 1; i%2 == 0 {
		hi, lo := bits.Mul(uint(c[i]^minus), uint(k))
		lo, overflow := bits.Add(lo, uint(low[i]), 0)
		hi, _ = bits.Add(hi, 0, overflow)
		lo, overflow = bits.Add(lo, carry, 0)
		carry, _ = bits.Add(hi, 0, overflow)
		low[i] = word(lo)
	}
	// A negative c was read as c + 2^(its width), which added k too much here.
	next, borrow := bits.Sub(carry, uint(k&(signOf(c)^minus)), 0)
	carry = 0
	for i := len(c); i < len(z); i++ {
		var sum uint
		sum, carry = bits.Add(uint(z[i]), next, carry)
		z[i], next = word(sum), -borrow
	}
}

// addScaled adds (k + i*step)*c[i] to the i-th integer of z, for each c[i] of r.
// The multipliers must fit in an int.
func addScaled(z []word, width int, r *run, k, step int) {
	used, stride, sparse := r.used(), int(r.width), r.terms < r.n
	for i := range int(r.n) {
		if c := r.words[i*stride:][:used]; !sparse || !isZero(c) {
			minus := k >> (wordBits - 1)
			addMul(z[i*width:][:width], c, word(k^minus-minus), word(minus))
		}
		k += step
	}
}

// addLong adds ±size*c[i] to the i-th integer of z, for each c[i] of r.
func addLong(z []word, width int, r *run, size []word, minus word) {
	size = size[:min(len(size), width)]
	for i := range int(r.n) {
		if c := r.at(i); !isZero(c) {
			for shift, k := range size {
				if k != 0 {
					addMul(z[i*width+shift:(i+1)*width], c, k, minus)
				}
			}
		}
	}
}
