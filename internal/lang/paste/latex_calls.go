package paste

import (
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// function reads \sin x, \sin^2(x), \log_2 x and the like. A subscript is the first argument.
func (p *texParser) function() *node {
	name := p.take()
	n := leaf(name, call)
	var exponent *node
	for range 2 {
		if n.args == nil && p.accept("_") {
			n.text, n.args = n.text+"_", []*node{p.argument()}
		} else if exponent == nil && p.accept("^") {
			exponent = p.argument()
		}
	}
	if exponent != nil && (exponent.kind == negated || p.last().text == "}" && p.at(p.next-2).text == ")") {
		p.object(p.since(name), "%s may be a power, or an inverse or repeated function; write the exponent after brackets, or a name such as `\\arcsin`", p.quoted(p.since(name)))
	}
	isLog := name.text == "ln" || name.text == "log"
	// SymPy writes \ln{\left(x + 1 \right)}^{2}, for the square of the logarithm.
	braced := p.is("{") && p.at(p.next+1).text == "(" && p.at(p.closing(p.next+1)+1).text == "}" && p.accept("{")
	if open := p.peek(); p.accept("(", "[", `\{`) {
		args := p.arguments(map[string]string{"(": ")", "[": "]", `\{`: `\}`}[open.text])
		if n.args = append(n.args, args...); braced {
			p.expect("}")
		}
		isSymPys := braced && strings.HasSuffix(p.text[:open.Start], `{\left`)
		if (p.is("^") && !args[0].isAtom() || p.is("!")) && isLog && !isSymPys {
			at := across(name, p.peek())
			p.object(at, "in %s, the last sign may apply to the logarithm or to its argument; add brackets", p.quoted(at))
		}
		// A Fourier series has \sin(2k - 1)x for the sine of a product.
		isTrig := slices.Contains(fields("sin cos tan cot sec csc"), strings.TrimSuffix(name.text, "h"))
		if next := p.peek(); isTrig && !braced && !args[0].isAtom() && p.isLetter(next) && next.text != "e" && !p.isDifferential() && !args[0].mentions(next.text) {
			p.unclearEnd(across(name, next))
		}
	} else {
		n.args = append(n.args, p.bareArgument(name, isLog))
	}
	if n.End = p.last().End; exponent != nil {
		return &node{Span: n.Span, kind: power, args: []*node{n, exponent}}
	}
	return n
}

// closing is the place of the round bracket that closes the one at open.
func (p *texParser) closing(open int) int {
	for depth := 0; open < len(p.tokens) && depth <= syntax.MaxDepth; open++ {
		if depth += map[string]int{"(": 1, ")": -1}[p.tokens[open].text]; depth == 0 {
			break
		}
	}
	return open
}

// bareArgument reads one without brackets: a monomial such as 2\pi x, or one factor. What follows must clearly end it.
func (p *texParser) bareArgument(name token, isLog bool) *node {
	first := p.peek()
	var n *node
	if first.text == "{" {
		n = startChain(p.argument())
	} else {
		n = startChain(p.factor())
	}
	letters := map[string]bool{first.text: true, "e": true}
	for (first.kind == numberToken || p.isLetter(first)) && p.isLetter(p.peek()) && !p.peek().gap && !letters[p.peek().text] && !p.isDifferential() {
		if isLog && p.last().kind == numberToken && p.peek().spaced && !p.isConstant(p.peek().text) { // \ln 2 t, as in a half-life
			break
		}
		letters[p.peek().text] = true
		n.extend("*", p.juxtaposed(n.args[len(n.args)-1]))
	}
	startsCall := func(t token) bool { return t.kind == nameToken && p.isFunction(t.text) }
	next, after := p.peek(), p.at(p.next+1)
	isSetOff := next.gap && letters[syntax.DefaultVariable] && (next.text == "e" || next.text == `\sqrt`)
	if p.startsFactor() && !startsCall(next) && !isSetOff && !p.isDifferential() || next.text == "^" || next.text == "!" ||
		next.text == "/" && !startsCall(after) || next.text == "*" && !isLog && !letters[syntax.DefaultVariable] && !startsCall(after) {
		at := across(name, next)
		if next.kind == signToken && !p.startsFactor() {
			at = across(name, after)
		}
		p.unclearEnd(at)
	}
	return n.simplest()
}

func (p *texParser) isLetter(t token) bool { return t.kind == nameToken && !p.isFunction(t.text) }

func (p *texParser) unclearEnd(at syntax.Span) {
	p.object(at, "it is not clear where the argument ends in %s; add brackets", p.quoted(at))
}

// leibniz reads the {d}{dx} or {d^2}{dx^2} of a derivative. The variable is nil if they do not come next.
func (p *texParser) leibniz() (variable, order *node) {
	start := p.next
	raised := func() *node {
		if braced := p.at(p.next+1).text == "{"; p.accept("^") && (!braced || p.accept("{")) && p.peek().kind == numberToken {
			if n := leaf(p.take(), number); !braced || p.accept("}") {
				return n
			}
		}
		return &node{kind: number, text: "1"}
	}
	if p.accept("{") && p.accept("d", `\partial`) {
		if order = raised(); p.accept("}") && p.accept("{") && p.accept("d", `\partial`) && p.peek().kind == nameToken {
			if variable = leaf(p.take(), word); raised().equal(order) && p.accept("}") {
				return variable, order
			}
		}
	}
	p.next = start
	return nil, nil
}

func (p *texParser) fraction(command token) *node {
	if variable, order := p.leibniz(); variable != nil {
		operand := p.factor()
		if p.startsFactor() || p.is("*") || p.is("/") {
			p.object(p.since(command), "it is not clear how far the derivative reaches after %s; add brackets", p.quoted(p.since(command)))
		}
		return native(p.since(command), "diffs", operand, variable, order)
	}
	var numerator *node
	if open := p.peek(); p.accept("{") {
		numerator = p.group(open, "}", p.integral)
	} else {
		numerator = p.argument()
	}
	n := binary(numerator, "/", p.argument())
	n.Start = command.Start
	return n
}

func (p *texParser) isDifferential() bool {
	return p.integral != nil && p.integral.variable == nil && (p.is("d") || p.is(`\dd`)) && p.at(p.next+1).kind == nameToken
}

// differential reads the dt that ends an integral, if it comes next.
func (p *texParser) differential() bool {
	if !p.isDifferential() {
		return false
	}
	p.next++
	p.integral.variable = leaf(p.take(), word)
	return true
}

// scripts reads the two ends of an integral or a sum, in either order. Both are nil if there are none.
func (p *texParser) scripts(lower func() *node) (lo, hi *node) {
	for range 2 {
		if lo == nil && p.accept("_") {
			lo = lower()
		} else if hi == nil && p.accept("^") {
			hi = p.argument()
		}
	}
	if (lo == nil) != (hi == nil) {
		p.unexpected()
	}
	return lo, hi
}

func (p *texParser) integrate(sign token) *node {
	lo, hi := p.scripts(p.argument)
	outer, ended := p.integral, p.ended
	p.integral, p.ended = &openIntegral{}, map[string]bool{}
	integrand := p.sum()
	variable := p.integral.variable
	if p.integral, p.ended = outer, ended; variable == nil {
		p.reject(p.since(sign), "this integral has no differential, such as `dt`")
	}
	// As in \int dt\, u and \int \frac{dt}{t} u.
	if (p.last().End != variable.End || integrand.End == variable.End) && (p.startsFactor() && !p.isDifferential() || p.is("*")) || p.is("^") {
		p.object(p.since(sign), "it is not clear whether the integral ends after %s; add brackets", p.quoted(p.since(sign)))
	}
	if lo == nil {
		return native(p.since(sign), "int", integrand, variable)
	}
	if variable.text != syntax.DefaultVariable && variable.text != hi.text {
		p.ended[variable.text] = true
	}
	return native(p.since(sign), "int", integrand, variable, lo, hi)
}

// series reads a sum or a product, whose term ends at the next + or -.
func (p *texParser) series(sign token) *node {
	var index *node
	lo, hi := p.scripts(func() *node {
		p.expect("{")
		index = leaf(p.take(), word)
		p.expect("=")
		return p.group(p.last(), "}", nil)
	})
	if lo == nil {
		p.unexpected()
	}
	delete(p.ended, index.text)
	p.indices = append(p.indices, index.text)
	start := p.next
	term := p.term()
	if last := len(term.args) - 1; sign.text == `\prod` && term.isChainOf("*", "/") && term.args[0].Start == p.at(start).Start && !term.args[last].mentions(index.text) {
		p.object(term, "it is not clear whether the last factor of %s is in the product; add brackets", p.quoted(term))
	}
	p.indices, p.ended[index.text] = p.indices[:len(p.indices)-1], true
	return native(p.since(sign), map[string]string{`\sum`: "sum", `\prod`: "product"}[sign.text], term, index, lo, hi)
}

func (p *texParser) cases(begin token) *node {
	var rows []*node
	for !p.accept(`\end{cases}`) {
		piece := p.sum()
		p.accept(",", ";")
		p.expect("&")
		p.accept("if", `\forall`, ":")
		claim := &node{kind: word, text: "True"}
		if !p.accept("otherwise") {
			claim = p.claim()
		}
		if p.accept(",", ";", "."); !p.is(`\end{cases}`) {
			p.expect(`\\`)
		}
		rows = append(rows, &node{Span: p.since(piece), kind: list, args: []*node{piece, claim}})
	}
	return native(p.since(begin), "cases", rows...)
}
