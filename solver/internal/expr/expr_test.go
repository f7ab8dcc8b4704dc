package expr_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

func metered(t *testing.T, job func(*budget.Meter)) {
	t.Helper()
	if err := budget.Run(t.Context(), budget.Default, job); err != nil {
		t.Fatal(err)
	}
}

func TestBuildingAndPrinting(t *testing.T) {
	for text, want := range map[string]string{
		"1/2 + 1/3 + x":                   "x + 5/6",
		"(x + 1) + 1":                     "x + 2",
		"-x + 1":                          "1 - x",
		"--x":                             "x",
		"0*inv(x)":                        "0/x",
		"x - x":                           "x - x",
		"1/0":                             "1/0",
		"(2/3)^-2":                        "9/4",
		"x^-2":                            "(1/x)^2",
		"e^x":                             "exp(x)",
		"(-x)^2 - x^2":                    "(-x)^2 - x^2",
		"(x^2)^3":                         "(x^2)^3",
		"x/(2*x)":                         "x/(2*x)",
		"x - (x - 1)":                     "x - (x - 1)",
		"(1/2)^(x/2)":                     "(1/2)^(1/2*x)",
		"betainc(1/2, 3, x)":              "betainc(1/2, 3, x)",
		"subst(2^x, 3)":                   "8",
		"subst((-2)^x, 3)":                "exp(3*log(-2))",
		"subst(x^(x + 1), 0)":             "exp(log(0))",
		"subst(int(exp(x), 0) + x, 2*x)":  "subst(int(exp(x), 0), 2*x) + 2*x",
		"subst(subst(int(1), x + 1), -x)": "subst(int(1), 1 - x)",
	} {
		metered(t, func(m *budget.Meter) {
			if got := exprtest.Parse(m, text, nil).String(); got != want {
				t.Errorf("%s prints as %s, want %s", text, got, want)
			}
		})
	}
}

// Reading printed text must give the same values and the same domain.
func TestTextKeepsTheMeaning(t *testing.T) {
	metered(t, func(m *budget.Meter) {
		ev, x := enclose.New(m), expr.X
		nodes := []*expr.Node{x, expr.Frac(-2, 3), expr.Pi, expr.Sub(expr.One, x), expr.Neg(x), expr.Inv(x), expr.Product(expr.Int(-2), x)}
		combine := func(a, b *expr.Node) []*expr.Node {
			return []*expr.Node{
				expr.Sum(a, b), expr.Sub(a, b), expr.Product(a, b), expr.Div(a, b), expr.Div(b, a), expr.Pow(a, 2),
				expr.RealPow(a, b), expr.RealPow(b, a), expr.RealPow(a, expr.Int(2)), expr.RealPow(a, expr.Int(-1)),
			}
		}
		for i, a := range nodes {
			for j, b := range nodes {
				for _, inner := range combine(a, b) {
					for _, n := range combine(inner, nodes[(i+2*j)%len(nodes)]) {
						checkText(t, m, ev, n)
					}
				}
			}
		}
	})
}

func checkText(t *testing.T, m *budget.Meter, ev *enclose.Evaluator, n *expr.Node) {
	again := exprtest.Parse(m, n.String(), nil)
	if again.ID == n.ID {
		return
	}
	for _, x := range []float64{-1.5, 0, 0.375} {
		was, is := ev.Status(n, point(x), 64), ev.Status(again, point(x), 64)
		_, agree := interval.Intersect(ev.Range(n, point(x), 64), ev.Range(again, point(x), 64))
		if !agree || was.Defined && is.Nowhere || was.Nowhere && is.Defined {
			t.Errorf("%v reads back as %v, which differs at %v", n, again, x)
		}
	}
}

func TestDerivedFields(t *testing.T) {
	type fields struct{ hasX, free, arithmetic bool }
	for text, want := range map[string]fields{
		"1/0":                   {arithmetic: true},
		"pi + 1":                {},
		"x^0":                   {hasX: true},
		"exp(int(1))":           {hasX: true, free: true},
		"int(int(x), 0)":        {hasX: true, free: true},
		"subst(int(x^2, 0), 1)": {},
	} {
		metered(t, func(m *budget.Meter) {
			if n := exprtest.Parse(m, text, nil); (fields{n.HasX, n.Free, n.Arithmetic}) != want {
				t.Errorf("%s has x: %v, is free: %v, is arithmetic: %v", text, n.HasX, n.Free, n.Arithmetic)
			}
		})
	}
}

func TestIDsFollowContent(t *testing.T) {
	metered(t, func(m *budget.Meter) {
		seen := map[expr.ID]string{}
		for _, text := range strings.Split("x; 2; -2; 1/2; x^2; x^3; x + 2; 2*x; int(x); int(x, 0); int(0, 1); int(1, 0); subst(int(x), 0); polylog(2, x); polylog(3, x); kummer(2, x)", "; ") {
			id := exprtest.Parse(m, text, nil).ID
			if other, clash := seen[id]; clash || id != exprtest.Parse(m, text, nil).ID {
				t.Errorf("the ID of %s is unstable, or is that of %q", text, other)
			}
			seen[id] = text
		}
	})
}

func TestLimits(t *testing.T) {
	nine := expr.Int(9)
	if _, err := expr.Power(nine, expr.Pow(nine, 387420489)); !errors.Is(err, expr.ErrTooLarge) {
		t.Errorf("9^9^9^9 gives %v", err)
	}
	doubled, deep := expr.X, expr.X
	for range 60 {
		doubled = expr.Product(doubled, expr.Exp(doubled))
	}
	for range expr.MaxDepth + 1 {
		deep = expr.Exp(deep)
	}
	if text, whole := expr.Text(doubled, 100); whole || len(text) > 110 {
		t.Errorf("text of 2^60 terms is %q, and whole is %v", text, whole)
	}
	metered(t, func(m *budget.Meter) {
		if !m.Try(budget.Default/100, func() { expr.Derivative(m, expr.Substitute(m, doubled, doubled)) }) {
			t.Error("a shared graph costs more than its nodes")
		}
		if m.Try(budget.Default, func() { expr.Derivative(m, deep) }) {
			t.Error("a graph that is too deep was walked")
		}
	})
}
