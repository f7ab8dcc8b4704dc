package syntax

import "unicode/utf8"

// A piece is one token of a formatted statement.
type piece struct {
	text   string
	origin Span // what it was typed as; empty where the tree does not say
	spaced bool // a space goes before it
	// wrapDepth is one more than the depth in brackets for the + or - of a sum,
	// and 0 for a piece before which a line may not wrap.
	wrapDepth int
}

func (p piece) width() int {
	if p.spaced {
		return utf8.RuneCountInString(p.text) + 1
	}
	return utf8.RuneCountInString(p.text)
}

// A speller writes a declaration or an assertion as pieces, in the clean spelling.
type speller struct {
	pieces   []piece
	variable string
	depth    int
	spaceDue bool
}

func (s *speller) add(text string, origin Span) {
	s.pieces = append(s.pieces, piece{text: text, origin: origin, spaced: s.spaceDue})
	s.spaceDue = false
}

// addSpaced adds a piece with a space on each side.
func (s *speller) addSpaced(text string, origin Span) {
	s.spaceDue = true
	s.add(text, origin)
	s.spaceDue = true
}

func firstByte(s Span) Span { return Span{s.Start, s.Start + 1} }

func lastByte(s Span) Span { return Span{s.End - 1, s.End} }

// statement spells stmt. The result is valid until the next call.
func (s *speller) statement(stmt Stmt) []piece {
	*s = speller{pieces: s.pieces[:0], variable: DefaultVariable}
	switch stmt := stmt.(type) {
	case *Decl:
		s.variable = stmt.Variable()
		s.expr(stmt.Name)
		if stmt.Param != nil {
			s.add("(", Span{})
			s.expr(stmt.Param)
			s.add(")", Span{})
		}
		s.addSpaced("=", Span{})
		s.expr(stmt.Body)
	case *Assert:
		s.add("assert", Span{})
		s.spaceDue = true
		s.expr(stmt.Left)
		s.addSpaced(stmt.Op, stmt.OpSpan)
		s.expr(stmt.Right)
		if stmt.On != nil {
			s.interval(stmt.On)
		}
	}
	return s.pieces
}

func (s *speller) interval(on *Interval) {
	open, closing := "(", ")"
	if on.LoClosed {
		open = "["
	}
	if on.HiClosed {
		closing = "]"
	}
	s.addSpaced("on", Span{on.Start, on.Start}) // a comment may go before it, but not after
	s.add(open, firstByte(on.Span))
	s.list(on.Lo, on.Hi)
	s.add(closing, lastByte(on.Span))
}

// list spells the inside of a pair of brackets.
func (s *speller) list(items ...Expr) {
	s.depth++
	for i, item := range items {
		if i > 0 {
			s.add(",", Span{})
			s.spaceDue = true
		}
		s.expr(item)
	}
	s.depth--
}

var opSpellings = [...]string{Plus: "+", Minus: "-", Times: "*", Over: "/", Juxtaposed: "*"}

func (s *speller) expr(e Expr) {
	switch e := e.(type) {
	case *Number:
		s.add(e.Text, e.Span)
	case *Name:
		s.add(e.Text, e.Span)
	case *Paren:
		s.add("(", firstByte(e.Span))
		s.list(e.X)
		s.add(")", lastByte(e.Span))
	case *Call:
		s.expr(e.Name)
		s.add("(", Span{})
		s.list(e.Args...)
		s.add(")", lastByte(e.Span))
	case *Unary:
		sign := Plus
		if e.Minus {
			sign = Minus
		}
		s.add(opSpellings[sign], firstByte(e.Span))
		s.expr(e.X)
	case *Power:
		s.expr(e.Base)
		s.add("^", Span{})
		s.expr(e.Exponent)
	case *Product:
		s.product(e.Factors)
	case *Sum:
		s.expr(e.Terms[0].X)
		for _, term := range e.Terms[1:] {
			s.addSpaced(opSpellings[term.Op], term.OpSpan)
			s.pieces[len(s.pieces)-1].wrapDepth = s.depth + 1
			s.expr(term.X)
		}
	}
}

func (s *speller) product(factors []Operand) {
	for i, factor := range factors {
		switch {
		case i == 0:
		case factor.Op == Juxtaposed && s.mayBeCall(factors[i-1].X, factor.X):
			s.spaceDue = true
		default:
			s.add(opSpellings[factor.Op], factor.OpSpan)
		}
		s.expr(factor.X)
	}
}

// mayBeCall holds for `log x`, where a * would hide the mistake. It does not
// hold before a bracket, where leaving the * out would make a call of eˣ(t + 1).
func (s *speller) mayBeCall(left, right Expr) bool {
	if power, ok := right.(*Power); ok {
		right = power.Base
	}
	_, bracket := right.(*Paren)
	name, bare := lastLeaf(left).(*Name)
	return bare && name.Text != s.variable && !bracket
}
