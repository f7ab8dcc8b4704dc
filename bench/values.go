package main

import (
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

func init() {
	register(section{order: 50, name: "values", title: "Certified values, beside mpmath", run: besideMpmath})
}

//go:embed values.tsv
var valueCases string

// timingLine matches "NAME/DIGITS" and nanoseconds, from Go's benchmark or the script.
var timingLine = regexp.MustCompile(`(?m)^(?:BenchmarkValues/)?(\w+/\d+)\s+(?:\d+\s+)?([\d.]+)(?: ns/op)?$`)

func besideMpmath(s *bench) error {
	runs := strconv.Itoa(s.runs)
	baseline, err := s.execute(valueCases, "python3", "bench/baseline/mpmath_values.py", runs)
	if err != nil {
		return fmt.Errorf("the baseline needs Python and mpmath (pip install mpmath): %w", err)
	}
	benchmark, err := s.execute("", "go", "test", "-run=^$", "-bench=Values", "-benchtime=50ms", "-cpu=1", "-count="+runs,
		"./solver/internal/number/special")
	if err != nil {
		return err
	}
	version, _, _ := strings.Cut(baseline.output, "\n")
	paragraph("Microseconds for one call on one core, as a mean over 16 arguments of full length in the interval that "+
		"`bench/values.tsv` gives, and a median of %d runs with warm caches. The baseline is %s, which gives no error bound. "+
		"Ratios are ours over mpmath's.", s.runs, version)
	ours, theirs := timings(benchmark.output), timings(baseline.output)
	for _, kind := range []string{"elementary", "special"} {
		if err := valueTable(kind, ours, theirs); err != nil {
			return err
		}
	}
	return nil
}

func timings(output string) map[string][]time.Duration {
	times := map[string][]time.Duration{}
	for _, match := range timingLine.FindAllStringSubmatch(output, -1) {
		if elapsed, err := time.ParseDuration(match[2] + "ns"); err == nil {
			times[match[1]] = append(times[match[1]], elapsed)
		}
	}
	return times
}

func valueTable(kind string, ours, theirs map[string][]time.Duration) error {
	header(kind+" function", "50 digits", "mpmath", "ratio", "1,000 digits", "mpmath", "ratio")
	var ratios [2][]float64
	for line := range strings.Lines(valueCases) {
		fields := strings.Split(line, "\t")
		if fields[0] != kind {
			continue
		}
		cells := []any{fields[1]}
		for i, digits := range []string{"50", "1000"} {
			key := fields[1] + "/" + digits
			if len(ours[key]) == 0 || len(theirs[key]) == 0 {
				return fmt.Errorf("no time for %s", key)
			}
			our, their := median(ours[key]).Seconds()*1e6, median(theirs[key]).Seconds()*1e6
			cells = append(cells, fmt.Sprintf("%.1f", our), fmt.Sprintf("%.1f", their), our/their)
			ratios[i] = append(ratios[i], our/their)
		}
		row(cells...)
	}
	paragraph("Geometric mean of the ratios at 50 digits %.2f, worst %.2f. At 1,000 digits %.2f, worst %.2f.",
		geometricMean(ratios[0]), slices.Max(ratios[0]), geometricMean(ratios[1]), slices.Max(ratios[1]))
	return nil
}
