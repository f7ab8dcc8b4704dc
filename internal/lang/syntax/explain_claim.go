package syntax

import (
	"fmt"
	"slices"
	"strings"
)

func claimAsValue(token Token) *Error {
	return syntaxError(token.Span, "a claim is not a value: it belongs in an assertion, such as `assert exp(x) > x`, or first in `if(x < 0, a, b)`")
}

func (p *parser) assertionMismatch(rule *assertionRule) *Error {
	switch {
	case rule.For.Value != "":
		return p.bindingMismatch(rule)
	case rule.On.Value != "":
		return p.intervalMismatch(rule.On.Pos.Offset + 1)
	}
	return p.claimMismatch()
}

func (p *parser) claimMismatch() *Error {
	switch token, next := p.peek(), p.at(p.next+1); {
	case !p.compared && token.Kind == TokenDefine && next.Kind != TokenCompare:
		return syntaxError(token.Span, "a claim compares with `==`, not `=`", newFix("Compare with ==", Edit{token.Span, "=="}))
	case !p.compared && token.Kind == TokenImplies:
		err := p.expected(wantComparison)
		if p.is(token, "=>") {
			err.Message += `, which means "implies"`
			err.Fixes = append(err.Fixes, newFix("Compare with >=", Edit{token.Span, ">="}))
		}
		return err
	case !p.compared && (token.Kind != TokenClose || p.depth > 0):
		return p.expected(wantComparison)
	case token.Kind == TokenDefine:
		return p.expected("`and`, `or`, `=>` or a comparison such as `==`")
	case token.Kind.IsOperator() || token.Kind == TokenSuperscript || startsOperand(token): // after a claim in brackets
		return claimAsValue(token)
	}
	return p.leftOver()
}

const wantComparison = "a comparison (<, <=, >, >=, == or !=)"

// bindingMismatch explains the next token, which is somewhere after `for`.
func (p *parser) bindingMismatch(rule *assertionRule) *Error {
	lead := p.next - 1
	for lead > rule.For.Pos.Offset && p.at(lead).Kind != tokenFor {
		lead--
	}
	if p.next < lead+3 {
		return p.wordyBinding(lead, rule.On.Value == "" && lead == rule.For.Pos.Offset)
	}
	if p.is(p.peek(), "on") {
		return syntaxError(p.peek().Span, "`on` and its interval come before `for`")
	}
	if p.is(p.peek(), "for") || p.is(p.peek(), "and") {
		return syntaxError(p.peek().Span, "a comma stands between the names of `for`", newFix("Write a comma", insert(p.at(p.next-1).End, ","), p.removal(p.next)))
	}
	return p.intervalMismatch(lead + 3)
}

// removal deletes token i, and the space up to the next token on its line.
func (p *parser) removal(i int) Edit {
	if next := p.at(i + 1); !next.StartsLine {
		return Edit{Span: Span{p.at(i).Start, next.Start}}
	}
	return Edit{Span: p.at(i).Span}
}

func (p *parser) isQuantifier(i int) bool {
	return slices.Contains([]string{"all", "any", "each", "every"}, p.spelling(p.at(i))) && startsOperand(p.at(i+1)) && !p.is(p.at(i+1), "in")
}

// wordyBinding explains `for all t in I`, `for x > 0` and the like. Token lead is
// the `for` or a comma.
func (p *parser) wordyBinding(lead int, mayUseOn bool) *Error {
	const message = "`for` takes a name and an interval"
	start := lead + 1
	if p.isQuantifier(start) {
		if start++; p.is(p.at(start+1), "in") || p.at(start+1).Kind == TokenIn {
			word := p.at(start - 1)
			return syntaxError(word.Span, message+"; leave out "+quote(p.spelling(word)), newFix("Remove the word", p.removal(start-1)))
		}
	}
	name, interval, end := p.inequalityAt(start)
	if name == "" {
		return syntaxError(p.at(min(p.next, len(p.tokens)-1)).Span, message+", as in `for t in (0, inf)`")
	}
	span, clean, shown := Span{p.at(lead + 1).Start, p.at(end - 1).End}, name+" in "+interval, "for "
	if mayUseOn && name == DefaultVariable && end == len(p.tokens) {
		span.Start, clean, shown = p.at(lead).Start, "on "+interval, ""
	}
	err := syntaxError(span, message+", not a comparison; write "+quote(shown+clean))
	if !strings.Contains(p.spelling(span), "#") {
		err.Fixes = []Fix{newFix("Write "+excerpt(shown+clean), Edit{span, clean})}
	}
	return err
}

// inequalityAt reads `t > a`, `a < t` or `a < t <= b` from token start up to
// token end, as a name and an interval. The name is empty for anything else.
func (p *parser) inequalityAt(start int) (name, interval string, end int) {
	q := *p
	q.next, q.errors, q.inList = start, nil, true
	sides, ops := []Expr{q.sum()}, []string{}
	for q.peek().Kind == TokenCompare && len(ops) < 2 {
		ops = append(ops, cleanToken(q.spelling(q.take())))
		sides = append(sides, q.sum())
	}
	at := len(sides) / 3
	if _, isName := sides[at].(*Name); len(sides) == 2 && (!isName || q.spelling(sides[1]) == DefaultVariable) {
		at = 1
	}
	named, isName := sides[at].(*Name)
	if !isName || len(ops) == 0 || len(q.errors) > 0 || ops[0][0] != ops[len(ops)-1][0] || !strings.ContainsAny(ops[0], "<>") {
		return "", "", 0
	}
	lo, hi := "(-inf", "inf)"
	for i, op := range ops {
		other, brackets := i, "()"
		if i == at {
			other++
		}
		if strings.HasSuffix(op, "=") {
			brackets = "[]"
		}
		if text := Spell(sides[other], DefaultVariable); other < at == (op[0] == '<') {
			lo = brackets[:1] + text
		} else {
			hi = text + brackets[1:]
		}
	}
	return named.Text, fmt.Sprintf("%s, %s", lo, hi), q.next
}

// explainLeadingFor replaces the errors of an assertion such as `for x > 0, A < B`.
func (p *parser) explainLeadingFor() {
	first := 0
	if p.at(0).Kind == TokenAssert {
		first++
	}
	if word := p.at(first); p.is(word, "for") && p.at(first+1).Kind == TokenName && p.errors[0].Code != CodeLimit {
		p.errors = []*Error{syntaxError(word.Span, "`for` follows the claim, as in `log(t) < t for t in (0, inf)`")}
	}
}
