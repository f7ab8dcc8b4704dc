package sema

import (
	"strings"

	"github.com/eisf-lang/eisf/solver"
)

// A spelling is the name or an alias of a built-in.
type spelling struct {
	name    string
	builtin *solver.Builtin
}

var spellings, spellingsByLower = indexBuiltins()

func indexBuiltins() (all []spelling, byLower map[string]spelling) {
	byLower = map[string]spelling{}
	for _, builtin := range solver.Builtins() {
		for _, name := range append([]string{builtin.Name}, builtin.Aliases...) {
			all = append(all, spelling{name, &builtin})
			byLower[strings.ToLower(name)] = spelling{name, &builtin}
		}
	}
	return all, byLower
}

// yielding holds the built-ins that a variable of the same name hides in every
// letter case. Files exist in which f(Max) = max + 1 has its variable twice.
var yielding = wordSet("sin cos tan cot sec csc acot arccot abs sign min max if coth sech csch expm1 log1p normcdf normpdf")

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
	"sin cos tan cot sinc": {why: "it has infinitely many roots, and an Exp-Int function has finitely many"},
	"sec csc cosec":        {why: "it has infinitely many poles, and an Exp-Int function has finitely many"},
	"si ci fresnels fresnelc": {
		why: "its derivative has infinitely many roots, and an Exp-Int function has finitely many",
	},
	"besselj bessely jv airy airyai airybi": {
		why: "it oscillates for ever, and an Exp-Int function has finitely many roots",
	},
	"abs fabs": {
		why:     "it has a corner at 0, and an Exp-Int function is analytic; sqrt(u^2) has the same values",
		rewrite: "sqrt((%[1]s)^2)", arity: 1,
	},
	"min max": {why: "it has a corner where its arguments cross, and an Exp-Int function is analytic"},
	"sign sgn signum heaviside floor ceil ceiling round frac mod piecewise": {
		why: "it jumps, and an Exp-Int function is analytic",
	},
	"gamma zeta beta psi":                                {why: noEquation, letter: true},
	"factorial digamma lgamma loggamma gammaln binomial": {why: noEquation},
	"lambertw productlog erfinv": {
		why: "it is the inverse of a function, which exp, int and inv cannot build; find the root of its equation instead",
	},

	"sech":     {rewrite: "inv(cosh(%[1]s))", arity: 1},
	"csch":     {rewrite: "inv(sinh(%[1]s))", arity: 1},
	"coth":     {rewrite: "inv(tanh(%[1]s))", arity: 1},
	"acoth":    {rewrite: "atanh(inv(%[1]s))", arity: 1},
	"asech":    {rewrite: "acosh(inv(%[1]s))", arity: 1},
	"acsch":    {rewrite: "asinh(inv(%[1]s))", arity: 1},
	"asec":     {rewrite: "acos(inv(%[1]s))", arity: 1},
	"acsc":     {rewrite: "asin(inv(%[1]s))", arity: 1},
	"expm1":    {rewrite: "(exp(%[1]s) - 1)", arity: 1},
	"log1p":    {rewrite: "log(1 + %[1]s)", arity: 1},
	"logistic": {rewrite: "sigmoid(%[1]s)", arity: 1},
	"pow":      {rewrite: "((%[1]s)^(%[2]s))", arity: 2},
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
