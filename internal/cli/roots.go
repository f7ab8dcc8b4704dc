package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

// An intervalInput is an input with --on.
type intervalInput struct {
	input
	on        string
	intervals map[*origin]solver.Interval // nil for the whole line
}

func (in *intervalInput) addFlags(cmd *cobra.Command, usage string) {
	in.anyVariable = true
	in.input.addFlags(cmd)
	in.addOnFlag(cmd, usage)
}

const searchOnly = "search only `INTERVAL`, such as '[0, pi]' or '(1, inf)'"

func (in *intervalInput) addOnFlag(cmd *cobra.Command, usage string) {
	cmd.Flags().StringVar(&in.on, "on", "", usage)
	completeFlag(cmd, "on")
}

func (in *intervalInput) load(paths []string) (subjects []subject, err error) {
	collectLessWhileSmall()
	if subjects, err = in.input.load(paths); err == nil {
		in.intervals, err = readFlag(&in.input, subjects, "on", sema.Scope.Interval)
	}
	in.warnOfConstants(subjects)
	return subjects, err
}

func (in *intervalInput) roots(ctx context.Context, s subject) (*solver.RootSet, error) {
	if !s.OK() {
		return nil, s.Err()
	}
	return in.engine.Roots(s.Expr, in.intervals[s.from], in.opts).Get(ctx)
}

// refused is for an error of the solver that is no fault of the function.
func (in *intervalInput) refused(err error) error {
	if in.on == "" {
		return err
	}
	return usagef("--on: %v", err)
}

type rootsCommand struct{ intervalInput }

func newRootsCommand() *cobra.Command {
	c := new(rootsCommand)
	cmd := &cobra.Command{
		Use:   "roots {PATH... | -e EXPR}",
		Short: "Find every real root, with proof",
		Long: `Roots finds all the real roots of each function in a file, or of one expression or
equation, with their multiplicities. Each root is proved to exist, its digits are
certain, and there are proved to be no others. A part of the line that cannot be
settled is listed as undecided, with the reason, and makes the exit code 1.

A periodic function gets its period and the roots of one period. Where there are
infinitely many roots and no period, --on lists those of an interval.`,
		Example: `  eisf-lsp roots -e '2^x = x^2'
  eisf-lsp roots -e 'cos(t) = 1/2'
  eisf-lsp roots -e 'x*exp(x) - 1' --digits 100
  eisf-lsp roots model.ei --name f --on '(0, inf)' --format json`,
		RunE: c.run,
	}
	c.equation = true
	c.addFlags(cmd, searchOnly)
	addFormatFlag(cmd, &c.format, "text", "json")
	addDigitsFlag(cmd, &c.opts)
	return cmd
}

func (c *rootsCommand) run(cmd *cobra.Command, paths []string) error {
	subjects, err := c.load(paths)
	if err != nil {
		return err
	}
	if c.format == "text" && c.name == "" && !c.inline() && len(subjects) > 0 {
		if subjects = slices.DeleteFunc(subjects, subject.isConstant); len(subjects) == 0 {
			warnf(cmd, "there are only constants here; eval prints their values")
		}
	}
	var all []report.RootSearch
	err = inOrder(cmd.Context(), subjects, c.roots, func(s subject, set *solver.RootSet, err error) error {
		switch {
		case leavesOpen(err):
			set = &solver.RootSet{Gaps: openLine(err)}
		case err != nil:
			return c.refused(err)
		}
		search := report.RootSearch{File: s.from.path, Roots: words.Roots{
			Name: s.Name.Text, Variable: s.Variable(), RootSet: *set,
			Interval: c.intervals[s.from], On: shown(c.on),
		}}
		if all = append(all, search); search.Undecided() {
			c.fallShort()
		}
		return nil
	})
	if err != nil {
		return err
	}
	return answer(&c.input, subjects, all, report.RootsJSON, report.RootsText)
}
