package tower

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/exact/poly"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
)

func normalizeText(m *budget.Meter, text string) (*Tower, poly.Poly, error) {
	return Normalize(m, exprtest.Parse(m, text, nil))
}

// describe lists the definitions of t, and then p.
func describe(t *Tower, p poly.Poly) string {
	var text strings.Builder
	for k := range t.Generators {
		text.WriteString(t.Definition(k) + "; ")
	}
	return text.String() + p.String()
}

func metered(t *testing.T, job func(m *budget.Meter)) {
	t.Helper()
	if err := budget.Run(t.Context(), budget.Default, job); err != nil {
		t.Fatal(err)
	}
}

var lowerings = map[string]string{
	"exp(x) + exp(2*x - x)":                      "exp(x); 2*f1",
	"exp(x)*exp(-x)":                             "exp(-x); exp(x); f1*f2",
	"0*inv(x) + inv(x - x + 2)":                  "inv(x); 1/2",
	"exp(exp(x) - exp(x))":                       "exp(0); exp(x); f1",
	"log(x)":                                     "inv(x); log(x); f2",
	"log(3) - log(2) + pi":                       "log(2); log(3); pi; f3 + f2 - f1",
	"atan(x) - int(inv(1 + x^2))":                "inv(x^2 + 1); int(f1); atan(x); f3 - f2",
	"int(x) + int(x, 0) + int(2*x - x, 0)":       "int(x); int(x, 0); 2*f2 + f1",
	"int(x, pi)":                                 "pi; int(x, f1); f2",
	"sqrt(4 - x^2) - (4 - x^2)^(1/2)":            "inv(-x^2 + 4); log(-x^2 + 4); sqrt(-x^2 + 4); 0",
	"root(4, x) + x^(-3/2)":                      "inv(x); log(x); x^(-3/2); x^(1/4); f4 + f3",
	"cbrt(x) + root(3, x) - (x^2)^(1/6)":         "inv(x^2); log(x^2); (x^2)^(1/6); cbrt(x); 2*f4 - f3",
	"x^x":                                        "inv(x); log(x); exp(x*f2); f3",
	"root(4, e)":                                 "exp(1); log(f1); exp(1/4*f2); f3",
	"cosh(x)":                                    "exp(-x); exp(x); 1/2*f2 + 1/2*f1",
	"asin(1) + Shi(x - x)":                       "Shi(0); asin(1); f2 + f1",
	"sqrt(x - x) + cbrt(0) + 0^(3/2)":            "0",
	"0^pi":                                       "pi; 0^f1; f2",
	"dilog(x)":                                   "inv(-x + 1); inv(x); polylog(1, x); polylog(2, x); f4",
	"subst(int(1), x + 1) - int(1)":              "int(1); subst(int(1), x + 1); f2 - f1",
	"subst(int(inv(x), 1), 2*x - x)":             "inv(x); int(f1, 1); f2",
	"subst(int(inv(x), 1), x + 1)":               "inv(x + 1); subst(int(1/x, 1), x + 1); f2",
	"subst(int(exp(x - x*x - x), 0), 1)":         "subst(int(exp(-x^2), 0), 1); f1",
	"subst(int(x + 0*inv(x), 1), 2*x)":           "subst(int(x, 1), 2*x); inv(2*x); f1",
	"subst(int(int(1)), 2*x) + lowergamma(2, 0)": "lowergamma(2, 0); subst(int(1), 2*x); subst(int(int(1)), 2*x); f3 + f1",
}

func TestLowering(t *testing.T) {
	for text, want := range lowerings {
		metered(t, func(m *budget.Meter) {
			tower, p, err := normalizeText(m, text)
			if err != nil {
				t.Errorf("%s: %v", text, err)
			} else if got := describe(tower, p); got != want {
				t.Errorf("%s:\ngot  %s\nwant %s", text, got, want)
			}
		})
	}
}

func TestDefinedNowhere(t *testing.T) {
	for _, text := range []string{
		"inv(x - x)", "0*inv(0)", "inv(0)^0", "log(0)", "log(x - x - 1)", "log2(0)", "sqrt(-1)", "asin(2)", "atanh(1)", "li(1)",
		"Ei(0)", "(-2)^x", "0^x", "0^(-1/2)", "inv(sqrt(0))", "int(inv(0))", "int(x, log(0))", "subst(int(inv(0), 0), 1)",
	} {
		metered(t, func(m *budget.Meter) {
			if _, _, err := normalizeText(m, text); !errors.Is(err, ErrUndefined) {
				t.Errorf("%s: got %v", text, err)
			}
		})
	}
}

