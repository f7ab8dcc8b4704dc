package plot

import (
	"math"
	"slices"
	"testing"

	"github.com/eisf-lang/eisf/solver"
)

// multiples lists offset + k*pi within x.
func multiples(offset float64, x extent) (xs []float64) {
	for k := math.Ceil((x.lo - offset) / math.Pi); offset+k*math.Pi <= x.hi; k++ {
		xs = append(xs, offset+k*math.Pi)
	}
	return xs
}

func TestEveryPeriodInTheWindowIsMarked(t *testing.T) {
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }
	for _, on := range []string{line, "(1, inf)", "(-inf, -100]"} {
		g := mustGraph(t, "tan(x)", on)
		if len(g.roots) < 3 || !slices.EqualFunc(g.roots, multiples(0, g.x), near) || !slices.EqualFunc(g.poles, multiples(math.Pi/2, g.x), near) {
			t.Errorf("on %s: roots %v and poles %v in %v", on, g.roots, g.poles, g.x)
		}
		if len(g.runs()) != len(g.poles)+1 || g.y.size() > 50 {
			t.Errorf("on %s: %d runs, and y in %v", on, len(g.runs()), g.y)
		}
	}
	if g := mustGraph(t, "x*sin(x)", line); !slices.EqualFunc(g.roots, multiples(0, g.x), near) || len(g.gaps) > 0 {
		t.Errorf("without a period: roots %v and gaps %v in %v", g.roots, g.gaps, g.x)
	}
	if periods := mustGraph(t, "2 + sin(100*x)", line).x.size() * 100 / (2 * math.Pi); periods < 2 || periods > 5 {
		t.Errorf("without roots: %g periods", periods)
	}
}

func TestJumpsAreNotJoined(t *testing.T) {
	for _, text := range []string{"sign(x)", "sign(sqrt(x))", "sign(sin(x))*(2 - cos(x))", "if(x < 1, -1, 1)"} {
		for _, run := range mustGraph(t, text, line).runs() {
			for i := 1; i < len(run); i++ {
				if math.Abs(run[i].Y-run[i-1].Y) > 0.5 {
					t.Errorf("%s: %v is joined to %v", text, run[i-1], run[i])
				}
			}
		}
	}
}

// An even grid would find this one to be 0 everywhere.
func TestAFastWaveFillsItsBand(t *testing.T) {
	opts := solver.Options{}
	e, err := solver.Call(t.Context(), "sin", []solver.Expr{solver.X()}, opts)
	if err != nil {
		t.Fatal(err)
	}
	g := &Graph{x: extent{0, 100 * cells * math.Pi}}
	runs, err := g.sample(t.Context(), e, opts)
	if err != nil || len(runs) != 1 {
		t.Fatal(len(runs), err)
	}
	for part := range slices.Chunk(runs[0][:len(runs[0])/100*100], len(runs[0])/100) {
		if !slices.ContainsFunc(part, func(p solver.Point) bool { return p.Y > 0.9 }) || !slices.ContainsFunc(part, func(p solver.Point) bool { return p.Y < -0.9 }) {
			t.Errorf("the band is not filled from %v", part[0])
		}
	}
}
