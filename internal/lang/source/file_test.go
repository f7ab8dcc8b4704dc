package source

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Each file holds "x²\r\n", and is rewritten as "é\r\n".
var encodings = map[string]struct{ before, after string }{
	"UTF-8":            {"x\xc2\xb2\r\n", "\xc3\xa9\r\n"},
	"UTF-8, marked":    {"\xef\xbb\xbfx\xc2\xb2\r\n", "\xef\xbb\xbf\xc3\xa9\r\n"},
	"Windows-1252":     {"x\xb2\r\n", "\xe9\r\n"},
	"UTF-16LE":         {"x\x00\xb2\x00\r\x00\n\x00", "\xe9\x00\r\x00\n\x00"},
	"UTF-16BE":         {"\x00x\x00\xb2\x00\r\x00\n", "\x00\xe9\x00\r\x00\n"},
	"UTF-16LE, marked": {"\xff\xfex\x00\xb2\x00\r\x00\n\x00", "\xff\xfe\xe9\x00\r\x00\n\x00"},
	"UTF-16BE, marked": {"\xfe\xff\x00x\x00\xb2\x00\r\x00\n", "\xfe\xff\x00\xe9\x00\r\x00\n"},
	"UTF-32LE, marked": {"\xff\xfe\x00\x00x\x00\x00\x00\xb2\x00\x00\x00\r\x00\x00\x00\n\x00\x00\x00", "\xff\xfe\x00\x00\xe9\x00\x00\x00\r\x00\x00\x00\n\x00\x00\x00"},
}

// create writes a file in a folder of its own, and reads it.
func create(t *testing.T, data string, mode os.FileMode) *File {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.ei")
	must(t, os.WriteFile(path, []byte(data), mode))
	file, err := Read(path, nil)
	must(t, err)
	return file
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expectOnDisk also holds that no temporary file is left.
func expectOnDisk(t *testing.T, file *File, want string) {
	t.Helper()
	data, err := os.ReadFile(file.Path)
	must(t, err)
	siblings, err := os.ReadDir(filepath.Dir(file.Path))
	must(t, err)
	if string(data) != want || len(siblings) != 1 {
		t.Errorf("found %q among %v, want %q", data, siblings, want)
	}
}

func TestEncodingIsKept(t *testing.T) {
	for name, c := range encodings {
		t.Run(name, func(t *testing.T) {
			file := create(t, c.before, 0o644)
			if file.Text != "x²\r\n" {
				t.Errorf("read %q", file.Text)
			}
			must(t, file.Write("é\r\n"))
			expectOnDisk(t, file, c.after)
		})
	}
}

func TestStrayByteInUTF8IsKept(t *testing.T) {
	file := create(t, "f=x² # caf\xe9", 0o644)
	must(t, file.Write(strings.Replace(file.Text, "²", "^2", 1)))
	expectOnDisk(t, file, "f=x^2 # caf\xe9")
}

func TestWriteRefusesToDoHarm(t *testing.T) {
	for _, c := range []struct {
		data, text string
		mode       os.FileMode
		why        string
	}{
		{"\xff\xfe#\x00\x00\xd8", "a", 0o644, "not valid UTF-16"},
		{"\xff\xfe#\x00a", "a", 0o644, "not valid UTF-16"},
		{"# \x81", "a", 0o644, "not valid Windows-1252"},
		{"# \xe9", "√", 0o644, "Windows-1252 cannot hold"},
		{"\xff\xfe#\x00", strings.Repeat("a", maxBytes/2), 0o644, "larger than the limit"},
		{"a=1", "a = 1", 0o444, "read-only"},
	} {
		file := create(t, c.data, c.mode)
		must(t, file.Write(file.Text))
		if err := file.Write(c.text); err == nil || !strings.Contains(err.Error(), c.why) || !strings.HasPrefix(err.Error(), file.Path) {
			t.Errorf("%q: got %v, want %q", c.data, err, c.why)
		}
		expectOnDisk(t, file, c.data)
	}
}

func TestWriteSparesANewerSave(t *testing.T) {
	file := create(t, "a=1", 0o644)
	must(t, os.WriteFile(file.Path, []byte("a=2"), 0o644))
	if err := file.Write("a = 1"); err == nil {
		t.Error("the file was overwritten")
	}
	expectOnDisk(t, file, "a=2")
}

func TestSizeLimit(t *testing.T) {
	full := strings.Repeat("#", maxBytes)
	_, err := Read(Stdin, strings.NewReader(full))
	must(t, err)
	if _, err := Read(Stdin, strings.NewReader(full+"#")); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
