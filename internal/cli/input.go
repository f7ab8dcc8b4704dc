package cli

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/solver"
)

// expressionName is what results call the expression of -e, unless --name is given.
const expressionName = "f"

// An input is what solve, eval, roots and plot work on: the declarations of some
// files, or the expression of -e. It reports faults on standard error as it meets
// them and goes on, so a command ends by returning its verdict.
type input struct {
	opts solver.Options
	form analysis.Form // of -e

	expression, name string
	cmd              *cobra.Command
	reading          analysis.Reading // of -e, unless it has an error
	origins          []*origin        // all that were read
	verdict          error            // nil, errFindings or errTrouble
}

// A subject is one expression of an input.
type subject struct {
	analysis.Declaration // not Valid only if writing it out was over budget
	from                 *origin
}

// An origin is a file, or the text of a flag such as -e.
type origin struct {
	path     string // "" for -e
	label    string // for diagnostics
	text     string
	snapshot *analysis.Snapshot // empty for -e
	index    *source.Index      // made for the first fault, and kept: a file may have thousands
}

// addFlags adds -e, --name and --budget to cmd, whose operands are PATHs.
func (in *input) addFlags(cmd *cobra.Command) {
	in.cmd = cmd
	usage := "work on the expression `EXPR`, and not on a file"
	if in.form.Equation {
		usage = "work on `EXPR`, an expression or an equation, and not on a file"
	}
	cmd.Flags().StringVarP(&in.expression, "expr", "e", "", usage)
	cmd.Flags().StringVar(&in.name, "name", "", "work on the declaration `NAME` only; with -e, call the result so")
	addBudgetFlag(cmd, &in.opts)
	completeFlag(cmd, "expr")
	must(cmd.RegisterFlagCompletionFunc("name", completeNames))
	cmd.ValidArgsFunction = completePaths
}

