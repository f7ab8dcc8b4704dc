package poly

import "github.com/eisf-lang/eisf/solver/internal/budget"

// An Arena does the arithmetic of a loop in memory that it uses over and over, so
// that the loop stays in the cache and leaves no garbage.
//
// A result lasts until the next [Arena.Turn] or [Arena.Close], and so does any
// polynomial computed from it, which may share its memory. Only what those two
// return, and a [Poly.Clone], last longer.
type Arena struct {
	m *budget.Meter
	// Results go to now. The polynomial kept from the last turn is in before.
	// Both are nil in the arena that the plain functions use, which is the heap.
	now, before *region
}

// NewArena makes an arena. Its memory counts against m until [Arena.Free].
func NewArena(m *budget.Meter) Arena { return Arena{m, new(region), new(region)} }

// Turn ends a turn of the loop, and keeps p through the next one.
func (a Arena) Turn(p Poly) Poly {
	a.m.Spend(callWork + keepWork*int64(len(p.runs)))
	runs := a.now.runs.take(a.m, len(p.runs), runBytes)
	for i, r := range p.runs {
		r.mono = a.now.exponents.keep(a.m, r.mono, exponentBytes)
		r.words = a.now.words.keep(a.m, r.words, wordBytes)
		runs[i] = r
	}
	*a.now, *a.before = *a.before, *a.now
	a.now.reset()
	return Poly{runs, p.den}
}

// Close ends the loop, and keeps p for good. The arena is ready for another loop.
func (a Arena) Close(p Poly) Poly {
	a.now.reset()
	a.before.reset()
	return p.Clone(a.m)
}

// Free gives the arena's memory back to the meter.
func (a Arena) Free() {
	for _, r := range []*region{a.now, a.before} {
		a.m.Release(int64(runBytes*len(r.runs.array) + exponentBytes*len(r.exponents.array) + wordBytes*len(r.words.array)))
		*r = region{}
	}
}

// Clone is a copy of p that shares no arena's memory.
func (p Poly) Clone(m *budget.Meter) Poly {
	if p.IsOne() {
		return One
	}
	words, exponents := 0, 0
	for i := range p.runs {
		words, exponents = words+len(p.runs[i].words), exponents+len(p.runs[i].mono)
	}
	m.Spend(callWork + freshWork(p.Bytes()))
	runs, slab, monos := make([]run, len(p.runs)), make([]word, 0, words), make(Monomial, 0, exponents)
	for i, r := range p.runs {
		slab, monos = append(slab, r.words...), append(monos, r.mono...)
		r.words, r.mono = slab[len(slab)-len(r.words):], monos[len(monos)-len(r.mono):]
		runs[i] = r
	}
	return over(runs, p.den)
}

// A region is the memory of one turn.
type region struct {
	runs      slab[run]
	exponents slab[int32]
	words     slab[word]
}

func (r *region) reset() { r.runs.next, r.exponents.next, r.words.next = 0, 0, 0 }

// A slab hands out parts of one array, which it replaces when that runs out.
type slab[T any] struct {
	array []T
	next  int // the first free item of array
}

// take hands out n items with stale contents. Their capacity reaches the end of
// the array, by which keep knows them, so they must not be appended to.
func (s *slab[T]) take(m *budget.Meter, n int, itemBytes int64) []T {
	if n > len(s.array)-s.next {
		size := (s.next + n) * 3 / 2
		m.Hold(itemBytes * int64(size-len(s.array)))
		m.Spend(callWork + freshWork(itemBytes*int64(size)))
		s.array = make([]T, size) // the old one is still in use, and next goes on counting it
	}
	s.next += n
	return s.array[s.next-n : s.next]
}

// keep returns items, or a copy in s if they are elsewhere.
func (s *slab[T]) keep(m *budget.Meter, items []T, itemBytes int64) []T {
	if len(items) == 0 {
		return nil
	}
	if all := items[:cap(items)]; len(s.array) > 0 && &all[len(all)-1] == &s.array[len(s.array)-1] {
		return items
	}
	m.Spend(keepWork + passWork(len(items)))
	kept := s.take(m, len(items), itemBytes)
	copy(kept, items)
	return kept
}
