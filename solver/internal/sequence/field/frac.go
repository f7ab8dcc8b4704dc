package field

import (
	"math"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Frac is P times powers of atoms. Only variables with no zero have negative powers
// in P. A unit is a Frac whose P is one term in such variables; it has no zero.
type Frac struct {
	P      poly.Poly
	powers []power // by rising atom; never to the power 0
}

type power struct {
	atom *Atom
	n    int
}

// One is the unit 1.
var One = Frac{P: poly.One}

// Atoms lists the atoms of a.
func (a Frac) Atoms() []*Atom {
	list := make([]*Atom, len(a.powers))
	for i, p := range a.powers {
		list[i] = p.atom
	}
	return list
}

// combine applies op to the exponents of each atom in a or b.
func (f *Field) combine(a, b []power, op func(i, j int) int) (result []power) {
	for len(a) > 0 || len(b) > 0 {
		var next power
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].atom.number < b[0].atom.number:
			next, a = power{a[0].atom, op(a[0].n, 0)}, a[1:]
		case len(a) == 0 || a[0].atom != b[0].atom:
			next, b = power{b[0].atom, op(0, b[0].n)}, b[1:]
		default:
			next, a, b = power{a[0].atom, op(a[0].n, b[0].n)}, a[1:], b[1:]
		}
		if f.m.Spend(20); next.n > math.MaxInt32 || next.n < -math.MaxInt32 {
			f.m.GiveUp(why.TooLarge)
		}
		if next.n != 0 {
			result = append(result, next)
		}
	}
	return result
}

// Mul is a*b.
func (f *Field) Mul(a, b Frac) Frac {
	if a.P.IsZero() || b.P.IsZero() {
		return Frac{}
	}
	return Frac{poly.Mul(f.m, a.P, b.P), f.combine(a.powers, b.powers, func(i, j int) int { return i + j })}
}

// Scale is r*a.
func (f *Field) Scale(a Frac, r *big.Rat) Frac { return f.Mul(a, Frac{P: poly.Rat(r)}) }

// Pow is a^n. If n is negative, a must be a unit.
func (f *Field) Pow(a Frac, n int) Frac {
	p := a.P
	if n < 0 {
		f.m.Spend(p.ReadWork())
		p = factor.Reciprocal(p.Lead())
	}
	return Frac{poly.Pow(f.m, p, max(n, -n)), f.combine(a.powers, nil, func(i, _ int) int { return i * n })}
}

// Div is a/unit.
func (f *Field) Div(a, unit Frac) Frac { return f.Mul(a, f.Pow(unit, -1)) }

// Add is the sum of terms.
func (f *Field) Add(terms ...Frac) Frac {
	terms = slices.DeleteFunc(slices.Clone(terms), func(a Frac) bool { return a.P.IsZero() })
	if len(terms) <= 1 {
		return append(terms, Frac{})[0]
	}
	numerators, common := f.overCommon([]Frac{f.Add(terms[:len(terms)/2]...), f.Add(terms[len(terms)/2:]...)})
	if sum := poly.Add(f.m, numerators...); !sum.IsZero() {
		return Frac{sum, common}
	}
	return Frac{}
}

// Sub is a - b.
func (f *Field) Sub(a, b Frac) Frac { return f.Add(a, Frac{poly.Neg(f.m, b.P), b.powers}) }

// overCommon writes each of list as a numerator times the same powers.
func (f *Field) overCommon(list []Frac) (numerators []poly.Poly, common []power) {
	common = list[0].powers
	for _, a := range list[1:] {
		common = f.combine(common, a.powers, func(i, j int) int { return min(i, j) })
	}
	for _, a := range list {
		numerator := a.P
		for _, p := range f.combine(a.powers, common, func(i, j int) int { return i - j }) {
			numerator = poly.Mul(f.m, numerator, poly.Pow(f.m, p.atom.p, p.n))
		}
		numerators = append(numerators, numerator)
	}
	return numerators, common
}

// D is the derivative of a.
func (f *Field) D(a Frac) Frac {
	var rate []Frac // D(u)/u, for the product u of the powers
	for _, p := range a.powers {
		if p.atom.slope == nil {
			slope := f.derive(p.atom.p)
			p.atom.slope = &slope
		}
		rate = append(rate, f.Mul(f.current(*p.atom.slope), Frac{poly.Int(int64(p.n)), []power{{p.atom, -1}}}))
	}
	return f.Mul(f.Add(f.derive(a.P), f.Mul(Frac{P: a.P}, f.Add(rate...))), Frac{poly.One, a.powers})
}

func (f *Field) derive(p poly.Poly) Frac {
	terms := []Frac{{P: f.plain.Of(p)}}
	for _, k := range p.Generators() {
		if slope := f.vars[k].slope; len(slope.powers) > 0 {
			terms = append(terms, f.Mul(Frac{P: factor.Partial(f.m, p, k)}, f.current(slope)))
		}
	}
	return f.Add(terms...)
}

// Reduce is a with fewer powers of each radical than its degree: sqrt(u)^2 becomes u.
func (f *Field) Reduce(a Frac) Frac {
	for k := a.P.Top(); k >= 0; k-- {
		v := f.vars[k]
		if v.degree == 0 || factor.Width(a.P, k) < v.degree {
			continue
		}
		var terms []Frac
		coefficients := a.P.Coefficients(f.m, k)
		for _, c := range coefficients {
			turns := (c.Power - coefficients[0].Power) / v.degree
			term := Frac{poly.Shift(f.m, c.Poly, k, c.Power-turns*v.degree), a.powers}
			terms = append(terms, f.Mul(term, f.Pow(f.current(v.radicand), turns)))
		}
		a = f.Add(terms...)
	}
	return a
}

// IsZero reports whether a is proved to be 0 throughout the domain.
func (f *Field) IsZero(a Frac) bool { return f.Reduce(Frac{P: a.P}).P.IsZero() }

// Equal reports whether a and b are proved equal throughout the domain.
func (f *Field) Equal(a, b Frac) bool { return f.IsZero(f.Sub(a, b)) }
