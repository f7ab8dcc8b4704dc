package family

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// Where to cut is a guess, and nothing rests on its being a root. All that is proved is that a cut lies inside its cell.

// rootOf looks for a cut of c, in that name, on which the regular e is zero. If there is one that
// leaves the cell for some values of the other names, a split by one of the wishes may help.
func (p *prover) rootOf(e *expr.Node, c *cell, name *expr.Node) (k *cut, wishes []*expr.Node) {
	if !e.Has(name) || isOneSign(c.known(e).signs) || p.seen(e, c) == 0 {
		return nil, nil
	}
	base := p.below(name, c)
	var guesses []*expr.Node
	p.briefly(20, func() { p.guess(e, c, name, func(at *expr.Node) { guesses = append(guesses, at) }) })
	tried := map[expr.ID]bool{}
	for _, at := range guesses {
		if tried[at.ID] || slices.ContainsFunc(at.Parameters, func(used string) bool { return !slices.Contains(base.names(), used) }) {
			continue
		}
		if tried[at.ID] = true; !p.looksLikeRoot(e, c, name, at) {
			continue
		}
		k, more := p.cutAt(c, name, at)
		if k != nil {
			return k, nil
		}
		wishes = append(wishes, more...)
	}
	return nil, wishes
}

// guess lists values of the name at which e may be zero.
func (p *prover) guess(e *expr.Node, c *cell, name *expr.Node, offer func(*expr.Node)) {
	for _, k := range []int64{0, 1, -1} {
		offer(expr.Int(k))
	}
	for _, x := range p.below(name, c).extents {
		if e.Has(x.name) {
			offer(x.name)
			offer(expr.Neg(x.name))
		}
	}
	c = p.about(e, c)
	ring := p.ringOf(c, name)
	solve := func(u *expr.Node) {
		p.m.Try(p.m.Left()/2, func() {
			for _, at := range ring.Solutions(ring.Form(u)) {
				offer(ring.Node(at))
			}
		})
	}
	solve(e)
	p.walk(e, func(n *expr.Node) {
		switch {
		case !n.Has(name):
		case n.Fn == expr.Logarithm:
			solve(expr.Sub(n.Args[0], expr.One))
		case n.Op == expr.OpExp, n.Op == expr.OpCall:
			solve(n.Args[0])
		}
	})
	_, factors := p.factorsOf(e, c, name)
	for _, f := range factors[1:] {
		if len(f.of.Parameters) == 1 && f.of.Has(name) {
			p.m.Try(p.m.Left()/2, func() { p.rootsOf(f.of, c, name, offer) })
		}
	}
}

// rootsOf lists the first few roots of e, which has that name alone.
func (p *prover) rootsOf(e *expr.Node, c *cell, name *expr.Node, offer func(*expr.Node)) {
	const mostOffered = 4
	window := p.windowOf(name, c)
	if p.hasWave(e, name) && window.Unbounded() { // a few of its roots may at least hold a counterexample
		near := interval.Point(p.hullOf(c).Range(name).Mid(precision))
		window = p.windowAround(interval.Add(near, interval.Hull(interval.Int(-8), interval.Int(8)), precision))
	}
	inX := p.put(e, name, expr.X)
	chart, offered := p.finder.Roots(inX, window), 0
	for i := 1; i+1 < len(chart) && offered < mostOffered; i++ {
		if before, after := chart[i-1], chart[i+1]; chart[i].IsPoint() && chart[i].State == roots.Zero && before.State == roots.NonZero && after.State == roots.NonZero {
			if lo, hi := p.finder.Witness(before).Exact(), p.finder.Witness(after).Exact(); lo != nil && hi != nil {
				offer(p.finder.Solution(chart[i].Lo, inX, lo, hi))
				offered++
			}
		}
	}
}

// looksLikeRoot reports whether e seems to vanish at that value of the name, wherever the probes of the other names find it a value.
func (p *prover) looksLikeRoot(e *expr.Node, c *cell, name, at *expr.Node) bool {
	const enough = 2
	value, found := p.put(e, name, at), 0
	for _, probe := range p.probesOf(c) {
		if status := probe.Status(value); status.Nowhere || found >= enough {
			continue
		}
		if v := probe.Range(value); v.Sign() != 0 && isInside(probe, c.extentOf(name), at) {
			return false
		} else if v.Sign() == 0 && v.IsFinite() {
			found++
		}
	}
	return found > 0 || value.Integrals
}

func isInside(probe *enclose.Box, x extent, at *expr.Node) bool {
	return (x.lo == nil || probe.Range(expr.Sub(at, x.lo)).Sign() > 0) && (x.hi == nil || probe.Range(expr.Sub(x.hi, at)).Sign() > 0)
}

// cutAt proves that a value of the name lies inside its extent, or else says what would have to be known for that.
func (p *prover) cutAt(c *cell, name, at *expr.Node) (k *cut, wishes []*expr.Node) {
	base, x := p.below(name, c), c.extentOf(name)
	if x.lo != nil && x.lo.ID == at.ID || x.hi != nil && x.hi.ID == at.ID {
		return nil, nil
	}
	f := p.resolve(at, base)
	if f.node == nil {
		return nil, f.wishes
	}
	k = &cut{name: name, at: f.node}
	for _, side := range []int{1, -1} {
		if x.end(side) == nil {
			continue
		}
		gap := expr.Sub(f.node, x.end(side))
		switch found := p.sign(gap, base); {
		case found.signs&interval.SignOf(side) == 0:
			return nil, nil
		case found.signs != interval.SignOf(side):
			wishes = append(wishes, gap)
		case found.because != nil:
			k.because = all(k.because, fact(gap, found))
		}
	}
	if wishes != nil {
		return nil, wishes
	}
	return k, nil
}

// cutFor looks for a cut of c that brings the regular wish nearer to having one sign.
func (p *prover) cutFor(wish *expr.Node, c *cell) *cut {
	const mostSteps = 12
	queue := []*expr.Node{wish}
	for i := 0; i < min(len(queue), mostSteps); i++ {
		// A sum of terms of one sign is zero only where all are, and a product where one factor is.
		if e := queue[i]; e.Op == expr.OpProduct || e.Op == expr.OpPow || e.Op == expr.OpSum && p.byRules(e, c) != interval.AnySign {
			queue = append(queue, slices.DeleteFunc(slices.Clone(e.Args), func(part *expr.Node) bool { return isOneSign(p.plain(part, c)) })...)
			continue
		}
		for _, x := range slices.Backward(c.extents) {
			k, wishes := p.rootOf(queue[i], c, x.name)
			if k != nil {
				return k
			}
			queue = append(queue, wishes...)
		}
	}
	return nil
}

func (p *prover) cutForAny(wishes []*expr.Node, c *cell) bool {
	return slices.ContainsFunc(wishes, func(wish *expr.Node) bool { return p.cutFor(wish, c) != nil })
}
