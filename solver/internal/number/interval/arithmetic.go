package interval

import "math/big"

// Round widens a to ends of prec bits.
func Round(a Interval, prec uint) Interval {
	if a.Lo.Prec() <= prec && a.Hi.Prec() <= prec {
		return a
	}
	z := blank(prec)
	z.Lo.Set(a.Lo)
	z.Hi.Set(a.Hi)
	return z
}

// Neg is -a, exactly.
func Neg(a Interval) Interval {
	if a.Lo == a.Hi {
		return Point(negated(a.Lo))
	}
	return Interval{negated(a.Hi), negated(a.Lo)}
}

// Abs is |a|, exactly.
func Abs(a Interval) Interval {
	switch {
	case a.Lo.Sign() >= 0:
		return a
	case a.Hi.Sign() <= 0:
		return Neg(a)
	}
	return Interval{zero, greater(negated(a.Lo), a.Hi)}
}

// Add is a + b.
func Add(a, b Interval, prec uint) Interval {
	switch {
	case a.IsZero():
		return Round(b, prec)
	case b.IsZero():
		return Round(a, prec)
	}
	z := blank(prec)
	return Interval{add(z.Lo, a.Lo, b.Lo, false), add(z.Hi, a.Hi, b.Hi, false)}
}

// Sub is a - b.
func Sub(a, b Interval, prec uint) Interval {
	z := blank(prec)
	return Interval{add(z.Lo, a.Lo, b.Hi, true), add(z.Hi, a.Hi, b.Lo, true)}
}

// Mul is a*b, with 0*Inf = 0.
func Mul(a, b Interval, prec uint) Interval {
	switch {
	case a.IsZero() || b.IsZero():
		return Point(zero)
	case a == Point(one):
		return Round(b, prec)
	case b == Point(one):
		return Round(a, prec)
	}
	z := blank(prec)
	z.setProduct(a, b)
	return z
}

func (z Interval) setProduct(a, b Interval) {
	if straddles(b) {
		a, b = b, a
	}
	switch {
	case b.Lo.Sign() >= 0:
		mul(z.Lo, a.Lo, pick(a.Lo.Sign() >= 0, b.Lo, b.Hi))
		mul(z.Hi, a.Hi, pick(a.Hi.Sign() >= 0, b.Hi, b.Lo))
	case b.Hi.Sign() <= 0:
		mul(z.Lo, a.Hi, pick(a.Hi.Sign() >= 0, b.Lo, b.Hi))
		mul(z.Hi, a.Lo, pick(a.Lo.Sign() >= 0, b.Hi, b.Lo))
	default:
		other := blank(z.Lo.Prec())
		z.Lo.Set(lesser(mul(z.Lo, a.Lo, b.Hi), mul(other.Lo, a.Hi, b.Lo)))
		z.Hi.Set(greater(mul(z.Hi, a.Lo, b.Lo), mul(other.Hi, a.Hi, b.Hi)))
	}
}

func straddles(a Interval) bool { return a.Lo.Sign() < 0 && a.Hi.Sign() > 0 }

func pick(first bool, x, y *big.Float) *big.Float {
	if first {
		return x
	}
	return y
}

// Div is a/b.
func Div(a, b Interval, prec uint) Interval {
	switch b.Sign() {
	case 1:
		z := blank(prec)
		quo(z.Lo, a.Lo, pick(a.Lo.Sign() >= 0, b.Hi, b.Lo))
		quo(z.Hi, a.Hi, pick(a.Hi.Sign() >= 0, b.Lo, b.Hi))
		return z
	case -1:
		z := blank(prec)
		quo(z.Lo, a.Hi, pick(a.Hi.Sign() >= 0, b.Hi, b.Lo))
		quo(z.Hi, a.Lo, pick(a.Lo.Sign() >= 0, b.Lo, b.Hi))
		return z
	}
	if b.IsZero() {
		return Whole()
	}
	return Mul(a, Inv(b, prec), prec)
}

// Inv is 1/a. An end at 0 gives an infinite end.
func Inv(a Interval, prec uint) Interval {
	if straddles(a) || a.IsZero() {
		return Whole()
	}
	z := blank(prec)
	if unknown(z.Lo); a.Hi.Sign() != 0 {
		quo(z.Lo, one, a.Hi)
	}
	if unknown(z.Hi); a.Lo.Sign() != 0 {
		quo(z.Hi, one, a.Lo)
	}
	return z
}

// PowInt is a^n, with a^0 = 1.
func PowInt(a Interval, n int, prec uint) Interval {
	switch {
	case n == 0:
		return Point(one)
	case n < 0:
		return Inv(PowInt(a, -n, prec+2), prec)
	case n%2 == 0 || a.Lo.Sign() >= 0:
		a = Abs(a)
		z := blank(prec)
		return Interval{pow(z.Lo, a.Lo, n), pow(z.Hi, a.Hi, n)}
	case a.Hi.Sign() <= 0:
		return Neg(PowInt(Neg(a), n, prec))
	}
	return Interval{negated(pow(blank(prec).Hi, negated(a.Lo), n)), pow(blank(prec).Hi, a.Hi, n)}
}

// Sqrt is the square root.
func Sqrt(a Interval, prec uint) Interval {
	switch {
	case a.Hi.Sign() < 0:
		return Whole()
	case a.Lo.Sign() <= 0:
		return Interval{zero, sqrt(a.Hi, prec).Hi}
	case a.IsPoint():
		return sqrt(a.Lo, prec)
	}
	return Interval{sqrt(a.Lo, prec).Lo, sqrt(a.Hi, prec).Hi}
}

// Convolve is the sum of a[i]*b[len(b)-1-i] over the indices of a: a coefficient
// of a product of series. It allocates far less than Mul and Add would.
func Convolve(a, b []Interval, prec uint) Interval {
	last := len(b) - 1
	switch len(a) {
	case 0:
		return Point(zero)
	case 1:
		return Mul(a[0], b[last], prec)
	}
	sum, spare, term := blank(prec), blank(prec), blank(prec)
	for i, factor := range a {
		if !factor.IsZero() {
			term.setProduct(factor, b[last-i])
			add(spare.Lo, sum.Lo, term.Lo, false)
			add(spare.Hi, sum.Hi, term.Hi, false)
			sum, spare = spare, sum
		}
	}
	return sum
}
