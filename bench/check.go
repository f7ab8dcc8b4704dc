package main

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"time"

	"github.com/eisf-lang/eisf/analysis"
)

// mixedDeclarations is a file of n different ones, a quarter of which use another.
func mixedDeclarations(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, [...]string{
			"d%[1]d = exp(x) + exp(x^2) - %[1]d\n",
			"d%[1]d = exp(x*int(exp(-x^2))) - int(exp(-x^2)) - %[1]d\n",
			"d%[1]d(t) = t*log(t) - %[1]d*t + 1\n",
			"d%[1]d = d%[2]d(2*x + 1) + x\n",
		}[i%4], i, i-1)
	}
	return text.String()
}

func checking(b *bench) {
	paragraph("`eisf-lsp check` as a whole process, and an edit through package `analysis` until all its " +
		"diagnostics are there. The edit changes the first line, and so moves every other.")
	header("declarations", "check ms", "CPU ms", "peak MB", "edit ms", "edit over check")
	for _, n := range []int{500, 5000, 50_000} {
		text := mixedDeclarations(n)
		cold := b.measure(text, b.lsp, "check", "--strict", "-").ok()
		edit, times := newTypist(text), make([]time.Duration, 22)
		for i := range times {
			times[i] = edit(i + 1)
		}
		warm := median(times[1:]) // the first opens the file
		row(n, cold.wall, cold.cpu, cold.peak, warm, fmt.Sprintf("%.3f", warm.Seconds()/cold.wall.Seconds()))
	}

	paragraph("The live heap as a file of 100 declarations is edited, each time into something new. " +
		"Each edit adds one verdict to a cache that holds at most 32 MiB.")
	header("edits", "MB")
	edit := newTypist(mixedDeclarations(100))
	for i := 1; i <= 10_000; i++ {
		if edit(i); i == 1000 || i%5000 == 0 {
			var stats runtime.MemStats
			runtime.GC()
			runtime.GC() // the second empties the pools
			runtime.ReadMemStats(&stats)
			row(i, megabytes(stats.HeapAlloc)/(1<<20))
		}
	}
}

// newTypist gives a function that times edit n of the first line of a file, which has no diagnostics.
func newTypist(rest string) func(n int) time.Duration {
	snapshot := emptyFile()
	return func(n int) time.Duration {
		text := fmt.Sprintf("edited = exp(x) - %d*x%s\n%s", n, strings.Repeat(" ", n%2), rest)
		start := time.Now()
		snapshot = must(snapshot.Update(context.Background(), text))
		if found := must(snapshot.Check(context.Background(), analysis.CheckOptions{})); len(found) > 0 {
			failf("%s", found[0].Message)
		}
		return time.Since(start)
	}
}

func checkingHostile(b *bench) {
	paragraph("`eisf-lsp check` with the default budget. In a chain, each line uses the one before.")
	header("input", "ms", "CPU ms", "peak MB")
	for _, c := range []struct {
		name, first, link string
		links             int
	}{
		{"300,000 brackets", "f = " + strings.Repeat("(", 300_000), "", 0},
		{"`(x + 1)^1000000000`", "f = (x + 1)^1000000000", "", 0},
		{"`9^9^9^9`", "f = 9^9^9^9", "", 0},
		{"chain of 40 squares", "a0 = x + 1", "a%d = a%d^2\n", 40},
		{"chain of 40 compositions", "a0(t) = t^2 + 1", "a%[1]d(t) = a%[2]d(a%[2]d(t))\n", 40},
		{"chain of 20,000 sums", "a0 = exp(x) - x", "a%d = a%d + 1\n", 20_000},
		{"chain of 20,000 exponentials", "a0 = x", "a%d = exp(a%d)\n", 20_000},
		{"20,000 users of an explosive declaration", "a = (x + 1)^1000000000", "b%d = a + %d\n", 20_000},
		{"8 MiB of short declarations", "", "a%[2]d = exp(x)+%[2]d\n", 358_783},
	} {
		var text strings.Builder
		text.WriteString(c.first + "\n")
		for i := range c.links {
			fmt.Fprintf(&text, c.link, i+1, i)
		}
		m := b.once(text.String(), b.lsp, "check", "-")
		if !strings.Contains(m.output, ": error: ") {
			check(m.err)
		}
		row(c.name, m.wall, m.cpu, m.peak)
	}
}
