package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/eisf-lang/eisf/solver"
)

func init() {
	register(section{order: 20, name: "lengths", title: "The lengths of compact sequences", run: lengths})
}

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

const overBudget = "over budget"

func lengths(b *bench) error {
	paragraph("The `compact` strategy on the default budget, in one process. Each result is verified. " +
		"The `compact` list of `bench/workloads.json`:")
	header("input", "paper", "trial", "compact", "over trial", "terms", "solve ms", "verify ms")
	var ratios []float64
	for _, w := range b.workloads.Compact {
		c, err := compactOf(w.Expr)
		if err != nil {
			return fmt.Errorf("%s: %w", w.Name, err)
		}
		ratios = append(ratios, float64(c.Len())/float64(w.TrialSteps))
		row(w.Name, paperSteps(w.Expr), w.TrialSteps, c.Len(), ratios[len(ratios)-1], c.Terms(), c.solving, c.verifying)
	}
	paragraph("Geometric mean of the steps over the trial's %.2f, worst %.2f.", geometricMean(ratios), slices.Max(ratios))
	paragraph("The `open` list, and then inputs listed in `bench/lengths.go`:")
	header("input", "paper", "compact", "terms", "solve ms", "verify ms")
	for _, w := range slices.Concat(b.workloads.Open, namedNeighbours) {
		switch c, err := compactOf(w.Expr); {
		case errors.Is(err, solver.ErrOverBudget):
			row(w.Name, paperSteps(w.Expr), overBudget, "", "", "")
		case err != nil:
			return fmt.Errorf("%s: %w", w.Name, err)
		default:
			row(w.Name, paperSteps(w.Expr), c.Len(), c.Terms(), c.solving, c.verifying)
		}
	}
	return nil
}

type timedSequence struct {
	*solver.Sequence
	solving, verifying time.Duration
}

func compactOf(text string) (c timedSequence, err error) {
	e, err := expression(text)
	if err != nil {
		return c, err
	}
	start := time.Now()
	if c.Sequence, err = solver.Solve(context.Background(), e, solver.Options{Strategy: solver.Compact}); err != nil {
		return c, err
	}
	c.solving = time.Since(start)
	err = c.Verify(context.Background(), solver.Options{})
	c.verifying = time.Since(start) - c.solving
	return c, err
}

// paperSteps is the length of the paper's sequence, or why there is none.
func paperSteps(text string) any {
	e, err := expression(text)
	if err != nil {
		return err
	}
	summary, err := solver.Summarize(context.Background(), e, solver.Options{Strategy: solver.Paper})
	if err != nil {
		return err
	}
	return summary.Steps
}
