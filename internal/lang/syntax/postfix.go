package syntax

import "strings"

// primeMarks is how many primes each sign stands for. ’ is what word processors make of '.
var primeMarks = map[rune]int{'\'': 1, '’': 1, '′': 1, '″': 2, '‴': 3, '⁗': 4}

func isPrime(r rune) bool { return primeMarks[r] > 0 }

// primes takes those that follow a name, and counts them.
func (p *parser) primes() (order int) {
	if token := p.peek(); token.Kind == TokenPrimes && !token.Spaced {
		for _, r := range p.spelling(p.take()) {
			order += primeMarks[r]
		}
	}
	return order
}

func primed(name *Name, order int) string { return name.Text + strings.Repeat("'", order) }

// postfix = primary ["!"]
func (p *parser) postfix() Expr {
	operand := p.primary()
	if next := p.peek(); next.Kind != TokenFactorial || next.StartsLine {
		return operand
	}
	first := p.take()
	factorial := &Factorial{p.from(operand.Range().Start), operand}
	if second := p.peek(); second.Kind == TokenFactorial {
		return p.stop(syntaxError(Span{first.Start, second.End},
			"there is no double factorial; write it with `product`, or write `(n!)!` for the factorial of a factorial"))
	}
	p.checkEndOfRoot(operand, factorial)
	return factorial
}
