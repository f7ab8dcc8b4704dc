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
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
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
the other. An equation A = B is two curves. Roots are dots, poles are dashed lines,
and a part where the roots are undecided is shaded. Unless --on gives a window, it
shows the intervals on which the file's assertions use the function, or else its
roots, poles, turns and ends of the domain, or a few periods.`,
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
		case errors.Is(err, errOutsideDomain) && g != nil:
			warnf(cmd, "%s is defined nowhere on %s, so that window has no curve of it", diag.Quote(shown(s.label())), shown(c.on))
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

// graph fails with errOutsideDomain, but still draws the frame, if --on misses the domain.
func (c *plotCommand) graph(ctx context.Context, s subject) (*plot.Graph, error) {
	roots, err := c.roots(ctx, s)
	if err != nil {
		return nil, err
	}
	var outside error
	if len(roots.Domain) == 0 && len(roots.Gaps) == 0 {
		if outside = errOutsideDomain; c.on == "" {
			return nil, outside
		}
	}
	file := s.from.file
	drawn := engine.Plotted(file, s.Decl)
	drawn.Title, drawn.On, drawn.Roots = s.from.text[s.Start:s.End], c.intervals[s.from], roots
	if s.Body == nil {
		drawn.Name, drawn.Sides = drawn.Title, s.sides(ctx)
		if named := file.Decl(strings.TrimSpace(drawn.Title)); named != nil {
			drawn.Near = file.IntervalsOf(named)
		}
	}
	g, err := plot.New(ctx, drawn, c.opts)
	return g, cmp.Or(err, outside)
}

// label is the name of a declaration, or the text of an expression that has none.
func (s subject) label() string {
	if s.Body == nil {
		return s.from.text
	}
	return s.Name.Text
}

// sides are those of an equation, and nil for an expression.
func (s subject) sides(ctx context.Context) (sides []plot.Curve) {
	left, right, errs := s.from.file.Syntax.ParseEquation(s.from.text)
	if len(errs) > 0 || right == nil {
		return nil
	}
	for _, side := range []syntax.Span{left.Range(), right.Range()} {
		text := s.from.text[side.Start:side.End]
		e, found := s.from.file.ScopeOf(s.Decl).Expression(ctx, text)
		if diag.HasErrors(found) {
			return nil
		}
		sides = append(sides, plot.Curve{Name: text, Expr: e})
	}
	return sides
}

func (c *plotCommand) write(svg string) error {
	if c.output != "-" {
		return os.WriteFile(c.output, []byte(svg), 0o666)
	}
	_, err := io.WriteString(c.cmd.OutOrStdout(), svg)
	return err
}
