package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// A Builtin describes a name that every file may use.
type Builtin struct {
	Name    string
	Aliases []string
	Family  string
	// Forms lists the arguments of each way to call it. It is empty for a constant. A last
	// one of "..." stands for any number more, and "claim" for a [Claim].
	Forms [][]string
	Doc   string
	// Domain says which arguments it takes, such as "u > 0".
	Domain string
	// Core is its definition in simpler terms, as .ei text in x. Any parameters
	// have sample values.
	Core string
}

const coreFamily, more = "core", "..."

var coreBuiltins = []Builtin{
	{Name: "exp", Family: coreFamily, Forms: [][]string{{"u"}}, Doc: "The exponential function e^u.", Domain: "all u"},
	{Name: "inv", Family: coreFamily, Forms: [][]string{{"u"}}, Doc: "The reciprocal 1/u.", Domain: "u != 0"},
	{
		Name: "int", Family: coreFamily, Forms: [][]string{{"u"}, {"u", "a"}, {"u", "a", "b"}},
		Doc:    "int(u) is some antiderivative of u. int(u, a) is the integral of u from the constant a to the variable, and int(u, a, b) that from a to b.",
		Domain: "the interval of u's domain that holds a",
	},
	{Name: "diff", Family: coreFamily, Forms: [][]string{{"u"}}, Doc: "The derivative of u.", Domain: "where u is differentiable"},
	{
		Name: "solution", Family: coreFamily, Forms: [][]string{{"u"}, {"u", "a", "b"}},
		Doc: "The one root of u, on the line or from a to b, as a constant.", Domain: "u has exactly one root there",
	},
	{
		Name: "subst", Family: coreFamily, Forms: [][]string{{"u", "v"}},
		Doc: "u with v in place of the variable.", Domain: "v in u's domain",
	},
	{Name: "pi", Family: coreFamily, Doc: "The constant 3.14159..., an antiderivative of 0."},
	{Name: "e", Family: coreFamily, Doc: "The constant 2.71828...", Core: "exp(1)"},
	{Name: "min", Family: expr.Absolute.Family, Forms: [][]string{{"u", "v", more}}, Doc: "The least of two or more values.", Domain: "all u"},
	{Name: "max", Family: expr.Absolute.Family, Forms: [][]string{{"u", "v", more}}, Doc: "The greatest of two or more values.", Domain: "all u"},
	{
		Name: "if", Family: expr.Absolute.Family, Forms: [][]string{{"claim", "u", "v"}},
		Doc: "u where the claim holds, and v where it fails.", Domain: "u need only be defined where the claim holds, and v where it fails",
	},
}

// Builtins lists every built-in name, family by family.
func Builtins() []Builtin {
	all := slices.Clone(coreBuiltins)
	families := []string{coreFamily}
	for _, fn := range expr.Functions {
		all, families = append(all, describe(fn)), append(families, fn.Family)
	}
	for _, s := range expr.Shorthands {
		all = append(all, Builtin{
			Name: s.Name, Aliases: slices.Clone(s.Aliases), Family: s.Family, Doc: s.Doc, Forms: [][]string{{"u"}},
			Domain: cmp.Or(s.Where, "all u"), Core: s.Name + "(x) = " + s.Write(expr.X).String(),
		})
	}
	slices.SortStableFunc(all, func(a, b Builtin) int { return slices.Index(families, a.Family) - slices.Index(families, b.Family) })
	return all
}

func describe(fn *expr.Function) Builtin {
	var names []string
	var samples []*big.Rat
	for _, p := range fn.Params {
		names = append(names, p.Name)
		sample := big.NewRat(1, 2)
		if p.Whole {
			sample.SetInt64(4)
		}
		samples = append(samples, sample)
	}
	core := expr.Integral(fn.Derivative(samples, expr.X), nil, expr.X)
	switch {
	case fn.Expand != nil:
		core = fn.Expand(samples, expr.X)
	case fn.Degree != nil:
		core = expr.Exp(expr.RadicalExponent(fn.Degree(samples), expr.X))
	}
	text := core.String()
	if fn.Degree != nil && fn.Degree(samples)%2 == 1 {
		text = "±" + text
	}
	if text = expr.Call(fn, samples, expr.X).String() + " = " + text; fn.Wave {
		text = ""
	}
	return Builtin{
		Name: fn.Name, Aliases: slices.Clone(fn.Aliases), Family: fn.Family, Doc: fn.Doc,
		Forms:  [][]string{append(names, "u")},
		Domain: cmp.Or(fn.Where, fn.Domain(samples).String()),
		Core:   text,
	}
}

