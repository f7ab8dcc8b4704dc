package analysis_test

import (
	"slices"
	"testing"

	"github.com/eisf-lang/eisf/analysis"
	"github.com/eisf-lang/eisf/solver"
)

// meaning is the tower and normal form of the declaration f in text.
func meaning(t *testing.T, text string) (forms []string) {
	t.Helper()
	snapshot := analyze(t, analysis.New(solver.Options{}), text)
	f, list := snapshot.Expression(t.Context(), "f")
	if list = append(list, snapshot.Diagnostics()...); analysis.HasErrors(list) {
		t.Fatalf("%s: %v", text, list)
	}
	tower, err := solver.Normalize(t.Context(), f, solver.Options{})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	for _, generator := range tower.Generators() {
		forms = append(forms, generator.Definition)
	}
	return append(forms, tower.Normal().Expanded())
}

func TestMeaning(t *testing.T) {
	for text, plain := range map[string]string{
		"f = -x^2":                         "0 - x*x",
		"f = 2^3^2*x - 1/2/4":              "512*x - 0.125",
		"f = e^x + x^-2":                   "exp(x) + inv(x)*inv(x)",
		"f = x^(4/2)":                      "x*x",
		"f = a + 1; a = x^2":               "x^2 + 1",
		"f(t) = a*t; a = x^2":              "x^3",
		"f = p; p(t) = t^2":                "x^2",
		"f = p(p(x + 1)); p(t) = 2*t":      "4*x + 4",
		"f = p(3); p(t) = a; a = x^2":      "9",
		"f(a) = a + b; a = 5; b = a":       "x + 5",
		"f = subst(x^2, x + 1)":            "(x + 1)^2",
		"f = a x; a = x + 1":               "x^2 + x",
		"f = 2x x exp(x)":                  "2*x^2*exp(x)",
		"f = x(x + 1)^2":                   "x*(x + 1)*(x + 1)",
		"f = X(x + 1)^2":                   "x*(x + 1)*(x + 1)",
		"f(t) = T(t + 1)":                  "x^2 + x",
		"f = -2pi(x + 1)^2":                "-2*pi*(x + 1)*(x + 1)",
		"f = EXP(X) + Log[x] + Pi + E":     "exp(x) + log(x) + pi + exp(1)",
		"f = ln(x) + arcsinh(x) + ei(x)":   "log(x) + asinh(x) + Ei(x)",
		"f = √x·π − x² + x⁻¹ + e^{2*x}":    "sqrt(x)*pi - x^2 + 1/x + exp(2*x)",
		"pi = 3; f = pi*x + Pi":            "3*x + pi",
		"e = 2; f = e*x + E":               "2*x + exp(1)",
		"log(t) = t^2; f = log(x) + ln(x)": "x^2 + log(x)",
		"X = 2; f = X*x":                   "2*x",
		"sin(t) = t; f = sin(2*x)":         "2*x",
		"Li = 2; inf = 3; f = Li*inf":      "6",
		"f(e) = e^2 + E":                   "x^2 + exp(1)",
		"f(E) = e^E":                       "exp(x)",
	} {
		if got, want := meaning(t, text), meaning(t, "f = "+plain); !slices.Equal(got, want) {
			t.Errorf("%s means %v, want %v", text, got, want)
		}
	}
}

func TestFragments(t *testing.T) {
	ctx := t.Context()
	s := analyze(t, analysis.New(solver.Options{}), "a = 3\nbad = nope")
	if e, list := s.Equation(ctx, "a = 1/2"); list != nil || e.String() != "5/2" {
		t.Errorf("a = 1/2 gives %v, %v", e, list)
	}
	on, list := s.Interval(ctx, "[-∞, a + 1]")
	if list != nil || on.Lo != nil || on.LoClosed || on.Hi.String() != "4" || !on.HiClosed {
		t.Errorf("[-∞, a + 1] gives %+v, %v", on, list)
	}
	second := func(_ any, list []analysis.Diagnostic) []analysis.Diagnostic { return list }
	for want, list := range map[string][]analysis.Diagnostic{
		"syntax":           second(s.Expression(ctx, "1 +")),
		"unknown-name":     second(s.Expression(ctx, "bad")),
		"bad-argument":     second(s.Constant(ctx, "x + 1")),
		"assert-malformed": second(s.Interval(ctx, "(0, x)")),
		"assert-vacuous":   second(s.Interval(ctx, "(inf, 0)")),
	} {
		if got := codes(list); !slices.Equal(got, []string{want}) || !analysis.HasErrors(list) {
			t.Errorf("got %v, want the error %s", got, want)
		}
	}
}
