// Package analysis gives .ei text its meaning: its declarations as expressions
// for package solver, and its diagnostics with their fixes. The editor and the
// command line report the same diagnostics as this package does.
//
// An [Analyzer] makes an immutable [Snapshot] of each version of a text. That is quick,
// but for the proofs that a new diff(u), int(u, a, b) or solution(u) needs to mean anything.
// [Snapshot.Check] does the slow work. Results are cached
// by the content of each expression, so after an edit it redoes only what changed.
//
// Positions are byte offsets. Everything here is safe for concurrent use.
package analysis

import (
	"context"

	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/solver"
)

// An Analyzer holds a cache of bounded size, and shares the cores among the
// checks of all its snapshots.
type Analyzer struct {
	engine *engine.Engine
	opts   solver.Options
}

// New makes an analyzer that solves with the given budget and strategy.
func New(opts solver.Options) *Analyzer { return &Analyzer{engine.New(), opts} }

// A Snapshot is one version of a text.
type Snapshot struct {
	analyzer *Analyzer
	file     *sema.File
}

// Analyze parses text and resolves its names. Faults of the text are
// diagnostics; the only error is that of ctx.
func (a *Analyzer) Analyze(ctx context.Context, text string) (*Snapshot, error) {
	return a.analyze(ctx, text, nil)
}

// Update is [Analyzer.Analyze] for a later version of the text of s, and is
// faster the less has changed.
func (s *Snapshot) Update(ctx context.Context, text string) (*Snapshot, error) {
	return s.analyzer.analyze(ctx, text, s.file)
}

func (a *Analyzer) analyze(ctx context.Context, text string, previous *sema.File) (*Snapshot, error) {
	file, err := sema.Analyze(ctx, text, a.opts, previous)
	if err != nil {
		return nil, err
	}
	return &Snapshot{a, file}, nil
}

// Text is what s was made from.
func (s *Snapshot) Text() string { return s.file.Syntax.Text }

// A Declaration is `name = expr`, `name(t) = expr` or `name(t, a, b) = expr`.
type Declaration struct {
	Name string
	// Variable is the one that it was written with. Expr is in x all the same.
	Variable string
	// Start and End bound the statement, which starts with the name.
	Start, End int
	// Expr may be used only if Valid is true. Otherwise a diagnostic says what is
	// wrong with this declaration, or with one that it uses; or else it has a meaning only
	// for given values of its parameters, and [Snapshot.Expression] reads a call of it.
	Expr  solver.Expr
	Valid bool
	// Uses holds the declarations that it names, each once.
	Uses []string
}

// Declarations lists them in the order of the text, each name once.
func (s *Snapshot) Declarations() []Declaration {
	var list []Declaration
	for _, d := range s.file.Decls {
		if d.Duplicate {
			continue
		}
		var uses []string
		for _, used := range d.Uses {
			uses = append(uses, used.Name.Text)
		}
		list = append(list, Declaration{d.Name.Text, d.Variable(), d.Start, d.End, d.Expr, d.OK(), uses})
	}
	return list
}

// Parameters lists those of a declaration in order, by the names that [solver.Instance] takes
// for its Expr. A name that the solver has another use for, such as x or e, has a _ after it.
func (s *Snapshot) Parameters(declaration string) []string {
	if d := s.file.Decl(declaration); d != nil {
		return d.SolverNames()
	}
	return nil
}

// Diagnostics lists those that need no solving, in the order of the text. It
// says nothing of whether an assertion or a block holds.
func (s *Snapshot) Diagnostics() []Diagnostic { return export(s.analyzer.engine.Static(s.file)) }

// CheckOptions control [Snapshot.Check]. The zero value gives the defaults.
type CheckOptions struct {
	// Progress, if set, is told how many statements have been checked so far. It
	// is called on the goroutine of Check.
	Progress func(done, total int)
}

// Check solves every declaration and verifies the result, checks every block and
// assertion, and lists all diagnostics in the order of the text. An assertion or
// a block with none is proved. The only error is that of ctx; the list then has
// what was found in time, and "not-checked" for each statement that was left.
func (s *Snapshot) Check(ctx context.Context, opts CheckOptions) ([]Diagnostic, error) {
	var inner engine.CheckOptions
	if opts.Progress != nil {
		inner.Progress = func(p engine.Progress) { opts.Progress(p.Done, p.Total) }
	}
	list, err := s.analyzer.engine.Check(ctx, s.file, inner)
	return export(list), err
}
