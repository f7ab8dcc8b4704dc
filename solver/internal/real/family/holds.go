package family

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// holds decides a goal on a cell.
func (p *prover) holds(g goal, c *cell) (r result) {
	const goalWork = 5000
	if p.m.Spend(goalWork); p.failure != nil {
		return result{outcome: refuted}
	}
	if g.count != nil {
		r = p.counted(g, c)
	} else if because, known := c.proofs[g.claim.ID]; known {
		return result{proved, because}
	} else if r = p.pointwise(g, c); r.proved() {
		c.proofs[g.claim.ID] = r.because
	}
	if g.top && (!r.proved() || !p.hasValue && len(c.extents) > 0) {
		p.suspect(g, c)
	}
	return r
}

// pointwise decides a goal with no count.
func (p *prover) pointwise(g goal, whole *cell) (r result) {
	if g.claim.Op == expr.OpAll {
		return p.each(g, whole)
	}
	c := p.about(g.claim, whole)
	if len(c.extents) == 0 || len(c.extents) == 1 && !p.bySequenceAlone {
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
	switch {
	case f.void:
		return result{proved, all(f.because, because("The claim has no value here."))}
	case f.node != nil:
		r = p.comparison(f.node, g, c)
		return result{r.outcome, all(f.because, r.because)}
	}
	if r = p.byBranches(g, c); r.proved() {
		return r
	}
	return p.orElse(g, c, f.wishes, p.byCases)
}

// each proves all the parts of a claim.
func (p *prover) each(g goal, c *cell) result {
	var reasons []*reason
	for _, part := range g.claim.Args {
		g.claim = part
		r := p.holds(g, c)
		if !r.proved() {
			return r
		}
		reasons = append(reasons, ofPart(part, r.because))
	}
	return result{proved, all(reasons...)}
}

// comparison decides a goal whose sides differ by the regular e.
func (p *prover) comparison(e *expr.Node, g goal, c *cell) (r result) {
	allowed, atRoots := g.claim.Allowed(), []*expr.Node{e}
	var wishes []*expr.Node
	if seen := p.seen(e, c); seen&^allowed != 0 || seen == interval.NotZero && allowed&interval.Zero == 0 {
		p.suspectProbes(g, c)
		r.outcome = refuted
	} else if p.plain(e, c)&^allowed == interval.Zero { // only its roots are in the way
		p.share(1, 2, func() { r = p.byCases(g, c, atRoots) })
	}
	if r.outcome == undecided {
		r, wishes = p.compare(e, allowed, c)
	}
	for _, reduce := range []func(*expr.Node, goal, *cell) result{p.bySquares, p.byLogarithms} {
		if r.outcome == undecided && p.effort > 0 {
			p.withLessEffort(func() { r = reduce(e, g, c) })
		}
	}
	switch {
	case r.outcome == undecided:
		return p.orElse(g, c, wishes, p.byGuesses)
	case r.outcome == refuted && g.top && p.failure == nil: // a root may be all that fails
		p.byCases(g, c, atRoots)
	}
	return r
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
	whole := g.claim
	g.claim = p.withoutFalseParts(whole, c)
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
	return result{verdict.Outcome, p.inOneVariable(whole, c, p.finder.Boxes-boxes)}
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
				isFalse = p.truth(part, c).truth == expr.False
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
		switch j := p.truth(part, c); {
		case j.truth&expr.False == 0:
			return result{proved, settledBy(part, j)}
		case j.truth != expr.False:
			left, wishes = append(left, part), append(wishes, j.wishes...)
		}
	}
	return p.orElse(g, c, wishes, p.byCases)
}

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
