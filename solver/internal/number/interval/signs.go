package interval

// Signs is a set that holds every sign that a function takes.
type Signs uint8

// The signs.
const (
	Negative Signs = 1 << iota
	Zero
	Positive
	NotZero = Negative | Positive
	AnySign = NotZero | Zero
)

// SignOf is the set of one sign, which is -1, 0 or 1.
func SignOf(sign int) Signs { return Negative << (sign + 1) }

// Negated is the signs of the negatives.
func (s Signs) Negated() Signs { return s&Zero | s&Negative<<2 | s&Positive>>2 }

// Times is the signs of the products.
func (s Signs) Times(t Signs) (product Signs) {
	if t&Positive != 0 {
		product |= s
	}
	if t&Negative != 0 {
		product |= s.Negated()
	}
	return product | t&Zero
}

// Plus is the signs of the sums.
func (s Signs) Plus(t Signs) Signs {
	if (s|t)&Positive != 0 && (s|t)&Negative != 0 && s != Zero && t != Zero {
		return AnySign
	}
	return (s|t)&^Zero | s&t&Zero
}

// Power is the signs of the n-th powers.
func (s Signs) Power(n int) Signs {
	switch {
	case n == 0:
		return Positive
	case n%2 == 0 && s != Zero:
		return s&Zero | Positive
	}
	return s
}

// SignsIn is the signs of the numbers in value.
func SignsIn(value Interval) Signs {
	signs := AnySign
	if value.Lo.Sign() >= 0 {
		signs &^= Negative
	}
	if value.Hi.Sign() <= 0 {
		signs &^= Positive
	}
	if value.Sign() != 0 {
		signs &^= Zero
	}
	return signs
}
