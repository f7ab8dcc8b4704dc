package family

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
)

// A goal is that a claim is false nowhere on a cell. With a count, it is that the count is right wherever the claim is false.
type goal struct {
	claim *expr.Node // may be nil with a count
	count *count

	regular bool      // the claim is one comparison, of regular sides
	top     bool      // if it fails, so does what was asked
	fixed   []setting // the names that have been given values on the way here
	cases   int       // that it lies in
	guesses int       // of those, the ones that were not needed to give the claim one form
}

// A setting is a value of a name, in names that were still free when it was given.
type setting struct{ name, value *expr.Node }

// at is g with a value for a name.
func (g goal) at(p *prover, name, value *expr.Node) goal {
	g.claim, g.fixed = p.put(g.claim, name, value), append(slices.Clip(g.fixed), setting{name, value})
	if g.count != nil {
		own := *g.count
		own.of, own.Lo, own.Hi = p.put(own.of, name, value), p.put(own.Lo, name, value), p.put(own.Hi, name, value)
		g.count = &own
	}
	return g
}

const (
	undecided = claim.Undecided
	proved    = claim.Proved
	refuted   = claim.Refuted
)

// A result is the fate of a goal. That it is refuted only ends the search: what is reported is confirmed by [prover.confirm].
type result struct {
	outcome claim.Outcome
	because *reason
}

func (r result) proved() bool { return r.outcome == proved }

// holds decides a goal on a cell.
func (p *prover) holds(g goal, c *cell) (r result) {
	const goalWork = 5000
	if p.m.Spend(goalWork); p.failure != nil {
		return result{outcome: refuted}
	}
	if g.count != nil {
		r = p.counted(g, c)
	} else if because := c.proofs[g.claim.ID]; because != nil {
		return result{proved, because}
	} else if r = p.pointwise(g, c); r.proved() {
		r.because = all(r.because)
		c.proofs[g.claim.ID] = r.because
	}
	if g.top && (!r.proved() || !p.hasValue && len(c.extents) > 0) {
		p.suspect(g, c)
	}
	return r
}

func (p *prover) pointwise(g goal, whole *cell) result {
	c := p.about(g.claim, whole)
	if g.claim.Op == expr.OpAll {
		var reasons []*reason
		for _, part := range g.claim.Args {
			g.claim = part
			r := p.holds(g, whole)
			if !r.proved() {
				return r
			}
			reasons = append(reasons, ofPart(part, r.because))
		}
		return result{proved, all(reasons...)}
	}
	if len(c.extents) <= 1 && !p.bySequenceAlone {
		var r result
		if p.share(3, 4, func() { r = p.inOneName(g, c) }); r.outcome != undecided || len(c.extents) == 0 {
			return r
		}
	}
	if g.claim.Op == expr.OpAny {
		return p.either(g, c)
	}
	f := form{node: g.claim.Args[0]}
	if !g.regular {
		f = p.resolve(f.node, c)
	}
	if f.void {
		return result{proved, because("The claim has no value here.")}
	}
	if f.node == nil {
		if r := p.byBranches(g, c); r.proved() {
			return r
		}
		return p.orElse(g, c, f.wishes, p.byCases)
	}
	if seen := p.seen(f.node, c); seen&^g.claim.Allowed() != 0 || seen == interval.NotZero && g.claim.Allowed()&interval.Zero == 0 {
		if p.suspectProbes(g, c); g.top { // a root may be all that fails
			p.byCases(g, c, []*expr.Node{f.node})
		}
		return result{outcome: refuted}
	}
	if signs := p.plain(f.node, c); signs&^g.claim.Allowed() == interval.Zero { // only its roots are in the way
		var r result
		if p.share(1, 2, func() { r = p.byCases(g, c, []*expr.Node{f.node}) }); r.outcome != undecided {
			return r
		}
	}
	r, wishes := p.compare(f.node, g.claim.Allowed(), c)
	for _, reduce := range []func(*expr.Node, goal, *cell) result{p.bySquares, p.byLogarithms} {
		if r.outcome == undecided && p.effort > 0 {
			p.withLessEffort(func() { r = reduce(f.node, g, c) })
		}
	}
	if r.outcome == refuted && g.top { // the cases may show where
		return p.byCases(g, c, []*expr.Node{f.node})
	} else if r.outcome != undecided {
		return r
	}
	return p.orElse(g, c, wishes, p.byGuesses)
}

// orElse goes on with a goal that did not yield as it stands.
func (p *prover) orElse(g goal, c *cell, wishes []*expr.Node, split func(goal, *cell, []*expr.Node) result) (r result) {
	if p.effort > 0 {
		p.share(1, 6, func() { r = p.bySubdivision(g, c) })
	}
	if r.outcome == undecided {
		r = split(g, c, wishes)
	}
	return r
}

