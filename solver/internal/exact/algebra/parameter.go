package algebra

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// Over is [Around] for functions of parameters, on a connected open set of their values. The sample is
// that of ev. One parameter plays the part of x, and the others count as constants that may move.
func Over(m *budget.Meter, ev *enclose.Evaluator, name *expr.Node) *Ring {
	r := Around(m, ev, func(prec uint) interval.Interval { return ev.Range(name, interval.Int(0), prec) })
	r.name = name
	r.scope.x[0].monomial[0].atom.text = name
	return r
}

// parameter is an atom.
func (r *Ring) parameter(e *expr.Node) Form {
	if r.name != nil && e.ID == r.name.ID {
		return r.scope.x
	}
	value := func(prec uint) interval.Interval { return r.ev.Range(e, interval.Int(0), prec) }
	return r.intern("="+string(e.ID[:]), &atom{kind: named, node: e, real: value, moves: true}).form()
}

// Moves reports whether f has a parameter, so that its sign at the sample says nothing of other values.
func (f Form) Moves() bool { return f.has(func(a *atom) bool { return a.moves }) }

// A Factor is a whole power, at least the first.
type Factor struct {
	Of    Form
	Times int
}

// Factored writes f, which must not be zero, as a unit, which is never zero and has that sign, times factors.
func (r *Ring) Factored(f Form) (unit Form, sign int, factors []Factor) {
	lead, sums := r.factored(f)
	units, vanishing := lead.monomial.partition(func(p power) bool {
		return nonZeroAtoms(p) || !p.exponent.IsInt() // only a positive atom has such a power
	})
	for _, p := range vanishing {
		if n := p.exponent.Num(); n.BitLen() < 31 {
			factors = append(factors, Factor{p.atom.form(), int(n.Int64())})
		} else {
			factors = append(factors, Factor{p.atom.form(), 2 + int(n.Bit(0))}) // it has the same signs
		}
	}
	for _, sum := range sums {
		if i := slices.IndexFunc(factors, func(known Factor) bool { return known.Of.Key() == sum.Key() }); i >= 0 {
			factors[i].Times++
		} else {
			factors = append(factors, Factor{sum, 1})
		}
	}
	own := term{lead.coefficient, units}
	return Form{own}, r.termSign(own), factors
}

// Varies reports whether f has x.
func (f Form) Varies() bool { return f.hasX() }

// IsPolynomial reports whether f is one in x.
func (f Form) IsPolynomial() bool {
	return !slices.ContainsFunc(f, func(t term) bool {
		return slices.ContainsFunc(t.monomial, func(p power) bool {
			return p.atom.hasX && (p.atom.kind != variable || !p.exponent.IsInt())
		})
	})
}

// Divisors lists what to divide f by, so that its derivatives lose a kind of term: the factor of its highest
// logarithm or integral, or else all the terms that have the same exponentials and radicals, fewest first.
// Each comes with the part of it that is never zero.
func (r *Ring) Divisors(f Form) (whole, units []Form) {
	var top power
	for _, t := range f {
		for _, p := range t.monomial {
			if a := p.atom; a.hasX && (a.kind == logarithm || a.kind == applied && !a.isWave()) && p.exponent.IsInt() && p.exponent.Sign() > 0 &&
				(top.atom == nil || a.id > top.atom.id || a == top.atom && compareRats(p.exponent, top.exponent) > 0) {
				top = p
			}
		}
	}
	var keys []string
	for _, t := range f {
		r.charge(t)
		key := t.growth().form().Key()
		if top.atom != nil {
			if compareRats(t.monomial.exponent(top.atom), top.exponent) != 0 {
				continue
			}
			t.monomial, key = t.monomial.times(monomial{top}.inverse()), ""
		}
		if !slices.Contains(keys, key) {
			keys, whole = append(keys, key), append(whole, nil)
		}
		i := slices.Index(keys, key)
		whole[i] = append(whole[i], t)
	}
	slices.SortStableFunc(whole, func(a, b Form) int { return a.degree() - b.degree() })
	for _, class := range whole {
		unit, _ := class.content().partition(func(p power) bool { return p.atom.hasX && (nonZeroAtoms(p) || !p.exponent.IsInt()) })
		units = append(units, unit.form())
	}
	return whole, units
}

