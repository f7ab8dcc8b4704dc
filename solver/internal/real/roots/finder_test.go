package roots

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
)

func sketch(chart Chart, mark func(Piece) string) string {
	var marks []string
	for _, piece := range chart {
		text := map[State]string{Outside: "-", Unsure: "?"}[piece.State]
		if piece.InDomain() {
			text = mark(piece)
		}
		if !piece.IsPoint() {
			text = "(" + text + ")"
		}
		marks = append(marks, text)
	}
	return strings.Join(marks, " ")
}

func TestCharts(t *testing.T) {
	for _, line := range exprtest.Lines(t, "testdata/charts.txt") {
		withFinder(t, func(f *Finder, parse func(string) *expr.Node) {
			e := parse(line[0])
			domain := sketch(f.Domain(e, f.Line()), func(p Piece) string { return map[bool]string{true: "r", false: "s"}[p.Regular()] })
			zeros := sketch(f.Roots(e, f.Line()), func(p Piece) string {
				if p.Multiplicity > 0 {
					return fmt.Sprint("0^", p.Multiplicity)
				}
				return map[State]string{NonZero: "+", Zero: "0", Defined: "?"}[p.State]
			})
			if domain != line[1] || zeros != line[2] {
				t.Errorf("%s: got %s : %s", line[0], domain, zeros)
			}
		})
	}
}

// The chart of a point and the chart of the line are made in different ways.
func TestAtAgreesWithTheChart(t *testing.T) {
	for _, line := range exprtest.Lines(t, "testdata/charts.txt") {
		withFinder(t, func(f *Finder, parse func(string) *expr.Node) {
			e := parse(line[0])
			for _, piece := range f.Domain(e, f.Line()) {
				f.Identify(piece.Lo)
				at := f.Witness(piece).exact
				if constant, point := f.At(e, at, basePrecision); point.State != piece.State || (constant != nil) != piece.InDomain() {
					t.Errorf("%s at %v: got %v in state %v, want state %v", line[0], at, constant, point.State, piece.State)
				}
			}
		})
	}
}

func TestCovers(t *testing.T) {
	for _, c := range []struct {
		e, base string
		want    bool
	}{
		{"1/x", "log(x)", true},
		{"log(x)", "1/x", false},
		{"log(x)", "sqrt(x)", false},
		{"int(1/x, 1)", "log(x)", true},
		{"int(1/x, 1)", "log(x^2)", false},
		{"1/(exp(x) - 3*x)", "log(x - 2)", true},
		{"1/(exp(x) - 3*x)", "log(x - 1)", false},
		{"sqrt(x^2 - 1)", "sqrt((x^2 - 1)*(sqrt((x^2 - 1)^2) + x^2 - 1)^2)", false},
	} {
		withFinder(t, func(f *Finder, parse func(string) *expr.Node) {
			if got, missed := f.Covers(parse(c.e), f.Domain(parse(c.base), f.Line())); got != c.want || (missed == nil) != got {
				t.Errorf("%s where %s is defined: got %v, missing %v", c.e, c.base, got, missed)
			}
		})
	}
}

// The rows are Fourier's for x^2 - 1, with the sign of the second turned.
func TestColumnsCountSignChanges(t *testing.T) {
	withFinder(t, func(f *Finder, parse func(string) *expr.Node) {
		rows := []Row{{parse("x^2 - 1"), expr.One}, {parse("-2*x"), expr.Int(-1)}, {parse("-2"), expr.One}}
		window, _ := f.Window(expr.Zero, nil, false, false)
		for _, c := range []struct {
			side  int
			atEnd bool
			want  Column
		}{{1, true, Column{-1, 0, 1}}, {1, false, Column{-1, 1, 1}}, {-1, false, Column{1, 1, 1}}} {
			if got := f.Column(rows, window[0], c.side, c.atEnd); !slices.Equal(got, c.want) {
				t.Errorf("%+v: got %v", c, got)
			}
		}
	})
}
