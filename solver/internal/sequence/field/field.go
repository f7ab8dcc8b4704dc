// Package field rewrites the polynomials of a tower so that equal functions look
// equal, and proves signs. The verifier and the compact strategy both stand on it.
//
// A tower treats exp(x) and exp(-x), or x and inv(x), as unrelated. A [Field] has
// variables only for what is new: a basis of the exponentials, a basis of the
// logarithms, and the other antiderivatives. Each generator becomes a [Frac]: a
// polynomial in these over powers of atoms, which are polynomials with no zero.
//
// Every claim is about the domain: the open set on which all the generators taken
// so far are defined, for any constants of integration. What the package proves is
// true; it does not prove all that is true.
package field

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

// What bookkeeping costs.
const (
	callWork     = 150
	variableWork = 5000
)

// A Field holds the functions of the first generators of a tower.
type Field struct {
	m      *budget.Meter
	source *tower.Tower
	values *enclose.Evaluator
	// twins has, for each generator taken, itself or an earlier one that it equals.
	twins []int
	// scales says into how many parts the exponent that a generator brought must be
	// cut, as x is for exp(x/2). A negative scale turns its sign too.
	scales map[int]int
	line   line
	*basis
}

// A basis is the part of a field that is built afresh when a scale or the line changes.
type basis struct {
	stale      bool // it must be built again
	empty      bool // the domain is
	images     []Frac
	vars       []*variable
	nodes      tower.Tower // has just the Node of each variable
	xIsUnit    bool
	atoms      []*Atom // of the domain; coprime, as far as is known
	known      map[poly.Key]*Atom
	positives  []Frac // units that are positive
	exponents  []exponent
	logarithms []logarithm
	axes       map[string]int // the place in a vector of each part of a unit
	signs      map[place]Signs
	plain      *poly.Derivation
}

// A variable is an exponential or an antiderivative.
type variable struct {
	// form is its generator, whose polynomials are in the source; arg and operand map them.
	form     tower.Generator
	arg      Frac
	operand  Frac
	slope    Frac  // its derivative
	needs    []int // the variables, x included, that its derivatives can bring in
	unit     bool  // it has no zero
	signs    Signs // those that the domain allows
	degree   int   // if not 0, the variable to this power is radicand
	radicand Frac
}

func (v *variable) isExp() bool { return v.form.Kind == tower.Exp }

// New is the field of none of the generators of source, which may go on growing.
func New(m *budget.Meter, source *tower.Tower) *Field {
	f := &Field{m: m, source: source, values: enclose.New(m), scales: map[int]int{}}
	f.reset()
	return f
}

func (f *Field) reset() {
	f.basis = &basis{known: map[poly.Key]*Atom{}, axes: map[string]int{}, signs: map[place]Signs{}}
	f.plain = poly.NewDerivation(f.m, func(k int) poly.Poly {
		if slope := f.vars[k].slope; len(slope.powers) == 0 {
			return slope.P
		}
		return poly.Poly{}
	})
}

// Take adds the next generator, and from then on assumes that it is defined. twin is
// its own number, or that of an earlier generator to which the caller knows it to be
// equal. Every earlier Frac loses its meaning.
func (f *Field) Take(twin int) {
	f.twins = append(f.twins, twin)
	for k := len(f.images); k < len(f.twins); k = len(f.images) {
		f.m.Spend(variableWork)
		if f.twins[k] < k {
			f.images = append(f.images, f.images[f.twins[k]])
		} else {
			f.images = append(f.images, f.image(k))
		}
		if f.stale {
			f.reset()
		}
	}
}

// Empty reports whether the domain was found to have no point.
func (f *Field) Empty() bool { return f.empty || f.line.empty }

// Map is a polynomial in the generators taken.
func (f *Field) Map(p poly.Poly) Frac {
	k := p.Top()
	if k == poly.X {
		return Frac{P: p}
	}
	image := f.current(f.images[k])
	var terms []Frac
	for _, c := range p.Coefficients(f.m, k) {
		terms = append(terms, f.Mul(f.Map(c.Poly), f.Pow(image, c.Power)))
	}
	return f.Add(terms...)
}

