// Package special encloses the built-in functions that are not elementary.
//
// The contract is that of package ball: a result holds the true value for every
// point of the argument at which the function is defined, and for an exact
// argument it has about as many good bits as the precision asks for. An argument
// that holds a pole, or lies outside the domain, gives an unknown ball.
// Parameters must be in the ranges that the table of built-ins allows.
package special

import (
	"math/big"
	"sync"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

type (
	calc = ball.Calc
	num  = ball.Ball
)

var (
	zero      num
	one       = ball.One
	unlimited = ball.Unknown() // as the end of a domain
)

const (
	// maxGrowth is the largest Top of an x whose exp(x) is computed. Beyond it,
	// exp(±x) is out of every range even next to a power of x.
	maxGrowth = 58
	maxGuard  = 1 << 22
)

// refined runs a formula for exact numbers with more and more guard bits, until
// what cancellation leaves is accurate. It gives up when they do not help, as at
// the ends of the range of exponents.
func refined(f ball.Function) ball.Function {
	return func(c calc, x num) num {
		previous, stalls := ball.Unknown().Radius(), 0
		for guard := 12; ; {
			y := f(c.More(guard), x)
			if !y.Radius().Shift(4).Less(previous) {
				stalls++
			}
			previous = y.Radius()
			switch good := y.Accuracy(); {
			case good >= int64(c.Prec()) || stalls == 2 || guard > maxGuard:
				return c.Round(y)
			case good > 2:
				guard += c.Prec() - int(good) + 16
			default:
				guard += c.Prec() + guard
			}
		}
	}
}

// small is the exact integer n.
func small(n int) num { return ball.Int(int64(n)) }

// halves lists the rationals n/2.
func halves(numerators ...int64) []*big.Rat {
	list := make([]*big.Rat, len(numerators))
	for i, n := range numerators {
		list[i] = big.NewRat(n, 2)
	}
	return list
}

// plus is r + n. Unlike [big.Rat.Add], it takes no greatest common divisor.
func plus(r *big.Rat, n int) *big.Rat {
	sum := new(big.Rat).Set(r)
	sum.Num().Add(r.Num(), new(big.Int).Mul(r.Denom(), big.NewInt(int64(n))))
	return sum
}

// holds reports whether the exact point may be in x.
func holds(x, point num) bool { return ball.At(nil, 32).Sub(x, point).Sign() == 0 }

// A memo remembers what is derived from a parameter. It forgets everything when
// it is full.
type memo[K comparable, V any] struct {
	mutex   sync.Mutex
	entries map[K]V
}

const memoSize = 256

// get returns the entry for key. If there is none it calls build, which must be quick.
func (m *memo[K, V]) get(key K, build func() V) V {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	entry, ok := m.entries[key]
	if !ok {
		if m.entries == nil || len(m.entries) >= memoSize {
			m.entries = map[K]V{}
		}
		entry = build()
		m.entries[key] = entry
	}
	return entry
}
