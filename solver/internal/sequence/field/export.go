package field

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/factor"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// An Export writes functions of a field as polynomials in a new tower. That tower has
// the generators that limit the field's domain, and those that the functions need.
type Export struct {
	Tower    tower.Tower
	f        *Field
	numbers  []int // of the variables; -1 until one is needed
	inverses map[*Atom]poly.Poly
	byNode   map[expr.ID]poly.Poly
	verbatim bool
}

// Limits reports whether g may be undefined where the generators before it are defined.
func Limits(m *budget.Meter, g *tower.Generator) bool {
	return g.From != nil || g.Form == tower.Composed || len(Conditions(m, g)) > 0
}

// Export starts a tower with the generators that limit the domain. Unless they are kept
// verbatim, they are simplified by what holds on the domain, and may then limit it less:
// log(x*sqrt(x^2)) becomes log(x^2).
func (f *Field) Export(verbatim bool) *Export {
	e := &Export{f: f, verbatim: verbatim, inverses: map[*Atom]poly.Poly{}, byNode: map[expr.ID]poly.Poly{}}
	e.numbers = slices.Repeat([]int{-1}, len(f.vars))
	for k, image := range f.images {
		switch g := &f.source.Generators[k]; {
		case !Limits(f.m, g) || g.Form == tower.Call && g.Operand.Rational() != nil:
		case verbatim:
			e.copyGenerator(*g)
		case g.Kind == tower.Inv:
			e.inverseFactors(f.current(image))
		default:
			e.generator(f.antiderivative(g))
		}
	}
	return e
}

// inverseFactors adds an inv generator for each factor that a unit divides by.
func (e *Export) inverseFactors(unit Frac) {
	for _, v := range factor.Present(unit.P) {
		if n, _ := unit.P.Span(v); n < 0 && !e.f.IsExp(v) {
			e.inverse(poly.Var(v, 1))
		}
	}
	for _, p := range unit.powers {
		if p.n < 0 {
			e.atomInverse(p.atom)
		}
	}
}

// Poly is a in the new tower, which may grow.
func (e *Export) Poly(a Frac) poly.Poly {
	m := e.f.m
	a = e.f.current(a)
	p := e.laurent(a.P)
	for _, next := range a.powers {
		if next.n > 0 {
			p = poly.Mul(m, p, poly.Pow(m, e.laurent(next.atom.p), next.n))
		} else {
			p = poly.Mul(m, p, poly.Pow(m, e.atomInverse(next.atom), -next.n))
		}
	}
	return p
}

// laurent is p with an inv generator for the negative powers of all but exponentials.
func (e *Export) laurent(p poly.Poly) poly.Poly {
	m := e.f.m
	variables := factor.Present(p)
	for _, v := range p.Generators() {
		if e.numbers[v] < 0 {
			e.numbers[v] = e.generator(e.f.vars[v]).Top()
		}
	}
	for _, v := range variables {
		if low, _ := p.Span(v); low >= 0 || e.f.IsExp(v) {
			continue
		}
		var terms []poly.Poly
		self, inverse := e.laurent(poly.Var(v, 1)), e.inverse(poly.Var(v, 1))
		for _, c := range factor.Coefficients(m, p, v) {
			power := poly.Mul(m, poly.Pow(m, self, max(c.Power, 0)), poly.Pow(m, inverse, max(-c.Power, 0)))
			terms = append(terms, poly.Mul(m, e.laurent(c.Poly), power))
		}
		return poly.Add(m, terms...)
	}
	taken := map[int]bool{}
	for _, v := range p.Generators() {
		if taken[e.numbers[v]] { // two free integrals that only their spelling told apart
			m.GiveUp(why.NoMethod)
		}
		taken[e.numbers[v]] = true
	}
	return p.Rename(m, e.numbers)
}

func (e *Export) atomInverse(atom *Atom) poly.Poly {
	if _, ok := e.inverses[atom]; !ok {
		e.inverses[atom] = e.inverse(atom.p)
	}
	return e.inverses[atom]
}

func (e *Export) inverse(p poly.Poly) poly.Poly {
	return e.append(tower.Generator{Kind: tower.Inv, Arg: e.laurent(p)})
}

func (e *Export) generator(v *variable) poly.Poly {
	g := v.form
	// The field's relations hold only on the domain, and the way from the start of an
	// integral may leave that. So the start and the integrand stay as they were written.
	if g.From != nil && g.Form == tower.Core || e.verbatim && g.Kind == tower.Int {
		return e.copyGenerator(g)
	}
	g.Arg, g.Operand = e.Poly(v.arg), e.Poly(v.operand)
	return e.append(g)
}

// Copy is a polynomial of the source tower, with its generators as they are there.
func (e *Export) Copy(p poly.Poly) poly.Poly {
	numbers := make([]int, p.Top()+1)
	for _, k := range p.Generators() {
		numbers[k] = e.copyGenerator(e.f.source.Generators[k]).Top()
	}
	return p.Rename(e.f.m, numbers)
}

func (e *Export) copyGenerator(g tower.Generator) poly.Poly {
	if p, ok := e.byNode[g.Node.ID]; ok {
		return p
	}
	g.Arg, g.Operand = e.Copy(g.Arg), e.Copy(g.Operand)
	return e.append(g)
}

// append adds g, whose From is still in the source, unless the tower has it.
func (e *Export) append(g tower.Generator) poly.Poly {
	if g.From != nil {
		from := e.Copy(*g.From)
		g.From = &from
	}
	p, last := e.Tower.Append(e.f.m, g), len(e.Tower.Generators)-1
	id := e.Tower.Generators[last].Node.ID
	if earlier, ok := e.byNode[id]; ok {
		e.Tower.Generators = e.Tower.Generators[:last]
		return earlier
	}
	e.byNode[id] = p
	return p
}
