package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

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

func besideFLINT(b *bench) {
	baseline := filepath.Join(b.scratch, "flint_etsf")
	err := execute("", "g++", "-O2", "-std=c++17", "bench/baseline/flint_etsf.cpp", "-lflint", "-lgmp", "-o", baseline).err
	if err != nil {
		failf("the baseline needs g++ and FLINT (apt-get install g++ libflint-dev): %w", err)
	}
	paragraph("`eisf-lsp solve --strategy paper --budget 0 --format summary` and `bench/baseline/flint_etsf.cpp`, "+
		"as whole processes. Times are medians of %d runs, and ratios are ours over FLINT's. "+
		"The two must agree on the steps and terms. The `speed` list of `bench/workloads.json`:", b.runs)
	b.compare(baseline, b.workloads.Speed)
	paragraph("Similar inputs, listed in `bench/flint.go`:")
	b.compare(baseline, neighbours)
}

func (b *bench) compare(baseline string, list []workload) {
	header("input", "steps", "terms", "ms", "FLINT ms", "time ratio", "CPU ratio", "peak MB", "FLINT MB")
	var walls, cpus, peaks []float64
	for _, w := range list {
		theirs := b.measure(baselineInput(w.Expr), baseline).ok()
		ours := b.measure("", b.lsp, "solve", "--strategy", "paper", "--budget", "0", "--format", "summary", "-e", w.Expr).ok()
		steps, terms, _ := strings.Cut(theirs.output, " ")
		if !strings.Contains(ours.output, fmt.Sprintf(", %s steps, %s terms", steps, terms)) {
			failf("%s: FLINT finds %s steps and %s terms, but we print %q", w.Name, steps, terms, ours.output)
		}
		wall, cpu := ours.wall.Seconds()/theirs.wall.Seconds(), ours.cpu.Seconds()/theirs.cpu.Seconds()
		row(w.Name, steps, terms, ours.wall, theirs.wall, wall, cpu, ours.peak, theirs.peak)
		walls, cpus, peaks = append(walls, wall), append(cpus, cpu), append(peaks, float64(ours.peak/theirs.peak))
	}
	ratios("Time ratios", walls)
	ratios("CPU ratios", cpus)
	ratios("Memory ratios", peaks)
}

// baselineInput is the tower and normal form, which the baseline gets for free.
func baselineInput(text string) string {
	tower := must(solver.Normalize(context.Background(), expression(text), solver.Options{}))
	var input strings.Builder
	for _, g := range tower.Generators() {
		fmt.Fprintln(&input, g.Kind, g.Arg.Expanded())
	}
	fmt.Fprintln(&input, "normal", tower.Normal().Expanded())
	return input.String()
}
