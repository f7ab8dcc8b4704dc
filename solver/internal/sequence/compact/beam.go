package compact

import (
	"cmp"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
)

// A frontier holds, for each number of rows, the states with the least left to do.
type frontier struct {
	s      *searcher
	width  int
	levels map[int][]*state
}

func (fr *frontier) offer(st *state) {
	s := fr.s
	if st.done() {
		s.record(st.path)
		return
	}
	level := fr.levels[st.path.len()]
	i, same := slices.BinarySearchFunc(level, st, func(a, b *state) int {
		if order := cmp.Compare(s.sizeOf(a), s.sizeOf(b)); order != 0 {
			return order
		}
		return poly.Compare(s.m, a.rest, b.rest)
	})
	if !same && i < fr.width {
		level = slices.Insert(level, i, st)
		fr.levels[st.path.len()] = level[:min(fr.width, len(level))]
	}
}

// beam tries many moves from each of the few best states of each length.
func (s *searcher) beam(width int) {
	fr, breadth := frontier{s, width, map[int][]*state{}}, 3+width/2
	fr.offer(s.stateOf(nil, s.start, nil, dividing))
	// A state that is not done needs two more rows at least.
	for rows := 0; len(fr.levels) > 0 && rows+2 < s.best(); rows++ {
		for _, st := range fr.levels[rows] {
			for _, p := range append(s.eliminations(st.rest, breadth, dividing, differentiating), s.ventures(st, breadth)...) {
				s.try(s.moveWork, func() { fr.explore(st, p) })
			}
		}
		delete(fr.levels, rows)
	}
}

// explore offers the states after the first row of a plan and after its last.
func (fr *frontier) explore(st *state, p plan) {
	rows := st.path.len()
	fr.offer(fr.s.follow(st, p[:min(len(p), max(1, fr.s.best()-rows-2))], dividing, func(on *state) bool {
		if on.path.len() == rows+1 && len(p) > 1 {
			fr.offer(on)
		}
		return true
	}))
}
