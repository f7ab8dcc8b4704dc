package roots

import (
	"math/big"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
	"github.com/eisf-lang/eisf/solver/internal/why"
)

// withFinder runs job on a default budget, with a way to read expressions.
func withFinder(t *testing.T, job func(f *Finder, parse func(string) *expr.Node)) {
	t.Helper()
	exprtest.Run(t, func(m *budget.Meter) {
		job(NewFinder(m), func(text string) *expr.Node { return exprtest.Parse(m, text, nil) })
	})
}

func TestAGapInsideAnotherDoesNotShortenIt(t *testing.T) {
	withFinder(t, func(f *Finder, parse func(string) *expr.Node) {
		open := func(lo, hi float64) gap {
			return gap{interval.Interval{Lo: big.NewFloat(lo), Hi: big.NewFloat(hi)}, why.Budget}
		}
		s := &search{curve: f.newCurve(parse("x - 5"), f.Line()[0]), gaps: []gap{open(1, 9), open(2, 3)}}
		for _, piece := range s.chart() {
			if f.hull(piece).Contains(interval.Int(5)) && !piece.Open() {
				t.Errorf("the root 5 lies in a piece of state %v", piece.State)
			}
		}
	})
}

// The ring of a curve reads sqrt(x^2) as x or as -x, by one sample.
func TestACurveNeedsACellThatIsCutForIt(t *testing.T) {
	withFinder(t, func(f *Finder, parse func(string) *expr.Node) {
		e := parse("sqrt(x^2) - x")
		for _, cell := range []Piece{f.Line()[0], f.Domain(parse("log(x + 9)"), f.Line())[2]} {
			if chart := f.zerosWithin(e, cell); chart.Complete() {
				t.Errorf("a cell with 0 in it was charted as %v", chart[0].State)
			}
		}
		if chart := f.zerosWithin(e, f.Domain(e, f.Line())[2]); len(chart) != 1 || chart[0].State != Zero {
			t.Errorf("(0, inf) was charted as %+v", chart)
		}
	})
}
