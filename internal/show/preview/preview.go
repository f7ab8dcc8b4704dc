// Package preview gathers what an editor's side pane shows of a statement, which it typesets
// as written. A declaration has its value or its graph, its tower and sequence, and the signs at the
// ends of an interval. An assertion has its verdict, the graph of its sides, and its proof.
package preview

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/latex"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// maxCopyTerms keeps what goes to the clipboard within a few megabytes.
const maxCopyTerms = 50_000

// A Page is the preview of a declaration, and of any assertion at the cursor. No string in
// it is markup, but for those that are said to be LaTeX or SVG.
type Page struct {
	Written
	Of        string     `json:"of"` // tells the subject from the others of its file
	Assertion *Assertion `json:"assertion,omitempty"`

	Names    []string  `json:"names"` // every declaration of the file
	Name     string    `json:"name"`
	Problems []string  `json:"problems"`
	NoTower  string    `json:"noTower,omitempty"` // why there is none, which is no problem
	Sequence *Sequence `json:"sequence,omitempty"`
	Graph    *Graph    `json:"graph,omitempty"`
	Signs    *Signs    `json:"signs,omitempty"`
}

// A Subject is the declaration to show: the one of that Name if there is one, or
// else the one whose text or block is at Offset, or else the nearest above it.
// Without a Name, an assertion is shown too if it is nearer.
type Subject struct {
	Engine *engine.Engine
	File   *sema.File
	Name   string
	Offset int
	View   View
	// AssertionAlone leaves the declaration out if there is such an assertion.
	AssertionAlone bool
}

// settled has no statement that waits for a proof, and no view that is meant for another subject.
func (s Subject) settled(ctx context.Context) (_ Subject, err error) {
	if s.File.Pending {
		if s.File, err = sema.Analyze(ctx, s.File.Syntax.Text, s.File.Options, s.File); err != nil {
			return s, err
		}
	}
	if of := s.of(); s.View.Of != of {
		s.View = View{Of: of}
	}
	return s, nil
}

func (s Subject) of() string {
	if a := s.assert(); a != nil {
		return fmt.Sprint("assertion ", slices.Index(s.File.Asserts, a)+1)
	} else if d, err := s.decl(); err == nil {
		return d.Name.Text
	}
	return ""
}

// assert is the statement at Offset or nearest above it, if that is an assertion.
func (s Subject) assert() *sema.Assert {
	asserts, stmts := s.File.Asserts, s.File.Syntax.Stmts
	if s.File.Decl(s.Name) != nil || len(asserts) == 0 {
		return nil
	}
	next := sort.Search(len(stmts), func(i int) bool { return stmts[i].Range().Start > s.Offset })
	return s.File.AssertAt(stmts[max(next-1, 0)].Range().Start)
}

var errNoDeclaration = errors.New("there is no declaration here yet; write one, such as f = exp(x) - x^2")

func (s Subject) decl() (*sema.Decl, error) {
	if d := s.File.Decl(s.Name); d != nil {
		return d, nil
	}
	if block := s.File.BlockAt(s.Offset); block != nil && block.Target != nil {
		return block.Target, nil
	}
	decls := s.File.Decls
	if len(decls) == 0 {
		return nil, errNoDeclaration
	}
	next := sort.Search(len(decls), func(i int) bool { return decls[i].Start > s.Offset })
	return decls[max(next-1, 0)], nil
}

// solve gives as much as can be had, and why that is not all.
func (s Subject) solve(ctx context.Context, d *sema.Decl) (solution report.Solution, err error) {
	solution.Name = d.Name.Text
	if d.State == sema.Broken {
		return solution, fmt.Errorf("%s has an error, or uses a declaration that has one", d.Name.Text)
	}
	if solution.Solved, err = s.Engine.Solve(ctx, d.Value, s.File.Options); d.OK() && errors.Is(err, solver.ErrOverBudget) {
		solution.Tower, _ = s.Engine.Tower(d.Expr, s.File.Options).Get(ctx)
	}
	return solution, err
}

