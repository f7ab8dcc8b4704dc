package syntax

import "regexp"

// A parser reads one statement.
type parser struct {
	stream
	roles
	variable    string
	head        []*Name // in the brackets of a declaration
	inAssertion bool    // `on` ends an expression
	inList      bool    // a comma ends an expression
	compared    bool    // the test that was read last has its comparison
	depth       int
	errors      []*Error
	stopped     bool // by an error after which the rest cannot be read
}

func newParser(statement stream, kind StmtKind) *parser {
	p := &parser{stream: statement, variable: DefaultVariable, inAssertion: kind == AssertStmt}
	if count := len(p.tokens); count > MaxTokens {
		p.tokens = p.tokens[:3] // enough for its name and variable
		p.stop(limitError(p.tokens[0].Span,
			"this statement has %d tokens, and the limit is %d; split it into several declarations", count, MaxTokens))
	}
	p.assignRoles()
	return p
}

// maxStatementErrors keeps a long statement with one habit from burying the rest.
const maxStatementErrors = 20

// report records a fault after which the statement can still be read.
func (p *parser) report(err *Error) {
	if !p.stopped && len(p.errors) < maxStatementErrors {
		p.errors = append(p.errors, err)
	}
}

// stop records a fault and skips the remaining tokens, so that every loop
// ends. Its result stands in for an operand, in a tree that will be dropped.
func (p *parser) stop(err *Error) Expr {
	p.report(err)
	p.stopped, p.next = true, len(p.tokens)
	return &Number{Span: p.peek().Span}
}

// nested parses one level further in; opener is the token that leads there.
func (p *parser) nested(opener Token, parse func(*parser) Expr) Expr {
	if p.depth == MaxDepth {
		return p.stop(limitError(opener.Span,
			"brackets, signs and exponents are nested more than %d deep here; give the inner part a name", MaxDepth))
	}
	p.depth++
	inner := parse(p)
	p.depth--
	return inner
}

func isSign(token Token) bool { return token.Kind == TokenPlus || token.Kind == TokenMinus }

func startsOperand(token Token) bool {
	return token.Kind == TokenName || token.Kind == TokenNumber || token.Kind == TokenOpen || token.Kind == TokenRoot ||
		token.Kind == tokenOpenBar
}

func (p *parser) from(start int) Span { return Span{start, p.at(p.next - 1).End} }

// sum = product {("+" | "-") product}
func (p *parser) sum() Expr {
	first := p.product()
	if !isSign(p.peek()) {
		return first
	}
	terms := append(make([]Operand, 0, 3), firstOperand(Plus, first))
	for isSign(p.peek()) {
		token, op := p.take(), Plus
		if token.Kind == TokenMinus {
			op = Minus
		}
		terms = append(terms, Operand{op, token.Span, p.product()})
	}
	return &Sum{p.from(first.Range().Start), terms}
}

func firstOperand(op Op, x Expr) Operand {
	start := x.Range().Start
	return Operand{op, Span{start, start}, x}
}

// product = unary {("*" | "/") unary | power}
func (p *parser) product() Expr {
	first := p.unary()
	factor, more := p.nextFactor()
	if !more {
		return first
	}
	factors := append(make([]Operand, 0, 2), firstOperand(Times, first))
	for ; more; factor, more = p.nextFactor() {
		factors = append(factors, factor)
	}
	p.checkJuxtapositions(factors)
	return &Product{p.from(first.Range().Start), factors}
}

func (p *parser) nextFactor() (Operand, bool) {
	switch token := p.peek(); {
	case token.Kind == TokenTimes:
		return Operand{Times, p.take().Span, p.unary()}, true
	case token.Kind == TokenOver:
		return Operand{Over, p.take().Span, p.unary()}, true
	case p.inAssertion && (p.is(token, "in") || token.Kind == TokenIn) && p.isInterval(p.next+1) && !p.is(p.at(max(0, p.next-2)), "for"):
		p.stop(syntaxError(token.Span, "the interval of an assertion follows `on`, not `in`", newFix("Write on", Edit{token.Span, "on"})))
	case startsOperand(token) && (!p.inAssertion || !p.is(token, "on")):
		return firstOperand(Juxtaposed, p.power()), true
	}
	return Operand{}, false
}

// unary = ("+" | "-") unary | power
func (p *parser) unary() Expr {
	if !isSign(p.peek()) {
		return p.power()
	}
	token := p.take()
	operand := p.nested(token, (*parser).unary)
	return &Unary{p.from(token.Start), token.Kind == TokenMinus, operand}
}

// power = postfix ["^" unary | superscript]
func (p *parser) power() Expr {
	base := p.postfix()
	var exponent Expr
	switch token := p.peek(); token.Kind {
	case TokenPower:
		exponent = p.nested(p.take(), (*parser).unary)
	case TokenSuperscript:
		exponent = p.nested(token, (*parser).superscript)
	default:
		return base
	}
	power := &Power{p.from(base.Range().Start), base, exponent}
	p.checkEndOfRoot(base, power)
	return power
}

