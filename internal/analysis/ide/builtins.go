package ide

import (
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

var builtins = solver.Builtins()

var keywords = map[string]struct{ usage, snippet, doc string }{
	"assert": {
		"assert A < B on (a, b]", "assert ${1:f} ${2:>} ${3:0}",
		"A claim that passes only with a proof. It covers the points at which its expressions are defined.",
	},
	"sequence": {
		"sequence NAME { ... }", "sequence ${1:f} {\n  g1 = $0\n}",
		"A semi-Fourier sequence of a declaration, checked against the definition. A code action on the declaration writes one.",
	},
	"roots": {"roots(u)", "roots(${1:u})", "The number of distinct real roots of u, as one side of an assertion."},
	"on":    {"on (a, b]", "on (${1:0}, ${2:inf})", "The interval that an assertion is about. Without one, it is about the whole line."},
	"inf":   {"inf", "", "Infinity, as an end of an interval."},
}

func describeBuiltin(p *page, builtin *solver.Builtin) {
	parts := []any{builtin.Doc}
	if builtin.Domain != "" {
		parts = append(parts, " Defined for ", proseOrFormula(builtin.Domain), ".")
	}
	if builtin.Core != "" {
		parts = append(parts, " In simpler terms, ", formula(builtin.Core), ".")
	}
	p.paragraph(parts...)
}

func proseOrFormula(text string) any {
	if strings.ContainsAny(text, "<>=") {
		return formula(text)
	}
	return text
}
