package syntax

import "regexp"

// A stream is the tokens of a text without its comments, and a place in them.
type stream struct {
	text   string
	tokens []Token
	next   int
}

// newStream lexes the rest of l's text, into room if that is large enough, and sets the comments aside.
func newStream(l scanner, room []Token) (s stream, comments []Span) {
	all := appendTokens(room[:0], l)
	tokens := all[:0]
	for _, token := range all {
		if token.Kind == TokenComment {
			comments = append(comments, token.Span)
		} else {
			tokens = append(tokens, token)
		}
	}
	return stream{text: l.text, tokens: tokens}, comments
}

// at is token i. Past the last there is an empty TokenEnd, right after it.
func (s *stream) at(i int) Token {
	if i < len(s.tokens) {
		return s.tokens[i]
	}
	end := 0
	if len(s.tokens) > 0 {
		end = s.tokens[len(s.tokens)-1].End
	}
	return Token{Span: Span{end, end}, Kind: TokenEnd}
}

func (s *stream) peek() Token { return s.at(s.next) }

func (s *stream) take() Token {
	s.next++
	return s.at(s.next - 1)
}

func (s *stream) spelling(n Node) string { return s.text[n.Range().Start:n.Range().End] }

// is reports whether token is spelled so.
func (s *stream) is(token Token, spelling string) bool {
	return visible(s.text[token.Start:token.End]) == spelling
}

// span covers all the tokens, of which there must be some.
func (s *stream) span() Span { return Span{s.tokens[0].Start, s.tokens[len(s.tokens)-1].End} }

// isHead reports whether `name =` or `name(t) =` starts at token i. Any list
// of variables counts, so that a wrong one gets its own message.
func (s *stream) isHead(i int) bool {
	if kind := s.at(i).Kind; kind != TokenName && kind != TokenAssert && kind != TokenSequence {
		return false
	}
	if i++; s.at(i).Kind == TokenOpen {
		for i++; s.at(i).Kind == TokenName || s.at(i).Kind == TokenComma; i++ {
		}
		if s.at(i).Kind != TokenClose {
			return false
		}
		i++
	}
	return s.at(i).Kind == TokenDefine
}

// kindAt is the kind of the statement that starts at token i.
func (s *stream) kindAt(i int) StmtKind {
	switch kind := s.at(i).Kind; {
	case s.isHead(i) && (kind == TokenName || s.at(i+1).Kind == TokenDefine):
		return DeclStmt
	case kind == TokenAssert:
		return AssertStmt
	case kind == TokenSequence:
		return BlockStmt
	}
	return UnknownStmt
}

// more skips semicolons and reports whether any token is left.
func (s *stream) more() bool {
	for s.peek().Kind == TokenSemicolon {
		s.next++
	}
	return s.next < len(s.tokens)
}

// cut takes the next statement, which has at least one token. Of a block it
// takes the head, up to the {. A row stops before the } of its block.
func (s *stream) cut(isRow bool) stream {
	start, kind := s.next, s.kindAt(s.next)
	var open, openBraces int
	for {
		token := s.take()
		switch token.Kind {
		case TokenOpen:
			open++
			if s.is(token, "{") {
				openBraces++
			}
		case TokenClose:
			open = max(open-1, 0)
			if s.is(token, "}") {
				openBraces = max(openBraces-1, 0)
			}
		}
		next := s.peek()
		if next.Kind == TokenEnd || next.Kind == TokenSemicolon ||
			kind == BlockStmt && openBraces > 0 ||
			isRow && openBraces == 0 && next.Kind == TokenClose && s.is(next, "}") ||
			next.StartsLine && !s.continues(kind, open > 0 || token.Kind.IsOperator()) {
			return stream{text: s.text, tokens: s.tokens[start:s.next]}
		}
	}
}

// continues reports whether the line that starts at the next token belongs to
// the statement so far.
func (s *stream) continues(kind StmtKind, unfinished bool) bool {
	next := s.peek()
	return s.kindAt(s.next) == UnknownStmt && (unfinished || next.Kind.IsOperator() ||
		kind == AssertStmt && s.claimGoesOn() ||
		kind == BlockStmt && s.is(next, "{"))
}

// claimGoesOn reports whether an assertion joins the lines around the next token.
func (s *stream) claimGoesOn() bool {
	last, next := s.at(s.next-1), s.peek()
	return s.is(next, "on") || s.is(next, "for") || last.Kind == TokenComma ||
		s.isConnectiveWord(last) || s.isConnectiveWord(next) ||
		s.isLoneBarPair(s.next) || s.next >= 2 && s.isLoneBarPair(s.next-2)
}

func (s *stream) isConnectiveWord(token Token) bool { return s.is(token, "and") || s.is(token, "or") }

// isBarPair reports whether || starts at token i.
func (s *stream) isBarPair(i int) bool {
	return s.at(i).Kind == TokenBar && s.at(i+1).Kind == TokenBar && !s.at(i+1).Spaced
}

// isLoneBarPair holds for a || with space on both sides.
func (s *stream) isLoneBarPair(i int) bool {
	return s.isBarPair(i) && s.at(i).Spaced && s.at(i+2).Spaced
}

var rowName = regexp.MustCompile(`^[fgh][0-9]+$`)

// cutRows takes the rows of a block and its }. A block without one ends before
// the first statement that is not named like a row.
func (s *stream) cutRows() (rows []stream, closed bool) {
	likely, likelyEnd := 0, s.next
	for s.more() && s.peek().Kind != TokenAssert && s.peek().Kind != TokenSequence {
		if s.is(s.peek(), "}") {
			s.next++
			return rows, true
		}
		rows = append(rows, s.cut(true))
		if likely == len(rows)-1 && rowName.MatchString(s.spelling(rows[likely].at(0))) {
			likely, likelyEnd = len(rows), s.next
		}
	}
	s.next = likelyEnd
	return rows[:likely], false
}
