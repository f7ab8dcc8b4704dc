package sema

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/solver"
)

// maxReports bounds the errors, and apart from them the warnings, of one file.
const maxReports = 10_000

// An analyzer holds what is needed only while a File is being built.
type analyzer struct {
	ctx      context.Context
	file     *File
	text     string
	previous map[loweringKey]*lowering
	reports  []diag.Diagnostic
	counts   map[diag.Severity]int
	// credit is the work, in default budgets, that lowering may still do.
	credit      float64
	comparisons int           // of names, in search of the nearest
	lines       *source.Index // built on demand
	scratch     []byte
	deadline    time.Time // for proofs; zero if there is none
	pending     bool      // some proof has missed it
}

func newAnalyzer(ctx context.Context, f *File, text string) *analyzer {
	return &analyzer{ctx: ctx, file: f, text: text, counts: map[diag.Severity]int{}, credit: credit(f.Options, len(text))}
}

// Analyze parses and resolves text. Given an earlier version of the file, it
// reuses the work that still holds; previous may be nil. The only error is that
// of ctx.
func Analyze(ctx context.Context, text string, opts solver.Options, previous *File) (*File, error) {
	return analyzeBy(ctx, text, opts, previous, time.Time{})
}

// Draft is [Analyze] with no long wait for a proof. What needs one is left [Pending],
// and all else is as Analyze has it.
func Draft(ctx context.Context, text string, opts solver.Options, previous *File) (*File, error) {
	return analyzeBy(ctx, text, opts, previous, time.Now().Add(proofPatience))
}

func analyzeBy(ctx context.Context, text string, opts solver.Options, previous *File, deadline time.Time) (*File, error) {
	f := &File{Options: opts}
	if previous == nil {
		f.Syntax, f.proofs = syntax.Parse(text), newProofs()
	} else {
		f.Syntax, f.proofs = previous.Syntax.Reparse(text), previous.proofs
	}
	f.byName = make(map[string]*Decl, len(f.Syntax.Stmts))
	f.lowered = make(map[loweringKey]*lowering, len(f.Syntax.Stmts))
	a := newAnalyzer(ctx, f, text)
	a.deadline = deadline
	a.declareAll()
	if previous != nil && previous.Options == opts && previous.shadowed == f.shadowed {
		a.previous = previous.lowered
	}
	for _, d := range f.Decls {
		a.lowerWithUses(d)
	}
	for _, b := range f.Blocks {
		a.checkBlock(b)
	}
	for _, assert := range f.Asserts {
		a.lowerAssert(assert)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	f.Pending = a.pending
	slices.SortFunc(f.indexed, func(p, q indexed) int { return p.start - q.start })
	f.Diagnostics = append(f.Scope().syntaxErrors(text, f.Syntax.Errors), a.reports...)
	diag.Sort(f.Diagnostics)
	f.Diagnostics = f.explainPasted(f.Diagnostics)
	return f, nil
}

func (a *analyzer) report(d diag.Diagnostic) {
	a.counts[d.Severity]++
	switch count := a.counts[d.Severity]; {
	case count <= maxReports:
		a.reports = append(a.reports, d)
	case count == maxReports+1:
		last := diag.New(diag.Limit, d, "more than %d %ss; the rest are not shown", maxReports, d.Severity)
		last.Severity = d.Severity
		a.reports = append(a.reports, last)
	}
}

func (a *analyzer) declareAll() {
	f := a.file
	for _, stmt := range f.Syntax.Stmts {
		switch s := stmt.(type) {
		case *syntax.Decl:
			f.Decls = append(f.Decls, newDecl(s))
		case *syntax.Block:
			f.Blocks = append(f.Blocks, newBlock(s.Span, s.Name, s.Rows, true))
		case *syntax.Assert:
			f.Asserts = append(f.Asserts, &Assert{Syntax: s})
		case *syntax.Bad:
			if s.Name != nil && s.Kind == syntax.DeclStmt {
				f.Decls = append(f.Decls, &Decl{Span: s.Span, Name: s.Name, Param: s.Param, Parameters: s.Parameters})
			} else if s.Name != nil && s.Kind == syntax.BlockStmt {
				f.Blocks = append(f.Blocks, newBlock(s.Span, s.Name, s.Rows, false))
			} else if s.Kind == syntax.AssertStmt {
				f.unparsed = append(f.unparsed, f.newUnparsed(s.Span))
			}
		}
	}
	var shadowed []string
	for _, d := range f.Decls {
		a.declare(f.byName, d)
		if _, ok := spellingsByLower[strings.ToLower(d.Name.Text)]; ok {
			shadowed = append(shadowed, d.Name.Text)
		}
		if d.Name.Text == syntax.DefaultVariable {
			a.report(diag.New(diag.ReservedName, d.Name, "`x` is the variable, so it cannot be declared; choose another name"))
		}
	}
	slices.Sort(shadowed)
	f.shadowed = strings.Join(shadowed, " ")
}

func newDecl(s *syntax.Decl) *Decl {
	return &Decl{Span: s.Span, Name: s.Name, Param: s.Param, Parameters: s.Parameters, Body: s.Body}
}

func (a *analyzer) declare(names map[string]*Decl, d *Decl) {
	first := names[d.Name.Text]
	if first == nil {
		names[d.Name.Text] = d
		return
	}
	if d.Duplicate = true; a.counts[diag.Error] > maxReports {
		return
	}
	a.report(diag.New(diag.Duplicate, d.Name, "%s is already declared on line %d", diag.Quote(d.Name.Text), a.line(first)).
		With(diag.Fix{Title: "Remove this declaration", Edits: []syntax.Edit{a.file.Removal(d)}}))
}

func (a *analyzer) line(n syntax.Node) int {
	if a.lines == nil {
		a.lines = source.NewIndex(a.text)
	}
	return a.lines.Position(n.Range().Start, source.Bytes).Line + 1
}
