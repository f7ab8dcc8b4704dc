package field

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

// Relations that need larger whole numbers than these are not used.
const (
	maxScale     = 1 << 16
	maxPower     = 1 << 20 // of an exponential
	maxBasePower = 1 << 10 // of u in exp(n*log(u))
)

// An exponent is a function w with exp(w/scale) = value.
type exponent struct {
	w, slope, value Frac
	source          int // the generator that brought it
	isLog           bool
}

// A logarithm is the log of a positive unit that has no exponential in it.
type logarithm struct{ of, value Frac }

func (f *Field) scale(source int) int { return cmp.Or(f.scales[source], 1) }

// exp is exp(w) as a unit, for generator k.
func (f *Field) exp(k int, w Frac) Frac {
	var exponents, slopes []Frac
	for _, e := range f.exponents {
		exponents, slopes = append(exponents, e.w), append(slopes, e.slope)
	}
	if ratios, ok := f.combination(w, exponents); ok {
		if value, ok := f.product(ratios); ok {
			return value
		}
	}
	// exp(x + 1) is exp(x) times a constant.
	slope := f.D(w)
	if ratios, ok := f.combination(slope, slopes); ok && !slope.P.IsZero() {
		if value, ok := f.product(ratios); ok {
			return f.Mul(value, f.exp(k, f.Cancel(f.Sub(w, f.weighted(ratios, exponents)))))
		}
	}
	e := exponent{w: w, slope: slope, source: k}
	e.value = f.addExp(e, &variable{})
	f.exponents = append(f.exponents, e)
	return f.Pow(e.value, f.scale(k))
}

// addExp adds v as the variable exp(e.w/scale).
func (f *Field) addExp(e exponent, v *variable) Frac {
	part := big.NewRat(1, int64(f.scale(e.source)))
	v.form, v.arg = tower.Generator{Kind: tower.Exp}, f.Scale(e.w, part)
	return f.addVariable(v, f.Scale(e.slope, part), expr.Exp(f.Node(v.arg)))
}

// product is the exp of a combination of the exponents. If one of them has to be cut
// finer for that, it makes the basis stale.
func (f *Field) product(ratios []*big.Rat) (value Frac, ok bool) {
	powers := make([]*big.Rat, len(ratios))
	for i, e := range f.exponents {
		scale := big.NewRat(int64(f.scale(e.source)), 1)
		powers[i] = new(big.Rat).Mul(ratios[i], scale)
		size, limit := powers[i].Num(), int64(maxPower)
		if e.isLog {
			size, limit = new(big.Int).Quo(ratios[i].Num(), ratios[i].Denom()), maxBasePower
		}
		finer := new(big.Int).Mul(scale.Num(), powers[i].Denom())
		if size.CmpAbs(big.NewInt(limit)) > 0 || finer.CmpAbs(big.NewInt(maxScale)) > 0 {
			return Frac{}, false
		}
	}
	value = One
	for i, e := range f.exponents {
		scale := f.scale(e.source) * int(powers[i].Denom().Int64())
		if !e.isLog && scale > 0 && ratios[i].Sign() < 0 && e.w.P.Lead().Coeff.Sign() < 0 {
			scale = -scale // exp(x) reads better than exp(-x)
		}
		if scale != f.scale(e.source) {
			f.scales[e.source], f.stale = scale, true
		}
		if !f.stale {
			value = f.Mul(value, f.Pow(f.current(e.value), int(powers[i].Num().Int64())))
		}
	}
	return value, true
}

// log is generator k, the log of the positive unit u.
func (f *Field) log(k int, u Frac) Frac {
	var terms []Frac // of log(u) - log(base)
	base := u
	for _, v := range u.P.Generators() {
		if n, _ := u.P.Span(v); f.IsExp(v) {
			terms = append(terms, f.Scale(f.vars[v].arg, big.NewRat(int64(n), 1)))
			base.P = poly.Shift(f.m, base.P, v, -n)
		}
	}
	var vectors, values []Frac
	for _, l := range f.logarithms {
		vectors, values = append(vectors, f.vector(l.of)), append(values, l.value)
	}
	if ratios, ok := f.combination(f.vector(base), vectors); ok {
		return f.Add(append(terms, f.weighted(ratios, values))...)
	}
	g := &f.source.Generators[k]
	v := f.antiderivative(g)
	self := f.addVariable(v, v.arg, g.Node)
	e := exponent{w: f.Sub(self, f.Add(terms...)), value: base, source: k, isLog: true}
	e.slope = f.D(e.w)
	if degree := f.scale(k); degree > 1 {
		if radicand, degree := f.lowestRoot(base, degree); degree == 1 {
			e.value = radicand
		} else {
			e.value = f.addExp(e, &variable{degree: degree, radicand: radicand})
		}
	}
	f.exponents, f.logarithms = append(f.exponents, e), append(f.logarithms, logarithm{base, e.w})
	return self
}

