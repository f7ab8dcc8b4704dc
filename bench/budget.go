package main

import "strings"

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

// costliest are the inputs found to take the most time or memory on the default settings.
var costliest = []string{
	"int(int(exp(exp(x))*x^x, 1)*log(x + 3), 1) - x^7",
	"(x^2 + 3^2000*x + 7)^60*exp(x) + log(x)^9",
	"exp(exp(exp(x^9 + x))) + x^x^x*int(exp(x^2), 0)^9 + x^9",
}

func defaultBudget(b *bench) {
	paragraph("CPU time and peak memory of one run of `eisf-lsp` on one declaration.")
	b.costs(costliest, "check", "solve --format summary", "roots")
	paragraph("The paper's algorithm alone, until it is over budget. " +
		"With `--format summary` the rows are dropped, so the work runs out; otherwise the memory often does first.")
	if b.costs(explosions, "solve --strategy paper --format summary", "solve --strategy paper") > 0 {
		failf("each of these should be over budget")
	}
}

// costs prints a table of each input under each command, and counts the runs that succeed.
func (b *bench) costs(inputs []string, commands ...string) (successes int) {
	header("input", "command", "CPU ms", "peak MB")
	for _, text := range inputs {
		for _, command := range commands {
			m := b.once("f = "+text, append([]string{b.lsp}, strings.Fields(command+" -")...)...)
			row("`"+text+"`", "`"+command+"`", m.cpu, m.peak)
			if m.err == nil {
				successes++
			}
		}
	}
	return successes
}
