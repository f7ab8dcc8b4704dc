package solver

import (
	"math"
	"strconv"
	"testing"
)

func TestErrorsOfApproximations(t *testing.T) { checkRoots(t, "testdata/approximations.txt") }

func TestHundredsOfRootsKeepTheirClosedForms(t *testing.T) {
	if set := rootsText(t, "sin(pi*x)", "[0, 600]", 20); len(set.Roots) != 601 || set.Roots[599].Exact != "599" {
		t.Errorf("got %d roots, and then %+v", len(set.Roots), set.Roots[len(set.Roots)-2])
	}
}

// Root number k of each is known in closed form.
func TestThousandsOfRoots(t *testing.T) {
	for _, c := range []struct {
		expression, on string
		count          int
		root           func(k float64) float64
	}{
		{"sin(x^2)", "[1, 100]", 3183, func(k float64) float64 { return math.Sqrt(k * math.Pi) }},
		{"sin(1/x)", "[1/4096, 1]", 1303, func(k float64) float64 { return 1 / ((1304 - k) * math.Pi) }},
		{"cos(exp(x))", "[0, 8]", 949, func(k float64) float64 { return math.Log((k - 0.5) * math.Pi) }},
		{"sin(100*log(x))", "(1, 1e9]", 659, func(k float64) float64 { return math.Exp(k * math.Pi / 100) }},
		{"sin(sqrt(x))", "[1, 3e6]", 551, func(k float64) float64 { return k * k * math.Pi * math.Pi }},
	} {
		set := rootsText(t, c.expression, c.on, 20)
		if len(set.Roots) != c.count || set.Gaps != nil {
			t.Fatalf("%s has %d roots, and the gaps %v", c.expression, len(set.Roots), set.Gaps)
		}
		for i, root := range set.Roots {
			if x, _ := strconv.ParseFloat(root.Approx, 64); math.Abs(x/c.root(float64(i+1))-1) > 1e-13 || root.Multiplicity != 1 {
				t.Fatalf("%s: root %d is %+v", c.expression, i+1, root)
			}
		}
	}
}
