package server

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"

	"go.lsp.dev/jsonrpc2"
)

const (
	// maxFrame holds the largest file even if JSON escapes each of its bytes.
	maxFrame = 64 << 20
	// maxHeader is how much of a line is searched for a header.
	maxHeader = 256
)

// A JSON string cannot hold a raw line end, so no valid body matches this, and
// it finds the next frame after a broken one.
var contentLength = regexp.MustCompile(`(?i)content-length:[ \t]*(\d+)\s*$`)

// A stream frames messages. Unlike the library's, it answers a broken or
// oversized frame with an error and carries on with the next.
type stream struct {
	in  *bufio.Reader
	out *outbox
	// dropped is called for each frame that cannot be delivered.
	dropped func(*jsonrpc2.Error)
	// ended is called when the input ends. Replies can be sent until it returns.
	ended func()
}

func (s *stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for ctx.Err() == nil {
		body, err := s.readFrame(ctx)
		if err != nil {
			s.ended()
			return nil, 0, err
		}
		message, err := jsonrpc2.DecodeMessage(body)
		switch {
		case err == nil:
			return message, int64(len(body)), nil
		case json.Valid(body):
			s.refuse(ctx, requestID(body), jsonrpc2.NewError(jsonrpc2.InvalidRequest, "not a JSON-RPC 2.0 message"))
		default:
			s.refuse(ctx, jsonrpc2.ID{}, jsonrpc2.NewError(jsonrpc2.ParseError, "the message is not valid JSON"))
		}
	}
	return nil, 0, ctx.Err()
}

func (s *stream) readFrame(ctx context.Context) ([]byte, error) {
	length, refused := int64(-1), false
	refuse := func(why *jsonrpc2.Error) {
		if !refused {
			s.refuse(ctx, jsonrpc2.ID{}, why)
		}
		length, refused = -1, true
	}
	for inHeader := false; ; {
		line, err := s.readLineEnd()
		if err != nil {
			return nil, err
		}
		if match := contentLength.FindSubmatch(line); match != nil {
			// On overflow, ParseInt gives the largest number, which is refused below.
			length, _ = strconv.ParseInt(string(match[1]), 10, 64)
			refused = false
		}
		switch {
		case len(bytes.TrimSpace(line)) > 0:
			inHeader = true
		case length > maxFrame:
			refuse(jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "a message can be at most %d MiB", maxFrame>>20))
		case length >= 0:
			body := make([]byte, length)
			_, err := io.ReadFull(s.in, body)
			return body, err
		case inHeader:
			refuse(jsonrpc2.NewError(jsonrpc2.ParseError, "the message has no valid Content-Length"))
		}
	}
}

// readLineEnd reads a line of any length and returns its last bytes.
func (s *stream) readLineEnd() ([]byte, error) {
	var tail []byte
	for {
		chunk, err := s.in.ReadSlice('\n')
		tail = append(tail, chunk[max(0, len(chunk)-maxHeader):]...)
		tail = tail[max(0, len(tail)-maxHeader):]
		if !errors.Is(err, bufio.ErrBufferFull) {
			return tail, err
		}
	}
}

func (s *stream) refuse(ctx context.Context, id jsonrpc2.ID, why *jsonrpc2.Error) {
	s.dropped(why)
	_, _ = s.Write(ctx, jsonrpc2.NewResponse(id, nil, why)) // a failed write ends the session by itself
}

// requestID finds the id of a message, or else gives the null id.
func requestID(object []byte) jsonrpc2.ID {
	var message struct{ ID any }
	if json.Unmarshal(object, &message) == nil {
		switch id := message.ID.(type) {
		case float64:
			return jsonrpc2.NewNumberID(int64(id))
		case string:
			return jsonrpc2.NewStringID(id)
		}
	}
	return jsonrpc2.ID{}
}

func (s *stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body := jsonrpc2.AppendMessage(nil, message)
	header := fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body))
	return int64(len(header) + len(body)), s.out.send(header, body)
}

// Close does nothing: the caller of [Serve] owns both ends.
func (*stream) Close() error { return nil }
