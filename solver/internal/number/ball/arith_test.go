package ball

import (
	"math/big"
	"testing"
)

func TestMagRoundsTheRightWay(t *testing.T) {
	r := seeded()
	for range 5000 {
		x, y := randomPoint(r, r.Int64N(80)).Abs(), randomPoint(r, r.Int64N(80)).Abs()
		a, b := x.Upper(), y.Lower()
		gap := new(big.Rat).Sub(a.rat(), b.rat())
		if gap.Sign() < 0 {
			gap.SetInt64(0)
		}
		for name, order := range map[string][2]*big.Rat{
			"Upper":    {x.rat(), a.rat()},
			"Lower":    {b.rat(), y.rat()},
			"Add":      {new(big.Rat).Add(a.rat(), b.rat()), a.Add(b).rat()},
			"Mul":      {new(big.Rat).Mul(a.rat(), b.rat()), a.Mul(b).rat()},
			"Div":      {new(big.Rat).Quo(a.rat(), b.rat()), a.Div(b).rat()},
			"subBelow": {a.subBelow(b).rat(), gap},
		} {
			if order[0].Cmp(order[1]) > 0 {
				t.Fatalf("%s of %v and %v: %v > %v", name, x, y, order[0], order[1])
			}
		}
	}
}

func TestArithmeticEnclosesRationals(t *testing.T) {
	operations := []struct {
		name  string
		ball  func(c Calc, x, y Ball) Ball
		exact func(z, x, y *big.Rat) *big.Rat
	}{
		{"Add", Calc.Add, (*big.Rat).Add},
		{"Sub", Calc.Sub, (*big.Rat).Sub},
		{"Mul", Calc.Mul, (*big.Rat).Mul},
		{"Div", Calc.Div, (*big.Rat).Quo},
		{"Round", func(c Calc, x, _ Ball) Ball { return c.Round(x) }, func(z, x, _ *big.Rat) *big.Rat { return x }},
		{"PowInt", func(c Calc, _, y Ball) Ball { return c.PowInt(y, -3) }, func(z, _, y *big.Rat) *big.Rat {
			return z.Inv(z.Mul(z.Mul(y, y), y))
		}},
	}
	r := seeded()
	for range 4000 {
		c, x, y := At(nil, 2+r.UintN(200)), randomBall(r), randomBall(r)
		p, q := pick(r, x), pick(r, y)
		if hull := c.Hull(x, y); !hull.has(p) || !hull.has(q) {
			t.Fatalf("Hull(%v, %v) = %v", x, y, hull)
		}
		if got, want := x.Cmp(y), x.rat().Cmp(y.rat()); got != want {
			t.Fatalf("%v.Cmp(%v) = %d", x, y, got)
		}
		if q.Sign() == 0 {
			continue
		}
		for _, op := range operations {
			got := op.ball(c, x, y)
			loose := x.IsExact() && y.IsExact() && got.Accuracy() < int64(c.prec)-3
			if want := op.exact(new(big.Rat), p, q); !got.has(want) || loose {
				t.Fatalf("%s(%v, %v) at %d bits = %v, want %v", op.name, x, y, c.prec, got, want)
			}
		}
	}
}

func TestRootsEncloseRationals(t *testing.T) {
	r := seeded()
	for range 2000 {
		c, n, x := At(nil, 2+r.UintN(600)), 2+r.IntN(2)*r.IntN(14), randomBall(r).Abs()
		point := pick(r, x)
		if point.Sign() < 0 {
			continue
		}
		got := c.Root(n, x)
		power := func(side int64) *big.Rat {
			end := new(big.Rat).Mul(got.rad.rat(), big.NewRat(side, 1))
			if end.Add(end, got.rat()).Sign() < 0 {
				return end
			}
			degree := big.NewInt(int64(n))
			return end.SetFrac(new(big.Int).Exp(end.Num(), degree, nil), new(big.Int).Exp(end.Denom(), degree, nil))
		}
		if !got.IsKnown() || power(-1).Cmp(point) > 0 || power(1).Cmp(point) < 0 {
			t.Fatalf("Root(%d, %v) at %d bits = %v", n, x, c.prec, got)
		}
	}
}

