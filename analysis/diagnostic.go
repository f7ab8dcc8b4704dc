package analysis

import (
	"context"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A Severity says whether a diagnostic fails a check.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Diagnostic is a finding about the bytes of a text from Start up to End.
type Diagnostic struct {
	Start, End int
	Severity   Severity
	// Code is stable, unlike Message. docs/diagnostics.md lists the codes.
	Code    string
	Message string
	// Fixes are alternatives: at most one may be applied.
	Fixes []Fix
}

// HasErrors reports whether any diagnostic is an error.
func HasErrors(list []Diagnostic) bool {
	return slices.ContainsFunc(list, func(d Diagnostic) bool { return d.Severity == Error })
}

// A Fix is one way to mend what a diagnostic reports.
type Fix struct{ fix diag.Fix }

// Title says what f does.
func (f Fix) Title() string { return f.fix.Title }

// Edits carry out f. It can be slow, and can fail, if f recomputes a block.
func (f Fix) Edits(ctx context.Context) ([]Edit, error) {
	inner, err := f.fix.Resolve(ctx)
	return exportEdits(inner), err
}

func exportEdits(inner []syntax.Edit) (edits []Edit) {
	for _, edit := range inner {
		edits = append(edits, Edit{edit.Start, edit.End, edit.Text})
	}
	return edits
}

// An Edit writes Text in place of the bytes from Start up to End.
type Edit struct {
	Start, End int
	Text       string
}

// Apply is text after edits, which may come in any order but must not overlap.
// Insertions at one offset keep their order.
func Apply(text string, edits []Edit) string {
	var result strings.Builder
	done := 0
	byStart := func(a, b Edit) int { return a.Start - b.Start }
	for _, edit := range slices.SortedStableFunc(slices.Values(edits), byStart) {
		result.WriteString(text[done:edit.Start])
		result.WriteString(edit.Text)
		done = edit.End
	}
	return result.String() + text[done:]
}

func export(inner []diag.Diagnostic) []Diagnostic {
	var list []Diagnostic
	for _, d := range inner {
		var fixes []Fix
		for _, fix := range d.Fixes {
			fixes = append(fixes, Fix{fix})
		}
		list = append(list, Diagnostic{d.Start, d.End, Severity(d.Severity), string(d.Code), d.Message, fixes})
	}
	return list
}
