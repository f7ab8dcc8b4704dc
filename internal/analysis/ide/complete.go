package ide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

const maxCompletions = 300

// A Completion is a word that could be typed.
type Completion struct {
	Label, Detail, Doc string
	Kind               Kind
	// Snippet is what to insert in place of Label, in the usual snippet syntax. It may be empty.
	Snippet string
}

// Completions are the words that could replace Span, the best first.
type Completions struct {
	Span
	Items []Completion
	// Incomplete is true if typing more could bring up others.
	Incomplete bool
}

// A cursor is a place at which the user is typing. The statement there seldom
// parses, so it is described by its tokens.
type cursor struct {
	word   Span           // the part of a name that lies before it; may be empty
	before []syntax.Token // of the statement, up to word, without comments
	calls  []openCall     // around it, the outermost first
	scope  sema.Scope
	decl   *sema.Decl // the one being typed, or nil
}

func (v *View) cursorAt(offset int) cursor {
	c := cursor{word: Span{Start: offset, End: offset}, scope: v.file.ScopeAt(offset)}
	stmts := touching(v.file.Syntax.Stmts, Span{End: offset})
	if len(stmts) == 0 {
		return c
	}
	stmt := stmts[len(stmts)-1]
	c.before = slices.DeleteFunc(v.lex(Span{Start: stmt.Range().Start, End: offset}), func(t syntax.Token) bool {
		return t.Kind == syntax.TokenComment
	})
	if n := len(c.before); n > 0 && c.before[n-1].End == offset && isWord(c.before[n-1]) {
		c.word, c.before = c.before[n-1].Span, c.before[:n-1]
	}
	if n := len(c.before); n > 0 {
		last := c.before[n-1]
		_, unfinished := stmt.(*syntax.Bad)
		if offset > stmt.Range().End && !unfinished && (last.Kind == syntax.TokenSemicolon || v.lineStart(offset) > last.Start) {
			c.before = nil
		} else if offset > stmt.Range().End {
			offset = stmt.Range().End
		}
	}
	c.scope, c.decl = v.file.ScopeAt(offset), v.file.DeclAt(offset)
	c.calls = v.openCalls(c.before)
	for _, call := range c.calls {
		if first := call.open + 1; call.commas == 3 && c.before[first].Kind == syntax.TokenName && c.scope.Lookup(call.name).IsSeries() {
			c.scope = c.scope.WithIndex(v.tokenName(c.before[first]))
		}
	}
	return c
}

// An openCall is a bracket that has not been closed.
type openCall struct {
	name   string // before it; may be empty
	open   int    // its place among the tokens
	commas int
}

func (v *View) openCalls(tokens []syntax.Token) (calls []openCall) {
	for i, token := range tokens {
		switch last := len(calls) - 1; {
		case token.Kind == syntax.TokenOpen:
			calls = append(calls, openCall{open: i})
			if i > 0 && tokens[i-1].Kind == syntax.TokenName {
				calls[last+1].name = v.tokenName(tokens[i-1]).Text
			}
		case last < 0:
		case token.Kind == syntax.TokenClose:
			calls = calls[:last]
		case token.Kind == syntax.TokenComma:
			calls[last].commas++
		}
	}
	return calls[:min(len(calls), syntax.MaxDepth)]
}

// atEnd holds where c is in an end of an integral or of a solution.
func (c cursor) atEnd() bool {
	if len(c.calls) == 0 {
		return false
	}
	call := c.calls[len(c.calls)-1]
	ref := c.scope.Lookup(call.name)
	return call.commas > 0 && ref.Kind == sema.Builtin && (ref.Spelling == "int" || ref.Spelling == "solution")
}

func isWord(t syntax.Token) bool {
	return t.Kind == syntax.TokenName || t.Kind == syntax.TokenAssert || t.Kind == syntax.TokenSequence
}

func (c cursor) inStatement(first syntax.TokenKind) bool {
	return len(c.before) > 0 && c.before[0].Kind == first
}

// A candidate is a completion whose documentation is written only if it is listed.
type candidate struct {
	Completion
	describe func(*page)
	rank     int
}

// Complete lists the names and keywords that can stand at offset.
func (v *View) Complete(offset int, markup Markup) Completions {
	if comment, found := v.commentAt(offset); found && offset > comment.Start {
		return Completions{Span: Span{Start: offset, End: offset}}
	}
	c := v.cursorAt(offset)
	candidates := v.candidates(c)
	for i := range candidates {
		candidates[i].rank = matchRank(candidates[i].Label, v.file.Source(c.word))
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return a.rank - b.rank })

	result := Completions{Span: c.word, Incomplete: len(candidates) > maxCompletions}
	bracketFollows := strings.HasPrefix(strings.TrimLeftFunc(v.text[offset:], isNameRune), "(")
	for _, found := range candidates[:min(len(candidates), maxCompletions)] {
		doc := page{markup: markup}
		found.describe(&doc)
		found.Doc = doc.String()
		if bracketFollows {
			found.Snippet = ""
		}
		result.Items = append(result.Items, found.Completion)
	}
	return result
}

func isNameRune(r rune) bool { return syntax.IsName("a" + string(r)) }

