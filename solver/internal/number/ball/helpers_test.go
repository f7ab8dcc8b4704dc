package ball

import (
	"math/big"
	"math/rand/v2"
)

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// randomInt has at most size bits, often in long runs that provoke carries.
func randomInt(r *rand.Rand, size int) *big.Int {
	n, run := new(big.Int), []int{1, 1, 70}[r.IntN(3)]
	for bit, i := uint(1), size-1; i >= 0; i-- {
		n.SetBit(n, i, bit)
		if r.IntN(run+1) == 0 {
			bit ^= 1
		}
	}
	return n
}

// randomPoint is exact, of either sign, and has the given Top.
func randomPoint(r *rand.Rand, top int64) Ball {
	size := 1 + r.IntN(200)
	x := FromInt(randomInt(r, size)).Shift(top - int64(size))
	if r.IntN(2) == 0 {
		return x.Neg()
	}
	return x
}

func randomBall(r *rand.Rand) Ball {
	top := r.Int64N(7) - 3
	if r.IntN(3) == 0 {
		top = r.Int64N(600) - 300
	}
	x := randomPoint(r, top)
	if r.IntN(20) == 0 {
		x = Ball{}
	}
	if r.IntN(2) == 0 {
		return x
	}
	return x.Widen(magAbove(r.Uint64(), top-60-r.Int64N([]int64{12, 250}[r.IntN(2)])))
}

func ratOf(man *big.Int, exp int64) *big.Rat {
	power := new(big.Int).Lsh(big.NewInt(1), uint(max(exp, -exp)))
	if exp < 0 {
		return new(big.Rat).SetFrac(man, power)
	}
	return new(big.Rat).SetInt(power.Mul(power, man))
}

func (a Mag) rat() *big.Rat  { return ratOf(new(big.Int).SetUint64(a.man), a.exp-magBits) }
func (x Ball) rat() *big.Rat { return ratOf(&x.man, x.exp) }

// pick returns an end or the middle of x.
func pick(r *rand.Rand, x Ball) *big.Rat {
	offset := new(big.Rat).Mul(x.rad.rat(), big.NewRat(r.Int64N(3)-1, 1))
	return offset.Add(offset, x.rat())
}

// has decides in exact arithmetic whether x holds the point.
func (x Ball) has(point *big.Rat) bool {
	if !x.IsKnown() {
		return true
	}
	gap := new(big.Rat).Sub(x.rat(), point)
	return gap.Abs(gap).Cmp(x.rad.rat()) <= 0
}
