package main

import (
	"encoding/json"
	"math/big"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/testenv"
)

type askedRoot struct {
	X, Approx    string
	Multiplicity int
}

// testdata/asked.jsonl restates questions that people put to other solvers. Its answers are model-labelled.
func TestAskedQuestionsAreAnswered(t *testing.T) {
	program := filepath.Join(testenv.Programs(t), "eisf-lsp")
	for line := range strings.Lines(testenv.ReadFile(t, filepath.Join(testenv.Root(t), "testdata", "asked.jsonl"))) {
		var want struct {
			ID, Kind, Expr, Claim, On string
			Holds                     bool
			Roots                     []askedRoot
		}
		if err := json.Unmarshal([]byte(line), &want); err != nil {
			t.Fatal(err)
		}
		t.Run(want.ID, func(t *testing.T) {
			t.Parallel()
			args, status := []string{"roots", "-e", want.Expr, "--on", want.On, "--digits", "30"}, "complete"
			if want.Kind == "claim" {
				args, status = []string{"prove", "-e", want.Claim + " on " + want.On}, map[bool]string{true: "proved", false: "refuted"}[want.Holds]
			}
			output, failure := exec.CommandContext(t.Context(), program, append(args, "--format", "json")...).Output()
			var got struct {
				Results []struct {
					Status string
					Roots  []askedRoot
				}
			}
			if err := json.Unmarshal(output, &got); err != nil || len(got.Results) != 1 || (failure != nil) != (status == "refuted") ||
				got.Results[0].Status != status || len(got.Results[0].Roots) != len(want.Roots) {
				t.Fatalf("want %s with %d roots, got %v: %s", status, len(want.Roots), failure, output)
			}
			for i, root := range got.Results[0].Roots {
				a, _ := new(big.Rat).SetString(root.Approx)
				b, _ := new(big.Rat).SetString(want.Roots[i].X)
				if a.Cmp(b) != 0 || root.Multiplicity != want.Roots[i].Multiplicity {
					t.Errorf("got %+v, want %+v", root, want.Roots[i])
				}
			}
		})
	}
}
