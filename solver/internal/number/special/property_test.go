package special_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/special"
)

// A sample is a built-in with random parameters.
type sample struct {
	label  string
	f      ball.Function
	domain expr.Domain
}

func randomSample(r *rand.Rand, fn *expr.Function) sample {
	var p []*big.Rat
	for _, declared := range fn.Params {
		limit := []int64{3, 3, 12, 12, declared.Max}[r.IntN(5)]
		den := []int64{1, 2, 3, 1 + r.Int64N(1e9)}[r.IntN(4)]
		if declared.Whole {
			den = 1
		}
		p = append(p, big.NewRat(1+r.Int64N(limit*den), den))
	}
	return sample{fmt.Sprint(fn.Name, p), fn.Value(p), fn.Domain(p)}
}

func (s sample) isDefinedAt(x num) bool {
	exact := ball.At(nil, uint(x.Bits()+200))
	side := func(end *big.Rat) int {
		return exact.Mul(x, ball.FromInt(end.Denom())).Cmp(ball.FromInt(end.Num()))
	}
	d := s.domain
	return (d.Lo == nil || side(d.Lo) > 0 || side(d.Lo) == 0 && d.LoClosed) &&
		(d.Hi == nil || side(d.Hi) < 0 || side(d.Hi) == 0 && d.HiClosed) &&
		!slices.ContainsFunc(d.Poles, func(pole *big.Rat) bool { return side(pole) == 0 })
}

// randomPoint is an exact point of the domain: moderate, tiny, large or near ±1.
func (s sample) randomPoint(r *rand.Rand) num {
	for {
		x := ball.Int(r.Int64() >> r.IntN(62))
		x = x.Shift(-int64(x.Bits()))
		switch r.IntN(6) {
		case 0:
			x = x.Shift(-r.Int64N(400))
		case 1:
			x = x.Shift(r.Int64N(19))
		case 2:
			x = ball.At(nil, 500).Add(ball.Int(1-2*r.Int64N(2)), x.Shift(-r.Int64N(300)>>r.IntN(6)))
		default:
			x = x.Shift(r.Int64N(10) - 2)
		}
		if r.IntN(2) == 0 {
			x = x.Neg()
		}
		if s.isDefinedAt(x) {
			return x
		}
	}
}

func eachSample(t *testing.T, rounds int, check func(t *testing.T, r *rand.Rand, s sample)) {
	for i, fn := range builtins {
		t.Run(fn.Name, func(t *testing.T) {
			t.Parallel() // the functions share their caches
			r := rand.New(rand.NewPCG(uint64(i), 1))
			for range testenv.Cases(rounds) {
				check(t, r, randomSample(r, fn))
			}
		})
	}
}

// The finer value often comes from another method: a convergent series for an
// asymptotic one, or squarings for a table.
func TestPointsEncloseFinerValues(t *testing.T) {
	eachSample(t, 200, func(t *testing.T, r *rand.Rand, s sample) {
		prec, x := 8+r.UintN(300), s.randomPoint(r)
		got, fine := s.f(ball.At(nil, prec), x), s.f(ball.At(nil, 2*prec+100), x)
		if !encloses(got, fine) || got.Accuracy() < int64(prec)-slack {
			t.Fatalf("%s(%v) at %d bits = %v, want %v", s.label, x, prec, got, fine)
		}
	})
}

func TestHighPrecisionAgrees(t *testing.T) {
	eachSample(t, 3, func(t *testing.T, r *rand.Rand, s sample) {
		x := s.randomPoint(r)
		got, fine := s.f(ball.At(nil, 3400), x), s.f(ball.At(nil, 4400), x)
		if !encloses(got, fine) || fine.Accuracy() < 4400-slack {
			t.Fatalf("%s(%v) = %v, want %v", s.label, x, got, fine)
		}
	})
}

func TestBallsEncloseEveryPoint(t *testing.T) {
	eachSample(t, 300, func(t *testing.T, r *rand.Rand, s sample) {
		c, x := ball.At(nil, 8+r.UintN(120)), s.randomPoint(r)
		radius := x.Upper().Shift(2 - r.Int64N([]int64{6, 40, 100}[r.IntN(3)]))
		// The ball reaches x with its end, or holds it somewhere inside.
		_, reach := num{}.Widen(radius).Ends(64)
		exact := ball.At(nil, 2000)
		wide := exact.Add(x, exact.Mul(reach, ball.Int(max(-4, min(4, r.Int64N(17)-8))).Shift(-2))).Widen(reach.Upper())
		if got, fine := s.f(c, wide), s.f(c.More(200), x); !encloses(got, fine) {
			t.Fatalf("%s(%v) at %d bits = %v, which misses %v at %v", s.label, wide, c.Prec(), got, fine, x)
		}
	})
}

// A ball that is too wide would pass the test above.
func TestNarrowBallsStayNarrow(t *testing.T) {
	eachSample(t, 50, func(t *testing.T, r *rand.Rand, s sample) {
		c, x := ball.At(nil, 128), s.randomPoint(r)
		narrow := x.Widen(ball.Pow2(x.Top() - int64(x.Bits()) - 40))
		lo, hi := narrow.Ends(x.Bits() + 100)
		if !s.isDefinedAt(lo) || !s.isDefinedAt(hi) {
			return
		}
		got, tight := s.f(c, narrow), c.Hull(s.f(c, lo), s.f(c, hi))
		if got.Accuracy() < min(tight.Accuracy(), 128)-slack {
			t.Fatalf("%s(%v) = %v, but its ends give %v", s.label, narrow, got, tight)
		}
	})
}

