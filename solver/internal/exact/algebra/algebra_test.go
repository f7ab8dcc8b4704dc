package algebra

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/enclose"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
	"github.com/eisf-lang/eisf/solver/internal/number/interval"
)

func run(t *testing.T, job func(*budget.Meter)) {
	t.Helper()
	if err := budget.Run(t.Context(), budget.Unlimited, job); err != nil {
		t.Fatal(err)
	}
}

func TestSimplify(t *testing.T) {
	for text, want := range map[string]string{
		"log(e) + exp(0) + log(1)":                  "2",
		"log(9)/log(3)":                             "2",
		"log10(1e300)":                              "300",
		"8^(2/3)":                                   "4",
		"cbrt(-27)":                                 "-3",
		"sqrt(2)*sqrt(6) - 2*sqrt(3)":               "0",
		"1/(1 + sqrt(2)) - sqrt(2)":                 "-1",
		"sqrt(3 + 2*sqrt(2)) - sqrt(2)":             "1",
		"sqrt(1000003^2*7)/sqrt(7)":                 "1000003",
		"sinh(asinh(3))":                            "3",
		"(4*atan(1/5) - atan(1/239))/pi - 1/4":      "0",
		"acos(sqrt(3)/2)/pi":                        "1/6",
		"erf(-2) + erf(2) + erfc(3) + erfc(-3)":     "2",
		"li(e) - Shi(1) - Chi(1)":                   "0",
		"lowergamma(3, 1) + 5/e":                    "2",
		"uppergamma(1/2, 4)/(sqrt(pi)*erfc(2))":     "1",
		"exp(pi*sqrt(163)) - 262537412640768744":    "",
		"log(1 + 1e-5000)":                          "",
		"atan(2) + atan(3) - 3*pi/4 + atan(1e-100)": "",
		"sqrt(1e200 + 1) - 1e100":                   "",
	} {
		run(t, func(m *budget.Meter) {
			got := ""
			if simple := Simplify(m, exprtest.Parse(m, text, nil)); simple.Op == expr.OpNumber {
				got = simple.Value.RatString()
			}
			if got != want {
				t.Errorf("%s: got %q, want %q", text, got, want)
			}
		})
	}
}

func randomText(r *rand.Rand, depth int) string {
	leaves := []string{"x", "x", "(-x)", "(x + 1)", "2", "(-3)", "(1/2)", "12", "pi", "e"}
	unary := strings.Fields("exp log sqrt cbrt inv atan asin acos asinh acosh atanh tanh erf erfc gd li Shi Chi dawson")
	switch {
	case depth == 0:
		return leaves[r.IntN(len(leaves))]
	case r.IntN(5) < 2:
		return fmt.Sprintf("%s(%s)", unary[r.IntN(1+r.IntN(len(unary)))], randomText(r, depth-1))
	}
	return fmt.Sprintf("(%s%c%s)", randomText(r, depth-1), "+-*/^"[r.IntN(5)], randomText(r, r.IntN(depth)))
}

// A form, and the expression made from it, must have the value of the original on
// the whole interval, not only at the sample.
func TestFormsKeepValues(t *testing.T) {
	const prec = 128
	r, checked := rand.New(rand.NewPCG(7, 8)), 0
	for range 1500 {
		text, from := randomText(r, 3), 6*r.Float64()-3
		sample, other := interval.Point(big.NewFloat(from)), interval.Point(big.NewFloat(from+0.05))
		run(t, func(m *budget.Meter) {
			m.Try(budget.Default/50, func() {
				e, ev := exprtest.Parse(m, text, nil), enclose.New(m)
				if status := ev.Status(e, interval.Hull(sample, other), prec); !status.Defined || !status.Smooth {
					return
				}
				ring := Around(m, ev, func(uint) interval.Interval { return sample })
				form := ring.Form(e)
				_, atSample := interval.Intersect(ring.Value(form, prec), ev.Range(e, sample, prec))
				_, elsewhere := interval.Intersect(ev.Range(ring.Node(form), other, prec), ev.Range(e, other, prec))
				if checked++; !atSample || !elsewhere {
					t.Errorf("%s near %v became %v", text, from, ring.Node(form))
				}
			})
		})
	}
	if checked < 500 {
		t.Errorf("only %d expressions were checked", checked)
	}
}

