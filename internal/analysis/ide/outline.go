package ide

import (
	"context"
	"slices"
	"strings"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
)

const maxDetailBytes = 80

// A Symbol is an entry in the outline of a file.
type Symbol struct {
	Span
	Head         Span // its name
	Name, Detail string
	Kind         Kind
	Children     []Symbol
}

// Symbols is the outline of the file.
func (v *View) Symbols() []Symbol { return outline(v.file.Syntax) }

// SymbolsWithVerdicts gives each assertion and block its mark as its detail. It waits for those
// until ctx ends, and leaves out the rest, as no client asks again for the outline of the same text.
func (v *View) SymbolsWithVerdicts(ctx context.Context) []Symbol {
	symbols := v.Symbols()
	for i, symbol := range symbols {
		if symbol.Kind != Assertion && symbol.Kind != Block {
			continue
		}
		stmt := touching(v.file.Syntax.Stmts, Span{Start: symbol.Start + 1, End: symbol.Start + 1})[0]
		AwaitMarks(ctx, []Mark{v.claimMark(stmt)})
		if mark := v.claimMark(stmt); !mark.Pending() {
			symbols[i].Detail = mark.Label
		}
	}
	return symbols
}

func outline(file *syntax.File) (symbols []Symbol) {
	brief := func(span Span) string { return oneLine(cut(file.Text[span.Start:span.End], maxDetailBytes)) }
	declared := func(span Span, name, param *syntax.Name) Symbol {
		symbol := Symbol{Span: span, Head: name.Span, Name: name.Text, Kind: Named}
		if param != nil {
			symbol.Kind = Function
		}
		return symbol
	}
	block := func(span Span, name *syntax.Name, rows []*syntax.Decl) Symbol {
		symbol := Symbol{Span: span, Head: name.Span, Name: "sequence " + name.Text, Kind: Block}
		for _, row := range rows {
			symbol.Children = append(symbol.Children,
				Symbol{Span: row.Span, Head: row.Name.Span, Name: row.Name.Text, Detail: brief(row.Body.Range()), Kind: Row})
		}
		return symbol
	}
	for _, stmt := range file.Stmts {
		switch s := stmt.(type) {
		case *syntax.Decl:
			symbol := declared(s.Span, s.Name, s.Param)
			symbol.Detail = brief(s.Body.Range())
			symbols = append(symbols, symbol)
		case *syntax.Block:
			symbols = append(symbols, block(s.Span, s.Name, s.Rows))
		case *syntax.Assert:
			symbols = append(symbols, Symbol{Span: s.Span, Head: s.Span, Name: brief(s.Span), Kind: Assertion})
		case *syntax.Bad:
			if s.Name != nil && s.Kind == syntax.DeclStmt {
				symbols = append(symbols, declared(s.Span, s.Name, s.Param))
			} else if s.Name != nil && s.Kind == syntax.BlockStmt {
				symbols = append(symbols, block(s.Span, s.Name, s.Rows))
			}
		}
	}
	return symbols
}

// A Match is a symbol that a search found. A lower Rank is better.
type Match struct {
	Symbol
	Rank int
}

// Search finds the declarations and blocks of a text whose names match query.
func Search(text, query string) (matches []Match) {
	for _, symbol := range outline(syntax.Parse(text)) {
		rank := matchRank(text[symbol.Head.Start:symbol.Head.End], query)
		if rank != noMatch && symbol.Kind != Assertion {
			matches = append(matches, Match{symbol, rank})
		}
	}
	return matches
}

// How well a name matches what was typed.
const (
	exactMatch = iota
	prefixMatch
	innerMatch
	scatteredMatch
	noMatch
)

func matchRank(name, typed string) int {
	name, typed = strings.ToLower(name), strings.ToLower(typed)
	switch {
	case name == typed:
		return exactMatch
	case strings.HasPrefix(name, typed):
		return prefixMatch
	case strings.Contains(name, typed):
		return innerMatch
	}
	for _, letter := range typed {
		var found bool
		if _, name, found = strings.Cut(name, string(letter)); !found {
			return noMatch
		}
	}
	return scatteredMatch
}

// A Fold is a part of the file whose lines after the first can be hidden.
type Fold struct {
	Span
	Comment bool
}

// Folds lists the statements, the rows and the runs of comment lines, in order.
// Some may be only one line long.
func (v *View) Folds() (folds []Fold) {
	for _, comment := range v.file.Syntax.Comments {
		if n := len(folds); n > 0 && isOneLineEnd(v.text[folds[n-1].End:comment.Start]) {
			folds[n-1].End = comment.End
		} else if strings.Trim(v.text[v.lineStart(comment.Start):comment.Start], " \t\uFEFF") == "" {
			folds = append(folds, Fold{comment, true})
		}
	}
	for _, stmt := range v.file.Syntax.Stmts {
		folds = append(folds, Fold{Span: stmt.Range()})
		if block, ok := stmt.(*syntax.Block); ok {
			// The closing brace stays in sight.
			folds[len(folds)-1].End = len(strings.TrimRight(v.text[:block.End-1], " \t\r\n"))
			for _, row := range block.Rows {
				folds = append(folds, Fold{Span: row.Span})
			}
		}
	}
	slices.SortStableFunc(folds, func(a, b Fold) int { return a.Start - b.Start })
	return folds
}

func isOneLineEnd(gap string) bool {
	return slices.Contains([]string{"\n", "\r\n", "\r"}, strings.Trim(gap, " \t"))
}

// Selections lists ever smaller parts of the file around offset, from all of it down.
func (v *View) Selections(offset int) []Span {
	spans := []Span{{End: len(v.text)}}
	for _, node := range v.file.Syntax.Path(offset) {
		spans = append(spans, node.Range())
	}
	if comment, found := v.commentAt(offset); found && len(spans) == 1 {
		spans = append(spans, comment)
	}
	return slices.Compact(spans)
}
