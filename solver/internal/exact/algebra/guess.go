package algebra

import (
	"maps"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// Nothing in this file is a proof: callers check each guess.

// SimplestIn is the rational in v with the smallest denominator, or nil if its
// numerator and denominator have more than maxBits bits together.
func SimplestIn(v interval.Interval, maxBits int) *big.Rat {
	switch v.Sign() {
	case 0:
		return new(big.Rat)
	case -1:
		if c := SimplestIn(interval.Neg(v), maxBits); c != nil {
			return c.Neg(c)
		}
		return nil
	}
	if v.Lo.MantExp(nil) > maxBits || !v.Hi.IsInf() && v.Hi.MantExp(nil) < -maxBits {
		return nil
	}
	limit := new(big.Float).SetMantExp(big.NewFloat(1), maxBits+1)
	lo, hi := new(big.Float).Quo(big.NewFloat(1), limit), limit
	if v.Lo.Cmp(lo) > 0 {
		lo = v.Lo
	}
	if v.Hi.Cmp(hi) < 0 {
		hi = v.Hi
	}
	a, _ := lo.Rat(nil)
	b, _ := hi.Rat(nil)
	return commonConvergent(a, b, maxBits)
}

// commonConvergent follows the continued fractions of 0 < lo <= hi until they part.
func commonConvergent(lo, hi *big.Rat, maxBits int) *big.Rat {
	loNum, loDen := new(big.Int).Set(lo.Num()), new(big.Int).Set(lo.Denom())
	hiNum, hiDen := new(big.Int).Set(hi.Num()), new(big.Int).Set(hi.Denom())
	p, q, pBefore, qBefore := big.NewInt(1), new(big.Int), new(big.Int), big.NewInt(1)
	var digit, product big.Int
	for {
		digit.QuoRem(loNum, loDen, loNum)
		hiNum.Sub(hiNum, product.Mul(&digit, hiDen))
		last := loNum.Sign() == 0
		if !last && hiNum.Cmp(hiDen) >= 0 {
			digit.Add(&digit, big.NewInt(1))
			last = true
		}
		p, pBefore = pBefore.Add(pBefore, product.Mul(&digit, p)), p
		q, qBefore = qBefore.Add(qBefore, product.Mul(&digit, q)), q
		if p.BitLen()+q.BitLen() > maxBits {
			return nil
		}
		if last {
			return new(big.Rat).SetFrac(p, q)
		}
		loNum, loDen, hiNum, hiDen = hiDen, hiNum, loDen, loNum
	}
}

// Solutions guesses constants x at which f is zero, where f is linear or quadratic
// in one quantity that can be undone in turn.
func (r *Ring) Solutions(f Form) []Form {
	n, unit := r.numerator(f, allAtoms)
	var guesses []Form
	for _, p := range unit {
		if p.atom.hasX && !nonZeroAtoms(p) {
			guesses = append(guesses, r.undo(p.atom, nil)...)
		}
	}
	if len(n) < 2 {
		return guesses
	}
	for _, factor := range r.split(r.monic(n)) {
		quantity, values := r.solveForMonomial(factor)
		for _, value := range values {
			guesses = append(guesses, r.undoMonomial(quantity, value)...)
		}
	}
	return guesses
}

// solveForMonomial solves a*y + b or a*y^2 + b*y + c for a monomial y.
func (r *Ring) solveForMonomial(f Form) (y monomial, values []Form) {
	coefficients, monomials := map[string]Form{}, map[string]monomial{}
	for _, t := range f {
		varying, fixed := t.monomial.partition(func(p power) bool { return p.atom.hasX })
		key := varying.form().Key()
		coefficients[key], monomials[key] = r.Add(coefficients[key], Form{{t.coefficient, fixed}}), varying
	}
	if len(monomials) != 2 && len(monomials) != 3 {
		return nil, nil
	}
	keys := slices.SortedFunc(maps.Keys(monomials), func(a, b string) int { return monomials[b].compare(monomials[a]) })
	y = monomials[keys[0]].times(monomials[keys[1]].inverse())
	a, b := coefficients[keys[0]], coefficients[keys[1]]
	if r.mustSign(a) == 0 {
		return nil, nil
	}
	if len(keys) == 2 {
		return y, []Form{r.Div(b.Neg(), a)}
	}
	if monomials[keys[2]].times(y).compare(monomials[keys[1]]) != 0 {
		return nil, nil
	}
	centre := r.Div(r.Mul(b, Frac(-1, 2)), a)
	switch spread := r.Sub(r.Mul(centre, centre), r.Div(coefficients[keys[2]], a)); r.mustSign(spread) {
	case 0:
		values = []Form{centre}
	case 1:
		root := r.AbsPow(spread, Number(ratHalf))
		values = []Form{r.Sub(centre, root), r.Add(centre, root)}
	}
	return y, values
}

// undoMonomial guesses solutions of y = value.
func (r *Ring) undoMonomial(y monomial, value Form) []Form {
	sign := r.mustSign(value)
	exponentials, others := y.partition(func(p power) bool { return p.atom.kind == exponential })
	switch {
	case sign > 0 && (len(others) == 0 || len(exponentials) > 0 && y.form().Moves()):
		return r.Solutions(r.Sub(r.LogAbs(y.form()), r.LogAbs(value)))
	case sign == 0 || len(exponentials) > 0 || len(others) > 1:
		return nil
	}
	size := r.AbsPow(value, Number(new(big.Rat).Inv(y[0].exponent)))
	return append(r.undo(y[0].atom, size), r.undo(y[0].atom, size.Neg())...)
}

// undo guesses solutions of a = value.
func (r *Ring) undo(a *atom, value Form) []Form {
	switch a.kind {
	case variable:
		return []Form{value}
	case base:
		return r.Solutions(r.Sub(a.body, value))
	case logarithm:
		return r.Solutions(r.Sub(a.body, r.Exp(value)))
	}
	return nil
}

// Constants lists the constant atoms that the ring has met, and their reciprocals.
func (r *Ring) Constants() []Form {
	var constants []Form
	for _, a := range slices.SortedFunc(maps.Values(r.atoms), func(a, b *atom) int { return a.id - b.id }) {
		if !a.hasX && (a.kind != base || len(a.body) > 1) && r.Value(a.form(), basePrecision).Sign() != 0 {
			constants = append(constants, r.reduce(a.form()), r.PowInt(a.form(), -1))
		}
	}
	return constants
}
