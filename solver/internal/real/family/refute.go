package family

import (
	"math/big"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/real/value"
)

// trials is what the instances of a question have shown.
type trials struct {
	checked  map[expr.ID]bool
	suspects int
	grid     [][]*expr.Node // values of the parameters and of x, simplest first
	sampled  int            // of those, as instances

	failure  *Answer
	hasValue bool   // some instance has one
	omits    bool   // some instance lacks one somewhere
	void     string // words an instance that has none
}

// mostSuspects is the most instances that are put to the prover for one variable.
const mostSuspects = 120

// suspect tries the instance at a simple point of a cell on which a goal has not been proved.
func (p *prover) suspect(g goal, c *cell) {
	p.suspectPoint(g, c, p.pointIn(c, func(int) (float64, float64) { return 0.25, 0.75 }))
}

// suspectProbes tries the instances at the probes at which a goal is seen to fail.
func (p *prover) suspectProbes(g goal, c *cell) {
	for k := 0; k < len(spread) && g.top && p.failure == nil; k++ {
		if point := p.pointIn(c, probePlace(k)); point != nil && p.boxAt(c, point).Truth(g.claim) == expr.False {
			p.suspectPoint(g, c, point)
		}
	}
}

func (p *prover) suspectPoint(g goal, c *cell, point []*big.Rat) {
	if len(point) < len(c.extents) || p.failure != nil {
		return
	}
	p.share(1, 2, func() {
		values := map[expr.ID]*expr.Node{}
		for i, name := range p.names() {
			values[name.ID] = p.gridOf()[0][i]
		}
		for i, x := range c.extents {
			values[x.name.ID] = expr.Number(point[i])
		}
		for _, s := range slices.Backward(g.fixed) {
			values[s.name.ID] = algebra.Simplify(p.m, p.instance(s.value, values))
		}
		var all []*expr.Node
		for _, name := range p.names() {
			all = append(all, values[name.ID])
		}
		p.confirm(all)
	})
}

// names lists the parameters, and then the variable.
func (p *prover) names() (names []*expr.Node) {
	for _, b := range p.question.For {
		names = append(names, b.Name)
	}
	return append(names, variable)
}

// sample looks for a counterexample on the grid, and puts up to so many of its instances to the prover for one variable.
func (p *prover) sample(most int) {
	grid := p.gridOf()
	if p.question.Claim != nil && p.sampled == 0 {
		p.share(1, 2, p.glance)
	}
	for before := p.suspects; p.sampled < len(grid) && p.suspects < before+most && p.failure == nil; p.sampled++ {
		p.share(1, 3, func() { p.confirm(grid[p.sampled]) })
	}
}

// glance encloses the claim at each point of the grid, and tries the instances at which it is seen to fail.
func (p *prover) glance() {
	g, ranges := p.start()
	asWritten := p.question.Unless == nil && !p.hasPower(p.question.Claim, false, func(exponent *expr.Node) bool { return exponent.HasX })
	var outside []*expr.Node
	for _, b := range ranges {
		outside = append(outside, b.outside()...)
	}
	for _, values := range p.gridOf() {
		at := p.boxAround(p.pinned(values))
		switch truth := at.Truth(g.claim); {
		case truth == expr.False:
			if p.confirm(values); p.failure != nil {
				return
			}
		case truth == expr.True && asWritten && !p.hasValue:
			p.hasValue = !slices.ContainsFunc(outside, func(premise *expr.Node) bool { return at.Truth(premise) != expr.False })
		}
	}
}

func (p *prover) pinned(values []*expr.Node) (ranges []Binding) {
	for i, name := range p.names() {
		ranges = append(ranges, Binding{name, Range{Lo: values[i], Hi: values[i]}})
	}
	return ranges
}

// findValue looks for an instance that has a value.
func (p *prover) findValue() {
	for p.suspects = 0; p.sampled < len(p.gridOf()) && !p.hasValue && p.failure == nil; {
		p.sample(1)
	}
}

