// Bench measures the product and prints the tables of the performance page, as
// Markdown.
//
//	go run ./bench [-runs N] [SECTION...]
//
// With no SECTION it runs them all. A section is one file here, which calls
// [register] from an init function.
package main

import (
	"cmp"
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
	order int    // sections run in rising order
	name  string // on the command line
	title string
	run   func(*bench) error
}

var sections []section

func register(s section) { sections = append(sections, s) }

func main() {
	slices.SortFunc(sections, func(a, b section) int { return cmp.Compare(a.order, b.order) })
	runs := flag.Int("runs", 5, "how many times to run each timed command")
	flag.Usage = usage
	flag.Parse()
	chosen, ok := choose(flag.Args())
	if !ok || *runs < 1 {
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

func choose(names []string) (chosen []section, ok bool) {
	if len(names) == 0 {
		return sections, true
	}
	for _, name := range names {
		i := slices.IndexFunc(sections, func(s section) bool { return s.name == name })
		if i < 0 {
			return nil, false
		}
		chosen = append(chosen, sections[i])
	}
	return chosen, true
}

// runAll goes on after a section that fails, as the others may not need what it lacks.
func runAll(chosen []section, runs int) error {
	scratch, err := os.MkdirTemp("", "eisf-bench-")
	if err != nil {
		return err
	}
	b, err := newBench(scratch, runs)
	if err == nil {
		fmt.Printf("Measured on %s, %d cores, %s/%s, %s.\n", processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
		for _, section := range chosen {
			fmt.Printf("\n## %s\n", section.title)
			if failure := section.run(b); failure != nil {
				err = errors.Join(err, fmt.Errorf("%s: %w", section.name, failure))
			}
		}
	}
	return errors.Join(err, os.RemoveAll(scratch))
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
