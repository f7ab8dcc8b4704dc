package syntax

import (
	"cmp"
	"fmt"
	"regexp"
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
	r.stream, file.Comments = newStream(text, *room)
	*room = r.tokens
	r.newName = r.nameSupply()
	for r.more() {
		if r.kindAt(r.next) == BlockStmt {
			file.Stmts = append(file.Stmts, r.block())
		} else {
			file.Stmts = append(file.Stmts, r.statement(r.cut(false)))
		}
	}
	slices.SortStableFunc(file.Errors, func(a, b *Error) int { return cmp.Compare(a.Start, b.Start) })
	return file
}

// tokenRooms recycles token lists, which outweigh the tree and are no part of it.
var tokenRooms = sync.Pool{New: func() any { return new([]Token) }}

func errTooLarge() *Error {
	return &Error{Code: CodeLimit, Message: fmt.Sprintf("the text is larger than the limit of %d MiB", MaxBytes>>20)}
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
			r.file.Errors = append(r.file.Errors, &Error{err.Span, CodeLimit,
				fmt.Sprintf("there are more than %d syntax errors; the rest are not shown", maxErrors), nil})
		}
	}
}

func (r *fileReader) statement(tokens stream) Stmt {
	span := tokens.span()
	if old, ok := r.known[r.text[span.Start:span.End]]; ok {
		return moveStmt(old, span.Start-old.Range().Start)
	}
	p := newParser(tokens)
	var stmt Stmt
	switch kind := p.kindAt(0); {
	case kind == DeclStmt:
		stmt = p.decl()
	case kind == AssertStmt:
		stmt = p.assertion()
	case kind == BlockStmt:
		stmt = p.blockHead()
	case len(r.file.Errors) > maxErrors:
		stmt = &Bad{Span: span}
	default:
		stmt = p.stray(r.newName)
	}
	r.report(p.errors...)
	return stmt
}

func (r *fileReader) block() Stmt {
	headTokens := r.cut(false)
	head, open := r.statement(headTokens), r.at(r.next-1)
	if !r.is(open, "{") {
		return head
	}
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

var rowName = regexp.MustCompile(`^[fgh][0-9]+$`)

// cutRows takes the rows of a block and its }. A block without one ends before
// the first statement that is not named like a row.
func (r *fileReader) cutRows() (rows []stream, closed bool) {
	likely, likelyEnd := 0, r.next
	for r.more() && r.peek().Kind != TokenAssert && r.peek().Kind != TokenSequence {
		if r.is(r.peek(), "}") {
			r.next++
			return rows, true
		}
		rows = append(rows, r.cut(true))
		if likely == len(rows)-1 && rowName.MatchString(r.spelling(rows[likely].at(0))) {
			likely, likelyEnd = len(rows), r.next
		}
	}
	r.next = likelyEnd
	return rows[:likely], false
}

// ParseExpr reads a text that is one expression in x. The result is nil if there are errors.
func ParseExpr(text string) (Expr, []*Error) {
	left, _, errs := parseSides(text, false)
	return left, errs
}

// ParseEquation reads `left = right`, `left == right`, or an expression alone,
// for which right is nil. Both are nil if there are errors.
func ParseEquation(text string) (left, right Expr, errs []*Error) { return parseSides(text, true) }

func parseSides(text string, allowRight bool) (left, right Expr, errs []*Error) {
	p := newFragmentParser(text)
	left = p.sum()
	if next := p.peek(); next.Kind == TokenDefine || p.is(next, "==") {
		if p.next++; !allowRight {
			p.stop(syntaxError(next.Span, "expected an expression, not an equation"))
		}
		right = p.sum()
	}
	if p.peek().Kind != TokenEnd {
		p.stop(p.leftOver(p.next))
	}
	if len(p.errors) > 0 {
		return nil, nil, p.errors
	}
	return left, right, nil
}

// ParseInterval reads a text such as `(0, inf)`. The result is nil if there are errors.
func ParseInterval(text string) (*Interval, []*Error) {
	p := newFragmentParser(text)
	rule, ends := match(p, intervalGrammar, AssertStmt)
	if rule == nil {
		return nil, p.errors
	}
	return rule.interval(ends[0], ends[1]), nil
}

// newFragmentParser reads all of text as one piece, whatever its lines.
func newFragmentParser(text string) *parser {
	if len(text) > MaxBytes {
		p := newParser(stream{})
		p.stop(errTooLarge())
		return p
	}
	tokens, _ := newStream(text, nil)
	p := newParser(tokens)
	p.tooLong()
	return p
}
