package sema

import (
	"strings"
	"sync"

	"github.com/eisf-lang/eisf/solver"
)

// A spelling is the name or an alias of a built-in.
type spelling struct {
	name    string
	builtin *solver.Builtin
}

var spellings, spellingsByLower = indexBuiltins()

// Builtins lists those of the solver, and those that are written out for it. The list is shared.
var Builtins = sync.OnceValue(func() []solver.Builtin { return append(solver.Builtins(), seriesBuiltins...) })

func indexBuiltins() (all []spelling, byLower map[string]spelling) {
	byLower = map[string]spelling{}
	for _, builtin := range Builtins() {
		for _, name := range append([]string{builtin.Name}, builtin.Aliases...) {
			all = append(all, spelling{name, &builtin})
			byLower[strings.ToLower(name)] = spelling{name, &builtin}
		}
	}
	return all, byLower
}

// yielding holds the built-ins that a variable of the same name hides in every
// letter case. Files exist in which f(Max) = max + 1 has its variable twice.
var yielding = wordSet("sin cos tan cot sec csc acot arccot abs sign min max if coth sech csch expm1 log1p normcdf normpdf " +
	"diff solution sum product")

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// variadic ends a form that takes any number of further arguments.
const variadic = "..."

// Parameter is the index in a form of the parameter that takes an argument, or -1.
func Parameter(form []string, argument int) int {
	if last := len(form) - 1; argument <= last || form[last] == variadic {
		return min(argument, last)
	}
	return -1
}

// Required is a form without what may be left out.
func Required(form []string) []string {
	if last := len(form) - 1; form[last] == variadic {
		return form[:last]
	}
	return form
}

// ambiguousLi means li(x), li(x) - li(2) or a polylogarithm, depending on the book.
const ambiguousLi = "Li"

// Usages lists the ways to write a built-in under one of its names: int(u), int(u, a).
func Usages(name string, builtin *solver.Builtin) (list []string) {
	for _, form := range builtin.Forms {
		list = append(list, name+"("+strings.Join(form, ", ")+")")
	}
	if list == nil {
		return []string{name}
	}
	return list
}

func usage(name string, builtin *solver.Builtin) string {
	return strings.Join(Usages(name, builtin), " or ")
}

// A foreign function is one that people know and the language lacks.
type foreign struct {
	// why it is not Exp-Int; empty if it is, and only has no name here.
	why string
	// rewrite has the same values. Each %[n]s stands where any sum may.
	rewrite string
	arity   int
	// letter is true if the name alone is more likely a constant that was not declared.
	letter bool
}

var foreigners = indexForeigners(map[string]foreign{
	"sinc":                    {why: "it has infinitely many roots; write it with sin, as in if(u == 0, 1, sin(u)/u)"},
	"si ci fresnels fresnelc": {why: "its derivative has infinitely many roots; write it with int, and sin or cos"},
	"besselj bessely jv airy airyai airybi": {
		why: "it oscillates for ever, and an Exp-Int function has finitely many roots",
	},
	"heaviside piecewise":                      {why: "it is given in pieces; write it with if, as in if(u < 0, 0, 1)"},
	"floor ceil ceiling round frac mod":        {why: "it jumps infinitely often"},
	"gamma zeta beta psi":                      {why: noEquation, letter: true},
	"factorial":                                {rewrite: "((%[1]s)!)", arity: 1},
	"digamma lgamma loggamma gammaln binomial": {why: noEquation},
	"lambertw productlog erfinv": {
		why: "it is the inverse of a function, which exp, int and inv cannot build; for one value, write solution(u) with its equation",
	},

	"acoth arcoth arccoth": {rewrite: "atanh(inv(%[1]s))", arity: 1},
	"asech arsech arcsech": {rewrite: "acosh(inv(%[1]s))", arity: 1},
	"acsch arcsch arccsch": {rewrite: "asinh(inv(%[1]s))", arity: 1},
	"asec arcsec":          {rewrite: "acos(inv(%[1]s))", arity: 1},
	"acsc arccsc":          {rewrite: "asin(inv(%[1]s))", arity: 1},
	"logistic":             {rewrite: "sigmoid(%[1]s)", arity: 1},
	"pow":                  {rewrite: "((%[1]s)^(%[2]s))", arity: 2},
})

const noEquation = "it satisfies no algebraic differential equation, and every Exp-Int function does"

func indexForeigners(groups map[string]foreign) map[string]foreign {
	byLower := map[string]foreign{}
	for names, f := range groups {
		for name := range strings.FieldsSeq(names) {
			byLower[name] = f
		}
	}
	return byLower
}
