package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// An input is what a command that takes -e works on: some files, or the
// text of -e. It reports faults on standard error as it meets
// them and goes on, so a command ends by returning its verdict.
type input struct {
	opts   solver.Options
	engine *engine.Engine
	// With equation -e may be `A = B`. With anyVariable its one unknown name, even E, stands for x.
	equation, anyVariable bool
	families              bool // a subject may have parameters

	expression, name string
	format           string
	cmd              *cobra.Command
	reading          string    // -e as it was understood, if that is to be told
	pasted           string    // -e as .ei, if it was given in another notation
	origins          []*origin // all that were read
	verdict          error     // nil, errFindings or errTrouble
}

// A subject is one expression of an input. It is valid, or too large to write out.
type subject struct {
	*sema.Decl
	from *origin
}

// An origin is a file, or the text of a flag such as -e.
type origin struct {
	path  string // "" for -e
	label string // for diagnostics
	text  string
	file  *sema.File    // for -e, the file whose names it may use, or an empty one
	index *source.Index // made for the first fault, and kept: a file may have thousands
}

func (o *origin) lines() *source.Index {
	if o.index == nil {
		o.index = source.NewIndex(o.text)
	}
	return o.index
}

// addFlags adds -e, --name and --budget to cmd, whose operands are PATHs.
func (in *input) addFlags(cmd *cobra.Command) {
	usage := "work on `EXPR`, an expression or a definition, which may use the names of a file"
	if in.equation {
		usage = "work on `EXPR`, an expression, an equation or a definition, which may use the names of a file"
	}
	in.attach(cmd, usage)
	cmd.Flags().StringVar(&in.name, "name", "", "work on the declaration `NAME` only; with -e, call the result so")
	must(cmd.RegisterFlagCompletionFunc("name", completeNames))
}

// attach adds -e, with that usage, and --budget.
func (in *input) attach(cmd *cobra.Command, usage string) {
	in.cmd, in.engine = cmd, engine.Uncached()
	cmd.Flags().StringVarP(&in.expression, "expr", "e", "", usage)
	addBudgetFlag(cmd, &in.opts)
	completeFlag(cmd, "expr")
	cmd.ValidArgsFunction = completePaths
}

