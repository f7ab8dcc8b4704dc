package family

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// mostCases is how deeply cases may nest.
const mostCases = 12

// byCases splits c by the first wish that has a cut, and decides the goal on each part.
func (p *prover) byCases(g goal, c *cell, wishes []*expr.Node) result {
	for _, wish := range wishes {
		if k := p.cutFor(wish, c); k != nil {
			return p.onParts(g, c, *k)
		}
	}
	return result{}
}

// byGuesses is [prover.byCases] for wishes that may be of no use. It tries a few, simplest first, and does not go deep.
func (p *prover) byGuesses(g goal, c *cell, wishes []*expr.Node) (r result) {
	const mostWays = 3
	if g.guesses++; g.guesses > 2+2*p.effort {
		return r
	}
	wishes = slices.Clone(wishes)
	slices.SortStableFunc(wishes, func(a, b *expr.Node) int { return (a.Depth+1)/3 - (b.Depth+1)/3 })
	asked, tried := map[expr.ID]bool{}, map[[2]expr.ID]bool{}
	for _, wish := range wishes {
		if asked[wish.ID] || len(tried) == mostWays || r.outcome != undecided {
			continue
		}
		asked[wish.ID] = true
		p.share(3, 4, func() {
			if k := p.cutFor(wish, c); k != nil && !tried[[2]expr.ID{k.name.ID, k.at.ID}] {
				tried[[2]expr.ID{k.name.ID, k.at.ID}] = true
				r = p.onParts(g, c, *k)
			}
		})
	}
	return r
}

func (p *prover) onParts(g goal, c *cell, k cut) result {
	if g.cases++; g.cases > mostCases {
		return result{}
	}
	on := p.holds(g.at(p, k.name, k.at), p.section(c, k))
	if !on.proved() {
		return on
	}
	left, right := p.sides(c, k)
	before := p.holds(g, left)
	if !before.proved() {
		if g.top && before.outcome == undecided { // the other side may have a counterexample
			p.suspect(g, right)
		}
		return before
	}
	after := p.holds(g, right)
	if after.proved() {
		after.because = all(k.because, inCase(left.extentOf(k.name), before.because), atValue(k.name, k.at, on.because), inCase(right.extentOf(k.name), after.because))
	}
	return after
}
