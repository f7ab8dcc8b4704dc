package factor

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// trialDivisors bounds the search for prime factors.
const trialDivisors = 2000

// Primes writes |c|, which is not 0, as a product of powers p^n of whole numbers, and
// calls found with each. They are small primes, members of known, which are above 1, and
// what these leave, which is no square but need not be prime.
func Primes(m *budget.Meter, c *big.Rat, known []*big.Int, found func(p *big.Rat, n int)) {
	for i, whole := range []*big.Int{c.Num(), c.Denom()} {
		n, weight := new(big.Int).Abs(whole), 1-2*i
		var p, q, remainder big.Int
		divideOut := func(p *big.Int) {
			count := 0
			for ; n.Cmp(p) >= 0; count++ {
				m.Spend(int64(40 + 4*len(n.Bits())*len(p.Bits())))
				if q.QuoRem(n, p, &remainder); remainder.Sign() != 0 {
					break
				}
				n.Set(&q)
			}
			if count > 0 {
				found(new(big.Rat).SetInt(p), count*weight)
			}
		}
		for k := int64(2); k < trialDivisors && n.Cmp(p.SetInt64(k*k)) >= 0; k += 1 + k%2 {
			divideOut(p.SetInt64(k))
		}
		for _, p := range known {
			divideOut(p)
		}
		for n.BitLen() > 1 {
			words := int64(len(n.Bits()))
			m.Spend(250 + 200*words + 4*words*words)
			if p.Sqrt(n); q.Mul(&p, &p).Cmp(n) == 0 {
				n, weight = n.Set(&p), 2*weight
			} else {
				divideOut(p.Set(n))
			}
		}
	}
}
