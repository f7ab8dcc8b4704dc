package family

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/exact/algebra"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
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
