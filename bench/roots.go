package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"
)

// A problem is an equation with its roots, or a claim.
type problem struct {
	ID, Expr, Claim, On string
	Params              map[string]string
	Holds               bool
	Roots               []json.RawMessage
}

func answerProblems(b *bench) {
	var equations, claims []problem
	for _, p := range readProblems("testdata/problems.jsonl") {
		if p.Claim == "" {
			equations = append(equations, p)
		} else {
			claims = append(claims, p)
		}
	}
	paragraph("`eisf-lsp roots` on each equation of `testdata/problems.jsonl`, and `eisf-lsp check` on each "+
		"inequality and each family of `testdata/families.jsonl`, at the default budget, as whole processes. Each time is the median of %d runs.", b.runs)
	header("problems", "answered completely", "median ms", "slowest ms", "slowest")
	problemRow("equations", equations, b.findRoots)
	problemRow("inequalities", claims, b.decide)
	problemRow("families", readProblems("testdata/families.jsonl"), b.decide)
}

func readProblems(path string) (problems []problem) {
	for line := range strings.Lines(string(must(os.ReadFile(path)))) {
		var p problem
		check(json.Unmarshal([]byte(line), &p))
		problems = append(problems, p)
	}
	return problems
}

// problemRow sums up problems, of which answer gives the time, and whether the answer is the listed one.
func problemRow(kind string, problems []problem, answer func(problem) (time.Duration, bool)) {
	times, answered := make([]time.Duration, len(problems)), 0
	for i, p := range problems {
		var right bool
		if times[i], right = answer(p); right {
			answered++
		}
	}
	slowest := slices.Index(times, slices.Max(times))
	row(kind, fmt.Sprintf("%d of %d", answered, len(problems)), median(times), times[slowest], problems[slowest].ID)
}

// findRoots compares only the number of roots.
func (b *bench) findRoots(p problem) (time.Duration, bool) {
	m, roots, complete := b.roots(p.Expr, p.On)
	return m.wall, complete && len(roots) == len(p.Roots)
}

// An enclosure is a number in our JSON.
type enclosure struct{ Approx string }

// roots measures the command of that name.
func (b *bench) roots(expr, on string, flags ...string) (m measurement, roots []enclosure, complete bool) {
	m = b.measure("", append([]string{b.lsp, "roots", "--format", "json", "--on", on, "-e", expr}, flags...)...)
	var report struct {
		Results [1]struct {
			Status string
			Roots  []enclosure
		}
	}
	check(json.Unmarshal([]byte(m.output), &report))
	return m, report.Results[0].Roots, report.Results[0].Status == "complete"
}

func (b *bench) decide(p problem) (time.Duration, bool) {
	text, joint := "assert "+p.Claim+" on "+p.On, " for "
	for _, name := range slices.Sorted(maps.Keys(p.Params)) {
		text, joint = text+joint+name+" in "+p.Params[name], ", "
	}
	m := b.measure(text+"\n", b.lsp, "check", "-")
	if p.Holds {
		return m.wall, m.err == nil
	}
	return m.wall, strings.Contains(m.output, "[assert-false]")
}
