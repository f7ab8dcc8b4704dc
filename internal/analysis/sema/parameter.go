package sema

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// SolverName is what the solver, and so a block, calls a parameter. That is its own name,
// unless their texts have another use for it: then it has [words.Escape] after it.
func SolverName(parameter string) string {
	usual, isBuiltin := spellingsByLower[strings.ToLower(parameter)]
	if isBuiltin && usual.name == parameter || isRowName(parameter) || parameter == syntax.DefaultVariable ||
		parameter == infinityWord || parameter == rootsWord || strings.HasSuffix(parameter, words.Escape) {
		return parameter + words.Escape
	}
	return parameter
}

// parameterSpelled is how s writes a name of the solver's, if that is a parameter.
// One that is named like a row stays apart from the rows.
func (s Scope) parameterSpelled(name string) (string, bool) {
	own := strings.TrimSuffix(name, words.Escape)
	binding := s.bound[own]
	return own, binding != nil && binding.Name.Text == own && SolverName(own) == name && !isRowName(own)
}

// with is s with the parameters of a declaration, each under the name that spell gives it.
func (s Scope) with(parameters []*syntax.Name, spell func(string) string) Scope {
	if parameters != nil {
		s.bound = make(map[string]*syntax.Binding, len(parameters))
	}
	for _, name := range slices.Backward(parameters) {
		s.bound[spell(name.Text)] = &syntax.Binding{Span: name.Span, Name: name}
	}
	return s
}

// BlockScope is that of the rows of a block of d, less their own names. d may be nil.
func (f *File) BlockScope(d *Decl) Scope {
	if d == nil {
		return f.Scope()
	}
	return f.Scope().with(d.Parameters, SolverName)
}

// Arguments lists the names in the brackets of d: its variable, and then its parameters.
func (d *Decl) Arguments() (names []string) {
	if d.Param != nil {
		names = append(names, d.Param.Text)
	}
	for _, name := range d.Parameters {
		names = append(names, name.Text)
	}
	return names
}

// SolverNames lists the parameters of d as its Expr has them.
func (d *Decl) SolverNames() (names []string) {
	for _, name := range d.Parameters {
		names = append(names, SolverName(name.Text))
	}
	return names
}

// Head is name with the brackets of d, as in `f(t, a)`.
func (d *Decl) Head(name string) string {
	if d.Param == nil {
		return name
	}
	return name + "(" + strings.Join(d.Arguments(), ", ") + ")"
}

// repeatedNames reports each name that the brackets of d have twice.
func (d *Decl) repeatedNames() (list []diag.Diagnostic) {
	names := d.Arguments()
	for i, name := range d.Parameters {
		if slices.Contains(names[:i+1], name.Text) {
			list = append(list, diag.New(diag.Duplicate, name, "%s is already a name of %s", diag.Quote(name.Text), diag.Quote(d.Name.Text)))
		}
	}
	return list
}

// Body reads the body of a declaration that is not part of the file, as [Scope.Expression] does.
func (f *File) Body(ctx context.Context, d *Decl, text string) (solver.Expr, []diag.Diagnostic) {
	if faults := d.repeatedNames(); faults != nil {
		return solver.Expr{}, faults
	}
	return f.ScopeOf(d).Expression(ctx, text)
}

func (l *lowerer) parameter(ref Ref) Value {
	name := SolverName(ref.Binding.Name.Text)
	if value, given := l.given[name]; given {
		return valid(value)
	}
	return valid(solver.Parameter(name))
}

func hasParameters(exprs ...solver.Expr) bool {
	return slices.ContainsFunc(exprs, func(e solver.Expr) bool { return e.Parameters() != nil })
}

// lack is the value of an expression that means nothing until its parameters have values.
// It is an error in a row, which never gets any.
func (l *lowerer) lack(at syntax.Node, why string) Value {
	if l.scope.Block != nil {
		return l.fail(diag.New(diag.BadArgument, at, "%s", why))
	}
	if l.specific = true; l.lacks == "" {
		l.lacks = why
	}
	return Value{State: Multivariate}
}

