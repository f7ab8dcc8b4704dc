package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"time"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/solver"
)

func init() {
	register(section{order: 30, name: "check", title: "Checking files", run: checking})
	register(section{order: 32, name: "hostile", title: "Checking hostile files", run: checkingHostile})
}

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

func checking(s *bench) error {
	paragraph("`eisf-lsp check` as a whole process, and an edit through package `analysis` until all its " +
		"diagnostics are there. The edit changes the first line, and so moves every other.")
	header("declarations", "check ms", "CPU ms", "peak MB", "edit ms", "edit over check")
	for _, n := range []int{500, 5000, 50_000} {
		text := mixedDeclarations(n)
		cold, err := s.measure(text, s.lsp, "check", "--strict", "-")
		if err != nil {
			return err
		}
		peak, err := s.peakMB(text, s.lsp, "check", "-")
		typist := newTypist(text)
		var edits []time.Duration
		for range 21 {
			edits = append(edits, typist.edit())
		}
		if err := errors.Join(err, typist.err); err != nil {
			return err
		}
		row(n, cold.wall, cold.cpu, peak, median(edits), fmt.Sprintf("%.3f", median(edits).Seconds()/cold.wall.Seconds()))
	}

	paragraph("The live heap as a file of 100 declarations is edited, each time into something new. " +
		"Each edit adds one verdict to a cache that holds at most 32 MiB.")
	header("edits", "MB")
	typist := newTypist(mixedDeclarations(100))
	for _, edits := range []int{1000, 5000, 10_000} {
		for typist.edits < edits && typist.err == nil {
			typist.edit()
		}
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools
		runtime.ReadMemStats(&stats)
		row(edits, float64(stats.HeapAlloc)/(1<<20))
	}
	return typist.err
}

// A typist keeps changing the first line of a file that has no diagnostics.
type typist struct {
	snapshot *analysis.Snapshot
	rest     string
	edits    int
	err      error // the first
}

func newTypist(rest string) *typist {
	t := &typist{rest: rest}
	t.snapshot, t.err = analysis.New(solver.Options{}).Analyze(context.Background(), "")
	t.edit()
	return t
}

func (t *typist) edit() time.Duration {
	t.edits++
	text := fmt.Sprintf("edited = exp(x) - %d*x%s\n%s", t.edits, strings.Repeat(" ", t.edits%2), t.rest)
	start := time.Now()
	var found []analysis.Diagnostic
	if t.err == nil {
		t.snapshot, t.err = t.snapshot.Update(context.Background(), text)
	}
	if t.err == nil {
		found, t.err = t.snapshot.Check(context.Background(), analysis.CheckOptions{})
	}
	if len(found) > 0 {
		t.err = errors.New(found[0].Message)
	}
	return time.Since(start)
}

func checkingHostile(s *bench) error {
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
	} {
		var text strings.Builder
		text.WriteString(c.first + "\n")
		for i := range c.links {
			fmt.Fprintf(&text, c.link, i+1, i)
		}
		result, err := s.execute(text.String(), s.lsp, "check", "-")
		if err != nil && !strings.Contains(result.output, ": error: ") {
			return err
		}
		peak, err := s.peakMB(text.String(), s.lsp, "check", "-")
		if err != nil {
			return err
		}
		row(c.name, result.wall, result.cpu, peak)
	}
	return nil
}
