// Bench measures the product, and prints as Markdown the tables that
// docs/performance.md sums up. Run it from the top of the checkout:
//
//	go run ./bench [-runs N] [SECTION...]
//
// With no SECTION it runs them all.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
)

// A section measures one thing, and prints its method and its tables.
type section struct {
	name, title string
	run         func(*bench)
}

var sections = []section{
	{"roots", "Roots and inequalities", answerProblems},
	{"sollya", "Worst errors, beside Sollya", besideSollya},
	{"arb", "Roots, beside Arb", besideArb},
	{"flint", "The paper's algorithm, beside FLINT", besideFLINT},
	{"lengths", "The lengths of compact sequences", lengths},
	{"values", "Certified values, beside mpmath", besideMpmath},
	{"editor", "In the editor", editing},
	{"check", "Checking files", checking},
	{"format", "The formatter", formatter},
	{"budget", "What the default budget costs", defaultBudget},
	{"hostile", "Checking hostile files", checkingHostile},
}

func main() {
	runs := flag.Int("runs", 5, "how many times to run each timed command")
	flag.Usage = usage
	flag.Parse()
	chosen := slices.DeleteFunc(slices.Clone(sections), func(s section) bool {
		return flag.NArg() > 0 && !slices.Contains(flag.Args(), s.name)
	})
	if len(chosen) < flag.NArg() || *runs < 1 {
		usage()
		os.Exit(2)
	}
	if err := runAll(chosen, *runs); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func usage() {
	fmt.Fprintln(os.Stderr, "usage: go run ./bench [-runs N] [SECTION...]")
	flag.PrintDefaults()
	fmt.Fprintln(os.Stderr, "sections:")
	for _, s := range sections {
		fmt.Fprintf(os.Stderr, "  %-10s %s\n", s.name, s.title)
	}
}

// runAll goes on after a section that fails, as the others may not need what it lacks.
func runAll(chosen []section, runs int) error {
	scratch, err := os.MkdirTemp("", "eisf-bench-")
	if err != nil {
		return err
	}
	b := &bench{scratch: scratch, runs: runs}
	if err = b.try("build", (*bench).prepare); err == nil {
		fmt.Printf("Measured on %s, %d cores, %s/%s, %s.\n", processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
		for _, s := range chosen {
			fmt.Printf("\n## %s: %s\n", s.name, s.title)
			err = errors.Join(err, b.try(s.name, s.run))
		}
	}
	return errors.Join(err, os.RemoveAll(scratch))
}

// A failure unwinds a section, none of which can do more about an error than stop.
type failure struct{ error }

// try runs a section, and returns its failure.
func (b *bench) try(name string, run func(*bench)) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = fmt.Errorf("%s: %w", name, cause.error)
		default:
			panic(cause)
		}
	}()
	run(b)
	return nil
}

func failf(format string, args ...any) { check(fmt.Errorf(format, args...)) }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // Linux only
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(value)
		}
	}
	return "an unknown processor"
}
