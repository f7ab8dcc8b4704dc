// Package strategy chooses between the paper's algorithm and the search for a short sequence.
package strategy

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/sequence/compact"
	"github.com/eisf-lang/eisf/solver/internal/sequence/etsf"
	"github.com/eisf-lang/eisf/solver/internal/sequence/tower"
	"github.com/eisf-lang/eisf/solver/internal/sequence/verify"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

const (
	autoTerms       = 1000 // the size up to which [Auto] keeps the paper's sequence
	firstSearchWork = 2 * budget.Default
)

// A Streamer is the paper's algorithm: [etsf.Stream] or [etsf.Scan].
type Streamer func(*budget.Meter, *tower.Tower, poly.Poly, func(etsf.Row))

// A Method returns rows for e, and the same function in the tower of those rows. If the
// rows are nil, only the paper's algorithm on all of the budget is left to try.
type Method func(m *budget.Meter, e verify.Written) (verify.Written, []etsf.Row)

// Paper leaves all to the paper's algorithm.
func Paper(_ *budget.Meter, e verify.Written) (verify.Written, []etsf.Row) { return e, nil }

// Auto is the paper's sequence while that is small, and the [Shortest] beyond.
func Auto(m *budget.Meter, e verify.Written) (verify.Written, []etsf.Row) {
	if rows := paperWhile(m, e, m.Left(), func(_, terms int) bool { return terms <= autoTerms }); rows != nil {
		return e, rows
	}
	return Shortest(m, e)
}

// Solve calls emit with each row of a sequence of e. It returns the function in the tower
// of those rows, which is that of e just if they are the paper's.
//
// The method is not counted against the paper's algorithm, so none fails on a budget on
// which [Paper] succeeds.
func Solve(m *budget.Meter, method Method, e verify.Written, paper Streamer, emit func(etsf.Row)) verify.Written {
	var rows []etsf.Row
	m.Aside(func() { e, rows = method(m, e) })
	if rows == nil {
		paper(m, e.Tower, e.P, emit)
	}
	for _, row := range rows {
		emit(row)
	}
	return e
}

// Shortest is the result of the search, or the paper's rows if they are no more.
func Shortest(m *budget.Meter, e verify.Written) (verify.Written, []etsf.Row) {
	share := func() int64 { return m.Left() / 5 * 2 }
	work := min(share(), firstSearchWork)
	found := compact.Solve(m, e, work)
	// On a large budget the two take turns, so that neither runs on where the other ends.
	for found == nil && work < share()/2 {
		if rows := paperWhile(m, e, work, func(int, int) bool { return true }); rows != nil {
			return e, rows
		}
		work = min(share(), 4*work)
		found = compact.Solve(m, e, work)
	}
	if found == nil {
		return e, nil
	}
	if rows := paperWhile(m, e, m.Left(), func(steps, terms int) bool {
		return steps < len(found.Rows) || steps == len(found.Rows) && terms <= autoTerms
	}); rows != nil {
		return e, rows
	}
	return found.Normal, found.Rows
}

// paperWhile is the paper's sequence, or nil if that outgrows fits or the work.
func paperWhile(m *budget.Meter, e verify.Written, work int64, fits func(steps, terms int) bool) (rows []etsf.Row) {
	terms := 0
	if !m.Try(work, func() {
		etsf.Stream(m, e.Tower, e.P, func(row etsf.Row) {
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
