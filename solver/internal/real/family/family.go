// Package family decides claims for all values of their parameters.
//
// Along one name, a semi-Fourier sequence gives the signs of a function from those of its rows at the ends of an
// interval. Those are functions of one name fewer, so the same method finds their signs, down to one variable, where
// the root finder does. Where such a sign changes, the range is split there, and the value at the split is a case of
// its own. Claims that hold by a margin yield to branch and bound.
//
// A claim is refuted only by an instance, which the prover for one variable has refuted.
package family

import (
	"errors"
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Range is an interval. A nil end is infinite.
type Range struct {
	Lo, Hi             *expr.Node
	LoClosed, HiClosed bool
}

func (r Range) moves() bool { return r.Lo != nil && r.Lo.Varies() || r.Hi != nil && r.Hi.Varies() }

// outside lists claims of which one is true just where the name is not in r.
func (r Range) outside(name *expr.Node) (claims []*expr.Node) {
	edge := map[bool]interval.Signs{false: interval.Zero}
	if r.Lo != nil {
		claims = append(claims, expr.Compare(name, interval.Negative|edge[r.LoClosed], r.Lo))
	}
	if r.Hi != nil {
		claims = append(claims, expr.Compare(name, interval.Positive|edge[r.HiClosed], r.Hi))
	}
	return claims
}

// A Binding is a parameter with its range.
type Binding struct {
	Name *expr.Node
	Range
}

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
	nested          int  // how many times that has been done
	bySequenceAlone bool // the root finder is not to be asked about the goal itself
	obstacle        string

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

// checkRanges returns the window of x, unless that moves.
func (p *prover) checkRanges() (window roots.Chart, err error) {
	q := p.question
	for i, b := range append(slices.Clone(q.For), Binding{expr.X, q.On}) {
		fixed := b.Range
		for _, end := range []**expr.Node{&fixed.Lo, &fixed.Hi} {
			switch {
			case *end == nil || !(*end).Varies():
			case (*end).Has(b.Name) || (*end).HasX && q.Claim == nil:
				return nil, fmt.Errorf("%w: %v is not a constant", claim.ErrBadInterval, *end)
			default:
				*end = nil
			}
		}
		if b.Name.ID == variable.ID || slices.ContainsFunc(q.For[:min(i, len(q.For))], func(other Binding) bool { return other.Name.ID == b.Name.ID }) {
			return nil, fmt.Errorf("%w: %v has two", claim.ErrBadInterval, b.Name)
		}
		if window, err = claim.New(p.m, p.finder, claim.MessageDigits).Window(fixed.Lo, fixed.Hi, b.LoClosed, b.HiClosed); err != nil {
			return nil, err
		}
	}
	if q.Claim == nil && slices.ContainsFunc(q.Unless, func(c *expr.Node) bool { return c.HasX }) {
		return nil, errors.New("a premise of a count of roots cannot speak of x")
	}
	return window, nil
}

// withoutParameters leaves the question to the prover for one variable. Only its explanation looks for a sequence.
func (p *prover) withoutParameters(window roots.Chart) (a Answer) {
	if q := p.question; q.Claim != nil {
		a.Verdict = p.oneVariable().Prove(q.Claim, window)
	} else {
		a.Verdict = p.countOn(q.Of, window, count{allowed: q.Allowed, n: q.N})
	}
	a.because = p.again(byRootFinder(variable, p.finder.Boxes), func(own *prover) result {
		g, ranges := own.start()
		g.top = false
		return own.withEnds(g, ranges, nil)
	})
	return a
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
	cases := func() result { return p.withEnds(g, ranges, nil) }
	boxes := func() result { return p.onWholeBox(g, ranges) }

	try(1, 8, sample(3))
	if !slices.ContainsFunc(ranges, func(b Binding) bool { return b.Lo == nil || b.Hi == nil }) {
		try(1, 25, boxes)
	}
	try(2, 5, cases)
	try(1, 5, sample(24))
	try(2, 5, boxes)
	p.effort = 1
	try(2, 3, cases)
	try(1, 3, sample(mostSuspects))
	try(9, 10, boxes)
	if r.proved() && !p.hasValue {
		m.Share(9, 10, p.findValue)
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
		return Answer{Verdict: claim.Verdict{Detail: "it is false nowhere, but it is not known to have a value anywhere"}}
	}
	detail := "neither a proof for all values nor a counterexample was found"
	if p.void != "" {
		detail += "; " + p.void
	} else if p.m.Starved() > 0 {
		detail += "; " + why.Budget.String()
	}
	return Answer{Verdict: claim.Verdict{Detail: detail, Omits: p.omits}}
}

// start turns the question into a goal on fixed ranges. A range that moves becomes a premise.
func (p *prover) start() (g goal, ranges []Binding) {
	q := p.question
	named := slices.Clone(q.For)
	if q.Claim != nil {
		named = append(named, Binding{expr.X, q.On})
	}
	var premises []*expr.Node
	for _, b := range named {
		if b.moves() {
			premises, b.Range = append(premises, b.outside(b.Name)...), Range{}
		}
		if b.Name == expr.X {
			b.Name = variable
		}
		ranges = append(ranges, b)
	}
	around := p.wholeBox(append(slices.Clip(ranges), Binding{variable, Range{}}))
	if q.Claim == nil && !q.On.moves() {
		around = p.wholeBox(append(slices.Clip(ranges), Binding{variable, q.On}))
	}
	rename := func(e *expr.Node) *expr.Node {
		if e == nil {
			return nil
		}
		positive := func(base *expr.Node) bool { return around.Range(expr.Substitute(p.m, base, variable)).Sign() > 0 }
		return expr.Substitute(p.m, p.withPlainPowers(e, positive), variable)
	}
	premises = append(premises, q.Unless...)
	if q.Claim != nil {
		premises = append(premises, q.Claim)
	} else {
		g.count = &count{rename(q.Of), Range{rename(q.On.Lo), rename(q.On.Hi), q.On.LoClosed, q.On.HiClosed}, q.Allowed, q.N}
	}
	if g.top = true; premises != nil {
		g.claim = rename(expr.Join(expr.OpAny, premises...))
	}
	return g, ranges
}

// wholeBox holds the fixed ranges, with their ends.
func (p *prover) wholeBox(ranges []Binding) *enclose.Box {
	names, sides := p.sidesOf(ranges)
	return p.ev.Box(names, sides, precision)
}

func (p *prover) sidesOf(ranges []Binding) (names []string, sides []interval.Interval) {
	for _, b := range ranges {
		side := interval.Whole()
		if b.Lo != nil {
			side.Lo = p.ev.Range(b.Lo, side, precision).Lo
		}
		if b.Hi != nil {
			side.Hi = p.ev.Range(b.Hi, side, precision).Hi
		}
		names, sides = append(names, b.Name.Parameters[0]), append(sides, side)
	}
	return names, sides
}

func (p *prover) onWholeBox(g goal, ranges []Binding) result {
	if g.count != nil {
		return result{}
	}
	key := searchKey{claim: g.claim.ID}
	if p.searches[key] == nil {
		names, sides := p.sidesOf(ranges)
		p.searches[key] = &subdivision{claim: g.claim, names: names, queue: []box{{sides: sides}}}
	}
	return p.subdivide(p.searches[key], g)
}

// withEnds proves a goal on ranges, and on open extents of other names. Each end that belongs to a range is a case of its own.
func (p *prover) withEnds(g goal, ranges []Binding, open []extent) result {
	if len(ranges) == 0 {
		return p.holds(g, p.cellOf(open, nil))
	}
	b, inside := ranges[0], extent{ranges[0].Name, ranges[0].Lo, ranges[0].Hi}
	window, _ := p.finder.Window(b.Lo, b.Hi, b.LoClosed, b.HiClosed)
	if window == nil {
		return result{}
	}
	var reasons []*reason
	for i, piece := range window {
		var r result
		if !piece.IsPoint() {
			if r = p.withEnds(g, ranges[1:], append(slices.Clip(open), inside)); len(window) > 1 {
				r.because = inCase(inside, r.because)
			}
		} else {
			end := inside.end(1 - 2*min(i, 1))
			r = p.withEnds(g.at(p, b.Name, end), ranges[1:], open)
			r.because = atValue(b.Name, end, r.because)
		}
		if reasons = append(reasons, r.because); !r.proved() {
			return r
		}
	}
	return result{proved, all(reasons...)}
}
