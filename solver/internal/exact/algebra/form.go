package algebra

import (
	"math/big"
	"slices"
	"strconv"
)

// A Form is a sum of terms, largest monomial first. It is immutable, and nil is zero.
type Form []term

type term struct {
	coefficient *big.Rat
	monomial    monomial
}

// A monomial lists its powers by falling atom id.
type monomial []power

type power struct {
	atom     *atom
	exponent *big.Rat
}

var (
	ratOne  = big.NewRat(1, 1)
	ratHalf = big.NewRat(1, 2)
)

// Number is the form of a rational, which must not change afterwards.
func Number(c *big.Rat) Form {
	if c.Sign() == 0 {
		return nil
	}
	return Form{{coefficient: c}}
}

// Frac is the form of p/q.
func Frac(p, q int64) Form { return Number(big.NewRat(p, q)) }

// Rational is the value of f if f is written as a rational, and nil otherwise.
func (f Form) Rational() *big.Rat {
	switch {
	case len(f) == 0:
		return new(big.Rat)
	case len(f) == 1 && len(f[0].monomial) == 0:
		return f[0].coefficient
	}
	return nil
}

// Neg is -f.
func (f Form) Neg() Form {
	result := make(Form, len(f))
	for i, t := range f {
		result[i] = term{new(big.Rat).Neg(t.coefficient), t.monomial}
	}
	return result
}

// An Identity is the same for copies of one form. It is far cheaper than a key.
type Identity struct {
	first *term
	terms int
}

// Identity is that of f.
func (f Form) Identity() Identity {
	if len(f) == 0 {
		return Identity{}
	}
	return Identity{&f[0], len(f)}
}

// Key is the same for two forms of a ring just when they are written alike.
func (f Form) Key() string {
	var key []byte
	for _, t := range f {
		key = appendRat(append(key, '+'), t.coefficient)
		for _, p := range t.monomial {
			key = strconv.AppendInt(append(key, '*'), int64(p.atom.id), 10)
			key = appendRat(append(key, '^'), p.exponent)
		}
	}
	return string(key)
}

func appendRat(key []byte, c *big.Rat) []byte {
	key = c.Num().Append(key, 16)
	if !c.IsInt() {
		key = c.Denom().Append(append(key, '/'), 16)
	}
	return key
}

func (f Form) hasX() bool { return f.has(func(a *atom) bool { return a.hasX }) }

// has reports whether an atom of f passes the test.
func (f Form) has(test func(*atom) bool) bool {
	return slices.ContainsFunc(f, func(t term) bool {
		return slices.ContainsFunc(t.monomial, func(p power) bool { return test(p.atom) })
	})
}

func compareRats(a, b *big.Rat) int {
	if a.IsInt() && b.IsInt() {
		return a.Num().Cmp(b.Num()) // Rat.Cmp allocates
	}
	return a.Cmp(b)
}

// compare orders monomials lexicographically, which multiplication respects.
func (a monomial) compare(b monomial) int {
	for ; len(a) > 0 || len(b) > 0; a, b = a[1:], b[1:] {
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].atom.id > b[0].atom.id:
			return a[0].exponent.Sign()
		case len(a) == 0 || a[0].atom.id < b[0].atom.id:
			return -b[0].exponent.Sign()
		}
		if order := compareRats(a[0].exponent, b[0].exponent); order != 0 {
			return order
		}
	}
	return 0
}

// merge combines the exponents of each atom; an absent atom has exponent 0.
func (a monomial) merge(b monomial, combine func(m, n *big.Rat) *big.Rat) monomial {
	result := make(monomial, 0, len(a)+len(b))
	var absent big.Rat
	for len(a) > 0 || len(b) > 0 {
		var p power
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].atom.id > b[0].atom.id:
			p, a = power{a[0].atom, combine(a[0].exponent, &absent)}, a[1:]
		case len(a) == 0 || a[0].atom.id < b[0].atom.id:
			p, b = power{b[0].atom, combine(&absent, b[0].exponent)}, b[1:]
		default:
			p, a, b = power{a[0].atom, combine(a[0].exponent, b[0].exponent)}, a[1:], b[1:]
		}
		if p.exponent.Sign() != 0 {
			result = append(result, p)
		}
	}
	return result
}

func (a monomial) times(b monomial) monomial {
	if len(b) == 0 {
		return a
	}
	return a.merge(b, addRats)
}

func addRats(m, n *big.Rat) *big.Rat {
	switch {
	case m.Sign() == 0:
		return n
	case n.Sign() == 0:
		return m
	}
	return new(big.Rat).Add(m, n)
}

func (a monomial) to(n *big.Rat) monomial {
	result := make(monomial, len(a))
	for i, p := range a {
		result[i] = power{p.atom, new(big.Rat).Mul(p.exponent, n)}
	}
	return result
}

func (a monomial) inverse() monomial { return a.to(big.NewRat(-1, 1)) }

func (a monomial) form() Form { return Form{{ratOne, a}} }

// exponent is the exponent of v in a.
func (a monomial) exponent(v *atom) *big.Rat {
	for _, p := range a {
		if p.atom == v {
			return p.exponent
		}
	}
	return new(big.Rat)
}

// partition splits a into the powers that pass the test and the others.
func (a monomial) partition(test func(power) bool) (pass, fail monomial) {
	for _, p := range a {
		if test(p) {
			pass = append(pass, p)
		} else {
			fail = append(fail, p)
		}
	}
	return pass, fail
}

// content is the monomial with the lowest exponent of each atom in f.
func (f Form) content() monomial {
	low := f[0].monomial
	for _, t := range f[1:] {
		low = low.merge(t.monomial, func(m, n *big.Rat) *big.Rat {
			if compareRats(m, n) < 0 {
				return m
			}
			return n
		})
	}
	return low
}
