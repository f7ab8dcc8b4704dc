package algebra

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/why"
)

// mostMultiples is the highest multiple of one angle that is written out.
const mostMultiples = 48

// A unitAngle is unit·monomial, of which some arguments of sines have whole multiples as terms.
type unitAngle struct {
	monomial      monomial
	unit, largest *big.Rat
	half          rotation // two atoms of its own, c and s
}

// inHalfAngles writes each sine and cosine in the forms, which have no negative powers of
// them, in the cosines c and sines s of half their unit angles. It multiplies terms by
// c^2 + s^2 until all have one degree in each pair. A homogeneous polynomial that is zero
// on the circle is zero, so every identity of sums and multiples of angles becomes plain
// cancellation, and common roots become common factors. It is nil if there is no sine or cosine.
func (r *Ring) inHalfAngles(forms ...Form) (rewritten []Form) {
	var waves []*atom
	var units []*unitAngle
	for _, t := range slices.Concat(forms...) {
		for _, p := range t.monomial {
			if p.atom.isWave() && !slices.Contains(waves, p.atom) {
				r.m.Spend(1000 * int64(len(waves)+1))
				waves = append(waves, p.atom)
				for _, part := range p.atom.body {
					units = withMultiple(units, part)
				}
			}
		}
	}
	if waves == nil {
		return nil
	}
	for _, u := range units {
		half := Form{{new(big.Rat).Mul(u.unit, ratHalf), u.monomial}}
		u.half = rotation{
			r.intern("c"+half.Key(), &atom{kind: applied, node: cosOfX, body: half}).form(),
			r.intern("s"+half.Key(), &atom{kind: applied, node: sinOfX, body: half}).form(),
		}
	}
	values := map[*atom]Form{}
	for _, wave := range waves {
		values[wave] = r.waveIn(wave, units)
	}
	for _, f := range forms {
		f = r.substituted(f, values)
		for _, u := range units {
			f = r.homogeneous(f, u.half)
		}
		rewritten = append(rewritten, f)
	}
	return rewritten
}

// withMultiple makes t a multiple of one of the units, which may become finer or be new.
func withMultiple(units []*unitAngle, t term) []*unitAngle {
	size := new(big.Rat).Abs(t.coefficient)
	for _, u := range units {
		if u.monomial.compare(t.monomial) != 0 {
			continue
		}
		largest := slices.MaxFunc([]*big.Rat{u.largest, size}, (*big.Rat).Cmp)
		finer := new(big.Rat).Quo(u.unit, new(big.Rat).SetInt(new(big.Rat).Quo(size, u.unit).Denom()))
		if new(big.Rat).Quo(largest, finer).Cmp(big.NewRat(mostMultiples, 1)) <= 0 {
			u.unit, u.largest = finer, largest
			return units
		}
	}
	return append(units, &unitAngle{monomial: t.monomial, unit: size, largest: size})
}

// waveIn is the sine or cosine in the atoms of the units.
func (r *Ring) waveIn(wave *atom, units []*unitAngle) Form {
	total := noRotation
	for _, t := range wave.body {
		multiple := func(u *unitAngle) *big.Rat { return new(big.Rat).Quo(t.coefficient, u.unit) }
		i := slices.IndexFunc(units, func(u *unitAngle) bool {
			n := multiple(u)
			return u.monomial.compare(t.monomial) == 0 && n.IsInt() && n.Num().CmpAbs(big.NewInt(mostMultiples)) <= 0
		})
		if i < 0 {
			r.m.GiveUp(why.NoMethod)
		}
		total = r.rotate(total, units[i].half, 2*multiple(units[i]).Num().Int64())
	}
	if wave.node.ID == sinOfX.ID {
		return total.sin
	}
	return total.cos
}

// substituted is f with values in place of the whole powers of their atoms.
func (r *Ring) substituted(f Form, values map[*atom]Form) Form {
	var terms []Form
	for _, t := range f {
		product, kept := Number(t.coefficient), t.monomial
		for _, p := range t.monomial {
			if value, listed := values[p.atom]; listed {
				for ; compareRats(kept.exponent(p.atom), ratOne) >= 0; kept = kept.times(monomial{{p.atom, big.NewRat(-1, 1)}}) {
					product = r.freeMul(product, value)
				}
			}
		}
		terms = append(terms, r.freeMul(product, kept.form()))
	}
	return r.Add(terms...)
}

// homogeneous raises each term of f to the highest degree in c and s, by Horner's rule in c^2 + s^2.
func (r *Ring) homogeneous(f Form, half rotation) (result Form) {
	byDegree, highest := map[int64]Form{}, int64(0)
	for _, t := range f {
		degree := addRats(t.monomial.exponent(half.cos[0].monomial[0].atom), t.monomial.exponent(half.sin[0].monomial[0].atom)).Num().Int64()
		if degree%2 != 0 {
			r.m.GiveUp(why.NoMethod)
		}
		byDegree[degree], highest = append(byDegree[degree], t), max(highest, degree)
	}
	circle := r.Add(r.freeMul(half.cos, half.cos), r.freeMul(half.sin, half.sin))
	for degree := int64(0); degree <= highest; degree += 2 {
		result = r.Add(r.freeMul(result, circle), byDegree[degree])
	}
	return result
}
