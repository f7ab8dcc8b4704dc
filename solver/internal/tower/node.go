package tower

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/poly"
)

// What the nodes of one factor of a term cost.
const (
	factorWork  = 900
	factorBytes = 250
)

// Node is p as an expression in x. A negative power of a generator is a power of
// its inv.
func (t *Tower) Node(p poly.Poly) *expr.Node { return t.node(p, func(int) {}) }

func (t *Tower) meteredNode(m *budget.Meter, p poly.Poly) *expr.Node {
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
	node := func(p poly.Poly) *expr.Node { return t.meteredNode(m, p) }
	var from *expr.Node
	if g.From != nil {
		from = node(*g.From)
	}
	switch {
	case g.Form == Pi:
		return expr.Pi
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
	switch log, exponent := t.power(g); {
	case log == nil:
		return expr.Exp(node(g.Arg))
	case exponent.Cmp(half) == 0:
		return expr.Sqrt(log.Node.Args[0])
	default:
		return expr.RealPow(log.Node.Args[0], expr.Number(exponent))
	}
}

var half = big.NewRat(1, 2)

// power recognises g = exp(exponent*log(u)) if it reads better as u^exponent, and
// that means the same: the exponent is not whole, and u is not e.
func (t *Tower) power(g *Generator) (log *Generator, exponent *big.Rat) {
	k := g.Arg.Top()
	if g.Kind != Exp || g.Form != Core || k == poly.X || g.Arg.Terms() != 1 {
		return nil, nil
	}
	log, term := &t.Generators[k], g.Arg.Lead()
	alone := term.X == 0 && term.Monomial[k] == 1 && len(g.Arg.Generators()) == 1
	if !alone || log.Fn != logarithm || term.Coeff.IsInt() {
		return nil, nil
	}
	if term.Coeff.Cmp(half) != 0 && log.Node.Args[0].ID == expr.E.ID {
		return nil, nil
	}
	return log, term.Coeff
}