// LaTeX is the tower and the whole sequence, to be pasted into a document.
func (s Subject) LaTeX(ctx context.Context) (string, error) {
	d, err := s.decl()
	if err != nil {
		return "", err
	}
	solution, err := s.solve(ctx, d)
	if err != nil {
		return "", err
	}
	if solution.Sequence.Terms() > maxCopyTerms {
		return "", errors.New("the sequence is too large to copy; `eisf-lsp solve --format latex` prints it")
	}
	var text strings.Builder
	solution.Written = report.WrittenAs(s.File, d)
	fragment := report.SolutionsLaTeX(latex.NewFragment(&text))
	err = errors.Join(fragment.Write(solution), fragment.Close())
	return text.String(), err
}

// Page shows the subject on an interval, which is .ei text or "" for the whole
// line. What cannot be shown is explained on the page. The only error is that of ctx.
func (s Subject) Page(ctx context.Context, interval string) (*Page, error) {
	s, err := s.settled(ctx)
	if err != nil {
		return nil, err
	}
	page := &Page{Of: s.View.Of, Names: []string{}, Problems: []string{}}
	for _, d := range s.File.Decls {
		if !d.Duplicate {
			page.Names = append(page.Names, d.Name.Text)
		}
	}
	if a := s.assert(); a != nil {
		if page.Assertion, err = s.assertion(ctx, a); err != nil || s.AssertionAlone {
			return page, ctx.Err()
		}
		s.View = View{}
	}
	if err := s.fill(ctx, page, interval); err != nil {
		page.Problems = append(page.Problems, explain(err))
	}
	return page, ctx.Err()
}

func (s Subject) fill(ctx context.Context, page *Page, interval string) error {
	d, err := s.decl()
	if err != nil {
		return err
	}
	page.Name = d.Name.Text
	notation := report.Notation(s.File.ScopeOf(d))
	if d.Body != nil {
		page.Written = s.written(notation, report.WrittenAs(s.File, d).Decl, d.Uses)
	}
	if d.OK() && !hasGraph(d) {
		page.Values = [][]latex.Piece{s.value(ctx, latex.Name(d.Name.Text), d.Expr)}
	}
	solution, err := s.solve(ctx, d)
	if solution.Tower != nil {
		page.Sequence = typeset(notation, solution)
	}
	if page.Values != nil {
		return nil
	} else if !hasGraph(d) || errors.Is(err, solver.ErrUndefined) {
		return err
	} else if !d.OK() {
		page.NoTower = "No tower or sequence, as " + err.Error() + "."
	} else if errors.Is(err, solver.ErrNotExpInt) {
		page.NoTower = "No tower or sequence, as it is " + words.InVariable(err.Error(), d.Variable()) + "."
	} else if err != nil {
		page.Problems = append(page.Problems, "No sequence: "+explain(err))
	}
	on, err := s.readInterval(ctx, interval)
	if err != nil {
		return err
	}
	page.Graph = s.declarationGraph(ctx, d, on, interval)
	if solution.Sequence != nil && d.Parameters == nil {
		page.Signs = s.signs(ctx, d.Expr, on)
	}
	if page.Signs != nil && page.Signs.Remark == page.Graph.Remark {
		page.Signs = nil // one cause need not be given twice
	}
	return nil
}

func (s Subject) readInterval(ctx context.Context, text string) (solver.Interval, error) {
	if strings.TrimSpace(text) == "" {
		return solver.Interval{}, nil
	}
	on, found := s.File.Scope().Interval(ctx, text)
	for _, d := range found {
		if d.Severity == diag.Error {
			return on, fmt.Errorf("the interval %s cannot be read: %s", diag.Quote(text), d.Message)
		}
	}
	return on, nil
}

func explain(err error) string {
	if errors.Is(err, solver.ErrOverBudget) {
		return words.OverBudget + "; " + words.RaiseSetting
	}
	return err.Error()
}
