package field

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/exact/upoly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

const (
	precision    = 96 // of the enclosures of variables and constants
	maxQuadratic = 40 // terms for which a discriminant is tried
)

// assumePositive limits the domain to where a unit is positive.
func (f *Field) assumePositive(unit Frac) {
	inX := poly.Int(int64(unit.P.Lead().Coeff.Sign()))
	var others []poly.Poly
	for _, p := range f.oddFactors(unit) {
		if p.Top() == poly.X {
			inX = poly.Mul(f.m, inX, p)
			continue
		}
		switch f.Signs(Frac{P: p}) {
		case Positive:
		case Negative:
			inX = poly.Neg(f.m, inX)
		default:
			others = append(others, p)
		}
	}
	if f.positives = append(f.positives, unit); len(others) == 0 {
		if f.line.keep(f.m, inX) && f.HasRadicals() {
			f.stale = true // sqrt(x^2) may now be x
		}
	} else if len(others) == 1 && others[0].Terms() == 1 && inX.Rational() != nil {
		f.vars[others[0].Top()].signs = interval.SignOf(inX.Rational().Sign())
	}
}

// oddFactors lists the variables and atoms that have odd powers in a unit.
func (f *Field) oddFactors(unit Frac) (list []poly.Poly) {
	for _, v := range factor.Present(unit.P) {
		if n, _ := unit.P.Span(v); n%2 != 0 {
			list = append(list, poly.Var(v, 1))
		}
	}
	for _, p := range f.current(unit).powers {
		if p.n%2 != 0 {
			list = append(list, p.atom.p)
		}
	}
	return list
}

// Holds reports whether a is proved to have no signs but allowed.
func (f *Field) Holds(a Frac, allowed Signs) bool {
	if allowed == NotZero {
		return f.NonZero(a)
	}
	signs := f.Signs(a)
	return signs&^allowed == 0 || signs&^allowed == Zero && f.NonZero(a)
}

// Signs is those of a on the domain.
func (f *Field) Signs(a Frac) (signs Signs) {
	if f.IsZero(a) {
		return Zero
	}
	unit, rest := f.Factor(a)
	for _, c := range f.line.cells(f.m) {
		if f.excludes(c) {
			continue
		}
		own := f.unitSigns(unit, c).Times(f.boundedSigns(rest, c))
		if own != Positive && own != Negative { // the factors may change sign together
			numerators, common := f.overCommon([]Frac{a, One})
			own &= f.fracSigns(Frac{numerators[0], common}, c)
		}
		signs |= own
	}
	return signs
}

// excludes reports whether a unit that is positive on the domain is negative on c.
func (f *Field) excludes(c cell) bool {
	return slices.ContainsFunc(f.positives, func(unit Frac) bool {
		signs, open := f.knownSigns(unit, c)
		return signs == Negative && len(open) == 0
	})
}

// unitSigns is those of a unit on c.
func (f *Field) unitSigns(unit Frac, c cell) Signs {
	signs, open := f.knownSigns(unit, c)
	if len(open) == 0 {
		return signs
	}
	for _, positive := range f.positives {
		other, otherOpen := f.knownSigns(positive, c)
		if slices.EqualFunc(open, otherOpen, func(p, q poly.Poly) bool { return poly.Equal(f.m, p, q) }) {
			return signs.Times(other)
		}
	}
	return NotZero
}

// knownSigns is the sign of a unit on c, less the factors whose signs are open.
func (f *Field) knownSigns(unit Frac, c cell) (signs Signs, open []poly.Poly) {
	signs = interval.SignOf(unit.P.Lead().Coeff.Sign())
	for _, p := range f.oddFactors(unit) {
		if own := f.signsOn(p, c) &^ Zero; own == Positive || own == Negative {
			signs = signs.Times(own)
		} else {
			open = append(open, p)
		}
	}
	return signs, open
}

// Plain reports whether rest, from [Field.Factor], plainly has no zero.
func (f *Field) Plain(rest poly.Poly) bool {
	return !slices.ContainsFunc(f.line.cells(f.m), func(c cell) bool { return f.boundedSigns(rest, c)&Zero != 0 })
}

// NonZero reports whether a is proved to have no zero. It tries harder than [Field.Plain].
func (f *Field) NonZero(a Frac) bool {
	if f.IsZero(a) {
		return false
	}
	_, rest := f.Factor(a)
	return f.nonZero(rest) || f.Plain(a.P)
}

func (f *Field) nonZero(rest poly.Poly) bool {
	if rest.IsOne() || f.Plain(rest) {
		return true
	}
	for _, atom := range f.atoms {
		if common := factor.Common(f.m, rest, atom.p); !common.IsOne() {
			if other, ok := factor.Quotient(f.m, rest, common); ok {
				return f.nonZero(other)
			}
		}
	}
	if term, primitive := factor.Normal(f.m, rest, nil); !term.IsOne() {
		return f.Plain(term) && f.nonZero(primitive)
	}
	if a, b, ok := factor.Split(f.m, rest, factor.Present(rest), factor.Quotient); ok && f.nonZero(a) && f.nonZero(b) {
		return true
	}
	if reduced := f.Reduce(Frac{P: rest}); !poly.Equal(f.m, reduced.P, rest) {
		return f.NonZero(reduced)
	}
	// a + b*sqrt(u) divides a^2 - b^2*u.
	for _, k := range slices.Backward(rest.Generators()) {
		if f.vars[k].degree == 2 {
			b, a := rest.Split(f.m, k, 1)
			return f.NonZero(f.Reduce(Frac{P: poly.Mul(f.m, rest, poly.Sub(f.m, a, poly.Shift(f.m, b, k, 1)))}))
		}
	}
	return false
}

