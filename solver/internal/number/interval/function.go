package interval

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/number/ball"
)

// A Function encloses a real function on a ball.
type Function func(ball.Calc, ball.Ball) ball.Ball

// FromBall encloses b.
func FromBall(b ball.Ball, prec uint) Interval {
	lo, hi := b.Bounds(prec)
	return Interval{lo, hi}
}

// Ball encloses a, which is finite.
func (a Interval) Ball(c ball.Calc) ball.Ball {
	if a.IsPoint() {
		return ball.FromFloat(a.Lo)
	}
	return c.With(int(max(a.Lo.Prec(), a.Hi.Prec()))+2).Hull(ball.FromFloat(a.Lo), ball.FromFloat(a.Hi))
}

// Apply encloses f on a with one call, which is tight only if a is narrow.
func Apply(c ball.Calc, f Function, a Interval) Interval {
	return FromBall(f(c, a.Ball(c)), uint(c.Prec()))
}

// Narrow reports whether the ends of a agree in sign and in about the leading bits.
func (a Interval) Narrow(bits int) bool {
	if !a.IsFinite() || a.IsPoint() {
		return a.IsFinite()
	}
	width := a.Width()
	return a.Sign() != 0 && !width.IsInf() && int64(width.MantExp(nil)) <= int64(a.Lo.MantExp(nil))-int64(bits)
}

// Briefly is [Apply] where that loses next to nothing against a call at each end.
func Briefly(c ball.Calc, f Function, a Interval) (Interval, bool) {
	if !a.Narrow(24) {
		return Interval{}, false
	}
	z := Apply(c, f, a)
	return z, z.Narrow(12) || a.IsPoint() && z.IsFinite()
}

// ExpBy is e^a, with the precision and the meter of c.
func ExpBy(c ball.Calc, a Interval) Interval {
	if z, ok := Briefly(c, ball.Calc.Exp, a); ok && z.Lo.Sign() >= 0 {
		return z
	}
	at := func(x *big.Float) Interval {
		switch {
		case x.IsInf() && x.Sign() < 0:
			return Point(zero)
		case !x.IsInf() && x.MantExp(nil) <= 32:
			return Apply(c, ball.Calc.Exp, Point(x))
		case x.Sign() < 0:
			return Interval{zero, tiny}
		}
		return Interval{huge, posInf}
	}
	return Interval{greater(zero, at(a.Lo).Lo), at(a.Hi).Hi}
}

// LogBy is the natural logarithm, with the precision and the meter of c.
func LogBy(c ball.Calc, a Interval) Interval {
	z := Whole()
	if a.Hi.Sign() <= 0 {
		return z
	}
	if quick, ok := Briefly(c, ball.Calc.Log, a); ok {
		return quick
	}
	if a.Lo.Sign() > 0 {
		z.Lo = Apply(c, ball.Calc.Log, Point(lesser(a.Lo, huge))).Lo
	}
	if !a.Hi.IsInf() {
		z.Hi = Apply(c, ball.Calc.Log, Point(a.Hi)).Hi
	}
	return z
}