// growth is the exponentials of t that vary, and the fractional parts of its powers that do.
func (t term) growth() (m monomial) {
	for _, p := range t.monomial {
		switch {
		case !p.atom.hasX:
		case p.atom.kind == exponential:
			m = append(m, p)
		case !p.exponent.IsInt():
			m = append(m, power{p.atom, new(big.Rat).SetFrac(new(big.Int).Mod(p.exponent.Num(), p.exponent.Denom()), p.exponent.Denom())})
		}
	}
	return m
}

// degree counts the different ways in which the terms of f vary.
func (f Form) degree() int {
	ways := map[string]bool{}
	for _, t := range f {
		varying, _ := t.monomial.partition(func(p power) bool { return p.atom.hasX })
		ways[varying.form().Key()] = true
	}
	return len(ways)
}

// ByRadical splits f into the terms that have its highest square root of something that varies or moves, and the others.
func (f Form) ByRadical() (with, without Form) {
	var root *atom
	isHalf := func(n *big.Rat) bool { return !n.IsInt() && n.Denom().BitLen() == 2 && n.Denom().Bit(0) == 0 }
	for _, t := range f {
		for _, p := range t.monomial {
			if p.atom.kind == base && (p.atom.hasX || p.atom.moves) && isHalf(p.exponent) && (root == nil || p.atom.id > root.id) {
				root = p.atom
			}
		}
	}
	for _, t := range f {
		if root != nil && isHalf(t.monomial.exponent(root)) {
			with = append(with, t)
		} else {
			without = append(without, t)
		}
	}
	return with, without
}

// Cancelled is f in lowest terms if one of its divisors divides its numerator, and otherwise f as it is.
func (r *Ring) Cancelled(f Form) Form {
	isDivisor := func(p power) bool { return p.atom.kind == base && len(p.atom.body) > 1 && p.exponent.Sign() < 0 }
	if len(f) < 2 || !slices.ContainsFunc(f.content(), isDivisor) {
		return f
	}
	r.m.Try(splitWork, func() {
		n, unit := r.numerator(f, nonZeroAtoms)
		cancelled := len(n) == 0
		for _, p := range unit {
			for ; len(n) > 1 && isDivisor(p); p.exponent = addRats(p.exponent, ratOne) {
				l, polys := r.polynomials(r.monic(n), r.monic(p.atom.body))
				q, divides := factor.LongQuotient(r.m, polys[0], polys[1])
				if !divides {
					break
				}
				// The leading terms fix what the monic quotient is to be multiplied by.
				quotient := r.form(l, q)
				lead := r.freeMul(quotient, p.atom.body)[0]
				quotient = r.freeMul(quotient, Form{{new(big.Rat).Quo(n[0].coefficient, lead.coefficient), n[0].monomial.times(lead.monomial.inverse())}})
				n, unit, cancelled = quotient, unit.times(monomial{{p.atom, ratOne}}), true
			}
		}
		if cancelled {
			f = r.Mul(n, unit.form())
		}
	})
	return f
}

// logsAgree proves that two terms with parameters in their exponents cancel, by their logarithms. That holds
// near the sample, and so throughout, as they are analytic.
func (r *Ring) logsAgree(f Form) bool {
	if len(f) != 2 || !f.has(func(a *atom) bool { return a.kind == exponential && a.moves }) ||
		r.Value(f[:1], basePrecision).Sign()*r.Value(f[1:], basePrecision).Sign() >= 0 {
		return false
	}
	return r.IsZero(r.Sub(r.LogAbs(f[:1]), r.LogAbs(f[1:])))
}

// IsExponential reports whether f is one term, with an exponential that varies or moves.
func (f Form) IsExponential() bool {
	return len(f) == 1 && f.has(func(a *atom) bool { return a.kind == exponential && (a.hasX || a.moves) })
}

// Cofactor is what f multiplies by its first product of constants that move. It is nil if there is none, or if a part that varies moves too.
func (r *Ring) Cofactor(f Form) (cofactor Form) {
	var first monomial
	for _, t := range f {
		r.charge(t)
		moving, rest := t.monomial.partition(func(p power) bool { return p.atom.moves })
		if slices.ContainsFunc(moving, func(p power) bool { return p.atom.hasX }) {
			return nil
		}
		if first == nil {
			first = moving
		}
		if moving != nil && moving.compare(first) == 0 {
			cofactor = append(cofactor, term{t.coefficient, rest})
		}
	}
	return r.Add(cofactor)
}
