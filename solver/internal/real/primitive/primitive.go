// Package primitive guesses antiderivatives. Nothing in it is a proof: its caller
// differentiates each guess, and checks where it has a value.
//
// The derivative of a product, a quotient or a function of v has the operands, or v, among
// its own parts. So the guesses are built from those parts, and tried at two points.
package primitive

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

const (
	prec       = 128
	agreedBits = 48
	mostParts  = 20
	mostSteps  = 5 // of integration by parts
	pairWork   = 5000
)

// A pair is the values of a function at the two points.
type pair [2]interval.Interval

// A part is an expression with its values and its slopes.
type part struct {
	node         *expr.Node
	value, slope pair
}

// A Guesser works on one cell, on which its integrands are analytic.
type Guesser struct {
	m     *budget.Meter
	ev    *enclose.Evaluator
	ring  *algebra.Ring
	at    pair
	tried map[expr.ID]*expr.Node
}

// New takes the ring of the cell, and two points of it.
func New(m *budget.Meter, ev *enclose.Evaluator, ring *algebra.Ring, a, b *big.Float) *Guesser {
	return &Guesser{m, ev, ring, pair{interval.Point(a), interval.Point(b)}, map[expr.ID]*expr.Node{}}
}

// Of is a guess at an antiderivative of u, or nil.
func (g *Guesser) Of(u *expr.Node) *expr.Node { return g.of(u, mostSteps) }

func (g *Guesser) of(u *expr.Node, steps int) *expr.Node {
	if !u.HasX {
		return expr.Product(u, expr.X)
	}
	if guess, tried := g.tried[u.ID]; tried {
		return guess
	}
	g.tried[u.ID] = nil
	constant, factors := g.factors(u)
	if !constant.Is(1) {
		g.tried[u.ID] = times(constant, g.of(expr.Product(factors...), steps))
		return g.tried[u.ID]
	}
	parts := g.parts(u)
	if parts[0].value[0].IsZero() && parts[0].value[1].IsZero() {
		g.tried[u.ID] = expr.Zero
		return expr.Zero
	}
	for _, method := range []func() *expr.Node{
		func() *expr.Node { return g.byProductRule(parts) },
		func() *expr.Node { return g.termwise(u, steps) },
		func() *expr.Node { return g.ring.Primitive(u) },
		func() *expr.Node { return g.byChainRule(parts) },
		func() *expr.Node { return g.termwise(g.expanded(u), steps) },
		func() *expr.Node { return g.byParts(factors, steps) },
	} {
		if g.tried[u.ID] = method(); g.tried[u.ID] != nil {
			break
		}
	}
	return g.tried[u.ID]
}

// times is k·u, or nil if u is.
func times(k, u *expr.Node) *expr.Node {
	if u == nil {
		return nil
	}
	return expr.Product(k, u)
}

// factors takes nested products apart.
func (g *Guesser) factors(u *expr.Node) (constant *expr.Node, varying []*expr.Node) {
	g.m.Spend(pairWork)
	switch {
	case !u.HasX:
		return u, nil
	case u.Op != expr.OpProduct:
		return expr.One, []*expr.Node{u}
	}
	var constants []*expr.Node
	for _, factor := range u.Args {
		k, rest := g.factors(factor)
		constants, varying = append(constants, k), append(varying, rest...)
	}
	return expr.Product(constants...), varying
}

// parts lists u, x, and the parts of u that vary, from the top down.
func (g *Guesser) parts(u *expr.Node) (parts []part) {
	nodes := []*expr.Node{u, expr.X}
	for i := 0; i < len(nodes) && len(nodes) < mostParts; i++ {
		for _, arg := range nodes[i].Args {
			if arg.HasX && arg.Op < expr.OpCompare && nodes[i].Op != expr.OpIf && !slices.ContainsFunc(nodes, func(n *expr.Node) bool { return n.ID == arg.ID }) {
				nodes = append(nodes, arg)
			}
		}
	}
	parts = make([]part, min(len(nodes), 2*mostParts))
	for i, x := range g.at {
		for k := range parts {
			series := g.ev.Taylor(nodes[k], x, 1, prec)
			parts[k].node, parts[k].value[i], parts[k].slope[i] = nodes[k], series[0], series[1]
		}
	}
	return parts
}

func (a pair) times(b pair) pair {
	return pair{interval.Mul(a[0], b[0], prec), interval.Mul(a[1], b[1], prec)}
}

func (a pair) over(b pair) pair {
	return pair{interval.Div(a[0], b[0], prec), interval.Div(a[1], b[1], prec)}
}

func (a pair) plus(b pair, sign int64) pair {
	b = b.times(pair{interval.Int(sign), interval.Int(sign)})
	return pair{interval.Add(a[0], b[0], prec), interval.Add(a[1], b[1], prec)}
}

// fit is the constant multiple of a guess whose slope is u, if its slopes are in one ratio to u's values.
func (g *Guesser) fit(u part, slope pair, guess func() *expr.Node) (fitted *expr.Node) {
	g.m.Spend(pairWork)
	ratio := u.value.over(slope)
	both := interval.Hull(ratio[0], ratio[1])
	if both.Sign() == 0 || !both.Narrow(agreedBits) {
		return nil
	}
	if k := algebra.SimplestIn(both, agreedBits/2); k != nil {
		return expr.Product(expr.Number(k), guess())
	}
	g.m.Try(budget.Default/200, func() {
		if k, constant := g.ring.Ratio(g.ring.Form(u.node), g.ring.Form(expr.Derivative(g.m, guess()))); constant {
			fitted = expr.Product(g.ring.Node(k), guess())
		}
	})
	return fitted
}

