package sema

import (
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// Varies reports whether the variable reaches a valid expression. Unlike the
// solver it sees that f(2*x) is constant if f is, and it never simplifies.
func (s Scope) Varies(e syntax.Expr) (found bool) {
	s.inspect(e, func(s Scope, n syntax.Node) bool {
		if found {
			return false
		}
		switch n := n.(type) {
		case *syntax.Name:
			ref := s.Lookup(n.Text)
			found = ref.Kind == Variable && ref.Spelling == s.Variable || ref.Kind == Declared && ref.Decl.varies || ref.isBuiltin("int")
		case *syntax.Call:
			switch ref := s.Lookup(n.Name.Text); {
			case ref.Kind == Declared && !ref.Decl.varies:
				found = len(n.Args) > 1 && slices.ContainsFunc(n.Args[1:], s.Varies)
			case ref.Kind == Declared:
				found = slices.ContainsFunc(n.Args, s.Varies)
			case ref.bindsVariable(n):
				found = slices.ContainsFunc(n.Args[1:], s.Varies)
			case ref.isBuiltin("subst"):
				found = s.Varies(n.Args[0]) && s.Varies(n.Args[1])
			default:
				return true
			}
			return false
		}
		return true
	})
	return found
}

func (r Ref) isBuiltin(name string) bool { return r.Kind == Builtin && r.Builtin.Name == name }

// A claimNames is how a claim uses the names of its scope.
type claimNames struct {
	variable bool           // it writes the variable
	standIns []*syntax.Name // constants that look like the variable, as T does in K(T) = ...
	inert    *Decl          // a function that does not use its own variable
}

func (s Scope) namesIn(claim *syntax.Assert) (found claimNames) {
	var operands []*syntax.Name
	called := map[*Decl]bool{} // false if it is also named bare, and so varies
	var visit func(s Scope, n syntax.Node) bool
	visit = func(s Scope, n syntax.Node) bool {
		name, isOperand := n.(*syntax.Name)
		if call, ok := n.(*syntax.Call); ok {
			name = call.Name
			for i, arg := range call.Args {
				if i > 0 || !s.Lookup(name.Text).bindsVariable(call) {
					s.ofArgument(call, i).inspect(arg, visit)
				}
			}
		}
		if name == nil {
			return true
		}
		ref := s.Lookup(name.Text)
		found.variable = found.variable || ref.Kind == Variable && ref.Spelling == s.Variable
		if d := ref.Decl; d != nil && d.Param != nil {
			always, seen := called[d]
			called[d] = !isOperand && (always || !seen)
			if !d.varies && d.Parameters == nil {
				found.inert = d
			}
		} else if isOperand && ref.Kind != Index && ref.Kind != Variable && !s.Varies(name) {
			operands = append(operands, name)
		}
		return false
	}
	s.inspect(claim.Claim, visit)
	variables := map[string]bool{strings.ToUpper(s.Variable): true}
	for d, always := range called {
		variables[d.Param.Text] = variables[d.Param.Text] || always && d.varies
	}
	for _, name := range operands {
		if variables[name.Text] && (found.standIns == nil || found.standIns[0].Text == name.Text) {
			found.standIns = append(found.standIns, name)
		}
	}
	return found
}

// idleNames warns of each `for` name that neither the claim nor an interval uses.
func (a *Assert) idleNames() (list []diag.Diagnostic) {
	used := map[string]bool{a.Scope.Variable: !a.constant}
	a.Scope.inspect(a.Syntax, func(s Scope, n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			if ref := s.Lookup(name.Text); ref.Binding != nil && ref.Binding.Name != name {
				used[ref.Spelling] = true
			}
		}
		return true
	})
	for _, binding := range a.Syntax.For {
		if !used[binding.Name.Text] {
			d := diag.New(diag.AssertConstant, binding.Name, "the claim does not use %s", diag.Quote(binding.Name.Text))
			if len(a.Syntax.For) == 1 {
				d.Message += ", and is about " + diag.Quote(a.Scope.Variable)
			}
			list = append(list, d)
		}
	}
	return list
}

// warnings tells of a valid assertion that seems to speak of many points, and speaks of one.
func (a *Assert) warnings(text string) []diag.Diagnostic {
	if a.State != Valid {
		return nil
	}
	scope, stmt, ofRoots := a.Scope, a.Syntax, a.Claim.HasCount()
	names, variable := scope.namesIn(stmt), diag.Quote(scope.Variable)
	if a.For != nil {
		if idle := a.idleNames(); idle != nil || !a.idleCount {
			return idle
		}
	}
	if a.Interval() == nil && !ofRoots && (!names.variable || names.inert == nil) {
		return nil
	}
	constant := a.constant || a.idleCount
	d := diag.New(diag.AssertConstant, stmt.Claim,
		"the claim does not depend on %s, so it is about one number", variable)
	switch {
	case !constant && (names.variable || names.standIns == nil):
		return nil
	case !constant:
		d.Message = "a part of the claim does not depend on " + variable
	case ofRoots:
		d.Message = "this counts the roots of a constant, as it does not depend on " + variable
	}
	if names.standIns != nil {
		name := diag.Quote(names.standIns[0].Text)
		d.Message += ": " + name + " is a constant here, and the variable is " + variable
		fix := diag.Fix{Title: "Write " + variable + " for " + name}
		for _, standIn := range names.standIns {
			fix.Edits = append(fix.Edits, scope.rewrite(text, standIn, scope.Variable))
		}
		d = d.With(fix)
	} else if f := names.inert; f != nil {
		d.Message += ": " + diag.Quote(f.Name.Text) + " does not use its variable " + diag.Quote(f.Param.Text)
	}
	if constant && !ofRoots && !names.variable {
		if interval := (syntax.Span{Start: stmt.Claim.Range().End, End: stmt.End}); !strings.Contains(text[interval.Start:interval.End], "#") {
			d = d.With(diag.Replace("Remove the interval", interval, ""))
		}
	}
	return []diag.Diagnostic{d}
}
