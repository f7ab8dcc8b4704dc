package quick

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// exact is enough for any sum of three floats.
const exact = 2400

type span = interval.Interval

// operations has each one in hardware floats, and in the arithmetic of any precision.
var operations = []struct {
	name  string
	quick func(a, b Ball) Ball
	slow  func(a, b span) span
}{
	{"add", Ball.Add, func(a, b span) span { return interval.Add(a, b, exact) }},
	{"sub", Ball.Sub, func(a, b span) span { return interval.Sub(a, b, exact) }},
	{"mul", Ball.Mul, func(a, b span) span { return interval.Mul(a, b, exact) }},
	{"inv", func(a, _ Ball) Ball { return a.Inv() }, func(a, _ span) span { return interval.Inv(a, exact) }},
	{"pow", func(a, _ Ball) Ball { return a.PowInt(7) }, func(a, _ span) span { return interval.PowInt(a, 7, exact) }},
	{"exp", func(a, _ Ball) Ball { return a.Exp() }, by(ball.Calc.Exp)},
	{"log", func(a, _ Ball) Ball { return a.Log() }, by(ball.Calc.Log)},
	{"sin", func(a, _ Ball) Ball { sin, _ := a.SinCos(); return sin }, by(ball.Calc.Sin)},
	{"cos", func(a, _ Ball) Ball { _, cos := a.SinCos(); return cos }, by(ball.Calc.Cos)},
}

func by(f ball.Function) func(a, _ span) span {
	return func(a, _ span) span { return interval.Apply(ball.At(nil, 1200), f, a) }
}

// member is the point of a that lies so many radii from its middle.
func member(a Ball, radii float64) span {
	return interval.Add(interval.Add(exactly(a.hi), exactly(a.lo), exact), interval.Mul(exactly(a.rad), exactly(radii), exact), exact)
}

func holds(a Ball, v span) bool { return interval.Hull(member(a, -1), member(a, 1)).Contains(v) }

var extremes = []float64{
	0, 1, 1 - 0x1p-53, 1 + 0x1p-52, 2, math.Sqrt2, math.Pi / 4, math.Pi / 2, math.Pi, 355, math.Ln2 / 2, 299.9, 709.8, 0x1p40, 0x1p53,
	math.MaxFloat64, 0x1p511, 0x1p-499, 0x1p-511, 0x1p-1022, math.SmallestNonzeroFloat64,
}

func randomBall(r *rand.Rand) Ball {
	hi := math.Ldexp(1+r.Float64(), r.IntN(16)-8)
	switch r.IntN(4) {
	case 0:
		hi = extremes[r.IntN(len(extremes))]
	case 1:
		hi = math.Ldexp(1+r.Float64(), r.IntN(2090)-1070)
	}
	hi *= float64(1 - 2*r.IntN(2))
	a := Ball{hi: hi}
	if sum, lo := twoSum(hi, math.Ldexp(hi, -53)*float64(r.IntN(3)-1)*r.Float64()); !math.IsInf(sum, 0) {
		a.hi, a.lo = sum, lo
	}
	if r.IntN(2) == 0 {
		a.rad = math.Ldexp(math.Abs(hi)/2, -r.IntN(1+r.IntN(110)))
	}
	return a
}

func TestBallsHoldTheirValues(t *testing.T) {
	for _, op := range operations {
		r, finite := rand.New(rand.NewPCG(1, 2)), 0
		cases := testenv.Cases(5000)
		for range cases {
			a, b := randomBall(r), randomBall(r)
			if r.IntN(8) == 0 { // for cancellation
				b.hi, b.lo = -a.hi, a.lo/3
			}
			got := op.quick(a, b)
			if !got.IsFinite() {
				if got.Sign() != 0 {
					t.Fatalf("%s(%x, %x) is not finite, and has a sign", op.name, a, b)
				}
				continue
			}
			finite++
			for _, at := range [][2]float64{{-1, -1}, {1, 1}, {-1, 1}, {0.3, -1}} {
				want := op.slow(member(a, at[0]), member(b, at[1]))
				if !holds(got, want) || !got.Interval().Contains(want) || !holds(Of(want), want) || got.Sign()*want.Sign() < 0 {
					t.Fatalf("%s(%x, %x) = %x, which lacks %v", op.name, a, b, got, want)
				}
			}
		}
		if finite < cases/4 {
			t.Errorf("%s gave only %d finite balls", op.name, finite)
		}
	}
}

func TestPointsKeepTheirAccuracy(t *testing.T) {
	for _, op := range operations {
		if got := op.quick(Point(2.3), Point(0.7)); !got.Interval().Narrow(96) {
			t.Errorf("%s gives %x", op.name, got)
		}
	}
}

// The digest is that of amd64, where nothing is fused. Every other platform must give the same bits.
func TestBitsAreTheSameEverywhere(t *testing.T) {
	digest := fnv.New64a()
	for k := 1.0; k < 200; k++ {
		a, b := Point(k).Mul(Point(7).Inv()).Widen(math.Ldexp(1, -int(k))), Point(k+0.5).Inv()
		for _, op := range operations {
			if got := op.quick(a, b); got.IsFinite() {
				_, _ = fmt.Fprintf(digest, "%x", got)
			}
		}
	}
	if got := digest.Sum64(); got != 0xd82668d8d86ec523 {
		t.Errorf("got %#x", got)
	}
}

func TestSearchFindsPlantedRoots(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range testenv.Cases(300) {
		terms, planted := []Ball{Point(1)}, map[float64]int{}
		for range 1 + r.IntN(9) {
			root := float64(r.IntN(127)-63) / 64
			planted[root]++
			terms = append(terms, Ball{})
			for k := len(terms) - 1; k >= 0; k-- {
				if terms[k] = terms[k].Mul(Point(-root)); k > 0 {
					terms[k] = terms[k].Add(terms[k-1])
				}
			}
		}
		roots, rest := Search(Polynomial{Terms: terms}.Over, Span{-1, 1}, 2000)
		for _, root := range roots {
			at := math.Round(root.At.hi*64) / 64
			if planted[at] != 1 || !root.At.Interval().Contains(interval.Point(big.NewFloat(at))) || root.At.rad > 1e-15 {
				t.Fatalf("%v is no simple root among %v", root, planted)
			}
			delete(planted, at)
		}
		for at, times := range planted {
			left := false
			for _, s := range rest {
				left = left || s.Lo <= at && at <= s.Hi
			}
			if !left || times == 1 && len(planted) == 1 {
				t.Fatalf("%g is a root %d times, and %v is left", at, times, rest)
			}
		}
	}
}
