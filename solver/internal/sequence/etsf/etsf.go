// Package etsf is the paper's algorithm ETSF, which computes a semi-Fourier
// sequence of a polynomial in a tower. Comments give the paper's step numbers.
//
// It departs from the paper's text in three ways, none of which changes a row.
// Rows are handed on as they are found, so a whole sequence need never be in
// memory. The last recursive call of each case is a turn of a loop. And the
// coefficients c(i,j) of one j are kept together, as the polynomial
// c = Σ c(i,j)*fk^i, so that their recurrences become one derivative.
package etsf

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// rowWork is the least that a row costs.
const rowWork = 100

// A Row is one pair of a sequence.
type Row struct{ G, H poly.Poly }

// Bytes is about the memory that r takes.
func (r Row) Bytes() int64 { return r.G.Bytes() + r.H.Bytes() }

func (r Row) clone(m *budget.Meter) Row { return Row{r.G.Clone(m), r.H.Clone(m)} }

// Stream calls emit with each row of the sequence of f, in order.
func Stream(m *budget.Meter, t *tower.Tower, f poly.Poly, emit func(Row)) {
	Scan(m, t, f, func(row Row) { emit(row.clone(m)) })
}

// Scan is a faster [Stream], whose rows last only until look returns.
func Scan(m *budget.Meter, t *tower.Tower, f poly.Poly, look func(Row)) {
	solve(m, t, f, look, nil)
}

func solve(m *budget.Meter, t *tower.Tower, f poly.Poly, emit func(Row), trace *tracer) {
	s := solver{m: m, tower: t, d: t.Derivation(m), trace: trace}
	s.etsf(f, emit)
	for _, w := range s.idle {
		w.Free()
	}
}

type solver struct {
	m     *budget.Meter
	tower *tower.Tower
	d     *poly.Derivation
	trace *tracer      // or nil
	idle  []poly.Arena // for the next loop
}

// A tail is the last recursive call of a case: the sequence goes on with that of
// t, whose first h is multiplied by h.
type tail struct{ t, h poly.Poly }

func (s *solver) etsf(f poly.Poly, emit func(Row)) {
	depth := s.trace.depth()
	factor := poly.One // for the next h
	for next := (&tail{f, poly.One}); next != nil; {
		call := s.trace.enter(next.t, next.h)
		factor = poly.Mul(s.m, factor, next.h)
		next = s.cases(next.t, func(row Row) {
			s.m.Spend(rowWork)
			s.trace.record(call, row)
			row.H, factor = poly.Mul(s.m, row.H, factor), poly.One
			emit(row)
		})
	}
	s.trace.leave(depth)
}

// cases emits the rows of f that come before its tail, if it has one.
func (s *solver) cases(f poly.Poly, emit func(Row)) *tail {
	size := f.Bytes()
	s.m.Hold(size)
	defer s.m.Release(size)
	k := f.Top() // step 2
	switch {
	case k == poly.X:
		s.fourier(f, emit)
		return nil
	case s.tower.Generators[k].Kind == tower.Inv:
		return s.inv(f, k)
	case s.tower.Generators[k].Kind == tower.Int:
		return s.integral(f, k, emit)
	default:
		return s.exp(f, k, emit)
	}
}

// fourier is step 1: f is in Q[x].
func (s *solver) fourier(f poly.Poly, emit func(Row)) {
	_, n := f.Span(poly.X)
	if int64(n)*int64(n)/64 > s.m.Left() { // the rows have up to n*log2(n) bits each
		s.m.GiveUp(why.Budget)
	}
	w := s.borrow()
	defer s.giveBack(w)
	emit(Row{f, poly.One}) // (a)
	for range n {
		f = w.Turn(w.Derive(s.d, f)) // (b)
		emit(Row{f, poly.One})
	}
}

// inv is step 3: fk = inv(g), and f = a(n)*fk^n + ... + a(0).
func (s *solver) inv(f poly.Poly, k int) *tail {
	g := s.tower.Generators[k].Arg
	var t poly.Poly
	n := 0
	for _, a := range f.Coefficients(s.m, k) { // (a) t = a(0)*g^n + ... + a(n), by Horner's rule
		if !t.IsZero() {
			t = poly.Mul(s.m, t, poly.Pow(s.m, g, a.Power-n))
		}
		t, n = poly.Add(s.m, t, a.Poly), a.Power
	}
	return &tail{t, poly.Pow(s.m, g, n)} // (b), (c)
}

// integral is step 4: fk = int(g), and f = a(n)*fk^n + ... + a(0).
func (s *solver) integral(f poly.Poly, k int, emit func(Row)) *tail {
	_, n := f.Span(k)
	an, c := f.Split(s.m, k, n)                                          // (b)
	slope := s.d.Of(poly.Var(k, n))                                      // n*g*fk^(n-1)
	c = s.carry(an, c, func(w poly.Arena, e, h, c poly.Poly) poly.Poly { // (a), (c)
		ch := w.Mul(c, h)
		emit(Row{w.Add(w.Shift(e, k, n), ch), h})        // i.
		return w.Add(w.Derive(s.d, ch), w.Mul(e, slope)) // ii., iii.
	})
	if c.IsZero() { // (d), (e)
		return nil
	}
	return &tail{c, poly.One} // (f) to (h)
}

// exp is step 5: fk = exp(g), and f = fk^u*(a(n)*fk^n + ... + a(0)).
func (s *solver) exp(f poly.Poly, k int, emit func(Row)) *tail {
	u, _ := f.Span(k)
	a0, c := poly.Shift(s.m, f, k, -u).Split(s.m, k, 0)                  // (b)
	unit := poly.Var(k, -u)                                              // for h1, in (e) and (h)
	c = s.carry(a0, c, func(w poly.Arena, e, h, c poly.Poly) poly.Poly { // (a), (c)
		ch := w.Mul(c, h)
		emit(Row{w.Add(ch, e), w.Mul(h, unit)}) // i.
		unit = poly.One
		return w.Derive(s.d, ch) // ii.
	})
	if c.IsZero() { // (e)
		return nil
	}
	i, _ := c.Span(k)                                        // (d)
	return &tail{poly.Shift(s.m, c, k, -i), poly.Var(k, -i)} // (f) to (h)
}

// carry takes c through the sequence of a: each row (e, h) turns c into the result
// of step, which does its arithmetic in w.
func (s *solver) carry(a, c poly.Poly, step func(w poly.Arena, e, h, c poly.Poly) poly.Poly) poly.Poly {
	w := s.borrow()
	defer s.giveBack(w)
	s.etsf(a, func(row Row) { c = w.Turn(step(w, row.G, row.H, c)) })
	return w.Close(c)
}

func (s *solver) borrow() poly.Arena {
	if len(s.idle) == 0 {
		return poly.NewArena(s.m)
	}
	w := s.idle[len(s.idle)-1]
	s.idle = s.idle[:len(s.idle)-1]
	return w
}

func (s *solver) giveBack(w poly.Arena) { s.idle = append(s.idle, w) }
