package paste

import (
	"slices"
	"strings"
)

// A parser reads any of the programming languages, as its dialect describes it.
type parser struct {
	cursor
	inParams bool
}

// sharedSigns are those that .ei has, or explains by itself.
var sharedSigns = fields("( ) [ ] { } , + - * / ^ ** = := < <= > >= == != => && || ∧ ∨ | ! √ ∛ // % : ;")

func parseCode(a *attempt) statement {
	p := parser{cursor: cursor{attempt: a}}
	p.lex()
	s := p.statement()
	for _, t := range p.tokens {
		if t.text == ";" && !p.has(juxtaposes) { // which would make a product of any words
			p.notice(slight)
		} else if t.kind == signToken && t.text != lineBreak && !slices.Contains(sharedSigns, t.text) {
			p.notice(certain)
		}
	}
	return s
}

func (p *parser) isName(t token) bool {
	return t.kind == nameToken && !slices.Contains(p.keywords, t.text)
}

func (p *parser) expression() *node {
	first := p.binary(implication)
	switch {
	case p.has(ternary) && p.accept("?"):
		defer p.nest()()
		then := p.expression()
		p.expect(":")
		otherwise := p.expression()
		return native(p.since(first), "if", first, then, otherwise)
	case p.language == "Python" && p.accept("if"):
		defer p.nest()()
		claim := p.binary(implication)
		p.expect("else")
		p.notice(certain)
		otherwise := p.expression()
		return native(p.since(first), "if", claim, first, otherwise)
	}
	return first
}

// binary reads operators of that level and tighter.
func (p *parser) binary(level int) *node {
	left := p.unary()
	for p.nextOperator().level >= level {
		left = p.operands(left, p.nextOperator().level)
	}
	return left
}

func (p *parser) nextOperator() operator {
	if p.has(juxtaposes) && p.startsAtom() {
		return operator{multiplication, ""}
	}
	return p.operators[p.peek().text]
}

// operands reads the rest of a chain.
func (p *parser) operands(first *node, level int) *node {
	n := startChain(first)
	for op := p.nextOperator(); op.level == level; op = p.nextOperator() {
		if op.means == "" {
			op.means = p.juxtaposition(n)
		} else if sign := p.take(); p.quoted(sign) == "`÷`" && p.has(coefficients) {
			op.means = "floor"
		}
		n.extend(op.means, p.binary(level+1))
	}
	if level == comparison && len(n.ops) > 1 && !p.has(chains) {
		if !p.has(counts) {
			p.reject(n, "%s has no chains of comparisons such as %s", p.language, p.quoted(n))
		}
		p.yields = true
		p.object(n, "in %s, %s is no chain of comparisons; join them with `&&`", p.language, p.quoted(n))
	}
	return n
}

// juxtaposition is the sign that Mathematica leaves out after a product so far.
func (p *parser) juxtaposition(product *node) string {
	last, next := product.args[len(product.args)-1], p.peek()
	divides := len(product.ops) > 0 && product.ops[len(product.ops)-1] == "/"
	switch {
	case p.last().kind == nameToken && next.text == "(" && !next.spaced && p.mayBeFunction(p.last().text),
		p.last().kind == numberToken && !next.spaced && (next.kind == numberToken || isExponent(p.text[next.Start:])):
		p.unexpected()
	case (divides || last.kind == power) && p.last().kind == numberToken && !next.spaced:
		p.object(across(last, next), "it is not clear where the denominator or the exponent ends in %s", p.quoted(across(product, next)))
	}
	return "*"
}

func (p *parser) mayBeFunction(name string) bool {
	return p.kindOf(name) == Function || len(name) > 1 && p.kindOf(name) <= Builtin && !p.isConstant(name)
}

// isExponent reports whether a text starts as the end of 1e-3 does.
func isExponent(text string) bool {
	digits := strings.TrimLeft(text[min(1, len(text)):], "+-")
	return len(digits) > 0 && (text[0] == 'e' || text[0] == 'E') && '0' <= digits[0] && digits[0] <= '9'
}

func (p *parser) startsAtom() bool {
	t := p.peek()
	return t.kind == numberToken || p.isName(t) || t.text == "(" || t.text == "√" || t.text == "∞"
}

