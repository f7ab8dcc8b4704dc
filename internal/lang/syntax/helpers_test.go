package syntax

import (
	"flag"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

var update = flag.Bool("update", false, "rewrite the expected results in testdata")

// shape writes a tree in prefix form, without positions or spellings.
func shape(n Node) string {
	switch n := n.(type) {
	case *Decl:
		return fmt.Sprintf("%s(%s) = %s", n.Name.Text, n.Variable(), shape(n.Body))
	case *Block:
		return fmt.Sprintf("sequence %s {%s}", n.Name.Text, shapes(n.Rows, "; "))
	case *Assert:
		text := "assert " + shape(n.Claim)
		if n.On != nil {
			text += " on " + shape(n.On)
		}
		if n.For != nil {
			text += " for " + shapes(n.For, ", ")
		}
		return text
	case *Binding:
		return n.Name.Text + " in " + shape(n.In)
	case *Comparison:
		text := shape(n.Sides[0])
		for i, op := range n.Ops {
			text += " " + op.Text + " " + shape(n.Sides[i+1])
		}
		return text
	case *Compound:
		return map[Connective]string{And: "and", Or: "or", Implies: "implies"}[n.Op] + "{" + shapes(n.Parts, "; ") + "}"
	case *ParenClaim:
		return "<" + shape(n.X) + ">"
	case *If:
		return "if{" + shapes([]Node{n.Cond, n.Then, n.Else}, "; ") + "}"
	case *Abs:
		return "abs{" + shape(n.X) + "}"
	case *Interval:
		open, closing := map[bool]string{false: "(", true: "["}, map[bool]string{false: ")", true: "]"}
		return open[n.LoClosed] + shape(n.Lo) + ", " + shape(n.Hi) + closing[n.HiClosed]
	case *Bad:
		text := "bad" + [...]string{"", " decl", " block", " assert"}[n.Kind]
		if n.Name != nil {
			text += " " + n.Name.Text
		}
		if len(n.Rows) > 0 {
			text += " {" + shapes(n.Rows, "; ") + "}"
		}
		return text
	case *Number:
		return n.Text
	case *Name:
		return n.Text
	case *Paren:
		return "<" + shape(n.X) + ">"
	case *Call:
		return primed(n.Name, n.Primes) + "[" + shapes(n.Args, " ") + "]"
	case *Derivative:
		return primed(n.Name, n.Primes)
	case *Factorial:
		return "(! " + shape(n.X) + ")"
	case *Unary:
		return map[bool]string{true: "(neg ", false: "(pos "}[n.Minus] + shape(n.X) + ")"
	case *Power:
		return "(^ " + shape(n.Base) + " " + shape(n.Exponent) + ")"
	case *Product:
		return operandShapes(n.Factors)
	}
	return operandShapes(n.(*Sum).Terms)
}

func shapes[N Node](nodes []N, separator string) string {
	texts := make([]string, len(nodes))
	for i, n := range nodes {
		texts[i] = shape(n)
	}
	return strings.Join(texts, separator)
}

func operandShapes(operands []Operand) string {
	texts := make([]string, len(operands))
	for i, operand := range operands {
		texts[i] = opSpellings[operand.Op] + shape(operand.X)
	}
	return "(" + strings.Join(texts, " ") + ")"
}

// rows reads a table from testdata: cells split by " => ", with a few escapes. `\=>` is a plain =>.
func rows(t testing.TB, name string) [][]string {
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	var table [][]string
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSuffix(line, "\n"); line != "" && !strings.HasPrefix(line, "## ") {
			cells := strings.Split(line, " => ")
			for i, cell := range cells {
				cells[i] = escapes.Replace(cell)
			}
			table = append(table, cells)
		}
	}
	return table
}

var escapes = strings.NewReplacer(`\=>`, "=>", `\n`, "\n", `\r`, "\r", `\t`, "\t", `\u00a0`, "\u00a0", `\u200b`, "\u200b",
	`\u202f`, "\u202f", `\u202e`, "\u202e", `\ufeff`, "\ufeff", `\u0301`, "\u0301", `\x1b`, "\x1b", `\xff`, "\xff")

