package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/show/plot"
	"github.com/eisf-lang/eisf/solver"
)

// maxGraphs is the most that one picture holds.
const maxGraphs = 50

var errOutsideDomain = errors.New("the window is outside the domain")

type plotCommand struct {
	intervalInput
	output string
}

func newPlotCommand() *cobra.Command {
	c := new(plotCommand)
	cmd := &cobra.Command{
		Use:   "plot {PATH... | -e EXPR} -o FILE.svg",
		Short: "Draw the graph as SVG, with roots and poles marked",
		Long: `Plot draws one expression, or each declaration that is not a constant, one below
the other. An equation A = B is drawn as A - B. Roots are dots, poles are dashed
lines, and a part where the roots are undecided is shaded. The window shows every
root, pole and end of the domain, or a few periods, unless --on gives one.`,
		Example: `  eisf-lsp plot -e '(x^2 - 2)/(exp(x) - 1)' -o graph.svg
  eisf-lsp plot model.ei --name f --on '[0, 10]' -o f.svg`,
		RunE: c.run,
	}
	c.equation = true
	c.addFlags(cmd, "draw `INTERVAL`, such as '[0, pi]' or '(1, inf)'")
	cmd.Flags().StringVarP(&c.output, "output", "o", "-", "write to `FILE`; - is standard output")
	must(cmd.MarkFlagFilename("output", "svg"))
	return cmd
}

func (c *plotCommand) run(cmd *cobra.Command, paths []string) error {
	switch strings.ToLower(filepath.Ext(c.output)) {
	case "", ".svg":
	case ".ei":
		return usagef("-o: a picture would replace %q; name an .svg file", c.output)
	default:
		warnf(cmd, "-o: the picture is SVG whatever its name, so %q may not open; name an .svg file", c.output)
	}
	subjects, err := c.load(paths)
	if err != nil {
		return err
	}
	if varying := slices.DeleteFunc(slices.Clone(subjects), subject.isConstant); len(varying) > 0 {
		subjects = varying
	}
	switch {
	case len(subjects) > maxGraphs:
		return usagef("one picture holds at most %d graphs; choose one with --name", maxGraphs)
	case len(subjects) == 0 && c.verdict == nil:
		return usagef("there is no declaration to draw")
	}
	var graphs []*plot.Graph
	err = inOrder(cmd.Context(), subjects, c.graph, func(s subject, g *plot.Graph, err error) error {
		switch {
		case errors.Is(err, errOutsideDomain) && c.on != "":
			c.failWith(s, diag.DefinedNowhere, "this is defined nowhere on "+strings.TrimSpace(c.on)+", so there is nothing to draw")
			return nil
		case errors.Is(err, errOutsideDomain):
			c.failWith(s, diag.DefinedNowhere, "this is defined nowhere, so there is nothing to draw")
			return nil
		case errors.Is(err, solver.ErrNoValue), errors.Is(err, solver.ErrOverBudget), errors.Is(err, solver.ErrUndefined):
			c.fail(s, err)
			return nil
		case err != nil:
			return c.refused(err)
		case g.Partial:
			c.fail(s, solver.ErrOverBudget)
		case g.Blank():
			c.failWith(s, diag.Limit, "the graph is blank: no value in the window could be found that is small enough to draw")
		}
		graphs = append(graphs, g)
		return nil
	})
	if err == nil && len(graphs) > 0 {
		err = c.write(plot.SVG(plot.Page, graphs...))
	}
	return cmp.Or(err, c.verdict)
}

func (c *plotCommand) graph(ctx context.Context, s subject) (*plot.Graph, error) {
	roots, err := c.roots(ctx, s)
	if err != nil {
		return nil, err
	}
	if len(roots.Domain) == 0 && len(roots.Gaps) == 0 {
		return nil, errOutsideDomain
	}
	title := s.from.text[s.Start:s.End]
	return plot.New(ctx, plot.Subject{Title: title, Expr: s.Expr, On: c.intervals[s.from], Roots: roots}, c.opts)
}

func (c *plotCommand) write(svg string) error {
	if c.output != "-" {
		return os.WriteFile(c.output, []byte(svg), 0o666)
	}
	_, err := io.WriteString(c.cmd.OutOrStdout(), svg)
	return err
}