// inOneName hands a claim with at most one name to the prover for one variable.
func (p *prover) inOneName(g goal, c *cell) result {
	g.claim = p.withoutFalseParts(g.claim, c)
	name, window := variable, p.finder.Line()
	if len(c.extents) == 1 {
		name = c.extents[0].name
		window = p.windowOf(name, c)
	}
	boxes := p.finder.Boxes
	verdict := p.oneVariable().Prove(p.put(g.claim, name, expr.X), window)
	switch {
	case verdict.Outcome == refuted && g.top && verdict.At != nil && len(c.extents) == 1:
		g.fixed = append(slices.Clip(g.fixed), setting{name, p.finder.ConstantAt(verdict.At)})
		p.suspect(g, p.cellOf(nil, nil))
	case verdict.Nowhere && verdict.Outcome != refuted:
		return result{proved, because("The claim has no value here.")}
	}
	return result{verdict.Outcome, p.inOneVariable(g.claim, c, p.finder.Boxes-boxes)}
}

// withoutFalseParts drops from a claim the alternatives that are false throughout by an identity, as a premise is on its own cut.
func (p *prover) withoutFalseParts(claim *expr.Node, c *cell) *expr.Node {
	if claim.Op != expr.OpAny {
		return claim
	}
	parts := slices.DeleteFunc(slices.Clone(claim.Args), func(part *expr.Node) (isFalse bool) {
		if part.Op != expr.OpCompare || part.Allowed()&interval.Zero != 0 {
			return false
		}
		p.share(1, 8, func() {
			if p.seen(part.Args[0], c) == 0 {
				truth, _ := p.truth(part, c)
				isFalse = truth == expr.False
			}
		})
		return isFalse
	})
	if len(parts) == 0 {
		return claim
	}
	return expr.Join(expr.OpAny, parts...)
}

// either proves that at each point one of the alternatives is not false.
func (p *prover) either(g goal, c *cell) result {
	var left, wishes []*expr.Node
	for i, part := range g.claim.Args {
		if i == len(g.claim.Args)-1 && left == nil {
			g.claim = part
			return p.holds(g, c)
		}
		if i == len(g.claim.Args)-1 {
			if (p.effort > 0 || wishes == nil) && !p.failsAtProbe(part, c) {
				if r := p.suffices(part, g, c); r.proved() {
					return result{proved, ofPart(part, r.because)}
				}
			}
			if p.cutForAny(wishes, c) {
				break
			}
		}
		truth, more := p.truth(part, c)
		switch {
		case truth&expr.False == 0:
			return result{proved, settledBy(part, truth)}
		case truth != expr.False:
			left, wishes = append(left, part), append(wishes, more...)
		}
	}
	return p.orElse(g, c, wishes, p.byCases)
}

func (p *prover) cutForAny(wishes []*expr.Node, c *cell) bool {
	return slices.ContainsFunc(wishes, func(wish *expr.Node) bool { return p.cutFor(wish, c) != nil })
}

// mostCuts is how deeply cuts along one name may nest.
func (p *prover) mostCuts() int { return min(3, 1+2*p.effort) }

// compare proves that the regular e has only the allowed signs on c, without splitting the other names. If it does
// not, a split by one of the wishes may help.
func (p *prover) compare(e *expr.Node, allowed interval.Signs, c *cell) (r result, wishes []*expr.Node) {
	c = p.about(e, c)
	settled := func(f finding) bool {
		switch f = p.learn(e, c, f); {
		case f.signs&^allowed == 0:
			r = result{proved, fact(e, f)}
		case f.signs&allowed == 0:
			r.outcome = refuted
		}
		return r.outcome != undecided
	}
	if !p.bySequenceAlone && settled(p.quickly(e, c)) || e.Parameters == nil {
		return r, nil
	}
	fine := func(set shapes) bool { return set.signs()&^allowed == 0 }
	var tried []outline
	for policy := range policies {
		for _, name := range c.tops(e) {
			var o outline
			p.share(1, 6, func() {
				if s := p.studyOf(e, name, c, policy); s != nil {
					o = s.across(e, c, 0, fine, fine, p.mostCuts())
				}
			})
			if tried = append(tried, o); settled(finding{o.shapes.signs(), along(name, o.because)}) {
				return r, nil
			}
			if o.shapes != nil && !slices.ContainsFunc(o.shapes, func(s shape) bool { return fine(shapes{s}) }) {
				return result{outcome: refuted}, nil
			}
		}
	}
	if c.known(e).signs != interval.AnySign {
		wishes = []*expr.Node{e}
	}
	slices.SortStableFunc(tried, func(a, b outline) int { return a.shapes.doubt() - b.shapes.doubt() })
	for _, o := range tried {
		wishes = append(wishes, o.wishes...)
	}
	return r, wishes
}

// withLessEffort runs a job that may lead back to its caller.
func (p *prover) withLessEffort(job func()) {
	p.effort--
	defer func() { p.effort++ }()
	job()
}
