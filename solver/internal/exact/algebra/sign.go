package algebra

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

const (
	basePrecision = 64
	// MaxPrecision is the most bits spent on telling a value from zero.
	MaxPrecision = 8192
	// proofWork is the most to spend on one proof that a value is zero.
	proofWork = budget.Default / 20
)

var expOfX, logOfX = expr.Exp(expr.X), expr.Log(expr.X)

// Value encloses f at the ring's point, or at its sample.
func (r *Ring) Value(f Form, prec uint) interval.Interval {
	sum := interval.Int(0)
	for _, t := range f {
		r.charge(t)
		r.m.Spend(int64(1+len(t.monomial)) * int64(600+2*prec))
		product, exponent := interval.Rat(t.coefficient, prec), interval.Int(0)
		for _, p := range t.monomial {
			if n := p.exponent.Num(); p.atom.kind != exponential && p.exponent.IsInt() && n.BitLen() < 31 {
				product = interval.Mul(product, interval.PowInt(r.atomValue(p.atom, prec), int(n.Int64()), prec), prec)
			} else {
				sign, log := r.signAndLog(p, prec)
				product = interval.Mul(product, sign, prec)
				exponent = interval.Add(exponent, interval.Mul(log, interval.Rat(p.exponent, prec), prec), prec)
			}
		}
		if !exponent.IsZero() {
			product = interval.Mul(product, r.ev.Range(expOfX, exponent, prec), prec)
		}
		sum = interval.Add(sum, product, prec)
	}
	return sum
}

// signAndLog encloses the sign of the power p, and log|atom|.
func (r *Ring) signAndLog(p power, prec uint) (sign, log interval.Interval) {
	sign = interval.Int(1)
	if p.atom.kind == exponential {
		return sign, r.Value(p.atom.body, prec)
	}
	value := r.atomValue(p.atom, prec)
	if p.exponent.IsInt() && p.exponent.Num().Bit(0) == 1 && value.Sign() <= 0 {
		sign = interval.Hull(interval.Int(-1), interval.Int(int64(1+2*value.Sign())))
	}
	return sign, r.ev.Range(logOfX, interval.Abs(value), prec)
}

func (r *Ring) atomValue(a *atom, prec uint) interval.Interval {
	value, known := a.values[prec]
	if known {
		return value
	}
	switch a.kind {
	case variable, named:
		value = a.real(prec)
	case base:
		value = r.Value(a.body, prec)
	case logarithm:
		value = r.ev.Range(logOfX, r.Value(a.body, prec), prec)
	default:
		value = r.ev.Range(a.node, r.Value(a.body, prec), prec)
	}
	a.values[prec] = value
	return value
}

// Sign is the sign of f at the ring's point or sample, if it can be proved.
// It is 0 only if [Ring.IsZero] holds.
func (r *Ring) Sign(f Form) (sign int, known bool) {
	if c := f.Rational(); c != nil {
		return c.Sign(), true
	}
	if r.IsZero(f) {
		return 0, true
	}
	for prec := uint(basePrecision); prec <= MaxPrecision; prec *= 2 {
		if sign := r.Value(f, prec).Sign(); sign != 0 {
			return sign, true
		}
	}
	return 0, false
}

// ScaledSign is [Ring.Sign] for a value that may overflow or underflow. It first
// divides f by the factors of its leading term that are never zero.
func (r *Ring) ScaledSign(f Form) (sign int, known bool) {
	if len(f) == 0 {
		return 0, true
	}
	unit := f.Unit()
	sign, known = r.Sign(r.Div(f, unit))
	return sign * r.termSign(unit[0]), known
}

func (r *Ring) mustSign(f Form) int {
	sign, known := r.Sign(f)
	if !known {
		r.m.GiveUp(why.NearZero)
	}
	return sign
}

// IsZero reports whether f is proved zero: at the ring's point, or throughout its interval.
func (r *Ring) IsZero(f Form) (zero bool) {
	if len(f) == 0 {
		return true
	}
	if r.Value(f, basePrecision).Sign() == 0 {
		r.m.Try(proofWork, func() { zero = r.vanishes(f) })
	}
	return zero
}