// checkTree holds what every user of a tree relies on.
func checkTree(t *testing.T, f *File) {
	t.Helper()
	end, broken := 0, false
	for _, stmt := range f.Stmts {
		if span := stmt.Range(); span.Start < end || span.End > len(f.Text) {
			t.Fatalf("%q: statement at %v is out of place", f.Text, span)
		}
		end = stmt.Range().End
		checkNesting(t, f, stmt)
		_, bad := stmt.(*Bad)
		broken = broken || bad
	}
	if broken != (len(f.Errors) > 0) {
		t.Fatalf("%q: errors %v, but statements %s", f.Text, f.Errors, shapes(f.Stmts, "; "))
	}
	checkErrors(t, f.Text, f.Errors)
}

func checkNesting(t *testing.T, f *File, parent Node) {
	outer := parent.Range()
	if outer.Start >= outer.End {
		t.Fatalf("%q: %T at %v is empty", f.Text, parent, outer)
	}
	end := outer.Start
	Inspect(parent, func(n Node) bool {
		if n != parent {
			if n.Range().Start < end || n.Range().End > outer.End {
				t.Fatalf("%q: %T at %v is out of place in %T at %v", f.Text, n, n.Range(), parent, outer)
			}
			end = n.Range().End
			checkNesting(t, f, n)
		}
		return n == parent
	})
}

func checkErrors(t *testing.T, text string, errs []*Error) {
	for _, err := range errs {
		if err.Start < 0 || err.End < err.Start || err.End > len(text) {
			t.Fatalf("%q: %q is at %v", text, err, err.Span)
		}
		words := err.Message
		for _, fix := range err.Fixes {
			words += fix.Title
			checkEdits(t, text, fix.Edits)
			if Apply(text, fix.Edits) == text {
				t.Fatalf("%q: the fix %q does nothing", text, fix.Title)
			}
		}
		if !utf8.ValidString(words) || strings.ContainsFunc(words, func(r rune) bool { return !unicode.IsPrint(r) }) {
			t.Fatalf("%q: %q is not printable", text, words)
		}
	}
}

func checkEdits(t *testing.T, text string, edits []Edit) {
	end := 0
	for _, edit := range edits {
		if edit.Start < end || edit.End < edit.Start || edit.End > len(text) {
			t.Fatalf("%q: edits out of order: %+v", text, edits)
		}
		end = edit.End
		for _, offset := range []int{edit.Start, edit.End} {
			if offset > 0 && offset < len(text) && (text[offset-1:offset+1] == "\r\n" || !utf8.RuneStart(text[offset]) && utf8.ValidString(text)) {
				t.Fatalf("%q: %+v splits a character or a line end", text, edit)
			}
		}
	}
}

// checkSameMeaning holds that after has the statements and comments of before,
// and its broken statements byte for byte.
func checkSameMeaning(t *testing.T, before, after *File) {
	t.Helper()
	content := func(f *File) (items []string) {
		for _, stmt := range f.Stmts {
			if items = append(items, shape(stmt)); reflect.TypeOf(stmt) == reflect.TypeFor[*Bad]() {
				items = append(items, f.Text[stmt.Range().Start:stmt.Range().End])
			}
		}
		for _, comment := range f.Comments {
			items = append(items, strings.TrimRight(f.Text[comment.Start:comment.End], " \t"))
		}
		return items
	}
	if want, got := content(before), content(after); !slices.Equal(want, got) {
		t.Fatalf("%q became %q:\nwant %q\n got %q", before.Text, after.Text, want, got)
	}
}

// checkedFormat formats good text, and holds the formatter to its contract.
func checkedFormat(t *testing.T, text string) string {
	t.Helper()
	before := Parse(text)
	tidy, err := before.Format()
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	after := Parse(tidy)
	checkSameMeaning(t, before, after)
	if edits := after.FormatEdits(Span{0, len(tidy)}); len(edits) > 0 {
		t.Fatalf("%q became %q, and then %q", text, tidy, Apply(tidy, edits))
	}
	if edited := Apply(text, before.FormatEdits(Span{0, len(text)})); edited != tidy {
		t.Fatalf("%q became %q, but by edits %q", text, tidy, edited)
	}
	return tidy
}

// checkRangeFormat holds that formatting any part of any text does no harm.
func checkRangeFormat(t *testing.T, text string, within Span) string {
	t.Helper()
	before := Parse(text)
	edits := before.FormatEdits(within)
	checkEdits(t, text, edits)
	after := Parse(Apply(text, edits))
	checkSameMeaning(t, before, after)
	return after.Text
}
