package plot

import (
	"encoding/xml"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/solver"
)

// graphOf draws text on one interval, near any others.
func graphOf(t *testing.T, text, on string, near ...string) (*Graph, error) {
	t.Helper()
	file, err := sema.Analyze(t.Context(), "", solver.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	e, found := file.Scope().Expression(t.Context(), text)
	var intervals []solver.Interval
	for _, text := range append([]string{on}, near...) {
		interval, more := file.Scope().Interval(t.Context(), text)
		intervals, found = append(intervals, interval), append(found, more...)
	}
	if diag.HasErrors(found) {
		t.Fatal(found)
	}
	roots, _ := solver.Roots(t.Context(), e, intervals[0], solver.Options{})
	return New(t.Context(), Subject{Title: text, Curve: Curve{text, e}, On: intervals[0], Near: intervals[1:], Roots: roots}, solver.Options{})
}

func mustGraph(t *testing.T, text, on string, near ...string) *Graph {
	t.Helper()
	g, err := graphOf(t, text, on, near...)
	if err != nil {
		t.Fatalf("%s on %s: %v", text, on, err)
	}
	return g
}

const line = "(-inf, inf)"

// An element is a part of a parsed picture.
type element struct {
	XMLName  xml.Name
	Class    string    `xml:"class,attr"`
	Path     string    `xml:"d,attr"`
	X        float64   `xml:"x1,attr"`
	Text     string    `xml:",chardata"`
	Children []element `xml:",any"`
}

func parse(t *testing.T, svg string) (all []element) {
	t.Helper()
	var root element
	if err := xml.Unmarshal([]byte(svg), &root); err != nil {
		t.Fatal(err)
	}
	all = []element{root}
	for i := 0; i < len(all); i++ {
		all = append(all, all[i].Children...)
	}
	return all
}

func ofClass(all []element, class string) []element {
	return slices.DeleteFunc(slices.Clone(all), func(e element) bool { return e.Class != class })
}

func TestNoStrokeCrossesAPole(t *testing.T) {
	for text, want := range map[string]struct{ roots, poles, strokes int }{
		"2^x - x^2":              {3, 0, 1},
		"(x^2 - 2)/(exp(x) - 1)": {2, 1, 2},
		"1/(x^2 - 2) + 1/x":      {2, 3, 4},
		"1e-9/(x - 1/3) + 1":     {1, 1, 2},
		"sqrt(x^2 - 2)":          {2, 0, 2},
		"li(x)":                  {2, 1, 2},
	} {
		g := mustGraph(t, text, line)
		for _, run := range g.runs() {
			if slices.ContainsFunc(g.poles, func(pole float64) bool { return run[0].X < pole && pole < run[len(run)-1].X }) {
				t.Errorf("%s: a run from %v crosses a pole", text, run[0])
			}
		}
		all := parse(t, SVG(Page, g))
		strokes, poles := strings.Split(ofClass(all, "curve")[0].Path, "M")[1:], ofClass(all, "pole")
		if roots := ofClass(all, "root"); len(roots) != want.roots || len(poles) != want.poles || len(strokes) != want.strokes {
			t.Errorf("%s: %d roots, %d poles and %d strokes; want %v", text, len(roots), len(poles), len(strokes), want)
		}
		for _, stroke := range strokes {
			numbers := strings.Fields(strings.ReplaceAll(stroke, "L", " "))
			from, _ := strconv.ParseFloat(numbers[0], 64)
			to, _ := strconv.ParseFloat(numbers[len(numbers)-2], 64)
			if slices.ContainsFunc(poles, func(pole element) bool { return from < pole.X && pole.X < to }) {
				t.Errorf("%s: a stroke from %g to %g crosses a pole", text, from, to)
			}
		}
	}
}

func TestWindowsShowWhatMatters(t *testing.T) {
	for _, c := range []struct {
		text, on       string
		shown, notOver extent // of x
		tallest        float64
	}{
		{"2^x - x^2", line, extent{-0.8, 4}, extent{-4, 8}, 20},
		{"asin(x) - 2", line, extent{-1, 1}, extent{-1.2, 1.2}, 5},
		{"exp(-x^2)", line, extent{-2, 2}, extent{-10, 10}, 1.2},
		{"x - 1e-9", line, extent{0, 1e-9}, extent{-1e-8, 1e-8}, 1e-8},
		{"log(x) - 400", line, extent{0, 5.3e173}, extent{-1e173, 1e174}, 30},
		{"1e-11*(exp(x/0.039) - 1) - (10 - x)/500", line, extent{0, 1}, extent{-5, 5}, 1},
		{"x + sin(x) - 100", line, extent{95, 105}, extent{80, 120}, 30},
		{"x*sin(x)", line, extent{-4, 4}, extent{-20, 20}, 40},
		{"1/x", "[-1, 1]", extent{-1, 1}, extent{-1, 1}, 40},
		{"x^2 - 4", "(1, inf)", extent{1, 2.2}, extent{1, 5}, 10},
	} {
		g := mustGraph(t, c.text, c.on)
		if !g.x.holds(c.shown.lo) || !g.x.holds(c.shown.hi) || !c.notOver.holds(g.x.lo) || !c.notOver.holds(g.x.hi) || g.y.size() > c.tallest {
			t.Errorf("%s on %s: x is %v and y is %v", c.text, c.on, g.x, g.y)
		}
	}
}

func TestAwkwardGraphsStayWellFormedAndSmall(t *testing.T) {
	for _, c := range [][2]string{
		{"0", line}, {"1e400", line}, {"x - 1e400", line}, {"x - 1e-400", line}, {"log(-1 - x^2)", line},
		{"exp(exp(x))", "[0, 100]"}, {"1e299*x", "[-1e299, 1e299]"}, {"1 + 1e-15*x", "[0, 1]"}, {"sqrt(-x^2)", line},
		{"x", "[1, 1 + 1e-11]"}, {"1e-300*x", line}, {"exp(1/x)", line},
	} {
		for _, style := range []Style{Page, Panel, Thumbnail} {
			svg := SVG(style, mustGraph(t, c[0], c[1]))
			if parse(t, svg); strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") || len(svg) > 16_000 {
				t.Errorf("%s on %s gives\n%s", c[0], c[1], svg)
			}
		}
	}
}

