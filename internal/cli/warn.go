package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/eisf-lang/eisf/internal/show/report"
)

// warnf tells of something that was likely not meant. It leaves the exit code alone.
func warnf(cmd *cobra.Command, format string, args ...any) {
	cmd.PrintErrf("eisf-lsp: warning: %s\n", report.OneLine(fmt.Sprintf(format, args...)))
}

// warnOfConstants is for a command that expects functions.
func (in *input) warnOfConstants(subjects []subject) {
	for _, s := range subjects {
		// A whole file is expected to have constants.
		if chosen := s.from.path == "" || in.name != ""; chosen && s.isConstant() {
			warnf(in.cmd, "%s has no variable, so it is the same number at every %s", s.Name.Text, s.Variable())
		}
	}
}

// watchFlags makes each flag of cmd that takes a value warn of slips.
func watchFlags(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if flag.NoOptDefVal == "" {
			flag.Value = &watchedValue{Value: flag.Value, cmd: cmd, flag: flag}
		}
	})
}

type watchedValue struct {
	pflag.Value
	cmd  *cobra.Command
	flag *pflag.Flag
	last string
}

func (v *watchedValue) Set(text string) error {
	if v.flag.Changed && text != v.last {
		warnf(v.cmd, "--%s is given more than once, so %q replaces %q", v.flag.Name, text, v.last)
	}
	if strings.HasPrefix(text, "'") {
		warnf(v.cmd, `--%s starts with a single quote, which cmd.exe does not take as one; there, write "..."`, v.flag.Name)
	}
	v.last = text
	return v.Value.Set(text)
}
