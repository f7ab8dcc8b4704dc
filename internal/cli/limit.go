package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

type limitCommand struct {
	input
	at, side string
}

func newLimitCommand() *cobra.Command {
	c := new(limitCommand)
	cmd := &cobra.Command{
		Use:   "limit {PATH... | -e EXPR} --at X",
		Short: "Find a limit, with proof",
		Long: `Limit finds what each declaration, or one expression, tends to at X, which is a
constant, inf or -inf. Without --side, the sides that lie in the domain must agree.
The exit code is 1 if a limit is proved not to exist, or is undecided.`,
		Example: `  eisf-lsp limit -e '(1 + 1/n)^n' --at inf
  eisf-lsp limit -e 'atan(1/x)' --at 0 --side right
  eisf-lsp limit model.ei --name f --at pi/2 --format json`,
		RunE: c.run,
	}
	c.anyVariable = true
	c.addFlags(cmd)
	addFormatFlag(cmd, &c.format, "text", "json")
	addDigitsFlag(cmd, &c.opts)
	addChoiceFlag(cmd, &c.side, "side", "the side from which X is approached", "both", "left", "right")
	cmd.Flags().StringVar(&c.at, "at", "", "the point `X`: a constant expression, inf or -inf")
	completeFlag(cmd, "at", "inf", "-inf")
	return cmd
}

func (c *limitCommand) run(cmd *cobra.Command, paths []string) error {
	if !cmd.Flags().Changed("at") {
		return usagef("give the point with --at: a constant, inf or -inf")
	}
	subjects, err := c.load(paths)
	if err != nil {
		return err
	}
	c.warnOfConstants(subjects)
	points, err := readFlag(&c.input, subjects, "at", sema.Scope.End)
	if err != nil {
		return err
	}
	side := map[string]int{"left": -1, "right": 1}[c.side]
	for _, at := range points {
		if side != 0 && side == at.Infinite {
			return usagef("--side: %s cannot be approached from the %s", shown(c.at), c.side)
		}
	}
	label := func(s subject) string { return words.Limit(s.Name.Text, s.Variable(), shown(c.at), side) }
	return c.values(subjects, label, func(ctx context.Context, s subject) (solver.Value, error) {
		value, err := c.engine.Limit(s.Expr, points[s.from], side, c.opts).Get(ctx)
		if err != nil && !leavesOpen(err) {
			err = usagef("--at: %s", strings.TrimPrefix(err.Error(), solver.ErrBadInterval.Error()+": "))
		}
		return value, err
	})
}