// withoutValues reports a use of d that lacks its brackets.
func (l *lowerer) withoutValues(at syntax.Node, d *Decl) Value {
	call := l.source(at) + "(" + strings.Join(append([]string{l.scope.Variable}, d.Arguments()[1:]...), ", ") + ")"
	fault := diag.New(diag.BadArgument, at, "%s has parameters, so it needs all its arguments, as in %s", diag.Quote(d.Name.Text), diag.Quote(call))
	if !slices.ContainsFunc(d.Parameters, func(name *syntax.Name) bool { return l.scope.Lookup(name.Text).Kind == Unknown }) {
		fault = fault.With(l.write(at, call)...)
	}
	return l.fail(fault)
}

// standInMark makes the name of a parameter that no text can have.
const standInMark = "′"

// instance lowers a call of d, which has parameters. Constant values go in before any derivative
// is taken. One that varies has a stand-in until the end, since d's variable is not the caller's.
func (l *lowerer) instance(call *syntax.Call, d *Decl, args []Value) Value {
	if len(args) != 1+len(d.Parameters) {
		return l.wrongCount(call, declared(d))
	}
	exprs, state := unwrap(args...)
	if d.State != Multivariate {
		state = min(state, d.State)
	}
	if state != Valid {
		return Value{State: state}
	}
	first, last := map[string]solver.Expr{}, map[string]solver.Expr{}
	for i, parameter := range d.Parameters {
		name, value := SolverName(parameter.Text), exprs[i+1]
		standIn := name + strings.Repeat(standInMark, l.depth+1)
		if first[name] = value; !value.IsConstant() {
			first[name] = solver.Parameter(standIn)
		}
		if !value.IsConstant() || d.specific { // the call has no value where an argument has none
			last[standIn] = value
		}
	}
	var f Value
	outer := l.lacks
	if l.lacks = ""; d.specific {
		f = l.expand(call, d, first)
	} else {
		f = l.instantiate(call, d.Expr, solver.X(), first)
	}
	f = l.differentiate(call, f, call.Primes)
	why := l.lacks
	if l.lacks = outer; f.State == Multivariate && hasParameters(exprs[1:]...) {
		return l.lack(call, why)
	} else if f.State == Multivariate {
		return l.fail(diag.New(diag.BadArgument, call, "%s needs constants for its parameters: %s", diag.Quote(d.Name.Text), why))
	} else if !f.OK() || len(last) == 0 {
		return l.composeValues(f, args[0])
	}
	return l.instantiate(call, f.Expr, exprs[0], last)
}

func (l *lowerer) instantiate(call *syntax.Call, f, u solver.Expr, values map[string]solver.Expr) Value {
	v, err := l.metered(func(opts solver.Options) (solver.Expr, error) { return solver.Instance(l.ctx, f, u, values, opts) })
	if err != nil && !errors.Is(err, solver.ErrOverBudget) && !errors.Is(err, solver.ErrTooLarge) && l.ctx.Err() == nil {
		return l.fail(diag.New(diag.BadArgument, call, "in %s, %v", diag.Quote(call.Name.Text), err))
	}
	return v
}

// An expansion is the body of a declaration, lowered with values for its parameters.
type expansion struct {
	Value
	lacks string
	fault *diag.Diagnostic // the first error
}

type expansionKey struct {
	decl   *Decl
	values string
}

// expand lowers the body of d again with the values, at the cost of the statement that calls it.
func (l *lowerer) expand(call *syntax.Call, d *Decl, values map[string]solver.Expr) Value {
	const deepest = 100
	key := expansionKey{decl: d}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		id := values[name].Key()
		key.values += string(id[:])
	}
	found, known := l.expansions[key]
	if !known {
		if l.depth == deepest || l.left() < 0 || l.ctx.Err() != nil {
			return Value{State: TooLarge}
		}
		if l.expansions == nil {
			l.expansions = map[expansionKey]expansion{}
		}
		inner := &lowerer{analyzer: l.analyzer, scope: l.file.ScopeOf(d), body: d.Body.Range(), spent: l.spent, given: values, depth: l.depth + 1}
		text := l.text
		l.text = l.file.Syntax.Text
		found.Value = inner.expr(d.Body)
		l.text, l.spent, found.lacks = text, inner.spent, inner.lacks
		found.fault = diag.FirstError(inner.reports)
		l.expansions[key] = found
	}
	if l.lacks = found.lacks; found.fault == nil {
		return found.Value
	} else if l.depth > 0 {
		return l.fail(diag.New(found.fault.Code, call, "%s", found.fault.Message))
	}
	return l.fail(diag.New(found.fault.Code, call, "in %s with these values%s, %s", diag.Quote(d.Name.Text), l.atIndices(), found.fault.Message))
}
