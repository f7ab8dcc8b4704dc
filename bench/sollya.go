package main

import (
	"fmt"
	"os/exec"

	"github.com/eisf-lang/eisf/internal/kernels"
)

// supnorm reads the coefficients exactly, and then bounds the error to 20 bits at Sollya's usual precision.
const supnorm = "verbosity=0!; prec=500!; p=horner(%s); f=%s; d=%s; prec=165!; s=supnorm(p,f,d,%s,2^(-20)); print(sup(s)); quit;\n"

func besideSollya(b *bench) {
	if _, err := exec.LookPath("sollya"); err != nil {
		failf("the baseline is Sollya (apt-get install sollya): %w", err)
	}
	paragraph("`eisf-lsp range --max --digits 7` at the default budget and Sollya's `supnorm` to 2^-20, as whole processes, "+
		"on `internal/kernels/kernels.jsonl`. They must agree to 5 digits. CPU times are medians of %d runs.", b.runs)
	header("approximation", "error", "worst", "CPU ms", "Sollya CPU ms", "CPU ratio")
	var cpus []float64
	for _, k := range must(kernels.All()) {
		theirs := b.measure(fmt.Sprintf(supnorm, k.Polynomial, k.Function, k.On, k.Error), "sollya").ok()
		ours := b.measure("", append([]string{b.lsp}, k.Args(7)...)...)
		worst, err := kernels.Maximum(ours.output)
		if err != nil || !kernels.Agree(worst, theirs.output, 5) {
			failf("%s: Sollya finds %s, but we print %s", k.Name, theirs.output, ours.output)
		}
		cpu := ours.cpu.Seconds() / theirs.cpu.Seconds()
		row(k.Name, k.Error, worst, ours.cpu, theirs.cpu, cpu)
		cpus = append(cpus, cpu)
	}
	ratios("CPU ratios", cpus)
}