func (v *View) candidates(c cursor) (list []candidate) {
	if c.inStatement(syntax.TokenSequence) && len(c.before) == 1 {
		for _, d := range v.file.Decls {
			if !d.Duplicate {
				list = append(list, v.declCandidate(d))
				list[len(list)-1].Snippet = ""
			}
		}
		return list
	}
	words, only := v.keywordsAt(c)
	if list = keywordCandidates(words...); only {
		return list
	}
	addLocal := func(name, detail string) {
		list = append(list, candidate{Completion: Completion{Label: name, Detail: detail, Kind: Variable}, describe: func(*page) {}})
	}
	for _, name := range c.scope.Indices() {
		addLocal(name, "the index")
	}
	for _, name := range c.scope.Variables() {
		switch ref := c.scope.Lookup(name); {
		case ref.Kind != sema.Variable:
		case name != c.scope.Variable:
			addLocal(name, "a parameter")
		default:
			addLocal(name, "the variable")
		}
	}
	var rows []*sema.Decl
	if c.scope.Block != nil {
		rows = c.scope.Block.Rows
	}
	addDecls := func(decls []*sema.Decl) {
		for _, d := range decls {
			if d != c.decl && c.scope.Lookup(d.Name.Text).Decl == d {
				list = append(list, v.declCandidate(d))
			}
		}
	}
	addDecls(rows)
	// In a long file the built-ins go first, or they would be cut off.
	if len(v.file.Decls) > maxCompletions/2 {
		list = append(list, builtinCandidates(c.scope)...)
		addDecls(v.file.Decls)
		return list
	}
	addDecls(v.file.Decls)
	return append(list, builtinCandidates(c.scope)...)
}

// keywordsAt lists the keywords that fit at c, and says whether nothing else does.
func (v *View) keywordsAt(c cursor) (words []string, only bool) {
	if len(c.before) == 0 {
		return []string{"assert", "sequence"}, false
	}
	inAssertion := c.inStatement(syntax.TokenAssert)
	var compared, afterOperand bool
	clause, start, depth := "", 0, 0 // on or for, and where that or its last comma is
	for i, token := range c.before {
		switch word := v.file.Source(token); {
		case afterOperand && compared && inAssertion && (word == "on" || word == "for"):
			clause, start, afterOperand = word, i, false
		case afterOperand && compared && (word == "and" || word == "or" || word == "in"):
			afterOperand = false
		case token.Kind == syntax.TokenBar: // it closes after an operand, and opens elsewhere
		case token.Kind == syntax.TokenOpen:
			depth, afterOperand = depth+1, false
		case token.Kind == syntax.TokenClose:
			depth, afterOperand = depth-1, true
		case token.Kind == syntax.TokenComma && depth == 0:
			start, afterOperand = i, false
		default:
			compared = token.Kind == syntax.TokenCompare || compared && token.Kind != syntax.TokenDefine
			afterOperand = token.Kind == syntax.TokenName || token.Kind == syntax.TokenNumber || token.Kind == syntax.TokenSuperscript ||
				token.Kind == syntax.TokenPrimes || token.Kind == syntax.TokenFactorial
		}
	}
	switch typed := len(c.before) - 1 - start; {
	case clause == "for" && typed == 0: // a new name
		return nil, true
	case clause == "for" && typed == 1:
		return []string{"in"}, true
	case clause == "on" && depth == 0 && afterOperand:
		return []string{"for"}, true
	case clause != "", c.atEnd() && !afterOperand:
		return []string{"inf"}, false
	case compared && afterOperand && inAssertion && depth == 0:
		return []string{"on", "for", "and", "or"}, false
	case compared && afterOperand && depth > 0:
		return []string{"and", "or"}, false
	case inAssertion:
		return []string{"roots"}, false
	}
	return nil, false
}

func (v *View) declCandidate(d *sema.Decl) candidate {
	item := Completion{Label: d.Name.Text, Kind: binding{kind: sema.Declared, decl: d}.tokenKind()}
	item.Detail = oneLine(cut(v.file.Source(d), maxDetailBytes))
	if d.Param != nil {
		item.Snippet = callSnippet(item.Label, d.Arguments())
	}
	return candidate{Completion: item, describe: func(p *page) { p.prose(v.file.Syntax.Doc(d)) }}
}

func builtinCandidates(scope sema.Scope) (list []candidate) {
	for _, builtin := range sema.Builtins() {
		for _, name := range append([]string{builtin.Name}, builtin.Aliases...) {
			if scope.Lookup(name).Kind != sema.Builtin {
				continue
			}
			item := Completion{Label: name, Detail: strings.Join(sema.Usages(name, &builtin), ", "), Kind: Constant}
			if len(builtin.Forms) > 0 {
				item.Kind, item.Snippet = Function, callSnippet(name, sema.Required(builtin.Forms[0]))
			}
			list = append(list, candidate{Completion: item, describe: func(p *page) { describeBuiltin(p, &builtin) }})
		}
	}
	return list
}

func keywordCandidates(words ...string) (list []candidate) {
	for _, word := range words {
		k := keywords[word]
		list = append(list, candidate{
			Completion: Completion{Label: word, Detail: k.usage, Kind: Keyword, Snippet: k.snippet},
			describe:   func(p *page) { p.paragraph(k.doc) },
		})
	}
	return list
}

// callSnippet needs no escapes, since a name has no $, } or backslash.
func callSnippet(name string, params []string) string {
	stops := make([]string, len(params))
	for i, param := range params {
		stops[i] = fmt.Sprintf("${%d:%s}", i+1, param)
	}
	return name + "(" + strings.Join(stops, ", ") + ")"
}
