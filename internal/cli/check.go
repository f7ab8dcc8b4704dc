package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/solver"
)

// stdinName is how diagnostics name standard input.
const stdinName = "<stdin>"

type checkCommand struct {
	opts        solver.Options
	format      string
	strict, fix bool

	analyzer *analysis.Analyzer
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
for standard input.

It exits with 0 if there is no error, 1 if there is one, and 2 if a file cannot be
read or written. docs/diagnostics.md explains each code.`,
		Example: `  eisf-lsp check .
  eisf-lsp check --strict --format github models/
  eisf-lsp check --fix diode.ei`,
		ValidArgsFunction: completePaths,
		RunE:              c.run,
	}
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
	trouble  error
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
	ctx, cancel := context.WithCancel(cmd.Context())
	defer cancel()
	c.analyzer, c.stdin, c.progress = analysis.New(c.opts), cmd.InOrStdin(), newProgressBar(cmd.ErrOrStderr())
	defer c.progress.stop()

	var all []report.Finding
	var troubles []error
	for _, pending := range c.checkAll(ctx, paths) {
		var file checkedFile
		select {
		case file = <-pending:
		case <-ctx.Done():
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if file.trouble != nil {
			troubles = append(troubles, file.trouble)
			file.notes = append(file.notes, file.trouble.Error())
		}
		if err := c.print(cmd, file); err != nil {
			return err
		}
		all = append(all, file.findings...)
	}
	c.progress.stop()
	return c.conclude(cmd.OutOrStdout(), all, troubles)
}

// checkAll starts on the files, several at once, and gives their outcomes in order.
func (c *checkCommand) checkAll(ctx context.Context, paths []string) (outcomes []chan checkedFile) {
	var jobs []func()
	for path, err := range source.Walk(paths) {
		outcome := make(chan checkedFile, 1)
		outcomes = append(outcomes, outcome)
		if err != nil {
			outcome <- checkedFile{trouble: err}
			continue
		}
		part := c.progress.add()
		jobs = append(jobs, func() {
			defer part(1, 1)
			outcome <- c.checkFile(ctx, path, analysis.CheckOptions{Progress: part})
		})
	}
	queue := make(chan func(), len(jobs))
	for _, job := range jobs {
		queue <- job
	}
	close(queue)
	for range runtime.GOMAXPROCS(0) {
		go func() {
			for job := range queue {
				if ctx.Err() == nil {
					job()
				}
			}
		}()
	}
	return outcomes
}

func (c *checkCommand) checkFile(ctx context.Context, path string, opts analysis.CheckOptions) (result checkedFile) {
	name := path
	if path == source.Stdin {
		name = stdinName
	} else if c.format == "sarif" || c.format == "github" {
		name = fromRepositoryRoot(path)
	}
	file, err := source.Read(path, c.stdin)
	if errors.Is(err, source.ErrTooLarge) {
		tooLarge := analysis.Diagnostic{Severity: analysis.Error, Code: string(diag.Limit), Message: source.ErrTooLarge.Error()}
		return checkedFile{findings: report.Locate(name, "", []analysis.Diagnostic{tooLarge})}
	} else if err != nil {
		return checkedFile{trouble: err}
	}
	checked := file.Text
	found, err := c.checkText(ctx, checked, opts)
	if err == nil && c.fix {
		result.notes, err = recomputeBlocks(ctx, file, found)
		if file.Text != checked {
			found, err = c.checkText(ctx, file.Text, opts)
		}
	}
	result.findings, result.trouble = report.Locate(name, file.Text, found), err
	return result
}

func (c *checkCommand) checkText(ctx context.Context, text string, opts analysis.CheckOptions) ([]analysis.Diagnostic, error) {
	snapshot, err := c.analyzer.Analyze(ctx, text)
	if err != nil {
		return nil, err
	}
	return snapshot.Check(ctx, opts)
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
	case slices.ContainsFunc(findings, func(f report.Finding) bool { return c.strict || f.Severity == analysis.Error }):
		return errFindings
	}
	return nil
}
