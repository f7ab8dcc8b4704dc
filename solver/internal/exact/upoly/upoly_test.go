package upoly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

func of(coefficients ...int64) Poly {
	p := make(Poly, len(coefficients))
	for i, c := range coefficients {
		p[i].SetInt64(c)
	}
	return p
}

// Each polynomial is a product of (3*x - k) for some k, of x^2 - 2, and of factors with
// roots close to the real line but off it.
func TestPlantedRoots(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	err := budget.Run(t.Context(), budget.Unlimited, func(m *budget.Meter) {
		for range 200 {
			near := r.Int64N(200) - 100
			free := Mul(m, of(near*near+1, -60*near, 900), of(7, r.Int64N(5), 1))
			p, planted := Mul(m, free, of(-2, 0, 1)), map[string]bool{}
			for range r.IntN(4) {
				k := r.Int64N(40) - 20
				p, planted[big.NewRat(k, 3).String()] = Mul(m, p, of(-k, 3)), true
			}
			if !free.RootFree(m, Interval{}) || p.RootFree(m, Interval{}) || Mul(m, p, p).RootFree(m, Interval{}) {
				t.Fatalf("wrong about the whole line for %v", p)
			}
			roots := p.SquareFree(m).Roots(m)
			if len(roots) != len(planted)+2 {
				t.Fatalf("%v: found %v, planted %v", p, roots, planted)
			}
			var gap Interval
			for _, root := range roots {
				if exact := root.Lo.Cmp(root.Hi) == 0; exact != planted[root.Lo.String()] {
					t.Fatalf("%v: found %v, planted %v", p, root, planted)
				}
				gap.Hi = root.Lo
				across := Interval{gap.Lo, new(big.Rat).Add(root.Hi, big.NewRat(1, 1000))}
				if !p.RootFree(m, gap) || p.RootFree(m, across) {
					t.Fatalf("%v: wrong about %v or %v", p, gap, across)
				}
				gap.Lo = root.Hi
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}
