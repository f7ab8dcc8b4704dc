package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/source"
)

// A Finding is a diagnostic with its place. Lines and columns count from 1,
// columns in code points, and the end is exclusive.
type Finding struct {
	File      string        `json:"file"`
	Line      int           `json:"line"`
	Column    int           `json:"column"`
	EndLine   int           `json:"endLine"`
	EndColumn int           `json:"endColumn"`
	Severity  diag.Severity `json:"severity"`
	Code      string        `json:"code"`
	Message   string        `json:"message"`
	Fixes     []string      `json:"fixes,omitempty"` // their titles

	excerpt, carets string
	text            string // of the whole file
}

// Locate places the diagnostics of a text, which is shown as file.
func Locate(file, text string, list []diag.Diagnostic) []Finding {
	if len(list) == 0 {
		return nil
	}
	return LocateIn(file, source.NewIndex(text), list)
}

// LocateIn is [Locate] for a text that is already indexed.
func LocateIn(file string, index *source.Index, list []diag.Diagnostic) []Finding {
	findings := make([]Finding, len(list))
	for i, d := range list {
		start, end := index.Position(d.Start, source.CodePoints), index.Position(d.End, source.CodePoints)
		f := Finding{
			File: file, Line: start.Line + 1, Column: start.Column + 1, EndLine: end.Line + 1, EndColumn: end.Column + 1,
			Severity: d.Severity, Code: string(d.Code), Message: OneLine(d.Message), text: index.Text(),
		}
		for _, fix := range d.Fixes {
			f.Fixes = append(f.Fixes, OneLine(fix.Title))
		}
		f.excerpt, f.carets = index.Excerpt(d.Start, d.End)
		findings[i] = f
	}
	return findings
}

// OneLine is text that can neither command a terminal nor start a line of its own.
func OneLine(text string) string { return strings.ReplaceAll(source.Printable(text), "\n", " ") }

// Select Graphic Rendition parameters.
const (
	sgrBold   = "1"
	sgrRed    = "1;31"
	sgrYellow = "1;33"
)

// FindingsText writes each finding, its line of source with carets, and its fixes.
func FindingsText(w io.Writer, findings []Finding, colour bool) error {
	paint := func(sgr, text string) string {
		if !colour {
			return text
		}
		return "\x1b[" + sgr + "m" + text + "\x1b[0m"
	}
	out := bufio.NewWriter(w)
	for _, f := range findings {
		tint := sgrRed
		if f.Severity == diag.Warning {
			tint = sgrYellow
		}
		place := fmt.Sprintf("%s:%d:%d:", OneLine(f.File), f.Line, f.Column)
		lines := []string{fmt.Sprintf("%s %s %s [%s]", paint(sgrBold, place), paint(tint, string(f.Severity)+":"), f.Message, f.Code)}
		if f.excerpt != "" {
			lines = append(lines, f.excerpt, paint(tint, f.carets))
		}
		for _, title := range f.Fixes {
			lines = append(lines, "  fix: "+title)
		}
		_, _ = out.WriteString(strings.Join(lines, "\n") + "\n") // Flush has the error
	}
	return out.Flush()
}

// FindingsJSON writes one object that lists the findings.
func FindingsJSON(w io.Writer, findings []Finding) error {
	return writeIndented(w, map[string][]Finding{"diagnostics": append([]Finding{}, findings...)})
}

func writeIndented(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
