package cli

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/show/latex"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/solver"
)

type solveCommand struct {
	input
	format string
	trace  bool
}

func newSolveCommand() *cobra.Command {
	c := new(solveCommand)
	cmd := &cobra.Command{
		Use:   "solve {PATH... | -e EXPR}",
		Short: "Print the rank, tower, normal form and semi-Fourier sequence",
		Long: `Solve prints the rank, tower, normal form and semi-Fourier sequence of each
declaration, or of one expression. A PATH is a file, a folder (every .ei file below
it), or - for standard input.

The format latex is a document for pdflatex, ei is the file with a block for each
declaration, and summary is one line for each that gives the size of its sequence.`,
		Example: `  eisf-lsp solve -e 'exp(x) + exp(x^2)'
  eisf-lsp solve model.ei --name f --trace
  eisf-lsp solve model.ei --format latex > model.tex
  eisf-lsp solve -e 'x^x - x^6 - 1' --strategy paper --budget 0 --format summary`,
		RunE: c.run,
	}
	c.form.AnyVariable = true
	c.addFlags(cmd)
	addFormatFlag(cmd, &c.format, "text", "json", "latex", "ei", "summary")
	addStrategyFlag(cmd, &c.opts)
	cmd.Flags().BoolVar(&c.trace, "trace", false, "show the recursive calls of the paper's algorithm; implies --strategy paper")
	return cmd
}

func (c *solveCommand) run(cmd *cobra.Command, paths []string) error {
	if c.trace {
		if c.opts.Strategy == solver.Compact {
			return usagef("--trace shows the paper's algorithm, so it cannot go with --strategy compact")
		}
		c.opts.Strategy = solver.Paper
	}
	subjects, err := c.load(paths)
	if err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	switch c.format {
	case "summary":
		err = c.summarize(subjects)
	case "ei":
		err = c.writeFile(subjects)
	case "text":
		err = cmp.Or(c.echo(), c.writeAll(subjects, report.SolutionsText(out, severalFiles(subjects))))
	case "json":
		err = c.writeAll(subjects, report.SolutionsJSON(out))
	case "latex":
		if len(subjects) > 0 {
			err = c.writeAll(subjects, report.SolutionsLaTeX(latex.NewDocument(out)))
		}
	}
	return cmp.Or(err, c.verdict)
}

func (c *solveCommand) writeAll(subjects []subject, w report.SolutionWriter) error {
	if err := c.solveAll(subjects, w.Write); err != nil {
		return err
	}
	return w.Close()
}

// solveAll gives write the solution of each subject that has one or is over budget.
func (c *solveCommand) solveAll(subjects []subject, write func(report.Solution) error) error {
	return inOrder(c.cmd.Context(), subjects, rationed(subjects, c.opts, c.solve), func(s subject, solution report.Solution, err error) error {
		if c.dropped(s, err) {
			return nil
		}
		return write(solution)
	})
}

func (c *solveCommand) solve(ctx context.Context, s subject, opts solver.Options) (report.Solution, error) {
	solution := report.Solution{File: s.from.path, Name: s.Name, Strategy: opts.Strategy}
	e, err := s.expr()
	if err != nil {
		return solution, err
	}
	if solution.Scope, err = solver.ScopeOf(ctx, e, opts); errors.Is(err, solver.ErrUndefined) {
		return solution, nowhere(ctx, e, opts, err)
	}
	if c.trace {
		if solution.Trace, err = solver.Trace(ctx, e, opts); err == nil {
			solution.Sequence = solution.Trace[len(solution.Trace)-1].Out
		}
	} else {
		solution.Sequence, err = solver.Solve(ctx, e, opts)
	}
	if err != nil {
		// The tower is still worth showing if it comes cheaply.
		solution.Tower, _ = solver.Normalize(ctx, e, solver.Options{Budget: opts.Budget / 10})
		return solution, err
	}
	solution.Tower = solution.Sequence.Tower()
	return solution, nil
}

// nowhere is the error of an empty scope, or one that names the part at fault if the tower shows that.
func nowhere(ctx context.Context, e solver.Expr, opts solver.Options, empty error) error {
	if _, err := solver.Normalize(ctx, e, opts); errors.Is(err, solver.ErrUndefined) {
		return err
	}
	return empty
}

// summarize streams each sequence through a count, unless a trace must hold it anyway.
func (c *solveCommand) summarize(subjects []subject) error {
	out := c.cmd.OutOrStdout()
	if c.trace {
		return c.solveAll(subjects, func(s report.Solution) error {
			return errors.Join(report.TraceText(c.cmd.ErrOrStderr(), s.Trace), report.SummaryLine(out, s.Name, s.Summary()))
		})
	}
	count := func(ctx context.Context, s subject, opts solver.Options) (solver.Summary, error) {
		e, err := s.expr()
		if err != nil {
			return solver.Summary{}, err
		}
		if _, err := solver.ScopeOf(ctx, e, opts); errors.Is(err, solver.ErrUndefined) {
			return solver.Summary{}, nowhere(ctx, e, opts, err)
		}
		return solver.Summarize(ctx, e, opts)
	}
	return inOrder(c.cmd.Context(), subjects, rationed(subjects, c.opts, count), func(s subject, summary solver.Summary, err error) error {
		if c.dropped(s, err) {
			return nil
		} else if err != nil {
			summary = solver.Summary{}
		}
		return report.SummaryLine(out, s.Name, summary)
	})
}

// dropped reports any error of a subject, and tells whether that leaves it out of
// the results. One that is over budget stays in, marked so.
func (c *solveCommand) dropped(s subject, err error) bool {
	if err != nil {
		c.fail(s, err)
	}
	return err != nil && !errors.Is(err, solver.ErrOverBudget)
}
