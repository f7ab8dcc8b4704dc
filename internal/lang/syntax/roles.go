package syntax

import "slices"

// roles is what the tokens of a statement are for, where that depends on tokens
// far ahead. It is found in a few passes beforehand, so that parsing never goes
// back. A statement with at most one comparison has no connective, so one that
// uses `and` or `or` as a name reads as a product.
type roles struct {
	brackets  []bracket             // by token; nil if there is no comparison
	forNames  map[string]bool       // or the parameters of a declaration
	barFaults map[int]func() *Error // by the first of some bars that do not pair up in one way
}

// A bracket describes an opening bracket.
type bracket struct {
	role bracketRole
	end  int // the token that closes it, or the number of tokens
}

type bracketRole uint8

const (
	plainBracket     bracketRole = iota
	claimBracket                 // it stands where a test can start, and holds a claim
	conditionBracket             // it follows `if`, and holds a claim
)

func (p *parser) bracketAt(i int) bracket {
	if i < len(p.brackets) {
		return p.brackets[i]
	}
	return bracket{}
}

// isClosed reports whether open has a closing bracket, in a statement with a comparison.
func (p *parser) isClosed(open Token) bool {
	return p.bracketAt(slices.Index(p.tokens, open)).end < len(p.tokens)
}

// assignRoles fills in p.roles, and gives keywords and bars their own kinds.
func (p *parser) assignRoles() {
	first, last, bars := len(p.tokens), -1, false // of the comparisons
	for i, token := range p.tokens {
		if token.Kind == TokenCompare {
			first, last = min(first, i), i
		}
		bars = bars || token.Kind == TokenBar
	}
	if last >= 0 {
		p.findClaimBrackets()
	}
	if last >= 0 || bars {
		p.findKeywordsAndBars(func(i int) bool { return first < i && i < last })
	}
}

func (p *parser) findClaimBrackets() {
	p.brackets = make([]bracket, len(p.tokens))
	var open []int
	holdClaim := func() {
		if len(open) > 0 {
			p.brackets[open[len(open)-1]].role = p.roleAroundClaim(open[len(open)-1])
		}
	}
	for i := 0; i < len(p.tokens) || len(open) > 0; i++ {
		switch kind := p.at(i).Kind; {
		case kind == TokenOpen:
			open = append(open, i)
		case kind == TokenCompare:
			holdClaim()
		case (kind == TokenClose || kind == TokenEnd) && len(open) > 0:
			start := open[len(open)-1]
			open, p.brackets[start].end = open[:len(open)-1], min(i, len(p.tokens))
			if p.brackets[start].role == claimBracket {
				holdClaim()
				p.readAsOr(start - 2)
				p.readAsOr(i + 1)
			}
		}
	}
}

// roleAroundClaim is the role of the bracket at token i, given that it holds a claim.
func (p *parser) roleAroundClaim(i int) bracketRole {
	if i == 0 {
		return claimBracket
	}
	switch before := p.at(i - 1); {
	case p.is(before, "if"):
		return conditionBracket
	case before.Kind.isConnective(), p.isConnectiveWord(before),
		slices.Contains([]TokenKind{TokenAssert, TokenOpen, TokenBar, tokenSecondBar}, before.Kind):
		return claimBracket
	}
	return plainBracket
}

// readAsOr makes a connective of the || at token i, if there is one.
func (p *parser) readAsOr(i int) {
	if i >= 0 && p.isBarPair(i) {
		p.tokens[i].Kind, p.tokens[i].End, p.tokens[i+1].Kind = TokenOr, p.tokens[i+1].End, tokenSecondBar
	}
}

func endsOperand(token Token) bool {
	return token.Kind == TokenName || token.Kind == TokenNumber || token.Kind == TokenClose || token.Kind == TokenSuperscript ||
		token.Kind == TokenPrimes || token.Kind == TokenFactorial
}

// findKeywordsAndBars takes a word for a keyword only after an operand, so `2*or`
// is a product anywhere. It pairs the bars of each sum as that ends.
func (p *parser) findKeywordsAndBars(betweenComparisons func(int) bool) {
	sums := [][]int{nil} // the bars of the sum being read, at each depth
	afterOperand := false
	for i := 0; i < len(p.tokens) || len(sums) > 0; i++ {
		depth := len(sums) - 1
		if p.inAssertion && depth == 0 && p.isLoneBarPair(i) && (p.at(i).StartsLine || p.at(i+2).StartsLine) {
			p.readAsOr(i) // as it was when the lines were joined
		}
		isKeyword := p.at(i).Kind == TokenName && afterOperand && len(sums[depth])%2 == 0 && p.findKeyword(i, betweenComparisons(i))
		token := p.at(i)
		if token.Kind == TokenComma && depth == 0 && p.forNames != nil {
			p.startBinding(i)
		}
		switch kind := token.Kind; {
		case kind == TokenBar:
			sums[depth] = append(sums[depth], i)
			continue
		case kind == TokenOpen:
			sums = append(sums, nil)
		case isKeyword, kind >= TokenDefine, kind == TokenComma, kind == TokenClose, kind == TokenEnd:
			p.pairBars(sums[depth], betweenComparisons)
			if sums[depth] = nil; kind == TokenEnd || kind == TokenClose && depth > 0 {
				sums = sums[:depth]
			}
		}
		afterOperand = endsOperand(token) && !isKeyword
	}
}

// findKeyword reports whether the word at token i, which follows an operand, is a keyword.
func (p *parser) findKeyword(i int, betweenComparisons bool) bool {
	switch word := visible(p.text[p.tokens[i].Start:p.tokens[i].End]); {
	case word == "and" && betweenComparisons:
		p.tokens[i].Kind = TokenAnd
	case word == "or" && betweenComparisons:
		p.tokens[i].Kind = TokenOr
	case word == "for" && p.inAssertion && (betweenComparisons || p.isBinding(i+1) || p.isQuantifier(i+1) && p.isBinding(i+2)):
		p.startBinding(i)
	default:
		return word == "on" && p.inAssertion
	}
	return true
}

// isBinding reports whether `name in (a, b)` starts at token i.
func (p *parser) isBinding(i int) bool {
	return p.at(i).Kind == TokenName && (p.at(i+1).Kind == TokenIn || p.is(p.at(i+1), "in") && p.isInterval(i+2))
}

// startBinding notes that a name follows token i, which is `for` or a comma.
func (p *parser) startBinding(i int) {
	if p.forNames == nil {
		p.forNames = map[string]bool{}
	}
	p.tokens[i].Kind, p.forNames[cleanToken(p.spelling(p.at(i+1)))] = tokenFor, true
}
