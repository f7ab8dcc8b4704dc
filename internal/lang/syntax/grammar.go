package syntax

import "github.com/alecthomas/participle/v2/lexer"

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
		Param variable `parser:"Name [ Open @@ Close ]"`
		Body  Expr     `parser:"'=' @@"`
	}
	blockRule struct { // each row is a declRule
		Open lexer.Token `parser:"'sequence' Name @'{'"`
	}
	assertionRule struct {
		Claim    claimRule     `parser:"'assert' @@"`
		On       lexer.Token   `parser:"[ @'on'"`
		Interval *intervalRule `parser:"  @@ ]"`
	}
	claimRule struct {
		Left  Expr        `parser:"@@"`
		Op    lexer.Token `parser:"@Compare"`
		Right Expr        `parser:"@@"`
	}
	intervalRule struct {
		Open  lexer.Token `parser:"@( '(' | '[' )"`
		Lo    bound       `parser:"@@ ','"`
		Hi    bound       `parser:"@@"`
		Close lexer.Token `parser:"@( ')' | ']' )"`
	}

	variable Expr // a name, which is the variable from there on
	bound    Expr // a sum that a comma ends
)

func (p *parser) variableName() variable {
	if p.peek().Kind != TokenName {
		return nil
	}
	name := p.name()
	p.variable = name.Text
	return name
}

func (p *parser) bound() bound {
	if !startsOperand(p.peek()) && !isSign(p.peek()) {
		return nil
	}
	p.inList = true
	return p.sum()
}

// statement reads a declaration, an assertion, or the head of a block. Cutting
// has shown which, so the match starts at that rule.
func (p *parser) statement(span Span, kind StmtKind) (stmt Stmt) {
	var name, param *Name
	switch kind {
	case DeclStmt:
		r := match(p, p.declMismatch)
		name = p.nameAt(0) // quicker than a capture
		param, _ = r.Param.(*Name)
		stmt = &Decl{span, name, param, r.Body}
	case BlockStmt:
		r := match(p, p.blockMismatch)
		name = p.nameAt(1)
		stmt = &Block{Span: span, Name: name, Open: p.spanOf(r.Open)}
	default:
		p.inAssertion = true
		r := match(p, p.assertionMismatch)
		stmt = &Assert{span, r.Claim.Left, r.Claim.Right, r.Claim.Op.Value, p.spanOf(r.Claim.Op), p.interval(r.Interval)}
	}
	if len(p.errors) > 0 {
		return &Bad{Span: span, Kind: kind, Name: name, Param: param}
	}
	return stmt
}

func (p *parser) interval(r *intervalRule) *Interval {
	if r == nil {
		return nil
	}
	return &Interval{Span{p.spanOf(r.Open).Start, p.spanOf(r.Close).End}, r.Lo, r.Hi, r.Open.Value == "[", r.Close.Value == "]"}
}