// byProductRule tries each part, its logarithm, and the products and quotients of two.
func (g *Guesser) byProductRule(parts []part) *expr.Node {
	for _, s := range parts {
		size := func() *expr.Node { return expr.Log(expr.Product(expr.Int(int64(s.value[0].Sign())), s.node)) }
		if guess := cmp.Or(g.fit(parts[0], s.slope, func() *expr.Node { return s.node }), g.fit(parts[0], s.slope.over(s.value), size)); guess != nil {
			return guess
		}
	}
	for _, sign := range []int64{1, -1} {
		for i, s := range parts {
			for j, t := range parts {
				if sign > 0 && j > i || sign < 0 && j == i {
					continue
				}
				slope, other := s.slope.times(t.value).plus(s.value.times(t.slope), sign), t.node
				if sign < 0 {
					slope = slope.over(t.value.times(t.value))
				}
				guess := g.fit(parts[0], slope, func() *expr.Node { return expr.Product(s.node, expr.Pow(other, int(sign))) })
				if guess != nil {
					return guess
				}
			}
		}
	}
	return nil
}

// byChainRule tries each built-in of each part, the innermost first.
func (g *Guesser) byChainRule(parts []part) *expr.Node {
	outers := outers(parts)
	for _, s := range slices.Backward(parts[1:]) {
		var slopes [2][]interval.Interval
		for i, v := range s.value {
			for _, outer := range outers {
				slope := interval.Whole()
				if g.ev.Status(outer.slope, v, prec/2).Defined {
					slope = g.ev.Range(outer.slope, v, prec/2)
				}
				slopes[i] = append(slopes[i], slope)
			}
		}
		for k, outer := range outers {
			guess := g.fit(parts[0], s.slope.times(pair{slopes[0][k], slopes[1][k]}), func() *expr.Node { return expr.Substitute(g.m, outer.call, s.node) })
			if guess != nil && !g.ev.Status(guess, g.at[0], prec/2).Nowhere {
				return guess
			}
		}
	}
	return nil
}

// termwise integrates each term of a sum. It is nil for anything else.
func (g *Guesser) termwise(u *expr.Node, steps int) *expr.Node {
	if u.Op != expr.OpSum {
		return nil
	}
	terms := make([]*expr.Node, len(u.Args))
	for i, term := range u.Args {
		if terms[i] = g.of(term, steps); terms[i] == nil {
			return nil
		}
	}
	return expr.Sum(terms...)
}

// expanded is u multiplied out, with no products of sines.
func (g *Guesser) expanded(u *expr.Node) *expr.Node {
	const mostTerms = 24
	terms := []*expr.Node{expr.Product(expr.Zero, expr.X)} // so that one term is a sum too
	g.m.Try(budget.Default/200, func() {
		var list []*expr.Node
		for _, h := range g.ring.Harmonics(g.ring.Form(u)) {
			for i, amplitude := range []algebra.Form{h.Cos, h.Sin} {
				for _, t := range amplitude.Terms() {
					list = append(list, g.ring.Node(t))
					if len(h.Angle) > 0 {
						wave := expr.Call([]*expr.Function{expr.Cosine, expr.Sine}[i], nil, g.ring.Node(h.Angle))
						list[len(list)-1] = expr.Product(list[len(list)-1], wave)
					}
				}
			}
		}
		if len(list) <= mostTerms {
			terms = append(terms, list...)
		} else {
			terms = nil
		}
	})
	if len(terms) <= 1 {
		return expr.Zero
	}
	return expr.Sum(terms...)
}

// byParts differentiates a factor that gets simpler so: a function such as log, or else a power of x.
func (g *Guesser) byParts(factors []*expr.Node, steps int) *expr.Node {
	base := func(n *expr.Node) *expr.Node {
		if n.Op == expr.OpPow {
			return n.Args[0]
		}
		return n
	}
	i := slices.IndexFunc(factors, func(n *expr.Node) bool {
		n = base(n)
		return n.Op == expr.OpCall && !n.Fn.Wave && n.Fn.Degree == nil && (n.Fn.Expand == nil || n.Fn.Family == expr.Logarithm.Family)
	})
	if i < 0 {
		i = slices.IndexFunc(factors, func(n *expr.Node) bool { return base(n).Op == expr.OpX })
	}
	if i < 0 || steps == 0 {
		return nil
	}
	v := g.of(expr.Product(slices.Delete(slices.Clone(factors), i, i+1)...), steps-1)
	if v == nil {
		return nil
	}
	rest := expr.Product(v, expr.Derivative(g.m, factors[i]))
	g.m.Try(budget.Default/200, func() { rest = g.ring.Node(g.ring.Form(rest)) })
	if w := g.of(rest, steps-1); w != nil {
		return expr.Sub(expr.Product(v, factors[i]), w)
	}
	return nil
}
