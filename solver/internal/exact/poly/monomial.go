package poly

import (
	"cmp"
	"math"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Monomial lists the exponents of the generators, and does not end in 0.
type Monomial []int32

// Exp is the exponent of generator k.
func (a Monomial) Exp(k int) int {
	if k < len(a) {
		return int(a[k])
	}
	return 0
}

// Compare orders monomials lexicographically, the last generator weighing most.
func (a Monomial) Compare(b Monomial) int {
	switch {
	case len(a) > len(b):
		return cmp.Compare(a[len(a)-1], 0)
	case len(a) < len(b):
		return cmp.Compare(0, b[len(b)-1])
	}
	for k := len(a) - 1; k >= 0; k-- {
		if a[k] != b[k] {
			return cmp.Compare(a[k], b[k])
		}
	}
	return 0
}

func (a Monomial) trim() Monomial {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// product stores a*b in z, which is zero and at least as long as both.
func (z Monomial) product(m *budget.Meter, a, b Monomial) Monomial {
	copy(z, a)
	for k, e := range b {
		z[k] = exponent(m, int64(z[k])+int64(e))
	}
	return z.trim()
}

// exponent narrows e. No budget allows an exponent beyond 32 bits.
func exponent(m *budget.Meter, e int64) int32 {
	if e > math.MaxInt32 || e < -math.MaxInt32 {
		m.GiveUp(why.TooLarge)
	}
	return int32(e)
}
