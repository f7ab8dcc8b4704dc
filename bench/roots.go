package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

func init() {
	register(section{order: 60, name: "roots", title: "Roots and inequalities", run: answerProblems})
}

// A problem is an equation with its roots, or a claim.
type problem struct {
	ID, Expr, Claim, On string
	Holds               bool
	Roots               []json.RawMessage

	answered bool
	time     time.Duration
}

func answerProblems(s *bench) error {
	data, err := os.ReadFile("testdata/problems.jsonl")
	if err != nil {
		return err
	}
	var equations, claims []problem
	for line := range strings.Lines(string(data)) {
		var p problem
		if err := json.Unmarshal([]byte(line), &p); err != nil {
			return err
		}
		if err := s.answer(&p); err != nil {
			return fmt.Errorf("%s: %w", p.ID, err)
		}
		if p.Claim == "" {
			equations = append(equations, p)
		} else {
			claims = append(claims, p)
		}
	}
	paragraph("`eisf-lsp roots` on each equation of `testdata/problems.jsonl`, and `eisf-lsp check` on each "+
		"inequality, at the default budget, as whole processes. Each time is the median of %d runs.", s.runs)
	header("problems", "answered completely", "median ms", "slowest ms", "slowest")
	summarizeProblems("equations", equations)
	summarizeProblems("inequalities", claims)
	return nil
}

// answer runs p, and notes whether the count of roots, or the verdict, is the listed one.
func (s *bench) answer(p *problem) error {
	command := []string{s.lsp, "roots", "--format", "json", "--on", p.On, "-e", p.Expr}
	if p.Claim != "" {
		path := filepath.Join(s.scratch, "claim.ei")
		if err := os.WriteFile(path, []byte("assert "+p.Claim+" on "+p.On+"\n"), 0o644); err != nil {
			return err
		}
		command = []string{s.lsp, "check", "--format", "json", path}
	}
	var run measurement
	var times []time.Duration
	for range s.runs {
		run, _ = s.execute("", command...) // a refuted claim exits 1, and any real failure prints no JSON
		times = append(times, run.wall)
	}
	var report struct {
		Diagnostics []struct{ Code, Severity string }
		Results     []struct {
			Status string
			Roots  []json.RawMessage
		}
	}
	if err := json.Unmarshal([]byte(run.output), &report); err != nil {
		return err
	}
	failure := ""
	for _, d := range report.Diagnostics {
		if d.Severity == "error" {
			failure = d.Code
		}
	}
	if p.time = median(times); p.Claim != "" {
		p.answered = p.Holds && failure == "" || !p.Holds && failure == "assert-false"
	} else {
		p.answered = report.Results[0].Status == "complete" && len(report.Results[0].Roots) == len(p.Roots)
	}
	return nil
}

func summarizeProblems(kind string, problems []problem) {
	slices.SortFunc(problems, func(a, b problem) int { return cmp.Compare(a.time, b.time) })
	answered, slowest := 0, problems[len(problems)-1]
	for _, p := range problems {
		if p.answered {
			answered++
		}
	}
	row(kind, fmt.Sprintf("%d of %d", answered, len(problems)), problems[len(problems)/2].time, slowest.time, slowest.ID)
}
