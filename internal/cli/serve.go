package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
	"golang.org/x/term"

	"github.com/eisf-lang/eisf/internal/server"
)

// spareThreads lets the system, which favours threads that have just woken,
// run a hover while solving keeps every core busy. Go's own scheduler would make
// it wait for a time slice.
const spareThreads = 4

func newServeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the language server on standard input and output",
		Long: `Serve runs the language server on standard input and output, as eisf-lsp does
with no command. An editor starts it; docs/editors.md says how.`,
		Example: "  eisf-lsp serve --log-file /tmp/eisf.log --log-level debug",
		Args:    noArgs,
	}
	makeServe(cmd)
	return cmd
}

// makeServe makes cmd run the language server.
func makeServe(cmd *cobra.Command) {
	var logFile, logLevel string
	flags := cmd.Flags()
	flags.Bool("stdio", true, "serve on standard input and output, which is the only way")
	flags.StringVar(&logFile, "log-file", "", "append the server's log to `FILE`, not to standard error")
	addChoiceFlag(cmd, &logLevel, "log-level", "the least that the server logs; on standard error, warn unless given", "info", "debug", "warn", "error")
	// Some clients add this flag by themselves. The end of input already tells when they are gone.
	flags.Int("clientProcessId", 0, "")
	must(flags.MarkHidden("clientProcessId"))

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		logOutput := cmd.ErrOrStderr()
		if logFile != "" {
			file, err := openLog(logFile)
			if err != nil {
				return err
			}
			defer func() { _ = file.Close() }() // nothing is buffered
			logOutput = file
		} else if !flags.Changed("log-level") {
			logLevel = "warn" // editors take whatever comes on standard error for an error
		}
		if term.IsTerminal(int(os.Stdin.Fd())) {
			cmd.PrintErrln("eisf-lsp: waiting for an editor on standard input; 'eisf-lsp --help' lists the other commands")
		}
		runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + spareThreads)
		signal.Ignore(syscall.SIGPIPE) // a client that vanishes is an ordinary end

		collectLessWhileTyping()
		err := server.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), newLogger(logOutput, logLevel))
		if errors.Is(err, server.ErrNoShutdown) {
			return errFindings
		}
		return err
	}
}

func openLog(path string) (*os.File, error) {
	logInfo, logErr := os.Stat(path)
	outInfo, outErr := os.Stdout.Stat()
	if logErr == nil && outErr == nil && os.SameFile(logInfo, outInfo) {
		return nil, usagef("--log-file cannot be standard output, which carries the protocol")
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return nil, fmt.Errorf("--log-file: %w", err)
	}
	return file, nil
}

func newLogger(output io.Writer, levelName string) *zap.Logger {
	level, err := zapcore.ParseLevel(levelName)
	must(err)
	layout := zap.NewProductionEncoderConfig()
	layout.EncodeTime = zapcore.ISO8601TimeEncoder
	layout.EncodeDuration = zapcore.StringDurationEncoder
	return zap.New(zapcore.NewCore(zapcore.NewJSONEncoder(layout), zapcore.Lock(zapcore.AddSync(output)), level))
}
