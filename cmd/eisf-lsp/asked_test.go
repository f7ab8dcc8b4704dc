package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

// A question has its answer to 30 digits, in the fields that its kind uses.
type question struct {
	ID, Kind, Expr, Claim, On, At, Side string

	Holds           bool
	Value, Inf, Sup string
	Set             [][4]any // the ends, and whether each is closed
	Roots           []struct {
		X            string
		Multiplicity int
	}
}

func (q question) args() []string {
	switch q.Kind {
	case "claim":
		return []string{"prove", "-e", q.Claim + " on " + q.On}
	case "value":
		if q.At == "" {
			return []string{"eval", "-e", q.Expr, "--digits", "30"}
		}
		return []string{"eval", "-e", q.Expr, "--digits", "30", "--at", q.At}
	case "limit":
		return []string{"limit", "-e", q.Expr, "--digits", "30", "--at", q.At, "--side", cmp.Or(q.Side, "both")}
	}
	return []string{q.Kind, "-e", q.Expr + q.Claim, "--digits", "30", "--on", q.On}
}

func (q question) answer() (status string, facts []string) {
	status = cmp.Or(map[string]string{"value": "ok", "limit": "ok", "claim": "refuted"}[q.Kind], "complete")
	if q.Holds {
		status = "proved"
	}
	facts = append(facts, fact(q.Value), fact(q.Inf), fact(q.Sup))
	for _, root := range q.Roots {
		facts = append(facts, fact(root.X, root.Multiplicity))
	}
	for _, span := range q.Set {
		facts = append(facts, fact(span[0], span[2]), fact(span[1], span[3]))
	}
	return status, facts
}

type reply struct {
	Status, Approx     string
	Multiplicity       int
	LoClosed, HiClosed bool
	Inf, Sup, From, To struct{ Approx string }
	Roots, Intervals   []reply
}

func (r reply) facts() []string {
	facts := []string{fact(r.Approx), fact(r.Inf.Approx), fact(r.Sup.Approx)}
	for _, root := range r.Roots {
		facts = append(facts, fact(root.Approx, root.Multiplicity))
	}
	for _, span := range r.Intervals {
		facts = append(facts, fact(span.From.Approx, span.LoClosed), fact(span.To.Approx, span.HiClosed))
	}
	return facts
}

// fact writes a decimal, in whatever form it comes, with what goes with it.
func fact(number any, with ...any) string {
	if exact, ok := new(big.Rat).SetString(fmt.Sprint(number)); ok {
		number = exact
	}
	return fmt.Sprint(number, with)
}

// testdata/asked.jsonl restates questions that people put to other solvers. Its answers are model-labelled.
func TestAskedQuestionsAreAnswered(t *testing.T) {
	program := filepath.Join(testenv.Programs(t), "eisf-lsp")
	for line := range strings.Lines(testenv.ReadFile(t, filepath.Join(testenv.Root(t), "testdata", "asked.jsonl"))) {
		var q question
		if err := json.Unmarshal([]byte(line), &q); err != nil {
			t.Fatal(err)
		}
		t.Run(q.ID, func(t *testing.T) {
			t.Parallel()
			status, facts := q.answer()
			output, failure := exec.CommandContext(t.Context(), program, append(q.args(), "--format", "json")...).Output()
			var got struct{ Results []reply }
			if err := json.Unmarshal(output, &got); err != nil || len(got.Results) != 1 || (failure != nil) != (status == "refuted") ||
				got.Results[0].Status != status || !slices.Equal(got.Results[0].facts(), facts) {
				t.Errorf("want %sgot %v: %s", line, failure, output)
			}
		})
	}
}
