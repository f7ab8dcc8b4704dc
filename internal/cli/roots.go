package cli

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/solver"
)

// A rootInput is an input with --on, as roots and plot take it.
type rootInput struct {
	input
	on        string
	intervals map[*origin]solver.Interval // nil for the whole line
}

func (in *rootInput) addFlags(cmd *cobra.Command, usage string) {
	in.form = analysis.Form{Equation: true, AnyVariable: true}
	in.input.addFlags(cmd)
	cmd.Flags().StringVar(&in.on, "on", "", usage)
	completeFlag(cmd, "on")
}

func (in *rootInput) load(paths []string) (subjects []subject, err error) {
	if subjects, err = in.input.load(paths); err == nil {
		in.intervals, err = readFlag(&in.input, subjects, "on", (*analysis.Snapshot).Interval)
	}
	for _, s := range subjects {
		// A whole file is expected to have constants.
		if chosen := s.from.path == "" || in.name != ""; chosen && s.Valid && s.Expr.IsConstant() {
			warnf(in.cmd, "%s has no variable, so it is the same number at every %s", s.Name, s.Variable)
		}
	}
	return subjects, err
}

func (in *rootInput) roots(ctx context.Context, s subject) (*solver.RootSet, error) {
	e, err := s.expr()
	if err != nil {
		return nil, err
	}
	return solver.Roots(ctx, e, in.intervals[s.from], in.opts)
}

type rootsCommand struct {
	rootInput
	format string
}

func newRootsCommand() *cobra.Command {
	c := new(rootsCommand)
	cmd := &cobra.Command{
		Use:   "roots {PATH... | -e EXPR}",
		Short: "Find every real root, with proof",
		Long: `Roots finds all the real roots of each declaration, or of one expression or
equation, with their multiplicities. Each root is proved to exist, its digits are
certain, and there are proved to be no others. A part of the line that cannot be
settled is listed as undecided, with the reason, and makes the exit code 1.`,
		Example: `  eisf-lsp roots -e '2^x = x^2'
  eisf-lsp roots -e 'x*exp(x) - 1' --digits 100
  eisf-lsp roots model.ei --name f --on '(0, inf)' --format json`,
		RunE: c.run,
	}
	c.addFlags(cmd, "search only `INTERVAL`, such as '[0, pi]' or '(1, inf)'")
	addFormatFlag(cmd, &c.format, "text", "json")
	addDigitsFlag(cmd, &c.opts)
	return cmd
}

func (c *rootsCommand) run(cmd *cobra.Command, paths []string) error {
	subjects, err := c.load(paths)
	if err != nil {
		return err
	}
	var all []report.RootSearch
	err = inOrder(cmd.Context(), subjects, c.roots, func(s subject, set *solver.RootSet, err error) error {
		switch {
		case errors.Is(err, solver.ErrNoValue), errors.Is(err, solver.ErrOverBudget):
			line := solver.Span{Lo: solver.Enclosure{Lo: "-inf", Hi: "-inf", Approx: "-inf"}, Hi: solver.Enclosure{Lo: "inf", Hi: "inf", Approx: "inf"}}
			set = &solver.RootSet{Gaps: []solver.Gap{{Span: line, Why: err.Error(), Bound: -1}}}
		case err != nil:
			return usagef("--on: %v", err)
		}
		for i, gap := range set.Gaps {
			set.Gaps[i].Why = s.inOwnVariable(gap.Why)
			c.fallShort()
		}
		all = append(all, report.RootSearch{File: s.from.path, Name: s.Name, Variable: s.Variable, On: c.on, RootSet: *set})
		return nil
	})
	switch {
	case err != nil:
		return err
	case c.format == "json":
		err = report.RootsJSON(cmd.OutOrStdout(), all)
	default:
		err = cmp.Or(c.echo(), report.RootsText(cmd.OutOrStdout(), all, severalFiles(subjects)))
	}
	return cmp.Or(err, c.verdict)
}
