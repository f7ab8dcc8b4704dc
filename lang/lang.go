// Package lang parses and formats .ei text. It knows the syntax only: package
// analysis finds out what names refer to, and whether the mathematics holds.
//
// The language is described in docs/language.md.
package lang

import (
	"fmt"

	"github.com/eisf-lang/eisf/internal/lang/source"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A File is a parsed text. It is immutable, and safe for concurrent use.
type File struct{ tree *syntax.File }

// Parse reads UTF-8 text. It always gives a File: a statement with an error is
// reported by [File.Errors], and the other statements are read as usual.
func Parse(text string) *File { return &File{syntax.Parse(text)} }

// Format is short for Parse(text).Format().
func Format(text string) (string, error) { return Parse(text).Format() }

// Format is the text in the standard layout, with the same meaning, comments and
// line ends. Formatting the result changes nothing. A text with syntax errors is
// not formatted, and neither is one that would outgrow the limit on size; the
// error is then an [*Error], the first if there are several.
func (f *File) Format() (string, error) {
	text, err := f.tree.Format()
	if fault, ok := err.(*syntax.Error); ok {
		return "", newError(source.NewIndex(f.tree.Text[:fault.End]), fault)
	}
	return text, err
}

// Errors is the syntax errors, in the order of the text.
func (f *File) Errors() []*Error {
	if len(f.tree.Errors) == 0 {
		return nil
	}
	index := source.NewIndex(f.tree.Text)
	errs := make([]*Error, len(f.tree.Errors))
	for i, fault := range f.tree.Errors {
		errs[i] = newError(index, fault)
	}
	return errs
}

// A Declaration is `Name = Body` or `Name(Variable) = Body`.
type Declaration struct {
	Name     string
	Variable string // "x" unless the declaration names another
	Body     string // as it was typed
	Doc      string // the comment lines right above, without their #
}

// Declarations is the declarations that have no syntax error, in the order of
// the text. The rows of sequence blocks are not among them.
func (f *File) Declarations() []Declaration {
	var found []Declaration
	for _, stmt := range f.tree.Stmts {
		if decl, ok := stmt.(*syntax.Decl); ok {
			body := decl.Body.Range()
			found = append(found, Declaration{decl.Name.Text, decl.Variable(), f.tree.Text[body.Start:body.End], f.tree.Doc(decl)})
		}
	}
	return found
}

// Parameters lists the names after the variable of the first declaration of that name, as a and b in `f(t, a, b) = ...`.
func (f *File) Parameters(declaration string) (names []string) {
	for _, stmt := range f.tree.Stmts {
		if decl, ok := stmt.(*syntax.Decl); ok && decl.Name.Text == declaration {
			for _, name := range decl.Parameters {
				names = append(names, name.Text)
			}
			break
		}
	}
	return names
}

// An Error is a fault in the syntax of a text.
type Error struct {
	Start, End   int    // the bytes at fault
	Line, Column int    // of Start, counted from 1; the column counts code points
	Code         string // "syntax", "ambiguous" or "limit"
	Message      string
}

func newError(index *source.Index, fault *syntax.Error) *Error {
	at := index.Position(fault.Start, source.CodePoints)
	return &Error{fault.Start, fault.End, at.Line + 1, at.Column + 1, fault.Code, fault.Message}
}

// Error is "line:column: message".
func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }
