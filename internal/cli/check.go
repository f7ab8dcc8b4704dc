package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// stdinName is how diagnostics name standard input.
const stdinName = "<stdin>"

type checkCommand struct {
	opts        solver.Options
	format      string
	strict, fix bool

	engine   *engine.Engine
	stdin    io.Reader
	progress *progressBar
}

func newCheckCommand() *cobra.Command {
	c := new(checkCommand)
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Report the diagnostics that the editor would show",
		Long: `Check solves every declaration and verifies the result, and checks every sequence
block and assertion. A PATH is a file, a folder (every .ei file below it), or -
for standard input. At a terminal, the text format ends with a count of the verdicts.

It exits with 0 if there is no error, 1 if there is one, and 2 if a file cannot be
read or written. docs/diagnostics.md explains each code.`,
		Example: `  eisf-lsp check .
  eisf-lsp check --strict --format github models/
  eisf-lsp check --fix diode.ei`,
		ValidArgsFunction: completePaths,
		RunE:              c.run,
	}
	cmd.SetFlagErrorFunc(hintAtCommands)
	addFormatFlag(cmd, &c.format, "text", "json", "sarif", "github")
	addBudgetFlag(cmd, &c.opts)
	addStrategyFlag(cmd, &c.opts)
	cmd.Flags().BoolVar(&c.strict, "strict", false, "fail on warnings too")
	cmd.Flags().BoolVar(&c.fix, "fix", false, "recompute stale and wrong sequence blocks, in place")
	return cmd
}

// A checkedFile is the outcome for one path.
type checkedFile struct {
	findings []report.Finding
	notes    []string // about --fix, for standard error
	tally    words.Tally
}

// A checkJob is one path, or the reason that it could not be listed.
type checkJob struct {
	path     string
	err      error
	progress func(done, total int)
}

func (c *checkCommand) run(cmd *cobra.Command, paths []string) error {
	switch {
	case len(paths) == 0:
		return usagef("name a file, a folder, or - for standard input")
	case c.fix && slices.Contains(paths, source.Stdin):
		return usagef("--fix cannot rewrite standard input")
	}
	if os.Getenv("GOMEMLIMIT") == "" && c.opts.Budget > 0 && c.opts.Budget <= 1 {
		// The collector would let the heap of the largest files double, to nearly 4 GB.
		debug.SetMemoryLimit(max(2<<30, int64(runtime.GOMAXPROCS(0))<<29))
	}
	c.engine, c.stdin, c.progress = engine.New(), cmd.InOrStdin(), newProgressBar(cmd.ErrOrStderr())
	defer c.progress.stop()

	var jobs []checkJob
	for path, err := range source.Walk(paths) {
		jobs = append(jobs, checkJob{path, err, c.progress.add()})
	}
	var all []report.Finding
	var troubles []error
	var tally words.Tally
	err := inOrderAhead(cmd.Context(), len(jobs), jobs, c.checkFile, func(_ checkJob, file checkedFile, trouble error) error {
		if trouble != nil {
			troubles = append(troubles, trouble)
			file.notes = append(file.notes, trouble.Error())
		}
		all = append(all, file.findings...)
		tally.Add(file.tally)
		return c.print(cmd, file)
	})
	if err != nil {
		return err
	}
	c.progress.stop()
	if out := cmd.OutOrStdout(); c.format == "text" && isTerminal(out) && len(jobs) > len(troubles) {
		if _, err := fmt.Fprintln(out, closingCount(tally, all)); err != nil {
			return err
		}
	}
	return c.conclude(cmd.OutOrStdout(), all, troubles)
}

// closingCount counts the diagnostics too, since a file may fail with every assertion proved.
func closingCount(tally words.Tally, findings []report.Finding) string {
	failures := 0
	for _, f := range findings {
		if f.Severity == diag.Error {
			failures++
		}
	}
	return fmt.Sprintf("%s; %s, %s", tally, words.Count(failures, "error"), words.Count(len(findings)-failures, "warning"))
}

func (c *checkCommand) checkFile(ctx context.Context, job checkJob) (result checkedFile, err error) {
	if job.err != nil {
		return result, job.err
	}
	defer job.progress(1, 1)
	name := job.path
	if name == source.Stdin {
		name = stdinName
	} else if c.format == "sarif" || c.format == "github" {
		name = fromRepositoryRoot(name)
	}
	file, err := source.Read(job.path, c.stdin)
	if errors.Is(err, source.ErrTooLarge) {
		tooLarge := diag.New(diag.Limit, syntax.Span{}, "%v", source.ErrTooLarge)
		return checkedFile{findings: report.Locate(name, "", []diag.Diagnostic{tooLarge})}, nil
	} else if err != nil {
		return result, err
	}
	checked := file.Text
	found, tally, err := c.checkText(ctx, checked, job)
	if err == nil && c.fix {
		result.notes, err = recomputeBlocks(ctx, file, found)
		if file.Text != checked {
			found, tally, err = c.checkText(ctx, file.Text, job)
		}
	}
	result.findings, result.tally = report.Locate(name, file.Text, found), tally
	return result, err
}

func (c *checkCommand) checkText(ctx context.Context, text string, job checkJob) ([]diag.Diagnostic, words.Tally, error) {
	file, err := sema.Analyze(ctx, text, c.opts, nil)
	if err != nil {
		return nil, words.Tally{}, err
	}
	last, err := c.engine.Examine(ctx, file, engine.CheckOptions{Progress: func(p engine.Progress) { job.progress(p.Done, p.Total) }})
	return last.Diagnostics(), last.Tally(), err
}

// recomputeBlocks rewrites the faulty blocks of a file, and says what it did.
func recomputeBlocks(ctx context.Context, file *source.File, found []diag.Diagnostic) (notes []string, err error) {
	edits, failed, err := engine.RecomputeBlocks(ctx, found)
	for _, f := range report.Locate(file.Path, file.Text, failed) {
		notes = append(notes, fmt.Sprintf("%s:%d: %s", f.File, f.Line, f.Message))
	}
	fixed := syntax.Apply(file.Text, edits)
	if err != nil || fixed == file.Text {
		return notes, err
	}
	if err := file.Write(fixed); err != nil {
		return notes, err
	}
	return append(notes, file.Path+": recomputed "+words.Count(len(edits), "block")), nil
}

// print writes what can be written of one file before the others are done.
func (c *checkCommand) print(cmd *cobra.Command, file checkedFile) error {
	if len(file.notes) == 0 && len(file.findings) == 0 {
		return nil
	}
	defer c.progress.hide()()
	for _, note := range file.notes {
		cmd.PrintErrf("eisf-lsp: %s\n", report.OneLine(note))
	}
	switch out := cmd.OutOrStdout(); c.format {
	case "text":
		return report.FindingsText(out, file.findings, wantsColour(out))
	case "github":
		return report.FindingsGitHub(out, file.findings)
	}
	return nil
}

// conclude writes the formats that are one document, and gives the verdict.
func (c *checkCommand) conclude(out io.Writer, findings []report.Finding, troubles []error) (err error) {
	switch c.format {
	case "json":
		err = report.FindingsJSON(out, findings)
	case "sarif":
		err = report.FindingsSARIF(out, findings, troubles)
	}
	switch {
	case err != nil:
		return err
	case len(troubles) > 0:
		return errTrouble
	case slices.ContainsFunc(findings, func(f report.Finding) bool { return c.strict || f.Severity == diag.Error }):
		return errFindings
	}
	return nil
}
