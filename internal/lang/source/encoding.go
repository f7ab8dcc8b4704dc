package source

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A format is how the text of a file is stored.
type format struct {
	name  string
	mark  string            // the byte-order mark, if the file has one
	codec encoding.Encoding // encoding.Nop for UTF-8, which keeps even invalid bytes
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// markedFormats has UTF-32 first, because its mark starts with that of UTF-16.
var markedFormats = []format{
	{"UTF-32", "\xFF\xFE\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"UTF-32", "\x00\x00\xFE\xFF", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"UTF-16", "\xFF\xFE", utf16LE},
	{"UTF-16", "\xFE\xFF", utf16BE},
	{"UTF-8", "\xEF\xBB\xBF", encoding.Nop},
}

func detect(data []byte) format {
	for _, f := range markedFormats {
		if bytes.HasPrefix(data, []byte(f.mark)) {
			return f
		}
	}
	switch even, odd := countZeros(data); {
	case len(data)%2 == 0 && odd > len(data)/8 && odd > 4*even:
		return format{name: "UTF-16", codec: utf16LE}
	case len(data)%2 == 0 && even > len(data)/8 && even > 4*odd:
		return format{name: "UTF-16", codec: utf16BE}
	case isMostlyUTF8(data):
		return format{name: "UTF-8", codec: encoding.Nop}
	}
	return format{name: "Windows-1252", codec: charmap.Windows1252}
}

// countZeros counts zero bytes at even and odd offsets. Only UTF-16 has any in
// a text, one for each ASCII character, and their side gives the byte order.
func countZeros(data []byte) (even, odd int) {
	for i := 0; i+1 < len(data); i += 2 {
		if data[i] == 0 {
			even++
		}
		if data[i+1] == 0 {
			odd++
		}
	}
	return even, odd
}

// isMostlyUTF8 keeps a stray byte from turning the x² of a UTF-8 file into xÂ².
func isMostlyUTF8(data []byte) bool {
	if utf8.Valid(data) {
		return true
	}
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance >= 0
}

// decode gives U+FFFD for what the encoding does not define.
func (f format) decode(data []byte) string {
	text, _ := f.codec.NewDecoder().Bytes(data[len(f.mark):]) // these decoders replace, and never fail
	return string(text)
}

func (f format) encode(text string) ([]byte, error) {
	data, err := f.codec.NewEncoder().Bytes([]byte(text))
	return append([]byte(f.mark), data...), err
}
