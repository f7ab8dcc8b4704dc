package roots

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

const firstOrder, lastOrder = 4, 32

// byTaylorForm finds the lowest derivative, up to the n-th, that it can show to have
// no root in box, or -1. It also advises an order for the parts of box.
//
// The curve is its Taylor polynomial about centre plus Lagrange's remainder, and so
// is each derivative. Cancellation then costs only a high power of the width.
func (c *curve) byTaylorForm(box interval.Interval, centre *big.Float, n int, prec uint) (rootFree, advice int) {
	atCentre := c.ev.Taylor(c.e, interval.Point(centre), n, prec)
	onBox := c.ev.Taylor(c.e, box, n, prec)
	h := interval.Sub(box, interval.Point(centre), prec)
	reach := func(v interval.Interval, k int) float64 { return logSize(v.Mag()) + float64(k)*logSize(h.Mag()) }
	best := 1 // enclosures of high derivatives can be worse than those of low ones
	for k := 2; k <= n; k++ {
		if reach(onBox[k], k) < reach(onBox[best], best) {
			best = k
		}
	}
	const margin = 4 // bits
	switch advice = min(n, lastOrder); {
	case best <= n/2:
		advice = max(firstOrder, advice/2)
	case best == n && reach(onBox[n], n) > max(reach(atCentre[0], 0), reach(atCentre[1], 1))-margin:
		advice = min(2*n, lastOrder)
	}

	c.m.Spend(int64(best*best) * int64(600+3*prec))
	ranges := polynomialRanges(atCentre[:best], h, prec)
	binomial := interval.Int(1)
	for k := range onBox {
		if k < best {
			remainder := interval.Mul(interval.Mul(binomial, onBox[best], prec), interval.PowInt(h, best-k, prec), prec)
			if interval.Add(ranges(), remainder, prec).Sign() != 0 {
				return k, advice
			}
			binomial = times(binomial, best-k, k+1, prec)
		}
		if onBox[k].Sign() != 0 {
			return k, advice
		}
	}
	return -1, advice
}

// logSize is roughly log2|x|. It guides choices, and proves nothing.
func logSize(x *big.Float) float64 {
	const beyond = 1 << 40
	switch {
	case x.Sign() == 0:
		return -beyond
	case x.IsInf():
		return beyond
	}
	var mantissa big.Float
	scale := x.MantExp(&mantissa)
	fraction, _ := mantissa.Abs(&mantissa).Float64()
	return float64(scale) + (fraction + fraction) - 2
}

// times is v·p/q.
func times(v interval.Interval, p, q int, prec uint) interval.Interval {
	return interval.Div(interval.Mul(v, interval.Int(int64(p)), prec), interval.Int(int64(q)), prec)
}

// polynomialRanges returns a function that encloses a polynomial on h when first
// called, and then each derivative in turn, the k-th over k!. A polynomial lies
// between its coefficients in Bernstein's basis, and its derivative has their differences.
func polynomialRanges(coefficients []interval.Interval, h interval.Interval, prec uint) func() interval.Interval {
	b, degree := slices.Clone(coefficients), len(coefficients)-1
	from := interval.Point(h.Lo)
	width := interval.Sub(interval.Point(h.Hi), from, prec)
	for k := range degree {
		for i := degree - 1; i >= k; i-- {
			b[i] = interval.Add(b[i], interval.Mul(b[i+1], from, prec), prec)
		}
	}
	scale := interval.Int(1)
	for k := 1; k <= degree; k++ {
		scale = times(interval.Mul(scale, width, prec), k, degree-k+1, prec)
		b[k] = interval.Mul(b[k], scale, prec)
	}
	for k := range degree {
		for i := degree; i > k; i-- {
			b[i] = interval.Add(b[i], b[i-1], prec)
		}
	}
	scale, k := interval.Int(1), 0
	return func() interval.Interval {
		if k > 0 {
			for i := range len(b) - 1 {
				b[i] = interval.Sub(b[i+1], b[i], prec)
			}
			b, scale = b[:len(b)-1], times(interval.Div(scale, width, prec), degree-k+1, k, prec)
		}
		k++
		hull := b[0]
		for _, v := range b[1:] {
			hull = interval.Hull(hull, v)
		}
		return interval.Mul(hull, scale, prec)
	}
}
