package interval

import "math/big"

// The functions here compute one end of an interval into z, in z's rounding
// mode. They mend what math/big leaves undirected: overflow, underflow and the
// forms that have no value.

const (
	down = big.ToNegativeInf
	up   = big.ToPositiveInf
)

var (
	huge = new(big.Float).SetMantExp(big.NewFloat(0.5), big.MaxExp)
	tiny = new(big.Float).SetMantExp(big.NewFloat(0.5), big.MinExp)
)

// blank has ends that round outward, ready to be set.
func blank(prec uint) Interval {
	ends := new([2]big.Float)
	return Interval{ends[0].SetPrec(prec).SetMode(down), ends[1].SetPrec(prec).SetMode(up)}
}

// mend moves a result that left the exponent range to the side that z rounds to.
func mend(z *big.Float) *big.Float {
	wrongSide := z.Mode() == down && z.Acc() == big.Above || z.Mode() == up && z.Acc() == big.Below
	if !wrongSide {
		return z
	}
	bound, negative := tiny, z.Mode() == down
	if z.IsInf() {
		bound, negative = huge, !negative
	}
	if negative {
		return z.Neg(bound)
	}
	return z.Set(bound)
}

// unknown is the end that claims nothing.
func unknown(z *big.Float) *big.Float { return z.SetInf(z.Mode() == down) }

// add is x + y, or x - y if subtract is set.
func add(z, x, y *big.Float, subtract bool) *big.Float {
	switch {
	case x.IsInf() && y.IsInf() && (x.Signbit() == y.Signbit()) == subtract:
		return unknown(z)
	case y.Sign() == 0:
		return z.Set(x)
	case x.Sign() == 0 && subtract: // Sub would round first and negate after
		return z.Set(negated(y))
	case x.Sign() != 0 && !x.IsInf() && !y.IsInf():
		x, y = standIn(x, y, z.Prec()), standIn(y, x, z.Prec())
	}
	if subtract {
		return mend(z.Sub(x, y))
	}
	return mend(z.Add(x, y))
}

// standIn replaces a term that lies far below the last bit of the other term by
// a larger one that rounds the same way, since math/big shifts by the whole gap.
func standIn(term, other *big.Float, prec uint) *big.Float {
	floor := int64(other.MantExp(nil)) - int64(max(prec, other.Prec())) - 4
	if int64(term.MantExp(nil)) >= floor-256 {
		return term
	}
	z := new(big.Float).SetInt64(int64(term.Sign()))
	return z.SetMantExp(z, int(floor))
}

// mul is x*y, with 0*Inf = 0.
func mul(z, x, y *big.Float) *big.Float {
	if x.Sign() == 0 || y.Sign() == 0 {
		return z.SetInt64(0)
	}
	return mend(z.Mul(x, y))
}

// quo is x/y for y != 0.
func quo(z, x, y *big.Float) *big.Float {
	if x.IsInf() && y.IsInf() {
		return unknown(z)
	}
	return mend(z.Quo(x, y))
}

// pow is x^n for x >= 0 and n >= 1.
func pow(z, x *big.Float, n int) *big.Float {
	if n == 1 {
		return z.Set(x)
	}
	if n == 2 {
		return mul(z, x, x)
	}
	half := pow(new(big.Float).SetPrec(z.Prec()+2).SetMode(z.Mode()), x, n/2)
	if n%2 == 0 {
		return mul(z, half, half)
	}
	return mul(z, mul(half, half, half), x)
}

func negated(x *big.Float) *big.Float {
	if x.Sign() == 0 {
		return zero
	}
	return new(big.Float).Neg(x)
}

// sqrt encloses the root of x >= 0, by the whole root of a scaled mantissa.
func sqrt(x *big.Float, prec uint) Interval {
	if x.Sign() == 0 || x.IsInf() {
		return Point(x)
	}
	scaled := new(big.Float)
	exponent := x.MantExp(scaled)
	half := exponent>>1 - int(prec) - 1
	whole, accuracy := scaled.SetMantExp(scaled, exponent&1+2*int(prec)+2).Int(nil)
	root := new(big.Int).Sqrt(whole)
	z := blank(prec)
	z.Lo.SetInt(root).SetMantExp(z.Lo, half)
	if accuracy != big.Exact || new(big.Int).Mul(root, root).Cmp(whole) != 0 {
		root.Add(root, big.NewInt(1))
	}
	z.Hi.SetInt(root).SetMantExp(z.Hi, half)
	return z
}