func TestLaTeX(t *testing.T) {
	for text, want := range map[string]string{
		"exp(x^2 - x)":  `\operatorname{exp}(x^{2}| - x)`,
		"sqrt(x + 1)":   `\sqrt{x + 1}`,
		"(x + 1)^(1/3)": `(x| + 1)^{1/3}`,
		"int(x, 1/2)":   `\int_{\frac{1}{2}}^{x} (x)\,dx`,
		"polylog(3, x)": `\operatorname{polylog}(3, x)`,
	} {
		metered(t, func(m *budget.Meter) {
			tower, p, _ := normalizeText(m, text)
			if got := strings.Join(tower.LaTeX(p.Top()), "|"); got != want {
				t.Errorf("%s: got %s, want %s", text, got, want)
			}
		})
	}
}

func callText(fn *expr.Function, u string) string {
	for _, p := range fn.Params {
		if p.Whole {
			u = "5, " + u
		} else {
			u = "1/3, " + u
		}
	}
	return fn.Name + "(" + u + ")"
}

func randomText(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"x", "x", "x", "1", "2", "(-1/2)", "pi", "e", "(x - x)", "(x + 1)"}[r.IntN(10)]
	}
	a, b := randomText(r, depth-1), randomText(r, r.IntN(depth))
	forms := []string{
		"(%s + %s)", "(%s - %s)", "(%s*%s)", "(%s/%s)", "(%s^%s)", "(%[1]s + %[2]s - %[2]s)", "exp(%[1]s)", "int(%[1]s)",
		"int(%[1]s, 1/2)", "subst(int(%s, log(2)), %s)", "subst(int(%s), %s)", "(%[1]s^(2/3))",
	}
	if r.IntN(3) == 0 {
		return callText(expr.Functions[r.IntN(len(expr.Functions))], a)
	}
	return fmt.Sprintf(forms[r.IntN(len(forms))], a, b)
}

// Blocks are checked from their text, so definitions must give the same tower back.
func TestDefinitionsReadBack(t *testing.T) {
	var texts []string
	for text := range lowerings {
		texts = append(texts, text)
	}
	for _, fn := range expr.Functions {
		texts = append(texts, callText(fn, "x"), callText(fn, "1/2"), callText(fn, "exp(x) - x^2"))
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		texts = append(texts, randomText(r, 1+r.IntN(3)))
	}
	checked := 0
	for _, text := range texts {
		metered(t, func(m *budget.Meter) {
			tower, p, err := normalizeText(m, text)
			if err != nil {
				return
			}
			checked++
			readBack(t, m, text, tower, p)
		})
	}
	if checked < len(texts)*2/3 {
		t.Errorf("only %d of %d are defined", checked, len(texts))
	}
}

func readBack(t *testing.T, m *budget.Meter, text string, tower *Tower, p poly.Poly) {
	names := map[string]*expr.Node{}
	var all []*expr.Node
	for k, g := range tower.Generators {
		read := exprtest.Parse(m, tower.Definition(k), names)
		names[fmt.Sprint("f", k+1)] = read
		all = append(all, expr.Sub(read, g.Node))
	}
	collected, expanded := exprtest.Parse(m, p.String(), names), exprtest.Parse(m, p.Expanded(), names)
	all = append(all, expr.Sub(collected, exprtest.Parse(m, text, nil)), expr.Sub(collected, tower.Node(p)), expanded)
	again, q, err := Normalize(m, expr.Sum(all...))
	if err != nil {
		t.Errorf("%s: %v", text, err)
	} else if got, want := describe(again, q), describe(tower, p); got != want {
		t.Errorf("%s:\ngot  %s\nwant %s", text, got, want)
	}
}

func TestSharedOperandsAreLoweredOnce(t *testing.T) {
	metered(t, func(m *budget.Meter) {
		e := expr.X
		for range 100 {
			e = expr.Sum(expr.Exp(e), expr.Integral(e, nil, expr.X))
		}
		if tower, _, _ := Normalize(m, e); len(tower.Generators) != 200 || tower.Rank() != 100 {
			t.Errorf("got %d generators of rank %d", len(tower.Generators), tower.Rank())
		}
	})
}
