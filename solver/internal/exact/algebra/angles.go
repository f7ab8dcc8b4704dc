package algebra

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// anglesCancel proves a rational combination of arctangents and pi to be zero, as in
// Machin's formula. Scaled to whole coefficients, it is an argument of a product of
// factors 1 ± i·u. If that product is real, it is a multiple of pi, and the only
// small multiple is 0.
func (r *Ring) anglesCancel(f Form) bool {
	const mostFactors = 64
	scale := big.NewRat(1, 1)
	for _, t := range f {
		if len(t.monomial) != 1 || compareRats(t.monomial[0].exponent, ratOne) != 0 || !t.monomial[0].atom.isAngle() {
			return false
		}
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, t.coefficient).Denom()))
	}
	f = r.freeMul(f, Number(scale))
	re, im := Number(ratOne), Form(nil)
	for _, t := range f {
		n, a := t.coefficient.Num(), t.monomial[0].atom
		if a.kind != applied {
			continue
		}
		if n.CmpAbs(big.NewInt(mostFactors)) > 0 {
			return false
		}
		u := r.Mul(a.body, Frac(int64(n.Sign()), 1))
		for range max(n.Int64(), -n.Int64()) {
			re, im = r.Sub(re, r.Mul(im, u)), r.Add(im, r.Mul(re, u))
		}
	}
	return r.Value(f, basePrecision).Mag().Cmp(big.NewFloat(1)) < 0 && r.IsZero(im)
}

func (a *atom) isAngle() bool {
	return a.node != nil && (a.node.Op == expr.OpPi || a.node.Fn == expr.Arctangent)
}
