package sema

import (
	"errors"
	"fmt"
	"slices"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// isProduct reports whether a call can only be meant as a product, as
// pi(x + 1) and X(x + 1) are. e(x) is not one, since it may be meant as exp(x).
func (l *lowerer) isProduct(call *syntax.Call) bool {
	ref := l.scope.Lookup(call.Name.Text)
	return len(call.Args) == 1 && call.Primes == 0 && (ref.Kind == Variable || ref.Kind == Index || ref.Kind == Builtin && ref.Spelling == "pi")
}

// isFunction reports whether what r refers to takes arguments.
func (r Ref) isFunction() bool {
	return r.Kind == Builtin && len(r.Builtin.Forms) > 0 || r.Kind == Declared && r.Decl.Param != nil
}

func (l *lowerer) call(call *syntax.Call, tight bool) Value {
	if !tight && l.isProduct(call) {
		return combine(solver.Product, l.name(call.Name), l.expr(call.Args[0]))
	}
	if len(call.Args) == 1 && call.Args[0].Range().End == call.End { // √k(k + 1)
		if inner, ok := call.Args[0].(*syntax.Call); ok && l.scope.Lookup(inner.Name.Text).Kind == Index {
			return l.unsignedProduct(inner, "the root")
		}
	}
	if l.startsWithWord(call) {
		return l.unknown(call.Name, call)
	}
	switch ref, n := l.scope.Lookup(call.Name.Text), len(call.Args); {
	case call.Primes > 0 && (ref.Decl == nil || ref.Decl.Parameters == nil):
		return l.primedCall(call)
	case ref.IsSeries() && n == 4:
		return l.series(call, l.lookup(call.Name).Builtin)
	case ref.isBuiltin("int") && n == 3:
		l.lookup(call.Name)
		return l.integral(call)
	case ref.isBuiltin("solution") && (n == 1 || n == 3):
		l.lookup(call.Name)
		return l.solution(call)
	case ref.IsSeries(), ref.isBuiltin("solution"), ref.isBuiltin("int") && n > 3: // its index or its inf is no further fault
		return l.wrongCount(call, l.lookup(call.Name))
	}
	args := make([]Value, len(call.Args))
	for i, arg := range call.Args {
		args[i] = l.expr(arg)
	}
	switch ref := l.lookup(call.Name); {
	case ref.Kind == Unknown:
		return l.unknown(call.Name, call)
	case ref.Kind == Keyword:
		return l.misplaced(call.Name, ref)
	case ref.Kind == Declared && ref.Decl.Body == nil: // its head may not have been understood
		return Value{}
	case !ref.isFunction():
		return l.callOrProduct(call, ref)
	case ref.isBuiltin(ifWord):
		return l.fail(l.ifWithoutClaim(call))
	case ref.Kind == Builtin:
		fits := func(form []string) bool { return len(args) >= len(Required(form)) && Parameter(form, len(args)-1) >= 0 }
		if !slices.ContainsFunc(ref.Builtin.Forms, fits) {
			return l.wrongCount(call, ref)
		}
		return l.callBuiltin(ref.Builtin, call, args)
	case ref.Decl.Parameters != nil:
		return l.instance(call, ref.Decl, args)
	case len(args) != 1:
		return l.wrongCount(call, ref)
	default:
		return l.composeValues(ref.Decl.Value, args[0])
	}
}

func (l *lowerer) ifWithoutClaim(call *syntax.Call) diag.Diagnostic {
	d := diag.New(diag.BadArgument, call, "`if` takes a claim and two values, as in %s", diag.Quote(l.scope.Respell("if(x < 0, -1, 1)")))
	if len(call.Args) != 3 || call.Name.Text != ifWord {
		return d
	}
	d.Span = call.Args[0].Range()
	return d.With(diag.Insert("Write "+diag.Quote(l.source(d)+" != 0"), d.End, " != 0"))
}

func (l *lowerer) composeValues(f, u Value) Value {
	if state := min(f.State, u.State); state != Valid {
		return Value{State: state}
	}
	return l.compose(f.Expr, u.Expr)
}

// callBuiltin applies a built-in to the right number of arguments. The call is
// nil for a constant, and for bars.
func (l *lowerer) callBuiltin(builtin *solver.Builtin, call *syntax.Call, args []Value) Value {
	if builtin.Name == "subst" {
		return l.composeValues(args[0], args[1])
	}
	if builtin.Name == "diff" {
		return l.differentiate(call, args[0], 1)
	}
	exprs, state := unwrap(args...)
	if state != Valid {
		return Value{State: state}
	}
	result, err := solver.Call(l.ctx, builtin.Name, exprs, l.file.Options)
	bad, isBad := errors.AsType[*solver.ArgumentError](err)
	switch {
	case err == nil:
		return valid(result)
	case !isBad:
		return Value{State: TooLarge}
	case exprs[bad.Index].IsConstant() && hasParameters(exprs[bad.Index]):
		return l.lack(call.Args[bad.Index], bad.Message)
	}
	d := diag.New(diag.BadArgument, call.Args[bad.Index], "%s", bad.Message)
	if builtin.Name == "int" && exprs[1].Key() == solver.X().Key() {
		d.Message += "; the variable of integration is not written"
		d = d.With(l.remove("Remove the variable", between(call.Args[0], call.Args[1]))...)
	}
	return l.fail(d)
}

// between runs from the end of one node to the end of a later one.
func between(a, b syntax.Node) syntax.Span {
	return syntax.Span{Start: a.Range().End, End: b.Range().End}
}

const insertTimes = "Multiply: insert `*`"

// callOrProduct reports brackets after a name that takes no arguments.
func (l *lowerer) callOrProduct(call *syntax.Call, ref Ref) Value {
	name := diag.Quote(call.Name.Text)
	var fixes []diag.Fix
	if len(call.Args) == 1 {
		if fixes = l.multiply(call.Name.End); len(fixes) == 1 {
			fixes[0].Title = insertTimes
		}
	}
	switch {
	case ref.Kind == Declared:
		if ref.Decl.RowOf == nil {
			l.volatile = true // the edit lies in another statement
			title := "Compose: declare " + diag.Quote(call.Name.Text+"(x)")
			fixes = append(fixes, diag.Insert(title, ref.Decl.Name.End, "(x)"))
		}
		return l.fail(diag.New(diag.CallOrProduct, call.Name,
			"%s is declared without a variable, so this could be a product or a composition", name).With(fixes...))
	case len(call.Args) != 1:
		return l.fail(diag.New(diag.BadArgument, call, "%s takes no arguments", name))
	case l.isProduct(call):
		return l.fail(diag.New(diag.Ambiguous, call, "after `/` or `^`, a product without a sign could end before or after the brackets").
			With(fixes...))
	}
	exp := l.scope.spell("exp")
	return l.fail(diag.New(diag.CallOrProduct, call.Name, "%s is a constant, so this could be a product or the exponential function", name).
		With(fixes...).With(l.write(call.Name, exp)...))
}

func (l *lowerer) wrongCount(call *syntax.Call, ref Ref) Value {
	if ref.Kind == Builtin && ref.Builtin.Name == "log" && len(call.Args) == 2 {
		return l.fail(l.logWithBase(call))
	}
	if err := syntax.DecimalComma(l.text, call); err != nil {
		return l.fail(diag.FromSyntax(err))
	}
	want := "takes one argument"
	if ref.Kind == Builtin {
		want = "is written " + usage(call.Name.Text, ref.Builtin)
	} else if ref.Decl.Parameters != nil {
		want = "is written " + diag.Quote(ref.Decl.Head(call.Name.Text))
	}
	return l.fail(diag.New(diag.BadArgument, call, "%s %s, but has %s here",
		diag.Quote(call.Name.Text), want, words.Count(len(call.Args), "argument")))
}

func (l *lowerer) logWithBase(call *syntax.Call) diag.Diagnostic {
	toBase := func(u, base syntax.Expr) []diag.Fix {
		log := l.source(call.Name)
		quotient := fmt.Sprintf("(%s(%s)/%s(%s))", log, l.source(u), log, l.source(base))
		return l.replace("The base is "+diag.Quote(l.source(base))+": write "+diag.Quote(quotient), call, quotient)
	}
	d := diag.New(diag.Ambiguous, call, "in `%s(a, b)` some systems take a as the base and others b; write a quotient of logarithms", call.Name.Text).
		With(toBase(call.Args[0], call.Args[1])...).With(toBase(call.Args[1], call.Args[0])...)
	if err := syntax.DecimalComma(l.text, call); err != nil {
		d.Message += ", or a point for a decimal comma"
		d = d.With(diag.FromSyntax(err).Fixes...)
	}
	return d
}
