package main

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/eisf-lang/eisf/solver"
)

// namedNeighbours are inputs of the kinds in the compact list, with named functions.
var namedNeighbours = []workload{
	{Name: "x_to_x", Expr: "x^x - x^6 - 1"},
	{Name: "ei_li_x", Expr: "Ei(x^2 + 2) - x*li(x^2 + 2) - e^(x^2 + 2)"},
	{Name: "erf_x", Expr: "exp(x*erf(x)) - x*erf(x) - 3*x"},
	{Name: "shifted_power", Expr: "(x + 1)^(x + 1) - x^5 - 2"},
	{Name: "radicals", Expr: "sqrt(x) + sqrt(x + 1) - x*cbrt(x + 2)"},
	{Name: "hyperbolic", Expr: "sinh(x)^3 - x^2*cosh(2*x) + tanh(x) - 1"},
	{Name: "atan_log", Expr: "sqrt(x^2 + 1)*atan(x) - x^3*log(x^2 + 1) + 1"},
	{Name: "gauss5_signs", Expr: "exp(x) - exp(x^2) + exp(x^3) - exp(x^4) + exp(x^5) - x"},
}

func lengths(b *bench) {
	paragraph("The steps of the `paper` and `compact` strategies on the default budget, in one process. Each compact result " +
		"is verified. The inputs are the `compact` and `open` lists of `bench/workloads.json`, and then those of `bench/lengths.go`.")
	header("input", "paper", "compact", "terms", "solve ms", "verify ms")
	for _, w := range slices.Concat(b.workloads.Compact, b.workloads.Open, namedNeighbours) {
		e, start := expression(w.Expr), time.Now()
		compact, err := solver.Solve(context.Background(), e, solver.Options{Strategy: solver.Compact})
		solving := time.Since(start)
		if errors.Is(err, solver.ErrOverBudget) {
			row(w.Name, paperSteps(e), err, "", "", "")
			continue
		}
		check(must(compact, err).Verify(context.Background(), solver.Options{}))
		verifying := time.Since(start) - solving
		row(w.Name, paperSteps(e), compact.Len(), compact.Terms(), solving, verifying)
	}
}

// paperSteps is the length of the paper's sequence, or why there is none.
func paperSteps(e solver.Expr) any {
	summary, err := solver.Summarize(context.Background(), e, solver.Options{Strategy: solver.Paper})
	if err != nil {
		return err
	}
	return summary.Steps
}
