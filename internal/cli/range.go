package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

type rangeCommand struct {
	intervalInput
	min, max bool
}

func newRangeCommand() *cobra.Command {
	c := new(rangeCommand)
	cmd := &cobra.Command{
		Use:   "range {PATH... | -e EXPR}",
		Short: "Find the least and greatest values, with proof",
		Long: `Range finds the least and greatest values of each declaration, or of one
expression, over its domain. It says whether each is attained or only approached,
and where. One that cannot be settled gets the bounds that are known, and makes
the exit code 1, as does a function that has no value.`,
		Example: `  eisf-lsp range -e 'x*exp(-x)' --on '[0, inf)'
  eisf-lsp range -e 't^3/(e^t - 1)' --max --digits 50
  eisf-lsp range model.ei --name f --on '[0, 1]' --format json`,
		RunE: c.run,
	}
	c.addFlags(cmd, searchOnly)
	addFormatFlag(cmd, &c.format, "text", "json")
	addDigitsFlag(cmd, &c.opts)
	cmd.Flags().BoolVar(&c.min, "min", false, "find only the least value")
	cmd.Flags().BoolVar(&c.max, "max", false, "find only the greatest value")
	return cmd
}

func (c *rangeCommand) run(cmd *cobra.Command, paths []string) error {
	sides := []int{-1, 1}
	switch {
	case c.min && c.max:
		return usagef("give --min or --max, or neither for both values")
	case c.min:
		sides = sides[:1]
	case c.max:
		sides = sides[1:]
	}
	subjects, err := c.load(paths)
	if err != nil {
		return err
	}
	search := func(ctx context.Context, s subject) ([]solver.Extremum, error) {
		return c.engine.Extrema(s.Expr, c.intervals[s.from], c.opts, sides...).Get(ctx)
	}
	var all []report.Range
	err = inOrder(cmd.Context(), subjects, ifValid(search), func(s subject, found []solver.Extremum, err error) error {
		if leavesOpen(err) {
			found = slices.Repeat([]solver.Extremum{{Value: openValue(err)}}, len(sides))
		} else if err != nil {
			return c.refused(err)
		}
		r := words.Range{Name: s.Name.Text, Variable: s.Variable(), On: shown(c.on)}
		for i, e := range found {
			if e.Why = words.InVariable(e.Why, r.Variable); sides[i] < 0 {
				r.Inf = &e
			} else {
				r.Sup = &e
			}
			if e.Status != solver.ValueOK {
				c.fallShort()
			}
		}
		all = append(all, report.Range{File: s.from.path, Range: r})
		return nil
	})
	if err != nil {
		return err
	}
	return answer(&c.input, subjects, all, report.RangesJSON, report.RangesText)
}
