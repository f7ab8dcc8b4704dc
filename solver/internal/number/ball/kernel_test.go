package ball

import (
	"context"
	"math/big"
	"sync"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// Guard bits would hide a wrong error bound, so these results are not rounded.
// Each is compared with a far finer one from another method.
func TestKernelErrorBounds(t *testing.T) {
	r := seeded()
	for range testenv.Cases(3000) {
		point := 20 + r.IntN([]int{40, 300, 300, 1200}[r.IntN(4)])
		unrounded, fine := At(nil, uint(point+100)), At(nil, uint(2*point+100))
		check := func(name string, x, got, want Ball) {
			if !got.has(want.rat()) || got.rad.Top() > int64(16-point) {
				t.Fatalf("%s(%v) at point %d = %v, want %v", name, x, point, got, want)
			}
		}

		x := randomPoint(r, r.Int64N(32)-15).Abs()
		check("atan", x, unrounded.atanByTable(x, point), fine.atanByHalving(x))

		e := r.Int64N(2000) - 1000
		x = randomPoint(r, 1).Abs()
		want := fine.Add(fine.logNearOne(fine.Sub(x, One)), fine.Mul(Int(e), fine.logNearOne(One)))
		check("log", x.Shift(e), unrounded.logByTable(x.Shift(e), point), want)

		s := borrow()
		x = FromInt(randomInt(r, 1+r.IntN(point-1))).Shift(-int64(point))
		want = fine.Sum(NewSeries(nil, []*big.Rat{big.NewRat(1, 1)}), x)
		s.a.Set(&x.man)
		check("exp by table", x, s.expByTable(unrounded, point), want)
		s.a.Set(&x.man)
		check("exp by squaring", x, s.expBySquaring(unrounded, point), want)
		s.release()
	}
}

func TestSeriesEncloseRationals(t *testing.T) {
	r := seeded()
	for range testenv.Cases(1500) {
		c := At(nil, 2+r.UintN(150))
		// The binomial series of (1 - x)^-a, with a pair of parameters that cancel.
		a, b := r.Int64N(60)-30, new(big.Rat).SetFrac(randomInt(r, 1+r.IntN(80)), randomInt(r, 1+r.IntN(80)))
		f := NewSeries([]*big.Rat{big.NewRat(a, 1), b}, []*big.Rat{big.NewRat(1, 1), b})
		x := randomPoint(r, -1-r.Int64N(2)*r.Int64N(40))
		x = x.Widen(x.Upper().Shift(-1 - r.Int64N(200)))
		base := new(big.Rat).Sub(big.NewRat(1, 1), pick(r, x))
		if a > 0 {
			base.Inv(base)
		}
		degree := big.NewInt(max(a, -a))
		want := new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), degree, nil), new(big.Int).Exp(base.Denom(), degree, nil))
		if got := c.Sum(f, x); !got.IsKnown() || !got.has(want) {
			t.Fatalf("(1 - %v)^%d at %d bits = %v", x, -a, c.prec, got)
		}
	}
}

func TestConstantsAgreeWithOtherFormulas(t *testing.T) {
	for _, prec := range []uint{2, 255, 256, 257, 1000, 9000} {
		c, fine := At(nil, prec), At(nil, 2*prec+600)
		for name, pair := range map[string][2]Ball{
			"pi":     {pi.At(c), fine.atanByHalving(One).Shift(2)},
			"log 2":  {ln2.At(c), fine.logNearOne(One)},
			"log 10": {ln10.At(c), fine.Log(Int(10))},
		} {
			if !pair[0].has(pair[1].rat()) || pair[0].Accuracy() < int64(prec) {
				t.Errorf("%s at %d bits = %v", name, prec, pair[0])
			}
		}
	}
}

func TestConstantChargesTheSameWarmOrCold(t *testing.T) {
	for cost, want := range map[int64]int64{freeWork / 2: 0, 2 * freeWork: 2 * freeWork} {
		k := NewConstant(func(c Calc) Ball { c.Spend(cost); return One })
		use := func(limit int64) (spent int64, err error) {
			err = budget.Run(context.Background(), limit, func(m *budget.Meter) {
				m.Try(limit, func() { k.At(At(m, 64)) })
				spent = m.Spent()
			})
			return spent, err
		}
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() {
				for range 2 {
					if spent, err := use(1000); err != nil || spent != min(1000, want) {
						t.Errorf("cost %d on a small budget: spent %d, %v", cost, spent, err)
					}
					if spent, err := use(budget.Default); err != nil || spent != want {
						t.Errorf("cost %d: spent %d, %v; want %d", cost, spent, err, want)
					}
				}
			})
		}
		group.Wait()
	}
}
