package report

import (
	"bytes"
	"github.com/go-json-experiment/json/jsontext"
	"io"
	"slices"
)

// WithReading makes "read" the first field of the JSON object that is written to the result.
func WithReading(w io.Writer, reading string) io.Writer {
	quoted, _ := jsontext.AppendQuote(nil, reading) // it mends invalid UTF-8, which is its only error
	return &readingWriter{w, slices.Concat([]byte("{\n  \"read\": "), quoted, []byte(","))}
}

type readingWriter struct {
	io.Writer
	opening []byte // nil once it is written
}

func (w *readingWriter) Write(p []byte) (int, error) {
	if w.opening == nil || len(p) == 0 {
		return w.Writer.Write(p)
	}
	_, err := w.Writer.Write(bytes.Replace(p, []byte("{"), w.opening, 1))
	if w.opening = nil; err != nil {
		return 0, err
	}
	return len(p), nil
}