func (p *parser) unary() *node {
	defer p.nest()()
	switch first := p.peek(); {
	case p.accept("+"):
		return p.unary()
	case p.accept(p.not.means):
		operand := p.binary(p.not.level)
		return native(p.since(first), "Not", operand)
	case p.accept("-"):
		operand := p.unary()
		return &node{Span: p.since(first), kind: negated, args: []*node{operand}}
	}
	base := p.postfix()
	if next := p.peek(); p.has(coefficients) && !next.spaced && p.startsAtom() && next.kind != numberToken &&
		(p.last().kind == numberToken || p.last().text == ")" && next.text != "(") {
		return p.coefficient(base)
	}
	if !p.accept(p.powers...) {
		return base
	}
	exponent := p.unary()
	n := &node{Span: p.since(base), kind: power, args: []*node{base, exponent}}
	for exponent.kind == negated {
		exponent = exponent.args[0]
	}
	if p.language == "MATLAB" && exponent.kind == power && exponent.End == n.End && exponent.Start == exponent.args[0].Start {
		p.object(n, "MATLAB groups %s to the left, and most others to the right; add brackets", p.quoted(n))
	}
	return n
}

// coefficient reads the rest of Julia's 2x.
func (p *parser) coefficient(first *node) *node {
	before, _ := slices.BinarySearchFunc(p.tokens, first.Start, func(t token, start int) int { return t.Start - start })
	for before--; p.at(before).text == "-" && !p.endsOperand(p.at(before-1)); before-- {
	}
	p.yields = p.yields || (p.is("f") || p.is("L")) && p.kindOf(p.peek().text) == Free // C's 0.5f
	n := binary(first, "*", p.unary())
	if sign := p.at(before); slices.Contains(fields("/ ./ // ^ .^"), sign.text) {
		p.object(n, "Julia takes all of %s after %s, and others take less; add brackets", p.quoted(n), p.quoted(sign))
	}
	return n
}

func (p *parser) postfix() *node {
	n := p.primary()
	if p.has(applies) && n.kind == word && (p.kindOf(n.text) == Function || slices.ContainsFunc(p.rules(n.text), rule.isCall)) {
		return p.application(n)
	}
	return p.suffixes(n)
}

func (p *parser) suffixes(n *node) *node {
	switch t := p.peek(); {
	case t.kind == raisedToken:
		digits, minus := strings.CutPrefix(lowered.Replace(p.take().text), "-")
		exponent := &node{Span: t.Span, kind: number, text: digits}
		if minus {
			exponent = &node{Span: t.Span, kind: negated, args: []*node{exponent}}
		}
		return &node{Span: p.since(n), kind: power, args: []*node{n, exponent}}
	case p.has(factorials) && p.accept("!"):
		return native(p.since(n), "factorial", n)
	case p.has(generators) && n.kind == call && p.accept("["):
		index := p.expression()
		p.expect("]")
		return &node{Span: p.since(n), kind: call, text: "Part", args: []*node{n, index}}
	case p.has(applies) && !t.spaced && (p.last().text == ")" || len(n.text) == 1) && p.rules(p.at(p.next+1).text) != nil && p.accept("."): // x.exp
		f := p.take()
		return &node{Span: p.since(n), kind: call, text: "Real." + f.text, args: []*node{n}}
	case p.language == "R" && p.accept("$"):
		field := leaf(p.take(), quoted)
		return &node{Span: p.since(n), kind: call, text: "Part", args: []*node{n, field}}
	}
	return n
}

// application reads the arguments of Lean's `f a b`.
func (p *parser) application(f *node) *node {
	defer p.nest()()
	for p.startsAtom() || p.is("|") && p.peek().spaced && !p.at(p.next+1).spaced {
		if !p.peek().spaced && p.evidence < certain {
			p.unexpected()
		}
		f.kind, f.args = call, append(f.args, p.suffixes(p.primary()))
		f.End = p.last().End
		p.noticeName(f)
	}
	return f
}

