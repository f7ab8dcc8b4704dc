package syntax

// A fragment is a text that is no part of a file, such as the value of a flag.
// It is read as one piece, whatever its lines, and its spans are offsets in it.
// The File that reads it lends only its declared names, which decide whether
// 0xa is a number, and may be nil. The tree is nil if there are errors.

// ParseExpr is [File.ParseExpr] without a file.
func ParseExpr(text string) (Expr, []*Error) { return (*File)(nil).ParseExpr(text) }

// ParseExpr reads a fragment that is one expression in x.
func (f *File) ParseExpr(text string) (Expr, []*Error) {
	left, _, errs := f.parseSides(text, false)
	return left, errs
}

// ParseEquation reads `left = right`, `left == right`, or an expression alone,
// for which right is nil.
func (f *File) ParseEquation(text string) (left, right Expr, errs []*Error) {
	return f.parseSides(text, true)
}

func (f *File) parseSides(text string, allowRight bool) (left, right Expr, errs []*Error) {
	p := f.fragmentParser(text, UnknownStmt)
	left = p.sum()
	if next := p.peek(); next.Kind == TokenDefine || p.is(next, "==") {
		if p.next++; !allowRight {
			p.stop(syntaxError(next.Span, "expected an expression, not an equation"))
		}
		right = p.sum()
	}
	if p.peek().Kind != TokenEnd {
		p.stop(p.leftOver())
	}
	if len(p.errors) > 0 {
		return nil, nil, p.errors
	}
	return left, right, nil
}

// ParseInterval reads a fragment such as `(0, inf)`.
func (f *File) ParseInterval(text string) (*Interval, []*Error) {
	p := f.fragmentParser(text, UnknownStmt)
	if rule := match(p, func(*intervalRule) *Error { return p.intervalMismatch(0) }); len(p.errors) == 0 {
		return p.interval(rule), nil
	}
	return nil, p.errors
}

// ParseClaim reads an assertion, with its `on` and `for`. The word `assert` may be left out.
func (f *File) ParseClaim(text string) (*Assert, []*Error) {
	p := f.fragmentParser(text, AssertStmt)
	if assert := p.assertion(); len(p.errors) == 0 {
		return assert, nil
	}
	return nil, p.errors
}

// ParseDefinition reads `f(t) = body` or `f = body`. Both results are nil if the
// fragment does not start that way. `exp(x) = 2` and `t = 2` do, so the caller,
// which knows the names, must choose between this and [File.ParseEquation].
func (f *File) ParseDefinition(text string) (*Decl, []*Error) {
	p := f.fragmentParser(text, DeclStmt)
	if !p.stopped && p.kindAt(0) == DeclStmt {
		if decl, ok := p.statement(p.span(), DeclStmt).(*Decl); ok {
			return decl, nil
		}
	}
	return nil, p.errors
}

func (f *File) fragmentParser(text string, kind StmtKind) *parser {
	if len(text) > MaxBytes {
		p := newParser(stream{}, kind)
		p.stop(errTooLarge())
		return p
	}
	tokens, _ := newStream(scanner{text: text}, nil)
	tokens, _ = f.settleHex(tokens)
	return newParser(tokens, kind)
}
