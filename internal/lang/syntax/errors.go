package syntax

import "strings"

// The limits on text. What exceeds one is refused with [CodeLimit].
const (
	MaxBytes  = 8 << 20 // in a file, as UTF-8
	MaxTokens = 200_000 // in a statement; each row of a block is one
	MaxDepth  = 200     // of brackets, signs and exponents inside one another
	MaxDigits = 39_000  // of a number written out in full, which keeps it within 2^17 bits
	maxErrors = 1000    // reported for a file
)

// The codes of errors.
const (
	CodeSyntax    = "syntax"
	CodeAmbiguous = "ambiguous" // its fixes are the readings, so none may be applied unasked
	CodeLimit     = "limit"
)

// An Error is a fault in the text, in the user's terms.
type Error struct {
	Span
	Code    string
	Message string
	Fixes   []Fix
}

func (e *Error) Error() string { return e.Message }

// A Fix is one way to mend an error.
type Fix struct {
	Title string
	Edits []Edit
}

// An Edit replaces a span with Text. Edits come in order and do not overlap.
type Edit struct {
	Span
	Text string
}

// Apply is text after edits.
func Apply(text string, edits []Edit) string {
	var result strings.Builder
	done := 0
	for _, edit := range edits {
		result.WriteString(text[done:edit.Start])
		result.WriteString(edit.Text)
		done = edit.End
	}
	result.WriteString(text[done:])
	return result.String()
}

func newFix(title string, edits ...Edit) Fix { return Fix{title, edits} }

func insert(offset int, text string) Edit { return Edit{Span{offset, offset}, text} }
