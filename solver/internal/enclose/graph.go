package enclose

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/ball"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A graph evaluates expressions over one interval at a time. They share steps,
// so what they have in common is computed once.
type graph struct {
	*Evaluator
	steps          map[expr.ID]*step
	holdsConstants bool

	x    span
	prec uint
	turn int // counts the changes of x and prec

	ends  [2]*graph // evaluate at the ends of x, for tighten
	inner *graph    // evaluates the slopes of functions at their arguments, for a disk
}

type kind uint8

const (
	kindVariable kind = iota
	kindConstant      // evaluated in the graph of constants
	kindNumber
	kindPi
	kindNamed
	kindSum
	kindProduct // of two operands
	kindPower   // with a constant exponent
	kindExp
	kindCall
	kindWave
	kindIntegral
	kindExtreme
	kindIf
	kindClaim
)

// A step is one operation, with its Taylor series as far as that is known.
type step struct {
	kind   kind
	node   *expr.Node
	args   []*step
	parts  []*step // of an if or a claim, which are evaluated only as needed
	degree int     // as a polynomial in x, or unbounded

	power    *power
	builtin  *builtin
	integral *integral
	slope    *step      // F'(u) of a call or an integral, compiled when first needed
	ownSlope *expr.Node // F'(x) of a call, once a disk has needed it
	harmonic bool       // with that: the second derivative of F is F or -F

	turn      int // for which the rest holds
	status    Status
	truth     expr.Truth // of a claim
	tightened bool
	terms     []span // the series
	scaled    []span // k*terms[k] at index k-1: the series of the derivative
	composed  *composition
}

const (
	unbounded = 1 << 30
	stepWork  = 600
	stepBytes = 500
)

func (s *step) value() span { return s.terms[0] }

func (ev *Evaluator) newGraph() *graph { return &graph{Evaluator: ev, steps: map[expr.ID]*step{}} }

// at evaluates e over x. The step holds good until the graph is given another x.
func (g *graph) at(e *expr.Node, x span, prec uint) *step {
	g.moveTo(x, prec)
	return g.evaluated(g.compile(e))
}

func (g *graph) moveTo(x span, prec uint) {
	if prec != g.prec || !same(x, g.x) {
		g.x, g.prec = x, prec
		g.turn++
	}
}

func (g *graph) compile(n *expr.Node) *step {
	if s := g.steps[n.ID]; s != nil {
		return s
	}
	if n.Depth > 2*expr.MaxDepth { // derivatives are deeper than their inputs
		g.m.GiveUp(why.TooLarge)
	}
	g.m.Spend(stepWork * int64(1+len(n.Args)))
	g.m.Hold(stepBytes)
	s := g.translate(n)
	s.node = n
	g.steps[n.ID] = s
	return s
}

func (g *graph) translate(n *expr.Node) *step {
	if !n.HasX && !g.holdsConstants && n.Op < expr.OpCompare {
		return &step{kind: kindConstant}
	}
	switch n.Op {
	case expr.OpX:
		return &step{kind: kindVariable, degree: 1}
	case expr.OpNumber:
		return &step{kind: kindNumber}
	case expr.OpPi:
		return &step{kind: kindPi}
	case expr.OpConstant, expr.OpParameter:
		return &step{kind: kindNamed}
	case expr.OpSum:
		s := &step{kind: kindSum, args: g.compileAll(n.Args)}
		for _, term := range s.args {
			s.degree = max(s.degree, term.degree)
		}
		return s
	case expr.OpProduct:
		return g.product(n.Args)
	case expr.OpExtreme:
		return &step{kind: kindExtreme, args: g.compileAll(n.Args), degree: unbounded}
	case expr.OpIf:
		return &step{kind: kindIf, parts: g.compileAll(n.Args), degree: unbounded}
	case expr.OpCompare, expr.OpAll, expr.OpAny:
		return &step{kind: kindClaim, parts: g.compileAll(n.Args)}
	case expr.OpRealPow:
		if n.Args[1].HasX {
			exponent := expr.Product(n.Args[1], expr.Log(n.Args[0]))
			return &step{kind: kindExp, args: []*step{g.compile(exponent)}, degree: unbounded}
		}
	}
	s := &step{kind: kindPower, args: []*step{g.compile(n.Args[0])}, degree: unbounded, power: powerOf(n)}
	switch n.Op {
	case expr.OpPow:
		s.degree = int(min(unbounded, int64(n.N)*int64(s.args[0].degree)))
	case expr.OpExp:
		s.kind = kindExp
	case expr.OpIntegral:
		s.kind, s.integral = kindIntegral, g.integralOf(n)
	case expr.OpCall:
		if n.Fn.Wave {
			s.kind = kindWave
		} else if s.builtin = g.builtinOf(n); s.power == nil {
			s.kind = kindCall
		}
	}
	return s
}