// confirm puts the instance with those values of the parameters to the prover for one variable, if they are in range.
// The last value is a point at which the claim may fail.
func (p *prover) confirm(values []*expr.Node) {
	q, byID := p.question, map[expr.ID]*expr.Node{}
	values = slices.Clone(values)
	for i, b := range q.For {
		if values[i].Op != expr.OpNumber && !values[i].Varies() && p.finder.Constant(values[i]).State == roots.Defined {
			values[i] = algebra.Simplify(p.m, values[i]) // an exponent is whole only if it is written so
		}
		byID[b.Name.ID] = values[i]
	}
	key := expr.Sum(append([]*expr.Node{expr.X}, wrapped(values[:len(q.For)])...)...).ID
	if slices.ContainsFunc(values, (*expr.Node).Varies) || p.checked[key] || p.suspects >= mostSuspects {
		return
	}
	at := func(e *expr.Node) *expr.Node { return p.instance(e, byID) }
	var premises []*expr.Node
	for i, b := range q.For {
		if p.finder.Constant(values[i]).State != roots.Defined {
			return
		}
		premises = append(premises, b.outside()...)
	}
	var alternatives []*expr.Node
	for _, premise := range append(premises, q.Unless...) {
		if premise = at(premise); premise.HasX {
			alternatives = append(alternatives, premise)
		} else if parts := p.finder.Truth(premise, roots.Exactly(expr.Zero).Window()[0]); parts[0].Truth != expr.False {
			p.checked[key] = true
			return
		}
	}
	window, err := p.windowFor(q.On.with(at))
	if p.checked[key] = true; err != nil {
		return
	}
	p.suspects++
	var verdict claim.Verdict
	p.m.Try(min(p.m.Left()/4*3, max(budget.Default/8, p.m.Left()/4)), func() {
		if q.Claim == nil {
			verdict = p.countOn(at(q.Of), window, count{allowed: q.Allowed, n: q.N})
			return
		}
		instance := expr.Join(expr.OpAny, append(alternatives, at(q.Claim))...)
		if verdict = p.oneVariable().Prove(instance, window); verdict.Outcome == proved && alternatives != nil {
			verdict.Nowhere = !p.holdsSomewhere(alternatives, at(q.Claim), window)
		}
	})
	if verdict.Outcome == undecided && q.Claim != nil && alternatives == nil {
		verdict = p.atPoint(at(q.Claim), q.On, byID, values[len(q.For)])
	}
	p.record(verdict, values[:len(q.For)])
}

// holdsSomewhere reports whether the claim is seen to be true at a point at which all the alternatives are false.
func (p *prover) holdsSomewhere(alternatives []*expr.Node, claim *expr.Node, window roots.Chart) bool {
	opposite := expr.Join(expr.OpAny, append(slices.Clip(alternatives), expr.Not(claim))...)
	return p.oneVariable().Prove(opposite, window).Outcome == refuted
}

// atPoint is the verdict on an instance at one point of its interval.
func (p *prover) atPoint(instance *expr.Node, on Range, values map[expr.ID]*expr.Node, x *expr.Node) (verdict claim.Verdict) {
	if p.finder.Constant(x).State != roots.Defined {
		return verdict
	}
	point := roots.Exactly(x).Window()
	for _, premise := range (Binding{expr.X, on}).outside() {
		if p.finder.Truth(p.instance(premise, values), point[0])[0].Truth != expr.False {
			return verdict
		}
	}
	if verdict = p.oneVariable().Prove(instance, point); verdict.Nowhere {
		return claim.Verdict{Omits: true}
	}
	return verdict
}

// wrapped keeps values apart in a sum, which then identifies the list.
func wrapped(values []*expr.Node) (list []*expr.Node) {
	for _, v := range values {
		list = append(list, expr.Exp(v))
	}
	return list
}

func (p *prover) record(verdict claim.Verdict, values []*expr.Node) {
	switch p.omits = p.omits || verdict.Omits; {
	case verdict.Nowhere:
		if verdict.Outcome == refuted && p.void == "" {
			p.void = p.describe(values) + ", it is defined nowhere on the interval"
		}
	case verdict.Outcome == proved:
		p.hasValue = true
	case verdict.Outcome == refuted:
		verdict.Detail = p.describe(values) + ", " + verdict.Detail
		p.failure = &Answer{Verdict: verdict, Values: values}
	}
}

// describe words values of the parameters: "for a = 1 and b = 2".
func (p *prover) describe(values []*expr.Node) string {
	const mostDigits = 30
	parts := make([]string, len(values))
	for i, v := range values {
		text := v.String()
		if v.Op == expr.OpNumber {
			if decimal := value.Rational(v.Value, mostDigits); decimal.Lo == decimal.Hi {
				text = decimal.Lo
			}
		}
		parts[i] = p.question.For[i].Name.String() + " = " + text
	}
	if len(parts) == 0 {
		return "as it stands"
	}
	if last := len(parts) - 1; last > 0 {
		return "for " + strings.Join(parts[:last], ", ") + " and " + parts[last]
	}
	return "for " + parts[0]
}
