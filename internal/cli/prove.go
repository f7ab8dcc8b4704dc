package cli

import (
	"cmp"
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/solver"
)

type proveCommand struct {
	input
	explain bool
}

func newProveCommand() *cobra.Command {
	c := new(proveCommand)
	cmd := &cobra.Command{
		Use:   "prove {PATH... | -e CLAIM}",
		Short: "Prove or refute a claim, or the assertions of a file",
		Long: `Prove decides one claim, which is written as an assertion is, or each assertion of
its files. A claim is proved, or refuted with a counterexample, or undecided with
the reason. The exit code is 0 only if there is a claim, and every one is proved.`,
		Example: `  eisf-lsp prove -e '2*x/pi <= sin(x) <= x on [0, pi/2]'
  eisf-lsp prove -e 'log(t) <= t - 1 for t in (0, inf)' --format json
  eisf-lsp prove -e '(1 + x)^r >= 1 + r*x on (-1, inf) for r in [1, inf)' --explain
  eisf-lsp prove model.ei --explain --format latex > proofs.tex
  eisf-lsp prove model.ei -e 'roots(f) == 1'
  eisf-lsp prove models/`,
		RunE: c.run,
	}
	c.attach(cmd, "decide `CLAIM`, which may use the names of a file, and not the file's assertions")
	addFormatFlag(cmd, &c.format, "text", "json", "latex")
	cmd.Flags().BoolVar(&c.explain, "explain", false, "show the argument for each claim that is proved")
	return cmd
}

func (c *proveCommand) run(cmd *cobra.Command, paths []string) error {
	claims, err := c.loadClaims(paths)
	if err != nil {
		return err
	}
	var all []report.Proof
	prove := func(ctx context.Context, a claim) (engine.Verdict, error) {
		if c.explain {
			return c.engine.Explain(ctx, a.Assert, c.opts)
		}
		return c.engine.Prove(ctx, a.Assert, c.opts)
	}
	err = inOrder(cmd.Context(), claims, prove, func(a claim, verdict engine.Verdict, err error) error {
		if verdict.Outcome != solver.Proved {
			c.fallShort()
		}
		c.report(a.from, slices.DeleteFunc(verdict.Diagnostics, func(d diag.Diagnostic) bool { return d.Severity == diag.Error }))
		all = append(all, report.Proof{Claim: a.reported(), Verdict: verdict, Assert: a.Assert, Explained: c.explain})
		return err
	})
	if err != nil {
		return err
	} else if c.format == "latex" && all != nil {
		return cmp.Or(report.ProofsLaTeX(cmd.OutOrStdout(), all), c.verdict)
	}
	return answer(&c.input, nil, all, report.ProofsJSON, report.ProofsText)
}
