package main

import (
	_ "embed"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

//go:embed values.tsv
var valueCases string

// timingLine matches "NAME/DIGITS" and nanoseconds, from Go's benchmark or the script.
var timingLine = regexp.MustCompile(`(?m)^(?:BenchmarkValues/)?(\w+/\d+)\s+(?:\d+\s+)?([\d.]+)(?: ns/op)?$`)

func besideMpmath(b *bench) {
	runs := strconv.Itoa(b.runs)
	baseline := execute(valueCases, "python3", "bench/baseline/mpmath_values.py", runs)
	if baseline.err != nil {
		failf("the baseline needs Python and mpmath (pip install mpmath): %w", baseline.err)
	}
	benchmark := execute("", "go", "test", "-run=^$", "-bench=Values", "-benchtime=50ms", "-cpu=1", "-count="+runs,
		"./solver/internal/number/special").ok()
	version, _, _ := strings.Cut(baseline.output, "\n")
	paragraph("Microseconds for one call on one core, as a mean over 16 arguments of full length in the interval that "+
		"`bench/values.tsv` gives, and a median of %d runs with warm caches. The baseline is %s, which gives no error bound. "+
		"Ratios are ours over mpmath's.", b.runs, version)
	ours, theirs := timings(benchmark.output), timings(baseline.output)
	valueTable("elementary", ours, theirs)
	valueTable("special", ours, theirs)
}

func timings(output string) map[string][]time.Duration {
	times := map[string][]time.Duration{}
	for _, match := range timingLine.FindAllStringSubmatch(output, -1) {
		times[match[1]] = append(times[match[1]], must(time.ParseDuration(match[2]+"ns")))
	}
	return times
}

func valueTable(kind string, ours, theirs map[string][]time.Duration) {
	header(kind+" function", "50 digits", "mpmath", "ratio", "1,000 digits", "mpmath", "ratio")
	var overTheirs [2][]float64
	for line := range strings.Lines(valueCases) {
		fields := strings.Split(line, "\t")
		if fields[0] != kind {
			continue
		}
		cells := []any{fields[1]}
		for i, digits := range []string{"50", "1000"} {
			key := fields[1] + "/" + digits
			if len(ours[key]) == 0 || len(theirs[key]) == 0 {
				failf("no time for %s", key)
			}
			our, their := median(ours[key]).Seconds()*1e6, median(theirs[key]).Seconds()*1e6
			cells = append(cells, fmt.Sprintf("%.1f", our), fmt.Sprintf("%.1f", their), our/their)
			overTheirs[i] = append(overTheirs[i], our/their)
		}
		row(cells...)
	}
	ratios("Ratios at 50 digits", overTheirs[0])
	ratios("Ratios at 1,000 digits", overTheirs[1])
}
