package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// wantsColour reports whether w is a terminal that can show it, and NO_COLOR is unset or empty.
func wantsColour(w io.Writer) bool {
	return isTerminal(w) && os.Getenv("NO_COLOR") == "" && obeysEscapes(w.(*os.File))
}

// A progressBar shows on a terminal how far some equal parts have got. Work that
// ends before its first tick shows nothing. It uses no escape codes.
type progressBar struct {
	out  io.Writer
	stop func() // erases the bar for good

	mu    sync.Mutex
	parts int
	done  float64 // in parts
	begun bool
	shown int // the width of what is on the screen
}

func newProgressBar(out io.Writer) *progressBar {
	const tick = 200 * time.Millisecond
	bar := &progressBar{out: out, stop: func() {}}
	if !isTerminal(out) {
		return bar
	}
	stopping, stopped := make(chan struct{}), make(chan struct{})
	bar.stop = sync.OnceFunc(func() { close(stopping); <-stopped })
	go func() {
		defer close(stopped)
		for {
			select {
			case <-time.After(tick):
				bar.draw()
			case <-stopping:
				bar.hide()()
				return
			}
		}
	}()
	return bar
}

// add makes a part, and returns the function by which that tells its progress.
func (b *progressBar) add() func(done, total int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.parts++
	var counted float64
	return func(done, total int) {
		b.mu.Lock()
		defer b.mu.Unlock()
		share := max(counted, float64(done)/float64(total))
		b.done += share - counted
		counted, b.begun = share, true
	}
}

func (b *progressBar) draw() {
	const cells = 24
	b.mu.Lock()
	defer b.mu.Unlock()
	if !b.begun { // perhaps the input is still being typed
		return
	}
	share := min(b.done/float64(b.parts), 1)
	line := fmt.Sprintf("checking [%-*s] %3.0f%%", cells, strings.Repeat("#", int(share*cells)), 100*share)
	b.shown = len(line)
	_, _ = fmt.Fprint(b.out, "\r"+line)
}

// hide erases the bar, and keeps it away until the result is called.
func (b *progressBar) hide() (show func()) {
	b.mu.Lock()
	if b.shown > 0 {
		_, _ = fmt.Fprint(b.out, "\r"+strings.Repeat(" ", b.shown)+"\r")
		b.shown = 0
	}
	return b.mu.Unlock
}
