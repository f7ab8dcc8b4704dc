package cli

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"runtime"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/report"
)

// hint follows an error with the command line that was likely meant.
func (in *input) hint(purpose, command, text string) {
	quote := "'"
	if runtime.GOOS == "windows" {
		quote = `"`
	}
	in.cmd.PrintErrf("eisf-lsp: %s: eisf-lsp %s -e %s\n", purpose, command, quote+report.OneLine(text)+quote)
}

// hintAtCommand points to the command that takes a text of -e which this one does not.
func (in *input) hintAtCommand(file *sema.File, text string) {
	if _, right, _ := file.Syntax.ParseEquation(text); right != nil {
		if !in.equation && file.Scope().Definition(text, false) == nil {
			in.hint("to solve an equation", "roots", text)
		}
	} else if claim, _ := file.Syntax.ParseClaim(text); claim != nil {
		in.hint("to decide a claim", "prove", text)
		in.hint("to find where it holds", "where", text)
	}
}

var formulaLike = regexp.MustCompile(`[\^(=<>+]|^[-*/.\d ]*x[-*/.\d x]*$`)

// hintAtOperands points to -e for a path that is not there, and looks like a formula.
func (in *input) hintAtOperands(paths []string) {
	for _, path := range paths {
		if !errors.Is(in.verdict, errTrouble) || filepath.Ext(path) == ".ei" || !formulaLike.MatchString(path) {
			continue
		}
		if _, err := os.Stat(path); err != nil {
			in.hint("a formula goes after -e", in.cmd.Name(), path)
			return
		}
	}
}

// hintAtCommands is the flag error of a command that has no -e.
func hintAtCommands(cmd *cobra.Command, err error) error {
	if flag, ok := errors.AsType[*pflag.NotExistError](err); ok && (flag.GetSpecifiedName() == "e" || flag.GetSpecifiedName() == "expr") {
		return usagef("%s takes files, not -e; `eisf-lsp prove -e` decides a claim, and `eisf-lsp roots -e` solves an equation", cmd.Name())
	}
	return usageError{err}
}
