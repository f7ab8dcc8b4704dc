package preview

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/solver"
)

// moved is the graph of the last statement, with a window and values that are given as NAME=VALUE.
func moved(t *testing.T, text string, window plot.Window, values ...string) *Graph {
	t.Helper()
	s := subject(t, text+"|", solver.Options{})
	s.View = View{Of: s.of(), Window: window, Values: map[string]string{}}
	for _, pair := range values {
		name, value, _ := strings.Cut(pair, "=")
		s.View.Values[name] = value
	}
	g, err := s.Graph(t.Context(), "")
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// places reads back from a picture the values of the variable at which a pattern has its column.
func places(g *Graph, pattern string) (xs []float64) {
	number := func(text string) float64 { v, _ := strconv.ParseFloat(text, 64); return v }
	frame := regexp.MustCompile(`class="frame" x="(.*?)" y=".*?" width="(.*?)"`).FindStringSubmatch(g.SVG)
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(g.SVG, -1) {
		xs = append(xs, g.Window.X[0]+(number(match[1])-number(frame[1]))/number(frame[2])*(g.Window.X[1]-g.Window.X[0]))
	}
	return xs
}

const (
	anyPin    = `class="pin.*\n<line x1="(.*?)"`
	faultPin  = `class="pin fault.*\n<line x1="(.*?)"`
	rootDot   = `class="(?:root|meeting)" cx="(.*?)"`
	failsFrom = `class="fails" x="(.*?)"`
)

func marked(t *testing.T, g *Graph, pattern string, want ...float64) {
	t.Helper()
	if g.SVG == "" {
		t.Fatalf("no graph: %s", g.Remark)
	}
	near := func(a, b float64) bool { return math.Abs(a-b) < (g.Window.X[1]-g.Window.X[0])/300 }
	if got := places(g, pattern); !slices.EqualFunc(got, want, near) {
		t.Errorf("%s is at %v, want %v; the remark is %q", pattern, got, want, g.Remark)
	}
}

// The places are from calculus by hand.
func TestGraphsOfAssertions(t *testing.T) {
	type at = []float64
	for _, c := range []struct {
		text, values       string
		curves, below      int
		pins, fails, roots at
		fault              bool
		says               string
	}{
		{text: "assert log(t) < t for t in (0, inf)", curves: 2, pins: at{1}, says: "tightest at t = 1, where the margin is 1"},
		{text: "assert x*exp(-x) <= 1/3 on [0, 5]", curves: 2, pins: at{1}, fault: true, fails: at{0.61906}, roots: at{0.61906, 1.51213}, says: "false exactly for x in (0.6190612867, 1.512134552) (rounded)"},
		{text: "assert x^2 > 0", curves: 2, pins: at{0}, fault: true, fails: at{0}, roots: at{0}, says: "false exactly for x = 0"},
		{text: "assert log(x) < 3 on [1, inf)", curves: 2, pins: at{30}, fault: true, fails: at{20.0855}, roots: at{20.0855}, says: "counterexample x = 30"},
		{text: "assert 1/x > 0 on [1, inf)", curves: 2, says: "tightest as x tends to inf"},
		{text: "assert x/(1 + x) <= log(1 + x) <= x + 1 on [-1/2, 2]", curves: 3, pins: at{0}, says: "margin of x + 1 over log(1 + x) is 1"},
		{text: "assert sin(x) <= x + 1e-9 on [0, 0.1]", curves: 2, below: 1, pins: at{0}, says: "too close to tell apart"},
		{text: "assert x > 2 => x^2 > 5 on [0, 4]", curves: 2, pins: at{2.1}, fault: true, fails: at{2}, roots: at{2.23607}},
		{text: "assert x >= a => x^2 > 5 on [0, 9] for a in [3, 5]", curves: 2, pins: at{4}, says: "tightest at x = 4, where the margin is 11"},
		{text: "assert x^2 > 9 => x^2 > 4", curves: 2, roots: at{-2, 2}, says: "premise holds, which is not marked"},
		{text: "assert x > 9 or x < -7", curves: 3, pins: at{1}, fault: true, fails: at{-7}},
		{text: "assert roots(x^3 - x) == 2 on [0, 2]", curves: 1, roots: at{0, 1}, says: "x^3 - x has exactly 2 real roots on [0, 2]"},
		{text: "assert 1 == roots(x - 3) and roots(x^2 + 1) == 0", curves: 1, below: 1, roots: at{3}, says: "no real roots"},
		{text: "assert exp(x) >= exp(a)*(1 + x - a) for a in (-inf, inf)", values: "a=1/2", curves: 2, pins: at{0.5}, roots: at{0.5}},
		{text: "assert x^2 - a*x + 1 > 0 on [0, 3] for a in [0, 4]", values: "a=2.5", curves: 2, pins: at{1.25}, fault: true, fails: at{0.5}, roots: at{0.5, 2}},
		{text: "assert x^2 - a*x + 1 > 0 on [0, 3] for a in [0, 4]", values: "a=1", curves: 2, pins: at{0.5}, says: "with a = 1:\nit is false nowhere"},
		{text: "assert x + 1 > y for x in [0, 3], y in [0, x]", values: "y=2", curves: 2, pins: at{2}, says: "for x in [2, 3]"},
		{text: "assert e*t < t + 9 for t in [0, e], e in [1, 3]", values: "e=2", curves: 2, pins: at{2}, says: "margin is 7"},
	} {
		t.Run(c.text+c.values, func(t *testing.T) {
			g := moved(t, c.text, plot.Window{}, strings.Fields(c.values)...)
			marked(t, g, anyPin, c.pins...)
			marked(t, g, failsFrom, c.fails...)
			marked(t, g, rootDot, c.roots...)
			if strings.Count(g.SVG, `class="curve"`) != c.curves || len(g.Below) != c.below || (places(g, faultPin) != nil) != c.fault || !strings.Contains(g.Remark, c.says) {
				t.Errorf("%d curves, %d below, and the remark %q", strings.Count(g.SVG, `class="curve"`), len(g.Below), g.Remark)
			}
		})
	}
}

func TestASampleIsNotPassedOffAsTheTightestPoint(t *testing.T) {
	s := subject(t, "assert sin(x^2) + sin(pi*x) + x/1000 > -2 on [1, 40]", solver.Options{Budget: 0.05})
	g := page(t, s, "").Assertion.Graph
	if !strings.Contains(g.Remark, "only the sample") || !strings.Contains(g.SVG, ">closest sample<") || strings.Contains(g.SVG, "tightest") {
		t.Errorf("the remark is %q", g.Remark)
	}
}

func TestSlidersStayInTheirRanges(t *testing.T) {
	inf := math.Inf(1)
	for in, want := range map[string]struct {
		lo, hi      float64
		first, last string // if they are ends
	}{
		"[0, 1]": {0, 1, "0", "1"}, "(0, 1)": {0, 1, "", ""}, "(0, pi/2]": {0, math.Pi / 2, "", "pi/2"}, "[1, inf)": {1, inf, "1", ""},
		"(0, inf)": {0, inf, "", ""}, "(-inf, -273.15)": {-inf, -273.15, "", ""}, "(-inf, inf)": {-inf, inf, "", ""},
		"(1e-12, 1e-3)": {1e-12, 1e-3, "", ""}, "(1, 1.000001)": {1, 1.000001, "", ""}, "(1e30, inf)": {1e30, inf, "", ""},
	} {
		slider := moved(t, "assert x^2 + a^2 >= 0 on [0, 1] for a in "+in, plot.Window{}).Sliders[0]
		stops, last := slider.Stops, want.lo
		if len(stops) < 20 || len(stops) > 210 || stops[slider.Index] != slider.Value {
			t.Errorf("%s: %+v", in, slider)
		}
		for i, stop := range stops {
			if i == 0 && want.first != "" || i == len(stops)-1 && want.last != "" {
				equal(t, stop, map[bool]string{true: want.first, false: want.last}[i == 0])
			} else if at, err := strconv.ParseFloat(stop, 64); err != nil || at <= last || at >= want.hi {
				t.Errorf("%s has the stop %s after %g", in, stop, last)
			} else {
				last = at
			}
		}
	}
}

func TestSlidersStartAtTheCounterexample(t *testing.T) {
	g := moved(t, "assert x^2 + (a - 1/3)^2 > 0 on [-1, 1] for a in (0, inf)", plot.Window{})
	equal(t, g.Sliders[0].Value, "1/3")
	marked(t, g, faultPin, 0)
}

func TestValuesThatCannotBeTaken(t *testing.T) {
	const claim = "assert x + b > a on [0, 1] for b in (a, 2), a in [0, 1]"
	for _, c := range []struct{ a, b, value, problem string }{
		{"1/2", "pi/2", "pi/2", ""},
		{"1/2", "1/2", "0.51", "1/2 is outside the range of b"},
		{"0", "1e400", "1.9", "outside"},
		{"0", "x", "1", "`x` is no value for b"},
		{"0", "1/0", "1", "no value"},
		{"0", "a", "1", "no value"},
		{"0", "", "1", "no value"},
	} {
		g := moved(t, claim, plot.Window{}, "a="+c.a, "b="+c.b)
		if b := g.Sliders[0]; g.SVG == "" || b.Value != c.value || !strings.Contains(b.Problem, c.problem) || (b.Problem == "") != (c.problem == "") {
			t.Errorf("%+v: b is %s, with %q and %q", c, b.Value, b.Problem, g.Remark)
		}
	}
}

func TestParametersOfADeclaration(t *testing.T) {
	g := moved(t, "f(t, a, e) = (t - a)*(t + e)", plot.Window{}, "a=3", "e=1/2 # half")
	marked(t, g, rootDot, -0.5, 3)
	equal(t, strings.Contains(g.SVG, ">f(t, a, e)<"), true)
	marked(t, moved(t, "s(t, n) = sum(k, 0, n, t^k)", plot.Window{}, "n=3"), rootDot, -1)
	if g := moved(t, "s(t, n) = sum(k, 0, n, t^k)", plot.Window{}, "n=1/2"); g.SVG != "" || len(g.Sliders) != 1 {
		t.Errorf("half a term gives %+v", g)
	}
}

func TestAWindowIsSampledAgain(t *testing.T) {
	far := plot.Window{X: [2]float64{1000, 1007}, Y: [2]float64{-3, 3}}
	g := moved(t, "f = sin(x)", far)
	equal(t, *g.Window, far)
	marked(t, g, rootDot, 319*math.Pi, 320*math.Pi)
	marked(t, moved(t, "assert sin(x) < 0", far), failsFrom, 1000, 320*math.Pi)

	// No even sample meets this peak.
	if y := moved(t, "f = exp(-1e8*(x - 1/3)^2)", plot.Window{X: [2]float64{0, 100}}).Window.Y; y[1] < 1 || y[0] < -0.5 {
		t.Errorf("the height is %v", y)
	}
	for _, bad := range []plot.Window{{X: [2]float64{2, 1}}, {X: [2]float64{-1e308, 1e308}}, {Y: [2]float64{1, 1}}} {
		equal(t, moved(t, "f = x", bad).Remark, plot.ErrWindow.Error())
	}
}

func TestAViewIsForOneSubject(t *testing.T) {
	s := subject(t, "f = x\ng = x|", solver.Options{})
	s.View = View{Of: "f", Window: plot.Window{X: [2]float64{5, 6}}}
	got := page(t, s, "")
	equal(t, got.Of, "g")
	marked(t, got.Graph, rootDot, 0)
}
