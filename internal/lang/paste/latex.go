package paste

import (
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// A texParser reads LaTeX as it would be printed. Where readers of the print could differ, it objects.
type texParser struct {
	cursor
	operands map[string]bool // the names that stand somewhere with no bracket after them
	bars     int             // open | in the innermost group
	barJoins bool            // some | that was taken to close has a factor after it
	integral *openIntegral   // the innermost whose differential may come next
	ended    map[string]bool // the indices and variables of the sums and integrals that have ended
	indices  []string        // of the sums and products around
}

type openIntegral struct{ variable *node }

func parseLaTeX(a *attempt) (s statement) {
	p := texParser{cursor: cursor{attempt: a}, operands: map[string]bool{syntax.DefaultVariable: true}, ended: map[string]bool{}}
	if text := strings.TrimSpace(a.text); strings.Count(text, "$") == 1 && text[0] != '$' { // as Maxima ends a line
		p.reject(syntax.Span{}, "this is not LaTeX")
	}
	p.lexTeX()
	p.trim()
	for i, t := range p.tokens {
		p.operands[t.text] = p.operands[t.text] || p.at(i+1).text != "(" && p.at(i+1).text != "["
	}
	switch {
	case p.accept(`\forall`):
		p.quantifier(&s)
		p.accept(",", ":")
	case p.framed():
	case p.peek().kind == nameToken && p.at(1).text == `\mapsto`:
		s.params, s.defines, p.next = []*node{leaf(p.peek(), word)}, true, 2
	case p.peek().kind == nameToken && p.at(1).text == ":" && p.at(2).kind == nameToken && p.at(3).text == `\mapsto`:
		s.name, s.params, s.defines, p.next = leaf(p.peek(), word), []*node{leaf(p.at(2), word)}, true, 4
	default:
		s = p.plainHead(p.parameters)
	}
	s.body = p.claim()
	if comma := p.accept(",", ";"); s.name == nil && (p.accept(`\forall`, "if") || p.at(p.next+1).text == `\in`) {
		p.quantifier(&s)
	} else if next := p.peek(); (next.apart || comma && next.gap) && s.body.isComparison() {
		bracketed := p.accept("(")
		if p.quantifier(&s); len(s.params) > 1 || !slices.ContainsFunc(s.premises, func(n *node) bool { return n.isChainOf("<", "<=", ">", ">=", "∈") }) {
			p.reject(p.since(next), "%s is not the range of one variable", p.quoted(p.since(next)))
		} else if bracketed {
			p.expect(")")
		}
	}
	if p.peek().kind != endToken {
		p.unexpected()
	}
	return s
}

// trim drops the punctuation of the sentence, braces around it all or around a word, and the signs that only lay out its lines.
func (p *texParser) trim() {
	for len(p.tokens) > 1 && slices.Contains(fields(`. , ; \\`), p.at(len(p.tokens)-1).text) {
		p.tokens = p.tokens[:len(p.tokens)-1]
	}
	depth := 0
	closed := slices.IndexFunc(p.tokens, func(t token) bool {
		depth += map[string]int{"{": 1, "}": -1}[t.text]
		return depth == 0
	})
	if closed > 0 && closed == len(p.tokens)-1 {
		p.tokens = p.tokens[1:closed]
		if last := len(p.tokens) - 1; last > 0 && (p.at(last).text == "." || p.at(last).text == ",") {
			p.tokens = p.tokens[:last]
		}
	}
	hasRows := slices.ContainsFunc(p.tokens, func(t token) bool { return t.text == `\begin{cases}` })
	var kept []token
	for i := 0; i < len(p.tokens); i++ {
		switch t, next, after := p.at(i), p.at(i+1), p.at(i+2).text; {
		case t.text == "{" && after == "}" && (p.isFunction(next.text) || slices.Contains(fields(`if otherwise and or \forall`), next.text)):
			kept, i = append(kept, next), i+2
		case hasRows, t.text != "&" && (t.text != `\\` || next.text != "&" || after != "+" && after != "-"):
			kept = append(kept, t)
		}
	}
	p.tokens = kept
}

func (p *texParser) parameters() (params []*node) {
	for p.peek().kind == nameToken && !p.isConstant(p.peek().text) {
		if params = append(params, leaf(p.take(), word)); !p.accept(",", ";") {
			return params
		}
	}
	return nil
}

// quantifier reads the `x > 0` or `x \in [0, 1]` that a claim is made for.
func (p *texParser) quantifier(s *statement) {
	start := p.next
	if p.at(start+1).text == `\in` && p.at(start+2).text == "ℝ" {
		p.next += 3
	} else if premise := p.relation(); premise.kind != word {
		s.premises = append(s.premises, premise)
	}
	for _, t := range p.tokens[start:min(p.next, len(p.tokens))] {
		isNew := !slices.ContainsFunc(s.params, func(n *node) bool { return n.text == t.text })
		if t.kind == nameToken && p.rules(t.text) == nil && p.kindOf(t.text) == Free && isNew && len(s.params) < syntax.MaxDepth {
			s.params = append(s.params, leaf(t, word))
		}
	}
	if s.quantified = true; s.params == nil {
		p.reject(p.at(start), "this names no variable")
	}
}

func (p *texParser) chainOf(operand func() *node, signs ...string) *node {
	n := startChain(operand())
	for !p.integralEnded() && p.accept(signs...) {
		sign := p.last().text
		if sign == "=" {
			sign = "=="
		}
		n.extend(sign, operand())
	}
	return n.simplest()
}

func (p *texParser) integralEnded() bool { return p.integral != nil && p.integral.variable != nil }

func (p *texParser) claim() *node {
	both := func() *node { return p.chainOf(p.relation, "and") }
	return p.chainOf(func() *node { return p.chainOf(both, "or") }, "=>")
}

func (p *texParser) relation() *node {
	n := p.chainOf(p.sum, "<", "<=", ">", ">=", "=", "==", "!=")
	if !p.accept(`\in`) {
		return n
	}
	open := p.peek()
	p.expect("(", "[")
	lo := p.sum()
	p.expect(",")
	hi := p.sum()
	p.expect(")", "]")
	ends := map[string]string{"(": "o", "[": "c", ")": "o", "]": "c"}
	set := &node{Span: p.since(open), kind: call, text: "I" + ends[open.text] + ends[p.last().text], args: []*node{lo, hi}}
	return binary(n, "∈", set)
}

func (p *texParser) sum() *node {
	n := p.chainOf(p.term, "+", "-")
	if p.accept(`\over`) {
		n = binary(n, "/", p.chainOf(p.term, "+", "-"))
	} else if p.accept(`\choose`) {
		k := p.chainOf(p.term, "+", "-")
		n = native(across(n, k), "binomial", n, k)
	}
	return n
}

func (p *texParser) signed(operand func() *node) *node {
	if p.is("+") || p.is("-") {
		defer p.nest()()
	}
	switch sign := p.peek(); {
	case p.accept(`\pm`, `\mp`, "±"):
		p.reject(sign, "%s gives two formulas; write each by itself", p.quoted(sign))
	case p.accept("+"):
		return p.signed(operand)
	case p.accept("-"):
		n := p.signed(operand)
		return &node{Span: p.since(sign), kind: negated, args: []*node{n}}
	}
	return operand()
}

func (p *texParser) term() *node { return p.signed(p.product) }

func (p *texParser) product() *node {
	first := p.peek()
	if p.differential() {
		return &node{Span: p.since(first), kind: number, text: "1"}
	}
	n := startChain(p.factor())
	for !p.integralEnded() && !p.differential() {
		switch {
		case p.accept("*"):
			if !p.differential() {
				n.extend("*", p.signed(p.factor))
			}
		case p.accept("/"):
			n.extend("/", p.signed(p.factor))
			if p.startsFactor() && !p.isDifferential() {
				at := across(n, p.peek())
				p.object(at, "it is not clear where the denominator ends in %s; write `\\frac`", p.quoted(at))
			}
		case p.startsFactor():
			n.extend("*", p.juxtaposed(n.args[len(n.args)-1]))
		case p.is(`\pm`), p.is(`\mp`), p.is("±"):
			p.signed(nil)
		default:
			return n.simplest()
		}
	}
	return n.simplest()
}

// juxtaposed reads a factor that follows another with no sign.
func (p *texParser) juxtaposed(before *node) *node {
	last, first, second := p.last(), p.peek(), p.at(p.next+1)
	if first.text == "|" && (p.barJoins || second.text == "-") {
		p.object(first, "these bars pair up in more than one way; write `\\left|` and `\\right|`")
	}
	n := p.factor()
	at := across(before, n)
	isFraction := (first.text == `\frac` || first.text == "{") && n.isChainOf("/") && n.args[0].kind == number && n.args[1].kind == number
	switch {
	case first.kind == numberToken && (last.kind == numberToken || last.kind == nameToken && n.kind != power || before.kind == number):
		p.object(at, "a number follows with no sign in %s", p.quoted(at))
	case first.text == "(" && first.gap && n.kind == number:
		p.object(n, "%s may be a factor or the number of an equation", p.quoted(n))
	case before.kind == number && isFraction:
		p.object(at, "%s may be a sum or a product", p.quoted(at))
	case before.kind == number && !first.spaced && isExponent(p.text[first.Start:]):
		p.object(at, "%s may start a power of ten or end with e; write `\\times 10^{n}`", p.quoted(at))
	}
	return n
}

func (p *texParser) startsFactor() bool {
	t := p.peek()
	if t.apart {
		return false
	}
	return t.kind == numberToken || t.kind == nameToken || t.text == "|" && p.bars == 0 ||
		slices.Contains(fields(`( [ { \{ \lvert \frac \sqrt \binom \int \sum \prod \begin{cases}`), t.text)
}

func (p *texParser) factor() *node {
	defer p.nest()()
	first := p.peek()
	n := p.atom()
	if p.accept("!") {
		n = native(p.since(first), "factorial", n)
	}
	if !p.accept("^") {
		return n
	}
	if p.accept(`\circ`) || p.is("{") && p.at(p.next+1).text == `\circ` && p.accept("{") && p.accept(`\circ`) && p.accept("}") {
		return native(p.since(first), "radians", n)
	}
	braced := p.is("{")
	exponent := p.argument()
	if next := p.peek(); !braced && !next.spaced && n.text == "e" && next.kind == nameToken && len(next.text) == 1 && !p.isDifferential() {
		p.object(across(first, next), "LaTeX raises one character only in %s; add braces", p.quoted(across(first, next)))
	}
	return &node{Span: p.since(first), kind: power, args: []*node{n, exponent}}
}

// argument reads that of a command or a script: a group, or one token.
func (p *texParser) argument() *node {
	switch t := p.peek(); {
	case p.accept("{"):
		return p.group(t, "}", nil)
	case t.kind == numberToken:
		isScript := p.last().text == "^" || p.last().text == "_"
		n := leaf(p.take(), number)
		if next := p.peek(); isScript && !next.spaced && (next.kind == numberToken || next.text == "." && p.at(p.next+1).kind == numberToken) {
			p.object(across(t, next), "LaTeX raises or lowers only the first digit of %s; add braces", p.quoted(across(t, next)))
		}
		return n
	case t.kind == nameToken && !p.isFunction(t.text):
		return p.name()
	case t.text == `\frac`:
		defer p.nest()()
		return p.atom()
	case (t.text == "-" || t.text == "(") && p.last().text == "^":
		p.reject(t, "LaTeX raises only the %s here; add braces", p.quoted(t))
	}
	p.unexpected()
	return nil
}

// group reads up to a closing bracket. The differential of that integral may stand in it.
func (p *texParser) group(open token, closer string, integral *openIntegral) *node {
	defer func(bars int, integral *openIntegral) { p.bars, p.integral = bars, integral }(p.bars, p.integral)
	if p.bars, p.integral = 0, integral; closer == "|" {
		p.bars = 1
	}
	n := p.sum()
	p.expect(closer)
	n.Span = p.since(open)
	return n
}

func (p *texParser) atom() *node {
	before, first := p.last(), p.peek()
	switch {
	case first.kind == numberToken, first.text == "." && p.at(p.next+1).kind == numberToken:
		return p.number()
	case first.kind == nameToken && p.kind(first.text) <= Builtin && slices.ContainsFunc(p.rules(first.text), rule.isCall) &&
		(p.isFunction(first.text) || p.at(p.next+1).text == "(" && !p.operands[first.text]):
		return p.function()
	case first.kind == nameToken:
		return p.nameOrCall()
	case p.accept("("):
		return p.group(first, ")", nil)
	case p.accept("[", `\{`):
		n := p.group(first, map[string]string{"[": "]", `\{`: `\}`}[first.text], nil)
		if n.isAtom() {
			p.object(n, "%s may be a whole part, a fractional part or a concentration", p.quoted(n))
		}
		return n
	case p.accept("{"):
		return p.braces(before, first)
	case p.accept("|", `\lvert`):
		n := p.group(first, map[string]string{"|": "|", `\lvert`: `\rvert`}[first.text], nil)
		p.barJoins = p.barJoins || first.text == "|" && p.startsFactor() && !p.is("|")
		return native(n, "abs", n)
	case p.accept(`\frac`):
		return p.fraction(first)
	case p.accept(`\binom`):
		n, k := p.argument(), p.argument()
		return native(p.since(first), "binomial", n, k)
	case p.accept(`\sqrt`):
		degree := &node{kind: number, text: "2"}
		if p.accept("[") {
			degree = p.group(p.last(), "]", nil)
		}
		radicand := p.argument()
		return native(p.since(first), "root", degree, radicand)
	case p.accept(`\int`):
		return p.integrate(first)
	case p.accept(`\sum`, `\prod`):
		return p.series(first)
	case p.accept(`\begin{cases}`):
		return p.cases(first)
	}
	p.unexpected()
	return nil
}

// braces reads a group that is no argument. Print does not show it, so it must not change the meaning.
func (p *texParser) braces(before, open token) *node {
	start := p.next
	n := p.group(open, "}", nil)
	if p.at(start).text == "(" && p.closing(start) == p.next-2 {
		return n
	}
	isOperand := p.startsFactor() || p.is("*") || p.is("/") || before.kind > signToken || slices.Contains(fields("- * / ) }"), before.text)
	isOnePiece := n.isAtom() || n.kind == call || p.at(start).text == `\frac`
	if p.is("^") && !isOnePiece || isOperand && (n.isChainOf("+", "-") || n.kind == negated) {
		p.object(n, "the braces of %s do not show in print; write brackets", p.quoted(n))
	}
	return n
}

func (p *texParser) number() *node {
	n := leaf(p.take(), number)
	for point := n.text == "."; p.startsThousands() || !p.peek().spaced && (p.peek().kind == numberToken || !point && p.is(".") && p.at(p.next+1).kind == numberToken); {
		point, n.End = point || p.is("."), p.take().End
	}
	n.text = strings.ReplaceAll(p.text[n.Start:n.End], `\,`, "")
	return n
}

// startsThousands reports whether a group of digits comes next, as in 10\,000.
func (p *texParser) startsThousands() bool {
	return p.peek().kind == numberToken && texPatterns().thousands.MatchString(p.text[p.last().End:])
}

// kind is that of a name, which may be a command.
func (p *texParser) kind(name string) Kind { return p.kindOf(p.spelled(name)) }

func (p *texParser) name() *node {
	n := leaf(p.take(), word)
	stem, subscript, _ := strings.Cut(n.text, "_")
	switch next := p.peek(); {
	case p.ended[n.text]:
		p.object(n, "%s is outside its sum or integral; add brackets", p.quoted(n))
	case subscript != "" && slices.Contains(p.indices, subscript):
		p.object(n, "%s is one of a list, which .ei cannot write", p.quoted(n))
	case stem == "d" && p.kindOf(n.text) == Free && (next.kind == nameToken && !next.spaced || next.text == "^" && p.last().text != "d"):
		p.object(n, "%s may be a differential", p.quoted(across(n, next)))
	case p.kind(n.text) == Function && (next.text == "^" || next.text == "["):
		p.object(n, "%s is a function, so round brackets come right after it", p.quoted(n))
	case n.text == `\Delta` && p.kind(n.text) == Free && next.kind == nameToken:
		p.object(n, "%s may be one name or a product", p.quoted(across(n, next)))
	}
	return n
}

// nameOrCall reads a name. Before a bracket it is a factor only if it is known as a number,
// and the bracket is needed: \pi(x) counts primes.
func (p *texParser) nameOrCall() *node {
	n := p.name()
	if !p.is("(") {
		return n
	}
	switch kind := p.kind(n.text); {
	case kind == Function && !p.operands[n.text]:
		p.next++
		n.kind, n.text, n.args = call, p.spelled(n.text), p.arguments(")")
		n.End = p.last().End
	case kind == Free && strings.HasPrefix(p.text[n.Start:], `\operatorname`):
		p.reject(n, "%s is no function that .ei can write", p.quoted(n))
	case kind == Varying, kind == Function, kind == Free && !p.operands[n.text] && !p.isConstant(n.text),
		kind != Constant && p.at(p.next+2).text == ")":
		p.object(n, "%s before a bracket may be a function or a factor; for a factor, write `\\cdot`", p.quoted(n))
	}
	return n
}

func (p *texParser) arguments(closer string) (args []*node) {
	defer func(bars int, integral *openIntegral) { p.bars, p.integral = bars, integral }(p.bars, p.integral)
	p.bars, p.integral = 0, nil
	for args = append(args, p.sum()); p.accept(","); {
		args = append(args, p.sum())
	}
	p.expect(closer)
	return args
}
