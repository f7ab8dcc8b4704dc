package value

import (
	"math/big"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

// Sample gives add each point of the graph of e at the finite, rising xs, of which there is at least one.
func Sample(m *budget.Meter, e *expr.Node, xs []float64, add func(x, y float64, startsRun bool)) {
	s := sampler{e: e, ev: enclose.New(m), emit: add, broken: true}
	s.add(xs[0])
	s.stretch(xs)
}

const (
	samplePrec    = 64
	maxSamplePrec = 1024
	// A cell that may hold a break is halved, at most this deep and this often.
	maxHalvingDepth = 16
	maxHalvings     = 48
)

type sampler struct {
	e      *expr.Node
	ev     *enclose.Evaluator
	emit   func(x, y float64, startsRun bool)
	broken bool // the next point starts a run
	splits int  // left for this cell
}

// stretch samples all but the first of xs. One proof often covers many cells.
func (s *sampler) stretch(xs []float64) {
	last := len(xs) - 1
	switch {
	case last == 0:
	case last == 1:
		s.splits = maxHalvings
		s.cell(xs[0], xs[1], maxHalvingDepth)
	case s.unbroken(s.status(xs[0], xs[last])):
		for _, x := range xs[1:] {
			s.add(x)
		}
	default:
		s.stretch(xs[:last/2+1])
		s.stretch(xs[last/2:])
	}
}

// cell samples (a, b].
func (s *sampler) cell(a, b float64, depth int) {
	status, mid := s.status(a, b), a/2+b/2
	switch {
	case status.Nowhere:
		s.broken = true
	case s.unbroken(status):
		s.add(b)
	case depth > 0 && s.splits > 0 && a < mid && mid < b:
		s.splits--
		s.cell(a, mid, depth-1)
		s.cell(mid, b, depth-1)
	default:
		s.broken = true
		s.add(b)
	}
}

func (s *sampler) status(a, b float64) enclose.Status {
	return s.ev.Status(s.e, interval.Interval{Lo: big.NewFloat(a), Hi: big.NewFloat(b)}, samplePrec)
}

// unbroken reports whether the function is continuous throughout if it has a value anywhere.
func (s *sampler) unbroken(status enclose.Status) bool {
	return status.Defined && !s.e.Jumps || status.Smooth
}

func (s *sampler) add(x float64) {
	y, ok := s.value(interval.Point(big.NewFloat(x)))
	if ok {
		s.emit(x, y, s.broken)
	}
	s.broken = !ok
}

func (s *sampler) value(x interval.Interval) (y float64, ok bool) {
	for prec := uint(samplePrec); prec <= maxSamplePrec; prec *= 4 {
		v, status := s.ev.Range(s.e, x, prec), s.ev.Status(s.e, x, prec)
		lo, _ := v.Lo.Float64()
		hi, _ := v.Hi.Float64()
		// What is this small, and still of no sign at the second try, is drawn as 0.
		negligible := prec > samplePrec && v.Sign() == 0 && hi-lo < 1e-50
		switch {
		case status.Nowhere, status.Smooth && !status.Defined && !v.IsFinite(): // as beyond a pole of an integrand
			return 0, false
		case !status.Defined && !status.Smooth:
		case negligible:
			return 0, true
		case lo == hi || v.Narrow(20):
			return lo, true
		}
	}
	return 0, false
}
