package cli

import (
	"os"

	"golang.org/x/sys/windows"
)

// obeysEscapes asks a console to act on escape codes. One from before Windows 10 refuses.
func obeysEscapes(terminal *os.File) bool {
	const wanted = windows.ENABLE_PROCESSED_OUTPUT | windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	console := windows.Handle(terminal.Fd())
	var mode uint32
	return windows.GetConsoleMode(console, &mode) == nil && windows.SetConsoleMode(console, mode|wanted) == nil
}