// addVariable adds v, whose derivative is slope, times v itself for an exponential.
func (f *Field) addVariable(v *variable, slope Frac, node *expr.Node) Frac {
	k := len(f.vars)
	f.m.Spend(variableWork + int64(k)*callWork)
	f.m.Hold(variableWork + v.arg.P.Bytes() + slope.P.Bytes())
	self := Frac{P: poly.Var(k, 1)}
	v.slope, v.signs = f.Cancel(slope), AnySign
	if v.needs = f.closure(v.slope); v.isExp() {
		v.slope, v.unit, v.signs = f.Mul(v.slope, self), true, Positive
	}
	f.vars = append(f.vars, v)
	f.nodes.Generators = append(f.nodes.Generators, tower.Generator{Node: node})
	return self
}

// closure lists the variables in a and in all its derivatives, in rising order.
func (f *Field) closure(a Frac) []int {
	list := factor.Present(a.P)
	for _, p := range a.powers {
		list = append(list, factor.Present(p.atom.p)...)
	}
	for _, v := range list {
		if v != poly.X {
			f.m.Spend(int64(len(f.vars[v].needs)) * 20)
			list = append(list, f.vars[v].needs...)
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// IsUnit reports whether variable v is known to have no zero.
func (f *Field) IsUnit(v int) bool { return v == poly.X && f.xIsUnit || v != poly.X && f.vars[v].unit }

// IsExp reports whether variable v is an exponential.
func (f *Field) IsExp(v int) bool { return v != poly.X && f.vars[v].isExp() }

// IsConstant reports whether the derivative of variable v is 0.
func (f *Field) IsConstant(v int) bool { return v != poly.X && f.vars[v].slope.P.IsZero() }

// Needs reports whether differentiating variable v can bring in another one, w.
func (f *Field) Needs(v, w int) bool { return v != poly.X && slices.Contains(f.vars[v].needs, w) }

// IsHomogeneous reports whether x*D, applied again and again to variable v, never brings
// in x. That is so for log(x) and for exp(log(x)^2).
func (f *Field) IsHomogeneous(v int) bool {
	return v == poly.X || !slices.ContainsFunc(append([]int{v}, f.vars[v].needs...), func(k int) bool {
		if k == poly.X || f.IsConstant(k) {
			return false
		}
		low, high := f.vars[k].slope.P.Span(poly.X)
		return low != -1 || high != -1 || len(f.vars[k].slope.powers) > 0
	})
}

// Degrees has, for each exponential, about what a derivative adds to the degree of its
// coefficient. It has 0 for the other variables.
func (f *Field) Degrees() []int {
	degrees := make([]int, len(f.vars))
	for k, v := range f.vars {
		if !v.isExp() {
			continue
		}
		low, high := v.slope.P.Span(poly.X)
		degrees[k] = max(high, 0) - min(low, 0) + len(v.slope.powers)
		if len(v.slope.P.Generators()) > 1 {
			degrees[k]++
		}
	}
	return degrees
}

// Atoms lists the atoms of the domain.
func (f *Field) Atoms() []*Atom { return f.atoms }

// HasRadicals reports whether [Field.Reduce] can change anything.
func (f *Field) HasRadicals() bool {
	return slices.ContainsFunc(f.vars, func(v *variable) bool { return v.degree > 0 })
}

// Node is a as an expression in x.
func (f *Field) Node(a Frac) *expr.Node {
	node := func(p poly.Poly) *expr.Node {
		f.m.Spend(p.ReadWork() + int64(p.Terms()*(p.Top()+3))*1000)
		return f.nodes.Node(p)
	}
	factors := []*expr.Node{node(a.P)}
	for _, p := range a.powers {
		factors = append(factors, expr.Pow(node(p.atom.p), p.n))
	}
	return expr.Product(factors...)
}
