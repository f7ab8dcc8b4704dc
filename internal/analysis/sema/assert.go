package sema

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// An Assert is an assertion. Its expressions may be used only if State is [Valid].
type Assert struct {
	Syntax *syntax.Assert
	Text   string // in which Syntax has its offsets
	Scope  Scope
	Uses   []*Decl // the declarations that it names, each once
	State  State
	Claim  Claim
	On     solver.Interval // of the variable of Scope
	// For has the other `for` names, which are its parameters, each by its [SolverName].
	For   []solver.Binding
	Chain *Chain // Claim once more, if it is one and has no parameters
	// Parts holds the sides of its comparisons and the finite ends of its intervals.
	Parts []solver.Expr

	constant, idleCount bool
	lacks               string // as of a [Decl]
}

// Range is that of the statement.
func (a *Assert) Range() syntax.Span { return a.Syntax.Span }

// Interval is the text of a.On, and nil if none is written.
func (a *Assert) Interval() *syntax.Interval {
	if binding := a.Scope.bound[a.Scope.Variable]; binding != nil {
		return binding.In
	}
	return a.Syntax.On
}

// Family is the values of which a speaks.
func (a *Assert) Family() solver.Family { return solver.Family{On: a.On, For: a.For} }

// Err is why a cannot be put to the solver, or nil if it can.
func (a *Assert) Err() error {
	switch a.State {
	case TooLarge:
		return errors.New("an expression is too large to write out within the budget")
	case Multivariate:
		return errors.New(a.lacks + a.Hint())
	}
	return Value{State: a.State}.Err()
}

// Hint ends the message of a claim that is not proved, if a bare name has given it a variable
// that it does not write.
func (a *Assert) Hint() string {
	f := a.Scope.bare
	if f == nil {
		return ""
	}
	name := a.Syntax.For[0].Name.Text
	at := a.Scope.spell("subst") + "(" + f.Name.Text + ", " + name + ")"
	if f.Param != nil {
		at = f.Name.Text + "(" + name + ")"
	}
	return "; " + diag.Quote(f.Name.Text) + " alone is in " + diag.Quote(a.Scope.Variable) + ", so you may mean " + diag.Quote(at)
}

// Claim reads an assertion that is not part of the file, with or without the word
// `assert`. It is nil if the text has an error. Diagnostics have offsets in that
// text, and say nothing of whether it holds, or can be decided.
func (s Scope) Claim(ctx context.Context, text string) (*Assert, []diag.Diagnostic) {
	stmt, errs := s.File.Syntax.ParseClaim(text)
	if len(errs) > 0 {
		return nil, s.syntaxErrors(text, errs)
	}
	l := s.within(stmt).lowerer(ctx, text)
	assert := l.assert(stmt)
	assert.Syntax, assert.Text, assert.Scope = stmt, text, l.scope
	if assert.State == Broken && !diag.HasErrors(l.reports) {
		l.fail(diag.New(diag.UnknownName, stmt, "this uses a declaration that has an error"))
	}
	list := append(l.reports, assert.warnings(text)...)
	if diag.Sort(list); diag.HasErrors(list) {
		return nil, list
	}
	return assert, list
}

// assert leaves out what points into the text, so that the result can be reused.
func (l *lowerer) assert(s *syntax.Assert) *Assert {
	l.assertion, l.body = s, s.Claim.Range()
	r := claimReader{lowerer: l, mayCount: true, state: Valid}
	assert := &Assert{Claim: r.claim(s.Claim, false)}
	assert.State, assert.constant, assert.idleCount = r.state, !r.varies, r.idleCount
	assert.Parts = r.sides
	interval := func(in *syntax.Interval, of string) solver.Interval {
		on, state := l.intervalOf(in, of, assert.Claim.HasCount())
		assert.State = min(assert.State, state)
		for _, end := range []*solver.Expr{on.Lo, on.Hi} {
			if end != nil {
				assert.Parts = append(assert.Parts, *end)
			}
		}
		return on
	}
	if s.On != nil {
		assert.On = interval(s.On, l.scope.Variable)
	}
	for _, binding := range s.For {
		on, name := interval(binding.In, binding.Name.Text), binding.Name
		switch {
		case l.scope.bound[name.Text] != binding:
			assert.State = l.fail(diag.New(diag.Duplicate, name, "%s already has an interval in this `for`", diag.Quote(name.Text))).State
		case name.Text != l.scope.Variable:
			assert.For = append(assert.For, solver.Binding{Name: SolverName(name.Text), In: on})
		case s.On != nil:
			assert.State = l.fail(diag.New(diag.Duplicate, name, "%s already has an interval, after `on`", diag.Quote(name.Text))).State
		default:
			assert.On = on
		}
	}
	if assert.lacks = l.lacks; r.state == Valid && !assert.Claim.HasCount() && assert.For == nil {
		assert.Chain = newChain(s.Claim, r.sides)
	}
	return assert
}

// within is the scope of an assertion that is read in s. Its variable is the first
// `for` name, unless it speaks of the variable of s too.
func (s Scope) within(stmt *syntax.Assert) Scope {
	if stmt.For == nil {
		return s
	}
	s.bound = make(map[string]*syntax.Binding, len(stmt.For))
	for _, binding := range slices.Backward(stmt.For) {
		s.bound[binding.Name.Text] = binding
	}
	inner := s
	inner.Variable = stmt.For[0].Name.Text
	written, bare := inner.speaksOf(s.Variable, stmt)
	if written || stmt.On != nil || s.bound[s.Variable] != nil {
		return s
	}
	if s.bare = bare; bare != nil {
		return s
	}
	return inner
}

