package family

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// A count is the claim that the number of roots in the variable, less n, has one of the allowed signs.
type count struct {
	of *expr.Node
	Range
	allowed interval.Signs
	n       int
}

// A tally holds the numbers of roots for all values of the parameters.
type tally struct {
	counts  counts
	because *reason
	wishes  []*expr.Node
}

func (a tally) plus(b tally) tally {
	return tally{a.counts.plus(b.counts), all(a.because, b.because), append(slices.Clip(a.wishes), b.wishes...)}
}

// counted decides a goal with a count, on a cell of the parameters.
func (p *prover) counted(g goal, base *cell) result {
	var wishes []*expr.Node
	if g.claim != nil {
		switch j := p.truth(g.claim, base); {
		case j.truth&expr.False == 0:
			return result{proved, all(j.because, because("Nothing is claimed of these values."))}
		case j.truth == expr.False:
			g.claim = nil
		case p.cutForAny(j.wishes, base):
			return p.byCases(g, base, j.wishes)
		}
	}
	q := *g.count
	length, on := p.lengthOf(q.Range, base)
	if !isOneSign(length) {
		f := p.resolve(expr.Sub(cmp.Or(q.Hi, expr.Zero), cmp.Or(q.Lo, expr.Zero)), base)
		switch {
		case f.void:
			return result{proved, because("An end of the interval has no value here.")}
		case f.node != nil:
			f.wishes = []*expr.Node{f.node}
		}
		return p.byCases(g, base, f.wishes)
	}
	q.Range = on
	if length == interval.Negative || length == interval.Zero && (!q.LoClosed || !q.HiClosed) {
		return result{proved, because("The interval is empty here.")}
	}
	if len(base.extents) == 0 && !p.bySequenceAlone && !q.of.Indefinite {
		return p.countOnce(q)
	}
	var tried []tally
	for policy := range policies {
		t := tally{counts: anyCount}
		p.share(1, 4, func() { t = p.tallyOf(q, base, length == interval.Zero, policy) })
		switch signs := t.counts.against(q.n); {
		case signs&^q.allowed == 0:
			return result{proved, all(t.because, countOf(t.counts))}
		case signs&q.allowed == 0 && g.claim == nil:
			return result{outcome: refuted}
		}
		tried = append(tried, t)
	}
	slices.SortStableFunc(tried, func(a, b tally) int { return bits.OnesCount64(uint64(a.counts)) - bits.OnesCount64(uint64(b.counts)) })
	for _, t := range tried {
		wishes = append(wishes, t.wishes...)
	}
	if !slices.ContainsFunc(tried, func(t tally) bool { return t.counts != anyCount }) { // the domain may be in the way
		return p.byCases(g, base, wishes)
	}
	return p.byGuesses(g, base, wishes)
}

// countOnce hands a count with no parameter to the root finder.
func (p *prover) countOnce(q count) result {
	window, boxes := p.window(q.Range), p.finder.Boxes
	verdict := p.countOn(p.put(q.of, variable, expr.X), window, q)
	return result{verdict.Outcome, p.countInOneVariable(q, p.finder.Boxes-boxes)}
}

func (p *prover) tallyOf(q count, base *cell, onePoint bool, policy policy) tally {
	t := tally{counts: 1}
	if q.Lo != nil && q.LoClosed {
		t = p.tallyAt(q.of, base, q.Lo)
	}
	if onePoint {
		return t
	}
	last := tally{counts: 1}
	if q.Hi != nil && q.HiClosed {
		last = p.tallyAt(q.of, base, q.Hi)
	}
	enough := func(set shapes) bool {
		return set.counts().plus(t.counts).plus(last.counts).against(q.n)&^q.allowed == 0
	}
	c := p.cellOf(append(slices.Clone(base.extents), extent{variable, q.Lo, q.Hi}), nil)
	return t.plus(p.tallyOn(q.of, c, policy, enough, mostCases)).plus(last)
}

// tallyAt counts the one point at which the variable has that value.
func (p *prover) tallyAt(e *expr.Node, base *cell, at *expr.Node) tally {
	switch f := p.resolve(p.put(e, variable, at), base); {
	case f.void:
		return tally{counts: 1, because: because("At %v it has no value.", equation(variable, at))}
	case f.node == nil:
		return tally{counts: 3, wishes: f.wishes}
	default:
		found := p.signOfValue(p.tidy(f.node, base), base)
		t := tally{because: all(f.because, valueFact(e, variable, at, found))}
		if found.signs&interval.NotZero != 0 {
			t.counts |= 1
		}
		if found.signs&interval.Zero != 0 {
			t.counts |= 2
		}
		if t.counts == 3 {
			t.wishes = found.wishes
		}
		return t
	}
}

// tallyOn counts the roots on the extent of the variable, which it cuts where the form of e changes.
func (p *prover) tallyOn(e *expr.Node, c *cell, policy policy, enough func(shapes) bool, cuts int) tally {
	f := p.resolve(e, c)
	if f.void {
		return tally{counts: 1, because: all(f.because, because("It has no value here."))}
	}
	oneCount := func(set shapes) bool { return set.counts()&(set.counts()-1) == 0 }
	if f.node != nil {
		s := p.studyOf(f.node, variable, c, policy)
		if s == nil {
			return tally{counts: anyCount}
		}
		o := s.across(f.node, c, 0, enough, func(set shapes) bool { return len(set) == 1 }, p.mostCuts())
		return tally{o.shapes.counts(), all(f.because, along(variable, o.because)), o.wishes}
	}
	t := tally{counts: anyCount}
	for _, wish := range f.wishes {
		if !wish.Has(variable) {
			t.wishes = append(t.wishes, wish)
			continue
		}
		k, wishes := p.rootOf(wish, c, variable)
		if t.wishes = slices.Concat(t.wishes, wishes, p.factorsWithout(wish, c, variable)); k != nil && cuts > 0 {
			left, right := p.sides(c, *k)
			part := func(c *cell) tally {
				t := p.tallyOn(e, c, policy, oneCount, cuts-1)
				t.because = within(c.extentOf(variable), t.because)
				return t
			}
			return tally{counts: 1, because: k.because}.plus(part(left)).plus(p.tallyAt(e, p.below(variable, c), k.at)).plus(part(right))
		}
		if s := p.studyOf(wish, variable, c, byIsolating); t.wishes == nil {
			t.wishes = s.outline(wish, c, 0, shapes.isSharp).wishes
		}
	}
	return t
}

// factorsWithout lists the factors of the regular e that lack the name.
func (p *prover) factorsWithout(e *expr.Node, c *cell, name *expr.Node) (list []*expr.Node) {
	p.share(1, 2, func() {
		_, factors := p.factorsOf(e, c, name)
		for _, f := range factors[1:] {
			if !f.of.Has(name) {
				list = append(list, f.of)
			}
		}
	})
	return list
}

func (p *prover) countOn(e *expr.Node, window roots.Chart, q count) claim.Verdict {
	s := claim.New(p.m, p.finder, claim.MessageDigits)
	s.StudyAll(e, window, p.verified)
	return s.Count(q.allowed, q.n)
}
