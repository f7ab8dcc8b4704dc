package roots

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/asympt"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// waves lists the sines and cosines in e that vary, but for those in integrands.
func waves(e *expr.Node) (list []*expr.Node) {
	if e.Waves {
		expr.Walk(e, func(n *expr.Node) {
			if n.HasX && n.Op == expr.OpCall && n.Fn.Wave {
				list = append(list, n)
			}
		})
	}
	return list
}

// A phase is an angle θ that grows without bound towards an end. It has some sines and
// cosines of whole multiples of θ, plus constants, each as a function of x = θ.
type phase map[expr.ID]*expr.Node

// at is e with θ in place of the phase.
func (p phase) at(f *Finder, e, θ *expr.Node) *expr.Node {
	fixed := map[expr.ID]*expr.Node{}
	for _, n := range waves(e) {
		if p[n.ID] != nil {
			fixed[n.ID] = expr.Substitute(f.m, p[n.ID], θ)
		}
	}
	return expr.Replace(f.m, e, fixed)
}

// phaseOf is the phase of the first wave in f whose argument is proved unbounded, or nil.
// The cell must be cut for the arguments of its waves.
func (e *end) phaseOf(f *expr.Node) (found phase) {
	const mostMultiples = 64
	type member struct {
		wave   *expr.Node
		ratio  *big.Rat
		offset algebra.Form
	}
	var angle algebra.Form
	var members []member
	unit, largest := big.NewRat(1, 1), big.NewRat(1, 1)
	for _, n := range waves(f) {
		if angle == nil && !e.unbounded(n.Args[0]) {
			continue
		}
		form := e.ring.Form(n.Args[0])
		if angle == nil {
			angle = form.Varying()
		}
		if ratio, offset, ok := e.ring.Affine(form, angle); ok {
			finer, size := commonUnit(unit, ratio), new(big.Rat).Abs(ratio)
			if size.Cmp(largest) < 0 {
				size = largest
			}
			if new(big.Rat).Quo(size, finer).Cmp(big.NewRat(mostMultiples, 1)) <= 0 {
				unit, largest, members = finer, size, append(members, member{n, ratio, offset})
			}
		}
	}
	for _, m := range members {
		if found == nil {
			found = phase{}
		}
		multiple := expr.Product(expr.Number(new(big.Rat).Quo(m.ratio, unit)), expr.X)
		found[m.wave.ID] = m.wave.WithArgs([]*expr.Node{expr.Sum(multiple, e.ring.Node(m.offset))})
	}
	return found
}

// restless reports whether a wave of the curve never settles at the end.
func (e *end) restless() (restless bool) {
	if e.e.Waves {
		e.m.Try(2*algebraWork, func() { restless = e.phaseOf(e.e) != nil })
	}
	return restless
}

// byPhases clears a restless end. A remainder holds each wave, and the circle of the
// phase is cut into arcs until the expansion has one sign on all.
func (e *end) byPhases() *big.Float {
	const farSteps = 40
	for f, expansion := range e.expand(e.multiples()...) {
		p := e.phaseOf(f)
		switch e.signsAtPhases(expansion, p, e.rung(farSteps)) {
		case interval.NotZero:
			return nil
		case interval.AnySign:
			continue
		}
		// Arcs are dear where they fail, so they are not cut at all if a term outweighs the waves.
		if expansion.SignGiven(e.rung(farSteps), nil) != 0 {
			p = nil
		}
		for x := range e.rungs(farSteps) {
			if signs := e.signsAtPhases(expansion, p, x); signs == interval.Positive || signs == interval.Negative {
				return x
			}
		}
	}
	return nil
}

// signsAtPhases is the one sign that an expansion has from x to the end, or NotZero if it
// has each at some phase. It is AnySign if neither is found.
func (e *end) signsAtPhases(expansion asympt.Expansion, p phase, x *big.Float) (seen interval.Signs) {
	const mostArcs = 2048
	members := slices.DeleteFunc(waves(expansion.Of), func(n *expr.Node) bool { return p[n.ID] == nil })
	arcs := []interval.Interval{{Lo: floatZero, Hi: big.NewFloat(6.3)}}
	for n := 0; len(arcs) > 0; arcs, n = arcs[1:], n+1 {
		e.m.Spend(boxWork)
		given, arc := map[expr.ID]interval.Interval{}, arcs[0]
		for _, n := range members {
			given[n.ID] = e.ev.Range(p[n.ID], arc, basePrecision)
		}
		switch sign := expansion.SignGiven(x, given); {
		case sign != 0:
			if seen |= interval.SignOf(sign); seen == interval.NotZero {
				return seen
			}
		case p == nil || n > mostArcs || exponent(arc.Width()) < -12 || len(arcs) > 64 && seen == 0:
			return interval.AnySign
		default:
			mid := arc.Mid(basePrecision)
			arcs = append(arcs, interval.Interval{Lo: arc.Lo, Hi: mid}, interval.Interval{Lo: mid, Hi: arc.Hi})
		}
	}
	return seen
}

// byMargin clears an end at which a term is never zero, and the rest never has the other
// sign, as for 1 + sin(x) + 1/x.
func (e *end) byMargin() *big.Float {
	const mostTerms = 24
	form := e.ring.Form(e.e)
	for _, t := range form.Terms()[:min(len(form), mostTerms)] {
		if t.Rational() != nil || e.ring.Div(t, t.Unit()).Rational() == nil {
			continue
		}
		term, rest := e.ring.Node(t), e.ring.Node(e.ring.Sub(form, t))
		for x := range e.rungs(nearSteps) {
			signs := func(f *expr.Node) interval.Signs {
				return interval.SignsIn(e.ev.Range(f, e.upTo(x), precisionOf(interval.Point(x))))
			}
			if own := signs(term) &^ interval.Zero; own != 0 && own.Plus(signs(rest))&interval.Zero == 0 {
				return x
			}
		}
	}
	return nil
}

// restlessSide is 1 if p is a cell that is open as a wave never settles at its left end, and
// -1 if at its right. It is 0 unless the other end is only where a search has cut.
func (p Piece) restlessSide() int {
	switch {
	case p.IsPoint() || p.Why != why.Oscillates || p.Lo.arbitrary == p.Hi.arbitrary:
		return 0
	case p.Lo.arbitrary:
		return -1
	}
	return 1
}

// beyondTheCuts charts a cell in which the corners or singular points of e never end, if
// an enclosure shows that e has a value, and no root, from some point to that end.
func (f *Finder) beyondTheCuts(e *expr.Node, cell Piece) (chart Chart) {
	chart = Chart{cell}
	side := cell.restlessSide()
	if side == 0 {
		return chart
	}
	f.share(3, 4, func() {
		end := f.newCurve(expr.X, cell).endOn(side)
		x := end.byEnclosure(2*nearSteps, 0, e)
		if x == nil || !f.ev.Status(e, end.upTo(x), precisionOf(interval.Point(x))).Defined {
			return
		}
		sign, at := f.ev.Range(e, end.upTo(x), precisionOf(interval.Point(x))).Sign(), dyadic(x)
		quiet := Piece{State: NonZero, singular: true, rough: true}.withSign(e, sign)
		if side < 0 {
			chart = append(f.search(e, Chart{{Lo: cell.Lo, Hi: at}}), quiet.part(at, at, NonZero), quiet.part(at, cell.Hi, NonZero))
		} else {
			chart = append(Chart{quiet.part(cell.Lo, at, NonZero), quiet.part(at, at, NonZero)}, f.search(e, Chart{{Lo: at, Hi: cell.Hi}})...)
		}
	})
	return chart
}
