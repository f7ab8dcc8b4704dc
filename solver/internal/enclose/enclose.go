// Package enclose bounds the values and derivatives of expressions over intervals.
//
// An enclosure holds the value at every point of the input at which the
// expression is defined, and says nothing of the other points. [Evaluator.Status]
// tells whether there are any.
package enclose

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// span is short for the one number type of this package.
type span = interval.Interval

var (
	zero        = interval.Int(0)
	one         = interval.Int(1)
	nonNegative = span{Lo: zero.Lo, Hi: interval.Whole().Hi}
)

// An Evaluator encloses expressions on one goroutine, and charges its meter. It
// keeps compiled graphs, constants and the progress of integrals between calls,
// and stays usable after a call has run out of budget.
type Evaluator struct {
	m         *budget.Meter
	main      *graph
	constants map[uint]*graph // by precision
	builtins  map[expr.ID]*builtin
	integrals map[expr.ID]*integral
	named     map[expr.ID]enclosure
	angles    map[angle][2]span // sines and cosines
	rules     map[ruleKey][]node

	values     map[string]*big.Rat // of parameters
	operations map[expr.ID]*expr.Node
}

// New returns an Evaluator that charges m.
func New(m *budget.Meter) *Evaluator {
	ev := &Evaluator{
		m: m, constants: map[uint]*graph{},
		builtins: map[expr.ID]*builtin{}, integrals: map[expr.ID]*integral{}, angles: map[angle][2]span{},
		named: map[expr.ID]enclosure{}, rules: map[ruleKey][]node{}, operations: map[expr.ID]*expr.Node{},
	}
	ev.main = ev.newGraph()
	return ev
}

// Range encloses e at every point of x at which e is defined.
func (ev *Evaluator) Range(e *expr.Node, x interval.Interval, prec uint) interval.Interval {
	return ev.main.at(e, x, prec).value()
}

// Taylor encloses, at index k, the k-th derivative of e over k!, for k up to n,
// at every point of x at which the core form of e is defined. A call that
// repeats x and prec reuses the work of the one before.
func (ev *Evaluator) Taylor(e *expr.Node, x interval.Interval, n int, prec uint) []interval.Interval {
	return slices.Clone(ev.main.series(ev.main.at(e, x, prec), n))
}

// A Status is what enclosures prove about an expression on an interval. False
// means only that there is no proof.
type Status struct {
	// Defined: it has a value at every point.
	Defined bool
	// Nowhere: it has a value at no point.
	Nowhere bool
	// Smooth: it is analytic at every point, unless it has a value at none.
	Smooth bool
}

// Status says what the enclosure of e over x proves. It is free after Range.
func (ev *Evaluator) Status(e *expr.Node, x interval.Interval, prec uint) Status {
	return ev.main.at(e, x, prec).status
}

var regular = Status{Defined: true, Smooth: true}

func (s Status) and(t Status) Status {
	return Status{Defined: s.Defined && t.Defined, Nowhere: s.Nowhere || t.Nowhere, Smooth: s.Smooth && t.Smooth}
}

// constant evaluates an expression without x, once for each precision.
func (ev *Evaluator) constant(e *expr.Node, prec uint) *step {
	g := ev.constants[prec]
	if g == nil {
		g = ev.newGraph()
		g.holdsConstants = true
		ev.constants[prec] = g
	}
	return g.at(e, zero, prec)
}

// An enclosure is the narrowest so far of a constant.
type enclosure struct {
	span
	prec uint
}

// namedValue encloses a parameter, or a constant that has no closed form. For that each precision
// costs a whole computation, so it takes few.
func (ev *Evaluator) namedValue(n *expr.Node, prec uint) span {
	if n.Op == expr.OpParameter {
		if value := ev.values[n.Parameters[0]]; value != nil {
			return interval.Rat(value, prec)
		}
		return interval.Whole()
	}
	if known := ev.named[n.ID]; known.prec < prec {
		more := max((prec+31)/32*32, known.prec+known.prec/2, 96)
		ev.named[n.ID] = enclosure{n.Constant.Enclose(ev.m, more), more}
	}
	return interval.Round(ev.named[n.ID].span, prec)
}

// spend charges for some operations of interval arithmetic.
func (ev *Evaluator) spend(operations int, prec uint) {
	words := int64(prec+63) / 64
	ev.m.Spend(int64(operations) * (250 + 25*words + 2*words*min(words, 40+words/8)))
}

// scaleOf is the binary exponent of x, and far beyond any exponent for 0 and Inf.
func scaleOf(x *big.Float) int64 {
	switch {
	case x.Sign() == 0:
		return -beyond
	case x.IsInf():
		return beyond
	}
	return int64(x.MantExp(nil))
}

const beyond = 1 << 40

// meet is the common part of two enclosures. They can be apart only where there
// is no value to enclose.
func meet(a, b span) span {
	if both, ok := interval.Intersect(a, b); ok {
		return both
	}
	return a
}

func same(a, b span) bool { return a.Lo.Cmp(b.Lo) == 0 && a.Hi.Cmp(b.Hi) == 0 }
