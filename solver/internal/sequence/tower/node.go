package tower

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// What the nodes of one factor of a term cost.
const (
	factorWork  = 900
	factorBytes = 250
)

// Node is p as an expression in x. A negative power of a generator is a power of
// its inv.
func (t *Tower) Node(p poly.Poly) *expr.Node { return t.node(p, func(int) {}) }

// MeteredNode is [Tower.Node], charged to m.
func (t *Tower) MeteredNode(m *budget.Meter, p poly.Poly) *expr.Node {
	m.Spend(p.ReadWork() + 4*p.Bytes())
	m.Hold(p.Bytes())
	return t.node(p, func(factors int) {
		m.Spend(factorWork * int64(factors))
		m.Hold(factorBytes * int64(factors))
	})
}

func (t *Tower) node(p poly.Poly, charge func(factors int)) *expr.Node {
	var terms []*expr.Node
	for term := range p.All() {
		factors := []*expr.Node{expr.Number(term.Coeff)}
		if term.X != 0 {
			factors = append(factors, expr.Pow(expr.X, term.X))
		}
		for k, n := range term.Monomial {
			if n != 0 {
				factors = append(factors, expr.Pow(t.Generators[k].Node, int(n)))
			}
		}
		charge(len(factors) + 1)
		terms = append(terms, expr.Product(factors...))
	}
	return expr.Sum(terms...)
}

// generatorNode builds g.Node, for a g whose polynomials are in t.
func (t *Tower) generatorNode(m *budget.Meter, g *Generator) *expr.Node {
	node := func(p poly.Poly) *expr.Node { return t.MeteredNode(m, p) }
	var from *expr.Node
	if g.From != nil {
		from = node(*g.From)
	}
	switch {
	case g.Form == Pi:
		return expr.Pi
	case g.Form == Opaque:
		return g.Body
	case g.Form == ZeroPower:
		return expr.RealPow(expr.Zero, node(g.Operand))
	case g.Form == Composed:
		return expr.Integral(g.Body, from, node(g.Operand))
	case g.Fn != nil:
		return expr.Call(g.Fn, g.Params, node(g.Operand))
	case g.Kind == Int:
		return expr.Integral(node(g.Arg), from, expr.X)
	case g.Kind == Inv:
		return expr.Inv(node(g.Arg))
	}
	switch {
	case g.power == nil:
		return expr.Exp(node(g.Arg))
	case g.power.isSqrt():
		return expr.Sqrt(t.Generators[g.power.log].Node.Args[0])
	}
	return expr.RealPow(t.Generators[g.power.log].Node.Args[0], node(g.power.exponent))
}

// A power is the generator exp(exponent*log(u)), read as u^exponent.
type power struct {
	log      int // the generator log(u)
	exponent poly.Poly
}

func (p *power) isSqrt() bool {
	r := p.exponent.Rational()
	return r != nil && r.Cmp(big.NewRat(1, 2)) == 0
}

// powerOf recognises a generator that is u^exponent for a constant exponent that is not
// whole. Only so written has it a value where u is 0, which an integral may start from
// or pass through. A constant u must have a rational exponent, and must not be e.
func (t *Tower) powerOf(m *budget.Meter, g *Generator) *power {
	if g.Kind != Exp || g.Form != Core || g.Arg.Top() == poly.X {
		return nil
	}
	k, varying := g.Arg.Top(), 0
	for _, j := range g.Arg.Generators() {
		if t.Generators[j].Node.HasX {
			k, varying = j, varying+1
		}
	}
	log := &t.Generators[k]
	low, high := g.Arg.Span(k)
	if lowX, highX := g.Arg.Span(poly.X); log.Fn != expr.Logarithm || varying > 1 || low != 1 || high != 1 || lowX != 0 || highX != 0 {
		return nil
	}
	p := &power{log: k, exponent: poly.Shift(m, g.Arg, k, -1)}
	switch r := p.exponent.Rational(); {
	case r == nil && varying == 0, r != nil && r.IsInt(), !p.isSqrt() && log.Node.Args[0].ID == expr.E.ID:
		return nil
	}
	return p
}