// An unparsed assertion has a scope too, since it may be half typed.
type unparsed struct {
	syntax.Span
	scope Scope
}

// newUnparsed finds the `for` names among the tokens.
func (f *File) newUnparsed(stmt syntax.Span) *unparsed {
	scope, tokens := f.Scope(), LexAt(f.Syntax.Text, stmt.Start, stmt.End)
	for i := 1; i+1 < len(tokens); i++ {
		lead, name, in := f.Source(tokens[i-1]), f.Source(tokens[i]), f.Source(tokens[i+1])
		if (lead == "for" || lead == "," && scope.bound != nil) && syntax.IsName(name) && (in == "in" || tokens[i+1].Kind == syntax.TokenIn) {
			if scope.bound == nil {
				scope.bound = map[string]*syntax.Binding{}
			}
			scope.bound[name] = &syntax.Binding{Span: tokens[i].Span, Name: &syntax.Name{Span: tokens[i].Span, Text: name}}
		}
	}
	return &unparsed{stmt, scope}
}

// speaksOf reports whether an assertion writes a variable other than that of s, and finds
// a name that may mean one: beside `t`, a bare `f` need not be f(t) unless it was declared so.
func (s Scope) speaksOf(other string, stmt *syntax.Assert) (written bool, bare *Decl) {
	own := false
	var visit func(s Scope, n syntax.Node, substituted bool)
	visit = func(s Scope, root syntax.Node, substituted bool) {
		syntax.Inspect(root, func(n syntax.Node) bool {
			switch n := n.(type) {
			case *syntax.Binding:
				visit(s, n.In, false)
				return false
			case *syntax.Call:
				ref := s.Lookup(n.Name.Text)
				if ref.Kind != Declared {
					visit(s, n.Name, substituted)
				}
				for i, arg := range n.Args {
					binds := i == 0 && (ref.isBuiltin("subst") || ref.bindsVariable(n))
					visit(s.ofArgument(n, i), arg, binds && !s.writesVariable(arg) || !binds && substituted)
				}
				return false
			case *syntax.Name:
				ref := s.Lookup(n.Text)
				written = written || n.Text == other && ref.Kind != Index || ref.Kind == Unknown && strings.EqualFold(n.Text, other)
				own = own || ref.Kind == Variable
				if bare == nil && ref.Kind == Declared && !substituted && ref.Decl.varies && ref.Decl.Variable() != s.Variable {
					bare = ref.Decl
				}
			}
			return true
		})
	}
	visit(s, stmt, false)
	if !own {
		return written, nil
	}
	return written, bare
}

// writesVariable reports whether e has the variable of s by name.
func (s Scope) writesVariable(e syntax.Expr) (writes bool) {
	s.inspect(e, func(s Scope, n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok && s.Lookup(name.Text).Kind == Variable {
			writes = true
		}
		return !writes
	})
	return writes
}

func (l *lowerer) isKeyword(name *syntax.Name, word string) bool {
	ref := l.scope.Lookup(name.Text)
	return ref.Kind == Keyword && ref.Spelling == word
}

// intervalOf lowers the interval of a name. Its ends may use the other names, but
// not the variable in which roots are counted.
func (l *lowerer) intervalOf(s *syntax.Interval, name string, counts bool) (solver.Interval, State) {
	const role = "an end of an interval"
	finite := func(e syntax.Expr) Value {
		if name == l.scope.Variable {
			return l.constant(e, diag.AssertMalformed, role)
		}
		v := l.fixed(e)
		switch {
		case !v.OK():
		case slices.Contains(v.Expr.Parameters(), SolverName(name)):
			return l.fail(diag.New(diag.AssertMalformed, e, "%s cannot depend on its own name, %s", role, diag.Quote(name)))
		case counts && !v.Expr.IsConstant():
			return l.fail(diag.New(diag.AssertMalformed, e, "%s cannot depend on %s, in which the roots are counted", role, diag.Quote(l.scope.Variable)))
		}
		return v
	}
	lo, loState := l.end(s.Lo, -1, finite)
	hi, hiState := l.end(s.Hi, 1, finite)
	on := solver.Interval{Lo: lo, Hi: hi, LoClosed: s.LoClosed && lo != nil, HiClosed: s.HiClosed && hi != nil}
	return on, min(loState, hiState)
}

// end lowers an end of an interval, which is nil if it is the infinity of its side.
func (l *lowerer) end(e syntax.Expr, side int, finite func(syntax.Expr) Value) (*solver.Expr, State) {
	switch l.infinity(e) {
	case side:
		return nil, Valid
	case -side:
		return nil, l.fail(diag.New(diag.AssertVacuous, e, "the interval is empty: its lower end must come first")).State
	}
	v := finite(e)
	return &v.Expr, v.State
}

// infinity is 1 for inf, -1 for -inf and 0 for anything else.
func (l *lowerer) infinity(e syntax.Expr) int {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Unary:
		if e.Minus {
			return -l.infinity(e.X)
		}
		return l.infinity(e.X)
	case *syntax.Name:
		if l.isKeyword(e, infinityWord) {
			l.lookup(e)
			return 1
		}
	}
	return 0
}

// fixed lowers an expression in which the variable has no place.
func (l *lowerer) fixed(e syntax.Expr) Value {
	defer func(was bool) { l.inConstant = was }(l.inConstant)
	l.inConstant = true
	return l.expr(e)
}

func (l *lowerer) constant(e syntax.Expr, code diag.Code, role string) Value {
	v := l.fixed(e)
	if v.OK() && !v.Expr.IsConstant() {
		return l.fail(diag.New(code, e, "%s must be a constant, but this depends on %s", role, diag.Quote(l.scope.Variable)))
	}
	return v
}
