package cli

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/internal/show/words"
	"github.com/eisf-lang/eisf/solver"
)

type whereCommand struct{ intervalInput }

func newWhereCommand() *cobra.Command {
	c := new(whereCommand)
	cmd := &cobra.Command{
		Use:   "where {PATH... | -e CLAIM}",
		Short: "Find the set on which a claim holds, with proof",
		Long: `Where finds all the points at which a claim is true, as intervals. The claim is
written as for prove; without -e, it is each assertion of the files. A part of the
line that cannot be settled is listed as undecided, and makes the exit code 1.`,
		Example: `  eisf-lsp where -e 'abs(x/sin(x) - 1) < 0.01' --on '(0, 1]'
  eisf-lsp where -e 'cos(t) >= 1/2'
  eisf-lsp where model.ei -e '0 < f < 1' --format json`,
		RunE: c.run,
	}
	c.attach(cmd, "work on `CLAIM`, which may use the names of a file, and not on the file's assertions")
	c.addOnFlag(cmd, searchOnly)
	addFormatFlag(cmd, &c.format, "text", "json")
	addDigitsFlag(cmd, &c.opts)
	return cmd
}

func (c *whereCommand) run(cmd *cobra.Command, paths []string) error {
	claims, err := c.loadClaims(paths)
	if err != nil {
		return err
	}
	if claims = slices.DeleteFunc(claims, c.unfit); len(claims) == 0 {
		c.fallShort()
	}
	var sources []subject
	for _, a := range claims {
		if sources = append(sources, subject{from: a.from}); c.inline() && c.on != "" && a.Interval() != nil {
			return usagef("--on: the claim has an interval already")
		}
	}
	if c.intervals, err = readFlag(&c.input, sources, "on", sema.Scope.Interval); err != nil {
		return err
	}
	var all []report.Region
	err = inOrder(cmd.Context(), claims, c.search, func(a claim, region *solver.Region, err error) error {
		on, own := c.on, c.on == "" && a.Interval() != nil
		if own {
			on = a.from.text[a.Interval().Start:a.Interval().End]
		}
		switch {
		case own && errors.Is(err, solver.ErrBadInterval):
			c.refuse(a, diag.AssertVacuous, words.InVariable(err.Error(), a.Scope.Variable))
			return nil
		case leavesOpen(err), err != nil && (own || a.Err() != nil):
			region = &solver.Region{Gaps: openLine(err)}
		case err != nil:
			return c.refused(err)
		}
		if len(region.Gaps) > 0 {
			c.fallShort()
		}
		all = append(all, report.Region{Claim: a.reported(), Region: words.Region{Variable: a.Scope.Variable, On: shown(on), Region: *region}})
		return nil
	})
	if err != nil {
		return err
	}
	return answer(&c.input, nil, all, report.RegionsJSON, report.RegionsText)
}

// unfit reports whether a claim is not about the points of one variable. That is an error in -e, and
// a file's assertion is passed over with a warning.
func (c *whereCommand) unfit(a claim) bool {
	why := "a count of roots is true or false of a whole interval, and not at a point; `eisf-lsp prove` decides it"
	switch {
	case a.Claim.HasCount():
	case a.For != nil:
		why = "the set would be of " + diag.Quote(a.Scope.Variable) + ", so `for` can name nothing else"
	default:
		return false
	}
	if c.inline() {
		c.refuse(a, diag.AssertMalformed, why)
	} else {
		warnf(c.cmd, "%s:%d is left out: %s", a.from.label, a.reported().Line, why)
	}
	return true
}

func (c *whereCommand) refuse(a claim, code diag.Code, why string) {
	c.report(a.from, []diag.Diagnostic{{Span: a.Syntax.Span, Severity: diag.Error, Code: code, Message: why}})
}

func (c *whereCommand) search(ctx context.Context, a claim) (*solver.Region, error) {
	if err := a.Err(); err != nil {
		return nil, err
	}
	on, given := c.intervals[a.from]
	if !given {
		on = a.On
	}
	return c.engine.Where(a.Claim.AtPoints, on, c.opts).Get(ctx)
}
