package family

import (
	"errors"
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/claim"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
)

// A Range is an interval. A nil end is infinite.
type Range struct {
	Lo, Hi             *expr.Node
	LoClosed, HiClosed bool
}

func (r Range) moves() bool { return r.Lo != nil && r.Lo.Varies() || r.Hi != nil && r.Hi.Varies() }

// fixed is r without the ends that move.
func (r Range) fixed() Range {
	return r.with(func(end *expr.Node) *expr.Node { return map[bool]*expr.Node{false: end}[end.Varies()] })
}

// with is r with a change made to each finite end.
func (r Range) with(change func(*expr.Node) *expr.Node) Range {
	if r.Lo != nil {
		r.Lo = change(r.Lo)
	}
	if r.Hi != nil {
		r.Hi = change(r.Hi)
	}
	return r
}

// A Binding is a name with its range.
type Binding struct {
	Name *expr.Node
	Range
}

func (b Binding) extent() extent { return extent{b.Name, b.Lo, b.Hi} }

// outside lists claims of which all are false just where the name is in its range.
func (b Binding) outside() (claims []*expr.Node) {
	edge := map[bool]interval.Signs{false: interval.Zero}
	if b.Lo != nil {
		claims = append(claims, expr.Compare(b.Name, interval.Negative|edge[b.LoClosed], b.Lo))
	}
	if b.Hi != nil {
		claims = append(claims, expr.Compare(b.Name, interval.Positive|edge[b.HiClosed], b.Hi))
	}
	return claims
}

// checkRanges returns the window of x, less any end that moves.
func (p *prover) checkRanges() (window roots.Chart, err error) {
	q := p.question
	for i, b := range append(slices.Clone(q.For), Binding{expr.X, q.On}) {
		if b.extent().uses(b.Name) || b.extent().uses(expr.X) && q.Claim == nil {
			return nil, fmt.Errorf("%w: an end of that of %v is not a constant", claim.ErrBadInterval, b.Name)
		}
		if b.Name.ID == variable.ID || slices.ContainsFunc(q.For[:min(i, len(q.For))], func(other Binding) bool { return other.Name.ID == b.Name.ID }) {
			return nil, fmt.Errorf("%w: %v has two", claim.ErrBadInterval, b.Name)
		}
		if window, err = p.windowFor(b.fixed()); err != nil {
			return nil, err
		}
	}
	if q.Claim == nil && slices.ContainsFunc(q.Unless, func(c *expr.Node) bool { return c.HasX }) {
		return nil, errors.New("a premise of a count of roots cannot speak of x")
	}
	return window, nil
}

func (p *prover) windowFor(r Range) (roots.Chart, error) {
	return claim.New(p.m, p.finder, claim.MessageDigits).Window(r.Lo, r.Hi, r.LoClosed, r.HiClosed)
}

// start turns the question into a goal, and the ranges of its names. Those of a count leave out the variable.
func (p *prover) start() (g goal, ranges []Binding) {
	q := p.question
	ranges = append(slices.Clone(q.For), Binding{variable, q.On})
	around := p.boxAround(ranges)
	positive := func(base *expr.Node) bool { return around.Range(expr.Substitute(p.m, base, variable)).Sign() > 0 }
	rename := func(e *expr.Node) *expr.Node { return expr.Substitute(p.m, p.withPlainPowers(e, positive), variable) }
	for i := range ranges {
		ranges[i].Range = ranges[i].with(rename)
	}
	claims := q.Unless
	if q.Claim != nil {
		claims = append(slices.Clip(claims), q.Claim)
	} else {
		g.count, ranges = &count{rename(q.Of), ranges[len(q.For)].Range, q.Allowed, q.N}, ranges[:len(q.For)]
	}
	if g.top = true; claims != nil {
		g.claim = rename(expr.Join(expr.OpAny, claims...))
	}
	return g, ranges
}

// unless is g for the values at which all the premises are false.
func (g goal) unless(premises []*expr.Node) goal {
	if g.claim != nil {
		premises = append(slices.Clip(premises), g.claim)
	}
	if premises != nil {
		g.claim = expr.Join(expr.OpAny, premises...)
	}
	return g
}

