package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/engine"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/show/report"
	"github.com/eisf-lang/eisf/solver"
)

type proveCommand struct{ input }

// A claim is an assertion of a file, or the text of -e.
type claim struct {
	*sema.Assert
	from *origin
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
  eisf-lsp prove model.ei -e 'roots(f) == 1'
  eisf-lsp prove models/`,
		RunE: c.run,
	}
	c.attach(cmd, "decide `CLAIM`, which may use the names of a file, and not the file's assertions")
	addFormatFlag(cmd, &c.format, "text", "json")
	return cmd
}

func (c *proveCommand) run(cmd *cobra.Command, paths []string) error {
	if err := c.readAll(paths); err != nil {
		return err
	}
	var claims []claim
	if c.inline() {
		claims = c.loadClaim()
	} else {
		claims = c.assertions(paths)
	}
	var all []report.Proof
	prove := func(ctx context.Context, a claim) (engine.Verdict, error) {
		return c.engine.Prove(ctx, a.Assert, c.opts)
	}
	err := inOrder(cmd.Context(), claims, prove, func(a claim, verdict engine.Verdict, err error) error {
		if verdict.Outcome != solver.Proved {
			c.fallShort()
		}
		c.report(a.from, slices.DeleteFunc(verdict.Diagnostics, func(d diag.Diagnostic) bool { return d.Severity == diag.Error }))
		proof := report.Proof{File: a.from.path, Claim: a.Scope.SpellAssertion(a.from.text[a.Syntax.Start:a.Syntax.End]), Verdict: verdict}
		if a.from.path != "" {
			proof.Line = report.LocateIn(a.from.label, a.from.lines(), []diag.Diagnostic{{Span: a.Syntax.Span}})[0].Line
		}
		all = append(all, proof)
		return err
	})
	if err != nil {
		return err
	}
	return answer(&c.input, nil, all, report.ProofsJSON, report.ProofsText)
}

// assertions lists those of the files. Having none is a fault of the whole input, and of a file that was named.
func (c *proveCommand) assertions(paths []string) (claims []claim) {
	lacking := func(what string) {
		c.cmd.PrintErrf("eisf-lsp: %s has no assertion to prove\n", report.OneLine(what))
		c.fallShort()
	}
	for _, from := range c.origins {
		for _, assert := range from.file.Asserts {
			claims = append(claims, claim{assert, from})
		}
		if len(from.file.Asserts) == 0 && slices.Contains(paths, from.path) && !diag.HasErrors(from.file.Diagnostics) {
			lacking(from.label)
		}
	}
	if claims == nil && c.verdict == nil {
		lacking(strings.Join(paths, ", "))
	}
	return claims
}

// loadClaim reads -e. There is no claim if it has an error.
func (c *proveCommand) loadClaim() []claim {
	from := c.origins[0]
	scope := from.file.Scope()
	// In a claim nothing is defined, so = can only compare.
	var edits []syntax.Edit
	for _, token := range syntax.Lex(from.text) {
		if from.text[token.Start:token.End] == "=" {
			edits = append(edits, syntax.Edit{Span: token.Span, Text: "=="})
		}
	}
	compared := syntax.Apply(from.text, edits)
	if tree, _ := from.file.Syntax.ParseClaim(compared); tree != nil {
		from.text = compared
	}
	scope.Variable = scope.VariableOf(from.text)
	assert, found := scope.Claim(c.cmd.Context(), from.text)
	if c.report(from, found); assert == nil {
		return nil
	}
	c.readAs(assert.Scope.SpellAssertion(from.text), scope.Variable)
	return []claim{{assert, from}}
}
