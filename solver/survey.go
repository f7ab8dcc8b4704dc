package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/real/roots"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// ErrBadInterval reports an interval that is empty, or has an end that is not a constant with a value.
// Where that is only not disproved, the error is also an [ErrUndecided].
var ErrBadInterval = errors.New("bad interval")

// A survey is the chart of one expression's domain and roots, with the means to
// report it. Roots and both kinds of claim read it.
type survey struct {
	m      *budget.Meter
	finder *roots.Finder
	e      *expr.Node
	chart  roots.Chart
	digits int

	rows      []roots.Row // a sequence of e, once a gap has asked for one
	rowsTried bool
	bounds    map[*roots.Point]int // Budan–Fourier bounds of open cells, by left end
}

// study charts e and calls report.
func study(ctx context.Context, e Expr, on Interval, opts Options, report func(*survey)) error {
	if e.node.Free {
		return ErrNoValue
	}
	return inWindow(ctx, e, on, opts, func(s *survey, window roots.Chart) {
		if stopped := s.m.Share(17, 20, func() { s.chart = s.finder.Roots(s.e, window) }); stopped != why.None {
			s.chart = slices.Clone(window)
			for i := range s.chart {
				s.chart[i].State, s.chart[i].Why = roots.Unsure, stopped
			}
		}
		s.boundGaps()
		report(s)
	})
}

func inWindow(ctx context.Context, e Expr, on Interval, opts Options, job func(*survey, roots.Chart)) error {
	digits, err := opts.digits()
	if err != nil {
		return err
	}
	inputs := []Expr{e}
	for _, end := range []*Expr{on.Lo, on.Hi} {
		if end != nil {
			inputs = append(inputs, *end)
		}
	}
	stopped := opts.run(ctx, func(m *budget.Meter) {
		s := &survey{m: m, finder: roots.NewFinder(m), e: e.node, digits: digits, bounds: map[*roots.Point]int{}}
		var window roots.Chart
		if window, err = s.window(on); err == nil {
			job(s, window)
		}
	}, inputs...)
	return errors.Join(stopped, err)
}

func (s *survey) window(on Interval) (roots.Chart, error) {
	var ends [2]*expr.Node
	for i, end := range []*Expr{on.Lo, on.Hi} {
		switch {
		case end == nil:
		case end.node.HasX || end.node.Free:
			return nil, fmt.Errorf("%w: %v is not a constant", ErrBadInterval, end)
		default:
			switch value := s.finder.Constant(end.node); {
			case value.Why == why.Budget:
				return nil, ErrOverBudget
			case value.State == roots.Outside:
				return nil, fmt.Errorf("%w: %v has no value", ErrBadInterval, end)
			case value.State == roots.Unsure:
				return nil, fmt.Errorf("%w: no value of %v is known, as %w", ErrBadInterval, end, ErrUndecided)
			}
			ends[i] = end.node
		}
	}
	switch window, ordered := s.finder.Window(ends[0], ends[1], on.LoClosed, on.HiClosed); {
	case !ordered:
		return nil, fmt.Errorf("%w: its ends are too close to tell apart, as %w", ErrBadInterval, ErrUndecided)
	case window == nil:
		return nil, fmt.Errorf("%w: it is empty", ErrBadInterval)
	default:
		return window, nil
	}
}

// runs lists the longest stretches of the chart whose pieces all pass the test.
func (s *survey) runs(test func(roots.Piece) bool) (runs []roots.Chart) {
	for start := 0; start < len(s.chart); start++ {
		end := start
		for end < len(s.chart) && test(s.chart[end]) {
			end++
		}
		if end > start {
			runs, start = append(runs, s.chart[start:end]), end
		}
	}
	return runs
}

func isZero(p roots.Piece) bool { return p.State == roots.Zero }

func isPoint(run roots.Chart) bool { return len(run) == 1 && run[0].IsPoint() }

// explain words why a run is open, by its cells if it has any.
func explain(run roots.Chart) string {
	worst := run[0]
	for _, piece := range run {
		if !piece.IsPoint() && (worst.IsPoint() || worst.Why.Or(piece.Why) != worst.Why) {
			worst = piece
		}
	}
	return worst.Explain()
}

func (s *survey) span(run roots.Chart) Span {
	first, last := run[0], run[len(run)-1]
	return Span{s.enclosure(first.Lo), s.enclosure(last.Hi), first.IsPoint(), last.IsPoint()}
}

// spans writes out the runs of pieces that pass the test.
func (s *survey) spans(test func(roots.Piece) bool) (spans []Span) {
	for _, run := range s.runs(test) {
		spans = append(spans, s.span(run))
	}
	return spans
}

// locate narrows p to the digits asked for, and reports whether it could.
func (s *survey) locate(p *roots.Point) bool {
	bits := bitsFor(s.digits)
	s.m.Try(s.m.Left()/4*3, func() { s.finder.Enclose(p, bits) })
	return p.Box().Narrow(int(bits)) || p.Exact() != nil && p.Exact().Op == expr.OpNumber
}

// enclosure writes out p, with the digits that tell it from the points next to it.
func (s *survey) enclosure(p *roots.Point) Enclosure {
	if p.Infinite() != 0 {
		end := map[int]string{-1: "-inf", 1: "inf"}[p.Infinite()]
		return Enclosure{Lo: end, Hi: end, Approx: end}
	}
	s.locate(p)
	s.m.Try(s.m.Left()/4, func() { s.finder.Identify(p) })
	digits := s.digits
	for _, cell := range s.chart {
		if !cell.IsPoint() && (cell.Lo == p || cell.Hi == p) {
			s.m.Try(s.m.Left()/4, func() {
				needed := max(digits, s.finder.DigitsToPart(cell))
				s.finder.Enclose(p, bitsFor(needed))
				digits = needed
			})
		}
	}
	return enclosureOf(p.Box(), p.Exact(), digits)
}
