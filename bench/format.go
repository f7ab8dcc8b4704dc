package main

import "strings"

func formatter(b *bench) {
	paragraph("`eisf-fmt` on untidy text, as a whole process. Times are medians of %d runs.", b.runs)
	header("input", "MB", "ms", "CPU ms", "peak MB")
	row5000 := "g1=1" + strings.Repeat("+1234567890123456789012345678901234567*x^12*f1^-3", 5000) + "\n"
	for _, kind := range []struct{ name, unit string }{
		{"declarations of 50 bytes", "name=exp(x*int(exp(-x^2)))-123*int(exp(-x^2))-3*x\n"},
		{"declarations of 4 bytes", "a=x\n"},
		{"blocks with rows of 5,000 terms", "sequence f {\n" + row5000 + "}\n"},
	} {
		for _, size := range []int{500_000, 1_000_000, 5_000_000} {
			text := strings.Repeat(kind.unit, size/len(kind.unit))
			m := b.measure(text, b.fmt).ok()
			row(kind.name, megabytes(len(text))/1e6, m.wall, m.cpu, m.peak)
		}
	}
}
