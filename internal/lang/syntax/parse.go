package syntax

import (
	"cmp"
	"slices"
	"sync"
)

// Parse reads a file. Each statement with an error becomes a [Bad], and leaves
// the others as they would be without it.
func Parse(text string) *File { return new(File).Reparse(text) }

// Reparse is Parse(text), but quicker for each statement that f has too.
func (f *File) Reparse(text string) *File {
	file := &File{Text: text}
	if len(text) > MaxBytes {
		file.Errors = []*Error{errTooLarge()}
		return file
	}
	r := fileReader{file: file, eol: LineEnding(text), known: f.statementsByText()}
	room := tokenRooms.Get().(*[]Token)
	defer tokenRooms.Put(room)
	r.stream, file.Comments = newStream(scanner{text: text}, *room)
	file.xNames = r.xNames()
	*room = r.tokens
	r.newName = r.nameSupply()
	for r.more() {
		head := r.cut(false)
		stmt := r.statement(head)
		if open := r.at(r.next - 1); r.is(open, "{") && head.kindAt(0) == BlockStmt {
			stmt = r.block(stmt, open)
		}
		file.Stmts = append(file.Stmts, stmt)
	}
	slices.SortStableFunc(file.Errors, func(a, b *Error) int { return cmp.Compare(a.Start, b.Start) })
	return file
}

// tokenRooms recycles token lists, which outweigh the tree and are no part of it.
var tokenRooms = sync.Pool{New: func() any { return new([]Token) }}

func errTooLarge() *Error {
	return limitError(Span{}, "the text is larger than the limit of %d MiB", MaxBytes>>20)
}

// A fileReader gathers the statements of a file.
type fileReader struct {
	stream
	file    *File
	eol     string
	known   map[string]Stmt
	newName func() string
}

func (r *fileReader) report(errs ...*Error) {
	for _, err := range errs {
		switch count := len(r.file.Errors); {
		case count < maxErrors:
			r.file.Errors = append(r.file.Errors, err)
		case count == maxErrors:
			r.file.Errors = append(r.file.Errors, limitError(err.Span, "there are more than %d syntax errors; the rest are not shown", maxErrors))
		}
	}
}

func (r *fileReader) statement(tokens stream) Stmt {
	span := tokens.span()
	tokens, dependsOnFile := r.file.settleHex(tokens)
	if old, ok := r.known[r.text[span.Start:span.End]]; ok && !dependsOnFile {
		return moveStmt(old, span.Start-old.Range().Start)
	}
	kind := tokens.kindAt(0)
	p := newParser(tokens, kind)
	defer func() { r.report(p.errors...) }()
	if kind != UnknownStmt {
		return p.statement(span, kind)
	}
	if !p.stopped && len(r.file.Errors) <= maxErrors {
		p.errors = []*Error{p.explainStray(r.newName)}
	}
	return &Bad{Span: span}
}

// block adds the rows that follow to the head of a block.
func (r *fileReader) block(head Stmt, open Token) Stmt {
	rowTokens, closed := r.cutRows()
	span := Span{head.Range().Start, r.at(r.next - 1).End}
	var rows []*Decl
	for _, tokens := range rowTokens {
		if row, ok := r.statement(tokens).(*Decl); ok && row.Param != nil {
			r.report(syntaxError(row.Param.Span, "a row of a block has no variable of its own; it is written in x"))
		} else if ok {
			rows = append(rows, row)
		}
	}
	if !closed {
		r.report(syntaxError(open.Span, "this block is never closed",
			newFix("Insert the missing }", r.closeBlock(span.End))))
	}
	if block, ok := head.(*Block); ok {
		if closed && len(rows) == len(rowTokens) {
			return &Block{span, block.Name, block.Open, rows}
		}
		return &Bad{Span: span, Kind: BlockStmt, Name: block.Name, Rows: rows}
	}
	return &Bad{Span: span, Kind: BlockStmt, Name: head.(*Bad).Name, Rows: rows}
}

// closeBlock puts a } after the last row, on a line of its own if it can.
func (r *fileReader) closeBlock(end int) Edit {
	if r.peek().Kind != TokenEnd && !r.peek().StartsLine {
		return insert(end, " }")
	}
	return insert(lineEnd(r.text, end), r.eol+"}")
}
