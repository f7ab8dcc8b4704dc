package sema

import (
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// progress is how far the search in lowerWithUses has got with a declaration:
// notSeen, finished, or its place on the path, counting from 1.
type progress int

const (
	notSeen  progress = 0
	finished progress = -1
)

type visit struct {
	decl   *Decl
	next   int  // index in decl.Uses
	cyclic bool // a cycle has been reported in decl
}

// lowerWithUses lowers root after all that it uses. It keeps its own stack,
// since a chain of names can be as long as the file.
func (a *analyzer) lowerWithUses(root *Decl) {
	path := make([]visit, 0, 8)
	enter := func(d *Decl) {
		path = append(path, visit{decl: d})
		d.progress = progress(len(path))
		if d.Body != nil {
			d.Uses = a.file.ScopeOf(d).uses(d.Body, d)
		}
	}
	if root.progress == notSeen {
		enter(root)
	}
	for len(path) > 0 && a.ctx.Err() == nil {
		top := &path[len(path)-1]
		if top.next == len(top.decl.Uses) {
			a.lowerDecl(top.decl)
			top.decl.progress = finished
			path = path[:len(path)-1]
			continue
		}
		used := top.decl.Uses[top.next]
		top.next++
		if used.progress == notSeen {
			enter(used)
		} else if used.progress != finished && !top.cyclic {
			top.cyclic = true
			a.reportCycle(path[used.progress-1:])
		}
	}
}

// uses lists the declarations that n names, on behalf of user. It notes the
// sums and products of n in the file.
func (s Scope) uses(n syntax.Node, user *Decl) (uses []*Decl) {
	s.inspect(n, func(s Scope, n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			if k := s.index; k != nil && k.name == name {
				s.File.indexed = append(s.File.indexed, indexed{name.Start, k}, indexed{k.term.Start, k})
			}
			if d := s.decl(name.Text); d != nil && d.lastUser != user {
				d.lastUser = user
				uses = append(uses, d)
			}
		}
		return true
	})
	return uses
}

// reportCycle marks the name that closes a cycle.
func (a *analyzer) reportCycle(cycle []visit) {
	const shown = 6
	first, last := cycle[0].decl, cycle[len(cycle)-1].decl
	names := []string{diag.Quote(last.Name.Text)}
	for i, step := range cycle {
		if i == shown {
			names = append(names, "…", names[0])
			break
		}
		names = append(names, diag.Quote(step.decl.Name.Text))
	}
	at := findName(last.Body, first.Name.Text)
	if len(cycle) > 1 {
		a.report(diag.New(diag.Cycle, at, "%s depends on itself: %s", names[0], strings.Join(names, " → ")))
		return
	}
	d := diag.New(diag.Cycle, at, "%s depends on itself", names[0])
	if builtin := a.file.ScopeOf(last).spell(at.Text); builtin != at.Text {
		d.Message += "; this declaration hides the built-in of that name"
		d = d.With(diag.Replace("Use the built-in, as "+diag.Quote(builtin), at, builtin))
	}
	a.report(d)
}

// findName is the first use of a name in n, or nil.
func findName(n syntax.Node, text string) (found *syntax.Name) {
	syntax.Inspect(n, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok && found == nil && name.Text == text {
			found = name
		}
		return found == nil
	})
	return found
}