// boxAround holds the ranges, with their ends.
func (p *prover) boxAround(ranges []Binding) *enclose.Box {
	var names []string
	var sides []interval.Interval
	for _, b := range ranges {
		side, r := interval.Whole(), b.fixed()
		if r.Lo != nil {
			side.Lo = p.ev.Range(r.Lo, side, precision).Lo
		}
		if r.Hi != nil {
			side.Hi = p.ev.Range(r.Hi, side, precision).Hi
		}
		names, sides = append(names, b.Name.Parameters[0]), append(sides, side)
	}
	return p.ev.Box(names, sides, precision)
}

// onRanges proves a goal on ranges, and on the open extents of other names. Each end that belongs to a range is a case of its own.
func (p *prover) onRanges(g goal, ranges []Binding, open []extent) result {
	base := p.cellOf(open, nil)
	if len(ranges) == 0 {
		return p.holds(g, base)
	}
	i := max(0, slices.IndexFunc(ranges, func(b Binding) bool {
		return !slices.ContainsFunc(ranges, func(other Binding) bool { return b.extent().uses(other.Name) })
	}))
	b, rest := ranges[i], slices.Delete(slices.Clone(ranges), i, i+1)
	length, r := p.lengthOf(b.Range, base)
	switch {
	case length == interval.Negative, length == interval.Zero && (!b.LoClosed || !b.HiClosed):
		return result{proved, because("Then %v has no values.", b.Name)}
	case isOneSign(length):
		b.Range = r
	case !b.moves():
		return result{}
	default: // its ends become premises
		g, b.Range, length = g.unless(b.outside()), b.fixed(), interval.Positive
	}
	var note *reason
	if b.Lo == nil || b.Hi == nil {
		b, note = p.onePeriod(g, b, rest)
	}
	var cases []*reason
	for _, side := range []int{1, 0, -1} {
		var r result
		switch end := b.extent().end(side); {
		case side == 0 && length == interval.Positive:
			if r = p.onRanges(g, rest, append(slices.Clip(open), b.extent())); b.LoClosed && b.Lo != nil || b.HiClosed && b.Hi != nil {
				r.because = inCase(b.extent(), r.because)
			}
		case end != nil && (side > 0 && b.LoClosed || side < 0 && b.HiClosed && length == interval.Positive):
			others := slices.Clone(rest)
			for i := range others {
				others[i].Range = others[i].with(func(e *expr.Node) *expr.Node { return p.put(e, b.Name, end) })
			}
			r = p.onRanges(g.at(p, b.Name, end), others, open)
			r.because = atValue(b.Name, end, r.because)
		default:
			continue
		}
		if cases = append(cases, r.because); !r.proved() {
			return r
		}
	}
	return result{proved, all(note, all(cases...))}
}

// lengthOf is the signs of the length of a range on a cell. If that is one sign, the range is given with regular ends too.
func (p *prover) lengthOf(r Range, c *cell) (interval.Signs, Range) {
	regular := true
	r = r.with(func(end *expr.Node) *expr.Node {
		var f form
		if !slices.ContainsFunc(end.Parameters, func(name string) bool { return !slices.Contains(c.names(), name) }) {
			f = p.resolve(end, c)
		}
		regular = regular && f.node != nil
		return f.node
	})
	switch {
	case !regular:
		return interval.AnySign, r
	case r.Lo == nil || r.Hi == nil:
		return interval.Positive, r
	}
	return p.sign(expr.Sub(r.Hi, r.Lo), c).signs, r
}

// onePeriod is one period in place of an endless range, if the goal and the other ranges repeat themselves along it.
func (p *prover) onePeriod(g goal, b Binding, others []Binding) (Binding, *reason) {
	if g.count != nil || slices.ContainsFunc(others, func(other Binding) bool { return other.extent().uses(b.Name) }) {
		return b, nil
	}
	period := p.periodOf(g.claim, b.Name)
	if period == nil {
		return b, nil
	}
	switch {
	case b.Lo != nil:
		b.Range = Range{b.Lo, expr.Sum(b.Lo, period), false, true}
	case b.Hi != nil:
		b.Range = Range{expr.Sub(b.Hi, period), b.Hi, true, false}
	default:
		b.Range = Range{expr.Zero, period, true, false}
	}
	return b, because("The claim has the period %v in %v, so one period is enough.", period, b.Name)
}
