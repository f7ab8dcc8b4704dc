// Package family decides claims for all values of their parameters.
//
// Along one name, a semi-Fourier sequence gives the signs of a function from those of its rows at the ends of an
// interval. Those are functions of one name fewer, so the same method finds their signs, down to one variable, where
// the root finder does. Where such a sign changes, the range is split there, and the value at the split is a case of
// its own. Claims that hold by a margin yield to branch and bound.
//
// Where a method lacks the sign of some expression, it returns that as a wish, and the caller may split the cell by it.
//
// A claim is refuted only by an instance, which the prover for one variable has refuted.
package family

import (
	"cmp"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Question is a claim about x, or a count of roots in x, for all values of the parameters at which each of Unless is false.
type Question struct {
	Claim *expr.Node
	// Without a claim, the number of roots of Of, less N, is to have one of the Allowed signs.
	Of      *expr.Node
	Allowed interval.Signs
	N       int

	On     Range
	For    []Binding
	Unless []*expr.Node
}

// Parts lists the expressions and claims of q.
func (q Question) Parts() []*expr.Node {
	parts := append([]*expr.Node{q.Claim, q.Of, q.On.Lo, q.On.Hi}, q.Unless...)
	for _, b := range q.For {
		parts = append(parts, b.Lo, b.Hi)
	}
	return slices.DeleteFunc(parts, func(n *expr.Node) bool { return n == nil })
}

// An Answer is a verdict with its grounds.
type Answer struct {
	claim.Verdict
	// Values has one for each parameter, if the claim is refuted.
	Values []*expr.Node

	question Question
	because  *reason
}

// Sequencers find semi-Fourier sequences, which this wing of the solver cannot.
type Sequencers struct {
	Verified claim.Sequencer
	// Short is one of at most so many rows, or nil. It need not be right.
	Short func(m *budget.Meter, e *expr.Node, most int) []roots.Row
}

// variable stands for x, so that all names are alike.
var variable = expr.Parameter("x")

type prover struct {
	m         *budget.Meter
	finder    *roots.Finder
	ev        *enclose.Evaluator
	verified  claim.Sequencer
	sequencer func(*budget.Meter, *expr.Node, int) []roots.Row

	question Question
	cells    map[string]*cell
	advice   map[[2]expr.ID][]*expr.Node
	searches map[searchKey]*subdivision

	effort          int  // how many times over a row may be taken up along another name
	bySequenceAlone bool // the root finder is not to be asked about the goal itself

	trials
}

func newProver(m *budget.Meter, finder *roots.Finder, q Question, s Sequencers) *prover {
	return &prover{
		m: m, finder: finder, ev: finder.Evaluator(), verified: s.Verified, sequencer: s.Short, question: q,
		cells: map[string]*cell{}, advice: map[[2]expr.ID][]*expr.Node{}, searches: map[searchKey]*subdivision{},
		trials: trials{checked: map[expr.ID]bool{}},
	}
}

func (p *prover) oneVariable() claim.Prover {
	return claim.Prover{M: p.m, Finder: p.finder, Sequencer: p.verified}
}

// Decide answers a question in which each parameter has a range. The error is that of a range that makes no sense.
func Decide(m *budget.Meter, q Question, s Sequencers) (Answer, error) {
	p := newProver(m, roots.NewFinder(m), q, s)
	window, err := p.checkRanges()
	switch {
	case err != nil:
		return Answer{}, err
	case q.For == nil && q.Unless == nil:
		return p.withoutParameters(window), nil
	}
	answer := p.search()
	answer.question = q
	return answer, nil
}

// withoutParameters leaves the question to the prover for one variable. Only its explanation looks for a sequence.
func (p *prover) withoutParameters(window roots.Chart) (a Answer) {
	if q := p.question; q.Claim != nil {
		a.Verdict = p.oneVariable().Prove(q.Claim, window)
	} else {
		a.Verdict = p.countOn(q.Of, window, count{allowed: q.Allowed, n: q.N})
	}
	if a.because = byRootFinder(variable, p.finder.Boxes); cmp.Or(p.question.Claim, p.question.Of).HasX {
		a.because = p.again(a.because, (*prover).byCasesAlone)
	}
	return a
}

// byCasesAlone looks for a proof, and for no counterexample.
func (p *prover) byCasesAlone() result {
	g, ranges := p.start()
	g.top = false
	return p.onRanges(g, ranges, nil)
}

// search takes turns between looking for a counterexample and for a proof, with more effort each time.
func (p *prover) search() Answer {
	m := p.m
	g, ranges := p.start()
	var r result
	try := func(numerator, denominator int64, job func() result) {
		if !r.proved() && p.failure == nil {
			m.Share(numerator, denominator, func() { r = job() })
		}
	}
	sample := func(most int) func() result {
		return func() result {
			p.sample(most)
			return result{}
		}
	}
	cases := func() result {
		r := p.onRanges(g, ranges, nil)
		if p.finder.Boxes > 0 {
			r.because = p.again(r.because, (*prover).byCasesAlone)
		}
		return r
	}
	boxes := func() result { return p.onWholeBox(g, ranges) }

	if p.hidesPower() {
		try(9, 10, sample(mostSuspects))
		return p.answer(r)
	}
	try(1, 8, sample(3))
	if !slices.ContainsFunc(ranges, func(b Binding) bool { return b.Lo == nil || b.Hi == nil }) {
		try(1, 25, boxes)
	}
	try(1, 3, cases)
	try(1, 8, sample(24))
	try(1, 8, boxes)
	p.effort = 1
	try(3, 5, cases)
	try(1, 5, sample(mostSuspects))
	try(2, 3, boxes)
	p.effort = 2
	try(9, 10, cases)
	if r.proved() && !p.hasValue {
		m.Share(1, 2, p.findValue)
	}
	if r.proved() && !p.hasValue && p.failure == nil && p.question.Claim != nil {
		p.question.Claim, r = expr.Not(p.question.Claim), result{} // if that is false nowhere too, it has no value
		try(9, 10, p.byCasesAlone)
		return Answer{Verdict: claim.Verdict{Nowhere: r.proved(), Detail: claim.MayBeVoid}}
	}
	return p.answer(r)
}

func (p *prover) answer(r result) Answer {
	switch {
	case p.failure != nil:
		return *p.failure
	case r.proved() && p.hasValue:
		return Answer{Verdict: claim.Verdict{Outcome: proved, Omits: p.omits}, because: r.because}
	case r.proved():
		return Answer{Verdict: claim.Verdict{Detail: claim.MayBeVoid}}
	}
	detail := "neither a proof for all values nor a counterexample was found"
	if p.void != "" {
		detail += "; " + p.void
	} else if p.m.Starved() > 0 {
		detail += "; " + why.Budget.String()
	}
	return Answer{Verdict: claim.Verdict{Detail: detail, Omits: p.omits}}
}
