package factor

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
)

// randomPoly is normal, has two or more terms, and powers of x that are multiples of stride.
func randomPoly(m *budget.Meter, r *rand.Rand, stride int) poly.Poly {
	for {
		var terms []poly.Term
		for range 3 {
			monomial := poly.Monomial{r.Int32N(2), r.Int32N(2)}[:r.IntN(3)]
			terms = append(terms, poly.Term{Coeff: big.NewRat(r.Int64N(19)-9, 1), X: stride * r.IntN(3), Monomial: monomial})
		}
		if p := poly.FromTerms(m, terms); p.Terms() > 1 {
			return normal(m, p)
		}
	}
}

func TestPlantedFactors(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	err := budget.Run(t.Context(), budget.Unlimited, func(m *budget.Meter) {
		for i := range 300 {
			stride := []int{1, 1, 2 * MaxDense}[i%3]
			a, b, c := randomPoly(m, r, stride), randomPoly(m, r, stride), randomPoly(m, r, stride)
			ab := poly.Mul(m, a, b)
			if quotient, ok := Quotient(m, ab, a); !ok || !poly.Equal(m, quotient, b) {
				t.Fatalf("(%v)/(%v) = %v, %v", ab, a, quotient, ok)
			}
			if quotient, ok := Quotient(m, poly.Add(m, ab, poly.One), a); ok {
				t.Fatalf("(%v + 1)/(%v) = %v", ab, a, quotient)
			}
			if stride > 1 {
				continue
			}
			common := Common(m, ab, poly.Mul(m, a, c))
			_, multiple := Quotient(m, common, a)
			if _, divisor := Quotient(m, ab, common); !multiple || !divisor {
				t.Fatalf("(%v) times (%v) and (%v) have %v in common", a, b, c, common)
			}
			square := poly.Mul(m, ab, a)
			if p, q, ok := Split(m, square, Present(square), Quotient); !ok || !poly.Equal(m, poly.Mul(m, p, q), square) {
				t.Fatalf("%v splits into %v and %v, %v", square, p, q, ok)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestPrimes(t *testing.T) {
	known := []*big.Int{big.NewInt(10007)}
	for text, want := range map[string]string{
		"-1":              "",
		"-360/49":         " 2^3 3^2 5^1 7^-2",
		"1/3000018000027": " 3^-1 1000003^-2",
		"100160063":       " 10007^1 10009^1",
		"100460333":       " 100460333^1", // 10009*10037
	} {
		c, _ := new(big.Rat).SetString(text)
		got := ""
		err := budget.Run(t.Context(), budget.Default, func(m *budget.Meter) {
			Primes(m, c, known, func(p *big.Rat, n int) { got += fmt.Sprintf(" %s^%d", p.RatString(), n) })
		})
		if err != nil || got != want {
			t.Errorf("%s: got %q, %v; want %q", text, got, err, want)
		}
	}
}
