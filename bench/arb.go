package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/kernels"
)

func besideArb(b *bench) {
	baseline := filepath.Join(b.scratch, "arb_roots")
	err := execute("", "cc", "-O2", "bench/baseline/arb_roots.c", "-lflint-arb", "-lflint", "-lgmp", "-lm", "-o", baseline).err
	if err != nil {
		failf("the baseline needs a C compiler and Arb (apt-get install gcc libflint-arb-dev): %w", err)
	}
	paragraph("`eisf-lsp roots --format json` at the default budget and `bench/baseline/arb_roots.c`, as whole processes. "+
		"Both print every root to 20 digits, and must agree to 18. CPU times are medians of %d runs.", b.runs)
	header("problem", "roots", "CPU ms", "Arb CPU ms", "CPU ratio")
	var cpus []float64
	for line := range strings.Lines(execute("", baseline, "--list").ok().output) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		name, expr, on := fields[0], fields[1], fields[2]
		theirs := b.measure("", baseline, name).ok()
		ours, roots, complete := b.roots(expr, on)
		agree := func(root enclosure, want string) bool { return kernels.Agree(root.Approx, want, 18) }
		if !complete || !slices.EqualFunc(roots, strings.Fields(theirs.output), agree) {
			failf("%s: our %d roots (complete: %t) are not Arb's", name, len(roots), complete)
		}
		cpu := ours.cpu.Seconds() / theirs.cpu.Seconds()
		row(name, len(roots), ours.cpu, theirs.cpu, cpu)
		cpus = append(cpus, cpu)
	}
	ratios("CPU ratios", cpus)
	b.growth()
}

// tenfold lists problems, each with one like it that has ten times as many roots.
var tenfold = [][2]problem{
	{{Expr: "sin(x^2)", On: "[1, 100]"}, {Expr: "sin(x^2)", On: "[1, 316.23]"}},
	{{Expr: "sin(1/x)", On: "[1/8192, 1]"}, {Expr: "sin(1/x)", On: "[1/81920, 1]"}},
	{{Expr: "cos(x) - x/1000", On: "[-1001, 1001]"}, {Expr: "cos(x) - x/10000", On: "[-10001, 10001]"}},
}

func (b *bench) growth() {
	paragraph("Ours alone with `--budget 0`, on ten times as many roots:")
	header("problem", "roots", "then", "CPU ms", "then", "ratio", "peak MB", "then", "ratio")
	var cpus, peaks []float64
	for _, pair := range tenfold {
		few, fewRoots, fewComplete := b.roots(pair[0].Expr, pair[0].On, "--budget", "0")
		many, manyRoots, manyComplete := b.roots(pair[1].Expr, pair[1].On, "--budget", "0")
		if !fewComplete || !manyComplete {
			failf("%s: the roots are undecided", pair[0].Expr)
		}
		cpu, peak := many.cpu.Seconds()/few.cpu.Seconds(), float64(many.peak/few.peak)
		row("`"+pair[0].Expr+"`", len(fewRoots), len(manyRoots), few.cpu, many.cpu, cpu, few.peak, many.peak, peak)
		cpus, peaks = append(cpus, cpu), append(peaks, peak)
	}
	ratios("Growth of CPU time", cpus)
	ratios("Growth of memory", peaks)
}