func TestWhatCannotBeDrawn(t *testing.T) {
	for c, want := range map[[2]string]error{
		{"int(x)", line}:        solver.ErrNoValue,
		{"x", "[1, 1]"}:         ErrWindow,
		{"x", "[1, 1 + 1e-30]"}: ErrWindow,
		{"x", "[0, 1e400]"}:     ErrWindow,
	} {
		if _, err := graphOf(t, c[0], c[1]); !errors.Is(err, want) {
			t.Errorf("%s on %s: got %v, want %v", c[0], c[1], err, want)
		}
	}
}

func TestTitlesStayText(t *testing.T) {
	g := mustGraph(t, "x", line)
	g.title = "</title><script>&amp;\"\x1b\x00\xff\u202e]]>"
	all := parse(t, SVG(Page, g))
	if want := "</title><script>&amp;\"\ufffd\ufffd\ufffd\ufffd]]>"; all[1].Text != want {
		t.Errorf("the title reads %q, want %q", all[1].Text, want)
	}
	if slices.ContainsFunc(all, func(e element) bool { return e.XMLName.Local == "script" }) {
		t.Error("the title became an element")
	}
}

func TestTicks(t *testing.T) {
	for e, want := range map[extent]string{
		{-0.31, 0.3}:       "−0.2 0 0.2",
		{0, 1}:             "0 0.2 0.4 0.6 0.8 1",
		{0.9998, 1.0003}:   "0.9998 0.9999 1 1.0001 1.0002 1.0003",
		{-1e193, 2.1e194}:  "0 5e193 1e194 1.5e194 2e194",
		{-2.5e-9, 1.5e-9}:  "−2e−9 −1e−9 0 1e−9",
		{100_000, 500_000}: "100000 200000 300000 400000 500000",
	} {
		var labels []string
		for _, tick := range ticks(e, 5) {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("%v: got %s, want %s", e, got, want)
		}
	}
}

// The contrast is that of WCAG 2, which asks 3 to 1 of graphics.
func TestColoursSuitBothThemes(t *testing.T) {
	luminance := func(color string) (sum float64) {
		for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
			level, _ := strconv.ParseUint(color[1+2*i:3+2*i], 16, 8)
			sum += weight * math.Pow((float64(level)/255+0.055)/1.055, 2.4)
		}
		return sum + 0.05
	}
	colors := []string{neutral, rootColor, poleColor}
	for _, pen := range pens[:MaxCurves] {
		colors = append(colors, pen.color)
	}
	for _, color := range colors {
		if onLight, onDark := luminance("#f3f3f3")/luminance(color), luminance(color)/luminance("#252526"); min(onLight, onDark) < 3 {
			t.Errorf("%s has contrasts %.1f and %.1f", color, onLight, onDark)
		}
	}
}