// The enclosure of an integral or a built-in owes nothing to its closed form.
func TestClosedForms(t *testing.T) {
	const prec = 96
	for _, text := range []string{
		"int((x + 2)^3 - pi/x^2 + 3/x, -1)", "int(x^3*exp(1 - 2*x) + x*2^x, 1/3)", "int((1 + x + x^4 + x^5)*exp(-x^2/3), 0)",
		"int(x^2*exp(sqrt(2)*x^2), 1)", "int(1/(3*x^2 + 2), -2)", "subst(int(1/x, 2), x^2)",
		"betainc(3, 4, -x)", "betainc(5/2, 3/2, -x)", "betainc(2, 7/3, -x)", "betainc(7/3, 1, -x)",
	} {
		run(t, func(m *budget.Meter) {
			e, ev, x := exprtest.Parse(m, text, nil), enclose.New(m), interval.Point(big.NewFloat(-0.625))
			ring := Around(m, ev, func(uint) interval.Interval { return interval.Point(big.NewFloat(-0.25)) })
			closed := ring.Node(ring.Form(e))
			expr.Walk(closed, func(n *expr.Node) {
				if n.Op == expr.OpIntegral || n.Fn == expr.Lookup("betainc") {
					t.Errorf("%s has no closed form", text)
				}
			})
			got, want := ev.Range(closed, x, prec), ev.Range(e, x, prec)
			if _, agree := interval.Intersect(got, want); !agree || !got.Narrow(48) || !want.Narrow(48) {
				t.Errorf("%s: %v is %v, want %v", text, closed, got, want)
			}
		})
	}
}

func TestZeroAtRoot(t *testing.T) {
	// The relation has the factor x^3 - x - 1, whose root this is, and x - 2, whose root it is not.
	const plastic = "cbrt((9 + sqrt(69))/18) + cbrt((9 - sqrt(69))/18)"
	for text, want := range map[string]bool{
		"x^5 - x^4 - 1":         true,
		"exp(x^3 - x) - e":      true,
		"(x^3 - x - 1)*log(x)":  true,
		"x - 2":                 false,
		"x^3 - x - 1 + 1e-1000": false,
		"(x - 2)*1e-1000":       false,
	} {
		run(t, func(m *budget.Meter) {
			ev, x := enclose.New(m), exprtest.Parse(m, plastic, nil)
			value := func(prec uint) interval.Interval { return ev.Range(x, interval.Int(0), prec) }
			ring := AtRoot(m, ev, value, []*expr.Node{exprtest.Parse(m, "(x^3 - x - 1)*(x - 2)", nil)})
			if got := ring.IsZero(ring.Form(exprtest.Parse(m, text, nil))); got != want {
				t.Errorf("%s: got %v", text, got)
			}
		})
	}
}

// An identity that holds on one side of a point is not used for all of an interval across it.
func TestIdentitiesKeepToTheirSide(t *testing.T) {
	for _, text := range []string{"atan(x)", "erfc(-x)", "asin(x/3)"} {
		run(t, func(m *budget.Meter) {
			e, ev, x := exprtest.Parse(m, text, nil), enclose.New(m), interval.Int(-2)
			ring := Around(m, ev, func(uint) interval.Interval { return interval.Int(2) })
			other := ring.Node(ring.Form(e))
			if _, agree := interval.Intersect(ev.Range(other, x, 64), ev.Range(e, x, 64)); !agree {
				t.Errorf("%s became %v", text, other)
			}
		})
	}
}

func TestFactorsOfFormsThatAreMultipliedOut(t *testing.T) {
	for text, want := range map[string]int{
		"x^3 - x - 1":                                    1,
		"(x^(2/3) - x^(1/2) - 1)^2":                      2,
		"(exp(x/3) - 2)*(log(x) - x)":                    2,
		"(x^100 - x - 1)^2":                              2,
		"x^40 - 40*x + 39":                               2, // x - 1 and 40 terms
		"(exp(0.123456789012*x) - pi)*(exp(x) - 5)":      2,
		"(x^3.1415926535 + x^1.4 - log(x))^3":            3,
		"(exp(1e-30*x) - 2)^2":                           2,
		"(exp(0.123456789012*x) - exp(x) - 2)*(x^2 - 3)": 2,
	} {
		run(t, func(m *budget.Meter) {
			ring := Around(m, enclose.New(m), func(uint) interval.Interval { return interval.Int(3) })
			f := ring.Form(exprtest.Parse(m, text, nil))
			factors := ring.Factors(f)
			if product := ring.Form(expr.Product(factors...)); len(factors) != want || ring.monic(product).Key() != ring.monic(f).Key() {
				t.Errorf("%s has the factors %v, want %d", text, factors, want)
			}
		})
	}
}
