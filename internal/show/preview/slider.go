package preview

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/latex"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// A Slider gives a parameter the Value for which a graph is drawn. Values are .ei text.
type Slider struct {
	Name  string   `json:"name"`
	Label string   `json:"label"` // LaTeX
	Value string   `json:"value"`
	Stops []string `json:"stops"` // in rising order, and all within its range
	Index int      `json:"index"` // of the stop nearest to Value
	// Problem says why the value that was asked for is not taken.
	Problem string `json:"problem,omitempty"`
}

// A dial is a parameter that is to get a slider.
type dial struct {
	name  string
	scope sema.Scope
	in    solver.Interval // with constant ends
	whole bool            // it may need a whole number
	// start is its first value if that is in range, and otherwise the stop nearest to usual is.
	start string
	usual float64
}

// A stop is a value with its text.
type stop struct {
	text string
	expr solver.Expr
	at   float64
}

// slide gives the slider of d, and its value.
func (s Subject) slide(ctx context.Context, d dial) (Slider, solver.Expr, error) {
	slider := Slider{Name: d.name, Label: latex.Name(d.name)}
	stops, usual := s.stops(ctx, d)
	if len(stops) == 0 {
		return slider, solver.Expr{}, fmt.Errorf("no value was found in the range of %s", d.name)
	}
	nearest := func(at float64) (best int) {
		for i, other := range stops {
			if other.at <= at || math.Abs(other.at-at) < math.Abs(stops[best].at-at) {
				best = i
			}
		}
		return best
	}
	chosen, err := s.read(ctx, d, stops[nearest(usual)].text)
	if asked, ok := s.View.Values[d.name]; ok {
		value, fault := s.read(ctx, d, asked)
		if fault == nil {
			chosen, err = value, nil
		} else if slider.Problem = fault.Error(); value.text != "" {
			chosen, err = s.read(ctx, d, stops[nearest(value.at)].text)
		}
	}
	for _, stop := range stops {
		slider.Stops = append(slider.Stops, stop.text)
	}
	slider.Value, slider.Index = chosen.text, nearest(chosen.at)
	return slider, chosen.expr, err
}

// read takes a text for a value of d. One that is only out of range comes with the error.
func (s Subject) read(ctx context.Context, d dial, text string) (stop, error) {
	e, found := d.scope.Constant(ctx, text)
	at := math.NaN()
	if !diag.HasErrors(found) {
		at = s.number(ctx, e)
	}
	if math.IsNaN(at) {
		return stop{}, fmt.Errorf("%s is no value for %s", diag.Quote(text), d.name)
	}
	value := stop{strings.TrimSpace(text), e, at}
	for _, condition := range inside(e, d.in) {
		if v, _ := condition.Prove(ctx, solver.Interval{}, plot.Brief(s.File.Options)); v.Outcome != solver.Proved {
			return value, fmt.Errorf("%s is outside the range of %s", value.text, d.name)
		}
	}
	return value, nil
}

// inside lists the claims that put e in an interval.
func inside(e solver.Expr, in solver.Interval) (claims []solver.Claim) {
	relation := map[bool]solver.Relation{false: "<", true: "<="}
	if in.Lo != nil {
		claims = append(claims, compare(*in.Lo, relation[in.LoClosed], e))
	}
	if in.Hi != nil {
		claims = append(claims, compare(e, relation[in.HiClosed], *in.Hi))
	}
	return claims
}

func compare(a solver.Expr, rel solver.Relation, b solver.Expr) solver.Claim {
	claim, _ := solver.Compare(a, rel, b) // it knows every relation that is used here
	return claim
}

// number is NaN for a constant that has no digits.
func (s Subject) number(ctx context.Context, e solver.Expr) float64 {
	if v, err := s.Engine.Value(e, e, s.File.Options).Get(ctx); err == nil && v.Status == solver.ValueOK {
		return plot.Coordinate(v.Enclosure)
	}
	return math.NaN()
}

// stops are round numbers in the range of d, with its closed ends and its start. One of them is at usual.
func (s Subject) stops(ctx context.Context, d dial) (stops []stop, usual float64) {
	end := func(e *solver.Expr, closed bool, infinite int) float64 {
		if e == nil {
			return math.Inf(infinite)
		} else if value, err := s.read(ctx, d, d.scope.Respell(e.String())); closed && err == nil {
			stops = append(stops, value)
		}
		return s.number(ctx, *e)
	}
	start, err := s.read(ctx, d, d.start)
	if err == nil {
		stops = append(stops, start)
	}
	lo, hi := end(d.in.Lo, d.in.LoClosed, -1), end(d.in.Hi, d.in.HiClosed, 1)
	round, usual := roundNumbers(lo, hi, start.at)
	if d.whole {
		round = steps(0, 30, 1)
	}
	for _, at := range round {
		text := decimal(at, 14)
		if at, _ = strconv.ParseFloat(text, 64); lo < at && at < hi {
			stops = append(stops, stop{text: text, at: at})
		}
	}
	if err == nil {
		usual = start.at
	} else if d.usual != 0 {
		usual = d.usual
	}
	slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(a.at, b.at) })
	return slices.CompactFunc(stops, func(a, b stop) bool { return a.at == b.at }), usual
}

// roundNumbers spreads about a hundred over a range, and names a plain one. They are even
// between finite ends of like size, and otherwise ever further apart, so as to pass start.
func roundNumbers(lo, hi, start float64) (numbers []float64, plain float64) {
	decade := func(v float64) float64 { return math.Pow10(int(math.Floor(math.Log10(v)))) }
	if size := hi - lo; !(size > 0) {
		return nil, lo
	} else if !math.IsInf(size, 0) && lo > 0 && hi >= 1000*lo {
		for unit := decade(lo); unit < hi; unit *= 10 {
			numbers = append(numbers, unit, 1.5*unit, 2*unit, 3*unit, 5*unit, 7*unit)
		}
		return numbers, math.Sqrt(lo) * math.Sqrt(hi)
	} else if !math.IsInf(size, 0) {
		return steps(lo, hi, decade(size/20)), lo + size/2
	}
	origin := 0.0
	if !math.IsInf(lo, 0) {
		origin = lo
	} else if !math.IsInf(hi, 0) {
		origin = hi
	}
	unit := decade(max(math.Abs(origin), math.Abs(start-origin)/100))
	if unit == 0 || origin == 0 && unit < 1 {
		unit = 1
	}
	origin = math.Round(origin/unit*100) * unit / 100
	far := []float64{12, 15, 20, 30, 50, 100, 1000}
	for _, distance := range slices.Concat([]float64{0.001, 0.01, 0.02, 0.05}, steps(0, 4, 0.1), steps(4.5, 10, 0.5), far) {
		numbers = append(numbers, origin-distance*unit, origin+distance*unit)
	}
	if math.IsInf(hi, 0) {
		return numbers, origin + unit
	}
	return numbers, origin - unit
}

// steps are the multiples of step from lo to hi, of which there are at most 200.
func steps(lo, hi, step float64) (numbers []float64) {
	for i, first := 0.0, math.Ceil(lo/step); i <= 200 && (first+i)*step <= hi; i++ {
		numbers = append(numbers, (first+i)*step)
	}
	return numbers
}

// decimal is x as .ei text, rounded to so many digits.
func decimal(x float64, digits int) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return words.ShortExponent(strconv.FormatFloat(x+0, 'g', -1, 64))
}
