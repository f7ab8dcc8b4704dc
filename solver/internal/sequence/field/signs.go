package field

import "github.com/eisf-lang/eisf/solver/internal/number/interval"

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

func signOf(sign int) Signs { return Negative << (sign + 1) }

func (s Signs) negated() Signs { return s&Zero | s&Negative<<2 | s&Positive>>2 }

func (s Signs) times(t Signs) (product Signs) {
	if t&Positive != 0 {
		product |= s
	}
	if t&Negative != 0 {
		product |= s.negated()
	}
	return product | t&Zero
}

func (s Signs) plus(t Signs) Signs {
	if (s|t)&Positive != 0 && (s|t)&Negative != 0 && s != Zero && t != Zero {
		return AnySign
	}
	return (s|t)&^Zero | s&t&Zero
}

func (s Signs) power(n int) Signs {
	switch {
	case n == 0:
		return Positive
	case n%2 == 0 && s != Zero:
		return s&Zero | Positive
	}
	return s
}

// SignsIn is the signs of the numbers in value.
func SignsIn(value interval.Interval) Signs {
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