// completeNames offers the declarations of the files that are already on the command line.
func completeNames(cmd *cobra.Command, paths []string, _ string) (names []string, _ cobra.ShellCompDirective) {
	for _, path := range paths {
		file, err := source.Read(path, strings.NewReader(""))
		if err != nil {
			continue
		}
		if snapshot, err := analysis.New(solver.Options{}).Analyze(cmd.Context(), file.Text); err == nil {
			for _, d := range snapshot.Declarations() {
				names = append(names, d.Name)
			}
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

// load lists the subjects in order, leaving out those that have errors.
func (in *input) load(paths []string) ([]subject, error) {
	switch inline := in.cmd.Flags().Changed("expr"); {
	case inline && len(paths) > 0:
		return nil, usagef("give either -e or a file, not both")
	case inline:
		return in.loadExpression()
	case len(paths) == 0:
		return nil, usagef("name a file, a folder or - for standard input, or give -e 'EXPR'")
	}
	var subjects []subject
	named := in.name == ""
	for path, err := range source.Walk(paths) {
		var from *origin
		if err == nil {
			from, err = in.read(path)
		}
		if stop := in.cmd.Context().Err(); stop != nil {
			return nil, stop
		} else if err != nil {
			in.unreadable(err)
			continue
		}
		in.origins = append(in.origins, from)
		found := from.snapshot.Diagnostics()
		in.report(from, found)
		for _, d := range from.snapshot.Declarations() {
			if in.name != "" && d.Name != in.name {
				continue
			}
			named = true
			if d.Valid || tooLarge(d, found) {
				subjects = append(subjects, subject{d, from})
			}
		}
	}
	if !named && in.verdict == nil {
		return nil, usagef("--name: %q is not declared", in.name)
	}
	return subjects, nil
}

// tooLarge tells whether an invalid declaration is so for want of budget alone.
// Without an error in the file nothing else can be the cause.
func tooLarge(d analysis.Declaration, found []analysis.Diagnostic) bool {
	return !analysis.HasErrors(found) || slices.ContainsFunc(found, func(f analysis.Diagnostic) bool {
		return f.Code == string(diag.OverBudget) && d.Start <= f.Start && f.Start < d.End
	})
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
	from.snapshot, err = in.analyze(file.Text)
	return from, err
}

func (in *input) analyze(text string) (*analysis.Snapshot, error) {
	return analysis.New(in.opts).Analyze(in.cmd.Context(), text)
}

func (in *input) loadExpression() ([]subject, error) {
	d := analysis.Declaration{Name: expressionName, End: len(in.expression), Valid: true}
	if in.name != "" {
		d.Name = in.name
	}
	if !syntax.IsName(d.Name) {
		return nil, usagef("--name: %q is not a name", d.Name)
	}
	snapshot, err := in.analyze("")
	if err != nil {
		return nil, err
	}
	from := &origin{label: "<expr>", text: in.expression, snapshot: snapshot}
	in.origins = append(in.origins, from)
	reading, found := snapshot.Read(in.cmd.Context(), in.expression, in.form)
	d.Expr, d.Variable = reading.Expr, reading.Variable
	if err := in.cmd.Context().Err(); err != nil {
		return nil, err
	}
	in.report(from, found)
	if d.Valid = !analysis.HasErrors(found); !d.Valid && !tooLarge(d, found) {
		return nil, nil
	}
	in.reading = reading
	return []subject{{d, from}}, nil
}

// shellDropsCarets is true where cmd.exe may have made x-23 of x-2^3, which leaves no trace.
var shellDropsCarets = runtime.GOOS == "windows"

// echo starts an answer in text with -e as it was read, if that may not be what was typed.
func (in *input) echo() error {
	line := "read as " + in.reading.Text
	switch {
	case in.reading.Text == "":
		return nil
	case in.reading.Variable != syntax.DefaultVariable:
		line += ", with " + in.reading.Variable + " as the variable"
	case in.reading.Text == strings.TrimSpace(in.expression) && !shellDropsCarets:
		return nil
	}
	_, err := fmt.Fprintln(in.cmd.OutOrStdout(), report.OneLine(line))
	return err
}

func severalFiles(subjects []subject) bool {
	return len(subjects) > 0 && subjects[0].from != subjects[len(subjects)-1].from
}

// expr is the subject's expression. The error is [solver.ErrOverBudget].
func (s subject) expr() (solver.Expr, error) {
	if !s.Valid {
		return solver.Expr{}, solver.ErrOverBudget
	}
	return s.Expr, nil
}

// readFlag reads a flag by a method of a snapshot, such as Constant or Interval,
// once for each origin, so that it may use the file's names. The result is nil
// if the flag is not given. An error is bad usage.
func readFlag[T any](
	in *input, subjects []subject, flag string,
	read func(*analysis.Snapshot, context.Context, string) (T, []analysis.Diagnostic),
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
		value, found := read(s.from.snapshot, ctx, text)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		failed := analysis.HasErrors(found)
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
	case errors.Is(err, errBuiltOnFailure):
		code, message = diag.OverBudget, "this builds on declarations that are over budget; --name gives it a whole budget"
	case errors.Is(err, solver.ErrOverBudget):
		code, message = diag.OverBudget, "this needs more work than the budget allows; raise --budget, or lift the limit with --budget 0"
	case errors.Is(err, solver.ErrUndefined):
		code = diag.DefinedNowhere
	case errors.Is(err, solver.ErrNoValue):
		code = diag.BadArgument
	}
	in.failWith(s, code, message)
}

func (in *input) failWith(s subject, code diag.Code, message string) {
	if s.from.path != "" {
		message = fmt.Sprintf("%s: %s", diag.Quote(s.Name), message)
	}
	in.report(s.from, []analysis.Diagnostic{
		{Start: s.Start, End: s.End, Severity: analysis.Error, Code: string(code), Message: message},
	})
}

func (in *input) report(from *origin, found []analysis.Diagnostic) {
	if len(found) == 0 {
		return
	}
	if from.index == nil {
		from.index = source.NewIndex(from.text)
	}
	stderr := in.cmd.ErrOrStderr()
	_ = report.FindingsText(stderr, report.LocateIn(from.label, from.index, found), wantsColour(stderr)) // there is nowhere else to say it
	if analysis.HasErrors(found) {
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
