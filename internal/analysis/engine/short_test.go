package engine

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/internal/lang/syntax"
	"github.com/eisf-lang/eisf/internal/testenv"
	"github.com/eisf-lang/eisf/solver"
)

func TestConstantsAreWrittenInPlace(t *testing.T) {
	for body, want := range map[string][]string{
		"erfc(x/sqrt(2))/2":      {"f1 = exp(-x^2/2)", "f2 = erfc(x/sqrt(2))", "1/2*f2"},
		"x^pi":                   {"f1 = inv(x)", "f2 = log(x)", "f3 = x^pi", "f3"},
		"x/(1 + pi)^2":           {"x/(pi^2 + 2*pi + 1)"},
		"x^(1/log(2))":           {"f1 = inv(x)", "f2 = log(x)", "f3 = x^(1/log(2))", "f3"},
		"(x + 1)*2^(1/3)/exp(1)": {"(x + 1)*2^(1/3)/exp(1)"},
	} {
		tower, err := solver.Normalize(t.Context(), analyze(t, "f = "+body, solver.Options{}).Decl("f").Expr, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		short := Shorten(tower.Generators(), true)
		if got := append(short.Lines, short.Write(tower.Normal().String())); !slices.Equal(got, want) {
			t.Errorf("%s gives %q, want %q", body, got, want)
		}
	}
}

// A short tower has the value of its function, and a block names no generator in vain and is verified.
func TestShortTowersKeepTheirMeaning(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	number := func() string {
		return fmt.Sprintf(pick("%s", "1/%s", "%s^2", "%s^-3", "sqrt(%s)", "%s^(-1/2)", "2^%s", "1/(1 + %s)", "%s^(1/3)", "%s^pi"),
			pick("pi", "e", "log(3)", "sqrt(2)", "sqrt(5)", "erf(1)", "3", "(1 + sqrt(2))"))
	}
	opts := solver.Options{Budget: 0.1, Digits: 12}
	for range testenv.Cases(150) {
		text := fmt.Sprintf("f = "+pick("(%s)*exp((%s)*x) - x", "erf(x*(%s)) - (%s)", "x^(%s) + x/(%s)", "(%s)^x - (%s)*x", "log(x + (%s))/(%s)")+"\n", number(), number())
		f := analyze(t, text, opts)
		tower, err := solver.Normalize(t.Context(), f.Decl("f").Expr, opts)
		if err != nil {
			t.Fatal(text, err)
		}
		short := Shorten(tower.Generators(), true)
		written := strings.Join(append(short.Lines, "f = "+short.Write(tower.Normal().String())), "\n")
		var values []string
		for _, text := range []string{text, written} {
			d := analyze(t, text, opts).Decl("f")
			if !d.OK() {
				t.Fatalf("%s has an error", text)
			}
			value, _ := solver.Eval(t.Context(), d.Expr, solver.Number(big.NewRat(3, 7)), opts)
			values = append(values, value.Approx)
		}
		if values[0] != values[1] || values[0] == "" {
			t.Errorf("%s is written\n%s\nand has the values %q", text, written, values)
		}

		edit, err := New().InsertBlock(t.Context(), f, f.Decl("f"), opts)
		if err != nil {
			t.Fatal(text, err)
		}
		after := analyze(t, syntax.Apply(text, []syntax.Edit{edit}), opts)
		if _, unused := newCertificate(after.Blocks[0]); unused != nil || len(check(t, after)) > 0 {
			t.Errorf("%d generators are unused, and the check gives %v, in\n%s", len(unused), check(t, after), after.Syntax.Text)
		}
	}
}

func TestPaperRowsStayToTheLetter(t *testing.T) {
	f := analyze(t, "f = sqrt(x) - pi\n", solver.Options{Strategy: solver.Paper})
	sequence, err := solver.Solve(t.Context(), f.Decl("f").Expr, f.Options)
	if err != nil {
		t.Fatal(err)
	}
	edit, err := New().InsertBlock(t.Context(), f, f.Decl("f"), f.Options)
	for i := range sequence.Len() {
		if g, _ := sequence.Row(i); err != nil || !strings.Contains(edit.Text, fmt.Sprintf("g%d = %s\n", i+1, g)) || strings.Contains(edit.Text, "log") {
			t.Errorf("got %v, and\n%s", err, edit.Text)
		}
	}
}
