package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/lang"
)

// A run is one call of the program.
type run struct {
	write, list, diff, check bool

	toTerminal bool // standard output is one
	exitCode   int
}

// formatAll goes on past any file that fails.
func (r *run) formatAll(paths []string) {
	for path, err := range source.Walk(paths) {
		if err == nil {
			err = r.format(path)
		}
		if errors.Is(err, source.ErrTooLarge) {
			r.complain(exitFindings, "eisf-fmt: "+err.Error())
		} else if err != nil {
			r.complain(exitTrouble, "eisf-fmt: "+err.Error())
		}
	}
}

func (r *run) format(path string) error {
	file, err := source.Read(path, os.Stdin)
	if err != nil {
		return err
	}
	if path == source.Stdin {
		path = "<stdin>"
	}
	parsed := lang.Parse(file.Text)
	tidy, err := parsed.Format()
	if first, ok := errors.AsType[*lang.Error](err); ok {
		faults := parsed.Errors()
		if len(faults) == 0 {
			faults = append(faults, first)
		}
		r.reportFaults(path, file.Text, faults)
		return nil
	}
	before := file.Text
	switch {
	case !r.write && !r.list && !r.diff && !r.check:
		return r.printFile(file, tidy)
	case tidy == before:
		return nil
	case r.write:
		if err := file.Write(tidy); err != nil {
			return err
		}
	case r.check:
		r.exitCode = max(r.exitCode, exitFindings)
	}
	return r.printChange(path, before, tidy)
}

// printFile gives a terminal readable text, and anything else the exact bytes.
func (r *run) printFile(file *source.File, tidy string) error {
	if r.toTerminal {
		return r.print(tidy)
	}
	data, err := file.Encode(tidy)
	if err != nil {
		return err
	}
	return r.print(string(data))
}

func (r *run) printChange(path, before, after string) error {
	var report string
	if r.list || r.check && !r.diff {
		report = path + "\n"
	}
	if r.diff {
		if !strings.Contains(before, "\n") { // a diff knows no CR line ends
			before, after = source.ToLF(before), source.ToLF(after)
		}
		report += udiff.Unified(path+".orig", path, before, after)
	}
	return r.print(report)
}

func (r *run) print(text string) error {
	if text == "" {
		return nil
	}
	if r.toTerminal {
		text = source.Printable(source.ToLF(text))
	}
	_, err := os.Stdout.WriteString(text)
	return err
}

func (r *run) reportFaults(path, text string, faults []*lang.Error) {
	index := source.NewIndex(text)
	for _, fault := range faults {
		line, carets := index.Excerpt(fault.Start, fault.End)
		r.complain(exitFindings, fmt.Sprintf("%s:%d:%d: error: %s [%s]\n%s\n%s",
			path, fault.Line, fault.Column, fault.Message, fault.Code, line, carets))
	}
}

// complain prints a message and raises the exit code to at least code.
func (r *run) complain(code int, message string) {
	r.exitCode = max(r.exitCode, code)
	_, _ = fmt.Fprintln(os.Stderr, source.Printable(message)) // there is nowhere left to report a failure
}
