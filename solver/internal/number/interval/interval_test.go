package interval

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

func of(lo, hi float64) Interval { return Interval{big.NewFloat(lo), big.NewFloat(hi)} }

func ratOf(x *big.Float) *big.Rat {
	r, _ := x.Rat(nil)
	return r
}

func holds(a Interval, r *big.Rat) bool {
	return (a.Lo.IsInf() && a.Lo.Sign() < 0 || ratOf(a.Lo).Cmp(r) <= 0) && (a.Hi.IsInf() && a.Hi.Sign() > 0 || ratOf(a.Hi).Cmp(r) >= 0)
}

// random has ends of any sign, often 0 and often hundreds of bits apart in size.
func random(r *rand.Rand) Interval {
	end := func() Interval {
		spread := []int{1, 8, 600}[r.IntN(3)]
		return Point(big.NewFloat(math.Ldexp(float64(r.IntN(5)-2)*r.Float64(), r.IntN(2*spread)-spread)))
	}
	if r.IntN(4) == 0 {
		return end()
	}
	return Hull(end(), end())
}

// The exact result at each pair of ends must be enclosed, and where the extremes
// are at the ends, rounding them outward must give exactly the result.
func TestArithmeticAgainstRationals(t *testing.T) {
	operations := map[string]struct {
		enclose func(a, b Interval, prec uint) Interval
		exact   func(z, a, b *big.Rat) *big.Rat
	}{"+": {Add, (*big.Rat).Add}, "-": {Sub, (*big.Rat).Sub}, "*": {Mul, (*big.Rat).Mul}, "/": {Div, (*big.Rat).Quo}}
	for name, op := range operations {
		r := rand.New(rand.NewPCG(1, 2))
		for range 3000 {
			a, b, prec := random(r), random(r), uint(2+r.IntN(100))
			got := op.enclose(a, b, prec)
			var best []Interval
			for _, x := range []*big.Float{a.Lo, a.Hi} {
				for _, y := range []*big.Float{b.Lo, b.Hi} {
					if name == "/" && y.Sign() == 0 {
						continue
					}
					exact := op.exact(new(big.Rat), ratOf(x), ratOf(y))
					if best = append(best, Rat(exact, prec)); !holds(got, exact) {
						t.Fatalf("%v %s %v at %d bits = %v, which misses %v", a, name, b, prec, got, exact)
					}
				}
			}
			if (name != "/" || b.Sign() != 0) && !Hull(Hull(best[0], best[1]), Hull(best[2], best[3])).Contains(got) {
				t.Fatalf("%v %s %v at %d bits = %v, which is too wide", a, name, b, prec, got)
			}
		}
	}
}

func TestPowersRootsAndConvolutionsAgainstRationals(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		a, b, n, prec := random(r), random(r), r.IntN(15)-5, uint(2+r.IntN(100))
		for _, x := range []*big.Rat{ratOf(a.Lo), ratOf(a.Mid(60)), ratOf(a.Hi)} {
			power, y := big.NewRat(1, 1), ratOf(b.Hi)
			for range max(n, -n) {
				power.Mul(power, x)
			}
			if n < 0 && x.Sign() != 0 {
				power.Inv(power)
			}
			if got := PowInt(a, n, prec); (n >= 0 || x.Sign() != 0) && !holds(got, power) {
				t.Fatalf("%v^%d = %v", a, n, got)
			}
			if root := Sqrt(a, prec); x.Sign() >= 0 && !holds(PowInt(root, 2, 400), x) {
				t.Fatalf("sqrt(%v) = %v", a, root)
			}
			squares := new(big.Rat).Add(new(big.Rat).Mul(x, x), new(big.Rat).Mul(y, y))
			if got := Convolve([]Interval{a, Int(0), b}, []Interval{Whole(), b, Whole(), a}, prec); !holds(got, squares) {
				t.Fatalf("%v^2 + %v^2 = %v", a, b, got)
			}
		}
	}
}

func TestEdges(t *testing.T) {
	const prec = 64
	inf, calc := math.Inf(1), ball.At(nil, prec)
	vast := Point(new(big.Float).SetMantExp(one, 2_000_000_000))
	slight := Inv(vast, prec)
	for name, c := range map[string]struct{ got, want Interval }{
		"0*inf":            {Mul(of(0, 1), of(2, inf), prec), of(0, inf)},
		"inf-inf":          {Sub(of(inf, inf), of(inf, inf), prec), Whole()},
		"inf/inf":          {Div(of(1, inf), of(1, inf), prec), of(0, inf)},
		"inv from 0":       {Inv(of(0, 2), prec), of(0.5, inf)},
		"inv up to 0":      {Inv(of(-2, 0), prec), of(-inf, -0.5)},
		"inv across 0":     {Inv(of(-1, 1), prec), Whole()},
		"0/0":              {Div(Int(0), Int(0), prec), Whole()},
		"even power":       {PowInt(of(-3, 2), 4, prec), of(0, 81)},
		"odd power":        {PowInt(of(-inf, 2), 3, prec), of(-inf, 8)},
		"negative power":   {PowInt(of(-2, 1), -2, prec), of(0.25, inf)},
		"exact root":       {Sqrt(of(-1, 6.25), prec), of(0, 2.5)},
		"log across 0":     {LogBy(calc, of(-1, 1)), of(-inf, 0)},
		"log of negatives": {LogBy(calc, of(-2, 0)), Whole()},
		"exp of the line":  {ExpBy(calc, Whole()), of(0, inf)},
		"exp up to 0":      {ExpBy(calc, of(-1e300, 0)), of(0, 1)},
		"exp overflows":    {ExpBy(calc, of(1e10, 1e10)), Interval{huge, posInf}},
		"exp underflows":   {ExpBy(calc, of(-1e10, -1e10)), Interval{zero, tiny}},
		"overflow":         {Mul(vast, Neg(vast), prec), Neg(Interval{huge, posInf})},
		"underflow":        {Mul(slight, slight, prec), Interval{zero, tiny}},
		"minus underflow":  {Div(Neg(slight), vast, prec), Neg(Interval{zero, tiny})},
		"a vast gap":       {Sub(Int(1), slight, 53), of(math.Nextafter(1, 0), 1)},
	} {
		if !c.got.Contains(c.want) || !c.want.Contains(c.got) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

func TestMidStaysInside(t *testing.T) {
	for _, a := range []Interval{of(1.0001, 1.0002), of(3, math.Inf(1)), Whole(), {huge, huge}, Hull(Point(huge), Int(1)), {zero, tiny}} {
		if mid := a.Mid(4); mid.IsInf() || !a.Contains(Point(mid)) {
			t.Errorf("the middle of %v is %v", a, Point(mid))
		}
	}
}
