package syntax

import (
	"fmt"
	"strings"
	"testing"
)

// declarations is an untidy file of count declarations, of about 50 bytes each.
func declarations(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "d%d=exp(x*int(exp(-x^2)))-%d*int(exp(-x^2))-3\n", i, i)
	}
	return text.String()
}

// block is a sequence block whose rows have 5,000 terms, of about 50 bytes each.
func block(terms int) string {
	row := "g1=1" + strings.Repeat("+1234567890123456789012345678901234567*x^12*f1^-3", min(terms, 5000)) + "\n"
	return "sequence f {\n" + strings.Repeat(row, max(terms/5000, 1)) + "}\n"
}

// BenchmarkFormat parses and formats. MB/s should hold steady as the size grows.
func BenchmarkFormat(b *testing.B) {
	for _, kind := range []struct {
		name  string
		write func(int) string
	}{{"declarations", declarations}, {"block", block}} {
		for _, kilobytes := range []int{50, 500, 1000, 5000} {
			b.Run(fmt.Sprintf("%s/%dkB", kind.name, kilobytes), func(b *testing.B) {
				text := kind.write(20 * kilobytes)
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Format(text); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkEdit parses 5,000 declarations afresh, and after an edit at either end.
func BenchmarkEdit(b *testing.B) {
	text := declarations(5000)
	for _, c := range []struct{ name, old string }{{"afresh", ""}, {"first", text[1:]}, {"last", text + "+1"}} {
		b.Run(c.name, func(b *testing.B) {
			old := Parse(c.old)
			b.ReportAllocs()
			for b.Loop() {
				old.Reparse(text)
			}
		})
	}
}
