package cli

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// checkBytes runs check on a file that holds data, and returns what it holds afterwards.
func checkBytes(t *testing.T, data []byte, flags ...string) (after []byte, stdout string, verdict error) {
	path := filepath.Join(t.TempDir(), "f.ei")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	root := newRootCommand()
	root.SetArgs(append([]string{"check", path}, flags...))
	root.SetOut(&out)
	root.SetErr(io.Discard)
	verdict = root.ExecuteContext(t.Context())
	after, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return after, out.String(), verdict
}

func TestFixKeepsEncodingAndLineEnds(t *testing.T) {
	const before, after = "é = 2·x\nsequence é { g1 = x # café\n}", "é = 2·x\nsequence é {\n  # café\n  g1 = 2*x\n  g2 = 2\n}"
	for name, charset := range map[string]encoding.Encoding{
		"UTF-8 with a mark": unicode.UTF8BOM,
		"UTF-16":            unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"Windows-1252":      charmap.Windows1252,
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			encode := func(text string) []byte {
				data, err := charset.NewEncoder().Bytes([]byte(strings.ReplaceAll(text, "\n", lineEnd)))
				if err != nil {
					t.Fatal(err)
				}
				return data
			}
			if _, out, _ := checkBytes(t, encode(before)); !strings.Contains(out, "f.ei:2:14: error") {
				t.Errorf("%s, %q: check says %s", name, lineEnd, out)
			}
			if got, out, err := checkBytes(t, encode(before), "--fix"); err != nil || !bytes.Equal(got, encode(after)) {
				t.Errorf("%s, %q: --fix gives %q, %v\n%s", name, lineEnd, got, err, out)
			}
		}
	}
}

func TestFileOverTheLimitIsAFinding(t *testing.T) {
	_, out, err := checkBytes(t, bytes.Repeat([]byte("\n"), 8<<20+1))
	if !errors.Is(err, errFindings) || !strings.Contains(out, "8 MiB [limit]") {
		t.Errorf("got %v, %s", err, out)
	}
}
