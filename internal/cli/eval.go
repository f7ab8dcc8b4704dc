package cli

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

type evalCommand struct {
	input
	at string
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
	points, err := readFlag(&c.input, subjects, "at", sema.Scope.Constant)
	if err != nil {
		return err
	}
	var lacking error // a file's constants are given all the same
	needsPoint := func(s subject) bool { return points == nil && s.OK() && !s.Expr.IsConstant() }
	if i := slices.IndexFunc(subjects, needsPoint); i >= 0 {
		lacking = usagef("%s depends on %s, so give a point with --at", subjects[i].Name.Text, subjects[i].Variable())
		if subjects = slices.DeleteFunc(subjects, needsPoint); len(subjects) == 0 {
			return lacking
		}
	}
	label := func(s subject) string {
		if c.at == "" {
			return s.Name.Text
		}
		return s.Name.Text + "(" + shown(c.at) + ")"
	}
	err = c.values(subjects, label, func(ctx context.Context, s subject) (solver.Value, error) {
		at := solver.Number(new(big.Rat))
		if points != nil {
			at = points[s.from]
		}
		return c.engine.Value(s.Expr, at, c.opts).Get(ctx)
	})
	return cmp.Or(cmd.Context().Err(), lacking, err)
}

// values answers with one value for each subject. Only valid ones reach find.
func (in *input) values(subjects []subject, label func(subject) string, find func(context.Context, subject) (solver.Value, error)) error {
	var all []report.Evaluation
	err := inOrder(in.cmd.Context(), subjects, ifValid(find), func(s subject, value solver.Value, err error) error {
		if leavesOpen(err) {
			value = openValue(err)
		} else if err != nil {
			return err
		}
		if value.Why = words.InVariable(value.Why, s.Variable()); value.Status != solver.ValueOK {
			in.fallShort()
		}
		all = append(all, report.Evaluation{File: s.from.path, Name: s.Name.Text, Label: label(s), Value: value})
		return nil
	})
	if err != nil {
		return err
	}
	return answer(in, subjects, all, report.EvaluationsJSON, report.EvaluationsText)
}
