package solver

import (
	"context"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/sequence/etsf"
	"github.com/eisf-lang/eisf/solver/internal/sequence/strategy"
)

// A Sequence is a semi-Fourier sequence (g1, h1) ... (gm, hm) of an expression e:
// e*h1 = g1, D(gk)*h(k+1) = g(k+1) and D(gm) = 0, and no h is zero, wherever the
// tower is defined. It is immutable.
type Sequence struct {
	tower    *Tower
	strategy Strategy
	rows     []etsf.Row
}

// Solve computes a sequence of e.
func Solve(ctx context.Context, e Expr, opts Options) (*Sequence, error) {
	return inTower(ctx, e, opts, func(m *budget.Meter, t *Tower) *Sequence {
		s := new(Sequence)
		s.tower, s.strategy = t.solve(m, opts.Strategy, etsf.Stream, strategy.Keep(m, &s.rows))
		return s
	})
}

// solve calls emit with each row of a sequence of t's normal form. It returns the tower
// in which the rows are written, and the strategy that found them.
func (t *Tower) solve(m *budget.Meter, asked Strategy, paper strategy.Streamer, emit func(etsf.Row)) (*Tower, Strategy) {
	method, found := strategy.Auto, Paper
	switch asked {
	case Paper:
		method = strategy.Paper
	case Compact:
		method, found = strategy.Shortest, Compact
	}
	if result := strategy.Solve(m, method, t.written(), paper, emit); result.Tower != t.tower {
		return &Tower{tower: result.Tower, normal: result.P, origin: t}, Compact
	}
	return t, found
}

// Tower is the tower in which the rows are written.
func (s *Sequence) Tower() *Tower { return s.tower }

// Strategy is the one that found s: [Paper] or [Compact].
func (s *Sequence) Strategy() Strategy { return s.strategy }

// Len is the number of rows.
func (s *Sequence) Len() int { return len(s.rows) }

// Row is the i-th pair, counting from 0.
func (s *Sequence) Row(i int) (g, h Poly) {
	return s.tower.poly(s.rows[i].G), s.tower.poly(s.rows[i].H)
}

// Terms counts the expanded terms of all the g's.
func (s *Sequence) Terms() (n int) {
	for _, row := range s.rows {
		n += row.G.Terms()
	}
	return n
}

// Bytes is about the memory that s takes, with its tower.
func (s *Sequence) Bytes() int {
	total := s.tower.Bytes()
	for _, row := range s.rows {
		total += int(row.Bytes())
	}
	return total
}

// A Summary gives the size of a sequence.
type Summary struct {
	Rank, Generators int
	Steps            int // rows
	Terms            int // in all the g's, expanded
	Strategy         Strategy
}

// Summarize computes the sequence that [Solve] would, but keeps only its size, and
// so needs far less memory.
func Summarize(ctx context.Context, e Expr, opts Options) (Summary, error) {
	return inTower(ctx, e, opts, func(m *budget.Meter, t *Tower) (s Summary) {
		t, s.Strategy = t.solve(m, opts.Strategy, etsf.Scan, func(row etsf.Row) {
			s.Steps++
			s.Terms += row.G.Terms()
		})
		s.Rank, s.Generators = t.Rank(), len(t.tower.Generators)
		return s
	})
}

// A TraceEvent is the start or the end of one call of the paper's algorithm ETSF.
type TraceEvent struct {
	Call  int // from 1, in the order in which the calls start
	Depth int // 0 for the outermost call
	In    Poly
	// Out is nil at the start of the call, and at its end is the sequence of In.
	Out *Sequence
}

// Trace lists the recursive calls by which the [Paper] strategy solves e. As the
// paper does, it leaves out the inner calls on polynomials in x alone.
func Trace(ctx context.Context, e Expr, opts Options) ([]TraceEvent, error) {
	return inTower(ctx, e, opts, func(m *budget.Meter, t *Tower) (events []TraceEvent) {
		for _, event := range etsf.Trace(m, t.tower, t.normal) {
			traced := TraceEvent{Call: event.Call, Depth: event.Depth, In: t.poly(event.In)}
			if event.Out != nil {
				traced.Out = &Sequence{tower: &Tower{tower: t.tower, normal: event.In}, strategy: Paper, rows: event.Out}
			}
			events = append(events, traced)
		}
		return events
	})
}
