package roots

import (
	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// A Finder charts expressions, on one goroutine and one budget.
type Finder struct {
	m          *budget.Meter
	ev         *enclose.Evaluator
	domains    map[expr.ID]Chart       // of integrals
	reach      map[expr.ID]int         // the binary exponent up to which one of those is charted, if not all the way
	primitives map[expr.ID]*expr.Node  // of integrals
	named      map[string][]*expr.Node // the constants with no closed form that have been met, by kind
	periods    map[expr.ID]*expr.Node
	numerators map[expr.ID]Chart // of rational functions, on the line
	rewritten  map[expr.ID]bool  // the expressions being rewritten just now
	precision  uint              // the most bits to spend on one sign

	minusInfinity, plusInfinity *Point

	// Boxes counts the intervals that searches have examined.
	Boxes int
}

// NewFinder returns a Finder that charges m.
func NewFinder(m *budget.Meter) *Finder {
	return &Finder{
		m: m, ev: enclose.New(m), domains: map[expr.ID]Chart{}, numerators: map[expr.ID]Chart{}, rewritten: map[expr.ID]bool{},
		reach: map[expr.ID]int{}, periods: map[expr.ID]*expr.Node{}, named: map[string][]*expr.Node{}, primitives: map[expr.ID]*expr.Node{},
		precision: maxPrecision, minusInfinity: infinity(-1), plusInfinity: infinity(1),
	}
}

// Evaluator is the one that f uses, with all that it has cached.
func (f *Finder) Evaluator() *enclose.Evaluator { return f.ev }

// share runs job on a fraction of the work that is left, and reports whether it finished.
func (f *Finder) share(numerator, denominator int64, job func()) bool {
	return f.m.Share(numerator, denominator, job) == why.None
}

// Line is the whole line as a window.
func (f *Finder) Line() Chart { return Chart{{Lo: f.minusInfinity, Hi: f.plusInfinity}} }

// Window is the interval between two constants, which must have values. A nil end
// is infinite. It is nil if the interval is empty, and the second result is false
// if the ends cannot be compared.
func (f *Finder) Window(lo, hi *expr.Node, loClosed, hiClosed bool) (Chart, bool) {
	cell := f.Line()[0]
	if lo != nil {
		cell.Lo = f.constant(lo)
	}
	if hi != nil {
		cell.Hi = f.constant(hi)
	}
	switch order, known := f.compare(cell.Lo, cell.Hi); {
	case known && order == 0 && loClosed && hiClosed:
		return cell.Lo.Window(), true
	case !known || order >= 0:
		return nil, known
	}
	var window Chart
	if lo != nil && loClosed {
		window = append(window, Piece{Lo: cell.Lo, Hi: cell.Lo})
	}
	window = append(window, cell)
	if hi != nil && hiClosed {
		window = append(window, Piece{Lo: cell.Hi, Hi: cell.Hi})
	}
	return window, true
}

// Window is p alone.
func (p *Point) Window() Chart { return Chart{{Lo: p, Hi: p}} }

// Window is p, with nothing known of the expression to be charted on it.
func (p Piece) Window() Chart { return Chart{p.undecided(Defined, why.None)} }

// Constant says whether the constant e has a value: its state is Defined, Outside or Unsure.
func (f *Finder) Constant(e *expr.Node) Piece { return f.Domain(e, exactly(expr.Zero).Window())[0] }

// Roots charts the domain and the roots of e, which must have no free integral.
// What the budget does not cover is left open.
func (f *Finder) Roots(e *expr.Node, window Chart) Chart {
	chart := f.search(e, window)
	if chart.Complete() || e.Waves || len(window) == 1 && (window[0].IsPoint() || window[0].Lo.infinite*window[0].Hi.infinite != 0) {
		return chart
	}
	// An expansion at infinity can settle a finite stretch on which the values overflow.
	f.share(1, 2, func() {
		line := f.search(e, f.Line())
		var mended Chart
		for _, piece := range chart {
			parts := Chart{piece}
			if piece.Open() {
				if clipped := f.clip(line, piece); clipped != nil && clipped.Complete() {
					parts = clipped
				}
			}
			mended = append(mended, parts...)
		}
		chart = mended
	})
	return chart
}

// search charts the domain of e, and then the roots on each piece of it.
func (f *Finder) search(e *expr.Node, window Chart) Chart {
	var chart Chart
	var points []int // of the domain's chart, at which e is analytic
	for _, piece := range f.Domain(e, window) {
		if piece.State != Defined {
			chart = append(chart, f.beyondTheCuts(e, piece)...)
			continue
		}
		if piece.IsPoint() && !piece.rough {
			points = append(points, len(chart))
		}
		chart = append(chart, f.zerosWithin(e, piece)...)
	}
	for _, i := range points {
		alone := (i == 0 || chart[i-1].State != Zero) && (i+1 == len(chart) || chart[i+1].State != Zero)
		if chart[i].State == Zero && alone {
			chart[i].Multiplicity = f.multiplicity(f.formOn(e, chart[i]), chart[i].Lo)
		}
	}
	return chart
}
