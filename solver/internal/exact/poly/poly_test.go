package poly

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// A model is a polynomial as a plain map from the exponents of x, f1, f2 ... to
// coefficients that are not 0.
type model map[[1 + modelGenerators]int]*big.Rat

const modelGenerators = 5

func (a model) add(powers [1 + modelGenerators]int, c *big.Rat) {
	sum := new(big.Rat).Set(c)
	if old := a[powers]; old != nil {
		sum.Add(sum, old)
	}
	if a[powers] = sum; sum.Sign() == 0 {
		delete(a, powers)
	}
}

func (a model) plus(b model) model {
	sum := maps.Clone(a)
	for powers, c := range b {
		sum.add(powers, c)
	}
	return sum
}

func (a model) times(b model) model {
	product := model{}
	for p, c := range a {
		for q, d := range b {
			for v := range q {
				q[v] += p[v]
			}
			product.add(q, new(big.Rat).Mul(c, d))
		}
	}
	return product
}

// derive is the chain rule, given the derivatives of x, f1, f2 ...
func (a model) derive(slopes []model) model {
	sum := model{}
	for v, slope := range slopes {
		partial := model{}
		for powers, c := range a {
			powers[v]--
			partial.add(powers, new(big.Rat).Mul(c, big.NewRat(int64(powers[v]+1), 1)))
		}
		sum = sum.plus(partial.times(slope))
	}
	return sum
}

func (a model) poly(m *budget.Meter) Poly {
	var terms []Term
	for powers, c := range a {
		t := Term{Coeff: c, X: powers[0]}
		for _, e := range powers[1:] {
			t.Monomial = append(t.Monomial, int32(e))
		}
		terms = append(terms, t)
	}
	slices.SortFunc(terms, compareTerms)
	return FromTerms(m, terms)
}

func compareTerms(s, t Term) int {
	for k := modelGenerators - 1; k >= 0; k-- {
		if d := s.Monomial.Exp(k) - t.Monomial.Exp(k); d != 0 {
			return d
		}
	}
	return s.X - t.X
}

func expect(t *testing.T, what string, p Poly, want model) {
	t.Helper()
	terms := slices.Collect(p.All())
	if len(terms) != len(want) || p.Terms() != len(want) {
		t.Fatalf("%s has %d terms and claims %d; want %d", what, len(terms), p.Terms(), len(want))
	}
	top := X
	for i, term := range terms {
		powers := [1 + modelGenerators]int{term.X}
		for k, e := range term.Monomial {
			powers[1+k] = int(e)
		}
		if c := want[powers]; c == nil || c.Cmp(term.Coeff) != 0 {
			t.Fatalf("%s has %v at %v; want %v", what, term.Coeff, powers, c)
		}
		if i > 0 && compareTerms(terms[i-1], term) <= 0 {
			t.Fatalf("%s is out of order at term %d", what, i)
		}
		top = max(top, len(term.Monomial.trim())-1)
	}
	if p.Top() != top {
		t.Fatalf("%s has Top %d; want %d", what, p.Top(), top)
	}
}