func (p *parser) primary() *node {
	first := p.peek()
	if found, ok := p.form(p.lambdas); ok {
		p.notice(certain)
		return &node{Span: p.since(first), kind: lambda, args: append(found.params, found.bodies[0])}
	}
	if found, ok := p.form(p.conditionals); ok {
		p.notice(certain)
		n := found.bodies[len(found.bodies)-1]
		for i := len(found.bodies) - 3; i >= 0; i -= 2 {
			n = native(p.since(first), "if", found.bodies[i], found.bodies[i+1], n)
		}
		return n
	}
	switch {
	case first.kind == numberToken:
		return p.number(p.take())
	case first.kind == stringToken:
		return &node{Span: p.take().Span, kind: quoted, text: first.text[1 : len(first.text)-1]}
	case p.isName(first), first.text == "∞":
		return p.nameOrCall()
	case p.accept("("):
		return p.bracketed(first)
	case p.accept(p.listOpen):
		items := p.arguments(closers[first.text])
		return &node{Span: p.since(first), kind: list, args: items}
	case p.language == "MATLAB" && p.accept("["):
		return p.row(first)
	case p.language == "R" && p.accept("{"):
		inner := p.expression()
		for p.accept(";", lineBreak) {
		}
		p.expect("}")
		inner.Span = p.since(first)
		return inner
	case p.accept("√", "∛"):
		defer p.nest()()
		operand := p.primary()
		if next := p.peek(); next.kind == raisedToken || slices.Contains(p.powers, next.text) || p.startsAtom() && !next.spaced {
			p.object(across(first, next), "it is not clear where the root ends in %s; add brackets", p.quoted(across(first, next)))
		}
		return native(p.since(first), map[string]string{"√": "sqrt", "∛": "cbrt"}[first.text], operand)
	case p.has(applies) && p.accept("|", "‖"):
		inner := p.expression()
		p.expect(first.text)
		return native(p.since(first), "abs", inner)
	case p.has(applies) && p.accept("∫"):
		found := p.binder("PARAMS in BODY .. BODY ,")
		integrand := p.binary(addition)
		return native(p.since(first), "int", integrand, found.params[0], found.bodies[0], found.bodies[1])
	case p.has(applies) && p.accept("∑", "∏"):
		found := p.binder("PARAMS in|∈ BODY ,")
		term := p.binary(multiplication)
		return native(p.since(first), map[string]string{"∑": "SumOver", "∏": "ProductOver"}[first.text], term, found.params[0], found.bodies[0])
	}
	p.unexpected()
	return nil
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// bracketed reads what follows a round bracket: an expression, a tuple, or a change of type.
func (p *parser) bracketed(open token) *node {
	if p.has(truncates) && (p.accept("long") && p.accept("double") || p.accept(p.reals...)) {
		p.expect(")")
		p.notice(certain)
		operand := p.unary()
		return native(p.since(open), "real", operand)
	}
	inner := p.expression()
	switch {
	case p.has(generators) && p.accept(","):
		inner = &node{kind: list, args: append([]*node{inner}, p.arguments(")")...)}
	case p.has(applies) && p.accept(":"):
		kind := "whole"
		if !p.accept("ℕ", "ℤ") {
			p.expect(p.reals...)
			kind = "real"
		}
		p.notice(certain)
		inner = native(open, kind, inner)
		fallthrough
	default:
		p.expect(")")
	}
	inner.Span = p.since(open)
	return inner
}

// binder reads the one name and its range after the sign of an integral, a sum or a product.
func (p *parser) binder(form string) parts {
	found, ok := p.form([]string{form})
	if !ok || len(found.params) != 1 {
		p.unexpected()
	}
	return found
}

// row reads the rest of MATLAB's [1 -2, 3]. It takes numbers only, as a space may part them.
func (p *parser) row(open token) *node {
	n := &node{kind: list}
	for !p.accept("]") {
		parted := n.args == nil || p.accept(",") || p.peek().spaced
		item := p.signedNumber()
		if !parted || item == nil {
			p.unexpected()
		}
		n.args = append(n.args, item)
	}
	n.Span = p.since(open)
	return n
}

// signedNumber reads a number with any minus that touches it, or is nil.
func (p *parser) signedNumber() *node {
	if sign, next := p.peek(), p.at(p.next+1); next.kind == numberToken && !next.spaced && p.accept("-") {
		return &node{Span: across(sign, next), kind: negated, args: []*node{p.number(p.take())}}
	} else if sign.kind == numberToken {
		return p.number(p.take())
	}
	return nil
}

func (p *parser) nameOrCall() *node {
	before, n := p.last(), leaf(p.take(), word)
	if n.text == slot+"1" {
		n.text = slot
	}
	if p.has(coefficients) && p.is(".") && p.at(p.next+1).text == "(" { // exp.(x)
		p.next++
	}
	if p.language == "Maxima" && n.text == "li" && p.accept("[") {
		n.args = p.arguments("]")
		p.notice(certain)
	}
	if !p.has(applies) && p.is(p.callOpen) {
		n.kind = call
		p.noticeName(n)
		n.args = append(n.args, p.arguments(closers[p.take().text])...)
		n.End = p.last().End
	} else if p.has(juxtaposes) && p.accept("@") {
		defer p.nest()()
		n.kind = call
		p.noticeName(n)
		n.args = []*node{p.primary()}
		n.End = p.last().End
	}
	if after := p.peek().text; n.text == "return" && p.language == "R" &&
		(p.operators[before.text].level+p.operators[after].level > 0 || slices.Contains(p.powers, after)) {
		p.notice(certain)
		p.reject(n, "in R, %s ends the function, whatever stands around it", p.quoted(n))
	}
	p.noticeName(n)
	return n
}

// noticeName takes a name as evidence if the dialect has it and .ei does not.
func (p *parser) noticeName(n *node) {
	_, qualified := p.module(n.text)
	switch kind := p.kindOf(n.text); {
	case kind > Builtin:
	case qualified, p.rules(n.text) != nil && (n.text[0] == '%' || strings.HasPrefix(n.text, "M_") || n.kind == call && p.callOpen == "["):
		p.notice(certain)
	case slices.ContainsFunc(p.rules(n.text), func(r rule) bool {
		// The sum, diff and int of .ei have no name in the second place.
		binds := r.binds() && len(n.args) > 1 && n.args[0].kind != word
		return r.refusal == "" && r.isCall() == (n.kind == call) && (kind == Free && n.text != "π" && n.text != "∞" || binds)
	}):
		p.notice(slight)
	}
}

func (p *parser) arguments(closer string) (args []*node) {
	for !p.accept(closer) {
		if name := p.peek(); p.has(keywordArgs) && name.kind == nameToken && p.at(p.next+1).text == "=" {
			p.next += 2
			value := p.expression()
			p.notice(certain)
			args = append(args, &node{Span: p.since(name), kind: keyword, text: name.text, args: []*node{value}})
		} else {
			args = append(args, p.generator(p.expression()))
		}
		if !p.is(closer) {
			p.expect(",")
		}
	}
	return args
}

// generator reads any `for k in range` after a term.
func (p *parser) generator(term *node) *node {
	if !p.has(generators) || !p.is("for") {
		return term
	}
	found, ok := p.form([]string{"for PARAM in|=|∈ BODY : BODY", "for PARAM in BODY"})
	if !ok {
		p.unexpected()
	}
	p.notice(certain)
	return &node{Span: p.since(term), kind: call, text: "For", args: append([]*node{term, found.params[0]}, found.bodies...)}
}

var exponents = strings.NewReplacer("_", "", "*^", "e", "b", "e", "d", "e", "f", "e")

func (p *parser) number(t token) *node {
	n := leaf(t, number)
	isHex := strings.HasPrefix(strings.ToLower(t.text), "0x")
	suffixes := "ijJLlfF"
	if isHex && !strings.ContainsAny(t.text, "pP") {
		suffixes = "lL"
	}
	n.text = strings.TrimRight(n.text, suffixes)
	suffix := t.text[len(n.text):]
	if mantissa, precision, ok := strings.Cut(n.text, "`"); ok {
		n.text = mantissa + strings.TrimLeft(precision, "0123456789.")
	}
	if !isHex {
		n.text = exponents.Replace(n.text)
	}
	switch {
	case strings.ContainsAny(suffix, "ijJ"):
		p.object(t, "in %s, %s is imaginary", p.language, p.quoted(t))
	case suffix == "f" && isWhole(n.text):
		p.next--
		p.unexpected()
	case p.has(truncates) && !isHex && isWhole(n.text) && len(n.text) > 1 && n.text[0] == '0':
		p.object(t, "in C, %s is octal", p.quoted(t))
	case suffix == "f", suffix == "" && n.text != t.text:
		p.notice(slight)
	}
	return n
}

// isWhole reports whether a number is written as an integer.
func isWhole(text string) bool {
	if strings.HasPrefix(strings.ToLower(text), "0x") {
		return !strings.ContainsAny(text, ".pP")
	}
	return !strings.ContainsAny(text, ".eE")
}
