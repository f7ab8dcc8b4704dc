package compact

import (
	"cmp"
	"math"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/field"
	"github.com/eisf-lang/eisf/solver/internal/poly"
)

// The schedule of the search. Each round doubles the width of the beams, and triples
// the work that one move may take.
const (
	firstMoveWork   = 600_000
	movesPerDescent = 16
	movesPerBeam    = 16
	maxIdleRounds   = 3
	// A round that finds nothing is the last if it took patience*rows^2, where rows is
	// the best length so far: a short sequence has little to gain.
	patience = 500_000
	long     = 40 // rows, beyond which a beam seldom gets to the end
)

type searcher struct {
	m     *budget.Meter
	f     *field.Field
	start field.Frac
	sides field.Signs // of x on the domain

	guide    guide
	moveWork int64
	plans    map[planKey]attempt
	found    []*path // ever shorter
}

// best is the length to beat.
func (s *searcher) best() int {
	if len(s.found) == 0 {
		return math.MaxInt32
	}
	return s.found[len(s.found)-1].length
}

func (s *searcher) record(p *path) {
	if p != nil && p.length < s.best() {
		s.found = append(s.found, p)
	}
}

// try is [budget.Meter.Try], but goes on unwinding if the work around it has run out.
func (s *searcher) try(work int64, job func()) bool {
	last := work >= s.m.Left()
	done := s.m.Try(work, job)
	if !done && last {
		s.m.Exceed()
	}
	return done
}

// run searches until more work seems of no use, or there is none left.
func (s *searcher) run() {
	s.moveWork = firstMoveWork
	for width, idle := 1, 0; idle < maxIdleRounds && s.best() > 2; width, s.moveWork = 2*width, 3*s.moveWork {
		before, start := s.best(), s.m.Spent()
		s.round(width)
		rows := int64(min(s.best(), 2*long))
		switch {
		case s.moveWork > s.m.Left():
			return
		case s.best() < before || len(s.found) == 0:
			idle = 0
		case s.m.Spent()-start > patience*rows*rows:
			return
		default:
			idle++
		}
	}
}

func (s *searcher) round(width int) {
	attempt := func(moves int64, job func(root *state)) {
		s.m.Try(min(s.m.Left()/2, moves*s.moveWork), func() { job(s.stateOf(nil, s.start, nil, dividing)) })
	}
	if width == 1 || s.best() > long {
		for _, s.guide = range guides {
			attempt(movesPerDescent, func(root *state) { s.record(s.descend(root, 2, differentiating)) })
			attempt(movesPerDescent/2, func(root *state) { s.record(s.descend(root, 3, dividing, differentiating)) })
		}
	}
	for i, g := range guides {
		if s.guide = g; i == 0 || len(s.found) > 0 {
			attempt(movesPerBeam, func(root *state) { s.beam(root, width) })
		}
	}
}

// descend always takes the elimination that leaves the least to do. It is nil if it
// comes to a state in which each takes too much work.
func (s *searcher) descend(st *state, breadth int, styles ...style) *path {
	cost := func(st *state) float64 { return float64(st.path.len()) + s.sizeOf(st) }
	for st != nil && !st.done() {
		var best *state
		for _, p := range s.eliminations(st.rest, breadth, styles...) {
			if best != nil && float64(st.path.len()+len(p)) >= cost(best) {
				break
			}
			next := s.follow(st, p, styles[0], func(on *state) bool {
				return best == nil || on.rest.Terms() <= 3*max(st.rest.Terms(), best.rest.Terms())
			})
			if next != nil && (best == nil || cost(next) < cost(best)) {
				best = next
			}
		}
		st = best
	}
	if st == nil {
		return nil
	}
	return st.path
}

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
func (s *searcher) beam(root *state, width int) {
	fr, breadth := frontier{s, width, map[int][]*state{}}, 3+width/2
	fr.offer(root)
	// A state that is not done needs two more rows at least.
	for rows := 0; len(fr.levels) > 0 && rows+2 < s.best(); rows++ {
		for _, st := range fr.levels[rows] {
			for _, p := range append(s.eliminations(st.rest, breadth, dividing, differentiating), s.ventures(st, breadth)...) {
				s.try(s.moveWork, func() {
					last := s.follow(st, p, dividing, func(on *state) bool {
						if on.path.len() == rows+1 {
							fr.offer(on)
						}
						return on.path.len()+2 < s.best()
					})
					if last != nil {
						fr.offer(last)
					}
				})
			}
		}
		delete(fr.levels, rows)
	}
}
