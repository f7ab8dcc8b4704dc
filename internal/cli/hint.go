package cli

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/show/report"
)

// hint follows an error with the command line that was likely meant.
func (in *input) hint(purpose, command, text string, flags ...string) {
	quote := "'"
	if runtime.GOOS == "windows" {
		quote = `"`
	}
	for pair := range slices.Chunk(append([]string{"-e", text}, flags...), 2) {
		command += " " + pair[0] + " " + quote + report.OneLine(pair[1]) + quote
	}
	in.cmd.PrintErrf("eisf-lsp: %s: eisf-lsp %s\n", purpose, command)
}

// hintAtCommand points to the command that takes a text of -e which this one does not.
func (in *input) hintAtCommand(file *sema.File, text string) {
	formula, interval, _ := strings.Cut(text, " on ")
	on, _ := file.Syntax.ParseInterval(interval)
	if left, _, _ := file.Syntax.ParseEquation(formula); left != nil && on != nil && in.cmd.Flag("on") != nil {
		in.hint("an interval goes after --on", in.cmd.Name(), formula, "--on", interval)
	} else if _, right, _ := file.Syntax.ParseEquation(text); right != nil {
		if !in.equation && file.Scope().Definition(text, false) == nil {
			in.hint("to solve an equation", "roots", text)
		}
	} else if claim, _ := file.Syntax.ParseClaim(text); claim != nil {
		in.hint("to decide a claim", "prove", text)
		in.hint("to find where it holds", "where", text)
	}
}

var formulaLike = regexp.MustCompile(`[\^(=<>+{\[]|^[-*/.\d ]*x[-*/.\d x]*$`)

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
