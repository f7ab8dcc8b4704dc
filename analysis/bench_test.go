package analysis_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/solver"
)

// manyDeclarations is a file of n different ones, a quarter of which use another.
func manyDeclarations(n int) string {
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

func BenchmarkColdCheck(b *testing.B) {
	for _, n := range []int{500, 5000, 50000} {
		text := manyDeclarations(n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if list := check(b, text); list != nil {
					b.Fatal(list[0])
				}
			}
		})
	}
}

// An editor changes the first line of a file, so that every other one moves.
type editor struct {
	snapshot *analysis.Snapshot
	rest     string
	edits    int
}

func newEditor(tb testing.TB, rest string) *editor {
	e := &editor{snapshot: analyze(tb, analysis.New(solver.Options{}), ""), rest: rest}
	e.edit(tb)
	return e
}

func (e *editor) edit(tb testing.TB) {
	e.edits++
	text := fmt.Sprintf("edited = exp(x) - %d*x%s\n%s", e.edits, strings.Repeat(" ", e.edits%2), e.rest)
	next, err := e.snapshot.Update(tb.Context(), text)
	if err != nil {
		tb.Fatal(err)
	}
	if e.snapshot = next; checkSnapshot(tb, next) != nil {
		tb.Fatal("the edited file has diagnostics")
	}
}

// BenchmarkEdit times an edit until all its diagnostics are there.
func BenchmarkEdit(b *testing.B) {
	for _, n := range []int{500, 5000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			e := newEditor(b, manyDeclarations(n))
			b.ReportAllocs()
			for b.Loop() {
				e.edit(b)
			}
		})
	}
}

// BenchmarkMemoryOverEdits reports the live heap as a file is edited again and again.
func BenchmarkMemoryOverEdits(b *testing.B) {
	for b.Loop() {
		e := newEditor(b, manyDeclarations(100))
		for _, edits := range []int{1000, 10_000, 100_000, 200_000} {
			for e.edits < edits {
				e.edit(b)
			}
			var stats runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&stats)
			b.ReportMetric(float64(stats.HeapAlloc)/(1<<20), fmt.Sprintf("MiB@%d", edits))
		}
		runtime.KeepAlive(e)
	}
}
