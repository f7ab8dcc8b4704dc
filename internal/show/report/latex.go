package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/latex"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// Notation is how to typeset a text of that scope.
func Notation(scope sema.Scope) latex.Notation {
	return latex.Notation{Variable: scope.Variable, Declared: func(name string) bool {
		kind := scope.Lookup(name).Kind
		return kind == sema.Declared || kind == sema.Variable
	}}
}

// A Written is a declaration as the user wrote it.
type Written struct {
	Scope sema.Scope
	Decl  *syntax.Decl
}

// WrittenAs is that of a declaration whose body has parsed.
func WrittenAs(file *sema.File, d *sema.Decl) *Written {
	return &Written{file.ScopeOf(d), &syntax.Decl{Name: d.Name, Param: d.Param, Parameters: d.Parameters, Body: d.Body}}
}

// A paper is a document that gives the meaning of each name once, where it is first used.
type paper struct {
	*latex.Writer
	given map[syntax.Expr]bool // by their bodies
}

// where writes the declarations on which a node rests.
func (p paper) where(scope sema.Scope, node syntax.Node) {
	var uses []*sema.Decl
	syntax.Inspect(node, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok && scope.Lookup(name.Text).Kind == sema.Declared {
			uses = append(uses, scope.Lookup(name.Text).Decl)
		}
		return true
	})
	for lead := "where"; len(uses) > 0; uses = uses[1:] {
		if d := uses[0]; d.Body != nil && !p.given[d.Body] {
			p.Declaration(lead, WrittenAs(scope.File, d).Decl)
			p.given[d.Body], lead, uses = true, "and", append(uses, d.Uses...)
		}
	}
}

// SolutionsLaTeX adds solutions to a document or fragment.
func SolutionsLaTeX(w *latex.Writer) SolutionWriter { return paper{w, map[syntax.Expr]bool{}} }

func (p paper) Write(s Solution) error {
	if p.Notation = (latex.Notation{}); s.Written != nil {
		p.Notation = Notation(s.Written.Scope)
	}
	p.Heading(s.Name, words.InVariable(strings.TrimSuffix(s.Headline(), "."), p.TowerVariable()))
	if w := s.Written; w != nil && w.Decl.Body != nil {
		p.Declaration("", w.Decl)
		p.given[w.Decl.Body] = true
		p.where(w.Scope, w.Decl.Body)
	}
	if s.Tower != nil {
		p.Tower(s.Name, s.Tower)
	}
	if s.Trace != nil {
		p.Trace(s.Trace)
	}
	if s.Sequence != nil {
		p.Sequence(s.Sequence)
	}
	return nil
}

// ProofsLaTeX writes a document with each claim, and its argument or else its verdict.
func ProofsLaTeX(w io.Writer, proofs []Proof) error {
	doc := paper{latex.NewDocument(w), map[syntax.Expr]bool{}}
	for _, p := range proofs {
		place := ""
		if p.File != "" {
			place = fmt.Sprintf("%s, line %d", p.File, p.Line)
		}
		doc.Notation = Notation(p.Assert.Scope)
		doc.Claim(place, p.Assert.Syntax)
		doc.where(p.Assert.Scope, p.Assert.Syntax)
		if p.Outcome == solver.Proved && len(p.Steps) > 0 {
			doc.Proof(p.Steps)
		} else {
			doc.Remark(words.Quoting(words.Capital(p.verdict()) + "."))
		}
	}
	return doc.Close()
}
