package sema

import (
	"slices"
	"strings"
	"sync"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/paste"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// Only a text that is not valid .ei is read as another notation. Its diagnostic keeps the code of its first error.

// isMisspelling holds for the errors that a formula in another notation gets.
func isMisspelling(d diag.Diagnostic) bool {
	return d.Severity == diag.Error && slices.Contains([]diag.Code{diag.Syntax, diag.Ambiguous, diag.UnknownName, diag.NotExpInt, diag.BadArgument, diag.CallOrProduct}, d.Code)
}

// kinds tells the translator of the file's names. The one that the text declares may be nil.
func (f *File) kinds(own *syntax.Name) func(string) paste.Kind {
	return func(name string) paste.Kind {
		switch ref := f.Scope().Lookup(name); {
		case own != nil && name == own.Text:
			return paste.Own
		case ref.Kind == Builtin, ref.Kind == Keyword:
			return paste.Builtin
		case ref.Kind != Declared:
			return paste.Free
		case ref.Decl.Param != nil:
			return paste.Function
		case ref.Decl.varies, !ref.Decl.OK():
			return paste.Varying
		}
		return paste.Constant
	}
}

// Pasted translates a text such as that of a flag, which has those diagnostics when read as .ei.
// If there is no reading it gives them back, or the reason for that in their place.
func (s Scope) Pasted(text string, found []diag.Diagnostic) (*paste.Reading, []diag.Diagnostic) {
	if !slices.ContainsFunc(found, isMisspelling) {
		return nil, found
	}
	reading, refusal := paste.Read(text, s.File.kinds(nil))
	if d, ok := refused(refusal, found, 0); ok {
		return nil, []diag.Diagnostic{d}
	}
	return reading, found
}

// refused is the diagnostic for a refusal of the text at offset, unless what .ei found there says more.
func refused(refusal *paste.Refusal, found []diag.Diagnostic, offset int) (d diag.Diagnostic, ok bool) {
	i := slices.IndexFunc(found, isMisspelling)
	if refusal == nil || i < 0 {
		return d, false
	}
	code := found[i].Code
	if refusal.Limit {
		code = diag.Limit
	} else if refusal.Unread && (code == diag.NotExpInt || code == diag.UnknownName && found[i].End == offset+refusal.Start) ||
		!refusal.Sure && (code == diag.Ambiguous && refusal.Readings == nil || code != diag.Syntax && refusal.Unread) {
		return d, false
	}
	return diag.New(code, refusal, "%s", refusal.Cause).Moved(offset), true
}

// The most that is tried in one file, which is read again after each key.
const (
	maxPasted      = 200     // statements
	maxPastedBytes = 1 << 18 // read in all
	maxPastedLines = 12      // statements that one formula was cut into
)

// A pasteFinder goes through the faulty statements of a file.
type pasteFinder struct {
	*File
	tries, bytes int
	names        func() func() string
}

// explainPasted puts one diagnostic in place of all those of each formula in another notation. The list is sorted.
func (f *File) explainPasted(found []diag.Diagnostic) (list []diag.Diagnostic) {
	if !slices.ContainsFunc(found, isMisspelling) {
		return found
	}
	finder := pasteFinder{File: f, names: sync.OnceValue(f.Syntax.NameSupply)}
	for i, stmt := range f.Syntax.Stmts {
		before := diag.Before(found, stmt.Range().Start)
		list, found = append(list, found[:before]...), found[before:]
		own := found[:diag.Before(found, stmt.Range().End)]
		if !slices.ContainsFunc(own, isMisspelling) || f.BlockAt(stmt.Range().Start) != nil {
			continue
		}
		if finder.tries++; finder.tries > maxPasted {
			break
		}
		if d, end, ok := finder.explain(f.Syntax.Stmts[i:], own); ok {
			list, found = append(list, d), found[diag.Before(found, end):]
		}
	}
	return append(list, found...)
}

// explain reads the first statement, with as many of the next as belong to it. Those end at end.
func (p *pasteFinder) explain(stmts []syntax.Stmt, found []diag.Diagnostic) (d diag.Diagnostic, end int, ok bool) {
	text, start := p.Syntax.Text, stmts[0].Range().Start
	var own *syntax.Name
	if decl := p.DeclAt(start); decl != nil && decl.Start == start {
		own = decl.Name
	}
	read := func(last syntax.Stmt) (*paste.Reading, *paste.Refusal, int) {
		end := last.Range().End
		if strings.HasPrefix(text[end:], "#") { // in Mathematica, no comment
			end += lineLength(text[end:])
		}
		if p.bytes += end - start; p.bytes > maxPastedBytes {
			return nil, nil, end
		}
		reading, refusal := paste.Read(text[start:end], p.kinds(own))
		return reading, refusal, end
	}
	reading, refusal, end := read(stmts[0])
	stmts = stmts[1:min(len(stmts), maxPastedLines)]
	for unfinished := refusal != nil && refusal.Unfinished; unfinished && len(stmts) > 0; stmts = stmts[1:] {
		longer, cause, further := read(stmts[0])
		if unfinished = cause != nil && cause.Unfinished; longer != nil || cause != nil && !unfinished && isStray(stmts[0]) {
			reading, refusal, end = longer, cause, further
		}
	}
	for _, next := range stmts { // a last `end`, `$$` or comment
		if !isStray(next) || reading == nil {
			break
		}
		longer, _, further := read(next)
		startsLine := strings.ContainsRune("\r\n", rune(text[next.Range().Start-1]))
		if longer == nil || longer.String() != reading.String() || startsLine && !slices.Equal(longer.Comments, reading.Comments) {
			break
		}
		reading, end = longer, further
	}
	if strings.HasPrefix(text[end:], ";") && strings.TrimSpace(text[end:end+lineLength(text[end:])]) == ";" {
		end++
	}
	whole := syntax.Span{Start: start, End: end}
	if reading == nil {
		if d, ok = refused(refusal, found, start); ok {
			for _, r := range refusal.Readings {
				d = d.With(p.write("Read it as "+r.Dialect+": write ", whole, r))
			}
			if first := found[slices.IndexFunc(found, isMisspelling)]; refusal.Readings == nil && first.Code == diag.UnknownName {
				d = d.With(first.Fixes...) // it may be .ei, but for that name
			}
		}
		return d, end, ok
	}
	fix := p.write("Write ", whole, *reading)
	line, _, _ := strings.Cut(fix.Edits[0].Text, " #")
	code := found[slices.IndexFunc(found, isMisspelling)].Code
	return diag.New(code, whole, "this is %s, and reads as %s", reading.Dialect, diag.QuoteUpTo(line, 400)).With(fix), end, true
}

// isStray holds for a line that did not set out to be a statement.
func isStray(stmt syntax.Stmt) bool {
	bad, ok := stmt.(*syntax.Bad)
	return ok && bad.Kind == syntax.UnknownStmt
}

func lineLength(text string) int {
	if i := strings.IndexAny(text, "\r\n"); i >= 0 {
		return i
	}
	return len(text)
}

// write is the fix that puts a reading in place of the pasted text, and keeps its comments.
func (p *pasteFinder) write(title string, old syntax.Span, r paste.Reading) diag.Fix {
	name := r.Name
	if name == "" && !r.Claim {
		name = p.names()()
	}
	line := r.Statement(name)
	title += diag.Quote(line)
	if r.Comments != nil {
		line += " # " + strings.Join(r.Comments, "; ")
		after := p.Syntax.Text[old.End:]
		if after = strings.TrimSpace(after[:lineLength(after)]); after != "" && after[0] != '#' {
			line += syntax.LineEnding(p.Syntax.Text)
		}
	}
	return diag.Replace(title, old, line)
}