func (r *Ring) vanishes(f Form) bool {
	n, _ := r.numerator(f, nonZeroAtoms)
	if len(n) == 0 || r.anglesCancel(n) || r.logsCancel(n) || slices.ContainsFunc(r.relations, func(relation Form) bool { return r.follows(n, relation) }) {
		return true
	}
	if r.vanishesInHalfAngles(n) || r.logsAgree(n) {
		return true
	}
	// a + b*sqrt(u) is zero if a^2 - b^2*u is, and a - b*sqrt(u) is not. Analytic
	// functions have no zero divisors, so this holds on an interval too.
	conjugate := conjugate(n)
	return conjugate != nil && r.Value(conjugate, 8*basePrecision).Sign() != 0 && r.vanishes(r.Mul(n, conjugate))
}

// logsCancel proves a rational combination of logarithms to be zero, by the product of their arguments.
func (r *Ring) logsCancel(f Form) bool {
	const mostFactors = 16
	scale := big.NewRat(1, 1)
	for _, t := range f {
		if len(t.monomial) != 1 || t.monomial[0].atom.kind != logarithm || compareRats(t.monomial[0].exponent, ratOne) != 0 {
			return false
		}
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, new(big.Rat).Quo(t.coefficient, f[0].coefficient)).Denom()))
	}
	f = r.freeMul(f, Number(scale.Quo(scale, f[0].coefficient)))
	large := func(t term) bool { return t.coefficient.Num().CmpAbs(big.NewInt(mostFactors)) > 0 }
	if slices.ContainsFunc(f, large) {
		return false
	}
	var product monomial
	for _, t := range f {
		product = product.times(monomial{{t.monomial[0].atom.body[0].monomial[0].atom, t.coefficient}})
	}
	return r.IsZero(r.Sub(r.reduce(product.form()), Number(ratOne)))
}

func (r *Ring) vanishesInHalfAngles(f Form) bool {
	if alone := r.inHalfAngles(f); alone != nil && len(alone[0]) == 0 {
		return true
	}
	return slices.ContainsFunc(r.relations, func(relation Form) bool {
		pair := r.inHalfAngles(f, relation)
		return pair != nil && len(pair[0]) > 0 && len(pair[1]) > 0 && r.follows(pair[0], pair[1])
	})
}

// conjugate changes the sign of the highest square root in f, and is nil if there is none.
func conjugate(f Form) Form {
	var root *atom
	for _, t := range f {
		for _, p := range t.monomial {
			if p.atom.kind == base && compareRats(p.exponent, ratHalf) == 0 && (root == nil || p.atom.id > root.id) {
				root = p.atom
			}
		}
	}
	if root == nil {
		return nil
	}
	result := make(Form, len(f))
	for i, t := range f {
		switch n := t.monomial.exponent(root); {
		case compareRats(n, ratHalf) == 0:
			t.coefficient = new(big.Rat).Neg(t.coefficient)
		case n.Sign() != 0:
			return nil
		}
		result[i] = t
	}
	return result
}

// follows divides the relation by all that it shares with f. If what is left is not
// zero, the relation holds because a factor of f is zero.
func (r *Ring) follows(f, relation Form) bool {
	shared := f.content()
	_, unshared := relation.content().partition(func(p power) bool { return shared.exponent(p.atom).Sign() > 0 })
	l, p := r.polynomials(r.monic(f), r.monic(relation))
	rest := p[1]
	for common := factor.GCD(r.m, p[0], rest); !common.IsOne(); common = factor.GCD(r.m, common, rest) {
		var divides bool
		if rest, divides = factor.LongQuotient(r.m, rest, common); !divides {
			return false
		}
	}
	return r.Value(r.freeMul(r.form(l, rest), unshared.form()), 8*basePrecision).Sign() != 0
}

// snap is a small rational if f is proved equal to one, and f otherwise.
func (r *Ring) snap(f Form) Form {
	isBase := func(p power) bool { return p.atom.kind == base }
	if f.Rational() != nil || len(f) == 1 && r.relations == nil && !slices.ContainsFunc(f[0].monomial, isBase) {
		return f
	}
	if guess := SimplestIn(r.Value(f, basePrecision), 32); guess != nil && r.IsZero(r.Sub(f, Number(guess))) {
		return Number(guess)
	}
	return f
}
