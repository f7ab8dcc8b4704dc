package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/internal/testenv"
)

func TestTheBoundOfAFixIsProved(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	function := func() string {
		return pick("", "-", "1e-7*", "12345*", "pi*") + pick("x*exp(-x)", "x*(1 - x)", "atan(x)", "sin(x)", "x^2", "1/x", "log(x)",
			"abs(x - 1)", "x^3/(exp(x) - 1)", "sqrt(x)", "exp(-x^2)", "sign(x)", "x")
	}
	var refuted, fixed, unbounded int
	for range testenv.Cases(600) {
		sides := []string{function(), pick("0", "1", "1/4", "-1", "pi/2", function())}
		random.Shuffle(2, func(i, j int) { sides[i], sides[j] = sides[j], sides[i] })
		rel := pick("<", "<=", ">", ">=")
		if random.IntN(5) == 0 {
			sides = append(sides, pick("0", "1/2"))
		}
		text := fmt.Sprintf("assert %s %s\n", strings.Join(sides, " "+rel+" "), pick("", "on [0, 1]", "on (0, 1)", "on (0, inf)", "on [-2, 3)"))
		for _, d := range check(t, text) {
			if d.Code != "assert-false" {
				continue
			}
			refuted, fixed = refuted+1, fixed+min(1, len(d.Fixes))
			if strings.Contains(d.Message, "no bound would hold") {
				if unbounded++; len(d.Fixes) > 0 {
					t.Errorf("%s has no bound, but a fix", text)
				}
			} else if len(d.Fixes) == 0 {
				t.Logf("no fix for %s%s", text, d.Message)
			}
			for _, fix := range d.Fixes {
				edits, err := fix.Edits(t.Context())
				after := analysis.Apply(text, edits)
				if list := check(t, after); err != nil || analysis.HasErrors(list) {
					t.Errorf("%sbecomes %s%v, %v", text, after, list, err)
				}
			}
		}
	}
	if t.Logf("%d refuted, %d fixed, %d unbounded", refuted, fixed, unbounded); unbounded == 0 || fixed < (refuted-unbounded)*2/3 {
		t.Error("too few cases have a fix, or lack a bound")
	}
}
