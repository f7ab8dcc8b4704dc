package sema

import (
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// IntervalsOf lists the intervals over which the assertions of f speak of d, by its
// name or through declarations that pass their variable on to it.
func (f *File) IntervalsOf(d *Decl) (intervals []solver.Interval) {
	passes := map[*Decl]bool{d: true}
	// reaches reports whether root gives d the value of name.
	var reaches func(s Scope, root syntax.Node, name string) bool
	passesOn := func(user *Decl) bool {
		if _, known := passes[user]; !known && user != nil && user.OK() {
			passes[user] = false
			passes[user] = reaches(f.ScopeOf(user), user.Body, user.Variable())
		}
		return passes[user]
	}
	reaches = func(s Scope, root syntax.Node, name string) (found bool) {
		var called *syntax.Name
		s.inspect(root, func(s Scope, n syntax.Node) bool {
			switch n := n.(type) {
			case *syntax.Call:
				if called = n.Name; len(n.Args) > 0 {
					arg, _ := syntax.Unparen(n.Args[0]).(*syntax.Name)
					found = found || arg != nil && arg.Text == name && passesOn(s.Lookup(called.Text).Decl)
				}
			case *syntax.Name:
				found = found || n != called && name == s.Variable && passesOn(s.Lookup(n.Text).Decl)
			}
			return !found
		})
		return found
	}
	for _, a := range f.Asserts {
		for _, b := range append([]solver.Binding{{Name: a.Scope.Variable + words.Escape, In: a.On}}, a.For...) {
			if a.State == Valid && reaches(a.Scope, a.Syntax.Claim, strings.TrimSuffix(b.Name, words.Escape)) {
				intervals = append(intervals, b.In)
			}
		}
	}
	return intervals
}
