package compact

import (
	"math"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/sequence/field"
	"github.com/eisf-lang/eisf/solver/internal/why"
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
	m       *budget.Meter
	f       *field.Field
	source  poly.Poly // the function, in the tower that it came in
	start   field.Frac
	sides   interval.Signs // of x on the domain
	degrees []int          // see [field.Field.Degrees]

	guide    guide
	moveWork int64
	plans    map[planKey]attempt
	descents []*descent
	found    []finding // ever shorter
}

// A finding is a whole sequence, with the guide under which it was found.
type finding struct {
	*path
	guide guide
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
		s.found = append(s.found, finding{p, s.guide})
	}
}

// try is [budget.Meter.Try], but goes on unwinding if the work around it has run out.
func (s *searcher) try(work int64, job func()) bool {
	last := work >= s.m.Left()
	done := s.m.Try(work, job)
	if !done && last {
		s.m.GiveUp(why.Budget)
	}
	return done
}

// run searches until more work seems of no use, or there is none left.
func (s *searcher) run() {
	s.moveWork, s.descents = firstMoveWork, newDescents()
	for width, idle := 1, 0; idle < maxIdleRounds && s.best() > 2; width, s.moveWork = 2*width, 3*s.moveWork {
		before, start := s.best(), s.m.Spent()
		s.round(width)
		rows := int64(min(s.best(), 2*long))
		switch {
		case s.m.Left() < firstMoveWork || s.moveWork > budget.Unlimited/(3*movesPerBeam):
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
	share := func(moves int64) int64 { return min(s.m.Left()/2, moves*s.moveWork) }
	for _, d := range s.descents {
		if s.guide = d.guide; d.at == nil || !d.at.done() && d.at.path.len() < s.best() {
			s.m.Try(share(movesPerDescent/int64(len(d.styles))), func() { s.record(s.descend(d)) })
		}
	}
	for i, g := range guides {
		if s.guide = g; i == 0 || s.best() <= long || len(s.found) > 0 && width > 2 {
			s.m.Try(share(movesPerBeam), func() { s.beam(width) })
		}
	}
}

// A descent always takes the elimination that leaves the least to do. It can be stopped,
// and taken up again.
type descent struct {
	guide   guide
	styles  []style // of the eliminations; the first is also that of the rows
	breadth int
	at      *state // nil at the start
}

func newDescents() []*descent {
	list := []*descent{
		{guide: degreeGuide, styles: []style{differentiating}, breadth: 2},
		{guide: guide{growth: 1, inOrder: true, keepsRadicals: true}, styles: []style{dividing}, breadth: 2},
	}
	for _, g := range guides {
		list = append(list, &descent{guide: g, styles: []style{differentiating}, breadth: 2},
			&descent{guide: g, styles: []style{dividing, differentiating}, breadth: 3})
	}
	return list
}

// descend is the path at the end of d. It is nil if d comes to a state in which every
// elimination takes more work than a move may.
func (s *searcher) descend(d *descent) *path {
	if d.at == nil {
		d.at = s.stateOf(nil, s.start, nil, d.styles[0])
	}
	cost := func(st *state) float64 { return float64(st.path.len()) + s.sizeOf(st) }
	for !d.at.done() {
		var best *state
		for _, p := range s.eliminations(d.at.rest, d.breadth, d.styles...) {
			if best != nil && float64(d.at.path.len()+len(p)) >= cost(best) {
				break
			}
			next := s.follow(d.at, p, d.styles[0], func(on *state) bool {
				return best == nil || on.rest.Terms() <= 3*max(d.at.rest.Terms(), best.rest.Terms())
			})
			if next != nil && (best == nil || cost(next) < cost(best)) {
				best = next
			}
		}
		if best == nil {
			return nil
		}
		d.at = best
	}
	return d.at.path
}
