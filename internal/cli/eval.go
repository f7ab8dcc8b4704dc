package cli

import (
	"context"
	"errors"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

type evalCommand struct {
	input
	at     string
	points map[*origin]solver.Expr // nil without --at
}

func newEvalCommand() *cobra.Command {
	c := new(evalCommand)
	cmd := &cobra.Command{
		Use:   "eval {PATH... | -e EXPR} --at X",
		Short: "Print a certified value",
		Long: `Eval prints the value at X of each declaration, or of one expression, with every
digit certain. X is any constant, and may use the file's names. Constants need no
--at. The exit code is 1 if a value is undefined or undecided.`,
		Example: `  eisf-lsp eval -e 'erf(x)' --at 1/2 --digits 50
  eisf-lsp eval -e 'exp(pi*sqrt(163))' --digits 40
  eisf-lsp eval -e 'int(x^x, 1)' --at 'sqrt(2)' --format json
  eisf-lsp eval model.ei --name f --at 0.25`,
		RunE: c.run,
	}
	c.addFlags(cmd)
	addFormatFlag(cmd, &c.format, "text", "json")
	addDigitsFlag(cmd, &c.opts)
	cmd.Flags().StringVar(&c.at, "at", "", "the point `X`, a constant expression")
	completeFlag(cmd, "at")
	return cmd
}

func (c *evalCommand) run(cmd *cobra.Command, paths []string) error {
	c.anyVariable = cmd.Flags().Changed("at")
	subjects, err := c.load(paths)
	if err != nil {
		return err
	}
	if c.points, err = readFlag(&c.input, subjects, "at", sema.Scope.Constant); err != nil {
		return err
	}
	for _, s := range subjects {
		if c.points == nil && s.OK() && !s.Expr.IsConstant() {
			return usagef("%s depends on %s, so give a point with --at", s.Name.Text, s.Variable())
		}
	}
	var all []report.Evaluation
	err = inOrder(cmd.Context(), subjects, c.evaluate, func(s subject, value solver.Value, err error) error {
		if value.Status != solver.ValueOK {
			c.fallShort()
		}
		all = append(all, report.Evaluation{File: s.from.path, Name: s.Name.Text, At: c.at, Value: value})
		return err
	})
	if err != nil {
		return err
	}
	return answer(&c.input, subjects, all, report.EvaluationsJSON, report.EvaluationsText)
}

func (c *evalCommand) evaluate(ctx context.Context, s subject) (value solver.Value, err error) {
	at := solver.Number(new(big.Rat))
	if c.points != nil {
		at = c.points[s.from]
	}
	if err = s.Err(); err == nil {
		value, err = c.engine.Value(s.Expr, at, c.opts).Get(ctx)
	}
	if errors.Is(err, solver.ErrNoValue) || errors.Is(err, solver.ErrOverBudget) {
		return solver.Value{Status: solver.ValueUndecided, Why: err.Error()}, nil
	}
	value.Why = words.InVariable(value.Why, s.Variable())
	return value, err
}
