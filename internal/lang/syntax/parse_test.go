package syntax

import (
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/eisf-lang/eisf/internal/testenv"
)

func TestTrees(t *testing.T) {
	for _, row := range rows(t, "trees.txt") {
		file := Parse(row[0])
		checkTree(t, file)
		if got := shapes(file.Stmts, "; "); got != row[1] {
			t.Errorf("%q:\n got %s\nwant %s\nerrors %v", row[0], got, row[1], file.Errors)
		}
	}
}

func TestErrors(t *testing.T) {
	const path = "testdata/errors.txt"
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	for line := range strings.Lines(string(data)) {
		if !strings.HasPrefix(line, "  ") {
			got.WriteString(line)
		}
		if text, ok := strings.CutPrefix(line, "> "); ok {
			got.WriteString(describeErrors(t, escapes.Replace(strings.TrimSuffix(text, "\n"))))
		}
	}
	if *update {
		if err := os.WriteFile(path, []byte(got.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if diff := udiff.Unified("want", "got", string(data), got.String()); diff != "" {
		t.Error(diff)
	}
}

func describeErrors(t *testing.T, text string) (description string) {
	file := Parse(text)
	checkTree(t, file)
	if len(file.Errors) == 0 {
		t.Errorf("%q has no error", text)
	}
	for _, err := range file.Errors {
		marked := Apply(text, []Edit{insert(err.Start, "«"), insert(err.End, "»")})
		description += fmt.Sprintf("  %q %s: %s\n", marked, err.Code, err.Message)
		for _, fix := range err.Fixes {
			fixed := Apply(text, fix.Edits)
			description += fmt.Sprintf("    %s: %q\n", fix.Title, fixed)
			if left := Parse(fixed).Errors; err.Code == CodeAmbiguous && len(left) >= len(file.Errors) {
				t.Errorf("%q: after %q there is still %v", text, fix.Title, left)
			}
		}
	}
	return description
}

func TestNumberValues(t *testing.T) {
	for literal, want := range map[string]string{
		"0": "0", "007": "7", "0.1": "1/10", ".5": "1/2", "5.": "5", "1e-12": "1/1000000000000", "0.0e5": "0",
		"2.50E+3": "2500", "1e−2": "1/100", "12.5e-1": "5/4", "010.0": "10",
		"0x1.8p-3": "3/16", "0XfF": "255", "0x.8": "1/2", "0x1.P+4": "16", "0x1e3": "483", "0x0p9": "0", "0x1p−1": "1/2",
		"0x1.921fb54442d18p+1": "884279719003555/281474976710656", "18446744073709551616": "18446744073709551616",
	} {
		e, errs := ParseExpr(literal)
		if errs != nil || e.(*Number).Value().RatString() != want {
			t.Errorf("%s is %v %v, want %s", literal, e, errs, want)
		}
	}
}

func TestLargestNumbersFitTheSolver(t *testing.T) {
	for _, literal := range []string{strings.Repeat("9", MaxDigits), "9e38999", "1e-38999", "0xFp129551", "0x1p-129554"} {
		e, errs := ParseExpr(literal)
		if errs != nil {
			t.Fatal(errs)
		}
		want, _ := new(big.Rat).SetString(literal)
		if got := e.(*Number).Value(); got.Cmp(want) != 0 || max(got.Num().BitLen(), got.Denom().BitLen()) > 1<<17 {
			t.Errorf("%.10s... is wrong, or has more than 2^17 bits", literal)
		}
	}
}

// Each text is accepted at its limit, and formats; one step further it is refused.
func TestLimits(t *testing.T) {
	testenv.Slow(t)
	repeat := strings.Repeat
	for name, limit := range map[string]struct {
		text func(n int) string
		most int
	}{
		"brackets":     {func(n int) string { return "f = " + repeat("(", n) + "x" + repeat(")", n) }, MaxDepth},
		"calls":        {func(n int) string { return "f = " + repeat("exp(1 + ", n) + "x" + repeat(")", n) }, MaxDepth},
		"signs":        {func(n int) string { return "f = " + repeat("-", n) + "x" }, MaxDepth},
		"powers":       {func(n int) string { return "f = " + repeat("x^", n) + "x" }, MaxDepth},
		"roots":        {func(n int) string { return "f = " + repeat("√", n) + "x" }, MaxDepth},
		"raised":       {func(n int) string { return "f = " + repeat("-", n-2) + "x⁻¹" }, MaxDepth},
		"bars":         {func(n int) string { return "f = " + repeat("|", n) + "x" + repeat("|", n) }, MaxDepth},
		"claims":       {func(n int) string { return "assert " + repeat("(x < 0 or ", n) + "x < 1" + repeat(")", n) }, MaxDepth},
		"mixed":        {func(n int) string { return "assert " + repeat("(", n-9) + repeat("-", 9) + "x < 1" + repeat(")", n-9) }, MaxDepth},
		"conditions":   {func(n int) string { return "f = " + repeat("if(", n) + "x" + repeat(" < 1, 2, 3)", n) }, MaxDepth},
		"branches":     {func(n int) string { return "f = " + repeat("if(x < 1, 2, ", n) + "x" + repeat(")", n) }, MaxDepth},
		"implications": {func(n int) string { return "assert x<1" + repeat("=>x<1", n-1) }, MaxTokens / 4},
		"many bars":    {func(n int) string { return "f = |x|" + repeat("-|x|", n-1) }, MaxTokens/4 - 1},
		"many ifs":     {func(n int) string { return "f = x" + repeat("+if(x<1,2,3)", n) }, (MaxTokens - 3) / 11},
		"hex":          {func(n int) string { return fmt.Sprintf("f = 0x1p%d", n-1) }, maxBits},
		"digits":       {func(n int) string { return "f = " + repeat("7", n) }, MaxDigits},
		"exponent":     {func(n int) string { return fmt.Sprintf("f = 1e%d", n-1) }, MaxDigits},
		"tokens":       {func(n int) string { return "f = -x" + repeat("+x", n-2) }, MaxTokens / 2},
		"unwritten":    {func(n int) string { return "f = x" + repeat(" x", n-3) + "\n" }, MaxTokens},
		"bytes":        {func(n int) string { return "#" + repeat("a", n-2) + "\n" }, MaxBytes},
	} {
		t.Run(name, func(t *testing.T) {
			if limit.most == MaxTokens {
				testenv.Slow(t)
			}
			checkedFormat(t, limit.text(limit.most))
			if errs := Parse(limit.text(limit.most + 1)).Errors; len(errs) != 1 || errs[0].Code != CodeLimit {
				t.Errorf("past the limit: %v", errs)
			}
		})
	}
}

func TestFarPastTheLimits(t *testing.T) {
	for _, unit := range []string{"(", "-", "x^", "exp(", "√", "if(x<"} {
		for _, count := range []int{50_000, 300_000} {
			body := strings.Repeat(unit, count) + "x"
			file := Parse("f = " + body + "\ng = 1")
			if got := shapes(file.Stmts, "; "); got != "bad decl f; g(x) = 1" || file.Errors[0].Code != CodeLimit {
				t.Errorf("%d of %s: %s, %v", count, unit, got, file.Errors)
			}
			if _, errs := ParseExpr(body); len(errs) != 1 || errs[0].Code != CodeLimit {
				t.Errorf("%d of %s alone: %v", count, unit, errs)
			}
		}
	}
}

func TestClaimsFarPastTheLimits(t *testing.T) {
	for _, unit := range []string{"(", "(x < 1 or ", "if(", "|", "|(", "x for t in ("} {
		text := "assert " + strings.Repeat(unit, 30_000) + "x < 1"
		if file := Parse(text + "\ng = 1"); shapes(file.Stmts, "; ") != "bad assert; g(x) = 1" {
			t.Errorf("%s: %v", unit, file.Errors)
		}
	}
}

func TestDeclaringANameChangesAHexNumber(t *testing.T) {
	for _, texts := range [][2]string{{"f = 0xa", "f = 0xa\nxa = 1"}, {"f = 0xa\nxa = 1", "f = 0xa"}} {
		if got, want := shape(Parse(texts[0]).Reparse(texts[1]).Stmts[0]), shape(Parse(texts[1]).Stmts[0]); got != want {
			t.Errorf("%q after %q: got %s, want %s", texts[1], texts[0], got, want)
		}
	}
}

func TestTooLongKeepsItsNames(t *testing.T) {
	bad := Parse("f(t) = t" + strings.Repeat("+t", MaxTokens)).Stmts[0].(*Bad)
	if bad.Name.Text != "f" || bad.Param.Text != "t" {
		t.Errorf("the name is %v and the variable %v", bad.Name, bad.Param)
	}
}

func TestEachRowHasItsOwnTokenLimit(t *testing.T) {
	row := "g1 = x" + strings.Repeat("+x", MaxTokens/3) + "\n"
	if errs := Parse("sequence f {\n" + row + row + "}").Errors; errs != nil {
		t.Error(errs)
	}
}

func TestErrorsAreCapped(t *testing.T) {
	file := Parse(strings.Repeat("$\n", 2*maxErrors) + "f = 1")
	if len(file.Errors) != maxErrors+1 || file.Errors[maxErrors].Code != CodeLimit || shape(file.Stmts[2*maxErrors]) != "f(x) = 1" {
		t.Errorf("%d errors, the last %v", len(file.Errors), file.Errors[len(file.Errors)-1])
	}
}

func TestFragments(t *testing.T) {
	equation := func(text string) (string, []*Error) {
		left, right, errs := Parse("xa = 1").ParseEquation(text)
		return shapes(slices.DeleteFunc([]Expr{left, right}, func(e Expr) bool { return e == nil }), " = "), errs
	}
	expr := func(text string) (string, []*Error) {
		e, errs := ParseExpr(text)
		if e == nil {
			return "", errs
		}
		return shape(e), errs
	}
	interval := func(text string) (string, []*Error) {
		on, errs := new(File).ParseInterval(text)
		if on == nil {
			return "", errs
		}
		return shape(on), errs
	}
	claim := func(text string) (string, []*Error) {
		assert, errs := new(File).ParseClaim(text)
		if assert == nil {
			return "", errs
		}
		return Spell(assert, DefaultVariable), errs
	}
	definition := func(text string) (string, []*Error) {
		decl, errs := new(File).ParseDefinition(text)
		if decl == nil {
			return "", errs
		}
		return Spell(decl, DefaultVariable), errs
	}
	for _, c := range []struct {
		parse      func(string) (string, []*Error)
		text, want string
	}{
		{expr, "2x\n# why\n+ 1", "(+(*2 *x) +1)"},
		{expr, "", "expected an expression"},
		{expr, "x = 1", "expected an expression, not an equation"},
		{expr, "x; 1", "expected an operator, found `;`"},
		{equation, "2^x = x²", "(^ 2 x) = (^ x 2)"},
		{equation, "x == 1", "x = 1"},
		{equation, "x", "x"},
		{equation, "x =", "expected an expression after `=`"},
		{equation, "0xa = 0xb", "(*0 *xa) = 0xb"},
		{equation, "if(x == 0, 1, x) = |x|", "if{x == 0; 1; x} = abs{x}"},
		{claim, "(0<t) ⇒ t(t+1)>x on [0,1]\nfor t ∈ (0,∞)", "(0 < t) => t*(t + 1) > x on [0, 1] for t in (0, inf)"},
		{claim, "assert |x|≥0", "|x| >= 0"},
		{claim, "", "expected an expression"},
		{claim, "x = 1", "a claim compares with `==`, not `=`"},
		{claim, "x > 0; x < 1", "expected an operator, found `;`"},
		{definition, "f(t) := t(t+1)", "f(t) = t*(t + 1)"},
		{definition, "f(t) =", "expected an expression after `=`"},
		{definition, "t^2 = 2", ""},
		{definition, "", ""},
		{interval, " (−∞,5] ", "((neg inf), 5]"},
		{interval, "", "expected an interval such as `(0, 1]`"},
		{interval, "0, 1", "expected an interval such as `(0, 1]`, found `0`"},
		{interval, "(0, 1 +)", "expected an expression, found `)`"},
	} {
		got, errs := c.parse(c.text)
		for _, err := range errs {
			got += err.Message
		}
		if got != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}

func TestDecimalCommaInCall(t *testing.T) {
	for text, want := range map[string]string{
		"f = exp(-0,5*x)": "f = exp(-0.5*x)", "f = log(x, 2)": "", "f = log(f1,5)": "", "f = exp(root(3,2), 1)": "",
	} {
		got := ""
		if err := DecimalComma(text, Parse(text).Stmts[0].(*Decl).Body.(*Call)); err != nil {
			got = Apply(text, err.Fixes[0].Edits)
		}
		if got != want {
			t.Errorf("%s: fixed as %q, want %q", text, got, want)
		}
	}
}

func TestDoc(t *testing.T) {
	const text = "# apart\n\n# one\n  ## two \na = 1 # trailing\nb = 2\n#three\nc = 3; d = 4\n"
	for _, eol := range []string{"\n", "\r\n", "\r"} {
		file := Parse(strings.ReplaceAll(text, "\n", eol))
		for i, want := range []string{"one\ntwo", "", "three", ""} {
			if got := file.Doc(file.Stmts[i]); got != want {
				t.Errorf("with %q, statement %d has %q, want %q", eol, i, got, want)
			}
		}
	}
}

func TestPath(t *testing.T) {
	for marked, want := range map[string]string{
		"f = 1 + 2|x":             "f = 1 + 2x > 1 + 2x > 2x > x",
		"f = 1 |+ 2x":             "f = 1 + 2x > 1 + 2x",
		"f = ex|p(x)":             "f = exp(x) > exp(x) > exp",
		"sequence f { g1| = 1 }":  "sequence f { g1 = 1 } > g1 = 1 > g1",
		"f = 1 |# comment":        "",
		"| f = 1":                 "",
		"a = 1; |f = (":           "f = ( > f",
		"assert x > 0 on (0, |1)": "assert x > 0 on (0, 1) > (0, 1) > 1",
	} {
		text := strings.Replace(marked, "|", "", 1)
		var path []string
		for _, n := range Parse(text).Path(strings.Index(marked, "|")) {
			path = append(path, text[n.Range().Start:n.Range().End])
		}
		if got := strings.Join(path, " > "); got != want {
			t.Errorf("%s: got %q, want %q", marked, got, want)
		}
	}
}

func TestIsName(t *testing.T) {
	for text, want := range map[string]bool{
		"f": true, "_größe2": true, "𝑎": true, "on": true,
		"": false, "2x": false, "a b": false, " a": false, "assert": false, "π": false, "∞": false, "x²": false, "a\u200bb": false,
	} {
		if IsName(text) != want {
			t.Errorf("IsName(%q) is not %v", text, want)
		}
	}
}