var plainSuperscript = regexp.MustCompile(`^[-+]?([0-9]+|x)$`)

func (p *parser) superscript() Expr {
	token := p.take()
	plain := cleanNumber(p.spelling(token))
	if !plainSuperscript.MatchString(plain) {
		return p.stop(syntaxError(token.Span, "a superscript can hold only a whole number or x; write other exponents with `^`",
			newFix("Write the exponent with ^", Edit{token.Span, "^(" + plain + ")"})))
	}
	if next := p.peek(); next.Kind == TokenPower || next.Kind == TokenSuperscript {
		return p.stop(syntaxError(next.Span, "an exponent cannot follow a superscript; add brackets to say which power comes first"))
	}
	leaf := func(span Span, text string) Expr {
		if text == "x" {
			return &Name{span, text}
		}
		return p.number(span, text)
	}
	if plain[0] != '-' && plain[0] != '+' {
		return leaf(token.Span, plain)
	}
	operand := p.nested(token, func(*parser) Expr { return leaf(Span{token.Start + len("⁻"), token.End}, plain[1:]) })
	return &Unary{token.Span, plain[0] == '-', operand}
}

// primary = number | name [primes] [arguments] | "(" sum ")" | "|" sum "|" | "√" primary | conditional
func (p *parser) primary() Expr {
	token := p.peek()
	switch token.Kind {
	case TokenNumber:
		if !p.inList {
			p.checkDecimalComma()
		}
		p.next++
		return p.number(p.from(token.Start), cleanNumber(p.spelling(token)))
	case TokenOpen:
		inner := p.bracketed(false)
		return &Paren{p.from(token.Start), inner[0]}
	case tokenOpenBar:
		inner := p.nested(p.take(), (*parser).sum)
		if p.peek().Kind != tokenCloseBar {
			return p.stop(p.expected("an operator or `|`"))
		}
		p.next++
		return &Abs{p.from(token.Start), inner}
	case TokenName, TokenRoot:
		if p.bracketAt(p.next+1).role == conditionBracket {
			return p.conditional()
		}
		name := p.name()
		var args []Expr
		primes := p.primes()
		switch {
		case primes > 0 && p.peek().Kind != TokenOpen:
			return &Derivative{p.from(token.Start), name, primes}
		case primes > 0:
			args = p.bracketed(true)
		case p.peek().Kind == TokenOpen && (token.Kind == TokenRoot || name.Text != p.variable && !p.forNames[name.Text]):
			args = p.bracketed(token.Kind == TokenName)
		case token.Kind == TokenRoot:
			args = []Expr{p.nested(token, (*parser).primary)}
		default:
			return name
		}
		return &Call{p.from(token.Start), name, args, primes}
	}
	return p.stop(p.missingOperand())
}

func (p *parser) name() *Name {
	span := p.take().Span
	return &Name{span, cleanToken(p.text[span.Start:span.End])}
}

func (p *parser) number(span Span, text string) Expr {
	if !fitsLimit(text) {
		p.report(limitError(span, "this number is too large or too fine: written out, it would have more than %d digits", MaxDigits))
	}
	return &Number{span, text}
}

// bracketed reads one expression in brackets or, as a list, any number of them.
func (p *parser) bracketed(asList bool) []Expr {
	open, wasInList := p.take(), p.inList
	p.inList = asList
	var items []Expr
	for more := !asList || p.peek().Kind != TokenClose; more; {
		items = append(items, p.nested(open, (*parser).sum))
		if more = asList && p.peek().Kind == TokenComma; more {
			p.next++
		}
	}
	p.inList = wasInList
	p.close(open)
	return items
}

func (p *parser) close(open Token) {
	if p.is(p.peek(), closers[p.text[open.Start]]) {
		p.next++
	} else if !p.stopped {
		p.stop(p.unclosed(open))
	}
}

// conditional = "if" "(" claim "," sum "," sum ")"
func (p *parser) conditional() Expr {
	word, wasInList := p.take(), p.inList
	open := p.peek()
	p.inList = true
	condition := p.innerClaim()
	var branches []Expr
	for p.peek().Kind == TokenComma {
		p.next++
		branches = append(branches, p.nested(open, (*parser).sum))
	}
	p.inList = wasInList
	if p.close(open); p.stopped || len(branches) != 2 {
		return p.stop(syntaxError(p.from(word.Start), "`if` takes a claim and two values, as in `if(x < 0, 0, x)`"))
	}
	return &If{p.from(word.Start), condition, branches[0], branches[1]}
}

var closers = [...]string{'(': ")", '[': "]", '{': "}"}
