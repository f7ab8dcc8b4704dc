package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/latex"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/solver"
)

type solveCommand struct {
	input
	trace bool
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
	c.anyVariable, c.families = true, true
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
		err = c.writeAll(subjects, report.SolutionsJSON(c.jsonOut()))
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

func (c *solveCommand) solve(ctx context.Context, s subject, v sema.Value, opts solver.Options) (report.Solution, error) {
	solve := c.engine.Solve
	if c.trace {
		solve = c.engine.Trace
	}
	solved, err := solve(ctx, v, opts)
	if v.OK() && errors.Is(err, solver.ErrOverBudget) {
		// The tower is still worth showing if it comes cheaply.
		solved.Tower, _ = c.engine.Tower(v.Expr, solver.Options{Budget: opts.Budget / 10}).Get(ctx)
	}
	solution := report.Solution{File: s.from.path, Name: s.Name.Text, Strategy: opts.Strategy, Solved: solved}
	if (s.Variable() != syntax.DefaultVariable || s.Parameters != nil) && !generatorName.MatchString(s.Variable()) {
		solution.Respell = s.from.file.ScopeOf(s.Decl).Respell
	}
	if c.format == "latex" {
		solution.Written = s.written()
	}
	return solution, err
}

// written is the declaration of s, which for -e may be a name of the file or a bare expression.
func (s subject) written() *report.Written {
	file := s.from.file
	w := report.WrittenAs(file, s.Decl)
	if named := file.Decl(strings.TrimSpace(s.from.text)); s.Body == nil && named != nil {
		w.Decl.Body = named.Body
	} else if s.Body == nil && s.from.path == "" {
		w.Decl.Body, _ = file.Syntax.ParseExpr(s.from.text)
	}
	return w
}

var generatorName = regexp.MustCompile(`^f\d+$`)

// summarize streams each sequence through a count, unless a trace must hold it anyway.
func (c *solveCommand) summarize(subjects []subject) error {
	out := c.cmd.OutOrStdout()
	if c.trace {
		return c.solveAll(subjects, func(s report.Solution) error {
			return errors.Join(report.TraceText(c.cmd.ErrOrStderr(), s.Trace), report.SummaryLine(out, s.Name, s.Summary()))
		})
	}
	count := func(ctx context.Context, _ subject, v sema.Value, opts solver.Options) (solver.Summary, error) {
		return c.engine.Summarize(ctx, v, opts)
	}
	return inOrder(c.cmd.Context(), subjects, rationed(subjects, c.opts, count), func(s subject, summary solver.Summary, err error) error {
		if c.dropped(s, err) {
			return nil
		} else if err != nil {
			summary = solver.Summary{}
		}
		return report.SummaryLine(out, s.Name.Text, summary)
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

var errBuiltOnFailure = fmt.Errorf("it builds on others that failed: %w", solver.ErrOverBudget)

// rationed gives solve what [sema.Decl.Ration] allows, for [inOrder] over subjects.
// As results are written in order, only the failures above a subject count.
func rationed[R any](
	subjects []subject, opts solver.Options,
	solve func(context.Context, subject, sema.Value, solver.Options) (R, error),
) func(context.Context, subject) (R, error) {
	type attempt struct {
		done    chan struct{}
		failure sema.Failure
	}
	attempts := map[*sema.Decl]*attempt{}
	for _, s := range subjects {
		attempts[s.Decl] = &attempt{done: make(chan struct{})}
	}
	return func(ctx context.Context, s subject) (R, error) {
		defer close(attempts[s.Decl].done)
		ration := s.Ration(opts, true, func(use *sema.Decl) (failure sema.Failure) {
			if a := attempts[use]; a != nil && use.Start < s.Start && opts.Budget != solver.Unlimited {
				<-a.done
				failure = a.failure
			}
			return failure
		})
		value := s.Value
		if ration.Denied {
			value.State = sema.TooLarge
		}
		result, err := solve(ctx, s, value, ration.Options)
		if errors.Is(err, solver.ErrOverBudget) {
			if attempts[s.Decl].failure = ration.Failure; ration.Cut {
				err = errBuiltOnFailure
			}
		}
		return result, err
	}
}
