package ide

import (
	"fmt"
	"math/big"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/eisf-lang/eisf/internal/analysis/diag"
	"github.com/eisf-lang/eisf/internal/analysis/sema"
	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver"
)

var smallBudget = solver.Options{Budget: 0.005, Strategy: solver.Paper}

// FuzzEveryPosition asks for every feature at every position of a text.
func FuzzEveryPosition(f *testing.F) {
	const longest = 160
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, section := range archive.Files[:testenv.Cases(len(archive.Files))] {
			if strings.HasSuffix(strings.Fields(section.Name)[0], ".ei") {
				f.Add(string(section.Data[:min(len(section.Data), longest/2)]))
			}
		}
	}
	f.Add("\uFEFFé(𝑎) := 2𝑎² − √𝑎·π; b = é(eˣ)\r\nassert é ≤ ∞ on [0, 1)\rsequence b {g1 = 1; h1 = é}")
	f.Add("t = |x|; and = 0x1p1\nassert t > 0 => 1 <= roots(sin(t)) < and for t in (0, 4)")
	f.Add("if(s) = sign(s)\nf = if(x < 0 or if(x) > 1, min(x, 1), 30°)\nassert a < f for a in R")
	f.Fuzz(func(t *testing.T, text string) {
		if len(text) > longest {
			t.Skip("too long to visit every position")
		}
		c := checker{t, open(t, text, smallBudget), map[string]bool{}}
		c.wholeFile()
		for offset := range text + " " {
			c.position(offset)
		}
	})
}

// A checker holds a view to what must be true of any text.
type checker struct {
	*testing.T
	*View
	seen map[string]bool // the places, and the results of edits, that have been checked
}

func (c checker) inside(what string, span Span) {
	isEdge := func(offset int) bool {
		return offset == len(c.text) || utf8.RuneStart(c.text[offset]) || !utf8.ValidString(c.text)
	}
	if span.Start < 0 || span.Start > span.End || span.End > len(c.text) || !isEdge(span.Start) || !isEdge(span.End) {
		c.Fatalf("%s at %v is not a part of the text", what, span)
	}
}

func (c checker) wholeFile() {
	whole := Span{End: len(c.text)}
	for _, d := range c.Diagnostics() {
		if c.inside("a diagnostic", d.Span); d.Code == diag.Internal {
			c.Fatal(d.Message)
		}
	}
	end := 0
	for _, token := range c.Tokens(whole) {
		if c.inside("a token", token.Span); token.Start < end || strings.ContainsAny(c.file.Source(token), "\r\n") {
			c.Fatalf("the token at %v overlaps another, or a line end", token.Span)
		}
		end = token.End
	}
	for _, symbol := range c.Symbols() {
		if c.inside("a symbol", symbol.Span); symbol.Name == "" || !symbol.Contains(symbol.Head.Start) || !symbol.Contains(symbol.Head.End) {
			c.Fatalf("bad symbol %+v", symbol)
		}
	}
	for _, fold := range c.Folds() {
		c.inside("a fold", fold.Span)
	}
	marks, hintsErr := c.Marks(c.Context(), whole)
	if _, err := c.Lenses(c.Context(), marks); err != nil || hintsErr != nil {
		c.Fatal(err, hintsErr)
	}
	c.keepsMeaning("formatting", c.Format(whole))
}

