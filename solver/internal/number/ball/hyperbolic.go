package ball

// Sinh is the hyperbolic sine.
func (c Calc) Sinh(x Ball) Ball { return sinh(c, x) }

var sinh = Odd(func(c Calc, x Ball) Ball {
	if x.Top() > maxExpArgument {
		return Overflow(1)
	}
	work := c.More(6)
	if x.Top() >= 0 {
		grown := work.Exp(x)
		return c.Sub(grown, work.Inv(grown)).Shift(-1)
	}
	gain := work.Expm1(x)
	return c.Add(gain, work.Div(gain, work.Add(gain, One))).Shift(-1)
})

// Cosh is the hyperbolic cosine.
func (c Calc) Cosh(x Ball) Ball { return cosh(c, x.Abs()) }

var cosh = MonotoneOn(Ball{}, Unknown(), func(c Calc, x Ball) Ball {
	if x.Top() > maxExpArgument {
		return Overflow(1)
	}
	work := c.More(4)
	grown := work.Exp(x)
	return c.Add(grown, work.Inv(grown)).Shift(-1)
})

// Tanh is the hyperbolic tangent.
func (c Calc) Tanh(x Ball) Ball { return tanh(c, x) }

var tanh = Odd(func(c Calc, x Ball) Ball {
	if x.Top() > 40 {
		return c.Sub(One, Underflow())
	}
	work := c.More(6)
	loss := work.Expm1(x.Shift(1).Neg())
	return c.Div(loss.Neg(), work.Add(loss, One.Shift(1)))
})

// Sigmoid is 1/(1 + exp(-x)).
func (c Calc) Sigmoid(x Ball) Ball { return sigmoid(c, x) }

var sigmoid = Monotone(func(c Calc, x Ball) Ball {
	work := c.More(4)
	small := work.Exp(x.Abs().Neg())
	switch {
	case x.Sign() >= 0:
		return c.Inv(work.Add(One, small))
	case small.Sign() == 0:
		return small // it has underflowed, and the value is smaller still
	}
	return c.Div(small, work.Add(One, small))
})

// Gd is the Gudermannian function, 2·atan(tanh(x/2)).
func (c Calc) Gd(x Ball) Ball { return gd(c, x) }

var gd = Odd(func(c Calc, x Ball) Ball {
	return c.Atan(c.More(6).Tanh(x.Shift(-1))).Shift(1)
})

// logTwice is log 2x ± 1/x², which for x >= 2 holds both asinh x and acosh x.
func (c Calc) logTwice(x Ball) Ball {
	work := c.More(4)
	return c.Add(work.Log(x), ln2.At(work)).Widen(Pow2(2 - 2*x.Top()))
}

// Asinh is the inverse hyperbolic sine.
func (c Calc) Asinh(x Ball) Ball { return asinh(c, x) }

func (c Calc) asinhSlope(x Ball) Ball { return c.Inv(c.Sqrt(c.Add(c.Sqr(x), One))) }

var asinh = Smooth(Calc.asinhSlope, Odd(func(c Calc, x Ball) Ball {
	if x.Top() > int64(c.prec) {
		return c.logTwice(x)
	}
	work := c.More(6)
	square := work.Sqr(x)
	root := work.Sqrt(work.Add(square, One))
	if x.Top() >= 0 {
		return c.Log(work.Add(x, root))
	}
	return c.Log1p(work.Add(x, work.Div(square, work.Add(root, One))))
}))

// Acosh is the inverse hyperbolic cosine.
func (c Calc) Acosh(x Ball) Ball { return acosh(c, x) }

func (c Calc) acoshSlope(x Ball) Ball { return c.Inv(c.Sqrt(c.oneLessSquare(x).Neg())) }

var acosh = Smooth(Calc.acoshSlope, MonotoneOn(One, Unknown(), func(c Calc, x Ball) Ball {
	if x.Top() > int64(c.prec) {
		return c.logTwice(x)
	}
	work := c.More(6)
	excess := work.Sub(x, One)
	return c.Log1p(work.Add(excess, work.Sqrt(work.Mul(excess, work.Add(x, One)))))
}))

// Atanh is the inverse hyperbolic tangent.
func (c Calc) Atanh(x Ball) Ball { return atanh(c, x) }

func (c Calc) atanhSlope(x Ball) Ball { return c.Inv(c.oneLessSquare(x)) }

var atanh = Smooth(Calc.atanhSlope, Odd(func(c Calc, x Ball) Ball {
	if x.Cmp(One) >= 0 {
		return Unknown()
	}
	work := c.More(6)
	return c.Log1p(work.Div(x.Shift(1), work.Sub(One, x))).Shift(-1)
}))