// A part is a power of a factor of a unit.
type part struct {
	base Frac
	n    int
}

// parts takes the size of a unit apart into powers of numbers, variables and atoms.
func (f *Field) parts(unit Frac) (list []part) {
	unit = f.current(unit)
	factor.Primes(f.m, unit.P.Lead().Coeff, nil, func(p *big.Rat, n int) { list = append(list, part{Frac{P: poly.Rat(p)}, n}) })
	for _, v := range factor.Present(unit.P) {
		n, _ := unit.P.Span(v)
		list = append(list, part{Frac{P: poly.Var(v, 1)}, n})
	}
	for _, p := range unit.powers {
		list = append(list, part{Frac{poly.One, []power{{p.atom, 1}}}, p.n})
	}
	return list
}

// vector lists the exponents of the parts of a unit, as the coefficients of a polynomial.
func (f *Field) vector(unit Frac) Frac {
	var terms []poly.Term
	for _, p := range f.parts(unit) {
		name := fmt.Sprint(p.base.P.Key(f.m))
		for _, atom := range p.base.Atoms() {
			name = fmt.Sprint(atom.number)
		}
		if _, ok := f.axes[name]; !ok {
			f.axes[name] = len(f.axes)
		}
		f.m.Spend(variableWork)
		terms = append(terms, poly.Term{Coeff: big.NewRat(int64(p.n), 1), X: f.axes[name]})
	}
	return Frac{P: poly.FromTerms(f.m, terms)}
}

// lowestRoot writes a root of a positive unit as one of lower degree, if the unit is a
// power: sqrt(x^2) is x where x is positive.
func (f *Field) lowestRoot(unit Frac, degree int) (radicand Frac, lowest int) {
	parts, common := f.parts(unit), big.NewInt(int64(degree))
	for _, p := range parts {
		common.GCD(nil, nil, common, big.NewInt(int64(p.n)))
	}
	root, n := One, int(common.Int64())
	for _, p := range parts {
		root = f.Mul(root, f.Pow(p.base, p.n/n))
	}
	if n > 1 {
		switch f.Signs(root) {
		case Positive:
			return root, degree / n
		case Negative:
			return f.Sub(Frac{}, root), degree / n
		}
	}
	return unit, degree
}

func (f *Field) weighted(ratios []*big.Rat, list []Frac) Frac {
	terms := make([]Frac, len(list))
	for i, a := range list {
		terms[i] = f.Scale(f.current(a), ratios[i])
	}
	return f.Add(terms...)
}

// combination finds rationals by which list sums to target. It prefers the end of list.
func (f *Field) combination(target Frac, list []Frac) (ratios []*big.Rat, ok bool) {
	if !f.covers(list, target) {
		return nil, false
	}
	// A row is a numerator, with the weights that give it as the coefficients of another.
	type row struct{ p, weights poly.Poly }
	numerators, _ := f.overCommon(append([]Frac{target}, list...))
	var echelon []row
	eliminate := func(r row) row {
		for _, pivot := range echelon {
			if ratio := f.ratioAt(r.p, pivot.p.Lead()); ratio != nil {
				r.p = poly.Sub(f.m, r.p, poly.Scale(f.m, pivot.p, ratio))
				r.weights = poly.Sub(f.m, r.weights, poly.Scale(f.m, pivot.weights, ratio))
			}
		}
		return r
	}
	for i, p := range slices.Backward(numerators[1:]) {
		if r := eliminate(row{p, poly.Var(poly.X, i)}); !r.p.IsZero() {
			echelon = append(echelon, r)
		}
	}
	r := eliminate(row{p: numerators[0]})
	for range list {
		ratios = append(ratios, new(big.Rat))
	}
	for term := range r.weights.All() {
		ratios[term.X].Neg(term.Coeff)
	}
	return ratios, r.p.IsZero()
}

// covers is a quick test that most targets fail if they are not combinations of list.
func (f *Field) covers(list []Frac, target Frac) bool {
	if target.P.IsZero() || len(target.powers) > 0 {
		return true
	}
	lead := target.P.Lead()
	return slices.ContainsFunc(list, func(a Frac) bool { return len(a.powers) > 0 || f.ratioAt(a.P, lead) != nil })
}

// ratioAt is the term of p that is like t, over t. It is nil if there is none.
func (f *Field) ratioAt(p poly.Poly, t poly.Term) *big.Rat {
	f.m.Spend(p.ReadWork())
	for term := range p.All() {
		if term.X == t.X && slices.Equal(term.Monomial, t.Monomial) {
			return term.Coeff.Quo(term.Coeff, t.Coeff)
		}
	}
	return nil
}