// randomInteger favours the sizes at which a carry crosses a word.
func randomInteger(r *rand.Rand) *big.Int {
	size := []uint{0, 1, 3, 31, 62, 63, 64, 65, 127, 128, 200}[r.IntN(11)]
	n := new(big.Int).Lsh(big.NewInt(1), size)
	if r.IntN(3) == 0 {
		n.Mul(n, new(big.Int).SetUint64(r.Uint64()>>r.IntN(64)))
	}
	n.Add(n, big.NewInt(r.Int64N(3)-1))
	if r.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

// randomModel is dense or sparse, in x and in the generators independently.
func randomModel(r *rand.Rand, terms int) model {
	xSpread, spread := []int{1, 4, 40, 1 << 20}[r.IntN(4)], []int{1, 2, 3, 100, 1 << 20}[r.IntN(5)]
	generators, small, fractions := r.IntN(modelGenerators+1), r.IntN(2) == 0, r.IntN(3) == 0
	a := model{}
	for range r.IntN(terms + 1) {
		powers := [1 + modelGenerators]int{r.IntN(xSpread) - xSpread/4}
		for k := range generators {
			powers[1+k] = r.IntN(spread) - spread/3
		}
		c := big.NewRat(r.Int64N(5)-2, 1)
		if !small {
			c.SetInt(randomInteger(r))
		}
		if den := randomInteger(r); fractions && den.Sign() != 0 {
			c.Quo(c, new(big.Rat).SetInt(den))
		}
		a.add(powers, c)
	}
	return a
}

func metered(t *testing.T, job func(m *budget.Meter)) {
	t.Helper()
	if err := budget.Run(t.Context(), budget.Unlimited, job); err != nil {
		t.Fatal(err)
	}
}

func forSeeds(t *testing.T, n int, check func(m *budget.Meter, r *rand.Rand)) {
	for seed := range uint64(n) {
		metered(t, func(m *budget.Meter) { check(m, rand.New(rand.NewPCG(seed, 1))) })
	}
}

func TestArithmeticMatchesTheModel(t *testing.T) {
	forSeeds(t, 1500, func(m *budget.Meter, r *rand.Rand) {
		a, b, c := randomModel(r, 12), randomModel(r, 6), randomModel(r, 2)
		p, q := a.poly(m), b.poly(m)
		expect(t, "p + q", Add(m, p, q), a.plus(b))
		expect(t, "p*q", Mul(m, p, q), a.times(b))
		expect(t, "p + q - p", Sub(m, Add(m, p, q), p), b)
		expect(t, "c^5", Pow(m, c.poly(m), 5), c.times(c).times(c).times(c).times(c))
		scale, primitive := p.Primitive(m)
		expect(t, "p by its content", Scale(m, primitive, scale), a)
		if again, _ := primitive.Primitive(m); again.Cmp(big.NewRat(1, 1)) != 0 {
			t.Fatalf("a primitive part has content %v", again)
		}
		expect(t, "p afterwards", p, a)
	})
}

func TestKeyAndOrderIgnoreTheRepresentation(t *testing.T) {
	forSeeds(t, 500, func(m *budget.Meter, r *rand.Rand) {
		p, q := randomModel(r, 12).poly(m), randomModel(r, 6).poly(m)
		sum := Add(m, p, q)
		if same := Sub(m, sum, q); !Equal(m, p, same) || p.Key(m) != same.Key(m) || p.String() != same.String() {
			t.Fatalf("%v differs from %v", p, same)
		}
		order := Compare(m, p, sum)
		if (order == 0) != q.IsZero() || Compare(m, sum, p) != -order || (p.Key(m) == sum.Key(m)) != q.IsZero() {
			t.Fatalf("%v and %v compare as %d", p, sum, order)
		}
	})
}

func TestPartsMakeTheWhole(t *testing.T) {
	forSeeds(t, 500, func(m *budget.Meter, r *rand.Rand) {
		a, k := randomModel(r, 12), r.IntN(modelGenerators)
		p := a.poly(m)
		var sum Poly
		for _, c := range p.Coefficients(m, k) {
			same, rest := p.Split(m, k, c.Power)
			if low, high := c.Poly.Span(k); low != 0 || high != 0 || !Equal(m, same, c.Poly) {
				t.Fatalf("%v is not a coefficient of %v", c, p)
			}
			term := Shift(m, c.Poly, k, c.Power)
			expect(t, "a split", Add(m, term, rest), a)
			sum = Add(m, sum, term)
		}
		expect(t, "the sum of the coefficients", sum, a)

		to, renamed := r.Perm(modelGenerators), model{}
		for powers, c := range a {
			moved := powers
			for k, e := range powers[1:] {
				moved[1+to[k]] = e
			}
			renamed[moved] = c
		}
		expect(t, "p renamed", p.Rename(m, to), renamed)
	})
}

// The loop is that of ETSF: what is kept shares memory with earlier turns and
// with another arena, which moves on.
func TestDerivativesInAnArena(t *testing.T) {
	forSeeds(t, 300, func(m *budget.Meter, r *rand.Rand) {
		slopes := []model{{{}: big.NewRat(1, 1)}}
		for range modelGenerators {
			slopes = append(slopes, randomModel(r, 1))
		}
		d := NewDerivation(m, func(k int) Poly { return slopes[1+k].poly(m) })
		inner, outer := NewArena(m), NewArena(m)
		a := randomModel(r, 4)
		p := a.poly(m)
		expect(t, "D(p)", d.Of(p), a.derive(slopes))
		for turn := range 6 {
			b := randomModel(r, 2)
			q := inner.Turn(b.poly(m))
			if turn%3 == 0 {
				p, a = outer.Derive(d, p), a.derive(slopes)
			}
			p, a = outer.Turn(outer.Add(p, q)), a.plus(b)
			expect(t, fmt.Sprint("turn ", turn), p, a)
		}
		p = outer.Close(p)
		for range 2 {
			outer.Turn(randomModel(r, 12).poly(m))
		}
		expect(t, "the result", p, a)
	})
}

func TestLargeProductIsDoneInParts(t *testing.T) {
	metered(t, func(m *budget.Meter) {
		const n = 600 // n*n > maxPairs
		var terms []Poly
		for i := range n {
			terms = append(terms, Var(0, i))
		}
		want := model{}
		for i := range 2*n - 1 {
			want[[1 + modelGenerators]int{0, i}] = big.NewRat(int64(min(i+1, 2*n-1-i)), 1)
		}
		expect(t, "the square", Pow(m, Add(m, terms...), 2), want)
	})
}

func TestExponentsDoNotWrap(t *testing.T) {
	for _, v := range []int{X, 0} {
		for _, n := range []int{1 << 30, -1 << 30} {
			for _, added := range []Poly{{}, One} {
				err := budget.Run(t.Context(), budget.Unlimited, func(m *budget.Meter) { Pow(m, Add(m, Var(v, n), added), 3) })
				if !errors.Is(err, budget.ErrExceeded) {
					t.Errorf("(%v + %v)^3: got %v", Var(v, n), added, err)
				}
			}
		}
	}
}

func TestPrinting(t *testing.T) {
	type term struct {
		c      string
		powers [1 + modelGenerators]int
	}
	at := func(c string, powers ...int) (t term) {
		t.c = c
		copy(t.powers[:], powers)
		return t
	}
	for _, test := range []struct {
		terms                      []term
		expanded, collected, latex string
	}{
		{nil, "0", "0", "0"},
		{[]term{at("-1")}, "-1", "-1", "-1"},
		{[]term{at("-1/2", 1, 0, -3)}, "-1/2*x*f2^-3", "-1/2*x*f2^-3", `-\frac{1}{2} x f_{2}^{-3}`},
		{
			[]term{at("2", 2, 0, 1), at("-1", 1, 0, 1), at("1", 0, 1), at("-1", 2), at("1", 1)},
			"2*x^2*f2 - x*f2 + f1 - x^2 + x", "(2*x^2 - x)*f2 + f1 - x^2 + x", "(2 x^{2}| - x) f_{2}| + f_{1}| - x^{2}| + x",
		},
		{
			[]term{at("-1", 0, 0, 1, -1, 1), at("-1", 0, -1, 0, -1, 1), at("1")},
			"-f2*f3^-1*f4 - f1^-1*f3^-1*f4 + 1", "(-f2 - f1^-1)*f3^-1*f4 + 1", "(-f_{2}| - f_{1}^{-1}) f_{3}^{-1} f_{4}| + 1",
		},
		{
			[]term{at("1/2", 100, -1), at("1/3", 0, -1), at("3/2")},
			"3/2 + 1/2*x^100*f1^-1 + 1/3*f1^-1", "3/2 + (1/2*x^100 + 1/3)*f1^-1",
			`\frac{3}{2}| + (\frac{1}{2} x^{100}| + \frac{1}{3}) f_{1}^{-1}`,
		},
	} {
		a := model{}
		for _, term := range test.terms {
			a[term.powers], _ = new(big.Rat).SetString(term.c)
		}
		metered(t, func(m *budget.Meter) {
			p := a.poly(m)
			got := []string{p.Expanded(), p.String(), strings.Join(p.LaTeX(), "|")}
			if want := []string{test.expanded, test.collected, test.latex}; !slices.Equal(got, want) {
				t.Errorf("got  %q\nwant %q", got, want)
			}
		})
	}
}
