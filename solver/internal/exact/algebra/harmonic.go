package algebra

import (
	"math/big"
	"slices"
)

// A Harmonic is Cos·cos(Angle) + Sin·sin(Angle). An Angle of 0 has no Sin.
type Harmonic struct{ Angle, Cos, Sin Form }

// Harmonics writes the products of sines and cosines in f as sums. Only the first harmonic,
// which may be zero, has an angle that does not vary, and that angle is 0.
func (r *Ring) Harmonics(f Form) []Harmonic {
	total := []Harmonic{{}}
	for _, t := range f {
		waves, others := t.monomial.partition(func(p power) bool {
			return p.atom.isWave() && p.atom.hasX && p.exponent.IsInt() && p.exponent.Sign() > 0
		})
		product := []Harmonic{{Cos: Form{{t.coefficient, others}}}}
		for _, p := range waves {
			for n := new(big.Rat); n.Cmp(p.exponent) < 0; n.Add(n, ratOne) {
				product = r.timesWave(product, p.atom)
			}
		}
		for _, h := range product {
			total = r.withHarmonic(total, h)
		}
	}
	return total
}

func (r *Ring) timesWave(list []Harmonic, wave *atom) []Harmonic {
	product := []Harmonic{{}}
	for _, h := range list {
		cos, sin := r.Mul(h.Cos, Number(ratHalf)), r.Mul(h.Sin, Number(ratHalf))
		sum, difference := Harmonic{r.Add(h.Angle, wave.body), cos, sin}, Harmonic{r.Sub(h.Angle, wave.body), cos, sin}
		if wave.node.ID == sinOfX.ID {
			sum.Cos, sum.Sin, difference.Cos, difference.Sin = sin.Neg(), cos, sin, cos.Neg()
		}
		product = r.withHarmonic(r.withHarmonic(product, sum), difference)
	}
	return product
}

// withHarmonic adds h to a list that starts with the angle 0.
func (r *Ring) withHarmonic(list []Harmonic, h Harmonic) []Harmonic {
	if !h.Angle.hasX() {
		turn := r.rotationBy(h.Angle)
		list[0].Cos = r.Add(list[0].Cos, r.Mul(h.Cos, turn.cos), r.Mul(h.Sin, turn.sin))
		return list
	}
	if h.Angle[0].coefficient.Sign() < 0 {
		h.Angle, h.Sin = h.Angle.Neg(), h.Sin.Neg()
	}
	i := slices.IndexFunc(list, func(other Harmonic) bool { return len(r.Sub(other.Angle, h.Angle)) == 0 })
	if i < 0 {
		return append(list, h)
	}
	list[i].Cos, list[i].Sin = r.Add(list[i].Cos, h.Cos), r.Add(list[i].Sin, h.Sin)
	return list
}
