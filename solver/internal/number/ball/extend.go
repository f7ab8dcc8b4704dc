package ball

// A Function encloses a real function on a ball. Most are written for exact
// numbers, and extended to balls by what is in this file.
type Function = func(Calc, Ball) Ball

// Hull holds x, y and everything between them.
func (c Calc) Hull(x, y Ball) Ball {
	if !x.IsKnown() || !y.IsKnown() {
		return Unknown()
	}
	radius := x.rad
	if radius.Less(y.rad) {
		radius = y.rad
	}
	gap := c.With(32).Sub(x.Mid(), y.Mid()).Upper()
	return c.Add(x.Mid(), y.Mid()).Shift(-1).Widen(gap.Shift(-1).Add(radius))
}

// Monotone extends to balls a monotone function that is given at exact numbers.
// The ends are rounded so finely that they do not cross 0 or ±1 if [Ball.Sign]
// shows that the ball is clear of that point.
func Monotone(f Function) Function { return MonotoneOn(Unknown(), Unknown(), f) }

// MonotoneOn is [Monotone] for a function that has no value below least or above
// most. These are exact, or unknown for no limit.
func MonotoneOn(least, most Ball, f Function) Function {
	return func(c Calc, x Ball) Ball {
		if !x.IsKnown() {
			return Unknown()
		}
		lo, hi := x.Ends(max(c.prec, x.man.BitLen()) + 32)
		inside := true
		if least.IsKnown() && lo.Cmp(least) < 0 {
			lo, inside = least, false
		}
		if most.IsKnown() && hi.Cmp(most) > 0 {
			hi, inside = most, false
		}
		switch {
		case x.IsExact() && inside:
			return f(c, x)
		case lo.Cmp(hi) > 0:
			return Unknown()
		}
		return c.Hull(f(c, lo), f(c, hi))
	}
}

// Odd is [Monotone] for an odd function that is given at positive numbers.
func Odd(f Function) Function {
	return Monotone(func(c Calc, x Ball) Ball {
		switch x.Sign() {
		case 0:
			return x
		case 1:
			return f(c, x)
		}
		return f(c, x.Neg()).Neg()
	})
}

// Smooth is f, but on a narrow ball it takes one value and the mean value theorem
// in place of two values. The function slope encloses f' up to its sign, and must
// be unknown on a ball that holds a pole of f.
func Smooth(slope, f Function) Function {
	return func(c Calc, x Ball) Ball {
		if x.IsExact() || x.Accuracy() < 16 {
			return f(c, x)
		}
		if steepness := slope(c.With(32), x); steepness.Accuracy() >= 8 {
			if y := f(c, x.Mid()); y.IsKnown() {
				return y.Widen(steepness.Upper().Mul(x.rad))
			}
		}
		return f(c, x)
	}
}
