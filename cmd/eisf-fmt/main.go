// Eisf-fmt formats .ei files, as gofmt does Go files; see docs/commands.md.
package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/version"
)

const (
	exitFindings = 1
	exitTrouble  = 2
)

func main() {
	r := &run{toTerminal: term.IsTerminal(int(os.Stdout.Fd()))}
	if err := newCommand(r).Execute(); err != nil {
		r.complain(exitTrouble, fmt.Sprintf("eisf-fmt: %v\nRun 'eisf-fmt --help' for usage.", err))
	}
	os.Exit(r.exitCode)
}

func newCommand(r *run) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "eisf-fmt [flags] [PATH...]",
		Short: "Format .ei files",
		Long: `eisf-fmt formats .ei files and prints the result. A PATH is a file, a folder (every
.ei file below it) or - for standard input, which is also the default. A file keeps
its encoding and line ends. One with a syntax error is reported and left alone.

Exit codes: 0 if all is well; 1 for a syntax error or, with --check, a file that
would change; 2 for bad usage or a file that cannot be read or written.

'eisf-fmt completion bash' (or zsh, fish, powershell) prints a completion script.
docs/language.md describes the layout, and docs/diagnostics.md every diagnostic code.`,
		Example: `  eisf-fmt model.ei        print the file, formatted
  eisf-fmt -w .            rewrite every .ei file below this folder
  eisf-fmt -d model.ei     show what would change
  eisf-fmt --check .       in CI: name the files that would change, and exit 1`,
		Args: cobra.ArbitraryArgs,
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return []string{"ei"}, cobra.ShellCompDirectiveFilterFileExt
		},
		RunE: func(_ *cobra.Command, paths []string) error {
			if len(paths) == 0 {
				paths = []string{source.Stdin}
			}
			switch {
			case r.write && r.check:
				return errors.New("--check writes nothing, so it cannot go with -w")
			case r.write && slices.Contains(paths, source.Stdin):
				return errors.New("-w needs a file or a folder, not standard input")
			}
			r.formatAll(paths)
			return nil
		},
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	version.AddFlag(cmd)
	if _, err := os.Stat("completion"); err == nil && os.Args[len(os.Args)-1] == "completion" {
		cmd.CompletionOptions.DisableDefaultCmd = true // it is a PATH, since no shell is named
	}
	flags := cmd.Flags()
	flags.BoolVarP(&r.write, "write", "w", false, "rewrite the files instead of printing them")
	flags.BoolVarP(&r.list, "list", "l", false, "name the files that would change")
	flags.BoolVarP(&r.diff, "diff", "d", false, "print the changes as a unified diff")
	flags.BoolVar(&r.check, "check", false, "name the files that would change, and exit 1 if there are any")
	return cmd
}
