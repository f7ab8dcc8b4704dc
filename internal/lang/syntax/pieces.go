package syntax

import "unicode/utf8"

// A piece is one token of a formatted statement.
type piece struct {
	text   string
	origin Span // what it was typed as; empty where the tree does not say
	spaced bool // a space goes before it
	// wrapDepth grows with the depth in brackets, and within one depth with how
	// tightly the piece binds. It is 0 where a line may not wrap before the piece.
	wrapDepth int
}

// The places where a line may wrap, loosest first.
const (
	atFor = iota + 1
	atComma
	atImplies
	atOr
	atAnd
	atChain
	atTerm
)

var connectiveWraps = map[Connective]int{Implies: atImplies, Or: atOr, And: atAnd}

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
	forNames map[string]bool
	depth    int
	spaceDue bool
	wrapDue  int
}

func (s *speller) add(text string, origin Span) {
	s.pieces = append(s.pieces, piece{text: text, origin: origin, spaced: s.spaceDue, wrapDepth: s.wrapDue})
	s.spaceDue, s.wrapDue = false, 0
}

// mayWrap lets a line wrap before the next piece.
func (s *speller) mayWrap(place int) { s.wrapDue = s.depth*atTerm + place }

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
			s.forNames = map[string]bool{}
			for _, name := range stmt.Parameters {
				s.add(",", Span{})
				s.spaceDue, s.forNames[name.Text] = true, true
				s.expr(name)
			}
			s.add(")", Span{})
		}
		s.addSpaced("=", Span{})
		s.expr(stmt.Body)
	case *Assert:
		s.add("assert", Span{})
		s.spaceDue = true
		s.assertion(stmt)
	}
	return s.pieces
}

// assertion spells what follows the word `assert`.
func (s *speller) assertion(a *Assert) {
	s.forNames = map[string]bool{}
	for _, binding := range a.For {
		s.forNames[binding.Name.Text] = true
	}
	s.claim(a.Claim)
	if a.On != nil {
		s.addSpaced("on", Span{a.On.Start, a.On.Start}) // a comment may go before it, but not after
		s.interval(a.On)
	}
	for i, binding := range a.For {
		whole := Span{binding.In.Start, binding.In.Start} // no comment may go between the name and its interval
		if i == 0 {
			s.mayWrap(atFor)
			s.addSpaced("for", whole)
		} else {
			s.wrappingComma()
		}
		s.add(binding.Name.Text, whole)
		s.addSpaced("in", Span{})
		s.interval(binding.In)
	}
}

func (s *speller) wrappingComma() {
	s.add(",", Span{})
	s.spaceDue = true
	s.mayWrap(atComma)
}

func (s *speller) claim(c Claim) {
	switch c := c.(type) {
	case *Comparison:
		s.expr(c.Sides[0])
		for i, op := range c.Ops {
			if len(c.Ops) > 1 {
				s.mayWrap(atChain)
			}
			s.addSpaced(op.Text, op.Span)
			s.expr(c.Sides[i+1])
		}
	case *Compound:
		s.claim(c.Parts[0])
		for i, op := range c.OpSpans {
			s.mayWrap(connectiveWraps[c.Op])
			s.addSpaced(string(c.Op), op)
			s.claim(c.Parts[i+1])
		}
	case *ParenClaim:
		s.add("(", firstByte(c.Span))
		s.depth++
		s.claim(c.X)
		s.depth--
		s.add(")", lastByte(c.Span))
	}
}

func (s *speller) interval(on *Interval) {
	open, closing := "(", ")"
	if on.LoClosed {
		open = "["
	}
	if on.HiClosed {
		closing = "]"
	}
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
	case *Abs: // the bars stay, as the file may have an abs of its own
		s.add("|", firstByte(e.Span))
		s.list(e.X)
		s.add("|", lastByte(e.Span))
	case *If:
		s.add("if", Span{e.Start, e.Start + len("if")})
		s.add("(", Span{})
		s.depth++
		s.claim(e.Cond)
		for _, branch := range []Expr{e.Then, e.Else} {
			s.wrappingComma()
			s.expr(branch)
		}
		s.depth--
		s.add(")", lastByte(e.Span))
	case *Derivative:
		s.add(primed(e.Name, e.Primes), e.Span)
	case *Factorial:
		s.expr(e.X)
		s.add("!", lastByte(e.Span))
	case *Call:
		s.add(primed(e.Name, e.Primes), Span{e.Name.Start, e.Name.End + e.Primes})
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
			s.mayWrap(atTerm)
			s.addSpaced(opSpellings[term.Op], term.OpSpan)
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
	return bare && name.Text != s.variable && !s.forNames[name.Text] && !bracket
}
