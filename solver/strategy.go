package solver

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/sequence/compact"
	"github.com/eisf-lang/eisf/solver/internal/sequence/etsf"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

const (
	autoTerms       = 1000 // the size up to which [Auto] keeps the paper's sequence
	firstSearchWork = 2 * budget.Default
)

// A streamer is the paper's algorithm: [etsf.Stream] or [etsf.Scan].
type streamer func(*budget.Meter, *tower.Tower, poly.Poly, func(etsf.Row))

// solveBy calls emit with each row of a sequence of t's normal form. It returns
// the tower in which the rows are written, and the strategy that found them.
//
// The search is not counted against the paper's algorithm, so no strategy fails on a
// budget on which [Paper] succeeds.
func solveBy(m *budget.Meter, strategy Strategy, t *Tower, paper streamer, emit func(etsf.Row)) (*Tower, Strategy) {
	var rows []etsf.Row
	m.Aside(func() {
		switch strategy {
		case Paper:
		case Compact:
			t, rows = shortest(m, t)
		default:
			strategy = Paper
			if rows = paperWhile(m, t, m.Left(), func(_, terms int) bool { return terms <= autoTerms }); rows == nil {
				if t, rows = shortest(m, t); t.origin != nil {
					strategy = Compact
				}
			}
		}
	})
	if rows == nil {
		paper(m, t.tower, t.normal, emit)
	}
	for _, row := range rows {
		emit(row)
	}
	return t, strategy
}

// shortest is the result of the search, or t and the paper's rows if they are no more. If
// the rows are nil, only the paper's algorithm on all of the budget is left to try.
func shortest(m *budget.Meter, t *Tower) (*Tower, []etsf.Row) {
	share := func() int64 { return m.Left() / 5 * 2 }
	work := min(share(), firstSearchWork)
	found := compact.Solve(m, t.written(), work)
	// On a large budget the two take turns, so that neither runs on where the other ends.
	for found == nil && work < share()/2 {
		if rows := paperWhile(m, t, work, func(int, int) bool { return true }); rows != nil {
			return t, rows
		}
		work = min(share(), 4*work)
		found = compact.Solve(m, t.written(), work)
	}
	if found == nil {
		return t, nil
	}
	if rows := paperWhile(m, t, m.Left(), func(steps, terms int) bool {
		return steps < len(found.Rows) || steps == len(found.Rows) && terms <= autoTerms
	}); rows != nil {
		return t, rows
	}
	return &Tower{tower: found.Normal.Tower, normal: found.Normal.P, origin: t}, found.Rows
}

// paperWhile is the paper's sequence, or nil if that outgrows fits or the work.
func paperWhile(m *budget.Meter, t *Tower, work int64, fits func(steps, terms int) bool) (rows []etsf.Row) {
	terms := 0
	if !m.Try(work, func() {
		etsf.Stream(m, t.tower, t.normal, func(row etsf.Row) {
			m.Hold(row.Bytes())
			if rows, terms = append(rows, row), terms+row.G.Terms(); !fits(len(rows), terms) {
				m.GiveUp(why.Budget)
			}
		})
	}) {
		return nil
	}
	return rows
}