func TestBoundsRoundOutwards(t *testing.T) {
	r := seeded()
	for range 5000 {
		x, prec := randomBall(r), 2+r.UintN(200)
		lo, hi := x.Bounds(prec)
		point := pick(r, x)
		below, _ := lo.Rat(nil)
		above, _ := hi.Rat(nil)
		if below.Cmp(point) > 0 || above.Cmp(point) < 0 || lo.Prec() != prec {
			t.Fatalf("%v.Bounds(%d) = %v, %v", x, prec, lo, hi)
		}
		if back := FromFloat(lo); !back.IsExact() || back.rat().Cmp(below) != 0 {
			t.Fatalf("FromFloat(%v) = %v", lo, back)
		}
	}
}

func TestExtremeExponents(t *testing.T) {
	const largest, least = "0x.8p+2147483647", "0x.8p-2147483648"
	c := At(nil, 8)
	huge, vast := One.Shift(1e9), One.Shift(maxExp-2)
	for name, test := range map[string]struct {
		x      Ball
		lo, hi string
	}{
		"2^1e9 + 1":       {c.Add(huge, One), "0x.ffp+1000000000", "0x.81p+1000000001"},
		"1 - 2^-1e9":      {c.Sub(One, c.Inv(huge)), "0x.ffp+0", "0x.81p+1"},
		"largest float":   {One.Shift(big.MaxExp - 1), largest, largest},
		"least float":     {One.Shift(big.MinExp - 1), least, least},
		"exp(2^34)":       {c.Exp(One.Shift(34)), largest, "+Inf"},
		"exp(-2^34)":      {c.Exp(One.Shift(34).Neg()), "0", least},
		"exp(2^1e9)":      {c.Exp(huge), largest, "+Inf"},
		"exp(-2^1e9)":     {c.Exp(huge.Neg()), "0", least},
		"exp(-2^1e9 ± 1)": {c.Exp(huge.Neg().Widen(Pow2(0))), "0", least},
		"sinh(-2^1e9)":    {c.Sinh(huge.Neg()), "-Inf", "-" + largest},
		"sigmoid(-2^1e9)": {c.Sigmoid(huge.Neg()), "0", least},
		"product too big": {c.Sqr(vast), "-Inf", "+Inf"},
		"product too low": {c.Sqr(c.Inv(vast)), "-" + least, least},
		"overflow used":   {c.Sub(c.Exp(huge), c.Exp(huge)), "-Inf", "+Inf"},
		"1/0":             {c.Inv(Ball{}), "-Inf", "+Inf"},
	} {
		if lo, hi := test.x.Bounds(8); lo.Text('p', 0) != test.lo || hi.Text('p', 0) != test.hi {
			t.Errorf("%s is in [%s, %s], want [%s, %s]", name, lo.Text('p', 0), hi.Text('p', 0), test.lo, test.hi)
		}
	}
}

func TestExactResults(t *testing.T) {
	c := At(nil, 64)
	for name, test := range map[string]struct {
		got  Ball
		want int64
	}{
		"exp(0)":      {c.Exp(Ball{}), 1},
		"log(1)":      {c.Log(One), 0},
		"log2(1/8)":   {c.Log2(One.Shift(-3)), -3},
		"log10(1e18)": {c.Log10(Int(1e18)), 18},
		"sqrt(49)":    {c.Sqrt(Int(49)), 7},
		"cbrt(-1728)": {c.Root(3, Int(-1728)), -12},
		"root(99, 1)": {c.Root(99, One), 1},
		"4^(3/2)":     {c.Pow(Int(4), big.NewRat(3, 2)), 8},
		"21/7":        {c.Div(Int(21), Int(7)), 3},
		"acos(1)":     {c.Acos(One), 0},
		"acosh(1)":    {c.Acosh(One), 0},
		"cosh(0)":     {c.Cosh(Ball{}), 1},
	} {
		if !test.got.IsExact() || test.got.Cmp(Int(test.want)) != 0 {
			t.Errorf("%s = %v, want exactly %d", name, test.got, test.want)
		}
	}
}
