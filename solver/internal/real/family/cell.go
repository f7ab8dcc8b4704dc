package family

import (
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

const precision = 64

// An extent is the open interval over which a name ranges. A nil end is infinite.
type extent struct{ name, lo, hi *expr.Node }

func (x extent) end(side int) *expr.Node {
	if side > 0 {
		return x.lo
	}
	return x.hi
}

func (x extent) uses(name *expr.Node) bool {
	return x.lo != nil && x.lo.Has(name) || x.hi != nil && x.hi.Has(name)
}

func (x extent) isFixed() bool { return (x.lo == nil || !x.lo.Free) && (x.hi == nil || !x.hi.Free) }

// A cell is a set of values of names. The ends of each extent are analytic functions of the names
// before it, and the lower is the smaller throughout. So a cell is open, connected and not empty.
type cell struct {
	extents []extent
	parent  *cell // holds it, and has the same names

	hull   *enclose.Box
	probes []*enclose.Box
	sample *enclose.Evaluator

	rings    map[expr.ID]*algebra.Ring // by variable
	plain    map[expr.ID]interval.Signs
	findings map[expr.ID]finding
	forms    map[expr.ID]form
	tried    map[attempt]bool
	rows     map[attempt]*row
	ends     map[endKey]endSign
	proofs   map[expr.ID]*reason
}

// An attempt names one piece of work on an expression.
type attempt struct {
	e, name       expr.ID
	method, level int
}

// cellOf returns the one cell with those extents, which may come in any order that has no circle.
func (p *prover) cellOf(extents []extent, parent *cell) *cell {
	const cellWork, cellBytes = 3000, 2000
	p.m.Spend(cellWork)
	var sorted []extent
	var key []byte
	for left := slices.Clone(extents); len(left) > 0; {
		i := slices.IndexFunc(left, func(x extent) bool {
			return !slices.ContainsFunc(left, func(other extent) bool { return x.uses(other.name) })
		})
		for _, n := range []*expr.Node{left[i].name, left[i].lo, left[i].hi} {
			if key = append(key, 0); n != nil {
				key = append(append(key, 1), n.ID[:]...)
			}
		}
		sorted, left = append(sorted, left[i]), slices.Delete(left, i, i+1)
	}
	if p.cells[string(key)] == nil {
		p.m.Hold(cellBytes)
		c := &cell{
			extents: sorted, parent: parent, rings: map[expr.ID]*algebra.Ring{}, plain: map[expr.ID]interval.Signs{},
			findings: map[expr.ID]finding{}, forms: map[expr.ID]form{}, tried: map[attempt]bool{}, rows: map[attempt]*row{},
			ends: map[endKey]endSign{}, proofs: map[expr.ID]*reason{},
		}
		p.cells[string(key)] = c
	}
	return p.cells[string(key)]
}

func (c *cell) index(name *expr.Node) int {
	return slices.IndexFunc(c.extents, func(x extent) bool { return x.name.ID == name.ID })
}

func (c *cell) extentOf(name *expr.Node) extent { return c.extents[c.index(name)] }

func (c *cell) names() (names []string) {
	for _, x := range c.extents {
		names = append(names, x.name.Parameters[0])
	}
	return names
}

// tops lists the names of e on which no extent depends, last first. Each can be the variable.
func (c *cell) tops(e *expr.Node) (names []*expr.Node) {
	for _, x := range slices.Backward(c.extents) {
		if e.Has(x.name) && !slices.ContainsFunc(c.extents, func(other extent) bool { return other.uses(x.name) }) {
			names = append(names, x.name)
		}
	}
	return names
}

// about is the shadow of c on the names of e, and on those that their extents use.
func (p *prover) about(e *expr.Node, c *cell) *cell {
	var kept []extent
	for _, x := range slices.Backward(c.extents) {
		if e.Has(x.name) || slices.ContainsFunc(kept, func(later extent) bool { return later.uses(x.name) }) {
			kept = slices.Insert(kept, 0, x)
		}
	}
	return p.shadow(c, kept)
}

// below is the shadow of c on the names that do not depend on that one.
func (p *prover) below(name *expr.Node, c *cell) *cell {
	var kept []extent
	gone := []*expr.Node{name}
	for _, x := range c.extents {
		if slices.ContainsFunc(gone, x.uses) {
			gone = append(gone, x.name)
		} else if x.name.ID != name.ID {
			kept = append(kept, x)
		}
	}
	return p.shadow(c, kept)
}

// shadow is the cell of some extents of c, which use no other names.
func (p *prover) shadow(c *cell, kept []extent) *cell {
	if len(kept) == len(c.extents) {
		return c
	}
	var parent *cell
	if c.parent != nil {
		var wider []extent
		closed := true
		for _, x := range c.parent.extents {
			if slices.ContainsFunc(kept, func(own extent) bool { return own.name.ID == x.name.ID }) {
				wider = append(wider, x)
			} else {
				closed = closed && !slices.ContainsFunc(c.parent.extents, func(user extent) bool {
					return user.uses(x.name) && slices.ContainsFunc(kept, func(own extent) bool { return own.name.ID == user.name.ID })
				})
			}
		}
		if closed {
			parent = p.shadow(c.parent, wider)
		}
	}
	return p.cellOf(kept, parent)
}

// A cut is a value of a name that lies inside its extent, and is analytic, for all values of the names below it.
type cut struct {
	name, at *expr.Node
	because  *reason
}

// sides is the two parts of c on either side of the cut.
func (p *prover) sides(c *cell, k cut) (left, right *cell) {
	i := c.index(k.name)
	lower, upper := slices.Clone(c.extents), slices.Clone(c.extents)
	lower[i].hi, upper[i].lo = k.at, k.at
	return p.cellOf(lower, c), p.cellOf(upper, c)
}

// section is the part of c on the cut, without its name.
func (p *prover) section(c *cell, k cut) *cell {
	rest := slices.Delete(slices.Clone(c.extents), c.index(k.name), c.index(k.name)+1)
	for i, x := range rest {
		rest[i].lo, rest[i].hi = p.put(x.lo, k.name, k.at), p.put(x.hi, k.name, k.at)
	}
	return p.cellOf(rest, nil)
}

// put is e, which may be nil, with a value in place of a name.
func (p *prover) put(e, name, value *expr.Node) *expr.Node {
	if e == nil || !e.Has(name) {
		return e
	}
	return p.instance(e, map[expr.ID]*expr.Node{name.ID: value})
}

func (p *prover) instance(e *expr.Node, values map[expr.ID]*expr.Node) *expr.Node {
	result, err := expr.Instance(p.m, e, values)
	if err != nil {
		p.m.GiveUp(why.NoMethod)
	}
	return result
}

// hullOf is a box that holds c.
func (p *prover) hullOf(c *cell) *enclose.Box {
	if c.hull == nil {
		var sides []interval.Interval
		for i, x := range c.extents {
			side, before := interval.Whole(), p.ev.Box(c.names()[:i], sides, precision)
			if x.lo != nil {
				side.Lo = before.Range(x.lo).Lo
			}
			if x.hi != nil {
				side.Hi = before.Range(x.hi).Hi
			}
			if c.parent != nil {
				side, _ = interval.Intersect(side, p.hullOf(c.parent).Range(x.name))
			}
			sides = append(sides, side)
		}
		c.hull = p.ev.Box(c.names(), sides, precision)
	}
	return c.hull
}

// windowOf holds all the values that the name takes in c, and no others if its extent is fixed.
func (p *prover) windowOf(name *expr.Node, c *cell) roots.Chart {
	var ends [2]*expr.Node
	hull := windowEnds(p.hullOf(c).Range(name))
	var closed [2]bool
	for i, side := range []int{1, -1} {
		end := c.extentOf(name).end(side)
		for end != nil && end.Op == expr.OpParameter {
			end = c.extentOf(end).end(side)
		}
		if ends[i] = end; end != nil && end.Free {
			ends[i], closed[i] = hull[i], true
		}
	}
	return p.window(Range{ends[0], ends[1], closed[0], closed[1]})
}

// windowAround holds an interval.
func (p *prover) windowAround(v interval.Interval) roots.Chart {
	ends := windowEnds(v)
	return p.window(Range{ends[0], ends[1], true, true})
}

// windowEnds is the ends of v as numbers, but nil for one that is huge or tiny.
func windowEnds(v interval.Interval) (ends [2]*expr.Node) {
	const mostBits, roughly = 500, 16 // an end right beside a root is costly
	v = interval.Round(v, roughly)
	for i, end := range []*big.Float{v.Lo, v.Hi} {
		if size := end.MantExp(nil); !end.IsInf() && max(size, -size) < mostBits {
			value, _ := end.Rat(nil)
			ends[i] = expr.Number(value)
		}
	}
	return ends
}

func (p *prover) window(r Range) roots.Chart {
	window, _ := p.finder.Window(r.Lo, r.Hi, r.LoClosed, r.HiClosed)
	if window == nil {
		p.m.GiveUp(why.TwoPoints)
	}
	return window
}

// pointIn is a point of c. For each name in turn, place gives a stretch of (0, 1), which stands for its
// extent, and the point has the simplest fraction from there. It is nil if the ends are too close for that.
func (p *prover) pointIn(c *cell, place func(i int) (from, to float64)) (point []*big.Rat) {
	const prec, pointWork = 3 * precision, 20_000
	var sides []interval.Interval
	for i, x := range c.extents {
		p.m.Spend(pointWork)
		before, inner := p.ev.Box(c.names()[:i], sides, prec), interval.Whole()
		if x.lo != nil {
			inner.Lo = before.Range(x.lo).Hi
		}
		if x.hi != nil {
			inner.Hi = before.Range(x.hi).Lo
		}
		if inner.Lo.Cmp(inner.Hi) >= 0 || x.lo != nil && inner.Lo.IsInf() || x.hi != nil && inner.Hi.IsInf() {
			return nil
		}
		from, to := place(i)
		value := algebra.SimplestIn(interval.Hull(partWay(inner, from, prec), partWay(inner, to, prec)), 2*prec)
		if value == nil {
			return nil
		}
		side := interval.Rat(value, prec)
		if side.Lo.Cmp(inner.Lo) <= 0 || side.Hi.Cmp(inner.Hi) >= 0 {
			return nil
		}
		point, sides = append(point, value), append(sides, side)
	}
	return point
}

// partWay maps t in (0, 1) into an interval, in rising order.
func partWay(on interval.Interval, t float64, prec uint) interval.Interval {
	number := func(v float64) interval.Interval { return interval.Point(big.NewFloat(v)) }
	lo, hi := interval.Point(on.Lo), interval.Point(on.Hi)
	switch {
	case on.IsFinite():
		return interval.Add(lo, interval.Mul(interval.Sub(hi, lo, prec), number(t), prec), prec)
	case !on.Lo.IsInf():
		return interval.Add(lo, interval.Mul(interval.Max(interval.Abs(lo), number(1)), number(t/(1-t)), prec), prec)
	case !on.Hi.IsInf():
		return interval.Sub(hi, interval.Mul(interval.Max(interval.Abs(hi), number(1)), number((1-t)/t), prec), prec)
	}
	return number(0.5/(1-t) - 0.5/t)
}

// spread is where the probes lie. The first is nothing special, and serves as the sample.
var spread = []float64{0.6137, 0.0413, 0.9521, 0.2871, 0.8193, 0.1577, 0.4463, 0.0031, 0.9967, 0.7129, 0.3559}

func probePlace(k int) func(int) (float64, float64) {
	return func(i int) (from, to float64) {
		t := spread[(k*(1+2*i)+3*i)%len(spread)]
		return t - 1e-4, t + 1e-4
	}
}

// probesOf is points spread over c. What is seen at them only steers the search.
func (p *prover) probesOf(c *cell) []*enclose.Box {
	if c.probes == nil {
		probes := []*enclose.Box{}
		for k := range spread {
			if point := p.pointIn(c, probePlace(k)); point != nil {
				probes = append(probes, p.boxAt(c, point))
			}
		}
		c.probes = probes
	}
	return c.probes
}

func (p *prover) boxAt(c *cell, point []*big.Rat) *enclose.Box {
	sides := make([]interval.Interval, len(point))
	for i, value := range point {
		sides[i] = interval.Rat(value, precision)
	}
	return p.ev.Box(c.names(), sides, precision)
}

// seen is the signs, other than zero, that e is seen to take at the probes.
func (p *prover) seen(e *expr.Node, c *cell) (signs interval.Signs) {
	for _, probe := range p.probesOf(c) {
		if signs |= interval.SignOf(probe.Range(e).Sign()) &^ interval.Zero; signs == interval.NotZero {
			break
		}
	}
	if signs == 0 {
		return interval.SignOf(p.sampleOf(c).Range(e, interval.Int(0), 4*precision).Sign()) &^ interval.Zero
	}
	return signs
}

// sampleOf evaluates at one point of c.
func (p *prover) sampleOf(c *cell) *enclose.Evaluator {
	if c.sample == nil {
		point := p.pointIn(c, probePlace(0))
		if len(point) < len(c.extents) {
			p.m.GiveUp(why.TwoPoints)
		}
		values := map[string]*big.Rat{}
		for i, name := range c.names() {
			values[name] = point[i]
		}
		c.sample = enclose.With(p.m, values)
	}
	return c.sample
}

// ringOf is that of the expressions that are regular on c, as functions of one name.
func (p *prover) ringOf(c *cell, name *expr.Node) *algebra.Ring {
	if c.rings[name.ID] == nil {
		c.rings[name.ID] = algebra.Over(p.m, p.sampleOf(c), name)
	}
	return c.rings[name.ID]
}
