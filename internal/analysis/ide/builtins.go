package ide

import (
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/solver"
)

var keywords = map[string]struct{ usage, snippet, doc string }{
	"assert": {
		"assert A < B on (a, b]", "assert ${1:f} ${2:>} ${3:0}",
		"A claim that passes only with a proof. It covers the points at which its expressions are defined.",
	},
	"sequence": {
		"sequence NAME { ... }", "sequence ${1:f} {\n  g1 = $0\n}",
		"A semi-Fourier sequence of a declaration, checked against the definition. A code action on the declaration writes one.",
	},
	"roots": {"roots(u)", "roots(${1:u})", "The number of distinct real roots of u, as a side of a comparison in an assertion."},
	"on":    {"on (a, b]", "on (${1:0}, ${2:inf})", "The interval that an assertion is about. Without one, it is about the whole line."},
	"for": {
		"for t in (a, b]", "for ${1:t} in (${2:0}, ${3:inf})",
		"Names the variable of an assertion, and gives its interval. The name hides a declaration.",
	},
	"in":  {"for t in (a, b]", "in (${1:0}, ${2:inf})", "The interval of a name after for."},
	"and": {"A and B", "", "True where both claims are. False where either is, even if the other is undefined."},
	"or":  {"A or B", "", "False where both claims are. True where either is, even if the other is undefined."},
	"=>":  {"A => B", "", "A implies B: true where A is false or B is true. B need only be defined where A holds."},
	"inf": {"inf", "", "Infinity, as an end of an interval, an integral or a solution."},
}

func builtinNamed(name string) *solver.Builtin {
	builtins := sema.Builtins()
	return &builtins[slices.IndexFunc(builtins, func(b solver.Builtin) bool { return b.Name == name })]
}

func describeBuiltin(p *page, builtin *solver.Builtin) {
	parts := []any{builtin.Doc}
	if builtin.Name == "if" { // its domain is a sentence
		parts = append(parts, " Here ", builtin.Domain, ".")
	} else if builtin.Domain != "" {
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
