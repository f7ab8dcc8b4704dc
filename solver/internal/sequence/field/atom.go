package field

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
)

// An Atom is a polynomial of two or more terms that has no zero on the domain.
type Atom struct {
	p      poly.Poly // as [Field.Factor] leaves a rest
	number int
	slope  *Frac // D(p), once known
	parts  *Frac // if set, the unit in smaller atoms that has taken its place
}

// Poly is the atom as a polynomial.
func (a *Atom) Poly() poly.Poly { return a.p }

// Unit is the atom as a unit.
func (a *Atom) Unit() Frac { return Frac{poly.One, []power{{a, 1}}} }

// Factor writes a, which is not 0, as unit*rest. The coefficients of rest are whole
// and coprime, and the first is positive. It has no negative power, and no factor
// that is a variable with no zero, an atom of the domain or one of extra.
func (f *Field) Factor(a Frac, extra ...*Atom) (unit Frac, rest poly.Poly) {
	term, rest := factor.Normal(f.m, a.P, f.IsUnit)
	unit = f.current(Frac{term, a.powers})
	for _, atom := range slices.Concat(f.atoms, extra) {
		n := 0
		for f.m.Spend(callWork); rest.Terms() > 1; n++ {
			quotient, ok := factor.Quotient(f.m, rest, atom.p)
			if !ok {
				break
			}
			rest = quotient
		}
		if n > 0 {
			unit = f.Mul(unit, Frac{poly.One, []power{{atom, n}}})
		}
	}
	return unit, rest
}

// Cancel is a with no factor in P that is an atom of its denominator, as far as those are
// of the domain or among extra.
func (f *Field) Cancel(a Frac, extra ...*Atom) Frac {
	if len(a.powers) == 0 {
		return a
	}
	unit, rest := f.Factor(a, extra...)
	return f.Mul(unit, Frac{P: rest})
}

// current is a with no atom that has been split.
func (f *Field) current(a Frac) Frac {
	for i, p := range a.powers {
		if p.atom.parts != nil {
			others := Frac{a.P, slices.Delete(slices.Clone(a.powers), i, i+1)}
			return f.current(f.Mul(others, f.Pow(*p.atom.parts, p.n)))
		}
	}
	return a
}

// Unit is rest, from [Field.Factor], as a unit. The caller has proved that it has no zero.
func (f *Field) Unit(rest poly.Poly) Frac {
	if rest.Terms() == 1 {
		f.markUnits(rest)
		return Frac{P: rest}
	}
	term, rest := factor.Normal(f.m, rest, nil)
	f.markUnits(term)
	return f.current(Frac{term, []power{{f.atom(rest), 1}}})
}

func (f *Field) markUnits(term poly.Poly) {
	for _, v := range factor.Present(term) {
		if v == poly.X {
			f.xIsUnit = true
		} else {
			f.vars[v].unit = true
		}
	}
}

func (f *Field) atom(p poly.Poly) *Atom {
	key := p.Key(f.m)
	if f.known[key] == nil {
		f.m.Hold(p.Bytes())
		f.known[key] = &Atom{p: p, number: len(f.known)}
	}
	return f.known[key]
}

// assumeNonZero limits the domain to where a is not zero, and returns a as a unit.
func (f *Field) assumeNonZero(a Frac) Frac {
	if f.IsZero(a) {
		f.empty = true
		return One
	}
	f.admit(a.P)
	if f.HasRadicals() {
		f.admit(f.Reduce(Frac{P: a.P}).P)
	}
	return f.asUnit(a)
}

// asUnit is a, whose factors have been admitted, as a unit.
func (f *Field) asUnit(a Frac) Frac {
	unit, rest := f.Factor(a)
	left := f.Unit(rest) // 1, unless a division gave up
	for _, atom := range left.Atoms() {
		if !slices.Contains(f.atoms, atom) {
			f.atoms = append(f.atoms, atom)
		}
	}
	return f.Mul(unit, left)
}

// admit adds the factors of p, which has no zero, to the atoms of the domain.
func (f *Field) admit(p poly.Poly) {
	term, _ := factor.Normal(f.m, p, nil)
	if f.markUnits(term); f.xIsUnit {
		f.line.cut(f.m, poly.Var(poly.X, 1))
	}
	if _, p = f.Factor(Frac{P: p}); p.IsOne() {
		return
	}
	if a, b, ok := factor.Split(f.m, p, factor.Present(p), factor.Quotient); ok {
		f.admit(a)
		f.admit(b)
		return
	}
	for i, atom := range f.atoms {
		common := factor.Common(f.m, p, atom.p)
		if common.IsOne() {
			continue
		}
		own, dividesP := factor.Quotient(f.m, p, common)
		other, dividesAtom := factor.Quotient(f.m, atom.p, common)
		if dividesP && dividesAtom && !other.IsOne() {
			f.atoms = slices.Delete(f.atoms, i, i+1)
			parts := One
			for _, part := range []poly.Poly{common, other} {
				f.admit(part)
				parts = f.Mul(parts, f.asUnit(Frac{P: part}))
			}
			atom.parts = &parts
			f.admit(own)
			return
		}
	}
	if atom := f.atom(p); atom.parts == nil {
		f.atoms = append(f.atoms, atom)
	}
	f.line.cut(f.m, p)
}
