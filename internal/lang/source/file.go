package source

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// maxBytes is the size of the largest file that is read.
const maxBytes = 8 << 20

// ErrTooLarge reports a file beyond the limit: a fault of the input, not of I/O.
var ErrTooLarge = fmt.Errorf("the file is larger than the limit of %d MiB", maxBytes>>20)

// A File is a text that remembers how it was stored.
type File struct {
	Path string
	Text string // without a byte-order mark, and with its own line ends

	format format
	data   []byte
}

// Read reads a file, or stdin if path is [Stdin], in UTF-8, UTF-16, UTF-32 with a
// byte-order mark, or Windows-1252. A UTF-8 text with a few invalid bytes keeps
// them. The error names the path.
func Read(path string, stdin io.Reader) (*File, error) {
	input := stdin
	if path != Stdin {
		opened, err := os.Open(path)
		if err != nil {
			return nil, pathError(path, err)
		}
		defer opened.Close() //nolint:errcheck // it was only read
		input = opened
	}
	data, err := io.ReadAll(io.LimitReader(input, maxBytes+1))
	if err == nil && len(data) > maxBytes {
		err = ErrTooLarge
	}
	if err != nil {
		return nil, pathError(path, err)
	}
	format := detect(data)
	return &File{Path: path, Text: format.decode(data), format: format, data: data}, nil
}

// Encode is text stored as f is. It fails rather than lose a byte of f that its
// encoding does not define, or a character of text that it cannot hold.
func (f *File) Encode(text string) ([]byte, error) {
	if text == f.Text {
		return f.data, nil
	}
	if same, err := f.format.encode(f.Text); err != nil || !bytes.Equal(same, f.data) {
		return nil, pathError(f.Path, fmt.Errorf("some bytes are not valid %s, and rewriting would lose them; save the file as UTF-8", f.format.name))
	}
	data, err := f.format.encode(text)
	switch {
	case err != nil:
		return nil, pathError(f.Path, fmt.Errorf("the new text has characters that %s cannot hold; save the file as UTF-8", f.format.name))
	case len(data) > maxBytes:
		return nil, pathError(f.Path, fmt.Errorf("rewritten, %w", ErrTooLarge))
	}
	return data, nil
}

// Write replaces the file with text in the same encoding, all at once or not at
// all. It writes through a symbolic link and keeps the mode. It refuses a file
// that is read-only or has changed since it was read, and does nothing if the
// text is the same.
func (f *File) Write(text string) error {
	if text == f.Text {
		return nil
	}
	data, err := f.Encode(text)
	if err != nil {
		return err
	}
	if err := replace(f.Path, f.data, data); err != nil {
		return pathError(f.Path, fmt.Errorf("not rewritten: %w", cause(err)))
	}
	f.Text, f.data = text, data
	return nil
}

// pathError is "path: cause".
func pathError(path string, err error) error { return fmt.Errorf("%s: %w", path, cause(err)) }

// cause drops the system call and its path, which may be a temporary file's.
func cause(err error) error {
	switch err := err.(type) {
	case *fs.PathError:
		return err.Err
	case *os.LinkError:
		return err.Err
	}
	return err
}
