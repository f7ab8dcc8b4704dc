// Package cli is the command line of eisf-lsp, with one file for each subcommand.
package cli

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/version"
	"github.com/eisf-lang/eisf/internal/warm"
)

// windDownTime is how long a command has to stop by itself after a signal.
const windDownTime = time.Second

// Main runs eisf-lsp with the given arguments and returns its exit code.
func Main(args []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()

	root := newRootCommand()
	root.SetArgs(args)
	code := make(chan int, 2)
	go func() {
		warm.Stack()
		code <- exitCode(root.ExecuteContextC(ctx))
	}()
	// A signal cancels all work, but cannot wake a command that waits for input.
	defer context.AfterFunc(ctx, func() {
		time.Sleep(windDownTime)
		code <- exitInterrupted
	})()
	return <-code
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "eisf-lsp",
		Short: "Language server and checker for .ei files",
		Long: `eisf-lsp is the language server for .ei files. Its commands compute semi-Fourier
sequences, certified values, real roots, ranges and limits, and solve and prove
inequalities.

Exit codes: 0 if all is well; 1 for an error in the input, or a result that is
over budget or undecided; 2 for bad usage or a file that cannot be read or written.

In cmd.exe, put "double quotes" where the examples have single ones. Without them
it drops each ^, and x-2^3 arrives as x-23.

docs/commands.md describes every flag, and docs/diagnostics.md every diagnostic code.`,
		Example: `  eisf-lsp solve -e 'exp(x) + exp(x^2)'
  eisf-lsp roots -e '2^x = x^2'
  eisf-lsp prove -e 'sin(t) < t for t in (0, inf)'
  eisf-lsp range -e 'x*exp(-x)' --on '[0, inf)'
  eisf-lsp eval -e 'erf(x)' --at 1/2 --digits 50
  eisf-lsp plot -e 'x^x - 2' -o graph.svg
  eisf-lsp check .`,
		Args:          noArgs,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	makeServe(root)
	watchFlags(root)
	version.AddFlag(root)
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })
	for _, command := range []func() *cobra.Command{
		// Each subcommand has one line here.
		newServeCommand,
		newCheckCommand,
		newSolveCommand,
		newEvalCommand,
		newRootsCommand,
		newProveCommand,
		newWhereCommand,
		newRangeCommand,
		newLimitCommand,
		newPlotCommand,
	} {
		cmd := command()
		watchFlags(cmd)
		root.AddCommand(cmd)
	}
	return root
}

// noArgs rejects operands as bad usage.
func noArgs(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if cmd.HasParent() {
		return usagef("unexpected argument %q", args[0])
	}
	hint := ""
	cmd.SuggestionsMinimumDistance = 2
	if near := cmd.SuggestionsFor(args[0]); len(near) > 0 {
		hint = fmt.Sprintf("; did you mean %q?", near[0])
	}
	return usagef("unknown command %q%s", args[0], hint)
}