// An ArgumentError says which argument of a built-in is wrong, counting from 0.
type ArgumentError struct {
	Index   int
	Message string
}

func (e *ArgumentError) Error() string { return e.Message }

// Call applies the built-in of that name or alias; a constant takes no
// arguments. A bad argument gives an [*ArgumentError]. For if there is [If], and for
// infinite ends there are [Integral] and [Solution], whose errors diff shares.
func Call(ctx context.Context, name string, args []Expr, opts Options) (Expr, error) {
	if fn := expr.Lookup(name); fn != nil && len(args) == len(fn.Params)+1 {
		return callFunction(fn, nodes(args))
	}
	switch n := len(args); {
	case name == "pi" && n == 0:
		return Expr{expr.Pi}, nil
	case name == "e" && n == 0:
		return Expr{expr.E}, nil
	case name == "exp" && n == 1:
		return Expr{expr.Exp(args[0].node)}, nil
	case name == "inv" && n == 1:
		return Inv(args[0]), nil
	case name == "int" && n == 1:
		return Expr{expr.Integral(args[0].node, nil, expr.X)}, nil
	case name == "int" && n == 2:
		if from := args[1].node; from.HasX || from.Indefinite {
			return Expr{}, &ArgumentError{1, "a in int(u, a) must be a constant"}
		}
		return Expr{expr.Integral(args[0].node, args[1].node, expr.X)}, nil
	case name == "int" && n == 3:
		return Integral(ctx, args[0], End{At: args[1]}, End{At: args[2]}, opts)
	case name == "diff" && n == 1:
		return derivative(ctx, args[0], opts)
	case name == "solution" && n == 1:
		return Solution(ctx, args[0], Interval{}, opts)
	case name == "solution" && n == 3:
		return Solution(ctx, args[0], Interval{Lo: &args[1], Hi: &args[2]}, opts)
	case name == "subst" && n == 2:
		return Compose(ctx, args[0], args[1], opts)
	case (name == "min" || name == "max") && n >= 2:
		return Expr{pairedOff(map[string]int{"min": -1, "max": 1}[name], nodes(args))}, nil
	case n == 1:
		if written := expr.WriteOut(name, args[0].node); written != nil {
			return Expr{written}, nil
		}
	}
	return Expr{}, fmt.Errorf("there is no built-in %s with %d arguments", name, len(args))
}

// pairedOff is the min or max of the operands, taken in pairs so that many of them stay shallow.
func pairedOff(side int, operands []*expr.Node) *expr.Node {
	if half := len(operands) / 2; half > 0 {
		return expr.Extreme(side, pairedOff(side, operands[:half]), pairedOff(side, operands[half:]))
	}
	return operands[0]
}

func callFunction(fn *expr.Function, args []*expr.Node) (Expr, error) {
	var params []*big.Rat
	for i, p := range fn.Params {
		if err := checkParam(p, args[i]); err != nil {
			return Expr{}, &ArgumentError{i, fmt.Sprintf("%s in %s %v", p.Name, fn.Name, err)}
		}
		params = append(params, args[i].Value)
	}
	u := args[len(params)]
	if fn.Degree != nil && fn.Degree(params) == 1 {
		return Expr{u}, nil
	}
	return Expr{expr.Call(fn, params, u)}, nil
}

const maxParamBits = 256

func checkParam(p expr.Param, arg *expr.Node) error {
	switch {
	case p.Whole && (arg.Op != expr.OpNumber || !arg.Value.IsInt() || arg.Value.Sign() <= 0):
		return errors.New("must be a whole number, at least 1")
	case arg.Op != expr.OpNumber:
		return errors.New("must be a rational number")
	case p.Positive && arg.Value.Sign() <= 0:
		return errors.New("must be positive")
	case new(big.Rat).Abs(arg.Value).Cmp(big.NewRat(p.Max, 1)) > 0:
		return fmt.Errorf("can be at most %d in size", p.Max)
	case arg.Value.Denom().BitLen() > maxParamBits:
		return errors.New("has too many digits")
	}
	return nil
}
