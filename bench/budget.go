package main

import (
	"errors"
	"math"
	"os/exec"
)

func init() {
	register(section{order: 25, name: "budget", title: "What the default budget is worth", run: defaultBudget})
}

// explosions each run past the default budget in a different way.
var explosions = []string{
	"x^1000000000",
	"(x + 1)^20000",
	"(x^1000000 + x^1000 + 1)^900",
	"(1e300*exp(x/1e200) + x/7^300 + 1)^40",
	"int(1)^1000000000",
	"kummer(100, x^2 + 1)",
	"(int(exp(-x^2)) + x)^5 - 1",
	"exp(exp(exp(exp(x)))) - x^5",
	"exp(exp(exp(x)))*exp(-exp(exp(x - exp(-exp(x))))) - x",
}

func defaultBudget(b *bench) error {
	paragraph("One run of `eisf-lsp solve --strategy paper` until it is over budget. " +
		"With `--format summary` the rows are dropped, so the work runs out; otherwise the memory often does first.")
	header("input", "summary CPU ms", "summary MB", "text CPU ms", "text MB")
	for _, text := range explosions {
		cells := []any{"`" + text + "`"}
		for _, format := range []string{"summary", "text"} {
			command := []string{b.lsp, "solve", "--strategy", "paper", "--format", format, "-e", text}
			times, err := b.execute("", command...)
			if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 {
				return errors.Join(errors.New(text+" should be over budget"), err)
			}
			peak, err := b.peakMB("", command...)
			if err != nil {
				return err
			}
			cells = append(cells, times.cpu, int(math.Round(peak)))
		}
		row(cells...)
	}
	return nil
}