func (g *graph) compileAll(nodes []*expr.Node) (steps []*step) {
	for _, n := range nodes {
		steps = append(steps, g.compile(n))
	}
	return steps
}

// product is a balanced tree of products of two.
func (g *graph) product(factors []*expr.Node) *step {
	if len(factors) == 1 {
		return g.compile(factors[0])
	}
	a, b := g.product(factors[:len(factors)/2]), g.product(factors[len(factors)/2:])
	s := &step{kind: kindProduct, args: []*step{a, b}, degree: min(unbounded, a.degree+b.degree)}
	if a == b { // a square is never negative
		s.kind, s.args, s.power = kindPower, s.args[:1], wholePower(2)
	}
	return s
}

// evaluated brings the value and status of s up to date.
func (g *graph) evaluated(s *step) *step {
	if s.turn == g.turn {
		return s
	}
	status := regular
	for _, arg := range s.args {
		status = status.and(g.evaluated(arg).status)
	}
	value := interval.Whole()
	if !status.Nowhere {
		var own Status
		value, own = g.operate(s)
		if !own.Smooth && !own.Nowhere && len(s.args) == 1 && g.tighten(s.args[0]) {
			value, own = g.operate(s)
		}
		status = status.and(own)
	}
	s.terms, s.scaled, s.composed = append(s.terms[:0], value), s.scaled[:0], nil
	s.status, s.tightened, s.turn = status, false, g.turn
	return s
}

// operate applies the operation of s to the values of its operands.
func (g *graph) operate(s *step) (span, Status) {
	g.spend(max(1, len(s.args)-1), g.prec)
	switch s.kind {
	case kindVariable:
		return g.x, regular
	case kindConstant:
		c := g.constant(s.node, g.prec)
		return c.value(), Status{Defined: c.status.Defined, Nowhere: c.status.Nowhere, Smooth: true}
	case kindNumber:
		return g.number(s.node.Value), regular
	case kindPi:
		return interval.FromBall(ball.At(g.m, g.prec).Pi(), g.prec), regular
	case kindNamed:
		return g.namedValue(s.node, g.prec), regular
	case kindSum:
		return g.sum(s.args, 0), regular
	case kindProduct:
		return interval.Mul(s.args[0].value(), s.args[1].value(), g.prec), regular
	case kindExp:
		return interval.ExpBy(ball.At(g.m, g.prec), s.args[0].value()), regular
	case kindIntegral:
		return s.integral.over(s.node.Args[0], s.args[0].value(), g.prec)
	case kindWave:
		return g.wave(s.node.Fn, s.args[0].value(), g.prec), regular
	case kindExtreme:
		return g.extreme(s)
	case kindIf:
		return g.choose(s)
	case kindClaim:
		return g.judge(s)
	}
	if s.builtin != nil {
		return s.builtin.over(s.args[0].value(), g.prec)
	}
	return g.raise(s.power, s.args[0].value())
}

func (g *graph) number(r *big.Rat) span {
	words := int64(r.Num().BitLen()+r.Denom().BitLen()) / 64
	g.m.Spend(words * int64(20+g.prec/16))
	return interval.Rat(r, g.prec)
}

// tighten narrows the value of a monotone step to the hull of its values at the
// ends of x, and reports whether it tried. That shows x - x^2 >= 0 on [0, 1/4],
// which interval arithmetic alone does not show on any [0, h].
func (g *graph) tighten(s *step) bool {
	if s.tightened || s.node == nil || s.kind == kindVariable || !s.status.Smooth || !g.x.IsFinite() || g.x.IsPoint() {
		return false
	}
	s.tightened = true
	if g.series(s, 1)[1].Sign() == 0 {
		return false
	}
	if g.ends[0] == nil {
		g.ends = [2]*graph{g.newGraph(), g.newGraph()}
	}
	lo := g.ends[0].at(s.node, interval.Point(g.x.Lo), g.prec).value()
	hi := g.ends[1].at(s.node, interval.Point(g.x.Hi), g.prec).value()
	s.terms[0] = meet(s.value(), interval.Hull(lo, hi))
	return true
}
