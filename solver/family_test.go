package solver

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/eisf-lang/eisf/solver/internal/budget"
	"github.com/eisf-lang/eisf/solver/internal/expr"
	"github.com/eisf-lang/eisf/solver/internal/exprtest"
)

// withAB reads text in which a and b are parameters.
func withAB(t testing.TB, text string) (e Expr) {
	exprtest.Run(t, func(m *budget.Meter) {
		e.node = exprtest.Parse(m, text, map[string]*expr.Node{"a": expr.Parameter("a"), "b": expr.Parameter("b")})
	})
	return e
}

func TestAnInstanceIsTheTextWithItsValues(t *testing.T) {
	for _, c := range []struct{ f, x, a, b, want string }{
		{"x^a + b", "x", "2", "1/2", "x^2 + 1/2"},
		{"a*exp(x) + 1/b", "a", "b", "x", "b*exp(a) + 1/x"},
		{"int(exp(a*x), b)", "x", "3", "1", "int(exp(3*x), 1)"},
		{"x + 1", "x", "log(x)", "1", "(x + 1)*log(x)^0"},
	} {
		got, err := Instance(t.Context(), withAB(t, c.f), withAB(t, c.x), map[string]Expr{"a": withAB(t, c.a), "b": withAB(t, c.b)}, Options{})
		if err != nil || got.Key() != withAB(t, c.want).Key() {
			t.Errorf("%+v: %v, %v", c, got, err)
		}
	}
	if _, err := Instance(t.Context(), withAB(t, "int(exp(a*x), 0)"), X(), map[string]Expr{"a": X()}, Options{}); err == nil {
		t.Error("an integral has captured x")
	}
}

func TestAFamilyNeedsOneRangeForEachParameter(t *testing.T) {
	one, claim := Number(big.NewRat(1, 1)), Claim(withAB(t, "exp(x) > a - b"))
	a, b := Binding{Name: "a"}, Binding{Name: "b"}
	for name, c := range map[string]struct {
		bindings []Binding
		want     error
	}{
		"none":     {[]Binding{a}, ErrNoValue},
		"two":      {[]Binding{a, b, a}, ErrBadInterval},
		"for x":    {[]Binding{a, b, {Name: "x"}}, ErrBadInterval},
		"empty":    {[]Binding{a, {"b", Interval{Lo: &one, Hi: &one}}}, ErrBadInterval},
		"circular": {[]Binding{a, {"b", Interval{Lo: new(Parameter("b"))}}}, ErrBadInterval},
	} {
		if _, err := (Family{For: c.bindings}).Prove(t.Context(), claim, Options{}); !errors.Is(err, c.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAFamilyIsRefutedByValuesInRange(t *testing.T) {
	zero := Number(new(big.Rat))
	family := Family{For: []Binding{{"a", Interval{Lo: &zero}}}}
	proof, err := family.ProveCount(t.Context(), withAB(t, "(a - 7/3)^2*exp(x) + x^2"), "==", 0, Options{})
	if err != nil || proof.Outcome != Refuted || len(proof.At) != 1 || proof.At[0].String() != "7/3" {
		t.Errorf("%+v, %v", proof, err)
	}
}

func TestAFamilyKeepsToItsBudgetAndContext(t *testing.T) {
	family := Family{For: []Binding{{Name: "a"}, {Name: "b"}}, Explain: true}
	claim := Claim(withAB(t, "exp(x) >= exp(a + b)*(1 + x - a - b)"))
	var outcomes []Outcome
	for size := 1e-6; size < 2; size *= 4 {
		proof, err := family.Prove(t.Context(), claim, Options{Budget: size})
		if err != nil && !errors.Is(err, ErrOverBudget) || (proof.Outcome == Proved) != (proof.Steps != nil) {
			t.Errorf("at %g: %+v, %v", size, proof, err)
		}
		outcomes = append(outcomes, proof.Outcome)
	}
	if outcomes[0] != Undecided || outcomes[len(outcomes)-1] != Proved || slices.Contains(outcomes, Refuted) {
		t.Errorf("as the budget grows: %v", outcomes)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := family.Prove(ctx, claim, Options{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
