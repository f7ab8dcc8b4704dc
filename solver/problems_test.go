package solver

import (
	"bytes"
	"encoding/json"
	"math/big"
	"os"
	"strings"
	"testing"
)

// intervalOf reads an interval such as "(0, inf)".
func intervalOf(t testing.TB, text string) Interval {
	t.Helper()
	end := func(text string) *Expr {
		if text = strings.TrimSpace(text); strings.HasSuffix(text, "inf") {
			return nil
		}
		e := exprOf(t, text)
		return &e
	}
	lo, hi, _ := strings.Cut(text[1:len(text)-1], ",")
	return Interval{Lo: end(lo), Hi: end(hi), LoClosed: text[0] == '[', HiClosed: text[len(text)-1] == ']'}
}

func proveText(t testing.TB, claim, on string) Verdict {
	t.Helper()
	verdict, err := Claim(exprOf(t, strings.ReplaceAll(claim, "⇒", "=>"))).Prove(t.Context(), intervalOf(t, on), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return verdict
}

func rootsText(t testing.TB, expression, on string, digits int) *RootSet {
	t.Helper()
	set, err := Roots(t.Context(), exprOf(t, expression), intervalOf(t, on), Options{Digits: digits})
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// agrees reports whether the decimal want, which is right to its last digit, can lie in e.
func agrees(e Enclosure, want string) bool {
	const prec = 2000
	parse := func(text string) *big.Float {
		x, _, _ := big.ParseFloat(text, 10, prec, big.ToNearestEven)
		return x
	}
	mantissa, _, _ := strings.Cut(want, "e")
	digits := len(strings.TrimLeft(strings.ReplaceAll(mantissa, ".", ""), "-0"))
	slack := new(big.Float).Abs(parse(want))
	slack.SetMantExp(slack, -3*max(digits-1, 100*(1-strings.Count(want, "."))))
	return parse(e.Lo).Cmp(new(big.Float).Add(parse(want), slack)) <= 0 &&
		parse(e.Hi).Cmp(new(big.Float).Sub(parse(want), slack)) >= 0
}

// The answers in problems.jsonl are model-labelled: computed with mpmath, with an argument for each count.
func TestProblems(t *testing.T) {
	data, err := os.ReadFile("../testdata/problems.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(data) {
		var problem struct {
			ID, Expr, Claim, On string
			Holds               bool
			Roots               []struct {
				X            string
				XLong        string `json:"x_long"`
				Multiplicity int
			}
		}
		if err := json.Unmarshal(line, &problem); err != nil {
			t.Fatal(err)
		}
		t.Run(problem.ID, func(t *testing.T) {
			if problem.Claim != "" {
				want := map[bool]Outcome{true: Proved, false: Refuted}[problem.Holds]
				if got := proveText(t, problem.Claim, problem.On); got.Outcome != want {
					t.Errorf("got %+v, want outcome %v", got, want)
				}
				return
			}
			got := rootsText(t, problem.Expr, problem.On, 40)
			if len(got.Gaps)+len(got.Zero) > 0 || len(got.Roots) != len(problem.Roots) {
				t.Fatalf("got %+v, want %+v", got, problem.Roots)
			}
			for i, want := range problem.Roots {
				root := got.Roots[i]
				if !agrees(root.Enclosure, want.X) || want.XLong != "" && !agrees(root.Enclosure, want.XLong) || root.Multiplicity != want.Multiplicity {
					t.Errorf("got %+v, want %+v", root, want)
				}
			}
		})
	}
}
