// Eisf-lsp is the language server for .ei files. Its subcommands check, solve,
// evaluate and plot them without an editor; see docs/commands.md.
package main

import (
	"os"

	"github.com/eisf-lang/eisf/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
