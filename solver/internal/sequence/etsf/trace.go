package etsf

import (
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
)

// An Event is the start or the end of a call of ETSF.
type Event struct {
	Call  int // from 1, in the order in which calls start
	Depth int // from 0
	In    poly.Poly
	Out   []Row // nil at the start
}

// Trace lists the calls that compute the sequence of f. As in the paper, it leaves
// out the inner calls on polynomials in x alone.
func Trace(m *budget.Meter, t *tower.Tower, f poly.Poly) []Event {
	trace := &tracer{m: m}
	solve(m, t, f, func(Row) {}, trace)
	return trace.events
}

// A tracer records calls. A nil one does nothing.
type tracer struct {
	m      *budget.Meter
	events []Event
	open   []*call
	calls  int
}

type call struct {
	Event
	hidden bool
	factor poly.Poly // by which the caller multiplies the first h
}

func (t *tracer) depth() int {
	if t == nil {
		return 0
	}
	return len(t.open)
}

func (t *tracer) enter(f, factor poly.Poly) *call {
	if t == nil {
		return nil
	}
	t.m.Hold(f.Bytes())
	c := &call{Event: Event{Depth: len(t.open), In: f}, factor: factor}
	if c.hidden = c.Depth > 0 && f.Top() == poly.X; !c.hidden {
		t.calls++
		c.Call = t.calls
		t.events = append(t.events, c.Event)
	}
	t.open = append(t.open, c)
	return c
}

func (t *tracer) record(c *call, row Row) {
	if t != nil {
		t.add(c, row.clone(t.m))
	}
}

func (t *tracer) add(c *call, row Row) {
	t.m.Hold(row.Bytes())
	c.Out = append(c.Out, row)
}

// leave ends the open calls at that depth and below. Each of those below is the
// tail of the one above it, whose rows it completes.
func (t *tracer) leave(depth int) {
	for t.depth() > depth {
		c := t.open[len(t.open)-1]
		t.open = t.open[:len(t.open)-1]
		if !c.hidden {
			t.events = append(t.events, c.Event)
		}
		if c.Depth > depth {
			rows := slices.Clone(c.Out)
			rows[0].H = poly.Mul(t.m, rows[0].H, c.factor)
			for _, row := range rows { // shared, but printed once more
				t.add(t.open[len(t.open)-1], row)
			}
		}
	}
}
