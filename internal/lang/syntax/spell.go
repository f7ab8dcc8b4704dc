package syntax

import "strings"

// Spell is n as the formatter writes it, on one line. n is an [Expr] or a [Claim]
// in variable, a [Decl], or an [Assert], which is spelled without the word `assert`.
func Spell(n Node, variable string) string {
	s := speller{variable: variable}
	switch n := n.(type) {
	case Expr:
		s.expr(n)
	case Claim:
		s.claim(n)
	case *Assert:
		s.assertion(n)
	case *Decl:
		s.statement(n)
	}
	var text strings.Builder
	for _, piece := range s.pieces {
		if piece.spaced {
			text.WriteByte(' ')
		}
		text.WriteString(piece.text)
	}
	return text.String()
}
