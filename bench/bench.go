package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/solver"
)

type workload struct{ Name, Expr string }

// A bench holds what the sections share.
type bench struct {
	scratch   string // a folder that is removed afterwards
	lsp, fmt  string // the programs, freshly built
	runs      int
	workloads struct{ Speed, Compact, Open []workload }
}

func (b *bench) prepare() {
	check(json.Unmarshal(must(os.ReadFile("bench/workloads.json")), &b.workloads))
	execute("", "go", "build", "-o", b.scratch+string(filepath.Separator), "./cmd/...").ok()
	b.lsp, b.fmt = filepath.Join(b.scratch, "eisf-lsp"), filepath.Join(b.scratch, "eisf-fmt")
}

// A measurement describes a whole process, even one that failed.
type measurement struct {
	output    string // standard output, trimmed
	wall, cpu time.Duration
	peak      megabytes // resident; execute leaves it out
	exitCode  int
	err       error
}

// ok is m, whose process must have succeeded.
func (m measurement) ok() measurement { return must(m, m.err) }

// execute runs a command with input on its standard input.
func execute(input string, command ...string) measurement {
	cmd := exec.Command(command[0], command[1:]...)
	var output, complaints bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &output, &complaints
	start := time.Now()
	err := cmd.Run()
	m := measurement{wall: time.Since(start), output: strings.TrimSpace(output.String()), exitCode: cmd.ProcessState.ExitCode()}
	if state := cmd.ProcessState; state != nil {
		m.cpu = state.UserTime() + state.SystemTime()
	}
	if err != nil {
		m.err = fmt.Errorf("%s: %w\n%s", cmd, err, &complaints)
	}
	return m
}

// once measures one run of a command, which may report findings but not fail otherwise.
// It asks GNU time for the peak, because Linux counts this process's own in that of a child.
func (b *bench) once(input string, command ...string) measurement {
	path := filepath.Join(b.scratch, "peak")
	m := execute(input, append([]string{"time", "--quiet", "--format=%M", "--output=" + path}, command...)...)
	text, err := os.ReadFile(path)
	if err != nil {
		failf("measuring memory needs GNU time (apt-get install time): %w", m.err)
	}
	if m.exitCode != 1 {
		check(m.err)
	}
	m.peak = megabytes(must(strconv.ParseFloat(strings.TrimSpace(string(text)), 64)) / 1024)
	return m
}

// measure is [bench.once], which also warms the file cache, with the median times of further runs.
func (b *bench) measure(input string, command ...string) measurement {
	m := b.once(input, command...)
	var walls, cpus []time.Duration
	for range b.runs {
		again := execute(input, command...)
		if again.exitCode != m.exitCode {
			failf("%q exits with %d, and then with %d", command, m.exitCode, again.exitCode)
		}
		walls, cpus = append(walls, again.wall), append(cpus, again.cpu)
	}
	m.wall, m.cpu = median(walls), median(cpus)
	return m
}

// median is the upper one, if there are two.
func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

func emptyFile() *analysis.Snapshot {
	return must(analysis.New(solver.Options{}).Analyze(context.Background(), ""))
}

// expression reads .ei text.
func expression(text string) solver.Expr {
	e, faults := emptyFile().Expression(context.Background(), text)
	if analysis.HasErrors(faults) {
		failf("%s: %s", text, faults[0].Message)
	}
	return e
}
