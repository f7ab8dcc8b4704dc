package family

import (
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/asympt"
)

// An endSign has, for each value of the other names, the sign of a function's limit at one end of
// its variable's extent, or else the sign that the function keeps just inside that end.
type endSign struct {
	signs   interval.Signs
	wishes  []*expr.Node
	value   *expr.Node // at the end, or the limit; nil if that is infinite
	isLimit bool
	because *reason
}

type endKey struct {
	e, name, end expr.ID
	side, effort int
}

// atEnd is the sign of the regular e at the lower end of the name's extent if side is 1, and at the upper if it is -1.
func (p *prover) atEnd(e *expr.Node, c *cell, name *expr.Node, side int) endSign {
	base, end := p.below(name, c), c.extentOf(name).end(side)
	key := endKey{e: e.ID, name: name.ID, side: side}
	if end != nil {
		key.end = end.ID
	}
	for wider := base; wider != nil; wider = wider.parent {
		if s, ok := wider.ends[key]; ok && isOneSign(s.signs) {
			return s
		}
	}
	sure := key
	if key.effort = 1 + p.effort; base.ends[key].signs != 0 {
		return base.ends[key]
	}
	s := endSign{signs: interval.AnySign}
	p.share(1, 2, func() {
		if value := p.valueAt(e, base, name, end); value != nil {
			s = p.signOfValue(value, base)
		} else {
			s = p.byExpansion(e, base, name, end, side)
		}
	})
	if isOneSign(s.signs) {
		s.wishes, key = nil, sure
	}
	base.ends[key] = s
	return s
}

func (p *prover) signOfValue(value *expr.Node, base *cell) endSign {
	f := p.sign(value, base)
	return endSign{signs: f.signs, wishes: []*expr.Node{value}, value: value, because: f.because}
}

// valueAt is e at a finite end, if it has a value there for all values of the other names, and otherwise nil.
// A regular expression is made of continuous operations, so that value is its limit.
func (p *prover) valueAt(e *expr.Node, base *cell, name, end *expr.Node) *expr.Node {
	if end == nil {
		return nil
	}
	f := p.resolve(p.put(e, name, end), base)
	if f.node == nil {
		return nil
	}
	return p.tidy(f.node, base)
}

// tidy is the regular e in normal form.
func (p *prover) tidy(e *expr.Node, c *cell) *expr.Node {
	if c = p.about(e, c); e.Parameters == nil {
		return algebra.Simplify(p.m, e)
	}
	p.briefly(50, func() {
		ring := p.ringOf(c, c.tops(e)[0])
		e = ring.Node(ring.Cancelled(ring.Form(e)))
	})
	return e
}

// byExpansion reads the sign off the leading term of e. Each sign on which the expansion rests is proved for all of base.
func (p *prover) byExpansion(e *expr.Node, base *cell, name, end *expr.Node, side int) (s endSign) {
	s.signs = interval.AnySign
	p.briefly(10, func() {
		var grounds *reason
		defer func() { s.because = all(grounds, s.because) }()
		approach := p.approach(base, end, side, &s.wishes, &grounds)
		inX := p.put(e, name, expr.X)
		// More terms would meet the same doubt as fewer.
		for order := 1; order <= 8 && s.signs == interval.AnySign && s.wishes == nil; order *= 2 {
			p.m.Try(p.m.Left(), func() {
				x := approach.Expand(inX, order)
				if limit, finite := x.Constant(); finite {
					s = p.signOfValue(p.tidy(approach.Ring.Node(limit), base), base)
					s.isLimit = true
				} else if sign := x.Sign(); sign != 0 {
					s.signs = interval.SignOf(sign)
				}
			})
		}
	})
	return s
}

// approach expands towards an end. It notes the signs that it has missed, and those that needed a proof.
func (p *prover) approach(base *cell, end *expr.Node, side int, wishes *[]*expr.Node, grounds **reason) *asympt.Approach {
	ev := p.sampleOf(base)
	target := asympt.Target{Infinite: end == nil, Side: side, Reaches: func(n *expr.Node, _ interval.Interval) bool { return expr.Partials(p.m, n.Body) == nil }}
	if end == nil {
		end = expr.Zero
	}
	ring := algebra.At(p.m, ev, end)
	known := map[string]interval.Signs{}
	target.Ring, target.Sign = ring, func(f algebra.Form) (int, bool) {
		if !f.Moves() {
			return ring.Sign(f)
		}
		key := f.Key()
		if known[key] == 0 {
			n := ring.Node(f)
			found := p.sign(n, base)
			if known[key] = found.signs; !isOneSign(found.signs) {
				*wishes = append(*wishes, n)
			} else if found.because != nil && !isLinear(n) {
				*grounds = all(*grounds, fact(n, found))
			}
		}
		return signOf(known[key]), isOneSign(known[key])
	}
	return asympt.Toward(p.m, ev, target)
}
