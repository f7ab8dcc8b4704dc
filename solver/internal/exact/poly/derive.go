package poly

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
)

// A Derivation differentiates with respect to x, within one computation.
type Derivation struct {
	m          *budget.Meter
	derivative func(k int) Poly
	ratios     map[int]Poly // D(v)/v for each variable met so far
}

// NewDerivation makes the derivation with D(generator k) = derivative(k). It asks
// for each at most once, when first needed. derivative may use the derivation on
// polynomials in other generators.
func NewDerivation(m *budget.Meter, derivative func(k int) Poly) *Derivation {
	return &Derivation{m, derivative, map[int]Poly{X: Var(X, -1)}}
}

func (d *Derivation) ratio(v int) Poly {
	ratio, ok := d.ratios[v]
	if !ok {
		ratio = Shift(d.m, d.derivative(v), v, -1)
		d.m.Hold(ratio.Bytes())
		d.ratios[v] = ratio
	}
	return ratio
}

// Of is D(p).
func (d *Derivation) Of(p Poly) Poly { return Arena{m: d.m}.Derive(d, p) }

// Derive is D(p). The derivative of a term is the term times the sum, over its
// variables v, of D(v)/v times the exponent of v.
func (a Arena) Derive(d *Derivation, p Poly) Poly {
	d.m.Spend(callWork)
	variables := append(p.Generators(), X)
	var common *big.Int
	for _, v := range variables {
		common = lcm(d.m, common, d.ratio(v).den)
	}
	factors := make([]factor, 0, 2*len(variables))
	for _, v := range variables {
		factors = factorsOf(factors, a.numerators(d.ratio(v), common), v)
	}
	return a.settle(a.expand(p.runs, factors), denominatorProduct(d.m, p.den, common), p.den, common)
}
