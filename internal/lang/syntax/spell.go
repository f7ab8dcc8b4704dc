package syntax

import "strings"

// Spell is an expression in variable as the formatter writes it, on one line.
func Spell(e Expr, variable string) string {
	s := speller{variable: variable}
	s.expr(e)
	var text strings.Builder
	for _, piece := range s.pieces {
		if piece.spaced {
			text.WriteByte(' ')
		}
		text.WriteString(piece.text)
	}
	return text.String()
}
