package algebra

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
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
