package ide

import (
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// writeOut replaces f1, f2 ... in text by their definitions, all the way down.
// It fails past limit bytes, since that can double the text at each level.
func writeOut(text string, generators []solver.Generator, limit int, define func(solver.Generator) string) (string, bool) {
	written, size := map[string]fragment{}, 0
	lookup := func(name string) (fragment, bool) {
		f, isGenerator := written[name]
		return f, isGenerator
	}
	for _, g := range generators {
		definition, ok := replaceNames(nil, define(g), limit, lookup)
		if size += len(definition); !ok || size > 4*limit {
			return "", false
		}
		written[g.Name] = newFragment(nil, definition)
	}
	return replaceNames(nil, text, limit, lookup)
}

func asDefined(g solver.Generator) string { return g.Definition }

func hasLongArgument(generators []solver.Generator, terms int) bool {
	return slices.ContainsFunc(generators, func(g solver.Generator) bool { return g.Arg.Terms() > terms })
}

// coreForm is a normal form in exp, int, inv and constants alone, if that is
// short and is not how it is written anyway.
func coreForm(normal string, generators []solver.Generator) (text string, differs bool) {
	const limit = 600
	if len(generators) > maxShownGenerators || hasLongArgument(generators, maxShownTerms) {
		return "", false
	}
	text, ok := writeOut(normal, generators, limit, func(g solver.Generator) string {
		if g.Expr().IsConstant() {
			return g.Definition
		}
		core := g.Kind + "(" + g.Arg.String() + ")"
		differs = differs || core != g.Definition
		return core
	})
	return text, differs && ok
}

// coreCaveat says what a core form leaves out.
func coreCaveat(generators []solver.Generator) string {
	if slices.ContainsFunc(generators, func(g solver.Generator) bool { return calledBuiltin(g) == "cbrt" || calledBuiltin(g) == "root" }) {
		return ", each integral with its own constant and each odd root with its sign"
	}
	return ", each integral with its own constant"
}

// calledBuiltin is the name with which the definition of g starts.
func calledBuiltin(g solver.Generator) string {
	name, _, _ := strings.Cut(g.Definition, "(")
	return name
}

// limitingGenerators lists those that may be undefined somewhere.
func limitingGenerators(tower *solver.Tower) []solver.Generator {
	return slices.DeleteFunc(tower.Generators(), func(g solver.Generator) bool {
		name := calledBuiltin(g)
		return slices.ContainsFunc(sema.Builtins(), func(b solver.Builtin) bool {
			return b.Name == name && (b.Domain == "all u" || len(b.Forms) == 0)
		}) || g.Definition == "int("+g.Arg.String()+")"
	})
}

// normalText is the normal form of a tower with no f1, f2 ... left in it. A
// generator that has cancelled out stays, times 0, if it limits the domain.
func normalText(tower *solver.Tower) (string, bool) {
	generators := tower.Generators()
	if tower.Normal().Terms() > maxInsertTerms || hasLongArgument(generators, maxInsertTerms) {
		return "", false
	}
	text := tower.Normal().String()
	used := map[string]bool{}
	note := func(text string) {
		for _, token := range syntax.Lex(text) {
			used[text[token.Start:token.End]] = true
		}
	}
	note(text)
	limiting := map[string]bool{}
	for _, g := range limitingGenerators(tower) {
		limiting[g.Name] = true
	}
	for _, g := range slices.Backward(generators) {
		if !used[g.Name] && limiting[g.Name] {
			text += " + 0*" + g.Name
		}
		if used[g.Name] || limiting[g.Name] {
			note(g.Definition)
			note(g.Arg.String()) // log(x) brings inv(x) with it
		}
	}
	return writeOut(text, generators, maxInsertBytes, asDefined)
}
