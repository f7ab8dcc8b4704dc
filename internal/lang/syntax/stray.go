package syntax

import (
	"slices"
	"strconv"
	"strings"
)

const proseHint = "if this is a comment, start it with `#`"

// explainStray explains a statement that is no declaration, block or assertion.
// newName gives a name that the file does not use.
func (p *parser) explainStray(newName func() string) *Error {
	first := p.at(0)
	if first.Kind == TokenSlashes {
		return p.misplaced(0)
	}
	compares := slices.ContainsFunc(p.tokens, func(token Token) bool { return token.Kind == TokenCompare })
	if word := strings.ToLower(p.spelling(first)); word == "assert" && compares || word == "sequence" && p.is(p.at(2), "{") {
		return syntaxError(first.Span, "the keyword "+quote(word)+" is written in lower case", newFix("Write "+word, Edit{first.Span, word}))
	}
	if p.isProse() {
		return syntaxError(p.span(), "this line is not a statement; "+proseHint, p.commentOut())
	}
	left := p.sum()
	switch next := p.peek(); {
	case p.stopped:
		return p.errors[len(p.errors)-1]
	case next.Kind == TokenEnd:
		name := newName()
		return syntaxError(p.span(), "this expression has no name: write `"+name+" = ` before it or, "+proseHint,
			newFix("Name it "+name, insert(first.Start, name+" = ")), p.commentOut())
	case next.Kind == TokenDefine:
		return syntaxError(left.Range(), "only `name` or `name(t)` can stand before `=`; to study an equation A = B, declare `f = A - (B)`")
	case next.Kind == TokenCompare:
		err := syntaxError(p.span(), "a comparison needs `assert` before it", newFix("Insert assert", insert(first.Start, "assert ")))
		if _, isName := left.(*Name); isName && p.is(next, "==") {
			err.Message += ", and a declaration has a single `=`"
			err.Fixes = append(err.Fixes, newFix("Declare with =", Edit{next.Span, "="}))
		}
		return err
	}
	return p.leftOver()
}

// isProse guesses whether the tokens are words: two of them in a row, or
// punctuation among words with no arithmetic.
func (p *parser) isProse() bool {
	isWord := func(i int) bool {
		token, next := p.at(i), p.at(i+1)
		return token.Kind == TokenName && !p.is(token, DefaultVariable) && (next.Kind != TokenOpen || next.Spaced)
	}
	var words, punctuation bool
	for i, token := range p.tokens {
		if isWord(i) && isWord(i+1) {
			return true
		}
		words = words || isWord(i)
		punctuation = punctuation || token.Kind == TokenIllegal || token.Kind == TokenComma || token.Kind == TokenFactorial ||
			token.Kind == TokenPrimes && isWord(i+1)
	}
	return words && punctuation && !slices.ContainsFunc(p.tokens, func(token Token) bool {
		return token.Kind.IsOperator() || token.Kind == TokenOpen
	})
}

func (p *parser) commentOut() Fix {
	var edits []Edit
	for i, token := range p.tokens {
		if i == 0 || token.StartsLine {
			edits = append(edits, insert(token.Start, "# "))
		}
	}
	return Fix{"Make it a comment", edits}
}

// NameSupply gives names that appear nowhere in f, a new one each time.
func (f *File) NameSupply() func() string {
	return (&stream{text: f.Text, tokens: Lex(f.Text)}).nameSupply()
}

// nameSupply gives names that appear nowhere in s, a new one each time.
func (s *stream) nameSupply() func() string {
	var used map[string]bool
	count := 0
	return func() string {
		if used == nil {
			used = map[string]bool{}
			for _, token := range s.tokens {
				if token.Kind == TokenName {
					used[cleanToken(s.spelling(token))] = true
				}
			}
		}
		for {
			name := "f"
			if count++; count > 1 {
				name += "_" + strconv.Itoa(count)
			}
			if !used[name] {
				return name
			}
		}
	}
}
