package ball

import "math/big"

// FromFloat is exactly f, or unknown if f is infinite.
func FromFloat(f *big.Float) Ball {
	if f.IsInf() {
		return Unknown()
	}
	s := borrow()
	defer s.release()
	size := f.MinPrec()
	x := Ball{exp: int64(f.MantExp(&s.float)) - int64(size)}
	s.float.SetMantExp(&s.float, int(size)).Int(&x.man)
	return x
}

// Ends returns exact numbers around the known ball x. Rounding moves them by
// less than 2^-prec of the size of x.
func (x Ball) Ends(prec int) (lo, hi Ball) {
	if x.IsExact() {
		return x, x
	}
	s := borrow()
	defer s.release()
	unit := s.ends(x, prec)
	lo.man.Set(&s.a)
	hi.man.Set(&s.b)
	lo.exp, hi.exp = unit, unit
	return lo, hi
}

// ends sets s.a and s.b to the ends of x, rounded outwards to multiples of 2^unit.
func (s *scratch) ends(x Ball, prec int) (unit int64) {
	unit = max(x.Top(), x.rad.Top()) - int64(prec) - 3
	radius := s.t.SetUint64(x.rad.man)
	if !scale(radius, radius, x.rad.exp-magBits-unit) {
		radius.Add(radius, &One.man)
	}
	exact := scale(&s.b, &x.man, x.exp-unit)
	s.a.Sub(&s.b, radius)
	s.b.Add(&s.b, radius)
	if !exact {
		s.b.Add(&s.b, &One.man)
	}
	return unit
}

// scale sets z to the floor of x·2^e, and reports whether that is exact.
func scale(z, x *big.Int, e int64) bool {
	switch {
	case x.Sign() == 0:
		z.SetInt64(0)
		return true
	case e >= 0:
		z.Lsh(x, uint(e))
		return true
	}
	exact := int64(x.TrailingZeroBits()) >= -e
	z.Rsh(x, uint(min(-e, int64(x.BitLen()))))
	return exact
}

// Bounds returns floats of prec bits around x. Beyond the range of [big.Float]
// the outer one is infinite, and below it the inner one is 0.
func (x Ball) Bounds(prec uint) (lo, hi *big.Float) {
	both := new([2]big.Float)
	lo, hi = both[0].SetPrec(prec), both[1].SetPrec(prec)
	if !x.IsKnown() {
		lo.SetInf(true)
		hi.SetInf(false)
		switch x.man.Sign() {
		case 1:
			setPowerOfTwo(lo, 1, big.MaxExp)
		case -1:
			setPowerOfTwo(hi, -1, big.MaxExp)
		}
		return lo, hi
	}
	s := borrow()
	defer s.release()
	unit := s.ends(x, int(prec)+8)
	setFloat(lo, &s.a, unit, big.ToNegativeInf)
	setFloat(hi, &s.b, unit, big.ToPositiveInf)
	return lo, hi
}

// setFloat sets f to n·2^e, rounded towards one of the infinities.
func setFloat(f *big.Float, n *big.Int, e int64, mode big.RoundingMode) {
	sign := f.SetMode(mode).SetInt(n).SetMode(big.ToNearestEven).Sign()
	outward := sign > 0 == (mode == big.ToPositiveInf)
	switch top := e + int64(f.MantExp(f)); {
	case sign == 0:
	case top > big.MaxExp && outward:
		f.SetInf(sign < 0)
	case top > big.MaxExp:
		setPowerOfTwo(f, sign, big.MaxExp)
	case top < big.MinExp && outward:
		setPowerOfTwo(f, sign, big.MinExp)
	case top < big.MinExp:
		f.SetInt64(0)
	default:
		f.SetMantExp(f, int(top))
	}
}

// setPowerOfTwo sets f to sign·2^(top-1).
func setPowerOfTwo(f *big.Float, sign, top int) { f.SetMantExp(f.SetFloat64(float64(sign)/2), top) }
