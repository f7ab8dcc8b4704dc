package syntax

import (
	"errors"
	"io"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of statements. It sees each expression as one Expr token, because
// participle has no limit on depth and is many times slower than [parser.sum].

type declRule struct {
	Name lexer.Token `parser:"@Name (Open Name Close)? Define Expr"`
}

type blockHeadRule struct {
	Name lexer.Token `parser:"Sequence @Name"`
	Open lexer.Token `parser:"@'{'"`
}

type assertRule struct {
	Op lexer.Token   `parser:"Assert Expr @Compare Expr"`
	On *intervalRule `parser:"('on' @@)?"`
}

type intervalRule struct {
	Open  lexer.Token `parser:"@('(' | '[') Expr Comma Expr"`
	Close lexer.Token `parser:"@(')' | ']')"`
}

var (
	declGrammar      = buildGrammar[declRule]()
	blockHeadGrammar = buildGrammar[blockHeadRule]()
	assertGrammar    = buildGrammar[assertRule]()
	intervalGrammar  = buildGrammar[intervalRule]()
)

// buildGrammar allows no backtracking, so an error is at the first token that does not fit.
func buildGrammar[Rule any]() *participle.Parser[Rule] {
	return participle.MustBuild[Rule](participle.Lexer(terminals{}), participle.UseLookahead(0))
}

const exprTerminal = lexer.TokenType(TokenCompare + 1)

// terminals names the tokens that the rules use.
type terminals struct{}

func (terminals) Symbols() map[string]lexer.TokenType {
	symbols := map[string]lexer.TokenType{"EOF": lexer.EOF, "Expr": exprTerminal}
	for name, kind := range map[string]TokenKind{
		"Name": TokenName, "Assert": TokenAssert, "Sequence": TokenSequence, "Open": TokenOpen,
		"Close": TokenClose, "Comma": TokenComma, "Define": TokenDefine, "Compare": TokenCompare,
	} {
		symbols[name] = lexer.TokenType(kind)
	}
	return symbols
}

func (terminals) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.ErrUnsupported // the rules read from an outline
}

// An outline feeds a statement to its rule, parsing the expressions on the way.
type outline struct {
	*parser
	kind    StmtKind
	exprs   []Expr
	exprDue bool
	length  int
}

// maxOutline is more tokens than any rule accepts.
const maxOutline = 12

func (o *outline) Next() (lexer.Token, error) {
	start := lexer.Position{Offset: o.peek().Start}
	o.length++
	if o.exprDue {
		o.exprDue = false
		if startsOperand(o.peek()) || isSign(o.peek()) {
			o.exprs = append(o.exprs, o.sum())
			return lexer.Token{Type: exprTerminal, Pos: start}, nil
		}
	}
	token := o.take()
	if token.Kind == TokenEnd || o.length > maxOutline {
		return lexer.EOFToken(start), nil
	}
	switch token.Kind {
	case TokenDefine:
		o.exprDue = o.kind == DeclStmt
	case TokenAssert, TokenCompare:
		o.exprDue = o.kind == AssertStmt
	case TokenOpen:
		o.inList = o.kind == AssertStmt && (o.next == 1 || o.is(o.at(o.next-2), "on"))
		o.exprDue = o.inList
	case TokenComma:
		o.exprDue = o.inList
	}
	value := o.spelling(token)
	if o.is(token, "on") {
		value = "on"
	}
	return lexer.Token{Type: lexer.TokenType(token.Kind), Value: value, Pos: start}, nil
}

// match reads all of p's tokens as a Rule, and returns it with its expressions
// in order. If they have any fault, it records that and returns nil.
func match[Rule any](p *parser, grammar *participle.Parser[Rule], kind StmtKind) (*Rule, []Expr) {
	if p.tooLong() {
		return nil, nil
	}
	o := &outline{parser: p, kind: kind}
	tokens, _ := lexer.Upgrade(o) // an outline never fails
	if p.stopped {
		return nil, nil
	}
	rule, err := grammar.ParseFromLexer(tokens)
	var mismatch participle.Error
	if errors.As(err, &mismatch) {
		p.explainMismatch(kind, mismatch.Position().Offset)
	}
	if len(p.errors) > 0 {
		return nil, nil
	}
	return rule, o.exprs
}

func spanOf(token lexer.Token) Span {
	return Span{token.Pos.Offset, token.Pos.Offset + len(token.Value)}
}

func (p *parser) nameAt(span Span) *Name { return &Name{span, cleanName(p.text[span.Start:span.End])} }

func (p *parser) decl() Stmt {
	var param *Name // read ahead of the rule, because the body is parsed in its light
	if p.at(1).Kind == TokenOpen && p.at(2).Kind == TokenName {
		param = p.nameAt(p.at(2).Span)
		p.variable = param.Text
	}
	if rule, exprs := match(p, declGrammar, DeclStmt); rule != nil {
		return &Decl{p.span(), p.nameAt(spanOf(rule.Name)), param, exprs[0]}
	}
	bad := &Bad{Span: p.span(), Kind: DeclStmt, Param: param}
	if p.at(0).Kind == TokenName {
		bad.Name = p.nameAt(p.at(0).Span)
	}
	return bad
}

func (p *parser) assertion() Stmt {
	p.inAssertion = true
	rule, exprs := match(p, assertGrammar, AssertStmt)
	if rule == nil {
		return &Bad{Span: p.span(), Kind: AssertStmt}
	}
	claim := &Assert{
		Span: p.span(), Left: exprs[0], Right: exprs[1],
		Op: signs[visible(rule.Op.Value)].clean, OpSpan: spanOf(rule.Op),
	}
	if rule.On != nil {
		claim.On = rule.On.interval(exprs[2], exprs[3])
	}
	return claim
}

func (r *intervalRule) interval(lo, hi Expr) *Interval {
	return &Interval{Span{r.Open.Pos.Offset, spanOf(r.Close).End}, lo, hi, r.Open.Value == "[", r.Close.Value == "]"}
}

// blockHead reads `sequence name {` as a block without rows.
func (p *parser) blockHead() Stmt {
	if rule, _ := match(p, blockHeadGrammar, BlockStmt); rule != nil {
		return &Block{Span: p.span(), Name: p.nameAt(spanOf(rule.Name)), Open: spanOf(rule.Open)}
	}
	bad := &Bad{Span: p.span(), Kind: BlockStmt}
	if p.at(1).Kind == TokenName {
		bad.Name = p.nameAt(p.at(1).Span)
	}
	return bad
}
