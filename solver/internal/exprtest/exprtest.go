// Package exprtest reads expressions for the solver's own tests, which cannot use
// the real parser: the solver knows no syntax.
package exprtest

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"
	"text/scanner"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
)

// Parse reads an expression in clean .ei form, in which names may stand for
// nodes. It panics on bad text.
func Parse(m *budget.Meter, text string, names map[string]*expr.Node) *expr.Node {
	return ParseWith(m, text, names, func(string, []*expr.Node) *expr.Node { return nil })
}

// ParseWith is [Parse] with more functions. The hook returns nil for a call that is not its own.
func ParseWith(m *budget.Meter, text string, names map[string]*expr.Node, hook func(name string, args []*expr.Node) *expr.Node) *expr.Node {
	p := parser{m: m, names: names, hook: hook, text: text}
	p.Init(strings.NewReader(text))
	p.token = p.Scan()
	n := p.claim()
	p.expect(scanner.EOF)
	return n
}

type parser struct {
	scanner.Scanner
	m     *budget.Meter
	names map[string]*expr.Node
	hook  func(string, []*expr.Node) *expr.Node
	text  string
	token rune
}

func (p *parser) accept(token rune) bool {
	if p.token != token {
		return false
	}
	p.token = p.Scan()
	return true
}

func (p *parser) expect(token rune) {
	if !p.accept(token) {
		panic(fmt.Sprintf("%q: expected %s at %v", p.text, scanner.TokenString(token), p.Position))
	}
}

// claim reads a claim or, if there is no comparison, an expression.
func (p *parser) claim() *expr.Node {
	premise := p.joined("or", expr.OpAny, func() *expr.Node { return p.joined("and", expr.OpAll, p.chain) })
	if p.token == '=' && p.Peek() == '>' {
		p.Next()
		p.token = p.Scan()
		return expr.Join(expr.OpAny, expr.Not(premise), p.claim())
	}
	return premise
}

func (p *parser) joined(word string, op expr.Op, part func() *expr.Node) *expr.Node {
	parts := []*expr.Node{part()}
	for p.TokenText() == word && p.accept(scanner.Ident) {
		parts = append(parts, part())
	}
	return expr.Join(op, parts...)
}

func (p *parser) chain() *expr.Node {
	var tests []*expr.Node
	left := p.sum()
	for strings.ContainsRune("<>!=", p.token) && (p.token != '=' || p.Peek() == '=') {
		symbol := string(p.token)
		if p.Peek() == '=' {
			symbol += string(p.Next())
		}
		p.token = p.Scan()
		right := p.sum()
		tests, left = append(tests, expr.Compare(left, expr.Relations[symbol], right)), right
	}
	if tests == nil {
		return left
	}
	return expr.Join(expr.OpAll, tests...)
}

func (p *parser) sum() *expr.Node {
	for terms := []*expr.Node{p.product()}; ; {
		switch {
		case p.accept('+'):
			terms = append(terms, p.product())
		case p.accept('-'):
			terms = append(terms, expr.Neg(p.product()))
		default:
			return expr.Sum(terms...)
		}
	}
}

func (p *parser) product() *expr.Node {
	for factors := []*expr.Node{p.power()}; ; {
		switch {
		case p.accept('*'):
			factors = append(factors, p.power())
		case p.accept('/'):
			factors = append(factors, expr.Inv(p.power()))
		default:
			return expr.Product(factors...)
		}
	}
}

func (p *parser) power() *expr.Node {
	if p.accept('-') {
		return expr.Neg(p.power())
	}
	base := p.atom()
	if !p.accept('^') {
		return base
	}
	power, err := expr.Power(base, p.power())
	if err != nil {
		panic(err)
	}
	return power
}

func (p *parser) atom() *expr.Node {
	text := p.TokenText()
	switch {
	case p.accept(scanner.Int), p.accept(scanner.Float):
		value, _ := new(big.Rat).SetString(text)
		return expr.Number(value)
	case p.accept('('):
		defer p.expect(')')
		return p.claim()
	}
	p.expect(scanner.Ident)
	if p.accept('(') {
		args := []*expr.Node{p.claim()}
		for p.accept(',') {
			args = append(args, p.sum())
		}
		p.expect(')')
		return p.call(text, args)
	}
	for _, names := range []map[string]*expr.Node{p.names, {"x": expr.X, "pi": expr.Pi, "e": expr.E}} {
		if n, ok := names[text]; ok {
			return n
		}
	}
	panic("unknown name " + text)
}

func (p *parser) call(name string, args []*expr.Node) *expr.Node {
	if n := p.hook(name, args); n != nil {
		return n
	}
	switch name {
	case "exp":
		return expr.Exp(args[0])
	case "inv":
		return expr.Inv(args[0])
	case "int":
		return expr.Integral(args[0], append(args, nil)[1], expr.X)
	case "if":
		return expr.If(args[0], args[1], args[2])
	case "min":
		return expr.Extreme(-1, args[0], args[1])
	case "max":
		return expr.Extreme(1, args[0], args[1])
	case "subst":
		return expr.Substitute(p.m, args[0], args[1])
	}
	if written := expr.WriteOut(name, args[0]); written != nil {
		return written
	}
	var params []*big.Rat
	for _, arg := range args[:len(args)-1] {
		params = append(params, arg.Value)
	}
	return expr.Apply(name, args[len(params)], params...)
}

// Run runs job on a default budget, which must be enough.
func Run(t testing.TB, job func(*budget.Meter)) {
	t.Helper()
	if err := budget.Run(t.Context(), budget.Default, job); err != nil {
		t.Fatal(err)
	}
}

// Lines splits each line of a data file, less comments, at " : ".
func Lines(t testing.TB, path string) (lines [][]string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			lines = append(lines, strings.Split(line, " : "))
		}
	}
	return lines
}
