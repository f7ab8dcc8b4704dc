package algebra

import (
	"math/big"
	"slices"
)

// anglesCancel proves a rational combination of arctangents and pi to be zero, as in
// Machin's formula, or equal to the angle of a sine in one of them. Scaled to whole
// coefficients, it is an argument of a product of factors 1 ± i·u. If that product is
// real, it is a multiple of pi, and the only small multiple is 0.
func (r *Ring) anglesCancel(f Form) bool {
	const mostFactors = 64
	scale, others, undoesWave := big.NewRat(1, 1), false, false
	for _, t := range f {
		if a := t.angle(); a == nil {
			others = true
		} else {
			undoesWave = undoesWave || a.waves
			scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, t.coefficient).Denom()))
		}
	}
	if others && !undoesWave {
		return false
	}
	f = r.freeMul(f, Number(scale))
	product := r.rotationBy(slices.DeleteFunc(slices.Clone(f), func(t term) bool { return t.angle() != nil }))
	for _, t := range f {
		switch n, a := t.coefficient.Num(), t.angle(); {
		case a == nil || a.kind != applied:
		case n.CmpAbs(big.NewInt(mostFactors)) > 0:
			return false
		default:
			product = r.rotate(product, rotation{Number(ratOne), a.body}, n.Int64())
		}
	}
	return r.Value(f, basePrecision).Mag().Cmp(big.NewFloat(1)) < 0 && r.IsZero(product.sin)
}
