// Package diag defines diagnostics, their fixes and their codes.
package diag

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A Severity says whether a diagnostic fails a check.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Note    Severity = "note" // only while a check is under way
)

// A Diagnostic is a finding about the bytes of a text from Start up to End.
type Diagnostic struct {
	syntax.Span
	Severity Severity
	Code     Code
	Message  string
	Fixes    []Fix
}

// A Fix is one way to mend what a diagnostic reports.
type Fix struct {
	Title string
	// Safe is true if the fix needs no choice and keeps what each declaration
	// means, so that it may be applied along with all others of its kind.
	Safe bool
	// Edits come in order and do not overlap. They are nil if Compute is set.
	Edits []syntax.Edit
	// Compute gives edits that are costly to find.
	Compute func(context.Context) ([]syntax.Edit, error)
}

// Resolve gives the edits of f, computing them if need be.
func (f Fix) Resolve(ctx context.Context) ([]syntax.Edit, error) {
	if f.Compute != nil {
		return f.Compute(ctx)
	}
	return f.Edits, nil
}

// New makes a diagnostic with the severity of its code.
func New(code Code, at syntax.Node, format string, args ...any) Diagnostic {
	return Diagnostic{Span: at.Range(), Severity: severities[code], Code: code, Message: fmt.Sprintf(format, args...)}
}

// With is d with more fixes.
func (d Diagnostic) With(fixes ...Fix) Diagnostic {
	d.Fixes = append(slices.Clip(d.Fixes), fixes...)
	return d
}

// Replace is a fix that writes text in place of a node.
func Replace(title string, old syntax.Node, text string) Fix {
	return Fix{Title: title, Edits: []syntax.Edit{{Span: old.Range(), Text: text}}}
}

// Insert is a fix that writes text at an offset.
func Insert(title string, offset int, text string) Fix {
	return Replace(title, syntax.Span{Start: offset, End: offset}, text)
}

// FromSyntax converts an error of the parser.
func FromSyntax(err *syntax.Error) Diagnostic {
	d := New(Code(err.Code), err, "%s", err.Message)
	for _, fix := range err.Fixes {
		d.Fixes = append(d.Fixes, Fix{Title: fix.Title, Edits: fix.Edits})
	}
	return d
}

// Moved is d for the same text lying delta bytes later. No fix may be computed.
func (d Diagnostic) Moved(delta int) Diagnostic {
	d.Start, d.End, d.Fixes = d.Start+delta, d.End+delta, slices.Clone(d.Fixes)
	for i, fix := range d.Fixes {
		d.Fixes[i].Edits = Move(fix.Edits, delta)
	}
	return d
}

// Move is edits for the same text lying delta bytes later.
func Move(edits []syntax.Edit, delta int) []syntax.Edit {
	moved := slices.Clone(edits)
	for i := range moved {
		moved[i].Start += delta
		moved[i].End += delta
	}
	return moved
}

// Sort puts diagnostics in the order of the text.
func Sort(list []Diagnostic) {
	slices.SortFunc(list, func(a, b Diagnostic) int {
		if a.Start != b.Start {
			return a.Start - b.Start
		}
		return cmp.Or(a.End-b.End, cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	})
}

// Before counts the diagnostics of a sorted list that start before offset.
func Before(sorted []Diagnostic, offset int) int {
	count, _ := slices.BinarySearchFunc(sorted, offset, func(d Diagnostic, offset int) int { return d.Start - offset })
	return count
}

// Within is the part of a sorted list that starts in n.
func Within(sorted []Diagnostic, n syntax.Node) []Diagnostic {
	rest := sorted[Before(sorted, n.Range().Start):]
	return rest[:Before(rest, n.Range().End)]
}

// FirstError is the first error of the list, or nil.
func FirstError(list []Diagnostic) *Diagnostic {
	if i := slices.IndexFunc(list, func(d Diagnostic) bool { return d.Severity == Error }); i >= 0 {
		return &list[i]
	}
	return nil
}

// HasErrors reports whether any diagnostic is an error.
func HasErrors(list []Diagnostic) bool { return FirstError(list) != nil }

// Quote is a name or a formula as messages show it: on one line, and cut short
// if it is long.
func Quote(text string) string { return QuoteUpTo(text, 60) }

// QuoteUpTo is [Quote] with room for so many characters.
func QuoteUpTo(text string, most int) string {
	count := 0
	for i := range text {
		if count++; count > most {
			text = text[:i] + "…"
			break
		}
	}
	return "`" + strings.Join(strings.Fields(text), " ") + "`"
}