// signsOn is those of p on c. It goes term by term in each variable but x.
func (f *Field) signsOn(p poly.Poly, c cell) Signs {
	f.m.Spend(callWork + p.Bytes()/16)
	variables := p.Generators()
	moving := slices.DeleteFunc(slices.Clone(variables), func(k int) bool { return hasValue(f.nodes.Generators[k].Node) })
	switch {
	case p.IsZero():
		return Zero
	case len(variables) == 0 && factor.Width(p, poly.X) <= factor.MaxDense:
		coefficients, low := factor.InX(f.m, p)
		return f.line.signs(f.m, coefficients, c).Times(f.variableSigns(poly.X, c).Power(low))
	case len(moving) > 0:
		return f.termwise(p, moving[len(moving)-1], c)
	case len(variables) == 0 || factor.Present(p)[0] == poly.X:
		signs := f.termwise(p, poly.X, c)
		if len(variables) > 0 && signs&Zero != 0 {
			signs &= f.termwise(p, p.Top(), c)
		}
		return signs
	}
	signs := f.termwise(p, p.Top(), c)
	if signs&Zero != 0 {
		signs &= f.enclosedSigns(f.Node(Frac{P: p}), c)
	}
	return signs
}

func hasValue(n *expr.Node) bool { return !n.HasX && !n.Free }

// termwise is the signs of p on c, from those of the coefficients of variable v.
func (f *Field) termwise(p poly.Poly, v int, c cell) Signs {
	coefficients, own := factor.Coefficients(f.m, p, v), f.variableSigns(v, c)
	signs := Zero
	for _, term := range coefficients {
		next := own.Power(term.Power)
		if next != AnySign {
			next = next.Times(f.signsOn(term.Poly, c))
		}
		if signs = signs.Plus(next); signs == AnySign {
			return f.asPolynomial(p, v, coefficients, c)
		}
	}
	return signs
}

// asPolynomial is the signs of p on c if, as a polynomial in variable v, it has no root
// among the values of v.
func (f *Field) asPolynomial(p poly.Poly, v int, coefficients []poly.Coefficient, c cell) Signs {
	low, high := p.Span(v)
	switch {
	case len(factor.Present(p)) == 1 && v != poly.X && high-low <= maxCutDegree:
		values := f.valuesOf(v, c)
		dense, _ := factor.InX(f.m, factor.Swap(f.m, p, v))
		if dense.RootFree(f.m, values) {
			return interval.SignOf(dense.SignAt(f.m, values.Inside())).Times(f.variableSigns(v, c).Power(low))
		}
	case len(coefficients) == 3 && high-low == 2 && p.Terms() <= maxQuadratic:
		a, b, constant := coefficients[2].Poly, coefficients[1].Poly, coefficients[0].Poly
		if lead := f.signsOn(a, c); lead&Zero == 0 {
			discriminant := poly.Sub(f.m, poly.Mul(f.m, b, b), poly.Mul(f.m, poly.Int(4), poly.Mul(f.m, a, constant)))
			if f.signsOn(discriminant, c) == Negative {
				return lead.Times(f.variableSigns(v, c).Power(low))
			}
		}
	}
	return AnySign
}

// valuesOf holds the values of variable v on c.
func (f *Field) valuesOf(v int, c cell) (values upoly.Interval) {
	switch f.variableSigns(v, c) {
	case Positive:
		values.Lo = new(big.Rat)
	case Negative:
		values.Hi = new(big.Rat)
	}
	if f.IsExp(v) {
		switch f.fracSigns(f.vars[v].arg, c) {
		case Positive:
			values.Lo = big.NewRat(1, 1)
		case Negative:
			values.Hi = big.NewRat(1, 1)
		}
	}
	return values
}

// fracSigns is those of a on c.
func (f *Field) fracSigns(a Frac, c cell) Signs {
	if a.P.IsZero() {
		return Zero
	}
	return f.signsOn(a.P, c).Times(f.unitSigns(Frac{poly.One, a.powers}, c))
}

// variableSigns is those of variable v on c.
func (f *Field) variableSigns(v int, c cell) Signs {
	if v == poly.X {
		if c.hull.Lo != nil && c.hull.Lo.Sign() >= 0 || c.hull.Hi != nil && c.hull.Hi.Sign() <= 0 {
			return interval.SignOf(c.point.Sign())
		}
		return AnySign
	}
	own := f.vars[v]
	if own.signs != AnySign {
		return own.signs
	}
	key := place{v, c.point}
	signs, ok := f.signs[key]
	if !ok {
		signs, f.signs[key] = AnySign, AnySign // for a proof that comes back to v
		if own.form.Fn == expr.Logarithm {
			signs = f.fracSigns(f.Sub(own.operand, One), c)
		}
		if signs&Zero != 0 {
			signs &= f.enclosedSigns(f.nodes.Generators[v].Node, c)
		}
		f.signs[key] = signs
	}
	if own.unit {
		signs &^= Zero
	}
	return signs
}

// A place is a variable on a cell.
type place struct {
	variable int
	cell     *big.Rat
}

// enclosureWork is the most that one enclosure may take.
const enclosureWork = 3_000_000

// enclosedSigns is those of n on c, by interval arithmetic.
func (f *Field) enclosedSigns(n *expr.Node, c cell) Signs {
	x := interval.Whole()
	if c.hull.Lo != nil {
		x.Lo = interval.Rat(c.hull.Lo, precision).Lo
	}
	if c.hull.Hi != nil {
		x.Hi = interval.Rat(c.hull.Hi, precision).Hi
	}
	value := interval.Whole()
	if !n.Free {
		f.m.Try(enclosureWork, func() { value = f.values.Range(n, x, precision) })
	}
	return interval.SignsIn(value)
}
