package syntax

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// A matcher runs the grammar for one parser at a time. Each has its own copy of
// the grammar, as participle passes no state to what is read by hand.
type matcher struct {
	*parser
	grammar *participle.Parser[statementRule]
	tape    *lexer.PeekingLexer // written over for each statement, as a new one costs more than the parsing
	room    int                 // on the tape
}

var matchers sync.Pool // without New, which would refer back to it through `if`

func takeMatcher() *matcher {
	if m, ok := matchers.Get().(*matcher); ok {
		return m
	}
	m := &matcher{tape: new(lexer.PeekingLexer)}
	m.grammar = participle.MustBuild[statementRule](participle.Lexer(terminals{}),
		participle.UseLookahead(0), // no backtracking: the time is linear, and a match ends at its fault
		byHand(m, (*parser).sum), byHand(m, (*parser).bound), byHand(m, (*parser).variableName),
		byHand(m, (*parser).side), byHand(m, (*parser).group))
	return m
}

// terminals names kinds of token for the grammar. It is never asked to lex.
type terminals struct{ lexer.Definition }

func (terminals) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"Name": lexer.TokenType(TokenName), "Compare": lexer.TokenType(TokenCompare),
		"Open": lexer.TokenType(TokenOpen), "Close": lexer.TokenType(TokenClose),
	}
}

// byHand leaves the grammar's fields of type T to read, whose nil is no match.
func byHand[T Node](m *matcher, read func(*parser) T) participle.Option {
	return participle.ParseTypeWith(func(tape *lexer.PeekingLexer) (T, error) {
		m.next = tape.Peek().Pos.Offset
		result := read(m.parser)
		if Node(result) == nil {
			return result, participle.NextMatch
		}
		for tape.Peek().Pos.Offset < m.next {
			tape.Next()
		}
		return result, nil
	})
}

// match reads p's tokens as a Rule, as far as they fit. If one does not, explain says why.
func match[Rule any](p *parser, explain func(*Rule) *Error) *Rule {
	p.next = 0
	return matchUpTo(p, len(p.tokens), explain)
}

// matchUpTo is like match, from the next token up to token end.
func matchUpTo[Rule any](p *parser, end int, explain func(*Rule) *Error, options ...participle.ParseOption) *Rule {
	m := takeMatcher()
	defer matchers.Put(m)
	defer clear(m.load(p, end)) // or the tape would keep old texts alive
	rule, err := (*participle.Parser[Rule])(m.grammar).ParseFromLexer(m.tape, options...)
	if p.next = m.tape.Peek().Pos.Offset; err != nil && !p.stopped {
		p.stop(explain(rule))
	}
	return rule
}

// load puts p's tokens on the tape, with their indices for offsets. It leaves out
// what follows an arithmetic operator, which only a sum can reach, and what a
// bracket around a claim holds, which gets a tape of its own.
func (m *matcher) load(p *parser, end int) []lexer.Token {
	tokens, inside := tokenList(m.tape.Range(0, 0)), false
	for i := p.next; i < end; i++ {
		token := p.tokens[i]
		if inside = i > 0 && p.tokens[i-1].Kind.isArithmetic() || inside && token.Kind.isArithmetic(); !inside && token.Kind != tokenSecondBar {
			value := cleanToken(p.text[token.Start:token.End])
			if token.Kind == TokenOr {
				value = string(Or)
			}
			tokens = append(tokens, lexer.Token{Type: lexer.TokenType(token.Kind), Value: value, Pos: lexer.Position{Offset: i}})
		}
		if bracket := p.bracketAt(i); bracket.role != plainBracket {
			i = bracket.end - 1
		}
	}
	tokens = append(tokens, lexer.EOFToken(lexer.Position{Offset: len(p.tokens)}))
	if len(tokens) > m.room {
		m.room = len(tokens)
		m.tape, _ = lexer.Upgrade(new(tokens)) // a tokenList never fails
	}
	m.tape.LoadCheckpoint(lexer.Checkpoint{})
	m.parser = p
	return m.tape.Range(0, lexer.RawCursor(len(tokens)))
}

type tokenList []lexer.Token

func (l *tokenList) Next() (token lexer.Token, _ error) {
	token, *l = (*l)[0], (*l)[1:]
	return token, nil
}

func (p *parser) spanOf(token lexer.Token) Span { return p.tokens[token.Pos.Offset].Span }

// nameAt is token i, if that is a name.
func (p *parser) nameAt(i int) *Name {
	if p.at(i).Kind != TokenName {
		return nil
	}
	p.next = i
	return p.name()
}
