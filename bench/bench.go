package main

import (
	"bytes"
	"context"
	_ "embed"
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

//go:embed workloads.json
var workloadsJSON []byte

// A workload is one input. Which of the figures are set depends on its list.
type workload struct {
	Name, Expr   string
	Steps, Terms int
	PaperSteps   int `json:"paper_steps"`
	TrialSteps   int `json:"trial_steps"`
}

// A bench holds what the sections share.
type bench struct {
	root      string // of the checkout
	scratch   string // a folder that is removed afterwards
	lsp, fmt  string // the programs, freshly built
	runs      int
	workloads struct{ Speed, Compact, Open []workload }
}

func newBench(scratch string, runs int) (*bench, error) {
	b := &bench{scratch: scratch, runs: runs, lsp: filepath.Join(scratch, "eisf-lsp"), fmt: filepath.Join(scratch, "eisf-fmt")}
	if err := json.Unmarshal(workloadsJSON, &b.workloads); err != nil {
		return nil, err
	}
	module, err := b.execute("", "go", "env", "GOMOD")
	if err != nil {
		return nil, err
	}
	b.root = filepath.Dir(module.output)
	_, err = b.execute("", "go", "build", "-o", scratch+string(filepath.Separator), "./cmd/...")
	return b, err
}

// A measurement describes a whole process.
type measurement struct {
	output    string // standard output, trimmed
	wall, cpu time.Duration
}

// execute runs a command once in the checkout, with input on its standard input.
// The measurement is valid even if the command exits with an error.
func (b *bench) execute(input string, command ...string) (measurement, error) {
	cmd := exec.Command(command[0], command[1:]...)
	var output, complaints bytes.Buffer
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = b.root, strings.NewReader(input), &output, &complaints
	start := time.Now()
	err := cmd.Run()
	result := measurement{wall: time.Since(start), output: strings.TrimSpace(output.String())}
	if state := cmd.ProcessState; state != nil {
		result.cpu = state.UserTime() + state.SystemTime()
	}
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", cmd, err, &complaints)
	}
	return result, err
}

// measure gives the median times of a command.
func (b *bench) measure(input string, command ...string) (measurement, error) {
	var walls, cpus []time.Duration
	var last measurement
	for range b.runs {
		var err error
		if last, err = b.execute(input, command...); err != nil {
			return last, err
		}
		walls, cpus = append(walls, last.wall), append(cpus, last.cpu)
	}
	return measurement{last.output, median(walls), median(cpus)}, nil
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

// peakMB is the peak resident memory of a command, whatever its exit code. It asks
// GNU time, because Linux counts this process's own peak in that of a child.
func (b *bench) peakMB(input string, command ...string) (float64, error) {
	path := filepath.Join(b.scratch, "peak")
	if err := os.RemoveAll(path); err != nil {
		return 0, err
	}
	_, failure := b.execute(input, append([]string{"time", "--quiet", "--format=%M", "--output=" + path}, command...)...)
	text, err := os.ReadFile(path)
	if err != nil {
		return 0, fmt.Errorf("measuring memory needs GNU time (apt-get install time): %w", failure)
	}
	kilobytes, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return kilobytes / 1024, err
}

// expression reads .ei text.
func expression(text string) (solver.Expr, error) {
	file, err := analysis.New(solver.Options{}).Analyze(context.Background(), "")
	if err != nil {
		return solver.Expr{}, err
	}
	e, faults := file.Expression(context.Background(), text)
	if analysis.HasErrors(faults) {
		return e, fmt.Errorf("%s: %s", text, faults[0].Message)
	}
	return e, nil
}
