package syntax

import (
	"sort"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of docs/language.md, down to a sum, which [parser.sum] reads by
// hand: participle has no limit on depth, and is many times slower.
//
// Participle cannot recover from an error either, and holds all its input at 64
// bytes a token. So it is given one statement or row at a time, and [stream.cut]
// and [stream.cutRows] say where those end, and a block with them.
type (
	statementRule struct {
		Decl      *declRule      `parser:"  @@"`
		Block     *blockRule     `parser:"| @@"`
		Assertion *assertionRule `parser:"| @@"`
	}
	declRule struct {
		Names []variable `parser:"Name [ Open @@ { ',' @@ } Close ]"`
		Body  Expr       `parser:"'=' @@"`
	}
	blockRule struct { // each row is a declRule
		Open lexer.Token `parser:"'sequence' Name @'{'"`
	}
	assertionRule struct { // only a fragment comes here without the word
		Claim    claimRule     `parser:"[ 'assert' ] @@"`
		On       lexer.Token   `parser:"[ @'on'"`
		Interval *intervalRule `parser:"  @@ ]"`
		For      lexer.Token   `parser:"[ @'for'"`
		Bindings []bindingRule `parser:"  @@ { ',' @@ } ]"`
	}
	claimRule struct {
		Parts []eitherRule `parser:"@@ { '=>' @@ }"`
	}
	eitherRule struct {
		Parts []bothRule `parser:"@@ { 'or' @@ }"`
	}
	bothRule struct {
		Parts []testRule `parser:"@@ { 'and' @@ }"`
	}
	testRule struct {
		Group group  `parser:"  @@"`
		Sides []side `parser:"| @@ Compare @@ { Compare @@ }"`
	}
	bindingRule struct {
		Name     lexer.Token  `parser:"@Name 'in'"`
		Interval intervalRule `parser:"@@"`
	}
	intervalRule struct {
		Open  lexer.Token `parser:"@( '(' | '[' )"`
		Lo    bound       `parser:"@@ ','"`
		Hi    bound       `parser:"@@"`
		Close lexer.Token `parser:"@( ')' | ']' )"`
	}

	variable Expr  // a name, which is the variable or a parameter from there on
	bound    Expr  // a sum that a comma ends
	side     Expr  // a sum in a comparison
	group    Claim // "(" claimRule ")", matched apart so that its depth is counted
)

// MaxParameters bounds those of one declaration.
const MaxParameters = 100

func (p *parser) variableName() variable {
	if p.peek().Kind != TokenName {
		return nil
	}
	name := p.name()
	switch p.head = append(p.head, name); {
	case len(p.head) == 1:
		p.variable, p.forNames = name.Text, map[string]bool{}
	case len(p.head) > 1+MaxParameters:
		p.stop(limitError(name.Span, "a declaration can have at most %d parameters", MaxParameters))
	default:
		p.forNames[name.Text] = true
	}
	return name
}

func (p *parser) bound() bound {
	if !startsOperand(p.peek()) && !isSign(p.peek()) {
		return nil
	}
	p.inList = true
	return p.sum()
}

func (p *parser) side() side {
	compared := p.next > 0 && p.at(p.next-1).Kind == TokenCompare
	sum := p.sum()
	p.compared = compared
	return sum
}

func (p *parser) group() group {
	if p.bracketAt(p.next).role != claimBracket {
		return nil
	}
	open, wasInList := p.peek(), p.inList
	p.inList = false
	inner := p.innerClaim()
	p.inList, p.compared = wasInList, true
	p.close(open)
	return &ParenClaim{p.from(open.Start), inner}
}

// innerClaim takes an opening bracket and the claim after it.
func (p *parser) innerClaim() (claim Claim) {
	end := min(p.bracketAt(p.next).end+1, len(p.tokens))
	p.nested(p.take(), func(p *parser) Expr {
		rule := matchUpTo(p, end, func(*claimRule) *Error { return p.claimMismatch() }, participle.AllowTrailing(true))
		if p.peek().Kind.IsOperator() {
			p.stop(p.claimMismatch())
		}
		if !p.stopped {
			claim = p.claim(rule)
		}
		return nil
	})
	return claim
}

// statement reads a declaration, an assertion, or the head of a block. Cutting
// has shown which, so the match starts at that rule.
func (p *parser) statement(span Span, kind StmtKind) (stmt Stmt) {
	var name, param *Name
	var parameters []*Name
	switch kind {
	case DeclStmt:
		r := match(p, p.declMismatch)
		name = p.nameAt(0) // quicker than a capture
		if p.head != nil {
			param, parameters = p.head[0], append(parameters, p.head[1:]...)
		}
		stmt = &Decl{span, name, param, parameters, r.Body}
	case BlockStmt:
		r := match(p, p.blockMismatch)
		name = p.nameAt(1)
		stmt = &Block{Span: span, Name: name, Open: p.spanOf(r.Open)}
	default:
		stmt = p.assertion()
	}
	if len(p.errors) > 0 {
		return &Bad{Span: span, Kind: kind, Name: name, Param: param, Parameters: parameters}
	}
	return stmt
}

// assertion is nil if there are errors.
func (p *parser) assertion() *Assert {
	r := match(p, p.assertionMismatch)
	if len(p.errors) > 0 {
		p.explainLeadingFor()
		return nil
	}
	assert := &Assert{Span: p.span(), Claim: p.claim(&r.Claim), On: p.interval(r.Interval)}
	for _, binding := range r.Bindings {
		name, in := p.nameAt(binding.Name.Pos.Offset), p.interval(&binding.Interval)
		assert.For = append(assert.For, &Binding{Span{name.Start, in.End}, name, in})
	}
	return assert
}

func (p *parser) claim(r *claimRule) Claim {
	return joined(p, Implies, r.Parts, func(r eitherRule) Claim {
		return joined(p, Or, r.Parts, func(r bothRule) Claim { return joined(p, And, r.Parts, p.test) })
	})
}

// joined is the claims of rules with op between them, or the only one.
func joined[Rule any](p *parser, op Connective, rules []Rule, claim func(Rule) Claim) Claim {
	first := claim(rules[0])
	if len(rules) == 1 {
		return first
	}
	c := &Compound{Span: first.Range(), Op: op, Parts: []Claim{first}}
	for _, rule := range rules[1:] {
		part := claim(rule)
		c.OpSpans = append(c.OpSpans, p.tokenAfter(c.End).Span)
		c.Parts, c.End = append(c.Parts, part), part.Range().End
	}
	return c
}

func (p *parser) test(r testRule) Claim {
	if r.Group != nil {
		return r.Group
	}
	c := &Comparison{Span: r.Sides[0].Range(), Sides: []Expr{r.Sides[0]}}
	for _, side := range r.Sides[1:] {
		op := p.tokenAfter(c.End)
		c.Ops = append(c.Ops, Relation{op.Span, cleanToken(p.spelling(op))})
		c.Sides, c.End = append(c.Sides, side), side.Range().End
	}
	return c
}

func (p *parser) tokenAfter(offset int) Token {
	return p.at(sort.Search(len(p.tokens), func(i int) bool { return p.tokens[i].Start >= offset }))
}

func (p *parser) interval(r *intervalRule) *Interval {
	if r == nil {
		return nil
	}
	return &Interval{Span{p.spanOf(r.Open).Start, p.spanOf(r.Close).End}, r.Lo, r.Hi, r.Open.Value == "[", r.Close.Value == "]"}
}
