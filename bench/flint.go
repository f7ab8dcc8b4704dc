package main

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

func init() {
	register(section{order: 10, name: "flint", title: "The paper's algorithm, beside FLINT", run: besideFLINT})
}

// neighbours are further inputs of the kinds in the speed list.
var neighbours = []workload{
	{Name: "cubic_power", Expr: "(3*x^3 + x^2 - 7*x + 5)^400"},
	{Name: "two_powers", Expr: "(x + 1)^500*(x - 3)^500"},
	{Name: "fraction_power", Expr: "(x/3 + 2/7)^800 - x"},
	{Name: "exp_multiples", Expr: "(exp(x) + exp(2*x) + x + 1)^16 - 1"},
	{Name: "gauss5", Expr: "exp(x) + exp(x^2) + exp(x^3) + exp(x^4) + exp(x^5) + x^2"},
	{Name: "fraction_tower", Expr: "exp(exp(exp(exp(x/2)/3))) - x^3"},
	{Name: "x_to_x_sextic", Expr: "x^x - x^6 - 1"},
	{Name: "log_fractions", Expr: "(x*log(x)/2 + 1/3)^6 - exp(x/5)"},
}

func besideFLINT(b *bench) error {
	baseline := filepath.Join(b.scratch, "flint_etsf")
	_, err := b.execute("", "g++", "-O2", "-std=c++17", "bench/baseline/flint_etsf.cpp", "-lflint", "-lgmp", "-o", baseline)
	if err != nil {
		return fmt.Errorf("the baseline needs g++ and FLINT (apt-get install g++ libflint-dev): %w", err)
	}
	paragraph("`eisf-lsp solve --strategy paper --budget 0 --format summary` and `bench/baseline/flint_etsf.cpp`, "+
		"as whole processes. Times are medians of %d runs, and ratios are ours over FLINT's. "+
		"The two must agree on the steps and terms. The `speed` list of `bench/workloads.json`:", b.runs)
	if err := b.compare(baseline, b.workloads.Speed); err != nil {
		return err
	}
	paragraph("Similar inputs, listed in `bench/flint.go`:")
	return b.compare(baseline, neighbours)
}

func (b *bench) compare(baseline string, list []workload) error {
	header("input", "steps", "terms", "ms", "FLINT ms", "time ratio", "CPU ratio", "peak MB", "FLINT MB")
	var walls, cpus, peaks []float64
	for _, w := range list {
		input, err := baselineInput(w.Expr)
		if err != nil {
			return err
		}
		theirs, theirPeak, err := b.profile(input, baseline)
		if err != nil {
			return err
		}
		ours, ourPeak, err := b.profile("", b.lsp, "solve", "--strategy", "paper", "--budget", "0", "--format", "summary", "-e", w.Expr)
		if err != nil {
			return err
		}
		steps, terms, _ := strings.Cut(theirs.output, " ")
		if !strings.Contains(ours.output, fmt.Sprintf(", %s steps, %s terms", steps, terms)) {
			return fmt.Errorf("%s: FLINT finds %s steps and %s terms, but we print %q", w.Name, steps, terms, ours.output)
		}
		wall, cpu := ours.wall.Seconds()/theirs.wall.Seconds(), ours.cpu.Seconds()/theirs.cpu.Seconds()
		row(w.Name, steps, terms, ours.wall, theirs.wall, wall, cpu, int(math.Round(ourPeak)), int(math.Round(theirPeak)))
		walls, cpus, peaks = append(walls, wall), append(cpus, cpu), append(peaks, ourPeak/theirPeak)
	}
	paragraph("Geometric mean of the time ratios %.2f, worst %.2f. Of the CPU ratios %.2f, worst %.2f. Worst memory ratio %.2f.",
		geometricMean(walls), slices.Max(walls), geometricMean(cpus), slices.Max(cpus), slices.Max(peaks))
	return nil
}

func (b *bench) profile(input string, command ...string) (times measurement, peakMB float64, err error) {
	if peakMB, err = b.peakMB(input, command...); err == nil { // this also warms the file cache
		times, err = b.measure(input, command...)
	}
	return times, peakMB, err
}

// baselineInput is the tower and normal form, which the baseline gets for free.
func baselineInput(text string) (string, error) {
	e, err := expression(text)
	if err != nil {
		return "", err
	}
	tower, err := solver.Normalize(context.Background(), e, solver.Options{})
	if err != nil {
		return "", err
	}
	var input strings.Builder
	for _, g := range tower.Generators() {
		fmt.Fprintln(&input, g.Kind, g.Arg.Expanded())
	}
	fmt.Fprintln(&input, "normal", tower.Normal().Expanded())
	return input.String(), nil
}
