package version

import (
	"fmt"

	"github.com/spf13/cobra"
)

// AddFlag gives --version to cmd, which must have its Args and RunE. Cobra's own flag needs
// a template for this wording, and templates make the linker keep every method of every type.
func AddFlag(cmd *cobra.Command) {
	asked := cmd.Flags().BoolP("version", "v", false, "version for "+cmd.Name())
	validate, run := cmd.Args, cmd.RunE
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if *asked {
			return nil
		}
		return validate(cmd, args)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !*asked {
			return run(cmd, args)
		}
		_, err := fmt.Fprintln(cmd.OutOrStdout(), cmd.Name(), String())
		return err
	}
}
