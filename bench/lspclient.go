package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"os/exec"
	"slices"
	"strconv"
)

type object = map[string]any

const benchURI = "file:///bench.ei"

// An lspClient drives a language server process that has one document open.
type lspClient struct {
	process         *exec.Cmd
	input           io.WriteCloser
	output          *textproto.Reader
	lastID, version int
}

type lspMessage struct {
	ID     int
	Result json.RawMessage
	Error  *struct{ Message string }
	Params struct {
		Version     int
		Diagnostics []diagnostic
	}
}

type diagnostic struct{ Code string }

// withServer runs use on a new server with text open.
func (b *bench) withServer(settings object, text string, use func(*lspClient)) {
	c := &lspClient{process: exec.Command(b.lsp, "serve", "--log-level", "error"), version: 1}
	c.process.Stderr = os.Stderr
	c.input, c.output = must(c.process.StdinPipe()), textproto.NewReader(bufio.NewReader(must(c.process.StdoutPipe())))
	check(c.process.Start())
	defer func() {
		check(c.input.Close())
		check(c.process.Wait())
	}()
	c.call("initialize", object{"initializationOptions": settings, "capabilities": object{
		"general":      object{"markdown": object{"parser": "marked"}},
		"textDocument": object{"hover": object{"contentFormat": []string{"markdown"}}},
	}})
	c.send(object{"method": "textDocument/didOpen", "params": object{
		"textDocument": object{"uri": benchURI, "languageId": "ei", "version": c.version, "text": text},
	}})
	use(c)
}

func (c *lspClient) send(message object) {
	message["jsonrpc"] = "2.0"
	body := must(json.Marshal(message))
	must(fmt.Fprintf(c.input, "Content-Length: %d\r\n\r\n%s", len(body), body))
}

// await reads messages up to the first that is wanted.
func (c *lspClient) await(wanted func(lspMessage) bool) lspMessage {
	for {
		header := must(c.output.ReadMIMEHeader())
		body := make([]byte, must(strconv.Atoi(header.Get("Content-Length"))))
		must(io.ReadFull(c.output.R, body))
		var message lspMessage
		if check(json.Unmarshal(body, &message)); wanted(message) {
			return message
		}
	}
}

func (c *lspClient) call(method string, params object) string {
	c.lastID++
	c.send(object{"id": c.lastID, "method": method, "params": params})
	reply := c.await(func(m lspMessage) bool { return m.ID == c.lastID })
	if reply.Error != nil {
		failf("%s: %s", method, reply.Error.Message)
	}
	return string(reply.Result)
}

func (c *lspClient) hover(line int) string {
	return c.call("textDocument/hover", object{"textDocument": object{"uri": benchURI}, "position": object{"line": line, "character": 0}})
}

// setFirstLine edits the text, and waits for diagnostics of the new one that have just these codes.
func (c *lspClient) setFirstLine(text string, codes ...string) {
	c.version++
	whole := object{"start": object{"line": 0, "character": 0}, "end": object{"line": 1, "character": 0}}
	c.send(object{"method": "textDocument/didChange", "params": object{
		"textDocument":   object{"uri": benchURI, "version": c.version},
		"contentChanges": []object{{"range": whole, "text": text + "\n"}},
	}})
	c.awaitCodes(codes...)
}

func (c *lspClient) awaitCodes(codes ...string) {
	hasCode := func(d diagnostic, code string) bool { return d.Code == code }
	c.await(func(m lspMessage) bool {
		return m.Params.Version == c.version && slices.EqualFunc(m.Params.Diagnostics, codes, hasCode)
	})
}

// resident works on Linux only.
func (c *lspClient) resident() megabytes {
	statm := must(os.ReadFile(fmt.Sprintf("/proc/%d/statm", c.process.Process.Pid)))
	var size, pages int
	must(fmt.Sscan(string(statm), &size, &pages))
	return megabytes(pages*os.Getpagesize()) / (1 << 20)
}
