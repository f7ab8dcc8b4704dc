package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"os/exec"
	"strconv"
	"strings"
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
		Diagnostics []struct{ Code string }
	}
}

// withServer runs use on a new server with text open.
func (s *bench) withServer(settings object, text string, use func(*lspClient) error) error {
	c := &lspClient{process: exec.Command(s.lsp, "serve", "--log-level", "error"), version: 1}
	c.process.Stderr = os.Stderr
	input, inputErr := c.process.StdinPipe()
	output, outputErr := c.process.StdoutPipe()
	if err := errors.Join(inputErr, outputErr, c.process.Start()); err != nil {
		return err
	}
	c.input, c.output = input, textproto.NewReader(bufio.NewReader(output))
	_, err := c.call("initialize", object{"initializationOptions": settings, "capabilities": object{
		"general":      object{"markdown": object{"parser": "marked"}},
		"textDocument": object{"hover": object{"contentFormat": []string{"markdown"}}},
	}})
	if err == nil {
		err = c.send(object{"method": "textDocument/didOpen", "params": object{
			"textDocument": object{"uri": benchURI, "languageId": "ei", "version": c.version, "text": text},
		}})
	}
	if err == nil {
		err = use(c)
	}
	return errors.Join(err, input.Close(), c.process.Wait())
}

func (c *lspClient) send(message object) error {
	message["jsonrpc"] = "2.0"
	body, err := json.Marshal(message)
	if err == nil {
		_, err = fmt.Fprintf(c.input, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return err
}

// await reads messages up to the first that is wanted.
func (c *lspClient) await(wanted func(lspMessage) bool) (lspMessage, error) {
	for {
		var message lspMessage
		header, err := c.output.ReadMIMEHeader()
		if err != nil {
			return message, err
		}
		length, _ := strconv.Atoi(header.Get("Content-Length")) // no length gives no JSON
		body := make([]byte, length)
		if _, err := io.ReadFull(c.output.R, body); err != nil {
			return message, err
		}
		if err := json.Unmarshal(body, &message); err != nil || wanted(message) {
			return message, err
		}
	}
}

func (c *lspClient) call(method string, params object) (string, error) {
	c.lastID++
	if err := c.send(object{"id": c.lastID, "method": method, "params": params}); err != nil {
		return "", err
	}
	reply, err := c.await(func(m lspMessage) bool { return m.ID == c.lastID })
	if reply.Error != nil {
		err = fmt.Errorf("%s: %s", method, reply.Error.Message)
	}
	return string(reply.Result), err
}

func (c *lspClient) hover(line int) (string, error) {
	return c.call("textDocument/hover", object{"textDocument": object{"uri": benchURI}, "position": object{"line": line, "character": 0}})
}

// setLine replaces a line, and waits for diagnostics of the new text that have just these codes.
func (c *lspClient) setLine(line int, text, codes string) error {
	c.version++
	whole := object{"start": object{"line": line, "character": 0}, "end": object{"line": line + 1, "character": 0}}
	err := c.send(object{"method": "textDocument/didChange", "params": object{
		"textDocument":   object{"uri": benchURI, "version": c.version},
		"contentChanges": []object{{"range": whole, "text": text + "\n"}},
	}})
	if err != nil {
		return err
	}
	return c.awaitCodes(codes)
}

func (c *lspClient) awaitCodes(codes string) error {
	_, err := c.await(func(m lspMessage) bool {
		var found []string
		for _, d := range m.Params.Diagnostics {
			found = append(found, d.Code)
		}
		return m.Params.Version == c.version && strings.Join(found, " ") == codes
	})
	return err
}

// residentMB works on Linux only.
func (c *lspClient) residentMB() (float64, error) {
	statm, err := os.ReadFile(fmt.Sprintf("/proc/%d/statm", c.process.Process.Pid))
	if err != nil {
		return 0, err
	}
	var size, pages int
	_, err = fmt.Sscan(string(statm), &size, &pages)
	return float64(pages*os.Getpagesize()) / (1 << 20), err
}
