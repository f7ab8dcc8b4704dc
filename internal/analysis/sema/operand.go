package sema

import (
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A fix that replaces one operand must leave one operand, whatever stands around
// it. Where the text could be grouped in several ways, each is a fix.

// sight is how many bytes around an operand its fixes look at.
const sight = 256

// tokenBefore is the token that precedes offset on its line, and its text.
func tokenBefore(text string, offset int) (syntax.Token, string) {
	start := max(0, offset-sight)
	start += strings.LastIndexAny(text[start:offset], "\r\n") + 1
	tokens := LexAt(text, start, offset)
	if len(tokens) == 0 {
		return syntax.Token{}, ""
	}
	last := tokens[len(tokens)-1]
	return last, text[last.Start:last.End]
}

// tokensAfter gives some of the tokens from offset on, and then a [syntax.TokenEnd].
func tokensAfter(text string, offset int) []syntax.Token {
	end := min(offset+sight, len(text))
	tokens := LexAt(text, offset, end)
	if end < len(text) && !strings.ContainsAny(text[offset:end], "\r\n") {
		tokens = tokens[:max(0, len(tokens)-2)] // the last may be cut, and may open the arguments of the one before
	}
	if i := slices.IndexFunc(tokens, func(t syntax.Token) bool { return strings.ContainsAny(text[offset:t.Start], "\r\n") }); i >= 0 {
		tokens = tokens[:i]
	}
	return append(tokens, syntax.Token{})
}

// LexAt gives the tokens of a part of a text, with their offsets in the whole.
func LexAt(text string, start, end int) []syntax.Token {
	tokens := syntax.Lex(text[start:end])
	for i := range tokens {
		tokens[i].Start += start
		tokens[i].End += start
	}
	return tokens
}

// rewrite writes an operand in place of old. It adds a product sign where the
// token before would take it in: as its arguments, more letters, or the e of 2e-3.
func (s Scope) rewrite(text string, old syntax.Node, operand string) syntax.Edit {
	edit := syntax.Edit{Span: old.Range(), Text: operand}
	before, spelled := tokenBefore(text, edit.Start)
	touches := before.End == edit.Start
	if before.Kind == syntax.TokenName && (touches || operand[0] == '(' && !s.Lookup(spelled).isFunction()) ||
		before.Kind == syntax.TokenNumber && touches && (operand == "e" || operand == "E" || startsExponent(operand)) {
		edit.Start, edit.Text = before.End, "*"+operand
	}
	return edit
}

func startsExponent(name string) bool {
	return len(name) > 1 && (name[0] == 'e' || name[0] == 'E') && '0' <= name[1] && name[1] <= '9'
}

// isSuperscript holds for the x of eˣ, in whose place no other name can stand.
func (l *lowerer) isSuperscript(n syntax.Node) bool { return strings.HasPrefix(l.source(n), "ˣ") }

// replace is the fix that writes one operand for another, unless a comment would be lost.
func (l *lowerer) replace(title string, old syntax.Node, operand string) []diag.Fix {
	if l.isSuperscript(old) || strings.Count(l.source(old), "#") > strings.Count(operand, "#") {
		return nil
	}
	return []diag.Fix{{Title: title, Edits: []syntax.Edit{l.scope.rewrite(l.text, old, operand)}}}
}

func (l *lowerer) write(old syntax.Node, operand string) []diag.Fix {
	return l.replace("Write "+diag.Quote(operand), old, operand)
}

// enclosing is the expression that lies so many levels above the one being lowered, or nil.
func (l *lowerer) enclosing(levels int) syntax.Expr {
	if levels >= len(l.around) {
		return nil
	}
	return l.around[len(l.around)-1-levels]
}

// groups lists, innermost first, what could be bracketed to a new effect if the
// operand being lowered were a product. The span shows them with their operators.
func (l *lowerer) groups() (groups []syntax.Span, shown syntax.Span) {
	const most, longestShown = 3, 24
	shown = l.enclosing(0).Range()
	group, level := shown, 1
	for ; len(groups) < most; level++ {
		inner, left := l.enclosing(level-1), -1
		switch outer := l.enclosing(level).(type) {
		case *syntax.Unary: // -(a*x) is -a*x
			continue
		case *syntax.Power:
			if inner != outer.Base && inner != outer.Exponent { // the argument in pi(x + 1)^2
				break
			}
			groups, group = append(groups, group), outer.Span
			shown.End = outer.End
			if shown.Start-outer.Start <= longestShown {
				shown.Start = outer.Start
			}
			continue
		case *syntax.Call:
			if outer.End == inner.Range().End { // a root sign
				groups, group, shown = append(groups, group), outer.Span, outer.Span
				continue
			}
		case *syntax.Product:
			i, _ := slices.BinarySearchFunc(outer.Factors, inner.Range().Start,
				func(o syntax.Operand, start int) int { return o.X.Range().Start - start })
			if factor := outer.Factors[i]; factor.Op == syntax.Over || l.lacksBrackets(outer.Factors[max(0, i-1):i+1]) != nil {
				left = outer.Factors[i-1].X.Range().Start
			}
		}
		if left >= 0 {
			groups = append(groups, group)
			if shown.Start-left <= longestShown {
				shown.Start = left
			}
		}
		break
	}
	if len(groups) > 0 {
		shown.Start = min(shown.Start, groups[len(groups)-1].Start)
	}
	return groups, shown
}

// multiply gives the fixes that make a product of the operand being lowered, with
// signs at the offsets given: one for each group, and one with no brackets.
func (l *lowerer) multiply(offsets ...int) (fixes []diag.Fix) {
	insert := func(offset int, text string) syntax.Edit {
		return syntax.Edit{Span: syntax.Span{Start: offset, End: offset}, Text: text}
	}
	var signs []syntax.Edit
	for _, offset := range offsets {
		signs = append(signs, insert(offset, "*"))
	}
	groups, shown := l.groups()
	for _, group := range groups {
		open := l.scope.rewrite(l.text, syntax.Span{Start: group.Start, End: group.Start}, "(")
		shown.Start = min(shown.Start, open.Start)
		fixes = append(fixes, l.reading(shown, slices.Concat([]syntax.Edit{open}, signs, []syntax.Edit{insert(group.End, ")")})))
	}
	if power, ok := l.enclosing(1).(*syntax.Power); ok && power.Base == l.enclosing(0) {
		slices.Reverse(fixes) // ax^2 is seldom (a*x)^2
		return slices.Insert(fixes, len(fixes)-1, l.reading(shown, signs))
	}
	return append(fixes, l.reading(shown, signs))
}

// reading is the fix that makes edits inside a span, with the result as its title.
func (l *lowerer) reading(shown syntax.Span, edits []syntax.Edit) diag.Fix {
	return diag.Fix{Title: "Write " + diag.Quote(syntax.Apply(l.source(shown), diag.Move(edits, -shown.Start))), Edits: edits}
}
