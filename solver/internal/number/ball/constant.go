package ball

import (
	"context"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// freeWork is the most that a constant may cost and still be free of charge.
const freeWork = 100_000_000

// A Constant remembers numbers at each precision that was asked for. It is safe
// for concurrent use, and neither its value nor its charge depends on earlier
// calls: a cheap one is always free, and a dear one always costs its computation.
type Constant[T any] struct {
	compute func(Calc) T
	tiers   [4 * 26]atomic.Pointer[computed[T]]
}

type computed[T any] struct {
	value T
	cost  int64
}

// NewConstant returns the constant that compute encloses.
func NewConstant[T any](compute func(Calc) T) *Constant[T] { return &Constant[T]{compute: compute} }

// tier rounds prec up to one of four steps in each doubling, and numbers them.
func tier(prec int) (index, rounded int) {
	below := max(prec, 256) - 1
	shift := bits.Len(uint(below)) - 3
	return 4*(shift-5) + below>>shift - 4, (below>>shift + 1) << shift
}

// At encloses the constant, to at least the precision of c.
func (k *Constant[T]) At(c Calc) T {
	index, prec := tier(c.prec)
	if known := k.tiers[index].Load(); known != nil {
		if c.meter != nil && known.cost > c.meter.Left() {
			c.exhaust()
		}
		c.Spend(known.cost)
		return known.value
	}
	var result computed[T]
	run := func(m *budget.Meter) {
		before := m.Spent()
		result.value = k.compute(Calc{m, prec})
		result.cost = m.Spent() - before
	}
	switch {
	case budget.Run(context.Background(), freeWork, run) == nil:
		result.cost = 0
	case c.meter == nil:
		_ = budget.Run(context.Background(), budget.Unlimited, run) // it cannot run out
	case !c.meter.Try(c.meter.Left(), func() { run(c.meter) }):
		c.exhaust()
	}
	k.tiers[index].Store(&result)
	return result.value
}

// exhaust spends all that is left and unwinds. The count is then the same whether
// a computation was stopped part of the way, or refused for its known cost.
func (c Calc) exhaust() {
	c.meter.Spend(c.meter.Left())
	c.meter.GiveUp(why.Budget)
}

var (
	// Machin's formula.
	pi = NewConstant(func(c Calc) Ball {
		c = c.More(8)
		return c.Sub(c.arccot(5, -1).Shift(4), c.arccot(239, -1).Shift(2))
	})
	// log 2 = 18·acoth 26 - 2·acoth 4801 + 8·acoth 8749.
	ln2 = NewConstant(func(c Calc) Ball {
		c = c.More(8)
		rest := c.Sub(c.arccot(8749, 1).Shift(3), c.arccot(4801, 1).Shift(1))
		return c.Add(c.Mul(Int(18), c.arccot(26, 1)), rest)
	})
	// log 10 = 3·log 2 + 2·acoth 9.
	ln10 = NewConstant(func(c Calc) Ball {
		c = c.More(8)
		return c.Add(c.Mul(Int(3), ln2.At(c)), c.arccot(9, 1).Shift(1))
	})
)

// Pi encloses π.
func (c Calc) Pi() Ball { return c.Round(pi.At(c)) }

// arccot is the sum of sign^k/((2k+1)·q^(2k+1)) for q >= 2: acoth q if sign is 1,
// and acot q if it is -1. The tail after n terms is below q^-2n.
func (c Calc) arccot(q, sign int64) Ball {
	gain := bits.Len64(uint64(q*q)) - 1
	n := c.prec/gain + 2
	work := c.More(2*bits.Len(uint(n)) + 8)
	// With r = sign·q², power is r^(b-a), and the sum of r^(b-k)/(2k+1) over
	// a <= k < b is num/den.
	var split func(a, b int) (num, den, power Ball)
	split = func(a, b int) (num, den, power Ball) {
		if b-a == 1 {
			return Int(sign * q * q), Int(int64(2*a + 1)), Int(sign * q * q)
		}
		num, den, power = split(a, (a+b)/2)
		num2, den2, power2 := split((a+b)/2, b)
		num = work.Add(work.Mul(work.Mul(num, den2), power2), work.Mul(num2, den))
		return num, work.Mul(den, den2), work.Mul(power, power2)
	}
	num, den, power := split(0, n)
	return c.Div(num, work.Mul(work.Mul(den, power), Int(q))).Widen(Pow2(-int64(n) * int64(gain)))
}

// A table remembers f(i/2^8) and f(i/2^16) for i up to 2^8, which take 16 bits
// off an argument. An entry costs a few calls of the function that it serves,
// once, and is never charged.
type table struct {
	f       func(Calc, Ball) Ball
	entries [tableTiers][2][257]atomic.Pointer[big.Int]
}

const (
	tableTiers = 5
	// tablePoint is the finest fixed point that the tables serve.
	tablePoint = 256 << (tableTiers - 1)
)

// load sets z to f(i/2^(8·level)), at most 2 units off. The level is 1 or 2.
func (t *table) load(z *big.Int, level int, i int64, point int) *big.Int {
	index := bits.Len(uint(point-1) >> 8)
	stored := 256<<index + 1
	slot := &t.entries[index][level-1][i]
	entry := slot.Load()
	if entry == nil {
		entry = new(big.Int)
		for guard := 32; ; guard *= 2 {
			value := t.f(Calc{prec: stored + guard}, Int(i).Shift(-8*int64(level)))
			if value.rad.Top() <= -int64(stored) {
				scale(entry, &value.man, value.exp+int64(stored))
				break
			}
		}
		slot.Store(entry)
	}
	return z.Rsh(entry, uint(stored-point))
}