// completeNames offers the declarations of the files that are already on the command line.
func completeNames(cmd *cobra.Command, paths []string, _ string) (names []string, _ cobra.ShellCompDirective) {
	for _, path := range paths {
		file, err := source.Read(path, strings.NewReader(""))
		if err != nil {
			continue
		}
		if meaning, err := sema.Analyze(cmd.Context(), file.Text, solver.Options{}, nil); err == nil {
			for _, d := range meaning.Decls {
				if !d.Duplicate {
					names = append(names, d.Name.Text)
				}
			}
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

// inline reports whether -e is given.
func (in *input) inline() bool { return in.cmd.Flags().Changed("expr") }

// load lists the subjects in order, leaving out those that have errors.
func (in *input) load(paths []string) ([]subject, error) {
	if err := in.readAll(paths); err != nil {
		return nil, err
	} else if in.inline() {
		subjects, err := in.loadExpression()
		return in.withValues(subjects), err
	}
	var subjects []subject
	named := in.name == ""
	for _, from := range in.origins {
		for _, d := range from.file.Decls {
			if d.Duplicate || in.name != "" && d.Name.Text != in.name {
				continue
			}
			named = true
			if d.State != sema.Broken {
				subjects = append(subjects, subject{d, from})
			}
		}
	}
	if !named && in.verdict == nil {
		return nil, usagef("--name: %q is not declared", in.name)
	}
	return in.withValues(subjects), nil
}

// withValues leaves out the subjects that have parameters, unless the command takes those.
// That is a warning beside other subjects, and an error if there is none.
func (in *input) withValues(subjects []subject) []subject {
	if in.families {
		return subjects
	}
	kept := slices.DeleteFunc(slices.Clone(subjects), func(s subject) bool { return s.Parameters != nil })
	for _, s := range subjects {
		if s.Parameters == nil {
			continue
		}
		why := "its parameters need values, in a call such as " + diag.Quote(s.Name.Text+"(x"+strings.Repeat(", 1", len(s.Parameters))+")")
		if len(kept) == 0 {
			in.reading = ""
			in.failWith(s, diag.BadArgument, why)
		} else {
			warnf(in.cmd, "%s is left out: %s", s.Name.Text, why)
		}
	}
	return kept
}

// readAll reads the files into origins. With -e, that is then the one origin, with the names of any file.
func (in *input) readAll(paths []string) error {
	if len(paths) == 0 && !in.inline() {
		return usagef("name a file, a folder or - for standard input, or give -e 'EXPR'")
	}
	for path, err := range source.Walk(paths) {
		var from *origin
		if err == nil {
			from, err = in.read(path)
		}
		if stop := in.cmd.Context().Err(); stop != nil {
			return stop
		} else if err != nil {
			in.unreadable(err)
			continue
		}
		in.origins = append(in.origins, from)
		in.report(from, in.engine.Static(from.file))
	}
	in.hintAtOperands(paths)
	if !in.inline() {
		return nil
	}
	from, err := &origin{label: "<expr>", text: in.expression}, error(nil)
	switch {
	case len(paths) == 0:
		from.file, err = in.analyze("")
	case errors.Is(in.verdict, errTrouble), len(in.origins) == 0 && in.verdict != nil:
		return in.verdict
	case len(in.origins) != 1:
		return usagef("-e may use the names of one file, not of %d", len(in.origins))
	default:
		from.file = in.origins[0].file
	}
	in.origins = []*origin{from}
	return err
}

func (in *input) read(path string) (*origin, error) {
	file, err := source.Read(path, in.cmd.InOrStdin())
	if err != nil {
		return nil, err
	}
	from := &origin{path: path, label: path, text: file.Text}
	if path == source.Stdin {
		from.label = stdinName
	}
	from.file, err = in.analyze(file.Text)
	return from, err
}

func (in *input) analyze(text string) (*sema.File, error) {
	return sema.Analyze(in.cmd.Context(), text, in.opts, nil)
}

// answer ends a command by writing its results in the format that was asked for.
func answer[R any](in *input, subjects []subject, all []R, json func(io.Writer, []R) error, text func(io.Writer, []R, bool) error) error {
	if in.format == "json" {
		return cmp.Or(json(in.jsonOut(), all), in.verdict)
	}
	return cmp.Or(in.echo(), text(in.cmd.OutOrStdout(), all, severalFiles(subjects)), in.verdict)
}

// shown is a text of the user's, as an answer quotes it.
func shown(text string) string { return strings.TrimSpace(report.OneLine(text)) }

func severalFiles(subjects []subject) bool {
	return len(subjects) > 0 && subjects[0].from != subjects[len(subjects)-1].from
}

func (s subject) isConstant() bool { return s.OK() && s.Expr.IsConstant() }

// readFlag reads a flag by a method of a scope, such as Constant or Interval,
// once for each origin, so that it may use the file's names. The result is nil
// if the flag is not given. An error is bad usage.
func readFlag[T any](
	in *input, subjects []subject, flag string,
	read func(sema.Scope, context.Context, string) (T, []diag.Diagnostic),
) (map[*origin]T, error) {
	if !in.cmd.Flags().Changed(flag) {
		return nil, nil
	}
	ctx, text, values := in.cmd.Context(), in.cmd.Flag(flag).Value.String(), map[*origin]T{}
	warned := false
	for _, s := range subjects {
		if _, done := values[s.from]; done {
			continue
		}
		value, found := read(s.from.file.Scope(), ctx, text)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		failed := diag.HasErrors(found)
		if failed || !warned {
			in.report(&origin{label: "--" + flag, text: text}, found)
			warned = len(found) > 0
		}
		if failed {
			return nil, errTrouble
		}
		values[s.from] = value
	}
	return values, nil
}

// fail reports why a subject has no result.
func (in *input) fail(s subject, err error) {
	code, message := diag.Limit, err.Error()
	switch {
	case s.State == sema.Multivariate:
		code, message = diag.NotExpInt, message+": "+s.Lacks
	case errors.Is(err, errBuiltOnFailure):
		code, message = diag.OverBudget, words.NameIt
	case errors.Is(err, solver.ErrOverBudget):
		code, message = diag.OverBudget, words.RaiseFlag
	case errors.Is(err, solver.ErrUndefined):
		code = diag.DefinedNowhere
	case errors.Is(err, solver.ErrNotExpInt):
		code, message = diag.NotExpInt, words.InVariable(message, s.Variable())+"; roots, eval, plot and prove still take it"
	case errors.Is(err, solver.ErrNoValue):
		code = diag.BadArgument
	}
	in.failWith(s, code, message)
}

func (in *input) failWith(s subject, code diag.Code, message string) {
	if s.from.path != "" {
		message = fmt.Sprintf("%s: %s", diag.Quote(s.Name.Text), message)
	}
	in.report(s.from, []diag.Diagnostic{{Span: s.Span, Severity: diag.Error, Code: code, Message: message}})
}

func (in *input) report(from *origin, found []diag.Diagnostic) {
	if len(found) == 0 {
		return
	}
	stderr := in.cmd.ErrOrStderr()
	_ = report.FindingsText(stderr, report.LocateIn(from.label, from.lines(), found), wantsColour(stderr)) // there is nowhere else to say it
	if diag.HasErrors(found) {
		in.fallShort()
	}
}

func (in *input) unreadable(err error) {
	in.cmd.PrintErrf("eisf-lsp: %s\n", report.OneLine(err.Error()))
	if errors.Is(err, source.ErrTooLarge) {
		in.fallShort()
	} else {
		in.verdict = errTrouble
	}
}

// fallShort makes the exit code at least 1.
func (in *input) fallShort() {
	if in.verdict == nil {
		in.verdict = errFindings
	}
}
