package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/eisf-lang/eisf/internal/lang/source"
)

const (
	exitOK          = 0
	exitFindings    = 1
	exitTrouble     = 2
	exitInterrupted = 130 // as a shell reports Ctrl-C
)

// A command returns one of these once it has told the user what is wrong.
var (
	// errFindings is an error in the input, or a result over budget or undecided.
	errFindings = errors.New("findings were reported")
	// errTrouble is a file that could not be read or written.
	errTrouble = errors.New("trouble was reported")
)

// A usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// exitCode reports the error of cmd, unless that has been done, and ranks it.
func exitCode(cmd *cobra.Command, err error) int {
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case errors.Is(err, errTrouble):
		return exitTrouble
	case errors.Is(err, errFindings):
		return exitFindings
	}
	cmd.PrintErrf("eisf-lsp: %s\n", source.Printable(err.Error()))
	if errors.As(err, new(usageError)) {
		cmd.PrintErrf("Run '%s --help' for usage.\n", cmd.CommandPath())
	}
	return exitTrouble
}
