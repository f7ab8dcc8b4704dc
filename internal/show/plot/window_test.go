package plot

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver"
)

// ink is the share of the window's width, and of its height, over which the curve is in sight and not flat.
func ink(g *Graph) (width, height float64) {
	seen := nowhere
	for _, run := range g.runs() {
		for _, stroke := range clip(run, g.y) {
			for i, p := range stroke[1:] {
				dx, dy := (p.X-stroke[i].X)/g.x.size(), math.Abs(p.Y-stroke[i].Y)/g.y.size()
				if seen = seen.join(extent{p.Y, p.Y}); dy > dx/10 {
					width += dx
				}
			}
		}
	}
	return width, seen.size() / g.y.size()
}

// Each shape has its features in u between the two ends, by its definition.
func TestWindowsFollowShiftAndScale(t *testing.T) {
	for shape, features := range map[string]extent{
		"exp(-U^2/2)": {-2.5, 2.5}, "1/(1 + U^2)": {-2, 2}, "U*exp(-U^2)": {-1.8, 1.8}, "1/cosh(U)": {-2.5, 2.5},
		"1/(1 + exp(-U))": {-3, 3}, "erfc(U)": {-1.5, 1.5}, "atan(U)": {-2, 2}, "exp(-exp(-U))": {-1, 2},
		"U^3 - 3*U + 5": {-2.28, 1}, "U*exp(-U)": {0, 4}, "sqrt(1 + U^2)": {-2, 2}, "exp(-abs(U))": {-2, 2},
		"exp(-U^2) + exp(-(U - 6)^2)/2": {-1.5, 7.5}, "U*log(U)": {0, 1}, "exp(-U^2/2)*cos(5*U)": {-2, 2},
	} {
		for _, c := range []struct{ shift, scale, size float64 }{
			{100, 1, 1}, {5e-7, 1e-9, 1e9}, {0, 1, 1}, {-3e4, 50, 1e-12}, {0, 1e6, -3}, {7, 0.01, 1}, {0, 1e-15, 6e23},
		}[:testenv.Cases(7)] {
			text := fmt.Sprintf("%g*(%s)", c.size, strings.ReplaceAll(shape, "U", fmt.Sprintf("((x - (%g))/%g)", c.shift, c.scale)))
			g := mustGraph(t, text, line)
			u := extent{(g.x.lo - c.shift) / c.scale, (g.x.hi - c.shift) / c.scale}
			if width, height := ink(g); !u.holds(features.lo) || !u.holds(features.hi) || u.size() > 12*features.size() || width < 0.15 || height < 0.4 {
				t.Errorf("%s shows u in %.3g, with ink on %.2f by %.2f", text, u, width, height)
			}
		}
	}
}

// It is 1 at 92400/(8.314*23.85) = 465.99.
const equilibrium = "exp(92400/(8.314*x) - 23.85)"

func TestValuesOfAUsualSizeAreInSight(t *testing.T) {
	for text, at := range map[string]float64{
		equilibrium: 465.99, "exp(x - 1000)": 1000, "exp(x/1000)": 0, "6e23*exp(-x/1e-9)": 0, "sin(x)/x": 0.01,
	} {
		g := mustGraph(t, text, line)
		all := slices.Concat(g.runs()...)
		i := 0
		for i < len(all)-1 && all[i].X < at {
			i++
		}
		if y := all[i].Y; !g.x.holds(at) || !g.y.holds(y) || math.Abs(y) < g.y.size()/100 {
			t.Errorf("%s: %v is not to be seen in %v by %v", text, all[i], g.x, g.y)
		}
	}
}

func TestIntervalsOfTheFileComeFirst(t *testing.T) {
	for _, c := range []struct {
		text           string
		near           []string
		shown, notOver extent
		tallest        float64
	}{
		{equilibrium, []string{"[300, 900]"}, extent{300, 900}, extent{200, 1000}, 10},
		{"(x - 1/2)*(x - 1000)", []string{"[0, 1]", line}, extent{0, 1}, extent{-1, 2}, 1200},
		{"x - 1.2", []string{"[0, 1/2]", "(0.7, 1)"}, extent{0, 1.2}, extent{-1, 2}, 2},
		{"(x + 1000)*(x - 3)", []string{"(0, inf)"}, extent{0, 3}, extent{-1, 6}, 6000},
		{"sin(x)", []string{"[100, 200]"}, extent{100, 200}, extent{80, 220}, 2.5},
		{"x - 1", []string{"[2, 1]", "[5, 5]", "[0, 1e400]"}, extent{0, 1}, extent{-2, 4}, 6},
	} {
		g := mustGraph(t, c.text, line, c.near...)
		if g.x.meet(c.shown) != c.shown || c.notOver.meet(g.x) != g.x || g.y.size() > c.tallest {
			t.Errorf("%s near %s: x is %v and y is %v", c.text, c.near, g.x, g.y)
		}
	}
	if g := mustGraph(t, "sin(x)", line, "[100, 200]"); len(g.roots) != len(multiples(0, g.x)) {
		t.Errorf("the roots in %v are %v", g.x, g.roots)
	}
}

func TestOnlyPolesAndGrowthAreCutOff(t *testing.T) {
	for _, c := range []struct {
		text, near string
		whole      bool
	}{
		{"erfc(x/sqrt(2))/2", "[0, inf)", true}, {"erfc(x/sqrt(2))/2", "[0, 3]", true}, {"-1e9*erfc(x)", "[0, 20]", true},
		{"1/(1 + exp(-x))", "[-100, 2]", true}, {"exp(-x^2)", "[3, 10]", true}, {"1/(1 + x^2)", "[1, inf)", true}, {"1/cosh(x)", line, true},
		{"1/x", "[-1, 1]", false}, {"tan(x)", line, false}, {equilibrium, "[300, 900]", false}, {"exp(x^2) - 3", "[0, 6]", false},
	} {
		g := mustGraph(t, c.text, line, c.near)
		if cut := slices.ContainsFunc(slices.Concat(g.runs()...), func(p solver.Point) bool { return !g.y.holds(p.Y) }); cut == c.whole {
			t.Errorf("%s near %s: x is %v and y is %v", c.text, c.near, g.x, g.y)
		}
	}
	for _, near := range []string{"[0, inf)", "[0, 5]"} { // it grows only outside the interval
		if g := mustGraph(t, "exp(-x)", line, near); !g.y.holds(1) {
			t.Errorf("exp(-x) near %s: x is %v and y is %v", near, g.x, g.y)
		}
	}
}
