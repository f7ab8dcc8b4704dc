package paste

import (
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

// The parts of a form, as far as they were matched.
type parts struct {
	name, out *node
	params    []*node
	bodies    []*node
}

// form matches the first form that fits. A form is a row of tokens, in which a|b is either and a| may be left out.
// NAME and PARAM are names, and OUT is the same one twice. PARAMS is a list of the dialect's params,
// TYPE one of its reals, DEFAULT the number that the last PARAM stands for, and BODY an expression.
//
// Forms that go on differently after a BODY must start alike, as no BODY is parsed twice.
func (p *parser) form(forms []string) (found parts, ok bool) {
	start, furthest := p.next, p.next
	parsed := map[int]parsedBody{}
	for _, form := range forms {
		p.next, found = start, parts{}
		fits := true
		for step := range strings.FieldsSeq(form) {
			if found.params != nil && step == "BODY" && p.next > start+2 {
				p.notice(slight) // a head with parameters, whatever follows it
				if p.at(start).text == "function" && p.kindOf("function") == Free {
					p.notice(certain)
				}
			}
			if fits = p.step(step, &found, parsed); !fits {
				break
			}
		}
		if fits {
			return found, true
		}
		furthest = max(furthest, p.next)
	}
	// After a BODY or an opening keyword, the text can be nothing else.
	if p.next = furthest; len(parsed) > 0 || furthest > start && slices.Contains(p.keywords, p.at(start).text) && !p.inParams {
		if furthest > start+2 && p.at(start).text != "if" && len(parsed) == 0 {
			p.notice(slight)
		}
		p.unexpected()
	}
	p.next = start
	return found, false
}

type parsedBody struct {
	tree *node
	next int
}

func (p *parser) step(step string, found *parts, parsed map[int]parsedBody) bool {
	for p.is(lineBreak) && (p.last().text == ")" || len(found.bodies) > 0 || p.last().kind == nameToken && step == "BODY") || p.is(";") && len(found.bodies) > 0 {
		p.next++
	}
	switch step {
	case "BODY":
		body, ok := parsed[p.next]
		if start := p.next; !ok {
			body.tree = p.expression()
			body.next = p.next
			parsed[start] = body
		}
		p.next, found.bodies = body.next, append(found.bodies, body.tree)
		return true
	case "PARAMS":
		return p.parameters(found)
	case "TYPE":
		return p.accept(p.reals...)
	case "DEFAULT":
		value := p.signedNumber()
		found.params[len(found.params)-1].args = []*node{value}
		return value != nil
	case "NAME", "PARAM", "OUT":
		if !p.isName(p.peek()) || step == "OUT" && found.out != nil && !p.is(found.out.text) {
			return false
		}
		switch name := leaf(p.take(), word); step {
		case "NAME":
			found.name = name
		case "OUT":
			found.out = name
		default:
			found.params = append(found.params, name)
		}
		return true
	}
	return p.accept(step) || p.accept(strings.Split(step, "|")...) || strings.HasSuffix(step, "|")
}

// parameters reads one or more. Those of Lean have no commas.
func (p *parser) parameters(found *parts) bool {
	forms := p.params
	if p.inParams {
		forms = []string{"PARAM"}
	}
	defer func(was bool) { p.inParams = was }(p.inParams)
	p.inParams = true
	for count := 0; ; count++ {
		one, ok := p.form(forms)
		if !ok {
			return count > 0 && p.has(applies)
		}
		if found.params = append(found.params, one.params...); !p.has(applies) && !p.accept(",") && (!p.has(coefficients) || !p.accept(";")) {
			return true
		}
	}
}

// statement reads the whole text.
func (p *parser) statement() (s statement) {
	if p.has(applies) {
		s = p.leanQuantifiers()
	}
	if !s.quantified && !p.framed() {
		if found, ok := p.form(p.heads); ok {
			s = statement{name: found.name, params: found.params, body: found.bodies[0], defines: true}
			if p.at(1).text != ":" { // as in a line of prose
				p.notice(certain)
			}
		} else {
			s = p.plainHead(func() []*node {
				var found parts
				p.parameters(&found)
				return found.params
			})
		}
	}
	if s.body == nil {
		if s.body = p.expression(); s.name == nil && p.accept("=") {
			s.body = binary(s.body, "==", p.expression())
		}
	}
	for p.has(juxtaposes) && p.is("//") && p.rules(p.at(p.next+1).text) != nil { // u // f
		p.next += 2
		s.body = &node{Span: p.since(s.body), kind: call, text: p.last().text, args: []*node{s.body}}
		if len(s.body.text) > 1 { // x // N is more likely Python
			p.noticeName(s.body)
		}
	}
	if p.has(juxtaposes) && p.accept("&") && s.params == nil {
		s.body = &node{Span: s.body.Span, kind: lambda, args: []*node{{Span: s.body.Span, kind: word, text: slot}, s.body}}
	}
	for p.accept(lineBreak) || !p.has(applies) && p.accept(";") || p.language == "Maxima" && p.accept("$") {
	}
	if p.peek().kind != endToken {
		p.unexpected()
	}
	if last := len(s.body.args) - 1; s.body.kind == lambda && s.params == nil {
		s.params, s.body, s.defines = s.body.args[:last], s.body.args[last], true
	}
	return s
}

// slot is the parameter of Mathematica's `#^2 &`.
const slot = "#"

// plainHead reads the `f =` or `f(t) =` that .ei has too, unless that is one side of an equation.
func (c *cursor) plainHead(params func() []*node) (s statement) {
	start := c.next
	name := c.take()
	if name.kind == nameToken && c.accept("(") {
		if s.params = params(); s.params == nil || !c.accept(")") {
			c.next = start
		}
	}
	recurs := slices.ContainsFunc(c.tokens[min(start+1, len(c.tokens)):], func(t token) bool { return t.text == name.text })
	kind := c.kindOf(name.text)
	known := name.text == syntax.DefaultVariable || recurs || kind != Free && kind != Own && s.params != nil ||
		kind <= Builtin && slices.ContainsFunc(c.rules(name.text), func(r rule) bool { return r.refusal == "" && !r.yields && r.isCall() == (s.params != nil) })
	if s.defines = c.is(":="); name.kind != nameToken || c.next == start || known && !s.defines || !c.accept("=", ":=") {
		c.next = start
		return statement{}
	}
	s.name, s.defines = leaf(name, word), s.defines || kind == Builtin
	return s
}

// leanQuantifiers reads what stands before the claim of a theorem, and any ∀.
func (p *parser) leanQuantifiers() (s statement) {
	binders := func() {
		var found parts
		p.notice(slight)
		for {
			p.parameters(&found)
			if !p.is("(") || p.at(p.next+2).text != ":" {
				break
			}
			p.next += 3
			s.premises = append(s.premises, p.expression())
			p.expect(")")
		}
		s.params, s.quantified = append(s.params, found.params...), true
	}
	if p.accept("theorem", "lemma") && p.take().kind == nameToken || p.accept("example") {
		binders()
		p.expect(":")
		p.notice(certain)
	}
	for p.accept("∀", "forall") {
		before := len(s.params)
		if binders(); len(s.params) == before+1 && p.operators[p.peek().text].level == comparison {
			s.premises = append(s.premises, p.operands(s.params[before], comparison))
		}
		p.expect(",")
		p.notice(certain)
	}
	return s
}