func TestWorkIsTheSameEachTime(t *testing.T) {
	eachSample(t, 5, func(t *testing.T, r *rand.Rand, s sample) {
		prec, x := 8+r.UintN(1500), s.randomPoint(r)
		var spent [2]int64
		for i := range spent {
			if err := budget.Run(context.Background(), budget.Unlimited, func(m *budget.Meter) {
				s.f(ball.At(m, prec), x)
				spent[i] = m.Spent()
			}); err != nil {
				t.Fatal(err)
			}
		}
		if spent[0] != spent[1] {
			t.Fatalf("%s(%v) at %d bits spent %v", s.label, x, prec, spent)
		}
	})
}

func TestBudgetStopsVastPrecision(t *testing.T) {
	eachSample(t, 1, func(t *testing.T, _ *rand.Rand, s sample) {
		x := ball.Int(7).Shift(-34)
		if !s.isDefinedAt(x) {
			x = ball.Int(7)
		}
		err := budget.Run(context.Background(), 1_000_000, func(m *budget.Meter) { s.f(ball.At(m, 3_000_000), x) })
		if !errors.Is(err, budget.ErrExceeded) {
			t.Fatalf("%s: %v", s.label, err)
		}
	})
}

func TestEdges(t *testing.T) {
	const (
		unknown          = "-Inf +Inf"
		above, below     = "0x.8p+2147483647 +Inf", "-Inf -0x.8p+2147483647"
		vanishing        = "0 0x.8p-2147483648"
		huge, minusHuge  = "1p1000000000", "-1p1000000000"
		exactly0, exact1 = "0 0", "0x.8p+1 0x.8p+1"
	)
	for _, test := range [][4]string{
		{"log", "", "0", unknown}, {"log", "", "-1", unknown}, {"sqrt", "", "-1", unknown},
		{"root", "4", "-1", unknown}, {"asin", "", "1 1e-300", unknown}, {"acosh", "", "0.5", unknown},
		{"atanh", "", "-1", unknown}, {"Ei", "", "0", unknown}, {"li", "", "1", unknown},
		{"li", "", "-1", unknown}, {"Chi", "", "0", unknown}, {"polylog", "1", "1", unknown},
		{"dilog", "", "1 1e-300", unknown}, {"kummer", "1", "-1", unknown}, {"ellipticf", "-1", "1", unknown},
		{"uppergamma", "1/2", "-1", unknown}, {"betainc", "1 1", "2", unknown},

		{"cosh", "", minusHuge, above}, {"erfi", "", minusHuge, below}, {"dawsonm", "", huge, above},
		{"Ei", "", huge, above}, {"Shi", "", minusHuge, below}, {"Chi", "", huge, above},
		{"erfi", "", "5e8", above}, {"erfi", "", "6e8", above}, {"Ei", "", "2.8e17", above},
		{"erfc", "", huge, vanishing}, {"erfc", "", "5e8", vanishing}, {"erfc", "", "6e8", vanishing},
		{"uppergamma", "1000", huge, vanishing}, {"uppergamma", "1/3", "2.8e17", vanishing},
		{"Ei", "", minusHuge, "-0x.8p-2147483648 0"},

		{"erf", "", "0", exactly0}, {"erfc", "", "0", exact1}, {"uppergamma", "2", "0", exact1},
		{"lowergamma", "1/7", "0", exactly0}, {"betainc", "1/3 1/5", "0", exactly0},
	} {
		lo, hi := bind(t, test[0], test[1])(ball.At(nil, 64), argument(t, test[2])).Bounds(64)
		if got := lo.Text('p', 0) + " " + hi.Text('p', 0); got != test[3] {
			t.Errorf("%s(%s; %s) is in %s, want %s", test[0], test[1], test[2], got, test[3])
		}
	}
}

func TestEndsOfTheExponentRange(t *testing.T) {
	eachSample(t, 4, func(t *testing.T, _ *rand.Rand, s sample) {
		for _, text := range []string{"1p1152921504606846000", "1p-1152921504606846000", "1p-576460752303423000"} {
			for _, x := range []num{argument(t, text), argument(t, text).Neg()} {
				if err := budget.Run(context.Background(), budget.Default/10, func(m *budget.Meter) {
					if got, fine := s.f(ball.At(m, 64), x), s.f(ball.At(m, 200), x); !encloses(got, fine) {
						t.Errorf("%s(%v) = %v, want %v", s.label, x, got, fine)
					}
				}); err != nil {
					t.Errorf("%s(%v): %v", s.label, x, err)
				}
			}
		}
	})
}

func TestEllipticEndThatIsNotBinary(t *testing.T) {
	// The integral up to 1/3 is K(1/3)/3. The value is from mpmath's ellipk(1/9)/3.
	want := decimal(t, "0.53912891187491080885966874970008050721602755412320634009124")
	c := ball.At(nil, fiftyDigits)
	_, past := c.Inv(ball.Int(3)).Ends(fiftyDigits)
	if got := special.EllipticF(c, big.NewRat(3, 1), past); !encloses(got, want) || got.Accuracy() < fiftyDigits-slack {
		t.Errorf("got %v, want %v", got, want)
	}
}