func (c checker) position(offset int) {
	if hover, _ := c.Hover(c.Context(), offset, Markdown); hover != nil {
		c.inside("a hover", hover.Span)
		c.staysText(hover.Text)
	}
	c.inside("a completion", c.Complete(offset, PlainText).Span)
	c.SignatureHelp(offset, Markdown)
	if span, found := c.Definition(offset); found {
		c.inside("a definition", span)
	}
	outer := Span{End: len(c.text)}
	for _, span := range c.Selections(offset) {
		if !span.Contains(offset) || span.Start < outer.Start || span.End > outer.End {
			c.Fatalf("the selection %v at %d is not within %v", span, offset, outer)
		}
		outer = span
	}
	// Refactorings are slow, and depend only on what the cursor touches.
	place := fmt.Sprint(c.Selections(offset), c.nameAt(offset), c.lineStart(offset))
	if c.seen[place] {
		return
	}
	c.seen[place] = true
	for _, newName := range []string{"renamed", "e", "t"} {
		if edits, err := c.Rename(c.Context(), offset, newName); err == nil {
			c.keepsMeaning("renaming to "+newName, edits)
		}
	}
	for _, at := range []Span{{Start: offset, End: offset}, outer} {
		for _, action := range allActions(c.Context(), c.View, at) {
			if edits, _ := action.Resolve(c.Context()); action.Kind == QuickFix {
				c.apply(action.Title, edits)
			} else {
				c.keepsMeaning(action.Title, edits)
			}
		}
	}
}

var (
	markdownCode   = regexp.MustCompile("(?s)\\\\.|```ei\n[^`]*\n```|`[^`\n]+`")
	markdownActive = regexp.MustCompile("[`<>\\[\\]*_&\x00-\x09\x0b-\x1f]|(?m)^ *[#=+-]")
)

// staysText checks that outside code, every sign that means something is escaped.
func (c checker) staysText(markdown string) {
	if sign := markdownActive.FindString(markdownCode.ReplaceAllString(markdown, "x")); sign != "" {
		c.Fatalf("%q is not escaped in:\n%s", sign, markdown)
	}
}

func (c checker) apply(what string, edits []Edit) string {
	end := 0
	for _, edit := range edits {
		if c.inside(what, edit.Span); edit.Start < end {
			c.Fatalf("%s has edits that overlap: %v", what, edits)
		}
		end = edit.End
	}
	return syntax.Apply(c.text, edits)
}

// keepsMeaning does not use the product's own guard. It compares each
// declaration with its namesake, by normal form and by values.
func (c checker) keepsMeaning(what string, edits []Edit) {
	text := c.apply(what, edits)
	if c.seen[text] {
		return
	}
	c.seen[text] = true
	after, err := c.after(c.Context(), edits)
	if err != nil {
		c.Fatal(err)
	}
	if len(c.file.Syntax.Errors) == 0 && len(after.file.Syntax.Errors) > 0 {
		c.Fatalf("%s breaks the syntax:\n%s", what, text)
	}
	for i, old := range c.file.Decls {
		next := after.file.Decl(old.Name.Text)
		if strings.HasPrefix(what, "renaming") {
			next = after.file.Decls[i]
		}
		if !old.OK() || old.Duplicate || next == nil && strings.HasSuffix(what, "everywhere") {
			continue
		}
		if next == nil || !next.OK() || !c.agree(c.instance(old), c.instance(next)) {
			c.Fatalf("%s changes %s:\n%s", what, old.Name.Text, text)
		}
	}
}

// instance gives the parameters of d the values 2, 3 ...
func (c checker) instance(d *sema.Decl) solver.Expr {
	if d.Parameters == nil {
		return d.Expr
	}
	values := map[string]solver.Expr{}
	for i, name := range d.SolverNames() {
		values[name] = solver.Number(big.NewRat(int64(i+2), 1))
	}
	e, err := solver.Instance(c.Context(), d.Expr, solver.X(), values, solver.Options{})
	if err != nil {
		c.Fatal(err)
	}
	return e
}

func (c checker) agree(a, b solver.Expr) bool {
	if a.Key() == b.Key() {
		return true
	}
	if difference, err := solver.Normalize(c.Context(), solver.Sum(a, solver.Neg(b)), smallBudget); err == nil && !difference.Normal().IsZero() {
		return false
	}
	for _, x := range []int64{-1, 0, 1} {
		at := solver.Number(big.NewRat(x, 1))
		u, _ := solver.Eval(c.Context(), a, at, smallBudget)
		w, _ := solver.Eval(c.Context(), b, at, smallBudget)
		if u.Status == solver.ValueOK && w.Status == solver.ValueUndefined || w.Status == solver.ValueOK && u.Status == solver.ValueUndefined {
			return false
		}
	}
	return true
}
