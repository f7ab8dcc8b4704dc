package ball

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
)

// The kernels work in fixed point: an integer n stands for n·2^-point, and one
// "unit" is 2^-point.

// A scratch holds integers whose storage is used again, so that a kernel
// allocates only its result.
type scratch struct {
	a, b, c, d big.Int // for the borrower

	sum, den, p, q, t, u big.Int // for the methods
	powers               []big.Int
	float                big.Float
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func borrow() *scratch      { return scratches.Get().(*scratch) }
func (s *scratch) release() { scratches.Put(s) }

// mul sets z to x·y, less than a unit off.
func (s *scratch) mul(z, x, y *big.Int, point int) { z.Rsh(s.t.Mul(x, y), uint(point)) }

// div sets z to x/y, less than a unit off.
func (s *scratch) div(z, x, y *big.Int, point int) { z.QuoRem(s.t.Lsh(x, uint(point)), y, &s.u) }

// A ratio sets p/q, with q > 0, to the quotient of the coefficients k+1 and k of
// a series.
type ratio func(k int, p, q *big.Int)

// blockSize is the number of powers with which horner sums n terms.
func blockSize(n int) int { return min(256, 1<<(bits.Len(uint(n))/2)) }

// hornerCost is the work of horner.
func hornerCost(n, point int) int64 {
	block := blockSize(n)
	return int64(block+n/block)*mulCost(point, point) + int64(n)*(60+int64(point)/20)
}

// horner sums n >= 1 terms of a power series whose first coefficient is 1. The
// result is valid until the next call.
//
// It is Horner's rule in x^m over blocks of m terms, so only about 2·sqrt(n)
// products are long. The running value is sum/den, which saves most divisions.
// It is truncated at most twice for each term, by less than a unit each time.
func (s *scratch) horner(x *big.Int, point, n int, next ratio) *big.Int {
	block := blockSize(n)
	for len(s.powers) <= block {
		s.powers = append(s.powers, big.Int{})
	}
	powers := s.powers
	powers[0].Lsh(&One.man, uint(point))
	powers[1].Set(x)
	for j := 2; j <= min(block, n-1); j++ {
		s.mul(&powers[j], &powers[j/2], &powers[j-j/2], point)
	}
	last := block - 1 // a mask, as the block size is a power of two
	sum, den := s.sum.Set(&powers[(n-1)&last]), s.den.SetInt64(1)
	wordDen := uint64(1) // den, or 0 if that does not fit
	for k := n - 2; k >= 0; k-- {
		if k&last == last {
			s.mul(sum, sum, &powers[block], point)
		}
		next(k, &s.p, &s.q)
		q := uint64(0)
		if s.q.IsUint64() {
			q = s.q.Uint64()
		}
		if over, product := bits.Mul64(wordDen, q); over == 0 && product != 0 {
			wordDen = product
			den.SetUint64(product)
		} else {
			sum.QuoRem(sum, den, &s.u)
			wordDen = q
			den.Set(&s.q)
		}
		s.t.Mul(&powers[k&last], den)
		if s.p.IsUint64() && s.p.Uint64() == 1 {
			sum.Add(sum, &s.t)
		} else {
			sum.Add(s.u.Mul(sum, &s.p), &s.t)
		}
	}
	sum.QuoRem(sum, den, &s.u)
	return sum
}

// taylor sums a whole series at an exact |x| <= 1/4, and bounds the error in
// units. The coefficients start at 1 and do not grow in size.
//
// A power of x is at most 2 units off and the running value is below 2, so each
// term adds at most 2 + 2·2 + 2 units, and later steps do not enlarge them. The
// count n must make the first omitted term at most a unit; the tail is then below 2.
func (s *scratch) taylor(c Calc, x *big.Int, point, n int, next ratio) (sum *big.Int, err int64) {
	c.Spend(hornerCost(n, point))
	return s.horner(x, point, n, next), 8*int64(n) + 2
}

// nearRoot sets z to an integer less than 1 away from the square root of n > 0.
//
// If a is such a root of n/4^(k+1), where 4·16^k <= n, then one Newton step from
// a·2^(k+1) overshoots by less than 1, and truncating takes off less than 1.
func (s *scratch) nearRoot(z, n *big.Int) {
	half := (n.BitLen() - 1) / 2
	steps := max(0, bits.Len(uint(half))-5)
	word := s.t.Rsh(n, uint(2*(half-half>>steps))).Uint64()
	root := min(uint64(math.Sqrt(float64(word))), math.MaxUint32)
	for root*root > word {
		root--
	}
	for root < math.MaxUint32 && (root+1)*(root+1) <= word {
		root++
	}
	z.SetUint64(root)
	for ; steps > 0; steps-- {
		from, to := half>>steps, half>>(steps-1)
		s.q.QuoRem(s.t.Rsh(n, uint(2*half-from-to+1)), z, &s.u)
		z.Add(z.Lsh(z, uint(to-from-1)), &s.q)
	}
}
